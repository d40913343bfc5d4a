/* All that a channel's kernel does, worked out and laid out for the tables of runtime/process/tables.h. */
#ifndef PHYSICS_PLAN_H
#define PHYSICS_PLAN_H

#include "physics/chains.h"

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
    Chains chains;
    ColourMatrices exact, of_loop;

    /* Only the currents that are needed, and numbered anew. */
    LIST(Current) currents;
    LIST(Leaf) leaves;
    LIST(Join) joins;
    LIST(Blob) blobs;
    int born, born_storage, storage;
    TreeSteps born_steps, loop_steps;
    long long operations; /* an estimate, for one point */
} Plan;

/* The channel must outlive the plan. */
Plan *plan_new(const Channel *channel);
void plan_free(Plan *plan);

#endif
