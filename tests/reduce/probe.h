/* The reduction in each precision, behind an interface of doubles. */
#ifndef TESTS_REDUCE_PROBE_H
#define TESTS_REDUCE_PROBE_H

#include "kinematics/layout.h"
#include "reduce/cuts.h"

#include <complex.h>

enum { MOST_LEGS = 10 };

typedef struct {
    CutList cuts;
    double k[MOST_LEGS][4]; /* with so few bits that their sums and products are exact */
    double complex masses2[MASS_COUNT];
    double mu2;
    double complex *numerators;
} Loops;

typedef struct {
    double complex eps2, eps1, finite; /* from reduce_numerators, with the rational part */
    double noise;
    double complex backward, check; /* the numerators times reduction_tensors' arrays */
    double mismatch;                /* between `finite` and `backward`, before rounding */
} Reduced;

typedef Reduced Probe(const Loops *loops);
Probe reduce_in_double, reduce_in_double_double, reduce_in_quad_double;
/* In double, with AVX2; on x86-64 alone. */
Probe reduce_in_four_lanes;

#endif
