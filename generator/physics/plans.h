/* The plans of all the channels of a library, worked out side by side. Zero-initialise it. */
#ifndef PHYSICS_PLANS_H
#define PHYSICS_PLANS_H

#include "physics/plan.h"

typedef struct {
    Interner channels;
    Plan **of_channel;
} Plans;

void plans_want(Plans *plans, const Channel *channel);
/* On all cores, with progress. No plan depends on how many there are. */
void plans_work_out(Plans *plans);
/* Of a channel that was wanted. */
const Plan *plans_find(Plans *plans, const Channel *channel);
void plans_free(Plans *plans);

#endif
