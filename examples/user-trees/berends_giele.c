/* A colour-ordered gluon tree by Berends-Giele recursion, as a leading-order code would have it, but with complex
 * momenta. SPDX-License-Identifier: MIT */
#include "cutler_types.h"

#include <complex.h>
#include <math.h>

enum { MAX_GLUONS = CUTLER_MAX_LEGS + 2 };

typedef struct {
    double complex at[4];
} vector;

/* Of the gluons from one leg to another. */
typedef struct {
    vector momentum, current;
} branch;

cutler_tree_function berends_giele;

static vector from_cutler(const cutler_complex v[4]) {
    vector copy;
    for (int mu = 0; mu < 4; mu++) copy.at[mu] = v[mu].re + I * v[mu].im;
    return copy;
}

/* No conjugation: the amplitude must be analytic in momenta and polarisations. */
static double complex dot(const vector *a, const vector *b) {
    return a->at[0] * b->at[0] - a->at[1] * b->at[1] - a->at[2] * b->at[2] - a->at[3] * b->at[3];
}

static void add(vector *sum, double complex factor, const vector *v) {
    for (int mu = 0; mu < 4; mu++) sum->at[mu] += factor * v->at[mu];
}

static void add_three_vertex(vector *sum, const branch *a, const branch *b) {
    const double complex both = dot(&a->current, &b->current) / sqrt(2);
    add(sum, both, &a->momentum);
    add(sum, -both, &b->momentum);
    add(sum, sqrt(2) * dot(&b->momentum, &a->current), &b->current);
    add(sum, -sqrt(2) * dot(&a->momentum, &b->current), &a->current);
}

static void add_four_vertex(vector *sum, const vector *a, const vector *b, const vector *c) {
    add(sum, dot(a, c), b);
    add(sum, -dot(b, c) / 2, a);
    add(sum, -dot(a, b) / 2, c);
}

/* The branch from leg i to leg j, without its propagator, from the shorter ones. */
static branch join(branch branches[][MAX_GLUONS], int i, int j) {
    branch joined = {.momentum = branches[i][j - 1].momentum};
    add(&joined.momentum, 1, &branches[j][j].momentum);
    for (int k = i; k < j; k++) {
        add_three_vertex(&joined.current, &branches[i][k], &branches[k + 1][j]);
        for (int l = k + 1; l < j; l++)
            add_four_vertex(&joined.current, &branches[i][k].current, &branches[k + 1][l].current,
                            &branches[l + 1][j].current);
    }
    return joined;
}

cutler_complex berends_giele(int leg_count, const cutler_complex momenta[][4],
                             const cutler_complex polarisations[][4]) {
    if (leg_count < 3 || leg_count > MAX_GLUONS) return (cutler_complex){NAN, NAN};
    const int last = leg_count - 1;
    branch branches[MAX_GLUONS][MAX_GLUONS];
    for (int i = 0; i < last; i++) branches[i][i] = (branch){from_cutler(momenta[i]), from_cutler(polarisations[i])};
    for (int length = 2; length < last; length++)
        for (int i = 0, j = length - 1; j < last; i++, j++) {
            const branch joined = join(branches, i, j);
            branches[i][j] = (branch){.momentum = joined.momentum};
            add(&branches[i][j].current, 1 / dot(&joined.momentum, &joined.momentum), &joined.current);
        }
    const branch all = join(branches, 0, last - 1);
    const vector closing = from_cutler(polarisations[last]);
    const double complex tree = dot(&all.current, &closing);
    return (cutler_complex){creal(tree), cimag(tree)};
}
