/* One loop while it is being summed. SPDX-License-Identifier: MIT */
#ifndef CUTLER_PROCESS_CHAIN_H
#define CUTLER_PROCESS_CHAIN_H

#include "process/process.h"

/* Four lanes go to the columns, and the rest to states of the last blob. Fewer lanes take the columns in passes. */
enum {
    STATES_PER_VECTOR = LANES > COLUMNS ? LANES / COLUMNS : 1,
    PASSES = LANES < COLUMNS ? COLUMNS / LANES : 1,
};

/* A blob's states are those of its field, then its seagull terms. */
typedef struct {
    const Blob *blob;
    const cplx *field, *seagulls;
    int stride; /* of its state in the chain's weights */
} BlobView;

struct Loop {
    Work *work;
    const Chain *chain;
    BlobView blobs[MAX_LINES];
    unsigned right_handed; /* bit i: line i, or after the last blob line 0 again */
    int pass;

    int next;        /* blob */
    unsigned offset; /* legs */
    Degrees degrees;
    int size, vectors;
    vcplx *line, *spare;
    Columns columns;
};

/* Fills the chain's weights: the conjugate Born, summed against its colour, for each state of its blobs. The first
 * blob's states are a whole number of vectors apart. */
#define gather_weights CUTLER_VARIANT(gather_weights)
void gather_weights(const Loop *loop);

static inline int whole_vectors(int lanes) { return (lanes + LANES - 1) / LANES; }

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

/* Of a chiral pair, the one for the quark line before or after the next blob. */
static inline const LoopKernel *vertex_for_lines(const Loop *loop, const LoopKernel *vertices) {
    return vertices + (vertices->is_chiral && loop->right_handed >> loop->next & 3U);
}

static inline Slope slope_at(const Loop *loop, const LoopKernel *vertex) {
    return vertex->is_quadratic ? (Slope)loop->blobs[loop->next].blob->slope : NO_SLOPE;
}

#endif
