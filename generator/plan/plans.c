#include "plan/plans.h"

#include "support/machine.h"
#include "support/progress.h"
#include "support/threads.h"

#include <stdatomic.h>
#include <stdlib.h>

typedef struct {
    Plans *plans;
    atomic_int *next, *done;
    bool shows_progress;
} Planner;

int plans_want(Plans *plans, const CrossedProcess *crossed) {
    return intern(&plans->processes, crossed, sizeof *crossed);
}

static void *take_processes(void *item) {
    const Planner *planner = item;
    const Plans *plans = planner->plans;
    const int count = plans->processes.keys.count;
    for (int i; (i = atomic_fetch_add(planner->next, 1)) < count; atomic_fetch_add(planner->done, 1)) {
        if (planner->shows_progress) progress_show("generating kernels", atomic_load(planner->done), count);
        plans->of_crossed[i] = plan_new(plans->processes.keys.items[i].bytes);
    }
    return NULL;
}

void plans_work_out(Plans *plans) {
    const int count = plans->processes.keys.count, cores = usable_cores() < MAX_THREADS ? usable_cores() : MAX_THREADS;
    const int threads = cores < count ? cores : count;
    if (!count) return;
    plans->of_crossed = allocate((size_t)count, sizeof(Plan *));
    atomic_int next = 0, done = 0;
    Planner *planners = allocate((size_t)threads, sizeof *planners);
    for (int i = 0; i < threads; i++) planners[i] = (Planner){plans, &next, &done, i == 0};
    run_in_threads(take_processes, planners, threads, sizeof *planners);
    progress_clear();
    free(planners);
}

void plans_free(Plans *plans) {
    for (int i = 0; i < plans->processes.keys.count; i++) plan_free(plans->of_crossed[i]);
    free((void *)plans->of_crossed);
    interner_free(&plans->processes);
}
