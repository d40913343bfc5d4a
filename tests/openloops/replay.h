/* What the imitations of event generators share. Each test wants a process of its own. */
#ifndef OPENLOOPS_REPLAY_H
#define OPENLOOPS_REPLAY_H

#include "harness.h"
#include "openloops/openloops.h"
#include "openloops/references.h"

static const double ALPHAS = 0.118, ALPHA = 1 / 132.507, MU = 91.188, MT = 173, UNTOUCHED = -7;

#define ASSERT_CLOSE(got, expected) ASSERT_NEAR((got) / (expected), 1, 1e-8)

typedef struct {
    double p[60];
} Momenta;

/* With no masses, as Sherpa has them. */
static inline Momenta momenta_of(const Point *point) {
    Momenta momenta = {{0}};
    for (int i = 0; i < 4 * point->count; i++) momenta.p[i / 4 * 5 + i % 4] = point->p[i / 4][i % 4];
    return momenta;
}

/* Relative to the Born, as in a reference. */
static inline Reference loop_of(int id, const Point *point) {
    double born = 0, loop[4] = {[3] = UNTOUCHED}, accuracy = 0, alphas = 0;
    ol_evaluate_loop(id, momenta_of(point).p, &born, loop, &accuracy);
    ol_getparameter_double("alphas", &alphas);
    CU_ASSERT(loop[3] == UNTOUCHED && (accuracy < 1e-6) == (born == born));
    const double unit = born * alphas / (2 * PI);
    return (Reference){*point, born, loop[2] / unit, loop[1] / unit, loop[0] / unit};
}

static inline void assert_agrees(Reference got, const Reference *expected) {
    ASSERT_CLOSE(got.born, expected->born);
    ASSERT_NEAR(got.eps2, expected->eps2, 1e-7);
    ASSERT_NEAR(got.eps1, expected->eps1, 1e-7);
    ASSERT_NEAR(got.finite, expected->finite, 1e-6);
}

static inline double tree_of(int id, const Point *point) {
    double born = 0;
    ol_evaluate_tree(id, momenta_of(point).p, &born);
    return born;
}

/* With no argument, lists the tests. */
static inline int run_one(const Test *tests, size_t count, int argc, char **argv) {
    if (argc > 1) return run_tests("a caller of libopenloops", tests, (int)count, argc, argv);
    for (size_t i = 0; i < count; i++) puts(tests[i].name);
    return 0;
}

#endif
