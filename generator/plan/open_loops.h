/* Turns a crossed process's loops into the runtime's open loops: where to cut each open, its colour weights, and the
 * numerators that it adds to. */
#ifndef PLAN_OPEN_LOOPS_H
#define PLAN_OPEN_LOOPS_H

#include "colour/sum.h"
#include "diagrams/loops.h"
#include "plan/sectors.h"
#include "reduce/cuts.h"

/* The kernels that an open loop runs through. Unused entries are zero, so that shapes compare as bytes. */
typedef struct {
    int count;
    int start;             /* LineStart */
    int head_steps;        /* as in a Route */
    int vertex[MAX_LINES]; /* rows of loop_vertices */
    int form[MAX_LINES];   /* LineForm of the line before each */
} OpenLoopShape;

typedef struct {
    int field, seagulls; /* Trees' currents, or NO_CURRENT */
    int32_t spread;
    int slope; /* Slope */
} SubtreeDraft;

typedef struct {
    Interner shapes;    /* OpenLoopShape */
    Numbers shape_ends; /* open loops of one shape stand together */
    LIST(OpenLoop) list;
    unsigned masses;       /* bit m: one has that mass in its numerator */
    Interner subtrees;     /* SubtreeDraft */
    Interner counterterms; /* Counterterm */
    int row_count;
    int32_t matrix;
    int max_weights, max_sweep, max_states;
    long long operations; /* an estimate, for one sector */
} OpenLoopList;

/* Marks the currents that the loops need, and fills and finishes the cuts. For a loop-induced process `sum` is null,
 * and the loops' colours become the basis of the trees' whole amplitude. */
void open_loops_build(OpenLoopList *open_loops, const Loops *loops, Trees *trees, const Sectors *sectors,
                      ColourSum *sum, Pool *pool, CutList *cuts);
void open_loops_free(OpenLoopList *open_loops);

#endif
