/* Lists the cuts of a set of loops, and what each must subtract. */
#ifndef PHYSICS_CUTS_H
#define PHYSICS_CUTS_H

#include "physics/sampling.h"
#include "support/intern.h"

#include <stdbool.h>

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

typedef enum {
    CUTS_OF_NUMERATORS, /* in D dimensions; a cut and its mirror image are one */
    CUTS_ORDERED_D,     /* of one ordering, whose residues come from trees */
    CUTS_ORDERED_4D,
} CutMethod;

enum { OFF_SHELL = 255 };

typedef struct {
    /* Set these three, and zero the rest. */
    CutMethod method;
    int leg_count;
    uint8_t leg_mass[16]; /* the index of each leg's mass, or OFF_SHELL */

    Interner cycles;
    LIST(int) ranks; /* of each cycle's numerator, or -1 */

    /* Filled by cuts_finish. */
    LIST(Topology) topologies;
    LIST(uint32_t) terms;
    LIST(UncutLine) uncut;
    LIST(Integral) integrals;
    int *numerator_of; /* by cycle */
    int first_cut, numerator_size, mass_count, max_rank;
    long long operations; /* an estimate, for one point */
} CutList;

int monomial_count(int rank);
int bit_count(unsigned bits);

bool cycle_is_scaleless(const CutList *cuts, const Cycle *cycle);
/* Notes a numerator of this rank on a cycle that has a scale, and returns the cycle's number. */
int cuts_add_numerator(CutList *cuts, const Cycle *cycle, int rank, Orientation *orientation);
/* Notes every cut of the ordering 1 ... n. */
void cuts_add_ordering(CutList *cuts);
void cuts_finish(CutList *cuts);
void cuts_free(CutList *cuts);

/* The index of a set of legs among the runtime's momenta. */
int cuts_momentum_index(const CutList *cuts, unsigned legs);
/* The first of a corner's legs, if they are neighbours in the cyclic order. */
int first_leg_of(unsigned legs, int leg_count);
/* "box_1_2_3_456" */
void topology_name(const CutList *cuts, const Topology *topology, char name[96]);

#endif
