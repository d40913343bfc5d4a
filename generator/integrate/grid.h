/* Importance sampling as in VEGAS: bins of equal probability along each axis, and a choice among terms. */
#ifndef INTEGRATE_GRID_H
#define INTEGRATE_GRID_H

#include <stddef.h>

enum { GRID_BINS = 32 };

/* The numbers belong to the caller: each axis's edges, and then the terms' cumulative probabilities. */
typedef struct {
    int axes, terms;
    double *numbers;
} Grid;

typedef struct {
    int term;
    double weight;
} GridChoice;

/* How many numbers a grid has; its statistics have as many. */
size_t grid_size(const Grid *grid);
void grid_flatten(const Grid *grid);

/* Gives the last `axes` axes the shape of those of another grid, with some room left for what that has squeezed out. */
void grid_inherit(const Grid *grid, const Grid *from, int axes);

/* u[0] picks the term, and u[1 + axis] gives x[axis]. */
GridChoice grid_map(const Grid *grid, const double *u, double *x);
/* `weight` is the integrand at the point that u maps to, times the choice's weight. Returns what it adds. */
double grid_record(const Grid *grid, const double *u, int term, double weight, double *statistics);
/* `samples` is the effective number of points behind the statistics; the fewer, the more they are smoothed. */
void grid_refine(const Grid *grid, const double *statistics, double samples);

#endif
