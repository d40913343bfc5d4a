/* Carries a line forwards round a loop as a polynomial in l, summing each blob's states as it is absorbed.
 * SPDX-License-Identifier: MIT */
#include "process/chain.h"

static void view_blobs(Loop *loop) {
    const Work *work = loop->work;
    const Chain *chain = loop->chain;
    unsigned offset = chain->offset;
    for (int i = 0; i < chain->blob_count; i++) {
        const Blob *blob = &work->table->blobs[work->table->lists[chain->blobs + i]];
        loop->blobs[i] = (BlobView){blob, work->currents + blob->field, work->currents + blob->seagulls,
                                    &work->reduction.momenta[offset].p, 1};
        /* All legs together have no momentum. */
        offset = offset & blob->legs ? blob->legs : offset | blob->legs;
    }
    int stride =
        (loop->blobs[chain->lane_blob].blob->states + STATES_PER_VECTOR - 1) / STATES_PER_VECTOR * STATES_PER_VECTOR;
    for (int i = chain->lane_blob - 1; i >= 0; stride *= loop->blobs[i--].blob->states) loop->blobs[i].stride = stride;
}

/* Right-handed quark number is conserved, and only massless open lines carry it. Returns false if it cannot get round,
 * so that the loop vanishes in this sector. */
static bool follow_chirality(Loop *loop) {
    const int count = loop->chain->blob_count;
    unsigned flow = 0;
    for (int i = 0; i < count; i++)
        flow |= ((flow >> i ^ (unsigned)__builtin_parity(loop->blobs[i].blob->legs & loop->work->right_handed)) & 1U)
                << (i + 1);
    const unsigned others = ~(unsigned)loop->chain->chiral_lines & ((1U << count) - 1);
    loop->right_handed = flow & others ? ~flow : flow;
    return !(loop->right_handed & others);
}

void loop_open(Loop *loop, LineStart start, int size) {
    enum { COLUMN_LANES = 2 * COLUMNS };
    static const double columns[COLUMNS][COLUMN_LANES] = {
        {1, 0, 0, 0, 1, 0, 0, 0}, {0, 1, 0, 0, 0, 1, 0, 0}, {0, 0, 1, 0, 0, 0, 1, 0}, {0, 0, 0, 1, 0, 0, 0, 1}};
    static const double halves[2][COLUMN_LANES] = {{1, 0, 1, 0, 1, 0, 1, 0}, {0, 1, 0, 1, 0, 1, 0, 1}};
    static const double handedness[COLUMN_LANES] = {1, 1, -1, -1, 1, 1, -1, -1};
    const int first_lane = loop->pass * LANES;
    loop->head.next = loop->tail_state = 0;
    loop->head.degrees = (Degrees){0, 0};
    loop->head.size = loop->first_size = size;
    loop->head_vectors = 1;
    loop->handedness = v_load_doubles(&handedness[first_lane]);
    for (int k = 0; k < size; k++) {
        const vreal unit = v_load_doubles(&(start == START_BOTH_HANDS ? halves : columns)[k % COLUMNS][first_lane]);
        loop->head.values[k] = vc_real(unit);
        /* The ghost rides in the first column, and counts -2 times a component of the gluon. */
        loop->diagonal[k] = k < COLUMNS ? unit : v_scale(unit, -2);
    }
}

void loop_propagate(Loop *loop, const LoopKernel *propagators) {
    propagate_line(loop, &loop->head, propagators, loop->head_vectors);
}

NUMBER_INLINE void weigh_field(const BlobView *view, const vcplx *weights, ptrdiff_t stride, int size, vcplx *sum) {
    vcplx field[FIELD_SIZE];
#pragma GCC unroll 10
    for (int k = 0; k < size; k++) field[k] = vc_zero();
    for (ptrdiff_t state = 0; state < view->blob->field_states; state++) {
        const vcplx weight = weights[state * stride];
#pragma GCC unroll 10
        for (int k = 0; k < size; k++) field[k] = vc_fma(weight, vc_spread(view->field[state * size + k]), field[k]);
    }
#pragma GCC unroll 10
    for (int k = 0; k < size; k++) sum[k] = field[k];
}

/* Sums the first blob against one vector of weights, and returns how many components that fills. */
static int weigh_first_blob(const Loop *loop, const LoopKernel *vertex, int vector, vcplx sum[BLOB_SIZE]) {
    const BlobView *view = &loop->blobs[0];
    const Blob *blob = view->blob;
    const vcplx *weights = loop->work->chain_weights + vector;
    const ptrdiff_t stride = whole_vectors(view->stride);
    if (blob->field_size == 4)
        weigh_field(view, weights, stride, 4, sum);
    else if (blob->field_size == CHIRAL_SIZE)
        weigh_field(view, weights, stride, CHIRAL_SIZE, sum);
    else
        weigh_field(view, weights, stride, FIELD_SIZE, sum);
    if (!vertex->is_quadratic) return blob->field_size;
    vcplx seagull = vc_zero();
    for (ptrdiff_t state = blob->field_states; state < blob->states; state++)
        seagull = vc_fma(weights[state * stride], vc_spread(view->seagulls[state - blob->field_states]), seagull);
    sum[SEAGULL] = seagull;
    return BLOB_SIZE;
}

/* The line does not depend on the states yet, so the first blob is summed against the weights before it meets it. */
static void absorb_first(const Loop *loop, const LoopKernel *vertex, Slope slope) {
    vcplx *matrix = loop->work->matrices, *out = loop->head.spare;
    const Sweep sweep = {loop->head.degrees, slope, 1, 1, 0, matrix, NULL};
    const int out_size = monomial_count(degrees_after(loop->head.degrees, slope)) * vertex->out_size;
    for (int state = 0, states = loop->blobs[0].stride; state < states;) {
        vcplx sums[BLOB_SIZE], values[BLOB_SIZE];
        const int size = weigh_first_blob(loop, vertex, state / LANES, sums);
        for (int lane = 0; lane < LANES && state < states; lane += STATES_PER_VECTOR, state += STATES_PER_VECTOR) {
            for (int k = 0; k < size; k++)
                values[k] = two_states(load_lane(&sums[k], lane), load_lane(&sums[k], lane + STATES_PER_VECTOR - 1));
            vertex->matrix(matrix, values, loop->blobs[0].offset, &loop->handedness);
            vertex->sweep(out, loop->head.values, &sweep);
            out += out_size;
        }
    }
}

/* With one state it is cheaper to absorb that once, and weigh the result. */
static void absorb_single_state(const Loop *loop, const LoopKernel *vertex, Slope slope) {
    const BlobView *view = &loop->blobs[0];
    vcplx values[BLOB_SIZE], *matrix = loop->work->matrices, *out = loop->head.spare;
    spread_state(view, 0, values);
    vertex->matrix(matrix, values, view->offset, &loop->handedness);
    vertex->sweep(out, loop->head.values, &(Sweep){loop->head.degrees, slope, 1, 1, 0, matrix, NULL});
    const int size = monomial_count(degrees_after(loop->head.degrees, slope)) * vertex->out_size;
    for (int v = loop->head_vectors - 1; v >= 0; v--) {
        const unsigned state = (unsigned)v * STATES_PER_VECTOR;
        const vcplx weight = two_states(coefficient_at(loop->work->chain_weights, state),
                                        coefficient_at(loop->work->chain_weights, state + STATES_PER_VECTOR - 1));
        for (int k = 0; k < size; k++) out[v * size + k] = vc_mul(weight, out[k]);
    }
}

static void absorb_later(const Loop *loop, const LoopKernel *vertex, Slope slope) {
    const BlobView *view = &loop->blobs[loop->head.next];
    const Blob *blob = view->blob;
    vcplx *matrices = loop->work->matrices;
    for (int state = 0; state < blob->field_states; state++) {
        vcplx values[BLOB_SIZE];
        spread_state(view, state, values);
        vertex->matrix(matrices + state * vertex->matrix_size, values, view->offset, &loop->handedness);
    }
    vertex->sweep(loop->head.spare, loop->head.values,
                  &(Sweep){loop->head.degrees, slope, loop->head_vectors, blob->field_states,
                           blob->states - blob->field_states, matrices, view->seagulls});
}

void loop_absorb(Loop *loop, const LoopKernel *vertices) {
    const int blob = loop->head.next;
    const LoopKernel *vertex = vertex_at(loop, vertices, blob);
    const Slope slope = slope_at(loop, vertex, blob);
    loop->head_vectors = loop->blobs[blob].stride / STATES_PER_VECTOR;
    if (blob)
        absorb_later(loop, vertex, slope);
    else if (loop->blobs[0].blob->states == 1)
        absorb_single_state(loop, vertex, slope);
    else
        absorb_first(loop, vertex, slope);
    end_step(&loop->head, vertex, slope);
    loop->head.next++;
}

void sum_loops(Work *work, int first_chain, int count, LoopShape *shape) {
    Loop loop;
    loop.work = work;
    loop.head = (Line){.values = work->lines[0], .spare = work->lines[1]};
    loop.tail = (Line){.values = work->tails[0], .spare = work->tails[1]};
    for (loop.chain = work->table->chains + first_chain; count > 0; count--, loop.chain++) {
        view_blobs(&loop);
        if (!follow_chirality(&loop)) continue;
        gather_weights(&loop);
        for (loop.pass = 0; loop.pass < PASSES; loop.pass++) shape(&loop);
    }
}
