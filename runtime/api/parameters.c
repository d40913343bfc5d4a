/* Setting and reading a context's parameters and settings. SPDX-License-Identifier: MIT */
#include "api/context.h"
#include "api/environment.h"

#include <math.h>
#include <string.h>

typedef enum { POSITIVE, PRECISION, LANE_COUNT, WHOLE, LEG, HELICITY } SettingRange;

typedef struct {
    const char *name;
    size_t offset;
    double initial;
    SettingRange range;
} Setting;

#define HELICITY_OF(leg)                                                                                               \
    { "helicity" #leg, offsetof(cutler_context, helicity) + ((leg)-1) * sizeof(double), ALL_HELICITIES, HELICITY }

static const Setting settings[] = {
    {"accuracy", offsetof(cutler_context, accuracy), 1e-6, POSITIVE},
    {"min_precision", offsetof(cutler_context, min_precision), 1, PRECISION},
    {"max_precision", offsetof(cutler_context, max_precision), 4, PRECISION},
    {"lanes", offsetof(cutler_context, lanes), 0, LANE_COUNT},
    {"seed", offsetof(cutler_context, seed), 1, WHOLE},
    {"ward_leg", offsetof(cutler_context, ward_leg), 0, LEG},
    HELICITY_OF(1),
    HELICITY_OF(2),
    HELICITY_OF(3),
    HELICITY_OF(4),
    HELICITY_OF(5),
    HELICITY_OF(6),
    HELICITY_OF(7),
    HELICITY_OF(8),
    HELICITY_OF(9),
    HELICITY_OF(10),
    HELICITY_OF(11),

};

enum { SETTING_COUNT = sizeof settings / sizeof *settings };

static void store(cutler_context *context, const Setting *setting, double value) {
    memcpy((char *)context + setting->offset, &value, sizeof value);
}

void reset_settings(cutler_context *context) {
    for (int i = 0; i < SETTING_COUNT; i++) store(context, &settings[i], settings[i].initial);
    context->isa = widest_isa();
}

const char *CUTLER_NAME(parameter_name)(int index) {
    if (index < 0 || index >= parameter_count + SETTING_COUNT) return NULL;
    return index < parameter_count ? parameter_tables[index].name : settings[index - parameter_count].name;
}

/* Not the C library's, which depends on the locale. */
static int lower(char letter) { return letter >= 'A' && letter <= 'Z' ? letter - 'A' + 'a' : letter; }

static bool is_among(const char *words, const char *name) {
    for (; *words; words += strspn(words, " ")) {
        const size_t length = strcspn(words, " ");
        size_t same = 0;
        while (same < length && lower(words[same]) == lower(name[same])) same++;
        if (same == length && !name[length]) return true;
        words += length;
    }
    return false;
}

/* Settings count on from the parameters. Callers may set alphas and the seed before each point, so those come first. */
static int index_of(const char *name) {
    if (!name) return -1;
    if (strcmp(name, parameter_tables[PARAMETER_ALPHAS].name) == 0) return PARAMETER_ALPHAS;
    for (int i = SETTING_COUNT - 1; i >= 0; i--)
        if (name[0] == settings[i].name[0] && strcmp(name, settings[i].name) == 0) return parameter_count + i;
    for (int i = 0; i < parameter_count; i++)
        if (name[0] == parameter_tables[i].name[0] && strcmp(name, parameter_tables[i].name) == 0) return i;
    for (int i = 0; i < parameter_count; i++)
        if (is_among(parameter_tables[i].name, name) || is_among(parameter_tables[i].aliases, name)) return i;
    return -1;
}

static int isa_with_lanes(double lanes) {
    static const bool is_built[ISA_COUNT] = {CUTLER_HAS_PORTABLE, CUTLER_HAS_AVX2, CUTLER_HAS_AVX512};
    for (int isa = widest_isa(); isa >= 0; isa--)
        if (is_built[isa] && (lanes == 0 || lanes == CUTLER_LANES_OF(isa, 1))) return isa;
    return -1;
}

/* Null if the value is in range; otherwise what it must be. */
static const char *parameter_requirement(ParameterRange range, double value) {
    if (range == RANGE_POSITIVE) return isfinite(value) && value > 0 ? NULL : "a positive number";
    if (range == RANGE_NOT_NEGATIVE) return isfinite(value) && value >= 0 ? NULL : "zero or a positive number";
    return isfinite(value) ? NULL : "a finite number";
}

static const char *setting_requirement(SettingRange range, double value) {
    switch (range) {
    case POSITIVE:
        return parameter_requirement(RANGE_POSITIVE, value);
    case PRECISION:
        return value == 1 || value == 2 || value == 4 ? NULL : "1, 2 or 4";
    case HELICITY:
        return value == -1 || value == 0 || value == 1 || value == ALL_HELICITIES ? NULL : "-1, 0, 1, or 9 for the sum";
    case LEG:
        return isfinite(value) && value >= 0 && value <= CUTLER_MAX_LEGS && value == floor(value)
                   ? NULL
                   : "0, or the number of a leg";
    case LANE_COUNT:
        return isa_with_lanes(value) >= 0 ? NULL : "0, or a width that both this build and this processor have";
    default:
        return isfinite(value) && value >= 0 && value <= 0x1p53 && value == floor(value)
                   ? NULL
                   : "a whole number from 0 to 2^53";
    }
}

static int set_setting(cutler_context *context, const Setting *setting, double value) {
    const char *unmet = setting_requirement(setting->range, value);
    if (unmet) return refuse(context, "%s must be %s, not %g", setting->name, unmet, value);
    store(context, setting, value);
    if (setting->range == LANE_COUNT) context->isa = isa_with_lanes(value);
    context->is_polarised = false;
    for (int leg = 0; leg < MAX_POLARISED_LEGS; leg++)
        context->is_polarised |= context->helicity[leg] != ALL_HELICITIES;
    if (setting->range == WHOLE) context->draws = 0;
    return CUTLER_OK;
}

static int set_parameter(cutler_context *context, int index, double value) {
    const ParameterTable *parameter = &parameter_tables[index];
    if (parameter->range == RANGE_DERIVED)
        return refuse(context, "%s is derived from other parameters, and cannot be set", parameter->name);
    const char *unmet = parameter_requirement(parameter->range, value);
    if (unmet) return refuse(context, "%s must be %s, not %g", parameter->name, unmet, value);
    Input *input = &context->inputs[index];
    if (index != PARAMETER_ALPHAS && (!input->is_set || input->value != value)) {
        for (int i = 0; i < model_count; i++) context->models[i].is_current = false;
        for (int i = 0; parameter->rivalry && i < parameter_count; i++)
            if (parameter_tables[i].rivalry == parameter->rivalry) context->inputs[i].is_set = false;
    }
    *input = (Input){value, true};
    return CUTLER_OK;
}

static NOT_INLINED int set_by_name(cutler_context *context, const char *name, double value) {
    const int index = index_of(name);
    if (index < 0) return refuse(context, "there is no parameter '%.64s'", name ? name : "");
    return index < parameter_count ? set_parameter(context, index, value)
                                   : set_setting(context, &settings[index - parameter_count], value);
}

int CUTLER_NAME(set)(cutler_context *context, const char *name, double value) {
    RETURN_IN_DEFAULT_ENVIRONMENT(int, set_by_name(context, name, value));
}

static NOT_INLINED double value_of_step(const cutler_context *context, const ModelTable *model, uint16_t index) {
    const StepTable *step = &model->steps[index];
    if (step->operation == STEP_INPUT)
        return context->inputs[step->index].is_set ? context->inputs[step->index].value
                                                   : value_of_step(context, model, step->a);
    if (step->operation == STEP_NUMBER && model->fractions[step->index][1] == 1)
        return model->fractions[step->index][0];
    Coupling value;
    return derive(model, context->inputs, &index, 1, &value) ? value.re[0] + value.re[1] : NAN;
}

double step_value(const cutler_context *context, const ModelTable *model, uint16_t index) {
    RETURN_IN_DEFAULT_ENVIRONMENT(double, value_of_step(context, model, index));
}

int CUTLER_NAME(get)(const cutler_context *context, const char *name, double *value) {
    const int index = index_of(name);
    if (index < 0) return CUTLER_INVALID;
    if (index >= parameter_count) {
        memcpy(value, (const char *)context + settings[index - parameter_count].offset, sizeof *value);
        return CUTLER_OK;
    }
    const ModelTable *model = model_tables;
    while (model->readouts[index] == NO_STEP) model++;
    *value = step_value(context, model, model->readouts[index]);
    return CUTLER_OK;
}
