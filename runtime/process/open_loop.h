/* One loop while it is being summed. SPDX-License-Identifier: MIT */
#ifndef CUTLER_PROCESS_OPEN_LOOP_H
#define CUTLER_PROCESS_OPEN_LOOP_H

#include "process/process.h"

/* Four lanes go to the columns, and the rest to states of one subtree. Fewer lanes take the columns in passes. A batch
 * gives each column a vector, and needs a second pass only for a line's other chirality. */
enum {
    STATES_PER_VECTOR = INNER_LANES > COLUMNS ? INNER_LANES / COLUMNS : 1,
    PASSES = INNER_LANES < COLUMNS ? COLUMNS / INNER_LANES : 1,
};

/* The ghost rides in the first column, and counts this many times a component of the gluon. */
enum { GHOST_WEIGHT = -2 };

/* A subtree's states are those of its field, then its seagull terms. */
typedef struct {
    const Subtree *subtree;
    const vreal *offset; /* of the line that enters */
    int stride;          /* of its state in the open loop's weights */
} SubtreeView;

typedef struct {
    vcplx *values, *spare;
    Degrees degrees;
    int size;
    int next; /* the subtree that it would enter going forwards */
} Line;

struct Loop {
    Work *work;
    const OpenLoop *open_loop;
    SubtreeView subtrees[MAX_LINES];
    const Sector *sectors[2]; /* of the first two columns and of the others */
    unsigned right_handed[2]; /* likewise. Bit i: line i, or after the last subtree line 0 again */
    bool needs_mirror;        /* then it is the mean of its sector and the mirror image, in place of its real part */
    int pass, pass_count;
    int columns; /* vectors for each state */

    int first_size;
    vreal diagonal[MAX_LINE_SIZE]; /* weights each component in the lanes that started from it */
    vmask later_columns;
    Line head, tail;
    int head_vectors, tail_state;
    int tensor; /* of a loop-induced process: which one the lower lanes hold */
};

static inline bool takes_two_sectors(const Loop *loop) { return !CUTLER_BATCH && loop->open_loop->is_paired; }
static inline bool has_real_trace(const Loop *loop) {
    return loop->work->table->has_real_numerators && !loop->needs_mirror;
}
static inline int columns_of(const Loop *loop) { return CUTLER_BATCH ? loop->columns : 1; }

/* Fills the open loop's weights: the conjugate Born, summed against its colour, for each state of its subtrees. The
 * first subtree's states are a whole number of vectors apart. */
#define gather_weights CUTLER_VARIANT(gather_weights)
void gather_weights(const Loop *loop);

/* Where a subtree's state lies among those weights. */
static inline int stride_in_weights(const Loop *loop, int subtree) {
    return subtree ? loop->subtrees[subtree].stride : whole_vectors(loop->subtrees[0].stride) * INNER_LANES;
}

/* Finds the open loop's subtrees, and the momenta of its lines. */
#define view_subtrees CUTLER_VARIANT(view_subtrees)
void view_subtrees(Loop *loop);

/* Of a closed quark line with bosons: the term for each state of its subtrees, the first fastest; and their sum against
 * the weights, added to the local terms. */
#define closed_rational_terms CUTLER_VARIANT(closed_rational_terms)
void closed_rational_terms(const Loop *loop, cplx *by_state);
#define weigh_rational_terms CUTLER_VARIANT(weigh_rational_terms)
void weigh_rational_terms(const Loop *loop);

/* The lower four lanes get the first, and any others the second. */
static inline vcplx two_states(cplx first, cplx second) {
    return vc_make(v_by_halves(v_spread(first.re), v_spread(second.re)),
                   v_by_halves(v_spread(first.im), v_spread(second.im)));
}

/* A subtree's values in two of its states. Past the last state they are zero. */
#define spread_subtree CUTLER_VARIANT(spread_subtree)
void spread_subtree(const Loop *loop, int subtree, int first, int second, vcplx values[SUBTREE_SIZE]);

/* Sums the first subtree against one vector of a sector's weights, and returns how many components that fills. */
#define weigh_first_subtree CUTLER_VARIANT(weigh_first_subtree)
int weigh_first_subtree(const Loop *loop, const Sector *sector, int vector, vcplx sum[SUBTREE_SIZE]);

/* Of the quark line among these. */
static inline vreal handedness_of(const Loop *loop, unsigned lines) {
    static const double signs[2] = {1, -1};
    if (CUTLER_BATCH) return v_from(signs[(loop->right_handed[loop->pass] & lines) != 0]);
    return v_select(loop->later_columns, v_from(signs[(loop->right_handed[1] & lines) != 0]),
                    v_from(signs[(loop->right_handed[0] & lines) != 0]));
}

/* Of a chiral pair, the one for the quark line before or after a subtree. */
static inline const LoopKernel *vertex_at(const Loop *loop, const LoopKernel *vertices, int subtree) {
    return vertices + (vertices->is_chiral && loop->right_handed[0] >> subtree & 3U);
}

static inline Slope slope_at(const Loop *loop, const LoopKernel *vertex, int subtree) {
    return vertex->is_quadratic ? (Slope)loop->subtrees[subtree].subtree->slope : NO_SLOPE;
}

static inline void set_matrix(const Loop *loop, const LoopKernel *vertex, int subtree, const vcplx *values,
                              vcplx *matrix) {
    const vreal handedness = handedness_of(loop, 3U << subtree);
    vertex->matrix(matrix, values, loop->subtrees[subtree].offset, &handedness);
}

/* In a batch: the unit vector of each column, with this for a ghost that rides in the first. */
static inline void set_columns(const Loop *loop, vcplx *values, double ghost) {
    const int size = loop->first_size;
    for (int i = 0; i < size * loop->columns; i++) values[i] = vc_zero();
    for (int column = 0; column < loop->columns; column++) values[column * (size + 1)].re = v_from(1);
    if (size > COLUMNS) values[COLUMNS].re = v_from(ghost);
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
    const vcplx mass = vc_spread(loop->work->trees.masses[loop->open_loop->mass[line->next]]);
    const vreal handedness = handedness_of(loop, 1U << line->next);
    propagator->matrix(loop->work->matrices, &mass, loop->subtrees[line->next].offset, &handedness);
    sweep_once(line, propagator, loop->work->matrices, FULL_SLOPE, vectors * columns_of(loop));
}

#endif
