/* Runs a model file, and takes its declarations in the order that lets any of them name any other. */
#include "model/declarations.h"
#include "model/instance.h"
#include "support/sandbox/sandbox.h"
#include "support/spelling.h"

#include <stdlib.h>
#include <string.h>

typedef enum { EXTENDS, PARAMETER, DERIVED, PARTICLE, GROUP, VERTEX, SCHEME, REQUIREMENT, KIND_COUNT } Kind;

static const Declarer declarers[KIND_COUNT] = {
    {"extends", "extends \"sm\"", "name"},
    {"parameter", "parameter { name = \"mx\", default = 1000 }", NULL},
    {"derived", "derived { name = \"gx\", value = \"e / 2\" }", NULL},
    {"particle", "particle { name = \"x\", pdg = 32, spin = 1, mass = \"mx\" }", NULL},
    {"group", "group { name = \"q\", members = \"u d\" }", NULL},
    {"vertex", "vertex { particles = \"u~ u x\", coupling = \"gx\" }", NULL},
    {"scheme", "scheme { name = \"weak\", input = \"gx\", default = 0.1 }", NULL},
    {"requirement", "requirement { positive = \"mx - 100\", message = \"mx is too low\" }", NULL},
};
static const Dialect dialect = {"model file", declarers, KIND_COUNT, NULL};

typedef enum { TEXT, NUMBER, FLAG, FORMULA } FieldType;

typedef struct {
    const char *name;
    FieldType type;
    bool is_required;
} FieldRule;

enum { MAX_RULES = 12 };

/* Each list ends with a rule without a name. */
static const FieldRule rules[KIND_COUNT][MAX_RULES] = {
    [EXTENDS] = {{"name", TEXT, true}},
    [PARAMETER] = {{"name", TEXT, true},
                   {"default", NUMBER, false},
                   {"follows", FORMULA, false},
                   {"range", TEXT, false},
                   {"slha", TEXT, false},
                   {"aliases", TEXT, false},
                   {"replaces", TEXT, false},
                   {"by", FORMULA, false}},
    [DERIVED] = {{"name", TEXT, true}, {"value", FORMULA, true}},
    [PARTICLE] = {{"name", TEXT, true},
                  {"antiname", TEXT, false},
                  {"pdg", NUMBER, true},
                  {"spin", NUMBER, true},
                  {"colour", NUMBER, false},
                  {"charge", NUMBER, false},
                  {"mass", TEXT, false},
                  {"width", TEXT, false},
                  {"light", FLAG, false},
                  {"other_names", TEXT, false},
                  {"other_antinames", TEXT, false}},
    [GROUP] = {{"name", TEXT, true}, {"members", TEXT, true}},
    [VERTEX] = {{"particles", TEXT, true},
                {"coupling", FORMULA, false},
                {"left", FORMULA, false},
                {"right", FORMULA, false},
                {"yukawa", FLAG, false},
                {"one_loop", NUMBER, false}},
    [SCHEME] = {{"name", TEXT, true}, {"input", TEXT, true}, {"default", NUMBER, true}},
    [REQUIREMENT] = {{"positive", FORMULA, true}, {"message", TEXT, true}},
};

static bool check_field(const Field *field, Kind kind, Error *error) {
    static const ValueType types[] = {
        [TEXT] = VALUE_STRING, [NUMBER] = VALUE_NUMBER, [FLAG] = VALUE_BOOLEAN, [FORMULA] = VALUE_STRING};
    const char *names[MAX_RULES];
    int count = 0;
    for (const FieldRule *rule = rules[kind]; rule->name; rule++) {
        names[count++] = rule->name;
        if (strcmp(rule->name, field->name) != 0) continue;
        if (field->type == types[rule->type] || (rule->type == FORMULA && field->type == VALUE_NUMBER)) return true;
        const bool is_dimension = strcmp(rule->name, "mass") == 0 || strcmp(rule->name, "width") == 0;
        return FAIL(error, "%s must be %s, not %s", field->name,
                    is_dimension ? "the name of a parameter" : value_type_name(types[rule->type]),
                    value_type_name(field->type));
    }
    error_set(error, "unknown field \"%s\" in %s { ... }", field->name, declarers[kind].name);
    error_suggest(error, field->name, names, count);
    return false;
}

static bool check_form(ModelReader *reader) {
    const Declaration *declaration = reader->declaration;
    for (int i = 0; i < declaration->field_count; i++) {
        reader->culprit = declaration->fields[i].name;
        if (!check_field(&declaration->fields[i], (Kind)declaration->kind, reader->error)) return false;
    }
    for (const FieldRule *rule = rules[declaration->kind]; rule->name; rule++)
        if (rule->is_required && !reader_field(reader, rule->name))
            return FAIL(reader->error, "%s { ... } needs the field \"%s\"", declarers[declaration->kind].name,
                        rule->name);
    return true;
}

#define INHERIT(list)                                                                                                  \
    for (int i = 0; i < base->list.count; i++) PUSH(file->list, base->list.items[i])

static bool declare_base(ModelReader *reader) {
    ModelFile *file = reader->file;
    if (file->parameters.count > 0) return FAIL(reader->error, "a model can extend only one other");
    const ModelFile *base = model_file_built_in(reader_text(reader, "name"), reader->error);
    if (!base) return false;
    INHERIT(parameters);
    INHERIT(particles);
    INHERIT(vertices);
    INHERIT(groups);
    INHERIT(schemes);
    INHERIT(requirements);
    for (int i = 0; i < file->parameters.count; i++) {
        ModelParameter *parameter = &file->parameters.items[i];
        parameter->line = parameter->formula.line = parameter->by.line = 0;
    }
    for (int i = 0; i < file->vertices.count; i++) {
        ModelVertex *vertex = &file->vertices.items[i];
        vertex->line = vertex->coupling[0].line = vertex->coupling[1].line = 0;
    }
    for (int i = 0; i < file->requirements.count; i++) file->requirements.items[i].positive.line = 0;
    return true;
}

static bool declare_either_parameter(ModelReader *reader) {
    return reader->declaration->kind == DERIVED ? declare_derived(reader) : declare_parameter(reader);
}

/* The engine relies on these. */
static bool check_has_qcd(const ModelFile *file, Error *error) {
    bool is_complete = model_file_particle(file, PDG_GLUON) && file->parameters.count > 0 &&
                       strcmp(file->parameters.items[PARAMETER_ALPHAS].name, "alphas") == 0;
    for (int quark = 1; quark <= PDG_TOP; quark++) is_complete = is_complete && model_file_particle(file, quark);
    return is_complete ||
           FAIL(error,
                "%s:1: a model needs the gluon, the six quarks, and alphas as its first parameter; to have them, "
                "start with: extends \"sm\"",
                file->name);
}

static bool take_declarations(const Transcript *transcript, ModelFile *file, Error *error) {
    static const struct {
        unsigned kinds;
        bool (*take)(ModelReader *reader);
    } passes[] = {
        {~0U, check_form},
        {1U << EXTENDS, declare_base},
        {1U << PARAMETER | 1U << DERIVED, declare_either_parameter},
        {1U << PARAMETER, declare_replacement},
        {1U << PARTICLE, declare_particle},
        {1U << GROUP, declare_group},
        {1U << VERTEX, declare_vertex},
        {1U << SCHEME, declare_scheme},
        {1U << REQUIREMENT, declare_requirement},
    };
    ModelReader reader = {file, file->source, .error = error};
    for (int pass = 0; pass < COUNT_OF(passes); pass++) {
        if (passes[pass].take == declare_group && !check_has_qcd(file, error)) return false;
        for (int i = 0; i < transcript->count; i++) {
            reader.declaration = &transcript->declarations[i];
            reader.culprit = NULL;
            if (passes[pass].kinds >> reader.declaration->kind & 1U && !passes[pass].take(&reader))
                return FAIL(error, "%s:%d: %s", file->name,
                            line_of_field(file->source, reader.declaration->line, reader.culprit), error->message);
        }
    }
    return true;
}

ModelFile *model_file_read(const char *name, const char *source, Error *error) {
    Transcript *transcript = sandbox_run(&dialect, name, source, error);
    if (!transcript) return NULL;
    ModelFile *file = allocate(1, sizeof *file);
    *file = (ModelFile){.name = copy_string(name), .source = copy_string(source)};
    const bool good = take_declarations(transcript, file, error) && model_check_formulas(file, error);
    transcript_free(transcript);
    if (good) return file;
    model_file_free(file);
    return NULL;
}

void model_file_free(ModelFile *file) {
    if (!file) return;
    free(file->name);
    free(file->source);
    free(file->parameters.items);
    free(file->particles.items);
    free(file->vertices.items);
    free(file->groups.items);
    free(file->schemes.items);
    free(file->requirements.items);
    free(file);
}
