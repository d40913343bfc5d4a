/* The cheapest way for the runtime to carry a line round a loop, and the memory that it needs. */
#ifndef PLAN_ROUTES_H
#define PLAN_ROUTES_H

#include "diagrams/loops.h"
#include "lorentz/line_graphs.h"
#include "plan/sectors.h"

/* Where a loop is cut open, and where its head meets its tail. */
typedef struct {
    Loop loop;
    int head_steps;             /* two to a corner: the propagator before it, if the line has one, and its vertex */
    int lane_subtree;           /* as in an OpenLoop */
    bool is_paired;             /* likewise */
    long long operations;       /* for one sector */
    long long effort;           /* counts idle lanes and overheads too */
    int weights, sweep, states; /* as the maxima of a ProcessTable */
    Degrees degrees;
} Route;

/* The index of the mass of the line that enters. */
int corner_mass(const Trees *trees, const Corner *corner);
/* How a second-order line's vertex there would depend on l. */
Slope corner_slope(const Trees *trees, const Corner *corner);
/* Of the line that enters a corner. */
LineForm line_form(const Trees *trees, const Loop *loop, int corner);

Route cheapest_route(const Trees *trees, const Sectors *sectors, const Loop *loop);

#endif
