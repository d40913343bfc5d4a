/* The declarations of parameters, input schemes and requirements. */
#include "model/declarations.h"

#include "model/formula.h"
#include "support/spelling.h"
#include "support/strings.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { MAX_PARAMETERS = 500, MAX_SCHEMES = 32, MAX_REQUIREMENTS = 100 };

#define NAME_CHARACTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_"

/* Names end up in C, so nothing else may pass. */
static bool read_name(ModelReader *reader, char name[MAX_PARAMETER_NAME]) {
    const char *text = reader_text(reader, "name");
    const size_t length = strlen(text);
    if (length == 0 || strspn(text, NAME_CHARACTERS) != length || isdigit((unsigned char)text[0]))
        return FAIL(reader->error, "the name \"%s\" must start with a letter, and hold only letters, digits and _",
                    text);
    if (length >= MAX_PARAMETER_NAME)
        return FAIL(reader->error, "the name has %zu characters; the limit is %d", length, MAX_PARAMETER_NAME - 1);
    memcpy(name, text, length + 1);
    return true;
}

static bool is_reserved(const char *name) {
    static const char *const settings[] = {"accuracy", "min_precision", "max_precision", "lanes", "seed"};
    for (int i = 0; i < COUNT_OF(settings); i++)
        if (strcasecmp(name, settings[i]) == 0) return true;
    return formula_reserves(name);
}

/* A new parameter, or an inherited one that this declaration changes. Null on failure. */
static ModelParameter *claim_parameter(ModelReader *reader) {
    ModelFile *file = reader->file;
    ModelParameter fresh = {.replaces = NO_PARAMETER};
    if (!read_name(reader, fresh.name)) return NULL;
    const ModelParameter *known = model_file_parameter(file, fresh.name);
    if (is_reserved(fresh.name)) {
        error_set(reader->error, "the name \"%s\" is reserved", fresh.name);
    } else if (known && known->line) {
        error_set(reader->error, "the name \"%s\" is already used on line %d", fresh.name, known->line);
    } else if (known && strcmp(known->name, fresh.name) != 0) {
        error_set(reader->error, "\"%s\" is already another name for %s", fresh.name, known->name);
    } else if (!known && file->parameters.count == MAX_PARAMETERS) {
        error_set(reader->error, "a model may have at most %d parameters", MAX_PARAMETERS);
    } else {
        const ptrdiff_t index = known ? known - file->parameters.items : file->parameters.count;
        if (!known) PUSH(file->parameters, fresh);
        file->parameters.items[index].line = reader->declaration->line;
        return &file->parameters.items[index];
    }
    return NULL;
}

static bool read_range(ModelReader *reader, ModelParameter *parameter) {
    static const char *const words[] = {
        [RANGE_ANY] = "any", [RANGE_NOT_NEGATIVE] = "not negative", [RANGE_POSITIVE] = "positive"};
    const Field *field = reader_field(reader, "range");
    if (parameter->range == RANGE_DERIVED) parameter->range = RANGE_ANY;
    for (int i = 0; field && i < COUNT_OF(words); i++) {
        if (strcasecmp(field->text, words[i]) != 0) continue;
        parameter->range = (ParameterRange)i;
        return true;
    }
    if (!field) return true;
    error_set(reader->error, "range cannot be \"%s\"", field->text);
    error_suggest(reader->error, field->text, words, COUNT_OF(words));
    return false;
}

static bool add_alias(ModelReader *reader, ModelParameter *parameter, const char *alias) {
    const ModelParameter *known = model_file_parameter(reader->file, alias);
    const size_t used = strlen(parameter->aliases);
    if (strspn(alias, NAME_CHARACTERS "()") != strlen(alias) || is_reserved(alias))
        return FAIL(reader->error, "\"%s\" cannot be an alias: use letters, digits, _ and brackets", alias);
    if (known)
        return known == parameter || FAIL(reader->error, "the alias \"%s\" already names %s", alias, known->name);
    (void)snprintf(parameter->aliases + used, sizeof parameter->aliases - used, "%s%s", used ? " " : "", alias);
    return true;
}

static bool read_aliases(ModelReader *reader, ModelParameter *parameter) {
    Strings aliases = {0};
    strings_add_words(&aliases, reader_text(reader, "aliases"));
    bool good = true;
    for (int i = 0; good && i < aliases.count; i++) good = add_alias(reader, parameter, aliases.items[i]);
    strings_free(&aliases);
    return good;
}

static bool read_slha(ModelReader *reader, ModelParameter *parameter) {
    const char *text = reader_text(reader, "slha");
    for (const char *rest = text + strspn(text, " "); *rest; rest += strspn(rest, ", ")) {
        char block[MAX_MODEL_TEXT], *end = NULL;
        const int length = (int)strspn(rest, NAME_CHARACTERS);
        const long code = strtol(rest + length, &end, 10);
        if (length == 0 || end == rest + length || code < 0 || code > INT32_MAX || (*end && !strchr(", ", *end)))
            return FAIL(reader->error, "slha must give a block and a code, as in \"SMINPUTS 3\", not \"%s\"", text);
        (void)snprintf(block, sizeof block, "%.*s", length, rest);
        const ModelParameter *known = model_file_card_parameter(reader->file, block, (int)code);
        if (known && known != parameter)
            return FAIL(reader->error, "%s %ld already belongs to %s", block, code, known->name);
        const size_t used = strlen(parameter->slha);
        if (!known)
            (void)snprintf(parameter->slha + used, sizeof parameter->slha - used, "%s%s %ld", used ? ", " : "", block,
                           code);
        rest = end;
    }
    return true;
}

/* An inherited particle's mass or width must stay a plain number. */
static bool check_stays_plain(ModelReader *reader, const ModelParameter *parameter) {
    const ptrdiff_t index = parameter - reader->file->parameters.items;
    if (!parameter->formula.text[0]) return true;
    if (index == PARAMETER_ALPHAS && strcmp(parameter->name, "alphas") == 0)
        return FAIL(reader->error, "alphas must be a parameter with a default");
    for (int i = 0; i < reader->file->particles.count; i++) {
        const ModelParticle *known = &reader->file->particles.items[i];
        if (known->mass == index || known->width == index)
            return FAIL(reader->error, "%s is the mass or width of %s, so it must be a parameter with a default",
                        parameter->name, known->particle.name);
    }
    return true;
}

bool declare_parameter(ModelReader *reader) {
    ModelParameter *parameter = claim_parameter(reader);
    if (!parameter) return false;
    const bool follows = reader_field(reader, "follows"), has_default = reader_field(reader, "default");
    if (parameter->name[0] == '_') return FAIL(reader->error, "only a derived parameter's name may start with _");
    if (follows == has_default)
        return FAIL(reader->error, "a parameter needs either the field \"default\" or the field \"follows\"");
    parameter->formula = (Formula){0};
    reader_formula(reader, "follows", &parameter->formula);
    if (!read_range(reader, parameter) || !read_aliases(reader, parameter) || !read_slha(reader, parameter) ||
        !reader_number(reader, "default", &parameter->initial))
        return false;
    const bool is_positive = parameter->range == RANGE_POSITIVE;
    if (has_default && parameter->range != RANGE_ANY &&
        (is_positive ? parameter->initial <= 0 : parameter->initial < 0))
        return FAIL(reader->error, "the default of %s must be %s, not %g", parameter->name,
                    is_positive ? "positive" : "zero or positive", parameter->initial);
    return check_stays_plain(reader, parameter);
}

bool declare_derived(ModelReader *reader) {
    ModelParameter *parameter = claim_parameter(reader);
    if (!parameter) return false;
    parameter->range = RANGE_DERIVED;
    reader_formula(reader, "value", &parameter->formula);
    return check_stays_plain(reader, parameter);
}

/* The second half of a parameter's declaration, when all names are known. */
bool declare_replacement(ModelReader *reader) {
    ModelParameter *parameters = reader->file->parameters.items;
    int index = NO_PARAMETER, target = NO_PARAMETER;
    if (!reader_parameter(reader, "name", &index) || !reader_parameter(reader, "replaces", &target)) return false;
    const bool has_formula = reader_field(reader, "by");
    if (target == NO_PARAMETER && !has_formula) return true;
    if (target == NO_PARAMETER || !has_formula || !parameters[index].formula.text[0])
        return FAIL(reader->error, "the fields \"follows\", \"replaces\" and \"by\" go together");
    reader->culprit = "replaces";
    if (parameters[target].formula.text[0] || target == PARAMETER_ALPHAS)
        return FAIL(reader->error, "%s cannot be replaced: that takes a parameter with a default, other than alphas",
                    parameters[target].name);
    for (int i = 0; i < reader->file->particles.count; i++)
        if (reader->file->particles.items[i].mass == target || reader->file->particles.items[i].width == target)
            return FAIL(reader->error, "%s is a mass or a width, which cannot be replaced", parameters[target].name);
    parameters[index].replaces = target;
    reader_formula(reader, "by", &parameters[index].by);
    return true;
}

bool declare_scheme(ModelReader *reader) {
    InputScheme scheme = {0};
    if (!read_name(reader, scheme.name)) return false;
    if (model_file_scheme(reader->file, scheme.name))
        return FAIL(reader->error, "there is already a scheme \"%s\"", scheme.name);
    if (reader->file->schemes.count == MAX_SCHEMES)
        return FAIL(reader->error, "a model may have at most %d schemes", MAX_SCHEMES);
    if (!reader_number(reader, "default", &scheme.initial) || !reader_parameter(reader, "input", &scheme.input))
        return false;
    PUSH(reader->file->schemes, scheme);
    return true;
}

bool declare_requirement(ModelReader *reader) {
    Requirement requirement = {0};
    if (reader->file->requirements.count == MAX_REQUIREMENTS)
        return FAIL(reader->error, "a model may have at most %d requirements", MAX_REQUIREMENTS);
    reader_formula(reader, "positive", &requirement.positive);
    (void)snprintf(requirement.message, sizeof requirement.message, "%s", reader_text(reader, "message"));
    PUSH(reader->file->requirements, requirement);
    return true;
}
