/* SPDX-License-Identifier: MIT */
#include "olp/calls.h"

#include "blha/report.h"
#include "library.h"
#include "olp/lock.h"
#include "olp/parameters.h"

#include <stdlib.h>

struct blha_worker {
    blha_worker *next;
    blha_tuned tuned;
    blha_inputs inputs;
    blha_weak weak;
    bool complex_masses, may_obstruct;
};

#define LINKED(name) .name = LIBRARY_##name,
static const blha_functions library = {BLHA_EACH_FUNCTION(LINKED)};
static const int same_order[CUTLER_MAX_LEGS] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11};

static atomic_flag lock = ATOMIC_FLAG_INIT;
static blha_worker *idle;
static atomic_bool started;

static bool refuse(int label, const char *cause) { return blha_refuse_point("label", label, cause); }

static blha_worker *take_idle(void) {
    blha_lock(&lock);
    blha_worker *worker = idle;
    if (worker) idle = worker->next;
    blha_unlock(&lock);
    return worker;
}

void blha_set_started(bool is_started) {
    atomic_store(&started, is_started);
    if (is_started) return;
    for (blha_worker *worker = take_idle(); worker; worker = take_idle()) {
        LIBRARY_context_free(worker->tuned.context);
        free(worker);
    }
}

/* Null, or why the parameters cannot be used. */
static const char *tune(blha_worker *worker, const blha_channel *channel) {
    const bool complex_masses = (channel->conventions & BLHA_COMPLEX_MASSES) != 0;
    if (!blha_refresh(&worker->inputs) && worker->tuned.is_tuned && worker->complex_masses == complex_masses)
        return NULL;
    worker->complex_masses = complex_masses;
    worker->may_obstruct = blha_may_obstruct(&worker->inputs);
    worker->weak = blha_derive(&worker->inputs, complex_masses);
    return blha_tune(&worker->tuned, &library, &worker->inputs, &worker->weak);
}

static bool prepare(blha_request *request, const double *momenta, double mu) {
    const blha_worker *worker = request->worker;
    const blha_channel *channel = request->channel;
    const double mureg = blha_mureg();
    blha_call *call = &request->call;
    call->library = &library;
    call->context = worker->tuned.context;
    call->inputs = &worker->inputs;
    call->index = channel->entry;
    call->leg_of = same_order;
    call->conventions = channel->conventions;
    call->muren = mu;
    call->mureg = mureg == 0 ? mu : mureg;
    if (!blha_accepted(request, blha_prepare(call, momenta, blha_alphas(), worker->weak.alpha))) return false;
    for (int i = 0; i < channel->kept_alpha_power; i++) call->weight *= 4 * BLHA_PI * worker->weak.alpha;
    return true;
}

bool blha_begin(blha_request *request, int label, const double *momenta, double mu) {
    request->label = label;
    request->channel = NULL;
    request->leg_count = 1;
    request->worker = NULL;
    if (label < blha_agreed.first_label || label - blha_agreed.first_label >= blha_agreed.channel_count)
        return refuse(label, "the contract has no such label");
    const blha_channel *channel = &blha_agreed.channels[label - blha_agreed.first_label];
    if (channel->entry < 0) return refuse(label, "the contract refuses this process");
    const cutler_entry *entry = request->call.entry = LIBRARY_entry(channel->entry);
    request->channel = channel;
    request->leg_count = entry->leg_count;
    if (!atomic_load(&started)) return refuse(label, "OLP_Start has not succeeded");
    blha_worker *worker = take_idle();
    request->worker = worker = worker ? worker : calloc(1, sizeof *worker);
    if (!worker) return refuse(label, "memory ran out");
    const char *fault = tune(worker, channel);
    if (fault) return refuse(label, fault);
    const blha_parameter obstacle =
        worker->may_obstruct ? blha_obstacle(&worker->inputs, entry, channel->conventions) : BLHA_UNKNOWN;
    char cause[BLHA_CAUSE_SIZE];
    if (obstacle != BLHA_UNKNOWN)
        return refuse(label, blha_explain_obstacle(blha_name_of(obstacle).text, obstacle, cause));
    if (entry->alpha_power > 0 && !(worker->weak.sw2 > 0 && worker->weak.sw2 < 1 && worker->weak.mw > 0))
        return refuse(label,
                      "the electroweak parameters give no weak angle between 0 and 90 degrees; see OLP_PrintParameter");
    return prepare(request, momenta, mu);
}

bool blha_accepted(const blha_request *request, int status) {
    return status != CUTLER_INVALID || refuse(request->label, blha_fault(&request->call));
}

void blha_end(const blha_request *request) {
    if (!request->worker) return;
    blha_lock(&lock);
    request->worker->next = idle;
    idle = request->worker;
    blha_unlock(&lock);
}
