/* Contexts and their memory. SPDX-License-Identifier: MIT */
#include "api/context.h"
#include "kinematics/scratch.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const double PI = 3.14159265358979323846;

int refuse(cutler_context *context, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(context->message, sizeof context->message, format, arguments);
    va_end(arguments);
    return CUTLER_INVALID;
}

cutler_context *CUTLER_NAME(context_new)(void) {
    cutler_context *context = calloc(1, sizeof *context);
    if (!context) return NULL;
    reset_settings(context);
    context->inputs = calloc((size_t)parameter_count, sizeof *context->inputs);
    context->models = calloc((size_t)model_count, sizeof *context->models);
    if (context->inputs && context->models) return context;
    CUTLER_NAME(context_free)(context);
    return NULL;
}

void CUTLER_NAME(context_free)(cutler_context *context) {
    if (!context) return;
    for (int i = 0; context->models && i < model_count; i++) free(context->models[i].couplings);
    free(context->models);
    free(context->inputs);
    free(context->scratch);
    free(context);
}

const char *CUTLER_NAME(message)(const cutler_context *context) { return context->message; }

double born_factor(double alphas, const Binding *binding, const Request *request) {
    const cutler_entry *entry = &binding->entry;
    double factor = 1.0 / (entry->initial_states * entry->symmetry_factor);
    for (int i = 0; i < entry->alphas_power; i++) factor *= 2 * PI * alphas;

    /* An incoming leg of one helicity is not averaged. */
    for (int i = 0; i < entry->leg_count && request->is_polarised; i++)
        if (binding->leg_of[i] < entry->incoming_count) factor *= 1 + __builtin_popcount(request->left_out[i]);
    return factor;
}

bool ready_scratch(cutler_context *context, size_t size, Request *request) {
    if (context->scratch_size < size) {
        void *larger = aligned_alloc(SCRATCH_ALIGNMENT, size);
        if (larger && context->scratch) memcpy(larger, context->scratch, context->scratch_size);
        free(context->scratch);
        context->scratch = larger;
        context->scratch_size = context->scratch ? size : 0;
    }
    request->scratch = context->scratch;
    return context->scratch || !refuse(context, "out of memory");
}

const Evaluator *ready_evaluator(cutler_context *context, const Binding *binding, int level, Request *request) {
    if (context->isa < 0) {
        refuse(context, "this library was built for a processor with wider vectors");
        return NULL;
    }
    const Evaluator *evaluator = (*binding->evaluators)[context->isa][level];
    return ready_scratch(context, evaluator->scratch_size(evaluator->kernel), request) ? evaluator : NULL;
}
