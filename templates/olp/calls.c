/* SPDX-License-Identifier: MIT */
#include "olp/calls.h"

#include "library.h"
#include "olp/lock.h"
#include "olp/parameters.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_COMPLAINTS = 20 };

/* Every context has gs = e = 1, so that a new alphas costs one multiplication. */
struct blha_worker {
    blha_worker *next;
    cutler_context *context;
    blha_inputs inputs;
    bool is_tuned, complex_angle;
    int boson;
    double alpha;
};

static atomic_flag lock = ATOMIC_FLAG_INIT;
static blha_worker *idle;
static atomic_bool started;
static atomic_int complaints;

/* A run may hold millions of points. */
static bool refuse(int label, const char *cause) {
    if (atomic_load(&complaints) >= MAX_COMPLAINTS) return false;
    const bool is_last = atomic_fetch_add(&complaints, 1) == MAX_COMPLAINTS - 1;
    blha_complain("label %d: %s%s", label, cause, is_last ? " (further refused points give NaN in silence)" : "");
    return false;
}

static blha_worker *take_idle(void) {
    blha_lock(&lock);
    blha_worker *worker = idle;
    if (worker) idle = worker->next;
    blha_unlock(&lock);
    return worker;
}

static blha_worker *new_worker(void) {
    blha_worker *worker = calloc(1, sizeof *worker);
    if (worker) worker->context = LIBRARY_context_new();
    if (worker && worker->context) return worker;
    free(worker);
    return NULL;
}

void blha_set_started(bool is_started) {
    atomic_store(&started, is_started);
    if (is_started) return;
    for (blha_worker *worker = take_idle(); worker; worker = take_idle()) {
        LIBRARY_context_free(worker->context);
        free(worker);
    }
}

static bool set(const blha_worker *worker, const char *name, double value) {
    return LIBRARY_set(worker->context, name, value) == CUTLER_OK;
}

/* The C interface takes the weak angle from the two masses. A process has one boson, so the other's mass is free to
 * carry the caller's angle. */
static bool set_boson_masses(const blha_worker *worker, const blha_weak *weak) {
    const double cw = sqrt(1 - weak->sw2);
    const double mw = worker->boson == BLHA_W ? weak->mw : weak->mz * cw;
    const double mz = worker->boson == BLHA_Z ? weak->mz : weak->mw / cw;
    if (set(worker, "mw", mw)) return set(worker, "mz", mz);
    return set(worker, "mz", mz) && set(worker, "mw", mw); /* mw stays below mz on the way */
}

/* Null, or why the parameters cannot be used. */
static const char *tune(blha_worker *worker, const blha_channel *channel) {
    const bool complex_angle = (channel->conventions & BLHA_COMPLEX_ANGLE) != 0;
    const bool changed = blha_refresh(&worker->inputs);
    if (!changed && worker->is_tuned && worker->boson == channel->boson && worker->complex_angle == complex_angle)
        return NULL;
    worker->is_tuned = false;
    worker->boson = channel->boson;
    worker->complex_angle = complex_angle;
    const blha_weak weak = blha_derive(&worker->inputs, complex_angle);
    if (channel->boson && !(weak.sw2 > 0 && weak.sw2 < 1 && weak.mw > 0))
        return "the electroweak parameters give no weak angle between 0 and 90 degrees; see OLP_PrintParameter";
    worker->alpha = weak.alpha;
    bool accepted = set(worker, "alphas", 1 / (4 * BLHA_PI)) && set(worker, "alpha", 1 / (4 * BLHA_PI));
    for (blha_parameter p = BLHA_UNKNOWN; p < BLHA_PARAMETERS && accepted; p++) {
        const char *name = blha_library_name(p);
        const double value = worker->inputs.value[p];
        double current = 0;
        if (!name || (p >= BLHA_MASS && p < BLHA_WIDTH && value == 0)) continue; /* nf says which quarks are massless */
        if (LIBRARY_get(worker->context, name, &current) != CUTLER_OK || current != value)
            accepted = set(worker, name, value);
    }
    worker->is_tuned = accepted && (!channel->boson || set_boson_masses(worker, &weak));
    return worker->is_tuned ? NULL : LIBRARY_message(worker->context);
}

static int colour_states(int pdg) {
    if (pdg == BLHA_GLUON) return 8;
    return blha_is_quark(pdg) ? 3 : 1;
}

static void normalise(blha_call *call) {
    const cutler_entry *entry = call->entry;
    const unsigned conventions = call->channel->conventions;
    const double colours = colour_states(entry->pdg[0]) * colour_states(entry->pdg[1]);
    call->weight = 1;
    call->loop_factor = 1 / (2 * BLHA_PI);
    if (!(conventions & BLHA_AVERAGE_COLOURS)) call->weight *= colours;
    if (!(conventions & BLHA_AVERAGE_SPINS)) call->weight *= entry->initial_states / colours;
    if (!(conventions & BLHA_SYMMETRY_FACTOR)) call->weight *= entry->symmetry_factor;
    if (conventions & BLHA_STRIP_COUPLINGS) return;
    const double alphas = blha_alphas();
    for (int i = 0; i < entry->alphas_power; i++) call->weight *= 4 * BLHA_PI * alphas;
    for (int i = 0; i < entry->alpha_power; i++) call->weight *= 4 * BLHA_PI * call->worker->alpha;
    call->loop_factor *= alphas;
}

bool blha_begin(blha_call *call, int label, const double *momenta) {
    *call = (blha_call){.label = label};
    if (label < blha_agreed.first_label || label - blha_agreed.first_label >= blha_agreed.channel_count)
        return refuse(label, "the contract has no such label");
    const blha_channel *channel = &blha_agreed.channels[label - blha_agreed.first_label];
    if (channel->entry < 0) return refuse(label, "the contract refuses this process");
    call->channel = channel;
    call->entry = LIBRARY_entry(channel->entry);
    if (!atomic_load(&started)) return refuse(label, "OLP_Start has not succeeded");
    call->worker = take_idle();
    if (!call->worker) call->worker = new_worker();
    if (!call->worker) return refuse(label, "memory ran out");
    call->context = call->worker->context;
    const char *fault = tune(call->worker, channel);
    if (fault) return refuse(label, fault);
    for (size_t leg = 0; leg < (size_t)call->entry->leg_count; leg++)
        memcpy(call->momenta + 4 * leg, momenta + 5 * leg, 4 * sizeof *momenta);
    normalise(call);
    return (isfinite(call->loop_factor) && call->loop_factor >= 0) || refuse(label, "alphas is negative or not finite");
}

bool blha_accepted(const blha_call *call, int status) {
    return status != CUTLER_INVALID || refuse(call->label, LIBRARY_message(call->context));
}

void blha_end(const blha_call *call) {
    if (!call->worker) return;
    blha_lock(&lock);
    call->worker->next = idle;
    idle = call->worker;
    blha_unlock(&lock);
}
