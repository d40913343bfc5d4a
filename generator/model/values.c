#include "model/values.h"

#include "support/text.h"

#include <stdlib.h>

static int refuse_circle(Values *values, int first) {
    const ModelParameter *parameters = values->scope.file->parameters.items;
    const char *name = parameters[values->opened.items[first]].name;
    Text circle = {0};
    for (int i = first; i < values->opened.count; i++)
        text_printf(&circle, "%s -> ", parameters[values->opened.items[i]].name);
    (void)SCOPE_FAIL(&values->scope, "%s is derived from itself: %s%s", name, text_string(&circle), name);
    text_free(&circle);
    return ZERO;
}

static int replacement(Values *values, int rival, int step) {
    return formula_step(&values->scope, &values->scope.file->parameters.items[rival].by, AS_IT_STANDS,
                        &(Substitution){rival, step});
}

static bool is_replacing(const ModelParameter *rival, int parameter) {
    return rival->replaces == parameter && rival->range != RANGE_DERIVED;
}

/* What a parameter with a default is until it is set: what a rival that is set makes it, or else the scheme's. */
static int unset_value(Values *values, int parameter) {
    Derivation *derivation = values->scope.derivation;
    const ModelFile *file = values->scope.file;
    const InputScheme *scheme = values->scheme;
    const bool is_input = scheme && scheme->input == parameter;
    int step =
        scheme && is_replacing(&file->parameters.items[scheme->input], parameter)
            ? replacement(values, scheme->input, step_fraction(derivation, scheme->initial, 1))
            : step_fraction(derivation, is_input ? scheme->initial : file->parameters.items[parameter].initial, 1);
    for (int rival = 0; rival < file->parameters.count; rival++) {
        if (!is_replacing(&file->parameters.items[rival], parameter)) continue;
        const int given = replacement(values, rival, step_choice(derivation, STEP_INPUT, rival, ZERO, ZERO));
        step = step_choice(derivation, STEP_IF_SET, rival, given, step);
    }
    return step;
}

static int input_value(Values *values, int index, Reading reading) {
    const ModelParameter *parameter = &values->scope.file->parameters.items[index];
    const int conjugated = reading == CONJUGATED;
    if (values->known[index][conjugated]) return values->known[index][conjugated] - 1;
    for (int i = 0; i < values->opened.count; i++)
        if (values->opened.items[i] == index) return refuse_circle(values, i);
    PUSH(values->opened, index);
    int step = parameter->formula.text[0]
                   ? formula_step(&values->scope, &parameter->formula, conjugated ? CONJUGATED : AS_IT_STANDS, NULL)
                   : unset_value(values, index);
    if (parameter->range != RANGE_DERIVED) step = step_choice(values->scope.derivation, STEP_INPUT, index, step, ZERO);
    values->opened.count--;
    values->known[index][conjugated] = step + 1;
    return step;
}

/* sqrt(m (m - i width)) */
static int complex_mass(Values *values, const ModelParticle *owner) {
    Derivation *derivation = values->scope.derivation;
    const int mass = input_value(values, owner->mass, AS_INPUT), width = input_value(values, owner->width, AS_INPUT);
    const int minus_i = step_apply(derivation, STEP_NEGATE, step_apply(derivation, STEP_I, ZERO, ZERO), ZERO);
    const int shifted = step_apply(derivation, STEP_ADD, mass, step_apply(derivation, STEP_MULTIPLY, minus_i, width));
    return step_apply(derivation, STEP_SQRT, step_apply(derivation, STEP_MULTIPLY, mass, shifted), ZERO);
}

static int resolve(Scope *scope, int parameter, Reading reading) {
    Values *values = (Values *)scope;
    for (int i = 0; reading != AS_INPUT && i < scope->file->particles.count; i++) {
        const ModelParticle *owner = &scope->file->particles.items[i];
        const Particle *particle = &values->model->particles.items[i];
        if (owner->width == parameter && !particle->has_width) return ZERO;
        if (owner->mass != parameter) continue;
        if (!particle->mass) return ZERO;
        if (values->model->complex_masses && particle->has_width) return complex_mass(values, owner);
        break;
    }
    return input_value(values, parameter, reading);
}

Values values_begin(const ModelFile *file, const Model *model, Error *error) {
    return (Values){.scope = {derivation_new(), file, .resolve = resolve, .line = 1, .error = error},
                    .model = model,
                    .known = allocate((size_t)file->parameters.count, sizeof(int[2]))};
}

void values_end(Values *values) {
    free(values->known);
    free(values->opened.items);
}
