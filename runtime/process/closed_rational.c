/* The rational terms of closed quark lines with bosons on them. SPDX-License-Identifier: MIT
 *
 * They are the integrals of the terms in mu^2 that a four-dimensional trace lacks, with an anticommuting gamma_5. What
 * has an epsilon tensor is the anomaly, and is left out. For a trace of the vertices -V and the lines l + m they are
 *
 *   vectors a, b, c, d           -2 (a.b c.d + a.d b.c) + 10/3 a.c b.d,   averaged over the two chiralities
 *   vectors a, b, scalar s       -2 m s a.b,   if the three masses are equal
 *   vectors a, b, scalars s, t   8/3 s t a.b,   or -10/3 s t a.b if scalars and vectors alternate */
#include "process/open_loop.h"

typedef struct {
    const cplx *values;
    int states, size;
} Attached;

static Attached attached(const Loop *loop, int corner) {
    const Subtree *subtree = loop->subtrees[corner].subtree;
    return (Attached){loop->sectors[0]->currents + subtree->field, subtree->states, subtree->field_size};
}

/* The vector that a quark of this chirality sees, or the two factors of a scalar. */
static const cplx *seen(Attached field, int state, int hand) {
    return field.values + state * field.size + (field.size == CHIRAL_SIZE ? 4 * hand : 0);
}

static void add_four_vectors(const Loop *loop, int hand, real share, cplx *by_state) {
    const Attached a = attached(loop, 0), b = attached(loop, 1), c = attached(loop, 2), d = attached(loop, 3);
    const real adjacent = r_scale(share, -2), opposite = r_mul(share, r_ratio(10, 3));
    const int stride = a.states * b.states * c.states;
    for (int k = 0, first = 0; k < c.states; k++)
        for (int j = 0; j < b.states; j++) {
            const cplx *second = seen(b, j, hand), *third = seen(c, k, hand);
            const cplx bc = c_mul_real(complex_dot(second, third), adjacent);
            for (int i = 0; i < a.states; i++, first++) {
                const cplx *own = seen(a, i, hand);
                const cplx ab = c_mul_real(complex_dot(own, second), adjacent);
                const cplx ac = c_mul_real(complex_dot(own, third), opposite);
                cplx sum[4];
                for (int mu = 0; mu < 4; mu++)
                    sum[mu] = c_fma(ab, third[mu], c_fma(ac, second[mu], c_mul(bc, own[mu])));
                for (int l = 0; l < d.states; l++)
                    by_state[first + l * stride] =
                        c_add(by_state[first + l * stride], complex_dot(sum, seen(d, l, hand)));
            }
        }
}

/* The mean over chiralities of a.b, where the line flips between the two or does not. */
static cplx mean_product(const cplx *const a[2], const cplx *const b[2], bool flips) {
    return c_half(c_add(complex_dot(a[0], b[flips]), complex_dot(a[1], b[!flips])));
}

static cplx two_vectors(const Loop *loop, const int *state) {
    const OpenLoop *open_loop = loop->open_loop;
    const int count = open_loop->subtree_count;
    const cplx *vectors[2][2] = {0}, *scalars[2] = {0};
    int vector_at[2] = {0}, scalar_at = 0, vector_count = 0, scalar_count = 0;
    for (int i = 0; i < count; i++) {
        const Attached field = attached(loop, i);
        if (field.size == YUKAWA_SIZE) {
            scalars[scalar_count++ % 2] = seen(field, state[i], 0);
            scalar_at = i;
            continue;
        }
        for (int hand = 0; hand < 2; hand++) vectors[vector_count % 2][hand] = seen(field, state[i], hand);
        vector_at[vector_count++ % 2] = i;
    }
    if (!scalar_count || vector_count != 2) return c_zero();
    if (scalar_count == 2) {
        const bool alternate = vector_at[1] - vector_at[0] == 2;
        const cplx both = c_fma(scalars[0][0], scalars[1][1], c_mul(scalars[0][1], scalars[1][0]));
        return c_mul_real(c_mul(both, mean_product(vectors[0], vectors[1], alternate)), r_ratio(alternate ? -5 : 4, 3));
    }
    const cplx *mass = loop->work->trees.masses;
    const cplx beside = c_add(mass[open_loop->mass[scalar_at]], mass[open_loop->mass[(scalar_at + 1) % 3]]);
    const cplx across = c_mul(mass[open_loop->mass[(scalar_at + 2) % 3]], mean_product(vectors[0], vectors[1], true));
    return c_mul(c_add(scalars[0][0], scalars[0][1]),
                 c_fnma(beside, mean_product(vectors[0], vectors[1], false), across));
}

/* Steps to the next state, the first subtree fastest. Returns false after the last. */
static bool next_state(const Loop *loop, int *state) {
    for (int i = 0; i < loop->open_loop->subtree_count; i++) {
        if (++state[i] < loop->subtrees[i].subtree->states) return true;
        state[i] = 0;
    }
    return false;
}

void closed_rational_terms(const Loop *loop, cplx *by_state) {
    const RationalTerm kind = (RationalTerm)loop->open_loop->rational_term;
    int state[MAX_LINES] = {0};
    cplx *next = by_state;
    do {
        *next++ = kind == OF_TWO_VECTORS ? two_vectors(loop, state) : c_zero();
    } while (next_state(loop, state));
    if (kind == OF_FOUR_VECTORS) add_four_vectors(loop, 0, r_from(1), by_state);
    for (int hand = 0; hand < 2 && kind == OF_FOUR_CHIRAL_VECTORS; hand++)
        add_four_vectors(loop, hand, r_from(0.5), by_state);
}

void weigh_rational_terms(const Loop *loop) {
    const Work *work = loop->work;
    const cplx *term = work->by_state[0];
    closed_rational_terms(loop, work->by_state[0]);
    int state[MAX_LINES] = {0};
    cplx sum = c_zero();
    do {
        int index = 0;
        for (int i = 0; i < loop->open_loop->subtree_count; i++) index += state[i] * stride_in_weights(loop, i);
        sum = c_fma(*term++, coefficient_at(loop->sectors[0]->open_loop_weights, (unsigned)index), sum);
    } while (next_state(loop, state));
    const real factor = work->trees.ratios[work->table->lists[loop->open_loop->outputs + 2]];
    store_lane(&work->numerators[work->table->numerator_size / INNER_LANES], 0,
               c_fma_real(sum, factor, local_term(work, LOCAL_RATIONAL)));
}
