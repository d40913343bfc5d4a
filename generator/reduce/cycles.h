/* Sets of propagators, and the ways to walk round them. */
#ifndef REDUCE_CYCLES_H
#define REDUCE_CYCLES_H

#include "reduction/tables.h"
#include "support/bits.h"

/* Propagators round a loop, as in a Topology. Unused entries are zero. */
typedef struct {
    uint16_t corner[MAX_LINES];
    uint8_t mass[MAX_LINES];
    int line_count;
} Cycle;

/* How a cycle lies on its canonical form. */
typedef struct {
    int first_line; /* the one that becomes line 0 */
    bool reversed;
} Orientation;

/* The first of a corner's legs, if they are neighbours in the cyclic order. */
int first_leg_of(unsigned legs, int leg_count);

Cycle cycle_oriented(const Cycle *cycle, Orientation orientation);
/* More lines come first, then the smaller first corner: a cut's basis wants a massless one there. */
int compare_cycles(const Cycle *a, const Cycle *b);
/* The orientation that comes first. */
Cycle cycle_canonical(const Cycle *cycle, bool may_reverse, Orientation *best);
/* Keeps only some of the lines. `line_of` gives the original of each. */
Cycle cycle_pinched(const uint16_t *corner, const uint8_t *mass, int line_count, unsigned kept, int *line_of);

#endif
