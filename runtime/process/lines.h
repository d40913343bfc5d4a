/* What the generated kernels of loop lines are made of. SPDX-License-Identifier: MIT
 *
 * A line between two vertices is [vector][monomial][component]. Its lanes and vectors run over the four columns with
 * which the loop was cut open, then over the states of the subtrees still to come, the last subtree fastest. The last
 * steps of a loop are its tail, which runs backwards with the transposed matrices. A batch has events in the lanes, and
 * the columns in vectors; it takes the same kernels. */
#ifndef CUTLER_PROCESS_LINES_H
#define CUTLER_PROCESS_LINES_H

#include "kinematics/layout.h"
#include "kinematics/vectors.h"
#include "reduction/monomials.h"

#define monomials CUTLER_NAME(monomials)
extern const Monomial monomials[];
/* For each rank, the sign of each monomial of a numerator under l -> -l. */
#define parities CUTLER_NAME(parities)
extern const double *const parities[];

/* One vertex or propagator, summed over the states of its subtree. */
typedef struct {
    Degrees degrees; /* of the line that enters */
    Slope slope;
    int vectors; /* of the line that leaves */
    int field_states, seagull_states;
    const vcplx *matrices; /* for each field state */
    const vcplx *seagulls;
} Sweep;

/* Works out what does not change along a sweep. A propagator takes its mass as the subtree. `handedness` is 1 in
 * a quark line's left-handed lanes, and -1 in the others. */
typedef void MatrixKernel(vcplx *restrict matrix, const vcplx *restrict subtree, const vreal *offset,
                          const vreal *handedness);
typedef void SweepKernel(vcplx *restrict out, const vcplx *restrict in, const Sweep *sweep);

typedef struct {
    MatrixKernel *matrix;
    SweepKernel *sweep;
    int out_size, matrix_size;
    bool is_quadratic;
    bool is_chiral; /* then this is for a left-handed line, and the next for a right-handed one */
} LoopKernel;

/* Adds to `sum` one part of a matrix times a monomial's components. */
#if CUTLER_PRECISION == 1 && defined(__OPTIMIZE__)
#define MATRIX_PART NUMBER_INLINE
#else
#define MATRIX_PART static
#endif
typedef void MatrixPart(vcplx *restrict sum, const vcplx *restrict matrix, const vcplx *restrict x);

typedef struct {
    int in_size, out_size, matrix_size;
    bool has_states, has_seagulls;    /* whether a sweep may have more than one state, and any of that kind */
    MatrixPart *constant, *slopes[4]; /* the slopes are null for a first-order vertex */
} SweepParts;

/* The monomials of the entering line that one of the leaving line is made from. */
typedef struct {
    bool has_same, has_time;
    int same, in_time, in_space[3]; /* counted from a block; in space, negative if there is none */
} Origins;

NUMBER_INLINE void sweep_monomial(vcplx *restrict out, const vcplx *restrict in, ptrdiff_t state_stride,
                                  const Sweep *sweep, const Origins from, const SweepParts parts) {
    vcplx sum[MAX_LINE_SIZE];
#pragma GCC unroll 5
    for (int k = 0; k < parts.out_size; k++) sum[k] = vc_zero();
    const vcplx *matrix = sweep->matrices;
    for (int state = 0; state < (parts.has_states ? sweep->field_states : 1);
         state++, in += state_stride, matrix += parts.matrix_size) {
        if (from.has_same) parts.constant(sum, matrix, in + from.same * parts.in_size);
        if (!parts.slopes[0]) continue;
        if (from.has_time) parts.slopes[0](sum, matrix, in + from.in_time * parts.in_size);
        if (from.in_space[0] >= 0) parts.slopes[1](sum, matrix, in + from.in_space[0] * parts.in_size);
        if (from.in_space[1] >= 0) parts.slopes[2](sum, matrix, in + from.in_space[1] * parts.in_size);
        if (from.in_space[2] >= 0) parts.slopes[3](sum, matrix, in + from.in_space[2] * parts.in_size);
    }
    for (int state = 0; parts.has_seagulls && from.has_same && state < sweep->seagull_states; state++) {
        const vcplx seagull = sweep->seagulls[state];
        const vcplx *x = in + state * state_stride + from.same * parts.in_size;
#pragma GCC unroll 5
        for (int k = 0; k < parts.out_size; k++) sum[k] = vc_fnma(seagull, x[k], sum[k]);
    }
#pragma GCC unroll 5
    for (int k = 0; k < parts.out_size; k++) out[k] = sum[k];
}

/* One vector of a line, whose rank the step raises. */
NUMBER_INLINE void sweep_raising(vcplx *restrict out, const vcplx *restrict in, ptrdiff_t state_stride,
                                 const Sweep *sweep, const SweepParts parts) {
    const Degrees before = sweep->degrees;
    const bool has_time = sweep->slope == FULL_SLOPE;
    int last_size = 0;
    for (int power = 0; power <= before.time_rank; power++, in += last_size * parts.in_size) {
        const int kept = block_size(before.rank - power);
        for (int m = 0, end = block_size(before.rank + 1 - power); m < end; m++, out += parts.out_size) {
            const int16_t *lowered = monomials[m].lowered;
            sweep_monomial(
                out, in, state_stride, sweep,
                (Origins){m < kept, has_time && power, m, m - last_size, {lowered[0], lowered[1], lowered[2]}}, parts);
        }
        last_size = kept;
    }
    for (int m = 0; has_time && m < last_size; m++, out += parts.out_size)
        sweep_monomial(out, in, state_stride, sweep, (Origins){false, true, 0, m - last_size, {-1, -1, -1}}, parts);
}

/* The same at rank 0, where half of all sweeps are. */
NUMBER_INLINE void sweep_from_constant(vcplx *restrict out, const vcplx *restrict in, ptrdiff_t state_stride,
                                       const Sweep *sweep, const SweepParts parts) {
    sweep_monomial(out, in, state_stride, sweep, (Origins){true, false, 0, 0, {-1, -1, -1}}, parts);
#pragma GCC unroll 4
    for (int i = 0; i < 4; i++)
        if (i < 3 || sweep->slope == FULL_SLOPE)
            sweep_monomial(out + (i + 1) * parts.out_size, in, state_stride, sweep,
                           (Origins){false, i == 3, 0, 0, {-(i != 0), -(i != 1), -(i != 2)}}, parts);
}

/* Each result is gathered in registers and stored once. With constant parts, this inlines them all. */
NUMBER_INLINE void sweep_line(vcplx *restrict out, const vcplx *restrict in, const Sweep *shared,
                              const SweepParts parts) {
    const Sweep sweep = *shared;
    const int count = monomial_count(sweep.degrees);
    const ptrdiff_t state_stride = sweep.vectors * count * parts.in_size;
    if (!parts.slopes[0] || sweep.slope == NO_SLOPE) {
        for (int m = 0; m < sweep.vectors * count; m++, out += parts.out_size)
            sweep_monomial(out, in, state_stride, &sweep, (Origins){true, false, m, 0, {-1, -1, -1}}, parts);
        return;
    }
    const int out_count = monomial_count(degrees_after(sweep.degrees, sweep.slope));
    for (int v = 0; v < sweep.vectors; v++, in += count * parts.in_size, out += out_count * parts.out_size)
        if (CUTLER_PRECISION == 1 && count == 1)
            sweep_from_constant(out, in, state_stride, &sweep, parts);
        else
            sweep_raising(out, in, state_stride, &sweep, parts);
}

/* The transposed step in l, for a line that holds integrals: each monomial of the rest of the loop takes what it
 * becomes when the propagator multiplies it. All powers of l^0 are there. */
NUMBER_INLINE void lower_line(vcplx *restrict out, const vcplx *restrict in, const Sweep *sweep,
                              const SweepParts parts) {
    const int rank = sweep->degrees.rank;
    for (int v = 0; v < sweep->vectors; v++, in += parts.in_size)
        for (int power = 0; power < rank; in += block_size(rank - power) * parts.in_size, power++) {
            const int next_block = block_size(rank - power);
            for (int m = 0, end = block_size(rank - 1 - power); m < end; m++, out += parts.out_size) {
                const int16_t *raised = monomials[m].times + 1;
                sweep_monomial(out, in, 0, sweep,
                               (Origins){true, true, m, next_block + m, {raised[0], raised[1], raised[2]}}, parts);
            }
        }
}

#endif
