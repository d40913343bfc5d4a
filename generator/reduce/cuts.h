/* Lists the cuts of a set of loops, and what each must subtract. */
#ifndef REDUCE_CUTS_H
#define REDUCE_CUTS_H

#include "reduce/cycles.h"
#include "reduce/sampling.h"
#include "support/intern.h"

#include <stdbool.h>

typedef enum {
    CUTS_OF_NUMERATORS, /* in D dimensions; a cut and its mirror image are one */
    CUTS_ORDERED_D,     /* of one ordering, whose residues come from trees */
    CUTS_ORDERED_4D,
} CutMethod;

enum { OFF_SHELL = 255 };

typedef struct {
    bool exists;
    Degrees degrees;
} Numerator;

typedef struct {
    /* Set these four, and zero the rest. */
    CutMethod method;
    int leg_count;
    uint8_t leg_mass[16]; /* the index of each leg's mass, or OFF_SHELL */
    bool has_real_numerators;

    Interner cycles;
    LIST(Numerator) numerators; /* of each cycle */

    /* Filled by cuts_finish. */
    LIST(Topology) topologies;
    LIST(Term) terms;
    LIST(UncutLine) uncut;
    LIST(Integral) integrals;
    int *numerator_of; /* by cycle */
    int first_cut, numerator_size, mass_count, max_monomials, place_count;
    uint32_t masses;      /* a bit for each index that a line has */
    long long operations; /* an estimate, for one point */
} CutList;

/* The index of the mass that a set of legs is always on the shell of, or OFF_SHELL. */
int cuts_shell_of(const CutList *cuts, unsigned legs);
bool cycle_is_scaleless(const CutList *cuts, const Cycle *cycle);
/* Notes a numerator on a cycle that has a scale, and returns the cycle's number. */
int cuts_add_numerator(CutList *cuts, const Cycle *cycle, Degrees degrees, Orientation *orientation);
/* Notes every cut of the ordering 1 ... n. */
void cuts_add_ordering(CutList *cuts);
void cuts_finish(CutList *cuts);
void cuts_free(CutList *cuts);

/* The index of a set of legs among the runtime's momenta. */
int cuts_momentum_index(const CutList *cuts, unsigned legs);
/* "box_1_2_3_456". A corner follows the mass of the line before it: "t" for the top's, "m9x" for index 9. */
void topology_name(const CutList *cuts, const Topology *topology, char name[96]);

#endif
