/* Runs programs side by side, one on each core. No shell is involved. */
#ifndef PACKAGE_JOBS_H
#define PACKAGE_JOBS_H

#include "support/error.h"
#include "support/strings.h"

typedef struct {
    Strings command;
    char *log; /* the file that takes all that the program prints */
    /* Unless null: once the program has succeeded, `product` is renamed to `destination`. */
    char *product, *destination;
    const char *subject; /* for the message if it fails: "compiling x.c" */
} Job;

/* Runs the jobs in `folder`, in their order, and stops at the first that fails. Progress is shown under `label` unless
 * that is null. Raises *peak_bytes to the largest program's memory. */
bool jobs_run(const Job *jobs, int count, const char *folder, const char *label, long long *peak_bytes, Error *error);
void job_free(Job *job);

/* Between these two calls, a signal to stop makes jobs_run end its programs and fail, so that the caller can clear up.
 * The second call then delivers the signal. */
void jobs_defer_signals(void);
void jobs_deliver_signals(void);

#endif
