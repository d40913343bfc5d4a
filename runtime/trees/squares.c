/* The Born and its correlations in double precision, at one point or at a point in each lane.
 * SPDX-License-Identifier: MIT */
#include "trees/trees.h"

#include <string.h>

#if CUTLER_PRECISION == 1

typedef struct {
    TreeWork trees;
    real *products; /* [colour][colour], summed over helicities; one triangle, with the other added to it */
    cplx *flips;    /* [parton][colour][colour]: conj(M) in a gluon's state 0, times M in its state 1 */
    cplx *kept;     /* the amplitudes of one sector */
} Squares;

static Squares *take_scratch(const BornKernel *kernel, Scratch *scratch) {
    const ProcessTable *table = kernel->table;
    const int slots = kernel->unrolled ? kernel->unrolled->layout.slot_count : 0;
    Squares unplaced;
    Squares *placed = scratch_take(scratch, 1, sizeof *placed), *work = placed ? placed : &unplaced;
    const int colours = table->currents[table->born].colours;
    trees_take_scratch(&work->trees, table, slots > table->born_storage ? slots : table->born_storage, scratch);
    work->products = scratch_take(scratch, colours * (colours + 1) / 2, sizeof(real));
    const bool has_flips = table->parton_count <= MAX_CORRELATED_PARTONS;
    work->flips = scratch_take(scratch, has_flips * table->parton_count * colours * colours, sizeof(cplx));
    work->kept = scratch_take(scratch, has_flips * colours * table->currents[table->born].helicities, sizeof(cplx));
    return placed;
}

size_t born_scratch_size(const void *kernel) {
    Scratch scratch = {0};
    take_scratch(kernel, &scratch);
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

static void evaluate_sector(const BornKernel *kernel, Squares *work, unsigned sector, int flipped) {
    memset(work->trees.currents, 0, (size_t)kernel->table->born_storage * sizeof(cplx));
    set_externals(&work->trees, sector, flipped);
    kernel->born_currents(&work->trees);
}

static Squares *begin(const BornKernel *kernel, const Request *request) {
    const ProcessTable *table = kernel->table;
    const int colours = table->currents[table->born].colours;
    Squares *work = take_scratch(kernel, &(Scratch){request->scratch, 0});
    memset(work->products, 0, (size_t)(colours * (colours + 1) / 2) * sizeof(real));
    return work;
}

static void store_squares(const Squares *work, int count, BornSquares *squares) {
    const ProcessTable *table = work->trees.table;
    const int colours = table->currents[table->born].colours;
    const real factor = r_scale(square_to_gev(&work->trees), mirror_factor(table));
    const real square = r_mul(factor, products_with(work, colours, table->exact.born));
    store(square, count, squares->born);
    store(r_zero(), count, squares->error);
    for (int i = 0; squares->colour && i < table->parton_count; i++) {
        store(r_scale(square, table->field[i] == EXTERNAL_GLUON ? 3 : 4.0 / 3), count, squares->colour[i][i]);
        for (int j = 0; j < i; j++) {
            const int32_t matrix = exchange_matrix(table, &table->exact, j, i);
            store(r_mul(factor, products_with(work, colours, matrix)), count, squares->colour[i][j]);
            memcpy(squares->colour[j][i], squares->colour[i][j], sizeof squares->colour[i][j]);
        }
    }
}

static void evaluate_unrolled(const UnrolledBorn *unrolled, Squares *work) {
    TreeWork *trees = &work->trees;
    const UnrolledLayout *layout = &unrolled->layout;
    set_waves(trees, layout, trees->currents);
    unrolled->fill(trees, trees->currents);
    const cplx *denominators = trees->currents + WAVE_SLOTS * trees->table->leg_count;
    for (int i = 0; i < layout->denominator_count; i++)
        trees->nearest_pole = r_min(trees->nearest_pole, c_size(denominators[i]));
    add_products(work, &(Current){.offset = layout->amplitudes,
                                  .colours = trees->table->currents[trees->table->born].colours,
                                  .helicities = (uint16_t)layout->helicities});
}

/* A tree has no other poles than its propagators'. */
static void store_conditioning(const TreeWork *trees, real shift, const Request *request, int count) {
    const real growth = r_mul(event_growth(&trees->event, request), request->massive_vectors ? shift : r_from(1));
    const real energy = r_inv(trees->event.unit);
    for (int i = 0; i < count; i++)
        request->conditioning[i] = (Conditioning){.distance = event_double(trees->nearest_pole, i),
                                                  .peak = 1,
                                                  .growth = event_double(growth, i),
                                                  .boost = event_double(shift, i),
                                                  .energy = event_double(energy, i)};
}

void born_squares(const void *kernel, const Request *request, const Point *points, int count, BornSquares *squares) {
    const ProcessTable *table = ((const BornKernel *)kernel)->table;
    Squares *work = begin(kernel, request);
    const bool is_quick = !request->is_polarised && !request->ward_leg;
    real shift = r_zero();
    if (is_quick)
        shift = event_prepare_quickly(&work->trees.event, table->leg_count, request, points, count);
    else
        event_prepare(&work->trees.event, table->leg_count, request, points, count);
    born_from_event(&work->trees, request);
    const UnrolledBorn *unrolled = is_quick ? ((const BornKernel *)kernel)->unrolled : NULL;
    if (unrolled) evaluate_unrolled(unrolled, work);
    for (int i = 0; !unrolled && i < table->summed_sector_count; i++) {
        evaluate_sector(kernel, work, table->sectors[i], -1);
        add_products(work, &table->currents[table->born]);
    }
    store_squares(work, count, squares);
    if (is_quick) store_conditioning(&work->trees, shift, request, count);
}

/* The helicities with the gluon in state 0 come in runs of `run`, which begin `period` apart. */
static void add_flips(const Current *born, const cplx *first, const cplx *second, int run, int period, cplx *flips) {
    for (int a = 0; a < born->colours; a++)
        for (int b = 0; b < born->colours; b++, flips++) {
            const cplx *x = first + a * born->helicities, *y = second + b * born->helicities;
            for (int start = 0; start < born->helicities; start += period)
                for (int h = start; h < start + run; h++) *flips = c_fma(c_conj(x[h]), y[h], *flips);
        }
}

/* Where the sector fixes a gluon's state, the other one takes a second evaluation. */
static void flip_gluons(const BornKernel *kernel, Squares *work, unsigned sector) {
    const ProcessTable *table = kernel->table;
    const Current *born = &table->currents[table->born];
    const cplx *amplitudes = work->trees.currents + born->offset;
    memcpy(work->kept, amplitudes, (size_t)(born->colours * born->helicities) * sizeof(cplx));
    for (int leg = 0, stride = 1; leg < table->parton_count; stride *= table->states[leg++]) {
        cplx *flips = work->flips + leg * born->colours * born->colours;
        if (table->field[leg] != EXTERNAL_GLUON || sector >> leg & 1U) continue;
        if (table->states[leg] == 2) {
            add_flips(born, work->kept, work->kept + stride, stride, 2 * stride, flips);
        } else {
            evaluate_sector(kernel, work, sector, leg);
            add_flips(born, work->kept, amplitudes, born->helicities, born->helicities, flips);
        }
    }
}

static void store_flip(const Squares *work, int gluon, int count, SpinFlip *flip) {
    const ProcessTable *table = work->trees.table;
    const int entries = table->currents[table->born].colours * table->currents[table->born].colours;
    const real factor = square_to_gev(&work->trees);
    for (int j = 0; j < table->parton_count; j++) {
        const int32_t *ratio = table->lists + correlation_matrix(table, gluon, j);
        cplx sum = c_zero();
        for (int k = 0; k < entries; k++)
            sum = c_fma_real(work->flips[gluon * entries + k], work->trees.ratios[ratio[k]], sum);
        store(r_mul(sum.re, factor), count, flip->flip[j][0]);
        store(r_mul(sum.im, factor), count, flip->flip[j][1]);
    }
    for (int state = 0; state < 2; state++) {
        cplx vector[4];
        restored_polarisation(&work->trees, gluon, state, vector);
        for (int mu = 0; mu < 4; mu++) {
            store(vector[mu].re, count, flip->polarisation[state][mu][0]);
            store(vector[mu].im, count, flip->polarisation[state][mu][1]);
        }
    }
}

void born_flips(const void *kernel, const Request *request, const Point *points, int count, BornSquares *squares,
                SpinFlip *flips) {
    const ProcessTable *table = ((const BornKernel *)kernel)->table;
    const Current *born = &table->currents[table->born];
    Squares *work = begin(kernel, request);
    event_prepare(&work->trees.event, table->leg_count, request, points, count);
    born_from_event(&work->trees, request);
    memset(work->flips, 0, (size_t)(table->parton_count * born->colours * born->colours) * sizeof(cplx));
    for (int i = 0; i < table->sector_count; i++) {
        evaluate_sector(kernel, work, table->sectors[i], -1);
        if (i < table->summed_sector_count) add_products(work, born);
        flip_gluons(kernel, work, table->sectors[i]);
    }
    store_squares(work, count, squares);
    for (int leg = 0; leg < table->parton_count; leg++)
        if (table->field[leg] == EXTERNAL_GLUON) store_flip(work, leg, count, &flips[leg]);
}

#endif
