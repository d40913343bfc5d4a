/* The Born and its colour correlations in double precision, with a point in each lane. SPDX-License-Identifier: MIT */
#include "trees/trees.h"

#include <string.h>

typedef struct {
    TreeWork trees;
    real *products; /* [colour][colour], summed over helicities; one triangle, with the other added to it */
} Squares;

static Squares *take_scratch(const ProcessTable *table, Scratch *scratch) {
    Squares unplaced;
    Squares *placed = scratch_take(scratch, 1, sizeof *placed), *work = placed ? placed : &unplaced;
    const int colours = table->currents[table->born].colours;
    trees_take_scratch(&work->trees, table, table->born_storage, scratch);
    work->products = scratch_take(scratch, colours * (colours + 1) / 2, sizeof(real));
    return placed;
}

size_t born_scratch_size(const void *kernel) {
    Scratch scratch = {0};
    take_scratch(((const BornKernel *)kernel)->table, &scratch);
    return scratch.used;
}

static void add_products(const Squares *work, const Current *born) {
    const cplx *amplitudes = work->trees.currents + born->offset;
    real *product = work->products;
    for (int a = 0; a < born->colours; a++)
        for (int b = 0; b <= a; b++, product++) {
            const cplx *x = amplitudes + a * born->helicities, *y = amplitudes + b * born->helicities;
            real re = r_zero(), im = r_zero();
            for (int h = 0; h < born->helicities; h++)
                re = r_fma(x[h].re, y[h].re, re), im = r_fma(x[h].im, y[h].im, im);
            *product = r_fma(r_add(re, im), r_from(a == b ? 1 : 2), *product);
        }
}

static real products_with(const Squares *work, int colours, int32_t matrix) {
    const int32_t *ratio = work->trees.table->lists + matrix;
    const real *product = work->products;
    real total = r_zero();
    for (int a = 0; a < colours; a++, ratio += colours) {
        real row = r_zero();
        for (int b = 0; b <= a; b++) row = r_fma(work->trees.ratios[ratio[b]], *product++, row);
        total = r_add(total, row);
    }
    return total;
}

static void store(real value, int count, double lanes[MAX_LANES]) {
    for (int i = 0; i < count; i++) lanes[i] = event_double(value, i);
}

void born_squares(const void *kernel, const Request *request, const Point *points, int count, BornSquares *squares) {
    const ProcessTable *table = ((const BornKernel *)kernel)->table;
    const Current *born = &table->currents[table->born];
    Squares *work = take_scratch(table, &(Scratch){request->scratch, 0});
    trees_begin(&work->trees, request, points, count);
    memset(work->products, 0, (size_t)(born->colours * (born->colours + 1) / 2) * sizeof(real));
    for (int i = 0; i < table->summed_sector_count; i++) {
        memset(work->trees.currents, 0, (size_t)table->born_storage * sizeof(cplx));
        set_externals(&work->trees, table->sectors[i], -1);
        ((const BornKernel *)kernel)->born_currents(&work->trees);
        add_products(work, born);
    }
    const real factor = r_scale(square_to_gev(&work->trees), (double)table->sector_count / table->summed_sector_count);
    const real square = r_mul(factor, products_with(work, born->colours, table->exact.born));
    store(square, count, squares->born);
    store(r_zero(), count, squares->error);
    for (int i = 0; squares->colour && i < table->parton_count; i++) {
        store(r_scale(square, table->field[i] == EXTERNAL_GLUON ? 3 : 4.0 / 3), count, squares->colour[i][i]);
        for (int j = 0; j < i; j++) {
            const int32_t matrix = exchange_matrix(table, &table->exact, j, i);
            store(r_mul(factor, products_with(work, born->colours, matrix)), count, squares->colour[i][j]);
            memcpy(squares->colour[j][i], squares->colour[i][j], sizeof squares->colour[i][j]);
        }
    }
}
