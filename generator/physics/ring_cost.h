/* The work and the memory that runtime/process/loops.c needs to carry a line round a ring. */
#ifndef PHYSICS_RING_COST_H
#define PHYSICS_RING_COST_H

#include "physics/line_graphs.h"
#include "physics/rings.h"
#include "physics/sectors.h"

typedef struct {
    long long operations;
    int weights, sweep, states; /* as the maxima of a ProcessTable */
    Degrees degrees;
} RingCost;

/* The index of the mass of the line that enters. */
int station_mass(const Trees *trees, const Station *station);
/* How a second-order line's vertex there would depend on l. */
Slope station_slope(const Trees *trees, const Station *station);
/* Of the line that enters a station. */
LineForm line_form(const Trees *trees, const Ring *ring, int station);

RingCost ring_cost(const Trees *trees, const Sectors *sectors, const Ring *ring);
/* The ring, starting where it is cheapest to cut it open. */
Ring cheapest_rotation(const Trees *trees, const Sectors *sectors, const Ring *ring);

#endif
