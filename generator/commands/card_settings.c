#include "commands/card_settings.h"

#include "commands/parameter_use.h"
#include "support/strings.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_NAMED = 8, SECANT_STEPS = 50 };

static const CardEntry *entry_for(const Card *card, const DescriptionFile *file, const ModelParameter *parameter) {
    for (int i = 0; parameter && i < card->entries.count; i++)
        if (parameter_of_entry(file, &card->entries.items[i]) == parameter) return &card->entries.items[i];
    return NULL;
}

/* A Yukawa mass that equals its pole mass goes on following it, through --set and nf. */
static bool only_repeats(const Card *card, const DescriptionFile *file, const ModelParameter *parameter, double value) {
    const CardEntry *followed = entry_for(card, file, parameter_named(file, parameter->formula.text));
    return followed && followed->value == value;
}

static bool is_chosen_input(const DescriptionFile *file, const ModelParameter *parameter) {
    for (int i = 0; i < file->descriptions.count; i++) {
        const Process *process = &file->descriptions.items[i].process;
        if (process->ew_scheme &&
            parameter == &process_model_file(process)->parameters.items[process->ew_scheme->input])
            return true;
    }
    return false;
}

/* Of rivals the last one counts: that is the descriptions' own scheme, or else the card's first. */
static void order_rivals(Settings *settings, const DescriptionFile *file) {
    Setting *list = settings->list.items;
    for (int i = 0; i < settings->list.count; i++) {
        for (int j = i + 1; j < settings->list.count; j++) {
            const ModelParameter *first = list[i].parameter, *second = list[j].parameter;
            if (first->replaces == NO_PARAMETER || first->replaces != second->replaces) continue;
            if (is_chosen_input(file, second) || (second > first && !is_chosen_input(file, first))) continue;
            const Setting earlier = list[i];
            list[i] = list[j];
            list[j] = earlier;
        }
    }
}

static void warn_of_strangers(const Card *card, const char *name, const DescriptionFile *file) {
    Text labels = {0};
    int count = 0;
    long long line = 0;
    for (int i = 0; i < card->entries.count; i++) {
        const CardEntry *entry = &card->entries.items[i];
        if (entry->value == 0 || parameter_of_entry(file, entry) || count++ >= MOST_NAMED) continue;
        char *label = card_entry_label(entry);
        text_printf(&labels, "%s%s", line ? ", " : "", label);
        free(label);
        if (!line) line = entry->line;
    }
    if (count > MOST_NAMED) text_printf(&labels, " and %d more", count - MOST_NAMED);
    if (count) report_warning("%s:%lld: the model has no parameter for %s", name, line, labels.bytes);
    text_free(&labels);
}

static bool add_entry(Settings *settings, const DescriptionFile *file, const char *name, const CardEntry *entry,
                      Error *error) {
    Setting setting = {.parameter = parameter_of_entry(file, entry), .value = entry->value, .is_from_card = true};
    (void)snprintf(setting.name, sizeof setting.name, "%s", setting.parameter->name);
    if (entry->is_automatic)
        return !any_description_uses(file, setting.name) ||
               FAIL(error,
                    "%s:%lld: DECAY %d is Auto, but cutler computes no widths; write the number, or add --set %s=GEV",
                    name, entry->line, entry->index[0], setting.name);
    char *label = card_entry_label(entry);
    setting.origin = format_string("%s:%lld: %s", name, entry->line, label);
    free(label);
    const Setting *earlier = settings_find(settings, setting.name);
    const bool clashes = earlier && values_differ(earlier->value, setting.value);
    if (clashes)
        error_set(error, "%s: %s is %.10g, but %.10g at %s", setting.origin, setting.name, setting.value,
                  earlier->value, earlier->origin);
    PUSH(settings->list, setting);
    return !clashes;
}

bool card_settings_add(Settings *settings, const DescriptionFile *file, const char *path, const Settings *typed,
                       Error *error) {
    Card card;
    if (!card_read(path, &card, error)) return false;
    const char *name = input_name(path);
    bool good = true;
    for (int i = 0; good && i < card.entries.count; i++) {
        const CardEntry *entry = &card.entries.items[i];
        const ModelParameter *parameter = parameter_of_entry(file, entry);
        if (parameter && !settings_find(typed, parameter->name) && !only_repeats(&card, file, parameter, entry->value))
            good = add_entry(settings, file, name, entry, error);
    }
    order_rivals(settings, file);
    if (good && !settings->is_quiet) warn_of_strangers(&card, name, file);
    if (good && !settings->is_quiet && card.doubtful_line)
        report_warning("%s:%lld: the file ends within this line; if it was cut short, so was the value", name,
                       card.doubtful_line);
    card_free(&card);
    return good;
}

typedef struct {
    const Library *library;
    cutler_context *context;
    const Setting *rival; /* which the mass must bring to its value */
} Equation;

static double read_value(const Equation *equation, const char *name) {
    double value = NAN;
    equation->library->get(equation->context, name, &value);
    return value;
}

static double miss_at(const Equation *equation, const char *mass, double value) {
    if (equation->library->set(equation->context, mass, value) != CUTLER_OK) return NAN;
    return read_value(equation, equation->rival->name) / equation->rival->value - 1;
}

/* By the secant method from the present value, which is put back on failure. */
static bool solve_for(const Equation *equation, const char *mass, double *solution) {
    const double start = read_value(equation, mass);
    double last = start, last_miss = miss_at(equation, mass, last), next = start * (1 - 1e-4);
    for (int step = 0; step < SECANT_STEPS && isfinite(next); step++) {
        const double miss = miss_at(equation, mass, next), here = next;
        *solution = here;
        if (fabs(miss) < 1e-14) return true;
        next -= fmax(-0.02 * here, fmin(0.02 * here, miss * (here - last) / (miss - last_miss)));
        if (miss == last_miss || isnan(miss)) break;
        last = here;
        last_miss = miss;
    }
    (void)miss_at(equation, mass, start);
    return false;
}

/* The only mass that nobody gave and that the rival depends on, or null. */
static const ModelParameter *free_mass(const Equation *equation, const Settings *settings, const ModelFile *model) {
    const ModelParameter *found = NULL;
    for (int i = 0; i < model->particles.count; i++) {
        if (model->particles.items[i].mass == NO_PARAMETER) continue;
        const ModelParameter *mass = &model->parameters.items[model->particles.items[i].mass];
        if (mass->range == RANGE_DERIVED || mass->formula.text[0] || settings_find(settings, mass->name)) continue;
        const double value = read_value(equation, mass->name);
        const double moved = miss_at(equation, mass->name, 0.999 * value);
        if (moved == miss_at(equation, mass->name, value)) continue;
        if (found) return NULL;
        found = mass;
    }
    return found;
}

void card_settings_solve(Settings *settings, const DescriptionFile *file, const Library *library,
                         cutler_context *context) {
    for (int i = 0; i < settings->list.count; i++) {
        const Equation equation = {library, context, &settings->list.items[i]};
        const Setting *rival = equation.rival;
        if (!rival->is_from_card || rival->parameter->replaces == NO_PARAMETER ||
            read_value(&equation, rival->name) == rival->value)
            continue;
        Setting mass = {.parameter = free_mass(&equation, settings, description_model_file(file->descriptions.items))};
        if (!mass.parameter || !solve_for(&equation, mass.parameter->name, &mass.value)) continue;
        (void)snprintf(mass.name, sizeof mass.name, "%s", mass.parameter->name);
        mass.origin = copy_string(rival->origin);
        PUSH(settings->list, mass);
    }
}

long long card_differences(const Card *card, const DescriptionFile *file, const Library *library,
                           const cutler_context *context, Text *out) {
    long long line = 0;
    for (int i = 0; i < card->entries.count; i++) {
        const CardEntry *entry = &card->entries.items[i];
        const ModelParameter *parameter = parameter_of_entry(file, entry);
        if (!parameter || entry->is_automatic || only_repeats(card, file, parameter, entry->value)) continue;
        Error cause;
        double value = 0;
        const bool is_used = any_description_uses(file, parameter->name);
        if (is_used) library->get(context, parameter->name, &value);
        /* The width of an external particle is no difference: the generator has dropped it too. */
        const bool is_off =
            strcmp(entry->block, "decay") != 0 && parameter_is_switched_off(file, parameter->name, &cause);
        if (!(is_used || is_off) || !values_differ(value, entry->value)) continue;
        text_printf(out, "%s%s = %.7g ", line ? ", " : "", parameter->name, entry->value);
        if (is_used)
            text_printf(out, "(here %.7g)", value);
        else
            text_printf(out, "(here %s)", cause.message);
        if (!line) line = entry->line;
    }
    return line;
}
