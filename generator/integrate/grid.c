#include "integrate/grid.h"

#include <math.h>
#include <string.h>

enum { EDGES = GRID_BINS + 1 };

/* Squares would give the least variance, but they chase single large weights. */
static const double WEIGHT_POWER = 1.5;
/* What stays spread evenly, so that nothing is starved for having been unlucky. */
static const double EVEN_SHARE = 0.04;
/* Of an inherited axis. */
static const double FLAT_SHARE = 0.2;

size_t grid_size(const Grid *grid) { return (size_t)grid->axes * EDGES + (size_t)grid->terms + 1; }

void grid_flatten(const Grid *grid) {
    for (int i = 0; i < grid->axes * EDGES; i++) grid->numbers[i] = (double)(i % EDGES) / GRID_BINS;
    for (int i = 0; i <= grid->terms; i++) grid->numbers[grid->axes * EDGES + i] = (double)i / grid->terms;
}

GridChoice grid_map(const Grid *grid, const double *u, double *x) {
    const double *cumulative = grid->numbers + grid->axes * EDGES;
    int term = 0;
    while (term + 1 < grid->terms && u[0] >= cumulative[term + 1]) term++;
    double weight = 1 / (cumulative[term + 1] - cumulative[term]);
    for (int axis = 0; axis < grid->axes; axis++) {
        const double place = u[1 + axis] * GRID_BINS;
        const int bin = (int)place;
        const double *edge = grid->numbers + axis * EDGES + bin, width = edge[1] - edge[0];
        x[axis] = edge[0] + width * (place - bin);
        weight *= width * GRID_BINS;
    }
    return (GridChoice){term, weight};
}

double grid_record(const Grid *grid, const double *u, int term, double weight, double *statistics) {
    const double size = fabs(weight) * sqrt(fabs(weight));
    for (int axis = 0; axis < grid->axes; axis++) statistics[axis * EDGES + (int)(u[1 + axis] * GRID_BINS)] += size;
    statistics[grid->axes * EDGES + term] += size;
    return size;
}

static void smooth(double importance[GRID_BINS]) {
    double before = importance[0];
    for (int i = 0; i < GRID_BINS; i++) {
        const double here = importance[i];
        importance[i] = (before + 2 * here + importance[i + 1 < GRID_BINS ? i + 1 : i]) / 4;
        before = here;
    }
}

/* `importance` has the mean 1. */
static void move_edges(double edges[EDGES], const double importance[GRID_BINS]) {
    double old[EDGES], passed = 0;
    memcpy(old, edges, sizeof old);
    for (int edge = 1, bin = 0; edge < GRID_BINS; edge++) {
        while (bin + 1 < GRID_BINS && passed + importance[bin] < edge) passed += importance[bin++];
        edges[edge] = old[bin] + (old[bin + 1] - old[bin]) * (edge - passed) / importance[bin];
    }
}

void grid_inherit(const Grid *grid, const Grid *from, int axes) {
    for (int k = 1; k <= axes; k++) {
        double *edges = grid->numbers + (grid->axes - k) * EDGES, importance[GRID_BINS];
        memcpy(edges, from->numbers + (from->axes - k) * EDGES, EDGES * sizeof *edges);
        for (int i = 0; i < GRID_BINS; i++)
            importance[i] = 1 - FLAT_SHARE + FLAT_SHARE * GRID_BINS * (edges[i + 1] - edges[i]);
        move_edges(edges, importance);
    }
}

static void normalise(double importance[GRID_BINS]) {
    double total = 0;
    for (int i = 0; i < GRID_BINS; i++) total += importance[i];
    for (int i = 0; i < GRID_BINS; i++) importance[i] *= GRID_BINS / total;
}

/* Noise on a dozen axes would multiply up, so an axis moves only as far as its unevenness exceeds the noise. */
static void refine_axis(double edges[EDGES], const double *statistics, double samples) {
    const int smoothings = (int)fmin(24, 1 + 1500 / samples);
    double importance[GRID_BINS], unevenness = 0;
    memcpy(importance, statistics, sizeof importance);
    for (int i = 0; i < smoothings; i++) smooth(importance);
    normalise(importance);
    for (int i = 0; i < GRID_BINS; i++) unevenness += (importance[i] - 1) * (importance[i] - 1) / GRID_BINS;
    const double noise = (GRID_BINS / sqrt(2 * M_PI * smoothings) - 1) / samples;
    const double trust = 1 - noise / fmax(unevenness, 1.15 * noise);
    for (int i = 0; i < GRID_BINS; i++) importance[i] = pow(1 - trust + trust * importance[i], 1 / WEIGHT_POWER);
    normalise(importance);
    for (int i = 0; i < GRID_BINS; i++) importance[i] = (1 - EVEN_SHARE) * importance[i] + EVEN_SHARE;
    move_edges(edges, importance);
}

static void refine_terms(double *cumulative, int count, const double *statistics, double trust) {
    double total = 0, before = 0;
    for (int i = 0; i < count; i++)
        total += pow(statistics[i] * pow(cumulative[i + 1] - cumulative[i], WEIGHT_POWER - 1), 1 / WEIGHT_POWER);
    for (int i = 0; i < count; i++) {
        const double old = cumulative[i + 1] - before;
        const double best = pow(statistics[i] * pow(old, WEIGHT_POWER - 1), 1 / WEIGHT_POWER) / total;
        before = cumulative[i + 1];
        cumulative[i + 1] = cumulative[i] + (1 - trust) * old + trust * ((1 - EVEN_SHARE) * best + EVEN_SHARE / count);
    }
    cumulative[count] = 1;
}

void grid_refine(const Grid *grid, const double *statistics, double samples) {
    if (!(samples >= 1)) return;
    for (int axis = 0; axis < grid->axes; axis++)
        refine_axis(grid->numbers + axis * EDGES, statistics + axis * EDGES, samples);
    refine_terms(grid->numbers + grid->axes * EDGES, grid->terms, statistics + grid->axes * EDGES,
                 samples / (samples + 5.0 * grid->terms));
}
