#include "commands/timing.h"

#include "commands/yardstick.h"
#include "support/machine.h"
#include "support/threads.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { ROUNDS = 8, MAX_CHUNK = 256, SMALLEST_BATCH = 8, SCALING_TRIES = 3, MAX_SCALING_POINTS = 1 << 17 };

typedef struct {
    const Session *session;
    int entry;
    Rambo rambo;
    long long next_event;
} EventStream;

static bool open_stream(const Session *session, int entry, const TimingOptions *options, EventStream *stream,
                        Error *error) {
    /* Preparing evaluates event 0, which also warms the caches. */
    *stream = (EventStream){
        session, entry, {.energy = options->energy, .cuts = PAPER_CUTS, .seed = (uint64_t)options->seed}, 1};
    return session_prepare_rambo(session, entry, &stream->rambo, error);
}

static bool draw_events(EventStream *stream, int count, double (*momenta)[4], Error *error) {
    for (int i = 0; i < count; i++)
        if (!rambo_event(&stream->rambo, stream->next_event++, momenta + i * stream->rambo.leg_count, error))
            return false;
    return true;
}

typedef struct {
    Calls calls;
    int chunk;
    Timing *timing; /* its counts grow */
    double momenta[MAX_CHUNK * MAX_LEGS][4];
    Result results[MAX_CHUNK];
} Stopwatch;

static void evaluate_borns(const EventStream *stream, Stopwatch *watch) {
    const Session *session = stream->session;
    double borns[MAX_CHUNK];
    int statuses[MAX_CHUNK];
    if (watch->calls == BORNS_IN_BATCHES)
        session->library.born_batch(session->context, stream->entry, (size_t)watch->chunk, watch->momenta[0], NULL,
                                    borns, statuses);
    else
        for (int i = 0; i < watch->chunk; i++)
            statuses[i] = session->library.born(session->context, stream->entry,
                                                watch->momenta[i * stream->rambo.leg_count], &borns[i]);
    for (int i = 0; i < watch->chunk; i++) watch->results[i].status = statuses[i];
}

static double time_chunk(const EventStream *stream, Stopwatch *watch) {
    const Session *session = stream->session;
    const double mu = session_mu(session), start = cpu_seconds();
    if (watch->calls >= BORNS_ONE_AT_A_TIME) evaluate_borns(stream, watch);
    if (watch->calls == IN_BATCHES)
        session_evaluate(session, session->context, stream->entry, watch->chunk, watch->momenta[0], mu, watch->results);
    for (int i = 0; i < watch->chunk && watch->calls == ONE_AT_A_TIME; i++)
        session_evaluate_alone(session, session->context, stream->entry, watch->momenta[i * stream->rambo.leg_count],
                               mu, &watch->results[i]);
    const double seconds = cpu_seconds() - start;
    watch->timing->points += watch->chunk;
    for (int i = 0; i < watch->chunk; i++) {
        watch->timing->rescued += watch->results[i].status == CUTLER_RESCUED;
        watch->timing->unstable += watch->results[i].status >= CUTLER_UNSTABLE;
    }
    return seconds;
}

/* Adds the microseconds of about `budget` seconds' worth of events. Chunks grow until the clock's own cost is lost. */
static bool time_round(EventStream *stream, Stopwatch *watch, double budget, double *us, Error *error) {
    for (double spent = 0; spent < budget;) {
        if (!draw_events(stream, watch->chunk, watch->momenta, error)) return false;
        const double seconds = time_chunk(stream, watch);
        if (seconds < budget / 4 && watch->chunk < MAX_CHUNK) watch->chunk *= 2;
        spent += seconds;
        *us += 1e6 * seconds;
    }
    return true;
}

bool time_subject(const Session *session, const Subject *subject, const TimingOptions *options, Calls calls,
                  Timing *timing, Error *error) {
    *timing = (Timing){0};
    Stopwatch *watch = allocate(1, sizeof *watch);
    watch->calls = calls;
    watch->timing = timing;
    const int entries = subject->entry_count, rounds = (ROUNDS + entries - 1) / entries;
    bool good = true;
    double yard = measure_yard();
    for (int i = 0; good && i < entries; i++) {
        EventStream stream;
        good = open_stream(session, subject->first_entry + i, options, &stream, error);
        watch->chunk = calls == IN_BATCHES || calls == BORNS_IN_BATCHES ? SMALLEST_BATCH : 1;
        double us = 0, yards = 0;
        for (int round = 0; good && round < rounds; round++) {
            const double us_before = us, yard_before = yard;
            good = time_round(&stream, watch, options->seconds / (rounds * entries), &us, error);
            yard = measure_yard();
            yards += (us - us_before) / ((yard_before + yard) / 2);
        }
        timing->us += us / (double)(stream.next_event - 1) / entries;
        timing->yards += yards / (double)(stream.next_event - 1) / entries;
    }
    free(watch);
    return good;
}

typedef struct {
    const EventStream *stream;
    const Subject *subject;
    double (*momenta)[4];
    int count;
    cutler_context *context;
    Result *results;
} Runner;

static void *run_events(void *item) {
    const Runner *runner = item;
    const Session *session = runner->stream->session;
    session_seed(session, runner->subject, runner->context, 0);
    session_evaluate(session, runner->context, runner->stream->entry, runner->count, runner->momenta[0],
                     session_mu(session), runner->results);
    return NULL;
}

static double time_runners(Runner *runners, int count) {
    const double start = seconds_now();
    run_in_threads(run_events, runners, count, sizeof *runners);
    return seconds_now() - start;
}

/* Runner 0 runs alone, the others together. The best times are the least disturbed. */
static Scaling compare_runners(Runner *runners, int thread_count) {
    Scaling scaling = {.same_bits = true};
    double alone = INFINITY, together = INFINITY;
    for (int attempt = 0; attempt < SCALING_TRIES; attempt++) {
        alone = fmin(alone, time_runners(runners, 1));
        together = fmin(together, time_runners(runners + 1, thread_count));
        const size_t size = (size_t)runners->count * sizeof(Result);
        for (int i = 1; i <= thread_count; i++)
            if (memcmp((const char *)runners[0].results, (const char *)runners[i].results, size) != 0)
                scaling.same_bits = false;
    }
    scaling.speedup = thread_count * alone / together;
    return scaling;
}

bool time_threads(const Session *session, const Subject *subject, const TimingOptions *options, int thread_count,
                  Scaling *scaling, Error *error) {
    const Subject first = {subject->description, subject->first_entry, 1};
    TimingOptions brief = *options;
    brief.seconds /= ROUNDS;
    Timing pace;
    EventStream stream;
    if (!time_subject(session, &first, &brief, IN_BATCHES, &pace, error) ||
        !open_stream(session, subject->first_entry, options, &stream, error))
        return false;
    const int count = (int)fmin(ceil(1e6 * options->seconds / SCALING_TRIES / pace.us), MAX_SCALING_POINTS);
    double(*momenta)[4] = allocate((size_t)count * (size_t)stream.rambo.leg_count, sizeof *momenta);
    Runner *runners = allocate((size_t)thread_count + 1, sizeof *runners);
    bool good = draw_events(&stream, count, momenta, error);
    for (int i = 0; good && i <= thread_count; i++) {
        runners[i] = (Runner){&stream,
                              subject,
                              momenta,
                              count,
                              session_new_context(session, error),
                              allocate((size_t)count, sizeof(Result))};
        good = runners[i].context != NULL;
    }
    if (good) *scaling = compare_runners(runners, thread_count);
    for (int i = 0; i <= thread_count; i++) {
        if (runners[i].context) session->library.context_free(runners[i].context);
        free(runners[i].results);
    }
    free(runners);
    free(momenta);
    return good;
}
