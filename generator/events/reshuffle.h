/* Moves an event from one set of masses to another, as generators do for their showers. */
#ifndef EVENTS_RESHUFFLE_H
#define EVENTS_RESHUFFLE_H

#include "events/points.h"

/* In the centre of mass, scales the incoming three-momenta by one factor and the outgoing ones by another; the total
 * momentum and all directions there stay. The momenta must be conserved and fit point->mass to about 1e-6 of the
 * largest energy, and the new masses must fit the energy; otherwise this is false, and changes nothing. */
bool reshuffle_masses(Point *point, const double *new_mass);

#endif
