/* Times a description on fresh RAMBO events under the paper's cuts. Drawing the events is not timed. */
#ifndef COMMANDS_TIMING_H
#define COMMANDS_TIMING_H

#include "commands/session.h"

typedef struct {
    double seconds; /* roughly how long a measurement takes; a slow process takes longer */
    double energy;
    long long seed;
} TimingOptions;

/* Means, so rare rescues count in full. Each subprocess has the same weight. */
typedef struct {
    double us, yards;
    long long points, rescued, unstable;
} Timing;

typedef enum { ONE_AT_A_TIME, IN_BATCHES, BORNS_ONE_AT_A_TIME, BORNS_IN_BATCHES } Calls;

/* Alternates with the yardstick. */
bool time_subject(const Session *session, const Subject *subject, const TimingOptions *options, Calls calls,
                  Timing *timing, Error *error);

typedef struct {
    double speedup; /* points in a second of wall time, over one thread's */
    bool same_bits;
} Scaling;

/* Each thread evaluates the same events of the first subprocess, with a context of its own. */
bool time_threads(const Session *session, const Subject *subject, const TimingOptions *options, int thread_count,
                  Scaling *scaling, Error *error);

#endif
