/* SPDX-License-Identifier: MIT */
#include "olp/parameters.h"

#include "blha/contract.h"
#include "blha/tuning.h"
#include "library.h"
#include "olp/lock.h"

#include <math.h>

typedef struct {
    bool is_set;
    double value;
} own_value;

static atomic_flag lock = ATOMIC_FLAG_INIT;
static blha_inputs shared;
static atomic_uint revision; /* of `shared`, to be read without the lock */
static _Atomic double last_alphas, last_mureg;
static _Thread_local own_value own_alphas, own_mureg;

/* How the served lines treat a particle. */
typedef struct {
    bool massless, massive;
} particle_use;

static bool is_massive(int pdg, const blha_channel *channel) {
    if (blha_is_quark(pdg)) return pdg > LIBRARY_entry(channel->entry)->nf;
    return pdg >= BLHA_Z || channel->massive_leptons >> pdg & 1U;
}

static bool matters_to(const blha_channel *channel, blha_parameter parameter) {
    return channel->entry >= 0 && blha_matters(parameter, LIBRARY_entry(channel->entry), channel->conventions);
}

static const char *mass_fault(int pdg, double value) {
    particle_use use = {0};
    for (int i = 0; i < blha_agreed.channel_count; i++) {
        const blha_channel *channel = &blha_agreed.channels[i];
        if (!matters_to(channel, blha_mass(pdg))) continue;
        use.massive |= is_massive(pdg, channel);
        use.massless |= !is_massive(pdg, channel);
    }
    if (value == 0 && use.massive)
        return "this particle is massive in the library; order it massless, or a quark with CutlerHeavyLoops no";
    if (value != 0 && use.massless && !use.massive)
        return "this particle is massless in the library; give cutler olp the mass with --set, or in the order";
    return NULL;
}

static const char *line_fault(const blha_channel *channel, blha_parameter parameter, double value) {
    if (!matters_to(channel, parameter)) return NULL;
    const cutler_entry *entry = LIBRARY_entry(channel->entry);
    const int decaying = (int)parameter - BLHA_WIDTH;
    if (parameter == BLHA_NF && entry->nf != value)
        return "the order fixes the number of light flavours, and gave another";
    if (blha_mixes_quarks(parameter, value) && !(channel->conventions & BLHA_MIXING))
        return "the CKM matrix is the unit matrix in this library; give cutler olp --set ckmorder=1";
    if (decaying > 0 && decaying <= BLHA_CHARM && value > 0 && is_massive(decaying, channel) &&
        !blha_count_of(blha_legs_of(entry), decaying))
        return "of the quarks, only top and bottom can have a width";
    return NULL;
}

static const char *fault_of(blha_parameter parameter, double value) {
    const char *fault = blha_range_fault(parameter, value);
    if (!fault && parameter >= BLHA_MASS && parameter < BLHA_WIDTH)
        return mass_fault((int)parameter - BLHA_MASS, value);
    for (int i = 0; !fault && parameter >= BLHA_NF && i < blha_agreed.channel_count; i++)
        fault = line_fault(&blha_agreed.channels[i], parameter, value);
    return fault;
}

static void store(blha_parameter parameter, double value, blha_origin origin) {
    if (origin < shared.origin[parameter]) return;
    const bool is_boson_mass = parameter == blha_mass(BLHA_W) || parameter == blha_mass(BLHA_Z);
    const bool gf_was_newer = shared.gf_is_newer;
    /* The order's angle went with the order's masses. */
    if (is_boson_mass && origin > BLHA_FROM_ORDER && shared.origin[BLHA_SW2] == BLHA_FROM_ORDER)
        shared.origin[BLHA_SW2] = BLHA_DEFAULT;
    if (parameter == BLHA_GF && origin >= shared.origin[BLHA_ALPHA]) shared.gf_is_newer = true;
    if (parameter == BLHA_ALPHA && origin >= shared.origin[BLHA_GF]) shared.gf_is_newer = false;
    if (parameter == BLHA_ALPHAS) atomic_store(&last_alphas, value);
    if (parameter == BLHA_MUREG) atomic_store(&last_mureg, value);
    if (shared.value[parameter] != value || shared.origin[parameter] != origin || shared.is_refused[parameter] ||
        shared.gf_is_newer != gf_was_newer)
        shared.revision++;
    shared.value[parameter] = value;
    shared.origin[parameter] = origin;
    shared.is_refused[parameter] = false;
}

/* Parameters may arrive before OLP_Start, so whoever comes first fills in the defaults. */
static void lock_shared(void) {
    blha_lock(&lock);
    if (shared.revision != 0) return;
    cutler_context *context = LIBRARY_context_new();
    if (!context) return;
    for (blha_parameter p = BLHA_UNKNOWN; p < BLHA_PARAMETERS; p++) {
        shared.value[p] = blha_plain_default(p);
        if (p >= BLHA_MASS && p < BLHA_YUKAWA) LIBRARY_get(context, blha_library_name(p).text, &shared.value[p]);
    }
    LIBRARY_get(context, "alphas", &shared.value[BLHA_ALPHAS]);
    LIBRARY_get(context, "alpha", &shared.value[BLHA_ALPHA]);
    LIBRARY_context_free(context);
    atomic_store(&last_alphas, shared.value[BLHA_ALPHAS]);
    shared.revision = 1;
    for (const blha_assignment *a = blha_agreed.assignments; a->parameter != BLHA_UNKNOWN; a++)
        store((blha_parameter)a->parameter, a->value, BLHA_FROM_ORDER);
}

static void unlock_shared(void) {
    atomic_store(&revision, shared.revision);
    blha_unlock(&lock);
}

static void ensure_defaults(void) {
    if (atomic_load_explicit(&revision, memory_order_acquire) != 0) return;
    lock_shared();
    unlock_shared();
}

/* These come before every point, and take no lock. The scale of alphas is an argument of the calls that evaluate. */
static void set_for_point(blha_parameter parameter, double value) {
    ensure_defaults();
    if (parameter == BLHA_MUREN) return;
    const own_value own = {true, parameter == BLHA_MU ? 0 : value};
    *(parameter == BLHA_ALPHAS ? &own_alphas : &own_mureg) = own;
    atomic_store_explicit(parameter == BLHA_ALPHAS ? &last_alphas : &last_mureg, own.value, memory_order_relaxed);
}

const char *blha_set(blha_parameter parameter, double value, blha_origin origin) {
    const char *fault = fault_of(parameter, value);
    if (parameter == BLHA_IRRELEVANT || (fault && origin != BLHA_FROM_CALLER)) return fault;
    if (parameter <= BLHA_MUREG && origin == BLHA_FROM_CALLER) {
        set_for_point(parameter, fault ? NAN : value);
        return fault;
    }
    lock_shared();
    const bool is_ready = shared.revision != 0;
    if (is_ready && !fault) store(parameter, value, origin);
    if (is_ready && fault) {
        shared.is_refused[parameter] = true;
        shared.revision++;
    }
    unlock_shared();
    return is_ready ? fault : "memory ran out";
}

bool blha_refresh(blha_inputs *copy) {
    if (copy->revision != 0 && copy->revision == atomic_load_explicit(&revision, memory_order_acquire)) return false;
    lock_shared();
    *copy = shared;
    unlock_shared();
    return true;
}

void blha_use_alphas(double alphas) { own_alphas = (own_value){true, alphas}; }

double blha_alphas(void) { return own_alphas.is_set ? own_alphas.value : atomic_load(&last_alphas); }

double blha_mureg(void) { return own_mureg.is_set ? own_mureg.value : atomic_load(&last_mureg); }
