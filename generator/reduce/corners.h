/* The trees at the corners of an ordered gluon amplitude's cuts, and the cuts that helicity removes.
 *
 * A corner is a transfer matrix from the state of the cut line that enters it to the state of the one that leaves. Its
 * graph reads the Corner of runtime/ordered/gluons.h. */
#ifndef REDUCE_CORNERS_H
#define REDUCE_CORNERS_H

#include "describe/description.h"
#include "graph/graph.h"
#include "reduce/cuts.h"

typedef enum { BY_RECURSION, BY_CLOSED_FORM } CornerMethod;

/* The spinors that the three legs of a massless corner do not share decide which amplitude it is. */
typedef enum { ANY_CHIRALITY, ANGLE_ONLY, SQUARE_ONLY } Chirality;

/* Everything that the code of a corner depends on. It has no padding. */
typedef struct {
    CornerMethod method;
    LoopParticle loop;
    int size;
    unsigned plus; /* bit i: its leg i has positive helicity; zero for the recursion, which serves all */
    Chirality chirality;
} CornerShape;

static inline CornerShape scalar_corner(int size) {
    return (CornerShape){BY_RECURSION, LOOP_SCALAR, size, 0, ANY_CHIRALITY};
}

Graph *corner_graph(const CornerShape *shape);
const char *loop_name(LoopParticle loop);
void corner_name(const CornerShape *shape, char name[64]);

/* The solutions of a four-dimensional cut fall into one or two branches. */
int branch_count(const Topology *cut);
/* Picks the cheapest code for each corner on a branch. Returns false if the product of trees vanishes there. */
bool corners_of_branch(const Amplitude *amplitude, const Topology *cut, int branch, CornerShape shapes[4]);
bool tree_vanishes(const Amplitude *amplitude);

#endif
