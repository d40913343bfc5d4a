/* Fixes the helicities of a process's legs, or replaces one by its momentum. SPDX-License-Identifier: MIT */
#include "api/context.h"

enum { SCALAR = 1, FERMION = 2, VECTOR = 3 };
/* The states of runtime/trees/externals.c, as bits. */
enum { MINUS_STATE = 1, PLUS_STATE = 2, LONGITUDINAL_STATE = 4 };

static int kernel_leg(const Binding *binding, int leg) {
    int found = 0;
    while (binding->leg_of[found] != leg) found++;
    return found;
}

static bool choose_ward_leg(cutler_context *context, const Binding *binding, Request *request) {
    const int leg = (int)context->ward_leg - 1;
    if (binding->entry.kind != CUTLER_PROCESS || leg >= binding->entry.leg_count || binding->leg_spin[leg] != VECTOR ||
        binding->leg_mass[leg])
        return !refuse(context, "ward_leg is %d, which is no massless vector of a process", leg + 1);
    request->ward_leg = kernel_leg(binding, leg) + 1;
    return true;
}

/* A vector's state is its helicity as if it were outgoing, and a spinor's is a particle's helicity. */
static bool choose_helicity(cutler_context *context, const Binding *binding, int leg, Request *request) {
    const cutler_entry *entry = &binding->entry;
    const double helicity = context->helicity[leg];
    if (leg >= entry->leg_count) return !refuse(context, "helicity%d is set, but there is no such leg", leg + 1);
    const int spin = binding->leg_spin[leg];
    const bool has_zero = spin == SCALAR || (spin == VECTOR && binding->leg_mass[leg]);
    if (helicity == 0 ? !has_zero : spin == SCALAR)
        return !refuse(context, "leg %d of %s cannot have helicity %g", leg + 1, entry->reaction, helicity);
    if (spin == SCALAR) return true;
    const bool is_reversed = spin == FERMION ? entry->pdg[leg] < 0 : leg < entry->incoming_count;
    const unsigned kept = helicity == 0 ? LONGITUDINAL_STATE : (helicity > 0) != is_reversed ? PLUS_STATE : MINUS_STATE;
    const unsigned all = MINUS_STATE | PLUS_STATE | (has_zero ? LONGITUDINAL_STATE : 0U);
    request->left_out[kernel_leg(binding, leg)] = (uint8_t)(all ^ kept);
    request->is_polarised = true;
    return true;
}

bool choose_states(cutler_context *context, const Binding *binding, Request *request) {
    if (context->ward_leg != 0 && !choose_ward_leg(context, binding, request)) return false;
    for (int leg = 0; leg < MAX_POLARISED_LEGS && binding->entry.kind == CUTLER_PROCESS; leg++)
        if (context->helicity[leg] != ALL_HELICITIES && !choose_helicity(context, binding, leg, request)) return false;
    return !request->is_polarised || !binding->relies_on_parity ||
           !refuse(context, "to fix a helicity, generate %s with polarised = true", binding->entry.name);
}
