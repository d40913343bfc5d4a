/* A plan as the constant tables of runtime/trees/tables.h. */
#ifndef EMIT_PROCESS_TABLES_H
#define EMIT_PROCESS_TABLES_H

#include "emit/shared.h"
#include "plan/plan.h"

/* Defines the ProcessTable CUTLER_NAME(<label>_tables) in a file of its own. */
void emit_process_tables(Shared *shared, const Plan *plan, const KernelLabel *label);

#endif
