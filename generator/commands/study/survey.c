#include "commands/study/survey.h"

#include "commands/study/report.h"
#include "support/machine.h"
#include "support/progress.h"
#include "support/threads.h"

#include <stdatomic.h>
#include <stdlib.h>

/* Work goes in rounds, which grow until the wait for the slowest thread is a small part of each. */
enum { MAX_SHARE = 1 << 16 };
static const double ROUND_SECONDS = 1;

/* One rank's events of one round. */
typedef struct {
    const Sample *sample;
    long long first;
    int count;
    atomic_int next;
    EventRecord *records;
} Share;

typedef struct {
    Share *share;
    Contexts contexts;
    bool has_failed;
    Error error;
} Worker;

static void *work(void *item) {
    Worker *worker = item;
    Share *share = worker->share;
    const int chunk = sample_chunk_size(share->sample);
    while (!worker->has_failed) {
        const int start = atomic_fetch_add(&share->next, chunk), left = share->count - start;
        if (left <= 0) break;
        worker->has_failed = !measure_chunk(share->sample, &worker->contexts, share->first + start,
                                            left < chunk ? left : chunk, share->records + start, &worker->error);
    }
    return NULL;
}

typedef struct {
    long long first;
    int share; /* events for each rank: whole chunks */
} Round;

static int share_count(const Survey *survey, Round round, int rank) {
    const long long left = survey->event_count - round.first - (long long)rank * round.share;
    return left < 0 ? 0 : (int)(left < round.share ? left : round.share);
}

static bool measure_share(const Survey *survey, Round round, Worker *workers, Error *error) {
    Share *share = workers->share;
    share->first = round.first + (long long)survey->team->rank * round.share;
    share->count = share_count(survey, round, survey->team->rank);
    atomic_store(&share->next, 0);
    run_in_threads(work, workers, survey->thread_count, sizeof *workers);
    for (int i = 0; i < survey->thread_count; i++)
        if (workers[i].has_failed) return FAIL(error, "%s", workers[i].error.message);
    return true;
}

static void collect(const Survey *survey, Round round, const Share *share, Tally *tally, Text *csv) {
    const Team *team = survey->team;
    if (team->rank > 0) team_send(team, 0, share->records, (size_t)share->count * sizeof *share->records);
    for (int rank = 0; team->rank == 0 && rank < team->size; rank++) {
        const int count = share_count(survey, round, rank);
        if (rank > 0) team_receive(team, rank, share->records, (size_t)count * sizeof *share->records);
        for (int i = 0; i < count; i++) {
            event_as_csv(share->sample, tally->events, &share->records[i], csv);
            tally_add(tally, &share->records[i]);
        }
    }
}

static bool run_rounds(const Survey *survey, Worker *workers, Tally *tally, Text *csv, Error *error) {
    const Team *team = survey->team;
    const Sample *sample = workers->share->sample;
    Round round = {0, survey->thread_count * sample_chunk_size(sample)};
    bool good = true;
    for (team_broadcast(team, &round, sizeof round); good && round.first < survey->event_count;
         team_broadcast(team, &round, sizeof round)) {
        const double start = seconds_now();
        if (team->rank == 0) progress_show(sample->name, round.first, survey->event_count);
        good = team_agree(team, measure_share(survey, round, workers, error), error);
        if (good) collect(survey, round, workers->share, tally, csv);
        round.first += (long long)round.share * team->size;
        if (seconds_now() - start < ROUND_SECONDS && 2 * round.share <= MAX_SHARE) round.share *= 2;
    }
    progress_clear();
    return good;
}

bool survey_run(const Survey *survey, const Sample *sample, Tally *tally, Text *csv, Error *error) {
    _Static_assert(MAX_THREADS * MAX_CHUNK_EVENTS <= MAX_SHARE, "the first round must fit");
    Share share = {.sample = sample, .records = allocate(MAX_SHARE, sizeof(EventRecord))};
    Worker *workers = allocate((size_t)survey->thread_count, sizeof *workers);
    bool good = true;
    for (int i = 0; good && i < survey->thread_count; i++) {
        workers[i].share = &share;
        good = contexts_open(sample->session, &workers[i].contexts, error);
    }
    good = team_agree(survey->team, good, error) && run_rounds(survey, workers, tally, csv, error);
    for (int i = 0; i < survey->thread_count; i++) contexts_close(sample->session, &workers[i].contexts);
    free(workers);
    free(share.records);
    return good;
}
