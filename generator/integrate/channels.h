/* Phase-space channels: the Born's diagrams with three-point vertices, reduced to their propagators. */
#ifndef INTEGRATE_CHANNELS_H
#define INTEGRATE_CHANNELS_H

#include "integrate/collision.h"

typedef struct {
    /* The legs on the side away from the last incoming one. With the first incoming leg among them, it is spacelike. */
    unsigned legs;
    int pdg; /* positive; 0 for all massless particles */
} Propagator;

/* Propagators by rising `legs`; the unused ones are zero. */
typedef struct {
    Propagator propagators[MAX_LEGS - 3];
    int count;
} Diagram;

typedef LIST(Diagram) Diagrams;

/* Appends the distinct diagrams of a subprocess at its order; at least one. */
void list_diagrams(const Subprocess *subprocess, bool is_loop_induced, Diagrams *diagrams);
/* One that suits any legs, if none of them well. */
Diagram plain_diagram(int leg_count, int incoming_count);

#endif
