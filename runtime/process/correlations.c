/* The Born, correlated in colour and spin. SPDX-License-Identifier: MIT */
#include "process/process.h"

#include <math.h>
#include <string.h>

static void correlate_colours(Work *work, Correlations *result) {
    const ProcessTable *table = work->table;
    sum_borns(work);
    const double factor = r_double(square_to_gev(&work->trees)) * mirror_factor(table);
    result->born = factor * r_double(born_square_with(work, table->exact.born));
    const int products = work->request->basis_square ? born_current(work)->colours * born_current(work)->colours : 0;
    for (int i = 0; i < products; i++) work->request->basis_square[i] = factor * r_double(work->born_square[i]);
    for (int i = 0; result->with_colour && i < table->parton_count; i++) {
        result->colour[i][i] = result->born * (table->field[i] == EXTERNAL_GLUON ? 3 : 4.0 / 3);
        for (int j = 0; j < i; j++)
            result->colour[i][j] = result->colour[j][i] =
                factor * r_double(born_square_with(work, correlation_matrix(table, i, j)));
    }
}

/* density[s][t] += sum over all else of conj(M_s) matrix M_t, from the Born and the one with the gluon flipped. */
static void add_density(const Work *work, unsigned sector, int gluon, int32_t matrix, cplx density[2][2]) {
    const ProcessTable *table = work->table;
    const Current *born = born_current(work);
    const int vectors = work->helicity_vectors;
    const vcplx *plain = work->conjugate_born, *flipped = plain + (ptrdiff_t)born->colours * vectors;
    int stride = 1;
    for (int leg = 0; leg < gluon; leg++) stride *= table->states[leg];
    for (int v = 0; v < vectors; v++) {
        vcplx same = vc_zero(), other = vc_zero();
        for (int a = 0; a < born->colours; a++) {
            vcplx row = vc_zero();
            for (int b = 0; b < born->colours; b++)
                row = vc_fma_real(plain[b * vectors + v],
                                  v_spread(work->trees.ratios[table->lists[matrix + a * born->colours + b]]), row);
            same = vc_fma(row, vc_conj(plain[a * vectors + v]), same);
            other = vc_fma(row, vc_conj(flipped[a * vectors + v]), other);
        }
        for (int lane = 0; lane < LANES; lane++) {
            const int state = (v * LANES + lane) / stride % table->states[gluon] | (int)(sector >> gluon & 1U);
            density[state][state] = c_add(density[state][state], vc_lane(same, lane));
            density[state][!state] = c_add(density[state][!state], vc_lane(other, lane));
        }
    }
}

static void correlate_spin(Work *work, Correlations *result) {
    const ProcessTable *table = work->table;
    const int gluon = result->gluon;
    const size_t born_vectors = (size_t)born_current(work)->colours * (size_t)work->helicity_vectors;
    cplx density[MAX_LINES][2][2] = {0}, vectors[2][4];
    for (int i = 0; i < table->sector_count; i++) {
        born_of_sector(work, table->sectors[i], gluon);
        memcpy(work->conjugate_born + born_vectors, work->conjugate_born, born_vectors * sizeof(vcplx));
        born_of_sector(work, table->sectors[i], -1);
        for (int j = 0; j < table->parton_count; j++)
            if (j == gluon || result->with_colour)
                add_density(work, table->sectors[i], gluon, correlation_matrix(table, gluon, j), density[j]);
    }
    const real factor = square_to_gev(&work->trees);
    result->born = r_double(r_mul(factor, r_add(density[gluon][0][0].re, density[gluon][1][1].re)));
    for (int state = 0; state < 2; state++) restored_polarisation(&work->trees, gluon, state, vectors[state]);
    for (int j = 0; j < table->parton_count; j++)
        for (int index = 0; index < 16; index++) {
            cplx sum = c_zero();
            for (int s = 0; s < 4; s++)
                sum = c_fma(c_mul(vectors[s / 2][index / 4], c_conj(vectors[s % 2][index % 4])),
                            density[j][s / 2][s % 2], sum);
            result->spin[j][index / 4][index % 4] = event_complex(c_mul_real(sum, r_twice(factor)), 0);
        }
}

void process_correlate(const void *kernel, const Request *request, const Point *point, Correlations *correlations) {
    const ProcessTable *table = ((const ProcessKernel *)kernel)->table;
    if (correlations->with_colour && table->parton_count > MAX_CORRELATED_PARTONS) {
        correlations->fault = "colour correlations are generated for at most seven partons";
        correlations->born = NAN;
        return;
    }
    Work *work = work_begin(kernel, request, point, 1);
    if (table->is_loop_induced) induced_begin(work);
    (correlations->gluon < 0 ? correlate_colours : correlate_spin)(work, correlations);
    if (table->is_loop_induced) correlations->noise = r_double(induced_noise(work));
}
