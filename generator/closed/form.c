#include "closed/fit.h"
#include "closed/weights.h"
#include "support/bits.h"

#include <stdlib.h>
#include <string.h>

enum { FRESH_SITES = 3, FIRST_FRESH_INDEX = 200, MAX_TERMS = 6000 };

/* What all calls of the kernel may cost, in its operations; a call has this many besides. */
static const long long BUDGET = 1500000000, CALL_OVERHEAD = 20000;
/* In units of the sampler's noise. */
static const double FRESH_TOLERANCE = 1e6;

bool may_have_closed_form(const Plan *plan) {
    const CrossedProcess *crossed = plan->trees.crossed;
    /* With a pair, the unrolled Born is as fast. */
    if (crossed->born_only && crossed->leg_count != CLOSED_LEGS) return false;
    if (crossed->is_ordered || crossed->is_loop_induced || crossed->is_sampled || crossed->leading_colour ||
        crossed->is_polarised || crossed->has_any_gauge || !crossed->parton_count)
        return false;
    Ansatz ansatz;
    const bool is_found = ansatz_find(plan, &ansatz);
    ansatz_free(&ansatz);
    return is_found;
}

static bool find_denominators(Sampler *sampler) {
    Form *form = sampler->form;
    SampledLine *line = allocate(1, sizeof *line);
    line->sampler = sampler;
    bool done = true;
    for (int i = 0; done && i < target_count(&form->ansatz) * form->weights.count; i++) {
        Fraction fraction = {.target = i / form->weights.count, .weight = i % form->weights.count};
        done = fit_denominator(line, &fraction) && (fraction.degree < 0 || fit_variables(sampler, &fraction));
        if (done && fraction.degree >= 0) PUSH(form->fractions, fraction);
    }
    free(line);
    return done;
}

/* So that a form that would be too large is given up before it is sampled. */
static bool is_affordable(const Sampler *sampler) {
    const Form *form = sampler->form;
    for (const Fraction *own = form->fractions.items; own < form->fractions.items + form->fractions.count; own++) {
        long long sites = 1;
        for (int i = 1; i <= bit_count(own->variables); i++) sites = sites * (own->degree + i) / i;
        if (sites * form->weights.count > sampler->prober.calls_left) return false;
    }
    return true;
}

static bool find_numerators(Sampler *sampler) {
    int terms = 0;
    for (int i = 0; i < sampler->form->fractions.count; i++) {
        Fraction *fraction = &sampler->form->fractions.items[i];
        if (!fit_numerator(sampler, fraction) || (terms += fraction->terms.count) > MAX_TERMS) return false;
    }
    return true;
}

static real fraction_value(const Ansatz *ansatz, const Fraction *fraction, const real *factors) {
    real sum = r_zero();
    for (const NumeratorTerm *term = fraction->terms.items; term < fraction->terms.items + fraction->terms.count;
         term++) {
        int8_t powers[MAX_FACTORS] = {0};
        memcpy(powers, term->power, (size_t)variable_count(ansatz));
        sum = r_fma(r_ratio(term->coefficient.numerator, term->coefficient.denominator),
                    factors_to_powers(ansatz, factors, powers, 1), sum);
    }
    return r_mul(sum, factors_to_powers(ansatz, factors, fraction->power, 1));
}

/* The targets that were taken to vanish are checked too. */
static bool holds_at(Sampler *sampler, const Site *site) {
    const Form *form = sampler->form;
    const SiteValues *values = sampler_checked_values(sampler, site);
    const Fraction *next = form->fractions.items, *end = next + form->fractions.count;
    for (int i = 0; values && i < target_count(&form->ansatz) * form->weights.count; i++) {
        const bool is_listed = next < end && next->target * form->weights.count + next->weight == i;
        const real value = is_listed ? fraction_value(&form->ansatz, next++, values->factors) : r_zero();
        if (!(modulus(r_sub(value, values->values[i])) <= FRESH_TOLERANCE * values->noise)) return false;
    }
    return values != NULL;
}

static bool holds_on_fresh_sites(Sampler *sampler) {
    for (int i = 0; i < FRESH_SITES; i++) {
        int index[MAX_VARIABLES];
        for (int k = 0; k < MAX_VARIABLES; k++) index[k] = FIRST_FRESH_INDEX + i * MAX_VARIABLES + k;
        const Site site = site_at(&sampler->form->ansatz, index);
        if (!holds_at(sampler, &site)) return false;
    }
    return true;
}

bool form_derive(const Plan *plan, Probe *probe, Form *form) {
    *form = (Form){0};
    Sampler sampler = {form, .prober = {probe, .calls_left = (int)(BUDGET / (plan->operations + CALL_OVERHEAD))}};
    const bool done = ansatz_find(plan, &form->ansatz) && products_find(plan, &form->ansatz, &form->products) &&
                      find_weights(&sampler.prober, form) && find_denominators(&sampler) && form->fractions.count &&
                      is_affordable(&sampler) && find_numerators(&sampler) && holds_on_fresh_sites(&sampler);
    sampler_free(&sampler);
    return done;
}

void form_free(Form *form) {
    ansatz_free(&form->ansatz);
    products_free(&form->products);
    for (int i = 0; i < form->weights.count; i++) free(form->weights.items[i].items);
    for (int i = 0; i < form->fractions.count; i++) free(form->fractions.items[i].terms.items);
    free(form->weights.items);
    free(form->fractions.items);
}
