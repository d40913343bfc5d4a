/* Carries a line forwards round a loop as a polynomial in l, summing each subtree's states as it is absorbed.
 * SPDX-License-Identifier: MIT */
#include "process/open_loop.h"

void view_subtrees(Loop *loop) {
    const Work *work = loop->work;
    const OpenLoop *open_loop = loop->open_loop;
    unsigned offset = open_loop->offset;
    for (int i = 0; i < open_loop->subtree_count; i++) {
        const Subtree *subtree = &work->table->subtrees[work->table->lists[open_loop->subtrees + i]];
        loop->subtrees[i] = (SubtreeView){subtree, work->offsets[offset], 1};
        /* All legs together have no momentum. */
        offset = offset & subtree->legs ? subtree->legs : offset | subtree->legs;
    }
}

static void set_strides(Loop *loop) {
    const OpenLoop *open_loop = loop->open_loop;
    int stride = (loop->subtrees[open_loop->lane_subtree].subtree->states + STATES_PER_VECTOR - 1) / STATES_PER_VECTOR *
                 STATES_PER_VECTOR;
    for (int i = open_loop->lane_subtree - 1; i >= 0; stride *= loop->subtrees[i--].subtree->states)
        loop->subtrees[i].stride = stride;
}

/* Right-handed quark number is conserved, and only massless open lines carry it. Returns false if it cannot get round,
 * so that the loop vanishes in this sector. */
static bool follow_chirality(Loop *loop, int which) {
    const int count = loop->open_loop->subtree_count;
    const unsigned right_handed = loop->sectors[which]->right_handed, chiral = loop->open_loop->chiral_lines;
    unsigned flow = 0;
    for (int i = 0; i < count; i++)
        flow |= ((flow >> i ^ (unsigned)__builtin_parity(loop->subtrees[i].subtree->legs & right_handed)) & 1U)
                << (i + 1);
    const unsigned others = ~chiral & ((1U << count) - 1);
    if (flow & others) flow = ~flow;
    loop->right_handed[which] = flow & (chiral | (chiral & 1U) << count);
    return !(flow & others);
}

#if CUTLER_BATCH
static void start_columns(Loop *loop, LineStart start, int size) {
    loop->pass_count = start == START_BOTH_HANDS ? 2 : 1;
    loop->columns = size < COLUMNS ? size : COLUMNS;
    loop->later_columns = vm_from(false);
    set_columns(loop, loop->head.values, 1);
}
#else
static void start_columns(Loop *loop, LineStart start, int size) {
    enum { COLUMN_LANES = 2 * COLUMNS };
    static const double columns[COLUMNS][COLUMN_LANES] = {
        {1, 0, 0, 0, 1, 0, 0, 0}, {0, 1, 0, 0, 0, 1, 0, 0}, {0, 0, 1, 0, 0, 0, 1, 0}, {0, 0, 0, 1, 0, 0, 0, 1}};
    static const double halves[2][COLUMN_LANES] = {{1, 0, 1, 0, 1, 0, 1, 0}, {0, 1, 0, 1, 0, 1, 0, 1}};
    static const double later[COLUMN_LANES] = {0, 0, 1, 1, 0, 0, 1, 1};
    const int first_lane = loop->pass * LANES;
    loop->pass_count = PASSES;
    loop->later_columns = vw_less(vw_from(0), vw_load(&later[first_lane]));
    for (int k = 0; k < size; k++) {
        const vreal unit = v_load_doubles(&(start == START_EACH_COMPONENT ? columns : halves)[k % COLUMNS][first_lane]);
        loop->head.values[k] = vc_real(unit);
        loop->diagonal[k] = k < COLUMNS ? unit : v_scale(unit, GHOST_WEIGHT);
    }
}
#endif

void loop_open(Loop *loop, LineStart start, int size) {
    loop->head.next = loop->tail_state = 0;
    loop->head.degrees = (Degrees){0, 0};
    loop->head.size = loop->first_size = size;
    loop->head_vectors = 1;
    if (start == START_BOTH_HANDS) loop->right_handed[1] = ~0U;
    start_columns(loop, start, size);
}

void loop_propagate(Loop *loop, const LoopKernel *propagators) {
    propagate_line(loop, &loop->head, propagators, loop->head_vectors);
}

/* One vector's worth of states, from `state` on, out of an array for each sector that has a state in each lane. */
static inline vcplx in_columns(const Loop *loop, const vcplx *first, const vcplx *second, unsigned state) {
    const unsigned last = state + STATES_PER_VECTOR - 1;
    const vcplx value = two_states(coefficient_at(first, state), coefficient_at(first, last));
    if (!takes_two_sectors(loop)) return value;
    return vc_select(loop->later_columns, two_states(coefficient_at(second, state), coefficient_at(second, last)),
                     value);
}

/* The line does not depend on the states yet, so the first subtree is summed against the weights before it meets it. */
static void absorb_first(const Loop *loop, const LoopKernel *vertex, Slope slope) {
    vcplx *matrix = loop->work->matrices, *out = loop->head.spare;
    const Sweep sweep = {loop->head.degrees, slope, columns_of(loop), 1, 0, matrix, NULL};
    const int out_size = monomial_count(degrees_after(loop->head.degrees, slope)) * vertex->out_size * columns_of(loop);
    for (int state = 0, states = loop->subtrees[0].stride; state < states;) {
        vcplx sums[2][SUBTREE_SIZE], values[SUBTREE_SIZE];
        const int size = weigh_first_subtree(loop, loop->sectors[0], state / INNER_LANES, sums[0]);
        if (takes_two_sectors(loop)) weigh_first_subtree(loop, loop->sectors[1], state / INNER_LANES, sums[1]);
        for (unsigned lane = 0; lane < INNER_LANES && state < states;
             lane += STATES_PER_VECTOR, state += STATES_PER_VECTOR) {
            for (int k = 0; k < size; k++) values[k] = in_columns(loop, &sums[0][k], &sums[1][k], lane);
            set_matrix(loop, vertex, 0, values, matrix);
            vertex->sweep(out, loop->head.values, &sweep);
            out += out_size;
        }
    }
}

/* With one state it is cheaper to absorb that once, and weigh the result. */
static void absorb_single_state(const Loop *loop, const LoopKernel *vertex, Slope slope) {
    vcplx values[SUBTREE_SIZE], *matrix = loop->work->matrices, *out = loop->head.spare;
    spread_subtree(loop, 0, 0, 0, values);
    set_matrix(loop, vertex, 0, values, matrix);
    vertex->sweep(out, loop->head.values, &(Sweep){loop->head.degrees, slope, columns_of(loop), 1, 0, matrix, NULL});
    const int size = monomial_count(degrees_after(loop->head.degrees, slope)) * vertex->out_size * columns_of(loop);
    for (int v = loop->head_vectors - 1; v >= 0; v--) {
        const vcplx weight = in_columns(loop, loop->sectors[0]->open_loop_weights, loop->sectors[1]->open_loop_weights,
                                        (unsigned)v * STATES_PER_VECTOR);
        for (int k = 0; k < size; k++) out[v * size + k] = vc_mul(weight, out[k]);
    }
}

static void absorb_later(const Loop *loop, const LoopKernel *vertex, Slope slope) {
    const int next = loop->head.next;
    const Subtree *subtree = loop->subtrees[next].subtree;
    vcplx *matrices = loop->work->matrices, *seagulls = matrices + subtree->field_states * vertex->matrix_size;
    for (int state = 0; state < subtree->field_states; state++) {
        vcplx values[SUBTREE_SIZE];
        spread_subtree(loop, next, state, state, values);
        set_matrix(loop, vertex, next, values, matrices + state * vertex->matrix_size);
    }
    const int seagull_states = subtree->states - subtree->field_states;
    for (int i = 0; i < seagull_states; i++)
        seagulls[i] = vc_select(loop->later_columns, vc_spread(loop->sectors[1]->currents[subtree->seagulls + i]),
                                vc_spread(loop->sectors[0]->currents[subtree->seagulls + i]));
    vertex->sweep(loop->head.spare, loop->head.values,
                  &(Sweep){loop->head.degrees, slope, loop->head_vectors * columns_of(loop), subtree->field_states,
                           seagull_states, matrices, seagulls});
}

void loop_absorb(Loop *loop, const LoopKernel *vertices) {
    const int subtree = loop->head.next;
    const LoopKernel *vertex = vertex_at(loop, vertices, subtree);
    const Slope slope = slope_at(loop, vertex, subtree);
    loop->head_vectors = loop->subtrees[subtree].stride / STATES_PER_VECTOR;
    if (subtree)
        absorb_later(loop, vertex, slope);
    else if (loop->subtrees[0].subtree->states == 1)
        absorb_single_state(loop, vertex, slope);
    else
        absorb_first(loop, vertex, slope);
    end_step(&loop->head, vertex, slope);
    loop->head.next++;
}

static bool has_wide_line(const Work *work, const OpenLoop *open_loop) {
    for (int i = 0; work->wide_masses && i < open_loop->subtree_count; i++)
        if (work->wide_masses >> open_loop->mass[i] & 1U) return true;
    return false;
}

void sum_loops(Work *work, int first_open_loop, int count, LoopShape *shape) {
    Loop loop;
    loop.work = work;
    loop.head = (Line){.values = work->lines[0], .spare = work->lines[1]};
    loop.tail = (Line){.values = work->tails[0], .spare = work->tails[1]};
    for (loop.open_loop = work->table->open_loops + first_open_loop; count > 0; count--, loop.open_loop++) {
        loop.needs_mirror = has_wide_line(work, loop.open_loop);
        if (work->is_in_mirror && !loop.needs_mirror) continue;
        view_subtrees(&loop);
        set_strides(&loop);
        const bool is_paired = takes_two_sectors(&loop);
        for (int i = 0; i <= (work->table->pairs_sectors && !is_paired); i++) {
            loop.sectors[0] = &work->sectors[i];
            loop.sectors[1] = &work->sectors[i + is_paired];
            bool survives = follow_chirality(&loop, 0);
            loop.right_handed[1] = loop.right_handed[0];
            if (is_paired) survives |= follow_chirality(&loop, 1);
            if (!survives) continue;
            gather_weights(&loop);
            if (loop.open_loop->rational_term) weigh_rational_terms(&loop);
            for (loop.pass = 0; !loop.pass || loop.pass < loop.pass_count; loop.pass++) shape(&loop);
        }
    }
}
