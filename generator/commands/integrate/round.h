/* One round of an integration, shared among ranks and threads. */
#ifndef COMMANDS_INTEGRATE_ROUND_H
#define COMMANDS_INTEGRATE_ROUND_H

#include "commands/team.h"
#include "integrate/integration.h"

/* Collective: runs the jobs that were planned, and leaves every rank with the new state. */
void run_round(Integration *run, int job_count, int threads, const Team *team);
/* Collective: gives every rank the state of rank 0. */
void share_state(Integration *run, const Team *team);

#endif
