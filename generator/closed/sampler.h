/* Asks a kernel for its targets, and takes them apart by weight. */
#ifndef CLOSED_SAMPLER_H
#define CLOSED_SAMPLER_H

#include "closed/form.h"
#include "closed/wide.h"

/* Values of the variables; unused ones are zero. */
typedef struct {
    double at[MAX_VARIABLES];
} Site;

typedef struct {
    real factors[MAX_FACTORS];
    double noise;  /* a bound on the rounding of each value */
    real values[]; /* [target][weight] */
} SiteValues;

typedef struct {
    Form *form;
    Probe *probe;
    int calls_left;
    Interner sites;
    LIST(SiteValues *) known;
} Sampler;

/* Finds the fewest weights that span the targets' dependence on couplings and propagators. */
bool sampler_find_weights(Sampler *sampler);
/* Null if the calls have run out, or the weights do not explain the targets. */
const SiteValues *sampler_values(Sampler *sampler, const Site *site);
/* The same with more sets of couplings than there are weights, which checks them. */
const SiteValues *sampler_checked_values(Sampler *sampler, const Site *site);
void sampler_free(Sampler *sampler);

static inline real value_for(const Sampler *sampler, const SiteValues *values, const Fraction *fraction) {
    return values->values[fraction->target * sampler->form->weights.count + fraction->weight];
}

/* A sequence in [-1, 1] of which every beginning is well spread. It has few digits, so sums and products are exact. */
double spread_number(int index);
/* Where each variable has one of its spread numbers, or its middle for -1; that of s is 1.
 * All sites lie in the physical region. */
Site site_at(const Ansatz *ansatz, const int index[MAX_VARIABLES]);
/* Along a line on which every factor has its own zeros, not far from [-1, 1]. */
Site site_on_line(const Ansatz *ansatz, double position);

#endif
