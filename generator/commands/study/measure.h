/* The true errors of events, before and after rescue, from the same events in higher precision. */
#ifndef COMMANDS_STUDY_MEASURE_H
#define COMMANDS_STUDY_MEASURE_H

#include "commands/session.h"
#include "events/corner_events.h"

/* Rounding a result to double and turning its phase can cost this much. */
#define ROUNDING_ERROR 1e-15

typedef enum { BEFORE_RESCUE, AFTER_RESCUE, STAGE_COUNT } Stage;
typedef enum { TERM_EPS2, TERM_EPS1, TERM_FINITE, TERM_COUNT } LaurentTerm;

/* It holds no pointer, so that it can travel between ranks. */
typedef struct {
    double error[STAGE_COUNT][TERM_COUNT]; /* infinite for a result that is not a number */
    double estimate[STAGE_COUNT];
    double born_error; /* after rescue: the larger of the loop call's and, if it is trusted, the Born call's */
    double seconds, depth;
    int status, precision;
    bool is_checked; /* false if there is no trustworthy value to compare with; the errors are then NaN */
} EventRecord;

/* The events of one description in one region. They take its subprocesses in turn. */
typedef struct {
    const Session *session;
    const Subject *subject;
    Rambo rambo;
    Region region;
    char *name; /* the description's, and the corner's if there is one */
} Sample;

enum { MAX_CHUNK_EVENTS = 64 };

/* Events are measured in chunks that start at multiples of this, whatever the number of threads and ranks. */
int sample_chunk_size(const Sample *sample);
int sample_entry(const Sample *sample, long long event);
bool sample_event(const Sample *sample, long long event, double momenta[][4], Error *error);

/* One thread's contexts. */
typedef struct {
    cutler_context *plain, *usual, *precise;
} Contexts;

/* Close them whether or not this succeeds. */
bool contexts_open(const Session *session, Contexts *contexts, Error *error);
void contexts_close(const Session *session, Contexts *contexts);

bool measure_chunk(const Sample *sample, const Contexts *contexts, long long first, int count, EventRecord *records,
                   Error *error);

#endif
