/* One loop while it is being summed. SPDX-License-Identifier: MIT */
#ifndef CUTLER_PROCESS_CHAIN_H
#define CUTLER_PROCESS_CHAIN_H

#include "process/process.h"

/* Four lanes go to the columns, and the rest to states of one blob. Fewer lanes take the columns in passes. */
enum {
    STATES_PER_VECTOR = LANES > COLUMNS ? LANES / COLUMNS : 1,
    PASSES = LANES < COLUMNS ? COLUMNS / LANES : 1,
};

/* A blob's states are those of its field, then its seagull terms. */
typedef struct {
    const Blob *blob;
    const cplx *field, *seagulls;
    const Vector *offset; /* of the line that enters */
    int stride;           /* of its state in the chain's weights */
} BlobView;

typedef struct {
    vcplx *values, *spare;
    Degrees degrees;
    int size;
    int next; /* the blob that it would enter going forwards */
} Line;

struct Loop {
    Work *work;
    const Chain *chain;
    BlobView blobs[MAX_LINES];
    unsigned right_handed; /* bit i: line i, or after the last blob line 0 again */
    int pass;

    int first_size;
    vreal diagonal[MAX_LINE_SIZE]; /* weights each component in the lanes that started from it */
    vreal handedness;              /* of a closed quark line's lanes: 1 for left, -1 for right */
    Line head, tail;
    int head_vectors, tail_state;
};

/* Fills the chain's weights: the conjugate Born, summed against its colour, for each state of its blobs. The first
 * blob's states are a whole number of vectors apart. */
#define gather_weights CUTLER_VARIANT(gather_weights)
void gather_weights(const Loop *loop);

/* The lower four lanes get the first, and any others the second. */
static inline vcplx two_states(cplx first, cplx second) {
#if LANES > 4
    const vmask upper = {0, 0, 0, 0, -1, -1, -1, -1};
    return vc_select(upper, vc_spread(second), vc_spread(first));
#else
    (void)second;
    return vc_spread(first);
#endif
}

/* A blob's values in two of its states. Past the last state they are zero. */
NUMBER_INLINE void spread_states(const BlobView *view, int first, int second, vcplx values[BLOB_SIZE]) {
    static const cplx none[FIELD_SIZE];
    const Blob *blob = view->blob;
    const cplx *fields[2];
    cplx seagulls[2];
#pragma GCC unroll 2
    for (int i = 0; i < 2; i++) {
        const int state = i ? second : first;
        const bool is_field = state < blob->field_states;
        fields[i] = is_field ? view->field + state * blob->field_size : none;
        seagulls[i] = !is_field && state < blob->states ? view->seagulls[state - blob->field_states] : c_zero();
    }
#pragma GCC unroll 4
    for (int k = 0; k < 4; k++) values[k] = two_states(fields[0][k], fields[1][k]);
    if (blob->field_size == 4) return;
#pragma GCC unroll 6
    for (int k = 4; k < FIELD_SIZE; k++)
        if (k < CHIRAL_SIZE || blob->field_size == FIELD_SIZE) values[k] = two_states(fields[0][k], fields[1][k]);
    values[SEAGULL] = two_states(seagulls[0], seagulls[1]);
}

static inline void spread_state(const BlobView *view, int state, vcplx values[BLOB_SIZE]) {
    spread_states(view, state, state, values);
}

/* Of a chiral pair, the one for the quark line before or after a blob. */
static inline const LoopKernel *vertex_at(const Loop *loop, const LoopKernel *vertices, int blob) {
    return vertices + (vertices->is_chiral && loop->right_handed >> blob & 3U);
}

static inline Slope slope_at(const Loop *loop, const LoopKernel *vertex, int blob) {
    return vertex->is_quadratic ? (Slope)loop->blobs[blob].blob->slope : NO_SLOPE;
}

/* Makes a kernel's result, in the spare memory, the line. */
static inline void end_step(Line *line, const LoopKernel *kernel, Slope slope) {
    vcplx *result = line->spare;
    line->spare = line->values;
    line->values = result;
    line->degrees = degrees_after(line->degrees, slope);
    line->size = kernel->out_size;
}

static inline void sweep_once(Line *line, const LoopKernel *kernel, const vcplx *matrix, Slope slope, int vectors) {
    kernel->sweep(line->spare, line->values, &(Sweep){line->degrees, slope, vectors, 1, 0, matrix, NULL});
    end_step(line, kernel, slope);
}

static inline void propagate_line(const Loop *loop, Line *line, const LoopKernel *propagators, int vectors) {
    const LoopKernel *propagator = propagators + (propagators->is_chiral && loop->right_handed >> line->next & 1U);
    const vcplx mass = vc_spread(loop->work->loop_mass[loop->chain->mass[line->next]]);
    propagator->matrix(loop->work->matrices, &mass, loop->blobs[line->next].offset, &loop->handedness);
    sweep_once(line, propagator, loop->work->matrices, FULL_SLOPE, vectors);
}

#endif
