/* Contexts and their parameters. SPDX-License-Identifier: MIT */
#include "api/context.h"
#include "kinematics/scratch.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const double PI = 3.14159265358979323846;

typedef enum { POSITIVE, NOT_NEGATIVE, PRECISION, LANE_COUNT, WHOLE } Range;

typedef struct {
    const char *name;
    size_t offset;
    double initial;
    Range range;
} Setting;

#define PARAMETER(member) (offsetof(cutler_context, parameters) + offsetof(Parameters, member))
#define OF_QUARK(member, flavour) (PARAMETER(member) + (flavour) * sizeof(double))

static const Setting settings[] = {
    {"alphas", PARAMETER(alphas), 0.118, POSITIVE},
    {"alpha", PARAMETER(alpha), 1 / 132.507, POSITIVE},
    {"mt", OF_QUARK(mass, 6), 173, NOT_NEGATIVE},
    {"mb", OF_QUARK(mass, 5), 4.75, NOT_NEGATIVE},
    {"mc", OF_QUARK(mass, 4), 1.5, NOT_NEGATIVE},
    {"ms", OF_QUARK(mass, 3), 0.095, NOT_NEGATIVE},
    {"mu", OF_QUARK(mass, 2), 0.0022, NOT_NEGATIVE},
    {"md", OF_QUARK(mass, 1), 0.0047, NOT_NEGATIVE},
    {"wt", OF_QUARK(width, 6), 0, NOT_NEGATIVE},
    {"wb", OF_QUARK(width, 5), 0, NOT_NEGATIVE},
    {"mw", PARAMETER(mw), 80.41900244575616, POSITIVE},
    {"mz", PARAMETER(mz), 91.188, POSITIVE},
    {"ww", PARAMETER(ww), 2.0476, NOT_NEGATIVE},
    {"wz", PARAMETER(wz), 2.441404, NOT_NEGATIVE},
    {"accuracy", offsetof(cutler_context, accuracy), 1e-6, POSITIVE},
    {"min_precision", offsetof(cutler_context, min_precision), 1, PRECISION},
    {"max_precision", offsetof(cutler_context, max_precision), 4, PRECISION},
    {"lanes", offsetof(cutler_context, lanes), 0, LANE_COUNT},
    {"seed", offsetof(cutler_context, seed), 1, WHOLE},
};

static const char *const derived_names[] = {"gs", "e", "sw2", "cw2", "gw", "gf"};

enum {
    SETTING_COUNT = sizeof settings / sizeof *settings,
    DERIVED_COUNT = sizeof derived_names / sizeof *derived_names,
};

static double derived_value(const Parameters *p, int index) {
    const double cw2 = p->mw * p->mw / (p->mz * p->mz), sw2 = 1 - cw2, e = sqrt(4 * PI * p->alpha);
    const double values[DERIVED_COUNT] = {
        sqrt(4 * PI * p->alphas), e, sw2, cw2, e / sqrt(sw2), PI * p->alpha / (sqrt(2) * p->mw * p->mw * sw2),
    };
    return values[index];
}

int refuse(cutler_context *context, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(context->message, sizeof context->message, format, arguments);
    va_end(arguments);
    return CUTLER_INVALID;
}

static void store(cutler_context *context, const Setting *setting, double value) {
    memcpy((char *)context + setting->offset, &value, sizeof value);
}

cutler_context *CUTLER_NAME(context_new)(void) {
    cutler_context *context = calloc(1, sizeof *context);
    if (!context) return NULL;
    for (int i = 0; i < SETTING_COUNT; i++) store(context, &settings[i], settings[i].initial);
    context->isa = widest_isa();
    return context;
}

void CUTLER_NAME(context_free)(cutler_context *context) {
    if (context) free(context->scratch);
    free(context);
}

const char *CUTLER_NAME(message)(const cutler_context *context) { return context->message; }

const char *CUTLER_NAME(parameter_name)(int index) {
    if (index < 0 || index >= SETTING_COUNT + DERIVED_COUNT) return NULL;
    return index < SETTING_COUNT ? settings[index].name : derived_names[index - SETTING_COUNT];
}

static int index_of(const char *name) {
    for (int i = 0; name && i < SETTING_COUNT + DERIVED_COUNT; i++)
        if (strcmp(name, CUTLER_NAME(parameter_name)(i)) == 0) return i;
    return -1;
}

static int isa_with_lanes(double lanes) {
    static const bool is_built[ISA_COUNT] = {CUTLER_HAS_PORTABLE, CUTLER_HAS_AVX2, CUTLER_HAS_AVX512};
    for (int isa = widest_isa(); isa >= 0; isa--)
        if (is_built[isa] && (lanes == 0 || lanes == CUTLER_LANES_OF(isa, 1))) return isa;
    return -1;
}

/* Null if the value is in range; otherwise what it must be. */
static const char *requirement(Range range, double value) {
    switch (range) {
    case POSITIVE:
        return value > 0 && isfinite(value) ? NULL : "a positive number";
    case NOT_NEGATIVE:
        return value >= 0 && isfinite(value) ? NULL : "zero or a positive number";
    case PRECISION:
        return value == 1 || value == 2 || value == 4 ? NULL : "1, 2 or 4";
    case LANE_COUNT:
        return isa_with_lanes(value) >= 0 ? NULL : "0, or a width that both this build and this processor have";
    default:
        return value >= 0 && value <= 0x1p53 && value == floor(value) ? NULL : "a whole number from 0 to 2^53";
    }
}

int CUTLER_NAME(set)(cutler_context *context, const char *name, double value) {
    const int index = index_of(name);
    if (index < 0) return refuse(context, "there is no parameter '%.64s'", name ? name : "");
    if (index >= SETTING_COUNT) return refuse(context, "%s is derived from other parameters, and cannot be set", name);
    const Setting *setting = &settings[index];
    const char *unmet = requirement(setting->range, value);
    if (unmet) return refuse(context, "%s must be %s, not %g", name, unmet, value);
    store(context, setting, value);
    if (setting->range == LANE_COUNT) context->isa = isa_with_lanes(value);
    if (setting->range == WHOLE) context->draws = 0;
    return CUTLER_OK;
}

int CUTLER_NAME(get)(const cutler_context *context, const char *name, double *value) {
    const int index = index_of(name);
    if (index < 0) return CUTLER_INVALID;
    if (index < SETTING_COUNT)
        memcpy(value, (const char *)context + settings[index].offset, sizeof *value);
    else
        *value = derived_value(&context->parameters, index - SETTING_COUNT);
    return CUTLER_OK;
}

double born_factor(const cutler_context *context, const cutler_entry *entry) {
    double factor = 1.0 / (entry->initial_states * entry->symmetry_factor);
    for (int i = 0; i < entry->alphas_power; i++) factor *= 2 * PI * context->parameters.alphas;
    for (int i = 0; i < entry->alpha_power; i++) factor *= 4 * PI * context->parameters.alpha;
    return factor;
}

const Evaluator *ready_evaluator(cutler_context *context, const Binding *binding, int level, Request *request) {
    if (context->isa < 0) {
        refuse(context, "this library was built for a processor with wider vectors");
        return NULL;
    }
    const Evaluator *evaluator = (*binding->evaluators)[context->isa][level];
    const size_t size = evaluator->scratch_size(evaluator->kernel);
    if (context->scratch_size < size) {
        void *larger = aligned_alloc(SCRATCH_ALIGNMENT, size);
        if (larger && context->scratch) memcpy(larger, context->scratch, context->scratch_size);
        free(context->scratch);
        context->scratch = larger;
        context->scratch_size = context->scratch ? size : 0;
    }
    request->scratch = context->scratch;
    if (!context->scratch) refuse(context, "out of memory");
    return context->scratch ? evaluator : NULL;
}
