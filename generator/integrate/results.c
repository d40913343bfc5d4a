#include "integrate/run.h"

#include <stdlib.h>

double stratum_variance(const StratumState *stratum, int bin, Order order) {
    const double *replicas = stratum->replicas + ((1 + bin) * ORDER_COUNT + (int)order) * REPLICAS;
    double mean = 0, squares = 0;
    for (int i = 0; i < REPLICAS; i++) mean += replicas[i] / REPLICAS;
    for (int i = 0; i < REPLICAS; i++) squares += square(replicas[i] - mean);
    return squares / (REPLICAS * (REPLICAS - 1) * square(stratum->totals->length));
}

bool run_has_sums(const Integration *run) {
    for (int i = 0; i < run->problem.strata.count; i++)
        if (run->strata[i].totals->length == 0) return false;
    return true;
}

static double value_of(const Integration *run, int bin, int variation, Order order) {
    const int place = 2 * ((1 + bin) * variation_count(&run->problem.beams) + variation);
    double value = 0;
    for (int i = 0; i < run->problem.strata.count; i++) {
        const StratumState *stratum = &run->strata[i];
        value += (stratum->sums[place] + (order == NLO ? stratum->sums[place + 1] : 0)) /
                 (stratum->totals->length * REPLICAS);
    }
    return value;
}

static double error_of(const Integration *run, int bin, Order order) {
    double variance = 0;
    for (int i = 0; i < run->problem.strata.count; i++) variance += stratum_variance(&run->strata[i], bin, order);
    return sqrt(variance);
}

void run_total(const Integration *run, double value[ORDER_COUNT], double error[ORDER_COUNT]) {
    const bool has_sums = run_has_sums(run);
    for (Order order = LO; order < ORDER_COUNT; order++) {
        value[order] = has_sums ? value_of(run, -1, 0, order) : 0;
        /* A constant integrand has no scatter, but its sum is still rounded. */
        error[order] = has_sums ? fmax(error_of(run, -1, order), 1e-12 * fabs(value[order])) : 0;
        for (int i = 0; !has_sums && i < run->problem.strata.count; i++) {
            value[order] += run->strata[i].totals->mean[order];
            error[order] = hypot(error[order], run->strata[i].totals->error[order]);
        }
    }
}

/* Leaves the members' values in `members`. */
static Estimate estimate_of(const Integration *run, int bin, double *const members[ORDER_COUNT]) {
    const Beams *beams = &run->problem.beams;
    Estimate estimate = {0};
    for (Order order = LO; order < ORDER_COUNT; order++) {
        estimate.error[order] = error_of(run, bin, order);
        for (int v = 0; v < SCALE_COUNT; v++) estimate.value[order][v] = value_of(run, bin, v, order);
        for (int m = 0; m < beams->members.count; m++) members[order][m] = value_of(run, bin, SCALE_COUNT + m, order);
        if (beams->members.count)
            pdf_uncertainty(beams->pdf, members[order], &estimate.pdf_down[order], &estimate.pdf_up[order]);
    }
    return estimate;
}

Results integration_results(const Integration *run) {
    const Problem *problem = &run->problem;
    const RunTotals *totals = run->totals;
    Results results = {.has_nlo = !problem->cross_section->is_lo_only,
                       .is_decay = problem->collision.incoming_count == 1,
                       .is_adapting = !run_has_sums(run),
                       .bin_count = problem->bin_count,
                       .bins = allocate((size_t)problem->bin_count + 1, sizeof(Estimate)),
                       .member_count = problem->beams.members.count,
                       .points = (long long)totals->points,
                       .amplitudes = (long long)totals->counts.evaluated,
                       .rescued = (long long)totals->counts.rescued,
                       .unstable = (long long)totals->counts.unstable,
                       .invalid = (long long)totals->invalid};
    for (int order = 0; order < ORDER_COUNT; order++)
        results.members[order] = allocate((size_t)results.member_count + 1, sizeof(double));
    for (int bin = 0; !results.is_adapting && bin < results.bin_count; bin++)
        results.bins[bin] = estimate_of(run, bin, results.members);
    if (!results.is_adapting) results.total = estimate_of(run, -1, results.members);
    double value[ORDER_COUNT];
    run_total(run, value, results.total.error);
    for (int order = 0; order < ORDER_COUNT; order++) results.total.value[order][0] = value[order];
    return results;
}

void results_free(Results *results) {
    free(results->bins);
    for (int order = 0; order < ORDER_COUNT; order++) free(results->members[order]);
    *results = (Results){0};
}

void scale_envelope(const Estimate *estimate, Order order, double *low, double *high) {
    *low = *high = estimate->value[order][0];
    for (int v = 1; v < SCALE_COUNT; v++) {
        *low = fmin(*low, estimate->value[order][v]);
        *high = fmax(*high, estimate->value[order][v]);
    }
}
