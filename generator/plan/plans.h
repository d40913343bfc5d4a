/* The plans of all the crossed processes of a library, worked out side by side. Zero-initialise it. */
#ifndef PLAN_PLANS_H
#define PLAN_PLANS_H

#include "plan/plan.h"

typedef struct {
    Interner processes;
    Plan **of_crossed;
} Plans;

/* Returns the plan's place in of_crossed. */
int plans_want(Plans *plans, const CrossedProcess *crossed);
/* On all cores, with progress. No plan depends on how many there are. */
void plans_work_out(Plans *plans);
void plans_free(Plans *plans);

#endif
