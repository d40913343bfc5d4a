#include "commands/settings.h"

#include "commands/card_settings.h"
#include "commands/parameter_use.h"
#include "support/spelling.h"
#include "support/strings.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

/* Those of runtime/api/parameters.c. */
static const char *const library_settings[] = {"accuracy",   "min_precision", "max_precision", "lanes",     "seed",
                                               "ward_leg",   "helicity1",     "helicity2",     "helicity3", "helicity4",
                                               "helicity5",  "helicity6",     "helicity7",     "helicity8", "helicity9",
                                               "helicity10", "helicity11"};

/* What other programs set like a parameter. */
static const struct {
    const char *name, *advice;
} other_habits[] = {
    {"mur", "the scale is --mu"},      {"mu_r", "the scale is --mu"},  {"muren", "the scale is --mu"},
    {"renscale", "the scale is --mu"}, {"scale", "the scale is --mu"}, {"nf", "nf is a field of the process, or --nf"},
};

const Setting *settings_find(const Settings *settings, const char *name) {
    for (int i = settings->list.count - 1; i >= 0; i--)
        if (strcmp(settings->list.items[i].name, name) == 0) return &settings->list.items[i];
    return NULL;
}

void settings_free(Settings *settings) {
    for (int i = 0; i < settings->list.count; i++) free(settings->list.items[i].origin);
    free(settings->list.items);
    *settings = (Settings){0};
}

bool values_differ(double a, double b) { return !(fabs(a - b) <= 1e-5 * fmax(fabs(a), fabs(b))); }

static bool refuse_name(const DescriptionFile *file, const char *name, Error *error) {
    for (int i = 0; i < COUNT_OF(other_habits); i++)
        if (strcasecmp(name, other_habits[i].name) == 0)
            return FAIL(error, "%s is not a parameter; %s", name, other_habits[i].advice);
    Strings known = {0}, aliases = {0};
    for (int i = 0; i < COUNT_OF(library_settings); i++) strings_add_words(&known, library_settings[i]);
    for (int i = 0; i < file->descriptions.count; i++) {
        const ModelFile *model = description_model_file(&file->descriptions.items[i]);
        if (i > 0 && model == description_model_file(&file->descriptions.items[i - 1])) continue;
        for (int j = 0; j < model->parameters.count; j++) {
            if (model->parameters.items[j].range == RANGE_DERIVED) continue;
            strings_add_words(&known, model->parameters.items[j].name);
            strings_add_words(&aliases, model->parameters.items[j].aliases);
        }
    }
    const char *const *names = (const char *const *)known.items;
    const char *alias = closest_word(name, (const char *const *)aliases.items, aliases.count);
    const bool is_near_alias = alias && !closest_word(name, names, known.count);
    error_set(error, "unknown parameter \"%s\"", name);
    error_suggest(error, is_near_alias ? parameter_named(file, alias)->name : name, names, known.count);
    strings_free(&known);
    strings_free(&aliases);
    return false;
}

static bool parse_typed(const DescriptionFile *file, const char *text, Setting *setting, Error *error) {
    const char *equals = strchr(text, '=');
    if (!equals || equals == text) return FAIL(error, "write NAME=VALUE, as in mt=172.5");
    if (!parse_real(equals + 1, &setting->value)) return FAIL(error, "\"%s\" is not a finite number", equals + 1);
    (void)snprintf(setting->name, sizeof setting->name, "%.*s", (int)(equals - text), text);
    for (int i = 0; i < COUNT_OF(library_settings); i++)
        if (strcmp(setting->name, library_settings[i]) == 0) return true;
    setting->parameter = parameter_named(file, setting->name);
    if (!setting->parameter) return refuse_name(file, setting->name, error);
    (void)snprintf(setting->name, sizeof setting->name, "%s", setting->parameter->name);
    return strcmp(setting->name, "mu") != 0 || setting->value == 0 || any_description_uses(file, "mu") ||
           FAIL(error, "mu is the up quark's mass, which is unused here; the scale is --mu");
}

static bool check_range(const Setting *setting, Error *error) {
    const ParameterRange range = setting->parameter->range;
    if (range == RANGE_DERIVED)
        return FAIL(error, "%s: %s is derived from other parameters, and cannot be set", setting->origin,
                    setting->name);
    if ((range == RANGE_POSITIVE && setting->value <= 0) || (range == RANGE_NOT_NEGATIVE && setting->value < 0))
        return FAIL(error, "%s: %s must be %sa positive number, not %g", setting->origin, setting->name,
                    range == RANGE_POSITIVE ? "" : "zero or ", setting->value);
    return true;
}

/* One warning for a run of values with the same cause, such as a card's whole block. */
static void warn_of_unused(const Settings *settings, const DescriptionFile *file) {
    Text unused = {0};
    Error cause = {""}, next;
    for (int i = 0; i <= settings->list.count; i++) {
        const Setting *setting = i < settings->list.count ? &settings->list.items[i] : NULL;
        if (setting && (setting->value == 0 || !parameter_is_switched_off(file, setting->name, &next))) continue;
        if (unused.length && (!setting || strcmp(next.message, cause.message) != 0)) {
            report_warning("%s has no effect: %s", unused.bytes, cause.message);
            unused.length = 0;
        }
        if (!setting) break;
        cause = next;
        text_printf(&unused, "%s%s", unused.length ? ", " : "", setting->origin);
        if (setting->is_from_card) text_printf(&unused, " (%s = %.10g)", setting->name, setting->value);
    }
    text_free(&unused);
}

bool settings_gather(Settings *settings, const DescriptionFile *file, const char *card, const Words *typed,
                     Error *error) {
    Settings own = {0};
    bool good = true;
    for (int i = 0; good && i < typed->count; i++) {
        Setting setting = {.origin = format_string("--set %s", typed->items[i])};
        good = parse_typed(file, typed->items[i], &setting, error) ||
               FAIL(error, "%s: %s", setting.origin, error->message);
        PUSH(own.list, setting);
    }
    good = good && (!card || card_settings_add(settings, file, card, &own, error));
    for (int i = 0; i < own.list.count; i++) PUSH(settings->list, own.list.items[i]);
    free(own.list.items);
    for (int i = 0; good && i < settings->list.count; i++)
        good = !settings->list.items[i].parameter || check_range(&settings->list.items[i], error);
    if (good && !settings->is_quiet) warn_of_unused(settings, file);
    return good;
}

cutler_context *settings_new_context(const Settings *settings, const Library *library, Error *error) {
    cutler_context *context = library->context_new();
    if (!context) error_set(error, "out of memory");
    for (int i = 0; context && i < settings->list.count; i++) {
        const Setting *setting = &settings->list.items[i];
        if (library->set(context, setting->name, setting->value) == CUTLER_OK) continue;
        error_set(error, "%s: %s", setting->origin, library->message(context));
        library->context_free(context);
        context = NULL;
    }
    return context;
}

bool settings_settle(Settings *settings, const DescriptionFile *file, const Library *library, Error *error) {
    cutler_context *context = settings_new_context(settings, library, error);
    if (!context) return false;
    card_settings_solve(settings, file, library, context);
    for (int i = 0; !settings->is_quiet && i < settings->list.count; i++) {
        const Setting *setting = &settings->list.items[i];
        double value = NAN;
        library->get(context, setting->name, &value);
        if (settings_find(settings, setting->name) == setting && values_differ(value, setting->value) &&
            any_description_uses(file, setting->name))
            report_warning("%s: %s = %.7g is not used, since the other parameters make it %.7g", setting->origin,
                           setting->name, setting->value, value);
    }
    library->context_free(context);
    return true;
}
