/* A crossed process's tables and driver. */
#ifndef EMIT_PROCESS_H
#define EMIT_PROCESS_H

#include "emit/shared.h"
#include "plan/plan.h"

/* Defines the point evaluators of this name. */
void emit_process(Shared *shared, const Plan *plan, const KernelLabel *label);
/* Lists the cuts in the description's own order of legs. The kernels' operations are left to the caller. */
void summarise_process(const Plan *plan, const int *leg_of, DescriptionSummary *summary);

#endif
