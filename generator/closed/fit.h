/* Finds one fraction from the sampler's values: first its denominator, then its numerator. */
#ifndef CLOSED_FIT_H
#define CLOSED_FIT_H

#include "closed/sampler.h"

enum { MAX_LINE_SITES = 96 };

/* The values along one line, and the weights of divided differences over its first sites. */
typedef struct {
    Sampler *sampler;
    int count;
    const SiteValues *values[MAX_LINE_SITES];
    real weights[MAX_LINE_SITES][MAX_LINE_SITES]; /* [order][site] */
} SampledLine;

/* Sets the powers of the factors and the numerator's degree, which is -1 if the fraction vanishes. */
bool fit_denominator(SampledLine *line, Fraction *fraction);
/* Sets which variables its numerator has. */
bool fit_variables(Sampler *sampler, Fraction *fraction);
/* Sets the terms. */
bool fit_numerator(Sampler *sampler, Fraction *fraction);
/* The product of the factors, each to `sign` times its power. */
real factors_to_powers(const Ansatz *ansatz, const real *factors, const int8_t *powers, int sign);

#endif
