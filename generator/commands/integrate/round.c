#include "commands/integrate/round.h"

#include "support/threads.h"

#include <stdatomic.h>
#include <stdlib.h>

/* A rank takes every job whose number leaves its own as the remainder. */
typedef struct {
    const Integration *run;
    int index, job_count, stride;
    atomic_int *next_job;
    double *const *outputs;
} Hand;

static void *work(void *item) {
    const Hand *hand = item;
    for (int job; (job = atomic_fetch_add(hand->next_job, hand->stride)) < hand->job_count;)
        integration_work(hand->run, hand->index, job, hand->outputs[job]);
    return NULL;
}

/* One block for a rank's outputs, so that they travel as one message. Returns its bytes. */
static size_t allocate_outputs(const Integration *run, int job_count, int rank, int ranks, double **outputs) {
    size_t count = 0;
    for (int job = rank; job < job_count; job += ranks) count += integration_output_size(run, job);
    double *place = count ? allocate(count, sizeof *place) : NULL;
    for (int job = rank; place && job < job_count; job += ranks) {
        outputs[job] = place;
        place += integration_output_size(run, job);
    }
    return count * sizeof *place;
}

void share_state(Integration *run, const Team *team) {
    size_t count = 0;
    double *state = integration_state(run, &count);
    team_broadcast(team, state, count * sizeof *state);
}

void run_round(Integration *run, int job_count, int threads, const Team *team) {
    double **outputs = allocate((size_t)job_count + (size_t)team->size, sizeof *outputs);
    const size_t size = allocate_outputs(run, job_count, team->rank, team->size, outputs);
    atomic_int next_job = team->rank;
    Hand *hands = allocate((size_t)threads, sizeof *hands);
    for (int i = 0; i < threads; i++) hands[i] = (Hand){run, i, job_count, team->size, &next_job, outputs};
    run_in_threads(work, hands, threads, sizeof *hands);
    free(hands);
    if (team->rank > 0 && size > 0) team_send(team, 0, outputs[team->rank], size);
    for (int rank = 1; team->rank == 0 && rank < team->size && rank < job_count; rank++) {
        const size_t expected = allocate_outputs(run, job_count, rank, team->size, outputs);
        team_receive(team, rank, outputs[rank], expected);
    }
    if (team->rank == 0) integration_absorb(run, outputs);
    share_state(run, team);
    for (int rank = 0; rank < team->size; rank++) free(outputs[rank]);
    free((void *)outputs);
}
