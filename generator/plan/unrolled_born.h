/* A small Born as expressions, for all its sectors at once. A current is worked out once for each choice of its own
 * legs' states, and components that vanish or that nothing reads are left out. */
#ifndef PLAN_UNROLLED_BORN_H
#define PLAN_UNROLLED_BORN_H

#include "graph/graph.h"
#include "plan/plan.h"

/* The graphs read and write the slots of runtime/trees/tables.h as w[i], and read the TreeWork `work`. */
typedef struct {
    Graph *graph;
    unsigned legs; /* of the current that it fills; none for the propagators' poles */
} BornStage;

typedef struct {
    UnrolledLayout layout;
    LIST(BornStage) stages; /* in the order of the work; some have no output */
} BornProgram;

BornProgram born_program_new(const Plan *plan);
void born_program_free(BornProgram *program);

#endif
