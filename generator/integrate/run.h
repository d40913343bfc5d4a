/* The inside of an Integration. Grids adapt first, on points that are then discarded. After that each stratum extends
 * several independently scrambled Sobol sequences, and their scatter is its error. */
#ifndef INTEGRATE_RUN_H
#define INTEGRATE_RUN_H

#include "integrate/grid.h"
#include "integrate/integrand.h"
#include "integrate/integration.h"

enum { REPLICAS = 64 };
/* The Borns' grids adapt this often alone, and the real emissions' then start from them. */
enum { BORN_ADAPTATIONS = 3 };

/* The state's structures hold only doubles, so that all of it is one array. */
typedef struct {
    double adaptations, is_adapted;
    double points, invalid, adaptation_cost;
    AmplitudeCounts counts;
} RunTotals;

typedef struct {
    double length;     /* of each replica */
    double cost, hits; /* for each point; a hit is one that passes the cuts */
    double mean[ORDER_COUNT], deviation[ORDER_COUNT], error[ORDER_COUNT]; /* in the last adaptation */
} StratumTotals;

typedef struct {
    StratumTotals *totals;
    Grid grid;
    double *sums;     /* as evaluate_events fills them, of all replicas together */
    double *replicas; /* [((1 + bin) * ORDER_COUNT + order) * REPLICAS + replica], for the central scales */
} StratumState;

/* The same stretch of several replicas, so that short ones still fill a batch. */
typedef struct {
    int stratum, replica, replica_count;
    uint32_t first, count;
} Job;

struct Integration {
    Problem problem;
    uint64_t seed;
    SobolDirections directions;
    LIST(Worker *) workers;
    LIST(Job) jobs;

    double *state;
    size_t state_count, sum_count;
    RunTotals *totals;
    double *typical_virtual;   /* for each Born term */
    double (*virtual_sums)[2]; /* likewise: the weights, and the ratios times them */
    StratumState *strata;
};

/* The variance of a stratum's estimate of a bin, or of the total for bin -1. */
double stratum_variance(const StratumState *stratum, int bin, Order order);
/* The central values and errors of the total, from the last adaptation until there is better. */
void run_total(const Integration *run, double value[ORDER_COUNT], double error[ORDER_COUNT]);
bool run_has_sums(const Integration *run);

#endif
