/* Shares each round's points among the strata by variance over cost. */
#include "integrate/run.h"

#include <stdlib.h>

enum {
    LEAST_ADAPTATIONS = BORN_ADAPTATIONS + 3,
    MOST_ADAPTATIONS = 20,
    JOB_POINTS = 512,
    LEAST_HITS = 200,
    LEAST_LOOPS = 64,
    LEAST_LENGTH = 2,
    MOST_OUTPUT = 1 << 24, /* doubles in a round */
};

static const double MOST_LENGTH = 0x1p31;
/* Adaptation goes on until it has cost this share of what the rest would with independent points. */
static const double ADAPTATION_SHARE = 0.06;
/* Sobol's points lower the variance, but the scatter of a few of them is not believed below this share of it. */
static const double LEAST_VARIANCE_SHARE = 0.02;
/* How much the variance of a histogram's bins counts, beside that of the total. */
static const double HISTOGRAM_SHARE = 0.1;
/* Bins gain less from Sobol's points than a smooth total does. So with histograms a run has as many points as
 * independent ones of this relative deviation would need, up to a limit. */
static const double HISTOGRAM_DEVIATION = 2, HISTOGRAM_POINTS = 1e6;
/* In microseconds, or as a share of the cost so far: checkpoints and progress come this often. */
static const double ROUND_COST = 4e6, ROUND_SHARE = 0.1, MOST_ADAPTATION_COST = 3e7;

/* The relative deviation of one point, in the orders that have a weight. */
static double deviation_of(const Problem *problem, const StratumState *state, const double weight[ORDER_COUNT]) {
    const double points = state->totals->length * REPLICAS;
    double sum = 0;
    for (Order order = LO; order < ORDER_COUNT; order++) {
        const double independent = square(state->totals->deviation[order]);
        double variance = points > 0 ? stratum_variance(state, -1, order) : 0;
        for (int bin = 0; points > 0 && bin < problem->bin_count; bin++)
            variance +=
                HISTOGRAM_SHARE * stratum_variance(state, bin, order) / problem->cross_section->histograms.count;
        sum += weight[order] * (points > 0 ? fmax(variance * points, LEAST_VARIANCE_SHARE * independent) : independent);
    }
    return sqrt(sum);
}

/* What the strata's deviations are measured in: the orders that still miss the precision count fully. */
typedef struct {
    double weight[ORDER_COUNT];
    double shortfall; /* the larger variance, over what is wanted */
    double effort;    /* the sum of deviation times the root of the cost */
    double spent;     /* since the grids were fixed */
} Standing;

static Standing standing_of(const Integration *run, double precision) {
    Standing standing = {0};
    double value[ORDER_COUNT], error[ORDER_COUNT], ratio[ORDER_COUNT];
    run_total(run, value, error);
    for (int order = 0; order < ORDER_COUNT; order++) {
        ratio[order] = error[order] > 0 ? square(error[order] / (precision * value[order])) : 0;
        standing.shortfall = fmax(standing.shortfall, ratio[order]);
    }
    for (int order = 0; order < ORDER_COUNT; order++)
        if (value[order] != 0 && (ratio[order] >= 1 || standing.shortfall < 1))
            standing.weight[order] = 1 / square(value[order]);
    double points = 0;
    for (int i = 0; i < run->problem.strata.count; i++) {
        const StratumTotals *totals = run->strata[i].totals;
        points += totals->length * REPLICAS;
        standing.effort += deviation_of(&run->problem, &run->strata[i], standing.weight) * sqrt(totals->cost);
        standing.spent += totals->length * REPLICAS * totals->cost;
    }
    if (run->problem.bin_count > 0 && points > 0)
        standing.shortfall =
            fmax(standing.shortfall, fmin(HISTOGRAM_POINTS, square(HISTOGRAM_DEVIATION / precision)) / points);
    return standing;
}

static void plan_adaptation(Integration *run, const Standing *standing) {
    const RunTotals *totals = run->totals;
    const double budget = fmin(0.4 * totals->adaptation_cost, MOST_ADAPTATION_COST);
    const double least_hit_share = standing->effort > 0 ? 1e-2 : 5e-4;
    for (int i = 0; i < run->problem.strata.count; i++) {
        const StratumTotals *stratum = run->strata[i].totals;
        const Contribution contribution = run->problem.strata.items[i].contribution;
        if (contribution != BORN_PART && totals->adaptations < BORN_ADAPTATIONS) continue;
        if (contribution == VIRTUAL_PART) {
            PUSH(run->jobs, (Job){i, 0, 1, 0, LEAST_LOOPS});
            continue;
        }
        /* Points that miss the cuts are cheap, so a stratum draws more of them until some hit. */
        double points = stratum->cost == 0
                            ? 2 * JOB_POINTS
                            : LEAST_HITS * (contribution == BORN_PART ? 4 : 1) / fmax(stratum->hits, least_hit_share);
        if (standing->effort > 0 && stratum->cost > 0)
            points = fmax(points, budget * deviation_of(&run->problem, &run->strata[i], standing->weight) /
                                      (sqrt(stratum->cost) * standing->effort));
        for (uint32_t first = 0; first < fmin(points, MOST_LENGTH); first += JOB_POINTS)
            PUSH(run->jobs, (Job){i, 0, 1, first, JOB_POINTS});
    }
}

/* Sobol's points are most even in whole blocks of a large power of two. */
static double rounded_length(double length) {
    if (length <= LEAST_LENGTH) return LEAST_LENGTH;
    const double block = exp2(floor(log2(length)) - 1);
    return fmin(MOST_LENGTH, block * round(length / block));
}

static double wanted_length(const StratumTotals *totals, double level, double merit) {
    /* No stratum leaps on the word of few points. */
    const double length = totals->length > 0 ? fmin(level * merit, 8 * totals->length) : level * merit;
    return fmax(totals->length, rounded_length(length));
}

static void plan_extension(Integration *run, const Standing *standing, double budget) {
    const int count = run->problem.strata.count;
    double *merit = allocate((size_t)count, sizeof *merit), level = budget / 2, most = 0;
    for (int i = 0; i < count; i++) {
        const double cost = run->strata[i].totals->cost;
        const double share = standing->effort > 0 ? deviation_of(&run->problem, &run->strata[i], standing->weight) *
                                                        sqrt(cost) / standing->effort
                                                  : 0;
        /* Each grows with the rest, even if it seems to need nothing. */
        merit[i] = (share + 0.03 / count) / (cost * REPLICAS);
    }
    for (int step = 0; step < 400 && most < budget; step++) {
        level *= 1.05;
        most = 0;
        for (int i = 0; i < count; i++) {
            const StratumTotals *totals = run->strata[i].totals;
            most += (wanted_length(totals, level, merit[i]) - totals->length) * totals->cost * REPLICAS;
        }
    }
    size_t output = 0;
    for (int i = 0; i < count && output < MOST_OUTPUT; i++) {
        const StratumTotals *totals = run->strata[i].totals;
        const double extra = wanted_length(totals, level, merit[i]) - totals->length;
        if (extra == 0) continue;
        int together = 1;
        while (together < REPLICAS && together * extra < JOB_POINTS) together *= 2;
        for (int replica = 0; replica < REPLICAS; replica += together)
            PUSH(run->jobs, (Job){i, replica, together, (uint32_t)totals->length, (uint32_t)extra});
        output += REPLICAS * run->sum_count;
    }
    free(merit);
}

int integration_plan(Integration *run, double precision) {
    RunTotals *totals = run->totals;
    const Standing standing = standing_of(run, precision);
    run->jobs.count = 0;
    if (totals->adaptations >= MOST_ADAPTATIONS ||
        (totals->adaptations >= LEAST_ADAPTATIONS &&
         totals->adaptation_cost >= ADAPTATION_SHARE * square(standing.effort / precision)))
        totals->is_adapted = 1;
    if (totals->is_adapted == 0) {
        plan_adaptation(run, &standing);
    } else if (!run_has_sums(run) || standing.spent < totals->adaptation_cost) {
        plan_extension(run, &standing, fmin(ROUND_COST, totals->adaptation_cost));
    } else if (standing.shortfall > 1) {
        const double wanted = standing.spent * fmax(0.15, fmin(1, 0.8 * (standing.shortfall - 1)));
        plan_extension(run, &standing, fmin(wanted, fmax(ROUND_COST, ROUND_SHARE * standing.spent)));
    }
    return run->jobs.count;
}

double integration_progress(const Integration *run, double precision) {
    const Standing standing = standing_of(run, precision);
    const double adaptation = run->totals->adaptation_cost, done = adaptation + standing.spent;
    const double rest = run_has_sums(run) ? standing.spent * standing.shortfall : square(standing.effort / precision);
    return done > 0 ? fmin(1, done / (adaptation + fmax(rest, adaptation))) : 0;
}
