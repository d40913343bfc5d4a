/* Carries a line round a loop as a polynomial in l, summing each blob's states as it is absorbed.
 * SPDX-License-Identifier: MIT */
#include "process/process.h"

#include <string.h>

/* Four lanes go to the components with which the loop is cut open, and the rest to states of the last blob. */
enum {
    COLUMNS = 4,
    STATES_PER_GROUP = LANES > COLUMNS ? LANES / COLUMNS : 1,
    VECTORS_PER_GROUP = LANES < COLUMNS ? COLUMNS / LANES : 1,
};

/* A blob's states are those of its field, then its seagull terms. */
typedef struct {
    const cplx *field, *seagulls;
    int field_size, field_states, states, helicities;
    int stride; /* of its state in the chain's weights */
    unsigned legs;
} BlobView;

struct Loop {
    Work *work;
    const Chain *chain;
    BlobView blobs[MAX_LINES];
    int next;        /* blob */
    unsigned offset; /* legs */
    int rank, size, vectors;
    vcplx *line, *spare;
    vreal diagonal[VECTORS_PER_GROUP][MAX_LINE_SIZE];
};

static int monomials_of(int rank) { return (rank + 1) * (rank + 2) * (rank + 3) * (rank + 4) / 24; }

static const Vector *offset_of(const Loop *loop) { return &loop->work->reduction.momenta[loop->offset].p; }

static void view_blobs(Loop *loop) {
    const ProcessTable *table = loop->work->table;
    int stride = 1;
    for (int i = loop->chain->blob_count - 1; i >= 0; i--) {
        const Blob *blob = &table->blobs[table->lists[loop->chain->blobs + i]];
        const Current *any = &table->currents[blob->field == NO_CURRENT ? blob->seagulls : blob->field];
        BlobView *view = &loop->blobs[i];
        *view = (BlobView){.helicities = any->helicities, .stride = stride, .legs = any->legs};
        if (blob->field != NO_CURRENT) {
            view->field = loop->work->currents + any->offset;
            view->field_size = any->size;
            view->states = view->field_states = any->colours * any->helicities;
        }
        if (blob->seagulls != NO_CURRENT) {
            view->seagulls = loop->work->currents + table->currents[blob->seagulls].offset;
            view->states += table->currents[blob->seagulls].colours * any->helicities;
        }
        const int multiple = i == loop->chain->blob_count - 1 ? STATES_PER_GROUP : 1;
        stride *= (view->states + multiple - 1) / multiple * multiple;
    }
}

/* For each helicity of all legs: where it lies among the chain's weights, and among a colour's. */
static int map_helicities(const Loop *loop) {
    const ProcessTable *table = loop->work->table;
    int32_t(*map)[2] = loop->work->helicity_map;
    map[0][0] = map[0][1] = 0;
    int count = 1;
    for (int i = loop->chain->blob_count - 1; i >= 0; i--) {
        const int32_t *spread = table->lists + table->blobs[table->lists[loop->chain->blobs + i]].spread;
        for (int h = 1; h < loop->blobs[i].helicities; h++)
            for (int j = 0; j < count; j++) {
                map[h * count + j][0] = map[j][0] + h * loop->blobs[i].stride;
                map[h * count + j][1] = map[j][1] + spread[h];
            }
        count *= loop->blobs[i].helicities;
    }
    return count;
}

static void mix_rows(const Work *work, const int32_t *mix) {
    for (int v = 0; v < work->helicity_vectors; v++) {
        vcplx sum = vc_zero();
        for (int t = 0; t < mix[0]; t++)
            sum = vc_fma_real(work->weights[mix[1 + 2 * t] * work->helicity_vectors + v],
                              v_spread(work->ratios[mix[2 + 2 * t]]), sum);
        work->mixed_weight[v] = sum;
    }
}

/* The conjugate Born, summed against the chain's colour, for each state of its blobs. */
static void gather_weights(const Loop *loop) {
    const Work *work = loop->work;
    const int count = loop->chain->blob_count, helicities = map_helicities(loop);
    if (loop->blobs[count - 1].states % STATES_PER_GROUP)
        memset(work->chain_weights, 0, (size_t)(loop->blobs[0].states * loop->blobs[0].stride) * sizeof(cplx));
    const int32_t *mixes = work->table->lists + loop->chain->colours;
    int first_state[MAX_LINES] = {0}, changed = 0;
    for (cplx *weights = work->chain_weights; changed >= 0;) {
        mix_rows(work, work->table->lists + *mixes++);
        for (int h = 0; h < helicities; h++) {
            const unsigned from = (unsigned)work->helicity_map[h][1];
            weights[work->helicity_map[h][0]] = lane_in_memory(&work->mixed_weight[from / LANES], (int)(from % LANES));
        }
        for (changed = count - 1; changed >= 0; changed--) {
            const BlobView *blob = &loop->blobs[changed];
            const int step =
                first_state[changed] + blob->helicities < blob->states ? blob->helicities : -first_state[changed];
            first_state[changed] += step;
            weights += (ptrdiff_t)step * blob->stride;
            if (step > 0) break;
        }
    }
}

static inline vcplx in_group(cplx first, cplx second) {
#if LANES > 4
    const vmask upper = {0, 0, 0, 0, -1, -1, -1, -1};
    return vc_select(upper, vc_spread(second), vc_spread(first));
#else
    (void)second;
    return vc_spread(first);
#endif
}

void loop_open(Loop *loop, int line_size) {
    loop->rank = 0;
    loop->size = line_size;
    loop->vectors = VECTORS_PER_GROUP;
    /* The ghost rides in the first column, and counts -2 times a component of the gluon. */
    static const double columns[MAX_LINE_SIZE][8] = {{1, 0, 0, 0, 1, 0, 0, 0},
                                                     {0, 1, 0, 0, 0, 1, 0, 0},
                                                     {0, 0, 1, 0, 0, 0, 1, 0},
                                                     {0, 0, 0, 1, 0, 0, 0, 1},
                                                     {1, 0, 0, 0, 1, 0, 0, 0}};
    for (int v = 0; v < VECTORS_PER_GROUP; v++)
        for (int k = 0; k < line_size; k++) {
            const vreal start = v_load_doubles(&columns[k][(ptrdiff_t)v * LANES]);
            loop->line[v * line_size + k] = vc_real(start);
            loop->diagonal[v][k] = k < COLUMNS ? start : v_scale(start, -2);
        }
}

/* Clears the spare line for a kernel's result, and describes the pass over it. */
static Sweep begin_step(const Loop *loop, const LoopKernel *kernel, int out_vectors) {
    const Sweep sweep = {monomials_of(loop->rank), out_vectors, loop->vectors * loop->size,
                         out_vectors * kernel->out_size, loop->work->table->raised};
    memset(loop->spare, 0, (size_t)(monomials_of(loop->rank + kernel->raises_rank) * sweep.out_stride) * sizeof(vcplx));
    return sweep;
}

static void end_step(Loop *loop, const LoopKernel *kernel, int out_vectors) {
    vcplx *result = loop->spare;
    loop->spare = loop->line;
    loop->line = result;
    loop->rank += kernel->raises_rank;
    loop->size = kernel->out_size;
    loop->vectors = out_vectors;
}

void loop_propagate(Loop *loop, const LoopKernel *propagator) {
    const Sweep sweep = begin_step(loop, propagator, loop->vectors);
    const vcplx mass = vc_spread(loop->work->loop_mass[loop->chain->mass[loop->next]]);
    propagator->absorb(loop->spare, loop->line, &mass, offset_of(loop), &sweep);
    end_step(loop, propagator, loop->vectors);
}

static inline __attribute__((always_inline)) void weigh_field(const BlobView *blob, const cplx *weights, int size,
                                                              vcplx *sum) {
    vcplx field[FIELD_SIZE];
#pragma GCC unroll 10
    for (int k = 0; k < size; k++) field[k] = vc_zero();
    for (ptrdiff_t state = 0; state < blob->field_states; state++) {
        const vcplx weight =
            in_group(weights[state * blob->stride], weights[state * blob->stride + STATES_PER_GROUP - 1]);
#pragma GCC unroll 10
        for (int k = 0; k < size; k++) field[k] = vc_fma(weight, vc_spread(blob->field[state * size + k]), field[k]);
    }
#pragma GCC unroll 10
    for (int k = 0; k < FIELD_SIZE; k++) sum[k] = k < size ? field[k] : vc_zero();
}

/* The line does not depend on the states yet, so the first blob is summed against the weights before it meets it. */
static void absorb_first(const Loop *loop, const LoopKernel *vertex, Sweep sweep) {
    const BlobView *blob = &loop->blobs[0];
    const int groups = sweep.vectors / VECTORS_PER_GROUP;
    sweep.vectors = VECTORS_PER_GROUP;
    for (ptrdiff_t group = 0; group < groups; group++) {
        const cplx *weights = loop->work->chain_weights + group * STATES_PER_GROUP;
        vcplx sum[BLOB_SIZE];
        if (blob->field_size == 4)
            weigh_field(blob, weights, 4, sum);
        else if (blob->field_size == CHIRAL_SIZE)
            weigh_field(blob, weights, CHIRAL_SIZE, sum);
        else
            weigh_field(blob, weights, FIELD_SIZE, sum);
        vcplx seagull = vc_zero();
        for (ptrdiff_t state = blob->field_states; state < blob->states; state++)
            seagull =
                vc_fma(in_group(weights[state * blob->stride], weights[state * blob->stride + STATES_PER_GROUP - 1]),
                       vc_spread(blob->seagulls[state - blob->field_states]), seagull);
        sum[SEAGULL] = seagull;
        vertex->absorb(loop->spare + group * VECTORS_PER_GROUP * vertex->out_size, loop->line, sum, offset_of(loop),
                       &sweep);
    }
}

/* Component k of one state; zero past the last, where the lanes are padding. */
static inline cplx component_of(const BlobView *blob, int state, int k) {
    if (state < blob->field_states) return k < blob->field_size ? blob->field[state * blob->field_size + k] : c_zero();
    return k == SEAGULL && state < blob->states ? blob->seagulls[state - blob->field_states] : c_zero();
}

static void absorb_later(const Loop *loop, const LoopKernel *vertex, const Sweep *sweep) {
    const BlobView *blob = &loop->blobs[loop->next];
    const vcplx *in = loop->line;
    for (int state = 0; state < blob->states; state++, in += (ptrdiff_t)sweep->vectors * loop->size) {
        if (state < blob->field_states) {
            vcplx values[BLOB_SIZE];
            for (int k = 0; k < blob->field_size; k++) values[k] = vc_spread(blob->field[state * blob->field_size + k]);
            values[SEAGULL] = vc_zero();
            vertex->absorb(loop->spare, in, values, offset_of(loop), sweep);
            continue;
        }
        const vcplx seagull = vc_spread(blob->seagulls[state - blob->field_states]);
        for (ptrdiff_t m = 0; m < sweep->monomials; m++) {
            vcplx *out = loop->spare + m * sweep->out_stride;
            for (int i = 0; i < sweep->out_stride; i++) out[i] = vc_fnma(seagull, in[m * sweep->in_stride + i], out[i]);
        }
    }
}

void loop_absorb(Loop *loop, const LoopKernel *vertex) {
    const BlobView *blob = &loop->blobs[loop->next];
    const int out_vectors = blob->stride * COLUMNS / LANES;
    const Sweep sweep = begin_step(loop, vertex, out_vectors);
    if (loop->next == 0)
        absorb_first(loop, vertex, sweep);
    else
        absorb_later(loop, vertex, &sweep);
    end_step(loop, vertex, out_vectors);
    /* All legs together have no momentum. */
    loop->offset = loop->offset & blob->legs ? blob->legs : loop->offset | blob->legs;
    loop->next++;
}

static void add_to_numerators(const Loop *loop) {
    const Work *work = loop->work;
    const int32_t *outputs = work->table->lists + loop->chain->outputs;
    for (int degree = 0, m = 0; m < outputs[2]; degree++)
        for (const int end = monomials_of(degree); m < end; m++) {
            const cplx value = vc_sum(work->traced[m]);
            for (const int32_t *output = outputs + 1; output < outputs + 1 + (ptrdiff_t)4 * outputs[0]; output += 4) {
                cplx *sum = &work->numerators[output[0] + m];
                *sum = c_fma_real(value, r_neg_if(output[3] & degree, work->ratios[output[2]]), *sum);
            }
        }
}

void loop_close(Loop *loop, const LoopKernel *vertex) {
    const BlobView *blob = &loop->blobs[loop->next];
    const Sweep sweep = {monomials_of(loop->rank), 1, loop->vectors * loop->size, 1, loop->work->table->raised};
    memset(loop->work->traced, 0, (size_t)monomials_of(loop->rank + vertex->raises_rank) * sizeof(vcplx));
    const vcplx *in = loop->line;
    for (int state = 0; state < blob->states; state += STATES_PER_GROUP) {
        vcplx values[BLOB_SIZE];
        for (int k = 0; k < (vertex->raises_rank ? BLOB_SIZE : blob->field_size); k++)
            values[k] = in_group(component_of(blob, state, k), component_of(blob, state + 1, k));
        for (int v = 0; v < VECTORS_PER_GROUP; v++, in += loop->size)
            vertex->close(loop->work->traced, in, values, offset_of(loop), loop->diagonal[v], &sweep);
    }
    add_to_numerators(loop);
}

void sum_loops(Work *work, int first_chain, int count, LoopShape *shape) {
    for (int i = first_chain; i < first_chain + count; i++) {
        Loop loop;
        loop.work = work;
        loop.chain = &work->table->chains[i];
        loop.next = 0;
        loop.offset = loop.chain->offset;
        loop.line = work->lines[0];
        loop.spare = work->lines[1];
        view_blobs(&loop);
        gather_weights(&loop);
        shape(&loop);
    }
}
