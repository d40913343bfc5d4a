/* What the massive integrals share. SPDX-License-Identifier: MIT
 *
 * An integral depends on its squared masses and on Y(i,j) = m(i)^2 + m(j)^2 - s(i,j) for each pair of lines, and it is
 * symmetric under any permutation of the lines. All of these lie in the lower half plane, so their logarithms are
 * unambiguous. Every other logarithm is a sum of such, and K(z) = Li2(1 - z) is taken on the sheet that it names. */
#ifndef CUTLER_MASSIVE_H
#define CUTLER_MASSIVE_H

#include "integrals/integrals.h"

typedef struct {
    int count;
    cplx mass2[4];
    real invariant[4][4]; /* the square of the momentum between two lines */
    real inverse_mu2;
} Loop;

/* A quantity with a chosen logarithm, in units of mu. */
typedef struct {
    cplx value, log;
} Logged;

/* The argument of K: a fraction, so that it can be zero or infinite, with its logarithm. */
typedef struct {
    cplx above, below, log;
} Fraction;

/* The logarithm of high/low. Where the two are close, it is accurate however small it is. */
typedef struct {
    cplx log;
    cplx gap;    /* high - low, never zero where they are close */
    cplx excess; /* gap / low, only where they are close */
    bool close;
} Step;

/* Two massive lines: the root x of x + 1/x = Y / (m m') that has |x| <= 1, and the step from x to 1/x. */
typedef struct {
    Logged x;
    cplx masses; /* m m' */
    Step step;   /* its gap is m m' (1/x - x) */
} Threshold;

NUMBER_INLINE Logged logged_product(Logged a, Logged b) {
    return (Logged){c_mul(a.value, b.value), c_add(a.log, b.log)};
}

NUMBER_INLINE Fraction fraction_of(Logged above, Logged below) {
    return (Fraction){above.value, below.value, c_sub(above.log, below.log)};
}

NUMBER_INLINE Fraction fraction_times(Fraction a, Logged b) {
    return (Fraction){c_mul(a.above, b.value), a.below, c_add(a.log, b.log)};
}

NUMBER_INLINE Fraction fraction_over(Fraction a, Logged b) {
    return (Fraction){a.above, c_mul(a.below, b.value), c_sub(a.log, b.log)};
}

NUMBER_INLINE bool is_massless(const Loop *loop, int line) { return c_is_zero(loop->mass2[line]); }

NUMBER_OPERATION Laurent laurent_times(Laurent a, cplx factor) {
    return (Laurent){c_mul(a.eps2, factor), c_mul(a.eps1, factor), c_mul(a.finite, factor)};
}

/* The heavier mass goes first, so that nothing is lost near its shell. */
NUMBER_OPERATION cplx loop_y(const Loop *loop, int i, int j) {
    const bool first = r_less(loop->mass2[j].re, loop->mass2[i].re);
    return c_add(c_sub(loop->mass2[first ? i : j], c_real(loop->invariant[i][j])), loop->mass2[first ? j : i]);
}

/* For a value in the lower half plane. */
#define logged CUTLER_PER_PRECISION(massive_logged)
Logged logged(const Loop *loop, cplx value);

/* The mass of a line, from its square. */
#define logged_root CUTLER_PER_PRECISION(massive_logged_root)
Logged logged_root(Logged square);

#define step_between CUTLER_PER_PRECISION(massive_step_between)
Step step_between(Logged low, Logged high);

#define threshold_of CUTLER_PER_PRECISION(massive_threshold_of)
Threshold threshold_of(const Loop *loop, int i, int j);

/* K(z) */
#define continued_dilog CUTLER_PER_PRECISION(massive_continued_dilog)
cplx continued_dilog(Fraction z);

/* K(high) - K(low), where the step leads from low to high. */
#define dilog_difference CUTLER_PER_PRECISION(massive_dilog_difference)
cplx dilog_difference(Fraction low, Fraction high, const Step *step);

/* A triangle or box whose lines 0 and 1 are massless, with a light-like leg between them. The last line has a mass. */
#define collinear_integral CUTLER_PER_PRECISION(massive_collinear_integral)
Laurent collinear_integral(const Loop *loop);

/* A triangle or box whose line 0 is massless and meets the massive lines 1 and 2 on their shells. */
#define soft_integral CUTLER_PER_PRECISION(massive_soft_integral)
Laurent soft_integral(const Loop *loop);

#endif
