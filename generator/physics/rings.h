/* Every loop of a channel: a ring of lines, with trees hanging from its vertices. */
#ifndef PHYSICS_RINGS_H
#define PHYSICS_RINGS_H

#include "physics/currents.h"

typedef enum {
    RING_OF_GLUONS,
    RING_OF_QUARKS, /* closed, with vector couplings only */
    RING_OF_SCALARS,
    RING_AXIAL,  /* a closed quark line with the axial coupling */
    RING_MIXED,  /* gluon lines and parts of external quark lines */
    RING_SHRUNK, /* a mixed one at a point: a mass counterterm, or the rational term of a vertex */
} RingKind;

typedef struct {
    const LoopVertex *vertex;
    int flavour;         /* of the line that enters */
    int field, seagulls; /* currents, or NO_CURRENT */
    unsigned legs;
} Station;

typedef struct {
    RingKind kind;
    int count;
    Station stations[MAX_LINES];
    int boson_leaf; /* by which a boson is on a closed quark line itself, or NOT_A_LEAF */
} Ring;

typedef LIST(Ring) Rings;

/* Of a ring and its mirror image, only one is listed. */
void rings_find(const Trees *trees, Rings *rings);
Ring ring_rotated(const Ring *ring, int first);

#endif
