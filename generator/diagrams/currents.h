/* Every tree current of a crossed process, found from the table of vertices. */
#ifndef DIAGRAMS_CURRENTS_H
#define DIAGRAMS_CURRENTS_H

#include "colour/basis.h"
#include "diagrams/crossing.h"
#include "lorentz/vertices.h"

enum { NOT_EXTERNAL = -1, NO_CURRENT = -1 };

typedef struct {
    const TreeVertex *vertex;
    int left, right;           /* currents */
    LIST(Combination) targets; /* for each pair of their colours, the right one fastest */
} Split;

typedef enum { UNUSED, FOR_LOOPS, FOR_BORN } Need;

typedef struct {
    unsigned legs;
    FieldKind field;
    int flavour;
    int external; /* ExternalKind, or NOT_EXTERNAL; seagull terms with a boson have the boson's */
    /* Seagull terms are products of two gauge fields. Each pair of their colours is a colour of its own. */
    bool is_seagull;
    ColourBasis basis;
    int colour_count;
    LIST(Split) splits;
    Need need;
} TreeCurrent;

/* Currents come after those that they are made of. */
typedef struct {
    const CrossedProcess *crossed;
    ColourModel model;
    int leg_count;
    LIST(TreeCurrent) currents;
    LIST(int) of_legs[1 << MAX_LINES];
    int born, unit;
} Trees;

void trees_build(Trees *trees, const CrossedProcess *crossed);
void trees_free(Trees *trees);
/* Marks a current, and all that it is made of. */
void trees_need(Trees *trees, int current, Need need);

/* Whether a current's momentum is that of an external leg, so that it has no propagator. */
bool is_on_shell(const Trees *trees, unsigned legs);
/* External spinors anticommute, and a current has its own in the order of the legs. This merges two such lists. */
double fermion_sign(const Trees *trees, unsigned left, unsigned right);
/* The flavour of a quark line after it has absorbed a current, or 0 if it cannot. */
int flavour_after(const CrossedProcess *crossed, int flavour, const TreeCurrent *absorbed);

#endif
