/* SPDX-License-Identifier: MIT */
#include "openloops/matching.h"

#include "openloops/settings.h"

static const char *choose_flavours(process_record *wanted) {
    const double *value = settings_now()->inputs.value;
    const int light = settings_light_flavours(), in_loops = (int)value[BLHA_NF];
    for (int quark = light + 1; quark <= BLHA_TOP; quark++)
        if (value[blha_mass(quark)] == 0) return "a quark is massless while a lighter one has a mass";
    wanted->nf = light;
    const bool lacks_top =
        wanted->heavy_top_limit && light == BLHA_BOTTOM && !blha_count_of(record_legs(wanted), BLHA_TOP);
    wanted->heavy_loops = wanted->kind != RECORD_TREE && in_loops > light && !lacks_top;
    if (wanted->kind == RECORD_TREE || in_loops == BLHA_TOP) return NULL;
    if (in_loops > light) return "nf must be 6, or else leave all the massive quarks out of the loops";
    for (int quark = in_loops + 1; quark <= light; quark++)
        if (blha_count_of(record_legs(wanted), quark)) return "nf leaves out a massless quark that is external";
    wanted->nf = in_loops;
    return NULL;
}

const char *choose_schemes(process_record *wanted) {
    const settings *now = settings_now();
    wanted->complex_masses = now->options[OPTION_COMPLEX_MASSES] > 0;
    wanted->mixing = settings_has_mixing();
    wanted->massive_leptons = 0;
    for (int lepton = BLHA_ELECTRON; lepton <= BLHA_TAU; lepton += 2)
        if (now->inputs.value[blha_mass(lepton)] > 0) wanted->massive_leptons |= 1 << lepton;
    wanted->massive_leptons &= (int)blha_charged_leptons(record_legs(wanted));
    return choose_flavours(wanted);
}

static bool match_legs(const process_record *entry, const process_record *wanted, int *leg_of) {
    if (entry->leg_count != wanted->leg_count || entry->incoming_count != wanted->incoming_count) return false;
    unsigned taken = 0;
    for (int leg = 0; leg < entry->leg_count; leg++) {
        const bool comes_in = leg < entry->incoming_count;
        const int end = comes_in ? entry->incoming_count : entry->leg_count;
        int other = comes_in ? 0 : entry->incoming_count;
        while (other < end && (taken >> other & 1U || wanted->pdg[other] != entry->pdg[leg])) other++;
        if (other == end) return false;
        taken |= 1U << other;
        leg_of[leg] = other;
    }
    return true;
}

static bool has_powers(const process_record *entry, const process_record *wanted) {
    if (wanted->alphas_power == OPEN_POWER && wanted->alpha_power == OPEN_POWER) return entry->is_lowest_order;
    return (wanted->alphas_power == OPEN_POWER || wanted->alphas_power == entry->alphas_power) &&
           (wanted->alpha_power == OPEN_POWER || wanted->alpha_power == entry->alpha_power);
}

/* An exact loop brings its tree with it. */
static bool is_same_process(const process_record *entry, const process_record *wanted, int *leg_of) {
    const bool brings_tree = wanted->kind == RECORD_TREE && entry->kind == RECORD_LOOP && !entry->is_approximate;
    return (entry->kind == wanted->kind || brings_tree) && entry->heavy_top_limit == wanted->heavy_top_limit &&
           has_powers(entry, wanted) && match_legs(entry, wanted, leg_of);
}

/* Without a width that the process can see, real and complex masses are the same. */
static bool sees_widths(const process_record *entry, const process_record *wanted) {
    for (int pdg = entry->nf + 1; pdg < BLHA_PARTICLES; pdg++) {
        const bool can_occur = blha_is_quark(pdg) ? wanted->heavy_loops || entry->alpha_power > 0
                                                  : pdg >= BLHA_Z && entry->alpha_power > 0;
        if (can_occur && settings_now()->inputs.value[blha_width(pdg)] > 0 && !blha_count_of(record_legs(entry), pdg))
            return true;
    }
    return false;
}

/* With the unit matrix, what the prefix has with mixing serves without. */
static bool has_schemes(const process_record *entry, const process_record *wanted, bool is_cached) {
    const bool has_loops =
        wanted->kind == RECORD_TREE || entry->nf == BLHA_TOP || entry->heavy_loops == wanted->heavy_loops;
    const bool needs_mixing = wanted->mixing && blha_feels_mixing(record_legs(entry), entry->alpha_power);
    return entry->nf == wanted->nf && has_loops && (entry->mixing == needs_mixing || (entry->mixing && !is_cached)) &&
           entry->massive_leptons == wanted->massive_leptons &&
           (entry->complex_masses == wanted->complex_masses || !sees_widths(entry, wanted));
}

match find_match(library *known, const process_record *wanted) {
    match found = {0};
    for (found.library = known; found.library; found.library = found.library->next)
        for (found.index = 0; found.index < found.library->record_count && !found.library->is_unusable; found.index++) {
            const process_record *entry = &found.library->records[found.index];
            if (is_same_process(entry, wanted, found.leg_of) && has_schemes(entry, wanted, found.library->is_cached) &&
                library_open(found.library))
                return found;
        }
    return found;
}

/* Masses may yet change to those that the prefix was built for. In the cache, what another run needed proves nothing:
 * its Born may vanish without that run's mixing or Yukawa couplings. */
bool is_catalogued(library *known, const process_record *wanted) {
    int leg_of[CUTLER_MAX_LEGS];
    for (; known; known = known->next)
        for (int i = 0; i < known->record_count && !known->is_unusable; i++) {
            const process_record *entry = &known->records[i];
            if (is_same_process(entry, wanted, leg_of) && (!known->is_cached || has_schemes(entry, wanted, true)) &&
                library_open(known))
                return true;
        }
    return false;
}
