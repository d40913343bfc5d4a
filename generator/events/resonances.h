/* Events in which sets of outgoing legs have chosen masses. */
#ifndef EVENTS_RESONANCES_H
#define EVENTS_RESONANCES_H

#include "events/rambo.h"

typedef struct {
    unsigned legs; /* bit i stands for leg i+1 */
    double mass, width;
} Resonance;

/* Any two sets are disjoint, or one holds the other. A set of all outgoing legs fixes the collision energy. */
typedef struct {
    int count;
    Resonance items[MAX_LEGS];
} Resonances;

/* Reads "3+5=173" or "3+5=173,1.5". */
bool resonances_add(Resonances *resonances, const char *text, Error *error);

/* As rambo_event, with each mass drawn from its Breit-Wigner distribution. A resonance decays isotropically, and the
 * cuts leave its legs alone. */
bool resonant_event(const Rambo *rambo, const Resonances *resonances, long long index, double momenta[][4],
                    Error *error);

#endif
