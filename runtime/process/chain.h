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
    const Sector *sectors[2]; /* of the first two columns and of the others */
    unsigned right_handed[2]; /* likewise. Bit i: line i, or after the last blob line 0 again */
    int pass;

    int first_size;
    vreal diagonal[MAX_LINE_SIZE]; /* weights each component in the lanes that started from it */
    vmask later_columns;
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
#define spread_blob CUTLER_VARIANT(spread_blob)
void spread_blob(const Loop *loop, int blob, int first, int second, vcplx values[BLOB_SIZE]);

/* Sums the first blob against one vector of a sector's weights, and returns how many components that fills. */
#define weigh_first_blob CUTLER_VARIANT(weigh_first_blob)
int weigh_first_blob(const Loop *loop, const Sector *sector, int vector, vcplx sum[BLOB_SIZE]);

/* Of the quark line among these. */
static inline vreal handedness_of(const Loop *loop, unsigned lines) {
    static const double signs[2] = {1, -1};
    return v_select(loop->later_columns, v_from(signs[(loop->right_handed[1] & lines) != 0]),
                    v_from(signs[(loop->right_handed[0] & lines) != 0]));
}

/* Of a chiral pair, the one for the quark line before or after a blob. */
static inline const LoopKernel *vertex_at(const Loop *loop, const LoopKernel *vertices, int blob) {
    return vertices + (vertices->is_chiral && loop->right_handed[0] >> blob & 3U);
}

static inline Slope slope_at(const Loop *loop, const LoopKernel *vertex, int blob) {
    return vertex->is_quadratic ? (Slope)loop->blobs[blob].blob->slope : NO_SLOPE;
}

static inline void set_matrix(const Loop *loop, const LoopKernel *vertex, int blob, const vcplx *values,
                              vcplx *matrix) {
    const vreal handedness = handedness_of(loop, 3U << blob);
    vertex->matrix(matrix, values, loop->blobs[blob].offset, &handedness);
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
    const LoopKernel *propagator = propagators + (propagators->is_chiral && loop->right_handed[0] >> line->next & 1U);
    const vcplx mass = vc_spread(loop->work->loop_mass[loop->chain->mass[line->next]]);
    const vreal handedness = handedness_of(loop, 1U << line->next);
    propagator->matrix(loop->work->matrices, &mass, loop->blobs[line->next].offset, &handedness);
    sweep_once(line, propagator, loop->work->matrices, FULL_SLOPE, vectors);
}

#endif
