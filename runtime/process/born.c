/* The Born and its square. SPDX-License-Identifier: MIT */
#include "process/process.h"

#include <string.h>

void born_of_sector(Work *work, unsigned sector, int flipped) {
    memset(work->trees.currents, 0, (size_t)work->table->born_storage * sizeof(cplx));
    set_externals(&work->trees, sector, flipped);
    work->kernel->born_currents(&work->trees);
    if (work->table->is_loop_induced) induced_sum(work);
    const Current *born = born_current(work);
    memset(work->conjugate_born, 0, (size_t)(born->colours * work->helicity_vectors) * sizeof(vcplx));
    const cplx *amplitude = work->trees.currents + born->offset;
    for (int b = 0; b < born->colours; b++)
        for (int h = 0; h < born->helicities; h++)
            store_lane(&work->conjugate_born[b * work->helicity_vectors + h / INNER_LANES], h % INNER_LANES,
                       c_conj(*amplitude++));
}

void born_square_clear(Work *work) {
    const size_t colours = born_current(work)->colours;
    memset(work->born_square, 0, colours * colours * sizeof(real));
}

/* Colour matrices are real and symmetric, so the real part of one triangle is enough. */
void born_square_add(Work *work) {
    const int colours = born_current(work)->colours, vectors = work->helicity_vectors;
    for (int a = 0; a < colours; a++)
        for (int b = 0; b <= a; b++) {
            vreal sum = v_zero();
            for (int v = 0; v < vectors; v++) {
                const vcplx x = work->conjugate_born[a * vectors + v], y = work->conjugate_born[b * vectors + v];
                sum = v_fma(x.re, y.re, v_fma(x.im, y.im, sum));
            }
            real *square = &work->born_square[a * colours + b];
            *square = r_fma(v_sum(sum), r_from(a == b ? 1 : 2), *square);
        }
}

real born_square_with(const Work *work, int32_t matrix) {
    const int colours = born_current(work)->colours;
    const int32_t *ratio = work->table->lists + matrix;
    real total = r_zero();
    for (int a = 0; a < colours; a++) {
        real row = r_zero();
        for (int b = 0; b <= a; b++)
            row = r_fma(work->trees.ratios[ratio[a * colours + b]], work->born_square[a * colours + b], row);
        total = r_add(total, row);
    }
    return total;
}

void sum_borns(Work *work) {
    born_square_clear(work);
    for (int i = 0; i < work->table->summed_sector_count; i++) {
        born_of_sector(work, work->table->sectors[i], -1);
        born_square_add(work);
    }
}
