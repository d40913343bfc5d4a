/* SPDX-License-Identifier: MIT */
#include "olp/parameters.h"

#include "library.h"
#include "olp/contract.h"
#include "olp/lock.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

static atomic_flag lock = ATOMIC_FLAG_INIT;
static blha_inputs shared;
static _Thread_local bool has_own_alphas;
static _Thread_local double own_alphas;

void blha_complain(const char *format, ...) {
    char message[1024];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    (void)fprintf(stderr, "cutler: %s\n", message);
}

const char *blha_library_name(blha_parameter parameter) {
    static const char *const names[BLHA_PARAMETERS] = {
        [BLHA_ACCURACY] = "accuracy", [BLHA_MAX_PRECISION] = "max_precision",
        [BLHA_SEED] = "seed",         [BLHA_MASS + 1] = "md",
        [BLHA_MASS + 2] = "mu",       [BLHA_MASS + 3] = "ms",
        [BLHA_MASS + 4] = "mc",       [BLHA_MASS + 5] = "mb",
        [BLHA_MASS + 6] = "mt",       [BLHA_WIDTH + 5] = "wb",
        [BLHA_WIDTH + 6] = "wt",      [BLHA_WIDTH + BLHA_Z] = "wz",
        [BLHA_WIDTH + BLHA_W] = "ww",
    };
    return names[parameter];
}

typedef struct {
    bool external, massless, massive, mixes; /* on some served line */
} particle_use;

static particle_use use_of(int pdg) {
    particle_use use = {0};
    for (int i = 0; i < blha_agreed.channel_count; i++) {
        const blha_channel *channel = &blha_agreed.channels[i];
        const cutler_entry *entry = LIBRARY_entry(channel->entry);
        if (!entry) continue;
        bool external = false;
        for (int leg = 0; leg < entry->leg_count; leg++) external |= abs(entry->pdg[leg]) == pdg;
        use.external |= external;
        use.mixes |= channel->boson == BLHA_W;
        if (blha_is_quark(pdg) && pdg > entry->nf) use.massive |= external || channel->conventions & BLHA_HEAVY_LOOPS;
        if (blha_is_quark(pdg) && pdg <= entry->nf) use.massless = true;
        if (blha_is_lepton(pdg) || pdg == BLHA_GLUON) use.massless |= external;
    }
    return use;
}

bool blha_is_external(int pdg) { return use_of(pdg).external; }

static const char *mass_fault(int pdg, double value) {
    const particle_use use = use_of(pdg);
    if (value == 0 && use.massive)
        return "this quark is massive in the library; order it massless, or with CutlerHeavyLoops no";
    if (value != 0 && use.massless && !use.massive)
        return "this particle is massless in the library; MassiveParticles in the order gives a quark a mass";
    return NULL;
}

static const char *width_fault(int pdg, double value) {
    if (value == 0 || pdg == BLHA_W || pdg == BLHA_Z) return NULL;
    const particle_use use = use_of(pdg);
    if (use.external) return "this particle is external, so it is on shell and can have no width";
    if (use.massless && !use.massive) return "this particle is massless in the library";
    return use.massive && pdg < BLHA_BOTTOM ? "of the quarks, only top and bottom can have a width" : NULL;
}

static const char *flavour_fault(double nf) {
    for (int i = 0; i < LIBRARY_entry_count(); i++)
        if (LIBRARY_entry(i)->nf != nf) return "the order fixes the number of light flavours, and gave another";
    return NULL;
}

static const char *fault_of(blha_parameter parameter, double value) {
    const char *fault = blha_range_fault(parameter, value);
    if (fault) return fault;
    if (parameter >= BLHA_WIDTH) return width_fault((int)parameter - BLHA_WIDTH, value);
    if (parameter >= BLHA_MASS) return mass_fault((int)parameter - BLHA_MASS, value);
    if (parameter == BLHA_NF) return flavour_fault(value);
    return blha_mixes_quarks(parameter, value) && use_of(BLHA_W).mixes ? "the CKM matrix is the unit matrix" : NULL;
}

static void store(blha_parameter parameter, double value, blha_origin origin) {
    if (origin < shared.origin[parameter]) return;
    const bool is_boson_mass = parameter == blha_mass(BLHA_W) || parameter == blha_mass(BLHA_Z);
    /* The order's angle went with the order's masses. */
    if (is_boson_mass && origin > BLHA_FROM_ORDER && shared.origin[BLHA_SW2] == BLHA_FROM_ORDER)
        shared.origin[BLHA_SW2] = BLHA_DEFAULT;
    if (parameter == BLHA_GF && origin >= shared.origin[BLHA_ALPHA]) shared.gf_is_newer = true;
    if (parameter == BLHA_ALPHA && origin >= shared.origin[BLHA_GF]) shared.gf_is_newer = false;
    shared.value[parameter] = value;
    shared.origin[parameter] = origin;
    if (parameter != BLHA_ALPHAS) shared.revision++;
}

/* Parameters may arrive before OLP_Start, so whoever comes first fills in the defaults. */
static void lock_shared(void) {
    blha_lock(&lock);
    if (shared.revision != 0) return;
    cutler_context *context = LIBRARY_context_new();
    if (!context) return;
    for (blha_parameter p = BLHA_UNKNOWN; p < BLHA_PARAMETERS; p++)
        if (blha_library_name(p)) LIBRARY_get(context, blha_library_name(p), &shared.value[p]);
    LIBRARY_get(context, "alphas", &shared.value[BLHA_ALPHAS]);
    LIBRARY_get(context, "alpha", &shared.value[BLHA_ALPHA]);
    LIBRARY_get(context, "mw", &shared.value[blha_mass(BLHA_W)]);
    LIBRARY_get(context, "mz", &shared.value[blha_mass(BLHA_Z)]);
    LIBRARY_context_free(context);
    shared.revision = 1;
    for (const blha_assignment *a = blha_agreed.assignments; a->parameter != BLHA_UNKNOWN; a++)
        store((blha_parameter)a->parameter, a->value, BLHA_FROM_ORDER);
}

const char *blha_set(blha_parameter parameter, double value, blha_origin origin) {
    const char *fault = fault_of(parameter, value);
    if (fault) return fault;
    if (parameter == BLHA_ALPHAS && origin == BLHA_FROM_CALLER) blha_use_alphas(value);
    lock_shared();
    const bool is_ready = shared.revision != 0;
    if (is_ready) store(parameter, value, origin);
    blha_unlock(&lock);
    return is_ready ? NULL : "memory ran out";
}

bool blha_refresh(blha_inputs *copy) {
    lock_shared();
    const bool changed = copy->revision != shared.revision;
    if (changed) *copy = shared;
    blha_unlock(&lock);
    return changed;
}

void blha_use_alphas(double alphas) {
    has_own_alphas = true;
    own_alphas = alphas;
}

double blha_alphas(void) {
    if (has_own_alphas) return own_alphas;
    lock_shared();
    const double alphas = shared.value[BLHA_ALPHAS];
    blha_unlock(&lock);
    return alphas;
}
