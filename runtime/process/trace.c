/* A loop's last vertex and its trace, added to the numerators. SPDX-License-Identifier: MIT */
#include "process/chain.h"

/* sum + Re(a b) */
NUMBER_INLINE vreal add_real_part(vcplx a, vcplx b, vreal sum) { return v_fnma(a.im, b.im, v_fma(a.re, b.re, sum)); }

NUMBER_INLINE void trace_with_size(vreal *restrict traced, const vcplx *restrict x, const vcplx *restrict matrix,
                                   const Loop *loop, Slope slope, int size) {
    const Degrees before = loop->degrees;
    for (int power = 0; power <= before.time_rank; power++) {
        vreal *const next_block = traced + block_size(before.rank + (slope != NO_SLOPE) - power);
        for (int m = 0, end = block_size(before.rank - power); m < end; m++, x += size) {
            vreal sum = traced[m];
#pragma GCC unroll 5
            for (int k = 0; k < size; k++) sum = add_real_part(matrix[k], x[k], sum);
            traced[m] = sum;
            if (slope == NO_SLOPE) continue;
            vcplx trace = vc_mul_real(x[0], loop->columns.diagonal[0]);
#pragma GCC unroll 4
            for (int k = 1; k < size; k++) trace = vc_fma_real(x[k], loop->columns.diagonal[k], trace);
            if (slope == FULL_SLOPE) next_block[m] = add_real_part(matrix[CLOSING_SLOPES], trace, next_block[m]);
#pragma GCC unroll 3
            for (int i = 0; i < 3; i++) {
                vreal *raised = &traced[monomials[m].raised[i]];
                *raised = add_real_part(matrix[CLOSING_SLOPES + 1 + i], trace, *raised);
            }
        }
        traced = next_block;
    }
}

static void add_real_trace(vreal *traced, const vcplx *line, const vcplx *matrix, const Loop *loop, Slope slope) {
    if (loop->size == 2)
        trace_with_size(traced, line, matrix, loop, slope, 2);
    else if (loop->size == 4)
        trace_with_size(traced, line, matrix, loop, slope, 4);
    else if (loop->size == MAX_LINE_SIZE)
        trace_with_size(traced, line, matrix, loop, slope, MAX_LINE_SIZE);
    else
        trace_with_size(traced, line, matrix, loop, slope, 1);
}

/* Leaves `traced` zero again. */
static void add_to_numerators(const Loop *loop, Degrees degrees, vreal *traced, bool is_imaginary) {
    const Work *work = loop->work;
    real *const sums = work->trace_sums;
    for (int m = 0, end = monomial_count(degrees); m < end; m++) sums[m] = v_sum(traced[m]), traced[m] = v_zero();
    const int32_t *outputs = work->table->lists + loop->chain->outputs;
    for (const int32_t *output = outputs + 1; output < outputs + 1 + 4 * outputs[0]; output += 4) {
        cplx *block = work->numerators + output[0];
        const real *sum = sums, ratio = work->ratios[output[2]];
        const real factors[2] = {ratio, r_neg_if(output[3], ratio)};
        for (int power = 0; power <= degrees.time_rank; block += block_size(output[1] - power), power++)
            for (int m = 0, end = block_size(degrees.rank - power); m < end; m++) {
                real *part = is_imaginary ? &block[m].im : &block[m].re;
                *part = r_fma(*sum++, factors[(monomials[m].is_odd + power) % 2], *part);
            }
    }
}

/* A blob's values in one vector of its states. Lanes past the last state are zero. */
static void spread_states(const BlobView *view, int state, vcplx values[BLOB_SIZE]) {
    const Blob *blob = view->blob;
    static const cplx none[FIELD_SIZE];
    const cplx *fields[2];
    cplx seagulls[2];
    for (int i = 0; i < 2; i++) {
        const int own = state + i * (STATES_PER_VECTOR - 1);
        const bool is_field = own < blob->field_states;
        fields[i] = is_field ? view->field + own * blob->field_size : none;
        seagulls[i] = !is_field && own < blob->states ? view->seagulls[own - blob->field_states] : c_zero();
    }
    for (int k = 0; k < blob->field_size; k++) values[k] = two_states(fields[0][k], fields[1][k]);
    values[SEAGULL] = two_states(seagulls[0], seagulls[1]);
}

/* Re(-i z) is Im z. */
static void turn_to_imaginary(vcplx *values, int count) {
    for (int k = 0; k < count; k++) values[k] = vc_make(values[k].im, v_neg(values[k].re));
}

void loop_close(Loop *loop, const LoopKernel *vertices) {
    const LoopKernel *vertex = vertex_for_lines(loop, vertices);
    const Work *work = loop->work;
    const BlobView *view = &loop->blobs[loop->next];
    const Slope slope = slope_at(loop, vertex);
    const bool is_complex = !work->table->has_real_numerators;
    const int line_size = monomial_count(loop->degrees) * loop->size;
    const vcplx *line = loop->line;
    for (int state = 0; state < view->blob->states; state += STATES_PER_VECTOR, line += line_size) {
        vcplx values[BLOB_SIZE], matrix[CLOSING_SIZE];
        spread_states(view, state, values);
        vertex->closing(matrix, values, &work->reduction.momenta[loop->offset].p, &loop->columns);
        add_real_trace(work->traced[0], line, matrix, loop, slope);
        if (!is_complex) continue;
        turn_to_imaginary(matrix, loop->size);
        turn_to_imaginary(matrix + CLOSING_SLOPES, slope == NO_SLOPE ? 0 : 4);
        add_real_trace(work->traced[1], line, matrix, loop, slope);
    }
    for (int part = 0; part <= is_complex; part++)
        add_to_numerators(loop, degrees_after(loop->degrees, slope), work->traced[part], part);
}
