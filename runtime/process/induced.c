/* A loop-induced amplitude, for each colour and helicity. SPDX-License-Identifier: MIT
 *
 * There is no Born to sum the states against, so the order is reversed: the reduction gives each monomial's integral
 * first, and a line starts as that tensor. Each propagator lowers its rank, and each vertex multiplies its states. A
 * line is [state][monomial][component]; with eight lanes, the upper four hold the check. */
#include "process/open_loop.h"
#include "reduction/tensors.h"

#include <string.h>

/* What rounding costs a single loop, in units of the precision. */
static const double TERM_ROUNDING = 4;

static const int32_t *output_of(const Loop *loop) { return loop->work->table->lists + loop->open_loop->outputs + 1; }

void lower_open(Loop *loop, LineStart start, int size) {
    loop_open(loop, start, size);
    const int32_t *output = output_of(loop);
    const uint8_t rank = loop->open_loop->rank;
    const cplx *lower = loop->work->induced.tensors[loop->tensor] + output[0];
    const cplx *upper = loop->work->induced.tensors[1] + output[0];
    loop->head.degrees = (Degrees){rank, rank};
    vcplx *values = loop->head.values;
    for (int column = 0; column < columns_of(loop); column++)
        for (int m = 0; m < monomial_count(loop->head.degrees); m++) {
            const vcplx both = two_states(lower[m], upper[m]);
            const vcplx integral = output[2] && parities[rank][m] < 0 ? vc_neg(both) : both;
            for (int k = 0; k < size; k++)
                *values++ = !CUTLER_BATCH ? vc_mul_real(integral, loop->diagonal[k])
                            : k == column ? integral
                                          : vc_zero();
        }
}

void lower_propagate(Loop *loop, const LoopKernel *propagator) {
    const uint8_t rank = (uint8_t)(loop->head.degrees.rank - 1);
    propagate_line(loop, &loop->head, propagator, loop->head_vectors);
    loop->head.degrees = (Degrees){rank, rank};
}

void lower_absorb(Loop *loop, const LoopKernel *vertex) {
    Line *line = &loop->head;
    const int states = loop->subtrees[line->next].subtree->states;
    const int vectors = loop->head_vectors * columns_of(loop);
    const ptrdiff_t size = vectors * monomial_count(line->degrees) * vertex->out_size;
    const Sweep sweep = {line->degrees, NO_SLOPE, vectors, 1, 0, loop->work->matrices, NULL};
    for (int state = 0; state < states; state++) {
        vcplx values[SUBTREE_SIZE];
        spread_subtree(loop, line->next, state, state, values);
        set_matrix(loop, vertex, line->next, values, loop->work->matrices);
        vertex->sweep(line->spare + state * size, line->values, &sweep);
    }
    end_step(line, vertex, NO_SLOPE);
    loop->head_vectors *= states;
    line->next++;
}

static void add_traces(const Loop *loop) {
    const vcplx *values = loop->head.values;
    for (int state = 0; state < loop->head_vectors; state++) {
        vcplx diagonal = vc_zero();
        const int size = loop->head.size;
        for (int k = 0; k < size; k++)
            diagonal = CUTLER_BATCH ? vc_add(values[k * (size + 1)], diagonal)
                                    : vc_fma_real(values[k], loop->diagonal[k], diagonal);
        values += size * columns_of(loop);
        for (int lane = 0; lane < INNER_LANES; lane++) {
            cplx *trace = &loop->work->by_state[loop->tensor + lane / COLUMNS][state];
            *trace = c_add(*trace, load_lane(&diagonal, lane));
        }
    }
}

static void add_to_amplitudes(const Loop *loop) {
    Work *work = loop->work;
    const ProcessTable *table = work->table;
    const int helicities = table->currents[table->born].helicities;
    const real factor = r_div(work->trees.ratios[output_of(loop)[1]], r_scale(r_square(r_pi()), 16));
    for (int state = 0; state < loop->head_vectors; state++) {
        int colour = 0, helicity = 0;
        for (int i = 0, rest = state; i < loop->open_loop->subtree_count; rest /= loop->subtrees[i++].subtree->states) {
            const Subtree *subtree = loop->subtrees[i].subtree;
            const int own = rest % subtree->states;
            colour = colour * (subtree->states / subtree->helicities) + own / subtree->helicities;
            helicity += table->lists[subtree->spread + own % subtree->helicities];
        }
        const int32_t *mix = table->lists + table->lists[loop->open_loop->colours + colour];
        for (int t = 0; t < mix[0]; t++) {
            const real weight = r_mul(factor, work->trees.ratios[mix[2 + 2 * t]]);
            const cplx term = c_mul_real(work->by_state[0][state], weight);
            const int index = mix[1 + 2 * t] * helicities + helicity;
            cplx *const *amplitudes = work->induced.amplitudes;
            amplitudes[0][index] = c_add(amplitudes[0][index], term);
            amplitudes[1][index] = c_fma_real(work->by_state[1][state], weight, amplitudes[1][index]);
            work->induced.term_norm = r_add(work->induced.term_norm, c_norm(term));
        }
    }
}

void lower_loops(Work *work, int first_open_loop, int count, LoopShape *shape) {
    Loop loop = {.work = work, .sectors = {work->sectors, work->sectors}};
    loop.head = (Line){.values = work->lines[0], .spare = work->lines[1]};
    for (loop.open_loop = work->table->open_loops + first_open_loop; count > 0; count--, loop.open_loop++) {
        view_subtrees(&loop);
        size_t states = 1;
        for (int i = 0; i < loop.open_loop->subtree_count; i++) states *= (size_t)loop.subtrees[i].subtree->states;
        closed_rational_terms(&loop, work->by_state[0]);
        memset(work->by_state[1], 0, states * sizeof(cplx));
        for (loop.tensor = 0; loop.tensor < 2; loop.tensor += STATES_PER_VECTOR)
            for (loop.pass = 0; !loop.pass || loop.pass < loop.pass_count; loop.pass++) {
                shape(&loop);
                add_traces(&loop);
            }
        add_to_amplitudes(&loop);
    }
}

void induced_begin(Work *work) {
    Induced *induced = &work->induced;
    reduction_tensors(&work->reduction, induced->tensors[0], induced->tensors[1]);
    induced->amplitude_norm = induced->check_norm = induced->term_norm = r_zero();
}

void induced_sum(Work *work) {
    const Current *whole = &work->table->currents[work->table->born];
    const int count = whole->colours * whole->helicities;
    Induced *induced = &work->induced;
    induced->amplitudes[0] = work->trees.currents + whole->offset;
    memset(induced->amplitudes[1], 0, (size_t)count * sizeof(cplx));
    work->kernel->loop_currents(&work->trees);
    work->kernel->loops(work);
    for (int i = 0; i < count; i++) {
        induced->amplitude_norm = r_add(induced->amplitude_norm, c_norm(induced->amplitudes[0][i]));
        induced->check_norm = r_add(induced->check_norm, c_norm(induced->amplitudes[1][i]));
    }
}

real induced_noise(const Work *work) {
    const Induced *induced = &work->induced;
    const real error =
        r_add(r_sqrt(induced->check_norm), r_scale(r_sqrt(induced->term_norm), TERM_ROUNDING * PRECISION_EPSILON));
    return r_only_if(m_not(r_is_zero(error)), r_div(r_twice(error), r_sqrt(induced->amplitude_norm)));
}
