#include "support/threads.h"

#include <pthread.h>
#include <time.h>

void run_in_threads(void *(*work)(void *item), void *items, int count, size_t size) {
    pthread_t threads[MAX_THREADS];
    char *const first = items;
    int started = 1;
    while (started < count && pthread_create(&threads[started], NULL, work, first + (size_t)started * size) == 0)
        started++;
    work(first);
    for (int i = started; i < count; i++) work(first + (size_t)i * size);
    for (int i = 1; i < started; i++) pthread_join(threads[i], NULL);
}

double cpu_seconds(void) {
    struct timespec now = {0};
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}
