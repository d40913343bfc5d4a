/* Events in the corners of phase space. Each is an ordinary event, moved until one small parameter, its depth, has a
 * value drawn evenly in the logarithm. Event i depends only on the set-up and on i. */
#ifndef EVENTS_CORNER_EVENTS_H
#define EVENTS_CORNER_EVENTS_H

#include "events/resonances.h"

/* With what the depth is. */
typedef enum {
    NO_CORNER,
    CORNER_SOFT,           /* E / sqrt(s) of a massless outgoing leg */
    CORNER_COLLINEAR,      /* 1 - cos(angle) between two of them */
    CORNER_BEAM_COLLINEAR, /* 1 - cos(angle) between one and a beam */
    CORNER_THRESHOLD,      /* 1 - (sum of masses)^2 / P^2, of all outgoing legs or of a massive pair */
    CORNER_FORWARD,        /* 1 - cos(angle) between a beam and the sum of some outgoing legs */
    CORNER_LOW_PT,         /* the largest pT^2 / s */
    CORNER_BOOSTED,        /* 1 / gamma^2, along the beam or in any direction */
    CORNER_RESONANCE,      /* |P^2 / M^2 - 1| of the first resonance, on either side */
    CORNER_COUNT
} PhaseSpaceCorner;

extern const char *const CORNER_NAMES[CORNER_COUNT], *const DEPTH_MEANINGS[CORNER_COUNT];

#define SHALLOWEST 0.1

typedef struct {
    PhaseSpaceCorner corner;
    double deepest;
    Resonances resonances;
} Region;

/* Null if the process has this corner; otherwise what it would need. */
const char *corner_needs(const Rambo *rambo, const Region *region);

double event_depth(const Rambo *rambo, const Region *region, long long index);
bool region_event(const Rambo *rambo, const Region *region, long long index, double momenta[][4], Error *error);

#endif
