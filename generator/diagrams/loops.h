/* Every loop of a crossed process: lines from corner to corner, with a subtree hanging from each corner. */
#ifndef DIAGRAMS_LOOPS_H
#define DIAGRAMS_LOOPS_H

#include "diagrams/currents.h"
#include "reduction/tables.h"

typedef enum {
    LOOP_OF_GLUONS,
    LOOP_OF_QUARKS, /* closed, with gluons alone: the squared Dirac operator, for all flavours at once */
    LOOP_OF_SCALARS,
    LOOP_WITH_BOSONS, /* a closed quark line with colourless bosons on it: the plain trace */
    LOOP_MIXED,       /* boson lines and parts of external quark lines */
    LOOP_SHRUNK,      /* a mixed one at a point: a counterterm, or the rational term of a vertex */
} LoopKind;

typedef struct {
    const LoopVertex *vertex;
    int particle;        /* of the line that enters; 0 if the loop's kind says all */
    int field, seagulls; /* currents, or NO_CURRENT */
    unsigned legs;
} Corner;

typedef struct {
    LoopKind kind;
    int count;
    int multiplicity;      /* of massless flavours that it stands for, if it has bosons */
    bool has_mirror_image; /* which is not listed, and differs by its colour alone */
    Corner corners[MAX_LINES];
} Loop;

typedef LIST(Loop) Loops;

/* Adds the coupled currents that they need to the trees. Colourless lines are left out unless asked for. */
void loops_find(Trees *trees, bool with_colourless_lines, Loops *loops);
Loop loop_rotated(const Loop *loop, int first);

static inline bool is_quark_line(LineKind line) {
    return lines[line].colour == TRIPLET || lines[line].colour == ANTITRIPLET;
}

static inline bool is_closed(const Loop *loop) { return loop->kind != LOOP_MIXED && loop->kind != LOOP_SHRUNK; }

#endif
