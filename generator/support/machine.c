#define _GNU_SOURCE /* sched_getaffinity */
#include "support/machine.h"

#include <sched.h>
#include <stdlib.h>
#include <time.h>

int usable_cores(void) {
    const char *setting = getenv("CUTLER_JOBS");
    const long wanted = setting ? strtol(setting, NULL, 10) : 0;
    if (wanted > 0 && wanted <= CPU_SETSIZE) return (int)wanted;
    cpu_set_t cores;
    return sched_getaffinity(0, sizeof cores, &cores) == 0 ? CPU_COUNT(&cores) : 1;
}

double seconds_now(void) {
    struct timespec now;
    (void)clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}
