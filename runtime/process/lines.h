/* What the generated kernels of loop lines are made of. SPDX-License-Identifier: MIT
 *
 * A line between two vertices is [vector][monomial][component]. Its lanes and vectors run over the four columns with
 * which the loop was cut open, then over the states of the blobs still to come, the last blob fastest. The last steps
 * of a loop are its tail, which runs backwards with the transposed matrices. */
#ifndef CUTLER_PROCESS_LINES_H
#define CUTLER_PROCESS_LINES_H

#include "kinematics/layout.h"
#include "kinematics/vectors.h"
#include "reduction/monomials.h"

#define monomials CUTLER_NAME(monomials)
extern const Monomial monomials[];

/* One vertex or propagator, summed over the states of its blob. */
typedef struct {
    Degrees degrees; /* of the line that enters */
    Slope slope;
    int vectors; /* of the line that leaves */
    int field_states, seagull_states;
    const vcplx *matrices; /* for each field state */
    const cplx *seagulls;
} Sweep;

/* Works out what does not change along a sweep. A propagator takes its mass as the blob. */
typedef void MatrixKernel(vcplx *restrict matrix, const vcplx *restrict blob, const Vector *offset,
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
typedef void MatrixPart(vcplx *restrict sum, const vcplx *restrict matrix, const vcplx *restrict x);

typedef struct {
    int in_size, out_size, matrix_size;
    bool has_seagulls;
    MatrixPart *constant, *slopes[4]; /* the slopes are null for a first-order vertex */
} SweepParts;

/* The monomials of the entering line that one of the leaving line is made from. */
typedef struct {
    int same, lowered[4];
} Origins;

NUMBER_INLINE void sweep_monomial(vcplx *restrict out, const vcplx *restrict in, ptrdiff_t state_stride,
                                  const Sweep *sweep, const Origins from, const SweepParts parts) {
    vcplx sum[MAX_LINE_SIZE];
#pragma GCC unroll 5
    for (int k = 0; k < parts.out_size; k++) sum[k] = vc_zero();
    const vcplx *matrix = sweep->matrices;
    for (int state = 0; state < sweep->field_states; state++, in += state_stride, matrix += parts.matrix_size) {
        if (from.same >= 0) parts.constant(sum, matrix, in + from.same * parts.in_size);
        if (!parts.slopes[0]) continue;
        if (from.lowered[0] >= 0) parts.slopes[0](sum, matrix, in + from.lowered[0] * parts.in_size);
        if (from.lowered[1] >= 0) parts.slopes[1](sum, matrix, in + from.lowered[1] * parts.in_size);
        if (from.lowered[2] >= 0) parts.slopes[2](sum, matrix, in + from.lowered[2] * parts.in_size);
        if (from.lowered[3] >= 0) parts.slopes[3](sum, matrix, in + from.lowered[3] * parts.in_size);
    }
    for (int state = 0; parts.has_seagulls && from.same >= 0 && state < sweep->seagull_states; state++) {
        const vcplx seagull = vc_spread(sweep->seagulls[state]);
        const vcplx *x = in + state * state_stride + from.same * parts.in_size;
#pragma GCC unroll 5
        for (int k = 0; k < parts.out_size; k++) sum[k] = vc_fnma(seagull, x[k], sum[k]);
    }
#pragma GCC unroll 5
    for (int k = 0; k < parts.out_size; k++) out[k] = sum[k];
}

/* Each result is gathered in registers and stored once. With constant parts, this inlines them all. */
NUMBER_INLINE void sweep_line(vcplx *restrict out, const vcplx *restrict in, const Sweep *shared,
                              const SweepParts parts) {
    const Sweep sweep = *shared;
    const Degrees before = sweep.degrees, after = degrees_after(before, parts.slopes[0] ? sweep.slope : NO_SLOPE);
    const ptrdiff_t line_size = monomial_count(before) * parts.in_size, state_stride = sweep.vectors * line_size;
    for (int v = 0; v < sweep.vectors; v++, in += line_size)
        for (int power = 0, start = 0, last_start = 0; power <= after.time_rank; power++) {
            const int kept = power <= before.time_rank ? block_size(before.rank - power) : 0;
            const bool has_time = power > 0 && sweep.slope == FULL_SLOPE, has_space = kept && sweep.slope != NO_SLOPE;
            for (int m = 0, end = block_size(after.rank - power); m < end; m++, out += parts.out_size) {
                Origins from = {m < kept ? start + m : NO_MONOMIAL, {has_time ? last_start + m : NO_MONOMIAL}};
#pragma GCC unroll 3
                for (int i = 0; i < 3; i++)
                    from.lowered[i + 1] =
                        has_space && monomials[m].lowered[i] >= 0 ? start + monomials[m].lowered[i] : NO_MONOMIAL;
                sweep_monomial(out, in, state_stride, &sweep, from, parts);
            }
            last_start = start;
            start += kept;
        }
}

#endif
