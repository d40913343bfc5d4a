/* SPDX-License-Identifier: MIT */
#include "blha/tuning.h"

#include "blha/conventions.h"

#include <math.h>
#include <stdio.h>

blha_name blha_library_name(blha_parameter parameter) {
    static const char *const particles[BLHA_PARTICLES] = {
        [1] = "d",  [2] = "u",   [3] = "s",    [4] = "c",  [5] = "b",  [6] = "t",
        [11] = "e", [13] = "mu", [15] = "tau", [23] = "z", [24] = "w", [25] = "h"};
    static const char *const yukawas[BLHA_PARTICLES] = {
        [1] = "ymdo", [2] = "ymup", [3] = "yms",  [4] = "ymc",   [5] = "ymb",
        [6] = "ymt",  [11] = "yme", [13] = "ymm", [15] = "ymtau"};
    const int pdg = ((int)parameter - BLHA_MASS) % BLHA_PARTICLES,
              entry = ((int)parameter - BLHA_CKM) % BLHA_CKM_ENTRIES;
    blha_name name = {""};
    if (parameter >= BLHA_YUKAWA) {
        if (yukawas[pdg]) (void)snprintf(name.text, sizeof name.text, "%s", yukawas[pdg]);
    } else if (parameter >= BLHA_WIDTH) {
        if (pdg == BLHA_BOTTOM || pdg == BLHA_TOP || pdg >= BLHA_Z)
            (void)snprintf(name.text, sizeof name.text, "w%s", particles[pdg]);
    } else if (parameter >= BLHA_MASS) {
        if (particles[pdg]) (void)snprintf(name.text, sizeof name.text, "m%s", particles[pdg]);
    } else if (parameter >= BLHA_CKM) {
        (void)snprintf(name.text, sizeof name.text, "v%c%c%s", "uct"[entry / 3], "dsb"[entry % 3],
                       parameter >= BLHA_CKM_IMAGINARY ? "_im" : "");
    } else if (parameter == BLHA_SW2) {
        name = (blha_name){"sin2w"};
    } else if (parameter >= BLHA_ACCURACY && parameter < BLHA_FIXED && parameter != BLHA_CKM_ORDER) {
        name = blha_name_of(parameter);
    }
    return name;
}

/* A Yukawa mass that equals the mass must go on following it, into the complex plane too. */
static bool has_own_yukawa(const blha_inputs *inputs, int pdg) {
    return blha_is_given(inputs, blha_yukawa(pdg)) && inputs->value[blha_yukawa(pdg)] != inputs->value[blha_mass(pdg)];
}

static double value_for_context(const blha_inputs *inputs, const blha_weak *weak, blha_parameter parameter) {
    const double value = blha_value_in_use(inputs, weak, parameter);
    if (parameter == BLHA_SW2) return weak->has_own_angle ? weak->sw2 : NAN;
    if (parameter >= BLHA_YUKAWA) return has_own_yukawa(inputs, (int)parameter - BLHA_YUKAWA) ? value : NAN;
    if (parameter >= BLHA_WIDTH) return value;
    if (parameter >= BLHA_MASS) return value > 0 ? value : NAN; /* which particles are massless is built in */
    return parameter >= BLHA_ACCURACY && blha_is_given(inputs, parameter) ? value : NAN;
}

const char *blha_tune(blha_tuned *tuned, const blha_functions *library, const blha_inputs *inputs,
                      const blha_weak *weak) {
    for (blha_parameter p = BLHA_UNKNOWN; p < BLHA_PARAMETERS; p++) {
        const double value = value_for_context(inputs, weak, p);
        if (value != tuned->values[p] && !(isnan(value) && isnan(tuned->values[p]))) tuned->is_tuned = false;
        tuned->values[p] = value;
    }
    if (tuned->is_tuned) return NULL;
    /* Only a new context forgets that a parameter was set. */
    library->context_free(tuned->context);
    cutler_context *context = tuned->context = library->context_new();
    if (!context) return "memory ran out";
    bool is_taken = library->set(context, "alphas", 1 / (4 * BLHA_PI)) == CUTLER_OK &&
                    library->set(context, "alpha", 1 / (4 * BLHA_PI)) == CUTLER_OK;
    for (blha_parameter p = BLHA_UNKNOWN; p < BLHA_PARAMETERS && is_taken; p++) {
        const blha_name name = isnan(tuned->values[p]) ? (blha_name){""} : blha_library_name(p);
        if (*name.text) is_taken = library->set(context, name.text, tuned->values[p]) == CUTLER_OK;
    }
    tuned->is_tuned = is_taken;
    return is_taken ? NULL : library->message(context);
}

static bool has_loops(const cutler_entry *entry, unsigned conventions) {
    return entry->is_loop_induced || (entry->has_loop && !(conventions & BLHA_TREES_ONLY));
}

static bool can_occur(int pdg, const cutler_entry *entry, unsigned conventions) {
    const blha_legs legs = blha_legs_of(entry);
    if (blha_count_of(legs, pdg)) return true;
    if (blha_is_lepton(pdg)) return blha_charged_leptons(legs) >> pdg & 1U;
    if (!blha_is_quark(pdg)) return entry->alpha_power > 0 && pdg >= BLHA_PHOTON;
    if (has_loops(entry, conventions) && (pdg <= entry->nf || conventions & BLHA_HEAVY_LOOPS)) return true;
    const bool has_partner = conventions & BLHA_MIXING || blha_count_of(legs, pdg % 2 ? pdg + 1 : pdg - 1);
    return has_partner && blha_feels_mixing(legs, entry->alpha_power);
}

bool blha_matters(blha_parameter parameter, const cutler_entry *entry, unsigned conventions) {
    if (parameter >= BLHA_MASS) {
        const bool needs_higgs = parameter >= BLHA_YUKAWA;
        return can_occur(((int)parameter - BLHA_MASS) % BLHA_PARTICLES, entry, conventions) &&
               (!needs_higgs || entry->alpha_power > 0);
    }
    if (blha_is_ckm(parameter) || (parameter >= BLHA_CKM_ORDER && parameter < BLHA_FIXED))
        return blha_feels_mixing(blha_legs_of(entry), entry->alpha_power);
    if (parameter >= BLHA_ALPHA && parameter <= BLHA_SW2) return entry->alpha_power > 0;
    if (parameter >= BLHA_NF && parameter <= BLHA_POLES) return has_loops(entry, conventions);
    return parameter >= BLHA_FIXED && (parameter < BLHA_FIXED_OF_LOOPS || has_loops(entry, conventions));
}

/* A massless fermion has no Yukawa coupling in any library. */
static bool lacks_yukawa(const blha_inputs *inputs, int pdg) {
    return has_own_yukawa(inputs, pdg) && inputs->value[blha_mass(pdg)] == 0;
}

blha_parameter blha_obstacle(const blha_inputs *inputs, const cutler_entry *entry, unsigned conventions) {
    for (blha_parameter p = BLHA_UNKNOWN; p < BLHA_PARAMETERS; p++)
        if (inputs->is_refused[p] && blha_matters(p, entry, conventions)) return p;
    for (int pdg = 1; pdg <= BLHA_TAU && blha_count_of(blha_legs_of(entry), BLHA_HIGGS); pdg++)
        if (lacks_yukawa(inputs, pdg) &&
            (entry->is_loop_induced ? blha_is_quark(pdg) : blha_count_of(blha_legs_of(entry), pdg)))
            return blha_yukawa(pdg);
    return BLHA_UNKNOWN;
}

bool blha_may_obstruct(const blha_inputs *inputs) {
    for (blha_parameter p = BLHA_UNKNOWN; p < BLHA_PARAMETERS; p++)
        if (inputs->is_refused[p] || (p >= BLHA_YUKAWA && lacks_yukawa(inputs, (int)p - BLHA_YUKAWA))) return true;
    return false;
}
