/* The last steps of a loop, taken backwards, and their trace with the line that came forwards.
 * SPDX-License-Identifier: MIT
 *
 * A step costs as much as its line has monomials, so two short lines and their product are cheaper than one long one.
 */
#include "process/open_loop.h"

void tail_open(Loop *loop) {
    Line *tail = &loop->tail;
    tail->next = loop->open_loop->subtree_count;
    tail->degrees = (Degrees){0, 0};
    tail->size = loop->first_size;
    if (CUTLER_BATCH)
        set_columns(loop, tail->values, GHOST_WEIGHT);
    else
        for (int k = 0; k < tail->size; k++) tail->values[k] = vc_real(loop->diagonal[k]);
}

void tail_absorb(Loop *loop, const LoopKernel *vertices) {
    Line *tail = &loop->tail;
    const int subtree = --tail->next;
    const LoopKernel *vertex = vertex_at(loop, vertices, subtree);
    vcplx values[SUBTREE_SIZE], *matrix = loop->work->matrices;
    const bool has_states = loop->subtrees[subtree].subtree->states > 1;
    spread_subtree(loop, subtree, has_states ? loop->tail_state : 0,
                   has_states ? loop->tail_state + STATES_PER_VECTOR - 1 : 0, values);
    set_matrix(loop, vertex, subtree, values, matrix);
    sweep_once(tail, vertex, matrix, slope_at(loop, vertex, subtree), columns_of(loop));
}

void tail_propagate(Loop *loop, const LoopKernel *propagators) { propagate_line(loop, &loop->tail, propagators, 1); }

#if CUTLER_BATCH
enum { MOST_IN_TILE = 4 };
#define FOR_TILE(i, end) _Pragma("GCC unroll 5") for (int i = 0; i < (end); i++)

/* A block of the head or the tail. */
typedef struct {
    const vcplx *at;
    int count;
    ptrdiff_t column_stride;
} Block;

typedef struct {
    vreal *re, *im;
    int columns, size;
    bool is_complex;
} Trace;

/* Some monomials of the head times some of the tail, summed over columns and components in registers. */
NUMBER_INLINE void multiply_tile(Trace trace, Block head, int h, int heads, Block tail, int t, int tails) {
    vcplx sums[MOST_IN_TILE][2];
    FOR_TILE (i, heads)
        FOR_TILE (j, tails) sums[i][j] = vc_zero();
    const vcplx *a = head.at + h * trace.size, *b = tail.at + t * trace.size;
    _Pragma("GCC unroll 2") for (int column = 0; column < trace.columns;
                                 column++, a += head.column_stride, b += tail.column_stride) FOR_TILE (k, trace.size)
        FOR_TILE (i, heads) FOR_TILE (j, tails) {
        const vcplx x = a[i * trace.size + k], y = b[j * trace.size + k];
        if (trace.is_complex)
            sums[i][j] = vc_fma(x, y, sums[i][j]);
        else if (heads * tails > MOST_IN_TILE)
            sums[i][j].re = v_fnma(x.im, y.im, v_fma(x.re, y.re, sums[i][j].re));
        else
            sums[i][j] = (vcplx){v_fma(x.re, y.re, sums[i][j].re), v_fma(x.im, y.im, sums[i][j].im)};
    }
    FOR_TILE (i, heads)
        FOR_TILE (j, tails) {
            const int product = monomials[h + i].times[t + j];
            const bool is_split = !trace.is_complex && heads * tails <= MOST_IN_TILE;
            trace.re[product] =
                v_add(trace.re[product], is_split ? v_sub(sums[i][j].re, sums[i][j].im) : sums[i][j].re);
            if (trace.is_complex) trace.im[product] = v_add(trace.im[product], sums[i][j].im);
        }
}

NUMBER_INLINE void multiply_rows(Trace trace, Block head, Block tail, int t, int tails) {
    const int heads = trace.is_complex ? MOST_IN_TILE / tails : MOST_IN_TILE;
    int h = 0;
    for (; h + heads <= head.count; h += heads) multiply_tile(trace, head, h, heads, tail, t, tails);
    for (; heads > 2 && h + 2 <= head.count; h += 2) multiply_tile(trace, head, h, 2, tail, t, tails);
    for (; h < head.count; h++) multiply_tile(trace, head, h, 1, tail, t, tails);
}

NUMBER_INLINE void multiply_lines(const Loop *loop, const vcplx *head_values, int size, bool is_complex) {
    const Degrees a = loop->head.degrees, b = loop->tail.degrees;
    Block head = {head_values, 0, monomial_count(a) * size};
    for (int i = 0; i <= a.time_rank; head.at += head.count * size, i++) {
        head.count = block_size(a.rank - i);
        Block tail = {loop->tail.values, 0, monomial_count(b) * size};
        for (int j = 0; j <= b.time_rank; tail.at += tail.count * size, j++) {
            tail.count = block_size(b.rank - j);
            const int offset = block_start(loop->open_loop->rank, i + j);
            const Trace trace = {loop->work->traced[0] + offset, loop->work->traced[1] + offset, loop->columns, size,
                                 is_complex};
            for (int t = 0; t + 2 <= tail.count; t += 2) multiply_rows(trace, head, tail, t, 2);
            if (tail.count % 2) multiply_rows(trace, head, tail, tail.count - 1, 1);
        }
    }
}
#else
/* The real part alone is summed in two halves, so that it too has two chains of steps that wait for each other. */
NUMBER_INLINE vcplx sum_of_products(const vcplx *a, const vcplx *b, int size, bool is_complex) {
    vcplx sum = is_complex ? vc_mul(a[0], b[0]) : (vcplx){v_mul(a[0].re, b[0].re), v_mul(a[0].im, b[0].im)};
#pragma GCC unroll 4
    for (int k = 1; k < size; k++)
        sum = is_complex ? vc_fma(a[k], b[k], sum)
                         : (vcplx){v_fma(a[k].re, b[k].re, sum.re), v_fma(a[k].im, b[k].im, sum.im)};
    return is_complex ? sum : vc_real(v_sub(sum.re, sum.im));
}

/* A block of the head times `count` monomials of the tail, which stay in registers. */
NUMBER_INLINE void multiply_block(vreal *restrict re, vreal *restrict im, const vcplx *restrict head, int head_count,
                                  const vcplx *restrict tail, int first, int count, int size, bool is_complex) {
    vcplx factors[2 * MAX_LINE_SIZE];
#pragma GCC unroll 10
    for (int k = 0; k < count * size; k++) factors[k] = tail[first * size + k];
    for (int h = 0; h < head_count; h++, head += size) {
#pragma GCC unroll 3
        for (int t = 0; t < count; t++) {
            const int product = monomials[h].times[first + t];
            /* The memory is added last, so that a product need not wait for the one before. */
            const vcplx sum = sum_of_products(factors + t * size, head, size, is_complex);
            re[product] = v_add(re[product], sum.re);
            if (is_complex) im[product] = v_add(im[product], sum.im);
        }
    }
}

NUMBER_INLINE void multiply_blocks(const Work *work, int offset, const vcplx *head, int head_count, const vcplx *tail,
                                   int tail_count, int size, bool is_complex) {
    vreal *re = work->traced[0] + offset, *im = work->traced[1] + offset;
    const int at_once = size == 2 ? 3 : 2;
    int t = 0;
    for (; t + at_once <= tail_count; t += at_once)
        multiply_block(re, im, head, head_count, tail, t, at_once, size, is_complex);
    for (; t < tail_count; t++) multiply_block(re, im, head, head_count, tail, t, 1, size, is_complex);
}

NUMBER_INLINE void multiply_lines(const Loop *loop, const vcplx *head, int size, bool is_complex) {
    const Degrees a = loop->head.degrees, b = loop->tail.degrees;
    for (int i = 0; i <= a.time_rank; head += block_size(a.rank - i) * size, i++) {
        const vcplx *tail = loop->tail.values;
        for (int j = 0; j <= b.time_rank; tail += block_size(b.rank - j) * size, j++)
            multiply_blocks(loop->work, block_start(loop->open_loop->rank, i + j), head, block_size(a.rank - i), tail,
                            block_size(b.rank - j), size, is_complex);
    }
}
#endif

NUMBER_INLINE void multiply_with_size(const Loop *loop, int size) {
    const vcplx *head = loop->head.values + loop->tail_state / STATES_PER_VECTOR * monomial_count(loop->head.degrees) *
                                                size * columns_of(loop);
    if (has_real_trace(loop))
        multiply_lines(loop, head, size, false);
    else
        multiply_lines(loop, head, size, true);
}

/* The commonest case of a batch, in one pass. */
NUMBER_INLINE void move_to_numerator(vcplx *numerator, vreal *traced, int count, real factor, const double *signs,
                                     bool is_imaginary) {
    vreal *part = is_imaginary ? &numerator->im : &numerator->re;
    const vreal spread = v_spread(factor);
    for (ptrdiff_t m = 0; m < count; m++) {
        part[2 * m] = v_fma(traced[m], signs ? v_scale(spread, signs[m]) : spread, part[2 * m]);
        traced[m] = v_zero();
    }
}

/* Leaves the traces zero again. */
static void add_to_numerators(const Loop *loop, bool is_imaginary) {
    const Work *work = loop->work;
    const int rank = loop->open_loop->rank;
    const int vectors =
        whole_vectors(block_start(rank, loop->head.degrees.time_rank + loop->tail.degrees.time_rank + 1));
    vreal *traced = work->traced[is_imaginary];
    const int32_t *outputs = work->table->lists + loop->open_loop->outputs;
    if (CUTLER_BATCH && outputs[0] == 1) {
        move_to_numerator(work->numerators + outputs[1], traced, vectors, work->trees.ratios[outputs[2]],
                          outputs[3] ? parities[rank] : NULL, is_imaginary);
        return;
    }
    for (int v = 0; v < vectors; v++, traced += INNER_LANES) {
        work->trace_sums[v] = v_sums(traced);
#pragma GCC unroll 8
        for (int m = 0; m < INNER_LANES; m++) traced[m] = v_zero();
    }
    for (const int32_t *output = outputs + 1; output < outputs + 1 + 3 * outputs[0]; output += 3)
        add_to_numerator(work->numerators + output[0] / INNER_LANES, work->trace_sums, vectors,
                         work->trees.ratios[output[1]], output[2] ? parities[rank] : NULL, is_imaginary);
}

bool tail_trace(Loop *loop) {
    if (loop->tail.size == 2)
        multiply_with_size(loop, 2);
    else if (loop->tail.size == 4)
        multiply_with_size(loop, 4);
    else if (loop->tail.size == MAX_LINE_SIZE)
        multiply_with_size(loop, MAX_LINE_SIZE);
    else
        multiply_with_size(loop, 1);
    loop->tail_state += STATES_PER_VECTOR;
    if (loop->tail_state < loop->subtrees[loop->open_loop->lane_subtree].subtree->states) return true;
    for (int part = 0; part <= !has_real_trace(loop); part++) add_to_numerators(loop, part);
    return false;
}
