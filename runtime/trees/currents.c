/* Runs tree vertices and propagators over all colours and helicities of a current. SPDX-License-Identifier: MIT */
#include "trees/trees.h"

static inline void add_multiple(cplx *restrict sum, const cplx *restrict value, real factor, int size) {
#pragma GCC unroll 10
    for (int k = 0; k < size; k++) sum[k] = c_fma_real(value[k], factor, sum[k]);
}

/* A constant size lets the compiler unroll and vectorise the sums. */
static inline __attribute__((always_inline)) void join_with_size(TreeWork *work, const Join *join, TreeKernel *vertex,
                                                                 int size) {
    const ProcessTable *table = work->table;
    const Current left = table->currents[join->left], right = table->currents[join->right];
    const Current result = table->currents[join->result];
    const Vector *left_momentum = &work->momenta[left.legs].p;
    const Vector *right_momentum = &work->momenta[right.legs].p;
    const int32_t *left_spread = table->lists + join->left_spread, *right_spread = table->lists + join->right_spread;
    const int32_t *targets = table->lists + join->targets;
    const cplx *couplings = work->couplings[join->coupling];
    for (ptrdiff_t first = 0, second = 0; first < left.colours && right.colours; targets += 1 + 2 * targets[0]) {
        const cplx *a = work->currents + left.offset + first * left.helicities * left.size;
        const cplx *first_b = work->currents + right.offset + second * right.helicities * right.size;
        if (++second == right.colours) first++, second = 0;
        for (int i = 0; i < left.helicities && targets[0]; i++, a += left.size) {
            const cplx *b = first_b;
            for (int j = 0; j < right.helicities; j++, b += right.size) {
                cplx value[FIELD_SIZE];
                vertex(value, a, b, left_momentum, right_momentum, couplings);
                for (int t = 0; t < targets[0]; t++) {
                    const ptrdiff_t element = targets[1 + 2 * t] * result.helicities + left_spread[i] + right_spread[j];
                    add_multiple(work->currents + result.offset + element * result.size, value,
                                 work->ratios[targets[2 + 2 * t]], size);
                }
            }
        }
    }
}

void tree_join(TreeWork *work, int join, TreeKernel *vertex) {
    const Join *row = &work->table->joins[join];
    if (row->size == FIELD_SIZE)
        join_with_size(work, row, vertex, FIELD_SIZE);
    else if (row->size == 4)
        join_with_size(work, row, vertex, 4);
    else if (row->size == 1)
        join_with_size(work, row, vertex, 1);
    else
        join_with_size(work, row, vertex, row->size);
}

void tree_propagate(TreeWork *work, int current, PropagatorKernel *propagator) {
    const Current *row = &work->table->currents[current];
    const Momentum *momentum = &work->momenta[row->legs];
    const real mass = work->masses[row->mass].re, denominator = r_fnma(mass, mass, momentum->square);
    const real pole = r_inv(denominator);
    if (CUTLER_PRECISION == 1) work->nearest_pole = r_min(work->nearest_pole, r_abs(denominator));
    cplx *values = work->currents + row->offset;
    for (int i = 0; i < row->colours * row->helicities; i++, values += row->size)
        propagator(values, &momentum->p, &mass, &pole);
}

void tree_propagate_complex(TreeWork *work, int current, ComplexPropagatorKernel *propagator) {
    const Current *row = &work->table->currents[current];
    const Momentum *momentum = &work->momenta[row->legs];
    const cplx mass2 = work->masses2[row->mass], denominator = c_sub(c_real(momentum->square), mass2);
    const cplx pole = c_inv(denominator);
    if (CUTLER_PRECISION == 1) work->nearest_pole = r_min(work->nearest_pole, c_size(denominator));
    cplx mass = work->masses[row->mass];
    if (row->mass && row->mass_role != MASS_IN_NUMERATOR)
        mass = row->mass_role == OVER_COMPLEX_MASS ? c_inv(mass2) : c_real(r_inv(mass2.re));
    cplx *values = work->currents + row->offset;
    for (int i = 0; i < row->colours * row->helicities; i++, values += row->size)
        propagator(values, &momentum->p, &mass, &pole);
}

void tree_drop_potential(TreeWork *work, int current) {
    const Current *row = &work->table->currents[current];
    cplx *values = work->currents + row->offset;
    for (int i = 0; i < row->colours * row->helicities; i++, values += row->size)
        for (int mu = 0; mu < 4; mu++) values[mu] = c_zero();
}
