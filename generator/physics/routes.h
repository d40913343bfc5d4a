/* The cheapest way for the runtime to carry a line round a ring, and the memory that it needs. */
#ifndef PHYSICS_ROUTES_H
#define PHYSICS_ROUTES_H

#include "physics/line_graphs.h"
#include "physics/rings.h"
#include "physics/sectors.h"

/* Where a ring is cut open, and where its head meets its tail. */
typedef struct {
    Ring ring;
    int head_steps;             /* two to a station: the propagator before it, if the line has one, and its vertex */
    int lane_blob;              /* as in a Chain */
    bool is_paired;             /* likewise */
    long long operations;       /* for one sector */
    long long effort;           /* counts idle lanes and overheads too */
    int weights, sweep, states; /* as the maxima of a ProcessTable */
    Degrees degrees;
} Route;

/* The index of the mass of the line that enters. */
int station_mass(const Trees *trees, const Station *station);
/* How a second-order line's vertex there would depend on l. */
Slope station_slope(const Trees *trees, const Station *station);
/* Of the line that enters a station. */
LineForm line_form(const Trees *trees, const Ring *ring, int station);

Route cheapest_route(const Trees *trees, const Sectors *sectors, const Ring *ring);

#endif
