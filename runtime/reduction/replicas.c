/* SPDX-License-Identifier: MIT */
#include "reduction/replicas.h"

#include <string.h>

/* In units of the rounding, for each replica; drawn at random from steps that a double next to 1 can take. */
static const double STEPS[JITTER_COUNT][MAX_LANES] = {
    {0, 1, 1, -1, -1.5, -0.5, -1, -0.5},
    {0, -1, 1, -1.5, -0.5, -1.5, -1, -0.5},
    {0, -1, -0.5, -1.5, 1, -0.5, -1.5, -0.5},
    {0, -1.5, -0.5, -0.5, 1, -1, 1, 1},
    {0, -1, 1, -1, 1, 1, 1, -1.5},
    {0, 1, -0.5, -1.5, -1.5, -0.5, -1, 1},
    {0, -1, -1.5, -1, -0.5, -0.5, -1, -0.5},
    {0, -1.5, 1, 1, 1, -1.5, -1, 1},
    {0, 1, -1, -1.5, -1, -0.5, 1, 1},
    {0, -0.5, 1, 1, -1, 1, 1, 1},
    {0, -0.5, -1, -0.5, 1, -1.5, -0.5, -1},
    {0, -1.5, -0.5, -1, -1, -1.5, 1, -0.5},
    {0, -0.5, -0.5, -1.5, -1, -0.5, -1.5, 1},
    {0, -0.5, -1, -1.5, 1, -0.5, -1.5, -0.5},
    {0, -1.5, -1.5, 1, -1.5, 1, 1, -1.5},
    {0, -1, 1, 1, 1, -1.5, 1, 1},
};

void reduction_take_scratch(Reduction *reduction, const CutTable *table, Scratch *scratch) {
    reduction->table = table;
    reduction->numerator_rounding = PRECISION_EPSILON;
    reduction->tolerated_error = 0;
    reduction->integral_errors = scratch_take(scratch, table->integral_count, sizeof(real));
    reduction->polynomial_parts = scratch_take(scratch, 2 * table->place_count, sizeof(vreal));
    reduction->quotient =
        scratch_take(scratch, largest_quotient() + 2 * (LARGEST_PENTAGON_QUOTIENT + LARGEST_PENTAGON), sizeof(vreal));
    reduction->replica_coefficients = scratch_take(scratch, table->integral_count, sizeof(vcplx));
    reduction->coefficients = scratch_take(scratch, table->integral_count, sizeof(Coefficient));
    reduction->integrals = scratch_take(scratch, table->integral_count, sizeof(Series));
}

void fill_jitter(vreal *jitter, int count, int first, double rounding) {
    for (int i = 0; i < count; i++)
        jitter[i] = v_add(v_from(1), v_from_word(vw_load_inner(&STEPS[i][first]) * rounding));
}

void replicas_begin(Replicas *replicas, const Reduction *reduction, int first, bool is_complex) {
    const int count = reduction->table->place_count;
    replicas->reduction = reduction;
    replicas->real_parts = reduction->polynomial_parts;
    replicas->imaginary = is_complex ? count : 0;
    fill_jitter(replicas->jitter, JITTER_COUNT, first, PRECISION_EPSILON);
    memset(replicas->real_parts, 0, (size_t)(count + replicas->imaginary) * sizeof(vreal));
}
