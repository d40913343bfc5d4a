/* A small Born as straight-line code. */
#ifndef EMIT_UNROLLED_BORN_H
#define EMIT_UNROLLED_BORN_H

#include "emit/shared.h"
#include "plan/plan.h"

/* Defines the UnrolledBorn NAME_unrolled for batches. False, with nothing added, if the Born is too large for that. */
bool emit_unrolled_born(Sources *sources, const Plan *plan, const KernelLabel *label);

#endif
