#include "describe/fields.h"

#include "describe/model_fields.h"
#include "describe/notation.h"
#include "describe/particles.h"
#include "describe/tree_source.h"
#include "support/spelling.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { DEFAULT_NF = 5 };

const char *const loop_words[3] = {"gluon", "quark", "scalar"};
const char *const part_words[3] = {"full", "cut", "rational"};
const char *const scheme_words[2] = {"cdr", "dred"};

typedef struct {
    const char *name;
    ValueType type;
    bool is_required;
} FieldRule;

typedef struct {
    const char *article_and_name;
    FieldRule fields[MAX_FIELDS]; /* up to one without a name */
} Form;

static const Form forms[] = {
    [DESCRIBES_AMPLITUDE] = {"an amplitude",
                             {{"name", VALUE_STRING, true},
                              {"legs", VALUE_STRING, true},
                              {"loop", VALUE_STRING, false},
                              {"loop_mass", VALUE_STRING, false},
                              {"part", VALUE_STRING, false},
                              {"tree_function", VALUE_STRING, false},
                              {"tree_source", VALUE_STRING, false}}},
    [DESCRIBES_PROCESS] = {"a process",
                           {{"name", VALUE_STRING, true},
                            {"reaction", VALUE_STRING, true},
                            {"nf", VALUE_NUMBER, false},
                            {"heavy_loops", VALUE_BOOLEAN, false},
                            {"scheme", VALUE_STRING, false},
                            {"colour", VALUE_STRING, false},
                            {"helicities", VALUE_STRING, false},
                            {"born_only", VALUE_BOOLEAN, false},
                            {"polarised", VALUE_BOOLEAN, false},
                            {"ward_identities", VALUE_BOOLEAN, false},
                            {"model", VALUE_STRING, false},
                            {"model_source", VALUE_STRING, false},
                            {"complex_mass_scheme", VALUE_BOOLEAN, false},
                            {"ckm", VALUE_BOOLEAN, false},
                            {"orders", VALUE_TABLE, false},
                            {"loop_induced", VALUE_BOOLEAN, false},
                            {"massive_leptons", VALUE_STRING, false},
                            {"ew_scheme", VALUE_STRING, false}}},
};

/* The text of a field, or null. It takes the blame for any failure that follows. */
static const char *value_of(FieldReader *reader, const char *name) {
    reader->culprit = name;
    for (int i = 0; i < reader->declaration->field_count; i++)
        if (strcmp(reader->declaration->fields[i].name, name) == 0) return reader->declaration->fields[i].text;
    return NULL;
}

static const FieldRule *rule_for(const Form *form, const char *name) {
    for (const FieldRule *rule = form->fields; rule->name; rule++)
        if (strcmp(rule->name, name) == 0) return rule;
    return NULL;
}

static bool refuse_unknown_field(const Form *form, const char *name, Error *error) {
    const Form *other = &forms[form == &forms[DESCRIBES_AMPLITUDE] ? DESCRIBES_PROCESS : DESCRIBES_AMPLITUDE];
    const char *names[MAX_FIELDS];
    int count = 0;
    for (; form->fields[count].name; count++) names[count] = form->fields[count].name;
    error_set(error, "unknown field \"%s\" in %s", name, form->article_and_name);
    if (rule_for(other, name)) error_set(error, "%s (it belongs to %s)", error->message, other->article_and_name);
    error_suggest(error, name, names, count);
    return false;
}

static bool check_form(FieldReader *reader) {
    const Declaration *declaration = reader->declaration;
    const Form *form = &forms[declaration->kind];
    for (int i = 0; i < declaration->field_count; i++) {
        const Field *field = &declaration->fields[i];
        const FieldRule *rule = rule_for(form, field->name);
        reader->culprit = field->name;
        if (!rule) return refuse_unknown_field(form, field->name, reader->error);
        if (rule->type == field->type) continue;
        if (field->type == VALUE_BOOLEAN && strcmp(field->name, "massive_leptons") == 0) continue;
        const bool is_list = rule->type == VALUE_STRING && field->type == VALUE_TABLE;
        return FAIL(reader->error, "%s must be %s, not %s%s", field->name, value_type_name(rule->type),
                    value_type_name(field->type), is_list ? "; table.concat(list, \" \") joins a list" : "");
    }
    for (const FieldRule *rule = form->fields; rule->name; rule++)
        if (rule->is_required && !value_of(reader, rule->name))
            return FAIL(reader->error, "%s needs the field \"%s\"", form->article_and_name, rule->name);
    return true;
}

/* These readers leave the result as it is if the field is absent. */
static bool read_choice(FieldReader *reader, const char *name, const char *const *words, int count, int *choice) {
    const char *value = value_of(reader, name);
    if (!value) return true;
    for (int i = 0; i < count; i++) {
        if (strcasecmp(value, words[i]) != 0) continue;
        *choice = i;
        return true;
    }
    error_set(reader->error, "%s cannot be \"%s\"", name, value);
    error_suggest(reader->error, value, words, count);
    return false;
}

static void read_flag(FieldReader *reader, const char *name, bool *flag) {
    const char *value = value_of(reader, name);
    if (value) *flag = strcmp(value, "true") == 0;
}

/* Names end up in C, file names, shell commands and HTML, so nothing else may pass. */
static bool read_identifier(FieldReader *reader, const char *name, char identifier[MAX_NAME]) {
    static const char allowed[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_";
    const char *value = value_of(reader, name);
    if (!value) return true;
    const size_t length = strlen(value);
    if (strspn(value, allowed) != length || !isalpha((unsigned char)value[0]))
        return FAIL(reader->error, "%s \"%s\" must start with a letter, and hold only letters, digits and _", name,
                    value);
    if (length >= MAX_NAME)
        return FAIL(reader->error, "%s has %zu characters; the limit is %d", name, length, MAX_NAME - 1);
    memcpy(identifier, value, length + 1);
    return true;
}

static bool read_loop(FieldReader *reader, Amplitude *amplitude) {
    static const char *const masses[] = {"b", "t"};
    int loop = LOOP_GLUON, mass = -1;
    if (!read_choice(reader, "loop", loop_words, COUNT_OF(loop_words), &loop) ||
        !read_choice(reader, "loop_mass", masses, COUNT_OF(masses), &mass))
        return false;
    amplitude->loop = (LoopParticle)loop;
    amplitude->loop_flavour = mass < 0 ? 0 : PDG_BOTTOM + mass;
    return mass < 0 || loop != LOOP_GLUON || FAIL(reader->error, "loop_mass needs loop = \"quark\" or \"scalar\"");
}

static bool check_user_tree(const Amplitude *amplitude, Error *error) {
    for (int i = 0; i < amplitude->leg_count; i++)
        if (amplitude->pdg[i] != PDG_GLUON) return FAIL(error, "tree_function serves only amplitudes of gluons");
    if (amplitude->loop != LOOP_GLUON) return FAIL(error, "tree_function serves only loop = \"gluon\"");
    if (amplitude->part != PART_CUT)
        return FAIL(error, "tree_function gives only part = \"cut\": four-dimensional trees miss the rational part");
    return tree_function_check(amplitude->tree_function, error);
}

static bool read_amplitude(FieldReader *reader, Amplitude *amplitude) {
    const bool has_user_tree = value_of(reader, "tree_function");
    int part = has_user_tree ? PART_CUT : PART_FULL;
    if (!read_choice(reader, "part", part_words, COUNT_OF(part_words), &part) || !read_loop(reader, amplitude) ||
        !legs_parse(value_of(reader, "legs"), amplitude, reader->error) ||
        !read_identifier(reader, "tree_function", amplitude->tree_function))
        return false;
    amplitude->part = (Part)part;
    if (has_user_tree && !check_user_tree(amplitude, reader->error)) return false;
    const char *source = value_of(reader, "tree_source");
    if (!source) return true;
    if (!has_user_tree) return FAIL(reader->error, "tree_source needs tree_function, the name of the function in it");
    amplitude->tree_source = tree_source_read(reader->path, source, reader->trust_c, reader->error);
    return amplitude->tree_source;
}

static bool read_nf(FieldReader *reader, int *nf) {
    const char *value = value_of(reader, "nf");
    const double number = value ? strtod(value, NULL) : DEFAULT_NF;
    if (!(number >= 0 && number <= PDG_TOP && number == floor(number)))
        return FAIL(reader->error, "nf must be a whole number from 0 to %d, not %g", PDG_TOP, number);
    *nf = (int)number;
    return true;
}

static bool read_process(FieldReader *reader, Process *process) {
    static const char *const colours[] = {"full", "leading"};
    static const char *const helicities[] = {"summed", "sampled"};
    int scheme = SCHEME_CDR, leading = 0, sampled = 0;
    if (!read_nf(reader, &process->nf) ||
        !read_choice(reader, "scheme", scheme_words, COUNT_OF(scheme_words), &scheme) ||
        !read_choice(reader, "colour", colours, COUNT_OF(colours), &leading) ||
        !read_choice(reader, "helicities", helicities, COUNT_OF(helicities), &sampled))
        return false;
    process->scheme = (Scheme)scheme;
    process->leading_colour = leading;
    process->sampled_helicities = sampled;
    process->heavy_loops = true;
    read_flag(reader, "heavy_loops", &process->heavy_loops);
    read_flag(reader, "polarised", &process->polarised);
    read_flag(reader, "ward_identities", &process->ward_identities);
    read_flag(reader, "born_only", &process->born_only);
    return model_fields_read(reader, process) && reaction_parse(value_of(reader, "reaction"), process, reader->error);
}

bool fields_read(FieldReader *reader, Description *description) {
    description->kind = (DescriptionKind)reader->declaration->kind;
    description->line = reader->declaration->line;
    if (!check_form(reader) || !read_identifier(reader, "name", description->name)) return false;
    return description->kind == DESCRIBES_AMPLITUDE ? read_amplitude(reader, &description->amplitude)
                                                    : read_process(reader, &description->process);
}
