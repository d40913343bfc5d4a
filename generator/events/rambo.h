/* Random 2 -> n and 1 -> n events by RAMBO (Kleiss, Stirling and Ellis). Event i depends only on the set-up and on i.
 * Massless events are flat in phase space. Massive ones are massless ones rescaled, and carry no weight. */
#ifndef EVENTS_RAMBO_H
#define EVENTS_RAMBO_H

#include "describe/description.h"

#include <stdint.h>

/* They apply to the massless outgoing legs. */
typedef struct {
    double min_et; /* as a share of the collision energy */
    double max_eta;
    double min_delta_r;
} PhaseSpaceCuts;

extern const PhaseSpaceCuts PAPER_CUTS, NO_CUTS;

typedef struct {
    int leg_count; /* 3 or more, with the incoming ones */
    double mass[MAX_LEGS];
    double energy; /* sqrt(s); the mass of a lone incoming or outgoing leg takes its place */
    PhaseSpaceCuts cuts;
    uint64_t seed;
    bool is_decay; /* only the first leg is incoming */
} Rambo;

static inline int rambo_incoming(const Rambo *rambo) { return rambo->is_decay ? 1 : 2; }

/* In the centre of mass, with positive energies and the first two legs coming in along +z and -z, or the first at rest.
 * Fails if the energy is below threshold or the cuts leave next to nothing. */
bool rambo_event(const Rambo *rambo, long long index, double momenta[][4], Error *error);
/* Only the two incoming legs, for this energy. */
void rambo_beams(const double mass[2], double energy, double momenta[][4]);

#endif
