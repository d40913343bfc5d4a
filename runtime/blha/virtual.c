/* SPDX-License-Identifier: MIT */
#include "blha/virtual.h"

#include "blha/dipoles.h"

#include <math.h>

/* Undoes the decoupling of the quarks that the caller's alphas runs with. */
static double active_flavours(const blha_call *call) {
    const cutler_entry *entry = call->entry;
    double logarithms = 0;
    for (int quark = entry->nf + 1; quark <= call->inputs->value[BLHA_ACTIVE_NF]; quark++) {
        const double mass = call->inputs->value[blha_mass(quark)];
        if (call->muren <= mass || (quark == BLHA_TOP && call->conventions & BLHA_HEAVY_TOP_LIMIT)) continue;
        const bool is_complex = call->conventions & BLHA_COMPLEX_MASSES && !blha_count_of(blha_legs_of(entry), quark);
        const double width = is_complex ? call->inputs->value[blha_width(quark)] : 0;
        logarithms += log(call->muren * call->muren / (mass * sqrt(mass * mass + width * width)));
    }
    return -entry->alphas_power * logarithms / 3;
}

static int add_dipoles(const blha_call *call, cutler_process_result *loop) {
    const cutler_entry *entry = call->entry;
    double correlated[BLHA_MAX_PAIRS], masses[CUTLER_MAX_LEGS];
    if (call->library->colour_correlated(call->context, call->index, call->momenta, correlated) == CUTLER_INVALID)
        return CUTLER_INVALID;
    for (int i = 0; i < entry->leg_count; i++) masses[i] = call->library->leg_mass(call->context, call->index, i);
    const blha_series dipoles = blha_integrated_dipoles(entry, call->momenta, masses, correlated, call->mureg);
    loop->eps2 += dipoles.eps2 / loop->born;
    loop->eps1 += dipoles.eps1 / loop->born;
    loop->finite += dipoles.finite / loop->born;
    return CUTLER_OK;
}

int blha_adapt_virtual(blha_call *call, cutler_process_result *loop) {
    const double *value = call->inputs->value;
    if (call->mureg != call->muren) {
        const double logarithm = 2 * log(call->mureg / call->muren);
        loop->finite += logarithm * (loop->eps1 + logarithm * loop->eps2 / 2);
        loop->eps1 += logarithm * loop->eps2;
    }
    if (value[BLHA_ACTIVE_NF] > call->entry->nf && call->conventions & BLHA_HEAVY_LOOPS)
        loop->finite += active_flavours(call);
    if (value[BLHA_POLES] == 2 && add_dipoles(call, loop) == CUTLER_INVALID) return CUTLER_INVALID;
    if (value[BLHA_POLE_NORM] == 1) loop->finite -= BLHA_PI * BLHA_PI / 6 * loop->eps2;
    return CUTLER_OK;
}
