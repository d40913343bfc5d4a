/* All that a crossed process's kernel does, worked out and laid out for the tables of runtime/trees/tables.h. */
#ifndef PLAN_PLAN_H
#define PLAN_PLAN_H

#include "plan/open_loops.h"

typedef enum { STEP_JOIN, STEP_PROPAGATE, STEP_PROPAGATE_COMPLEX, STEP_DROP_POTENTIAL } StepKind;

typedef struct {
    StepKind kind;
    int index; /* of a join or a current */
    const char *kernel;
} TreeStep;

typedef LIST(TreeStep) TreeSteps;

typedef struct Plan {
    bool is_refused; /* then nothing else counts */
    Error refusal;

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
    Interner couplings;         /* Couplings, by slot */
    unsigned masses;            /* bit m: the kernel reads mass m */
    double operator_correction; /* what the couplings' own one-loop factors add to the finite part */
    int born, born_current_count, born_storage, storage;
    TreeSteps born_steps, loop_steps;
    long long operations; /* an estimate, for one point */
} Plan;

/* The crossed process must outlive the plan. */
Plan *plan_new(const CrossedProcess *crossed);
void plan_free(Plan *plan);

/* Lays out the currents that are needed, once the loops are known. */
void lay_out_currents(Plan *plan);

#endif
