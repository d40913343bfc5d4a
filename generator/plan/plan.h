/* All that a crossed process's kernel does, worked out and laid out for the tables of runtime/process/tables.h. */
#ifndef PLAN_PLAN_H
#define PLAN_PLAN_H

#include "plan/open_loops.h"

typedef enum { STEP_JOIN, STEP_PROPAGATE, STEP_DROP_POTENTIAL } StepKind;

typedef struct {
    StepKind kind;
    int index; /* of a join or a current */
    const char *kernel;
} TreeStep;

typedef LIST(TreeStep) TreeSteps;

typedef struct {
    Trees trees;
    Sectors sectors;
    Pool pool;
    CutList cuts;
    OpenLoopList open_loops;
    ColourMatrices exact, of_loop;

    /* Only the currents that are needed, and numbered anew. */
    LIST(Current) currents;
    LIST(External) externals;
    LIST(Join) joins;
    LIST(Subtree) subtrees;
    int born, born_storage, storage;
    TreeSteps born_steps, loop_steps;
    long long operations; /* an estimate, for one point */
} Plan;

/* The crossed process must outlive the plan. */
Plan *plan_new(const CrossedProcess *crossed);
void plan_free(Plan *plan);

#endif
