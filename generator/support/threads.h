/* Threads and their clocks. */
#ifndef SUPPORT_THREADS_H
#define SUPPORT_THREADS_H

#include <stddef.h>

enum { MAX_THREADS = 1024 };

/* Calls `work` on each of `count` items of `size` bytes at once, and waits. An item that gets no thread of its own
 * runs in the caller's. */
void run_in_threads(void *(*work)(void *item), void *items, int count, size_t size);

/* Of the calling thread. */
double cpu_seconds(void);

#endif
