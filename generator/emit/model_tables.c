#include "emit/model_tables.h"

#include "emit/code.h"
#include "model/derivation.h"

#include <stdlib.h>
#include <string.h>

/* A parameter of the library, as the first model that lets it be set, or else the first that has it, declares it. */
typedef struct {
    const ModelFile *file;
    const ModelParameter *declared;
} LibraryParameter;

typedef LIST(LibraryParameter) LibraryParameters;

int models_add(Models *models, const Model *model) {
    for (int i = 0; i < models->count; i++)
        if (models->items[i] == model) return i;
    PUSH(*models, model);
    return models->count - 1;
}

static int place_of(const LibraryParameters *parameters, const char *name) {
    for (int i = 0; i < parameters->count; i++)
        if (strcmp(parameters->items[i].declared->name, name) == 0) return i;
    return -1;
}

static void add_parameters(LibraryParameters *parameters, const Model *model) {
    for (int i = 0; i < model->file->parameters.count; i++) {
        const LibraryParameter fresh = {model->file, &model->file->parameters.items[i]};
        if (model->derivation->readouts.items[i] < 0) continue;
        int place = 0;
        while (place < parameters->count && strcmp(parameters->items[place].declared->name, fresh.declared->name) != 0)
            place++;
        if (place == parameters->count) PUSH(*parameters, fresh);
        if (parameters->items[place].declared->range == RANGE_DERIVED) parameters->items[place] = fresh;
    }
}

/* The place of the parameter that it replaces, or its own if another replaces it; else 0. */
static int rivalry_of(const LibraryParameters *parameters, int place) {
    for (int i = 0; i < parameters->count; i++) {
        const LibraryParameter *rival = &parameters->items[i];
        if (rival->declared->replaces == NO_PARAMETER) continue;
        const int replaced = place_of(parameters, rival->file->parameters.items[rival->declared->replaces].name);
        if (i == place || replaced == place) return replaced;
    }
    return 0;
}

static void print_parameters(Text *text, const LibraryParameters *parameters) {
    static const char *const ranges[] = {"ANY", "NOT_NEGATIVE", "POSITIVE", "DERIVED"};
    text_add(text, "/* name, aliases, range, rivalry */\nconst ParameterTable parameter_tables[] = {\n");
    for (int i = 0; i < parameters->count; i++) {
        const ModelParameter *declared = parameters->items[i].declared;
        text_printf(text, "    {\"%s\", \"%s\", RANGE_%s, %d},\n", declared->name, declared->aliases,
                    ranges[declared->range], rivalry_of(parameters, i));
    }
    text_add(text, "};\n");
    text_printf(text, "const int parameter_count = %d;\n\n", parameters->count);
}

/* For each step its number among those that something needs, or -1. The caller frees them. */
static int *renumber(const Derivation *derivation, int *count) {
    const int total = derivation->steps.keys.count;
    int *numbers = allocate((size_t)total, sizeof *numbers);
    numbers[ZERO] = true;
    for (int i = 0; i < derivation->couplings.count; i++) numbers[derivation->couplings.items[i]] = true;
    for (int i = 0; i < derivation->requirements.count; i++) numbers[derivation->requirements.items[i]] = true;
    for (int i = 0; i < derivation->readouts.count; i++)
        if (derivation->readouts.items[i] >= 0) numbers[derivation->readouts.items[i]] = true;
    for (int i = total - 1; i >= 0; i--)
        if (numbers[i]) numbers[derivation_step(derivation, i)->a] = numbers[derivation_step(derivation, i)->b] = true;
    *count = 0;
    for (int i = 0; i < total; i++) numbers[i] = numbers[i] ? (*count)++ : -1;
    return numbers;
}

static void print_steps(Text *text, const Model *model, int index, const int *numbers,
                        const LibraryParameters *parameters) {
    const Derivation *derivation = model->derivation;
    Text fraction_text = {0};
    Items fractions = items_begin(&fraction_text, "static const double fractions_%d[][2]", index);
    text_add(text, "/* operation, a, b, index */\n");
    Items steps = items_begin(text, "static const StepTable steps_%d[]", index);
    for (int i = 0; i < derivation->steps.keys.count; i++) {
        const Step *step = derivation_step(derivation, i);
        if (numbers[i] < 0) continue;
        int item = step->operation == STEP_NUMBER ? fractions.count : 0;
        if (step->operation == STEP_NUMBER) items_add(&fractions, "{%.17g,%.17g}", step->numerator, step->denominator);
        if (step->operation == STEP_INPUT || step->operation == STEP_IF_SET)
            item = place_of(parameters, model->file->parameters.items[step->parameter].name);
        items_add(&steps, "{%d,%d,%d,%d}", step->operation, numbers[step->a], numbers[step->b], item);
    }
    items_end(&steps, "{0}");
    items_end(&fractions, "{0}");
    text_add(text, text_string(&fraction_text));
    text_free(&fraction_text);
}

static void print_readouts(Text *text, const Model *model, int index, const int *numbers,
                           const LibraryParameters *parameters) {
    Items items = items_begin(text, "static const uint16_t readouts_%d[]", index);
    for (int i = 0; i < parameters->count; i++) {
        const char *name = parameters->items[i].declared->name;
        const ModelParameter *own = model_file_parameter(model->file, name);
        const bool has_it = own && strcmp(own->name, name) == 0;
        items_add(&items, "%d",
                  has_it ? numbers[model->derivation->readouts.items[own - model->file->parameters.items]] : NO_STEP);
    }
    items_end(&items, "0");
}

static int print_masses(Text *text, const Model *model, int index, const int *numbers) {
    const Particle *owners[MASS_COUNT] = {0};
    int count = 1;
    for (int i = 0; i < model->particles.count; i++) {
        const Particle *particle = &model->particles.items[i];
        if (particle->mass) owners[particle->mass] = particle;
        if (particle->mass >= count) count = particle->mass + 1;
    }
    Items items = items_begin(text, "static const MassTable masses_%d[]", index);
    for (int i = 0; i < count; i++)
        items_add(&items, "{%d,%d,\"%s%s\"}", numbers[model->derivation->mass[i]], numbers[model->derivation->width[i]],
                  owners[i] ? owners[i]->name : "", owners[i] && owners[i]->colour == 3 ? " quark" : "");
    items_end(&items, "{0}");
    return count;
}

static void print_requirements(Text *text, const Model *model, int index, const int *numbers) {
    text_printf(text, "static const RequirementTable requirements_%d[] = {\n", index);
    for (int i = 0; i < model->file->requirements.count; i++) {
        text_printf(text, "    {%d, \"", numbers[model->derivation->requirements.items[i]]);
        for (const char *at = model->file->requirements.items[i].message; *at; at++) {
            const unsigned char byte = (unsigned char)*at;
            text_printf(text, byte > '~' || strchr("\"\\?#", byte) ? "\\%03o" : "%c", byte);
        }
        text_add(text, "\"},\n");
    }
    text_add(text, model->file->requirements.count ? "};\n" : "    {0},\n};\n");
}

static void print_model(Text *text, Text *row, const Model *model, int index, const LibraryParameters *parameters) {
    int step_count = 0;
    int *numbers = renumber(model->derivation, &step_count);
    print_steps(text, model, index, numbers, parameters);
    Items couplings = items_begin(text, "static const uint16_t couplings_%d[]", index);
    for (int i = 0; i < model->couplings.count; i++)
        items_add(&couplings, "%d", numbers[model->derivation->couplings.items[i]]);
    items_end(&couplings, "0");
    print_readouts(text, model, index, numbers, parameters);
    const int mass_count = print_masses(text, model, index, numbers);
    print_requirements(text, model, index, numbers);
    text_printf(
        row,
        "    {.step_count = %d, .coupling_count = %d, .mass_count = %d, .requirement_count = %d,\n"
        "     .steps = steps_%d, .fractions = fractions_%d, .couplings = couplings_%d, .readouts = readouts_%d,\n"
        "     .masses = masses_%d, .requirements = requirements_%d},\n",
        step_count, model->couplings.count, mass_count, model->file->requirements.count, index, index, index, index,
        index, index);
    free(numbers);
}

void emit_model_tables(const Models *models, Sources *sources) {
    Text *text = code_file(sources, "models", ROLE_PLAIN,
                           "The library's parameters, and the steps that derive each model's couplings from them.",
                           "kinematics/evaluator.h");
    LibraryParameters parameters = {0};
    Text rows = {0};
    for (int i = 0; i < models->count; i++) add_parameters(&parameters, models->items[i]);
    print_parameters(text, &parameters);
    for (int i = 0; i < models->count; i++) print_model(text, &rows, models->items[i], i, &parameters);
    text_printf(text, "\nconst ModelTable model_tables[] = {\n%s};\nconst int model_count = %d;\n", text_string(&rows),
                models->count);
    text_free(&rows);
    free(parameters.items);
}
