/* Every loop of a crossed process: a loop of lines, with trees hanging from its vertices. */
#ifndef DIAGRAMS_LOOPS_H
#define DIAGRAMS_LOOPS_H

#include "diagrams/currents.h"

typedef enum {
    LOOP_OF_GLUONS,
    LOOP_OF_QUARKS, /* closed, with vector couplings only */
    LOOP_OF_SCALARS,
    LOOP_AXIAL,  /* a closed quark line with the axial coupling */
    LOOP_MIXED,  /* gluon lines and parts of external quark lines */
    LOOP_SHRUNK, /* a mixed one at a point: a mass counterterm, or the rational term of a vertex */
} LoopKind;

typedef struct {
    const LoopVertex *vertex;
    int flavour;         /* of the line that enters */
    int field, seagulls; /* currents, or NO_CURRENT */
    unsigned legs;
} Corner;

typedef struct {
    LoopKind kind;
    int count;
    Corner corners[MAX_LINES];
    int boson_external; /* by which a boson is on a closed quark line itself, or NOT_EXTERNAL */
} Loop;

typedef LIST(Loop) Loops;

/* Of a loop and its mirror image, only one is listed. */
void loops_find(const Trees *trees, Loops *loops);
Loop loop_rotated(const Loop *loop, int first);

#endif
