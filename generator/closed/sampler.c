#include "closed/sampler.h"

#include <stdlib.h>

/* Of the largest value at a site. Ten digits are left for the reduction's own cancellations. */
static const double ROUNDING = 1e-52;

static const SiteValues *values_at(Sampler *sampler, const Site *site, int spare_draws) {
    const int number = intern(&sampler->sites, site, sizeof *site);
    if (number < sampler->known.count) return sampler->known.items[number];
    const Ansatz *ansatz = &sampler->form->ansatz;
    const int count = target_count(ansatz) * sampler->form->weights.count;
    SiteValues *found = allocate(1, sizeof *found + (size_t)count * sizeof(real));
    Sized invariants[INVARIANT_COUNT];
    invariants_at(ansatz, site, invariants);
    for (int i = 0; i < ansatz->factor_count; i++)
        found->factors[i] = factor_value(ansatz->factors[i], invariants, ansatz->leg_mass).value;
    const bool done = take_apart(&sampler->prober, sampler->form, site, spare_draws, found->values);
    for (int i = 0; i < count; i++) found->noise = fmax(found->noise, ROUNDING * modulus(found->values[i]));
    if (!done) free(found), found = NULL;
    PUSH(sampler->known, found);
    return found;
}

const SiteValues *sampler_values(Sampler *sampler, const Site *site) { return values_at(sampler, site, 0); }

const SiteValues *sampler_checked_values(Sampler *sampler, const Site *site) {
    return values_at(sampler, site, SPARE_DRAWS);
}

void sampler_free(Sampler *sampler) {
    for (int i = 0; i < sampler->known.count; i++) free(sampler->known.items[i]);
    free(sampler->known.items);
    interner_free(&sampler->sites);
}
