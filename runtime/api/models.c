/* The masses and couplings of each model, derived when a call first needs them. SPDX-License-Identifier: MIT */
#include "api/context.h"

#include <math.h>
#include <stdlib.h>

static const char *find_fault(const cutler_context *context, const ModelTable *table, const Coupling *couplings) {
    for (int i = 0; i < table->requirement_count; i++) {
        const double value = step_value(context, table, table->requirements[i].step);
        if (isnan(value) || value <= 0) return table->requirements[i].message;
    }
    for (int i = 0; i < table->coupling_count; i++)
        if (!isfinite(couplings[i].re[0]) || !isfinite(couplings[i].im[0]))
            return "with these parameters, a coupling of the model is not a finite number";
    return NULL;
}

static bool bring_up_to_date(const cutler_context *context, const ModelTable *table, ModelState *state) {
    if (!state->couplings) state->couplings = calloc((size_t)table->coupling_count + 1, sizeof *state->couplings);
    if (!state->couplings || !derive(table, context->inputs, table->couplings, table->coupling_count, state->couplings))
        return false;
    state->values.couplings = state->couplings;
    state->zero_masses = 0;
    for (int i = 1; i < table->mass_count; i++) {
        state->values.mass[i] = step_value(context, table, table->masses[i].mass);
        state->values.width[i] = step_value(context, table, table->masses[i].width);
        if (table->masses[i].mass && state->values.mass[i] == 0) state->zero_masses |= 1U << i;
    }
    state->fault = find_fault(context, table, state->couplings);
    state->is_current = true;
    return true;
}

const ModelValues *ready_model(cutler_context *context, const Binding *binding) {
    const ModelTable *table = &model_tables[binding->model];
    ModelState *state = &context->models[binding->model];

    if (!state->is_current && !bring_up_to_date(context, table, state)) {
        refuse(context, "out of memory");
        return NULL;
    }

    if (binding->needed_masses & state->zero_masses) {
        const MassTable *mass = &table->masses[__builtin_ctz(binding->needed_masses & state->zero_masses)];
        refuse(context, "%s is 0, but %s was generated with a massive %s",
               parameter_tables[table->steps[mass->mass].index].name, binding->entry.name, mass->particle);
        return NULL;
    }
    if (state->fault && binding->entry.alpha_power) {
        refuse(context, "%s", state->fault);
        return NULL;
    }
    context->alphas = step_value(context, table, table->readouts[PARAMETER_ALPHAS]);
    return &state->values;
}

double CUTLER_NAME(leg_mass)(const cutler_context *context, int entry, int leg) {
    if (entry < 0 || entry >= binding_count || leg < 0 || leg >= bindings[entry].entry.leg_count) return NAN;
    const ModelTable *table = &model_tables[bindings[entry].model];
    return step_value(context, table, table->masses[bindings[entry].leg_mass[leg]].mass);
}
