/* A kernel's targets at each site, by weight; no site is sampled twice. */
#ifndef CLOSED_SAMPLER_H
#define CLOSED_SAMPLER_H

#include "closed/draws.h"

typedef struct {
    real factors[MAX_FACTORS];
    double noise;  /* a bound on the rounding of each value */
    real values[]; /* [target][weight] */
} SiteValues;

typedef struct {
    Form *form;
    Prober prober;
    Interner sites;
    LIST(SiteValues *) known;
} Sampler;

/* Null if the calls have run out, or the weights do not explain the targets. */
const SiteValues *sampler_values(Sampler *sampler, const Site *site);
/* The same with spare draws. */
const SiteValues *sampler_checked_values(Sampler *sampler, const Site *site);
void sampler_free(Sampler *sampler);

static inline real value_for(const Sampler *sampler, const SiteValues *values, const Fraction *fraction) {
    return values->values[fraction->target * sampler->form->weights.count + fraction->weight];
}

#endif
