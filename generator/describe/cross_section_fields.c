#include "describe/cross_section_fields.h"

#include "support/spelling.h"
#include "support/text.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

static const char *const own_fields[] = {"energy", "pdf",       "pdf_errors", "order",      "mur",        "muf",
                                         "jets",   "isolation", "cuts",       "histograms", "subtraction"};

static bool is_among(const char *word, const char *const *words, int count) {
    for (int i = 0; i < count; i++)
        if (strcmp(word, words[i]) == 0) return true;
    return false;
}

/* The field takes the blame for any failure that follows. */
static const Field *own_field(FieldReader *reader, const char *key) {
    reader->culprit = key;
    return declaration_field(reader->declaration, key);
}

static bool has_type(const Field *field, ValueType type, Error *error) {
    return field->type == type ||
           FAIL(error, "%s must be %s, not %s", field->name, value_type_name(type), value_type_name(field->type));
}

static bool check_table(const Field *table, const char *const *keys, int count, Error *error) {
    if (!has_type(table, VALUE_TABLE, error)) return false;
    if (table->item_count > 0) return FAIL(error, "%s takes named fields, as in { %s = ... }", table->name, keys[0]);
    for (int i = 0; i < table->field_count; i++) {
        if (is_among(table->fields[i].key, keys, count)) continue;
        error_set(error, "unknown field \"%s\" in %s", table->fields[i].key, table->name);
        error_suggest(error, table->fields[i].key, keys, count);
        return false;
    }
    return true;
}

static bool check_list(const Field *list, int most, Error *error) {
    if (!has_type(list, VALUE_TABLE, error)) return false;
    if (list->field_count > 0)
        return FAIL(error, "%s must be a list, as in { { ... }, { ... } } or { \"...\", \"...\" }", list->name);
    return list->item_count <= most || FAIL(error, "%s may have at most %d items", list->name, most);
}

/* Leaves the value as it is if the field is null. */
static bool read_positive(const Field *field, double most, double *value, Error *error) {
    if (!field) return true;
    if (!has_type(field, VALUE_NUMBER, error)) return false;
    *value = field->number;
    return (*value > 0 && *value <= most) ||
           FAIL(error, "%s must be above 0 and at most %g, not %g", field->name, most, *value);
}

static bool read_scale(const Field *field, char **scale, Error *error) {
    double number = 0;
    if (!field) return true;
    if (field->type == VALUE_NUMBER && !read_positive(field, 1e19, &number, error)) return false;
    if (number == 0 && field->type != VALUE_STRING)
        return FAIL(error, "%s must be a number or an expression in quotes, such as \"ht / 2\"", field->name);
    *scale = number > 0 ? format_string("%.15g", number) : copy_string(field->text);
    return true;
}

static bool read_scales(FieldReader *reader, CrossSection *cross_section) {
    if (!read_scale(own_field(reader, "mur"), &cross_section->mur, reader->error) ||
        !read_scale(own_field(reader, "muf"), &cross_section->muf, reader->error))
        return false;
    if (!cross_section->mur)
        cross_section->mur = copy_string(cross_section->muf   ? cross_section->muf
                                         : cross_section->pdf ? "ht / 2"
                                                              : "sqrts");
    if (!cross_section->muf) cross_section->muf = copy_string(cross_section->mur);
    return true;
}

static bool read_jets(const Field *table, JetDefinition *jets, Error *error) {
    static const char *const keys[] = {"algorithm", "radius", "min_pt", "max_rapidity", "max_eta", "ycut"};
    static const char *const algorithms[] = {"anti-kt",         "kt", "cambridge", "durham", "cambridge/aachen",
                                             "cambridge-aachen"};
    *jets = (JetDefinition){.max_rapidity = INFINITY, .max_eta = INFINITY};
    if (!table) return true;
    if (!check_table(table, keys, COUNT_OF(keys), error)) return false;
    const Field *algorithm = table_field(table, "algorithm"), *min_pt = table_field(table, "min_pt");
    for (int i = 0; i < COUNT_OF(algorithms); i++)
        if (strcasecmp(algorithm ? algorithm->text : "anti-kt", algorithms[i]) == 0)
            jets->algorithm = i < JETS_DURHAM ? (JetAlgorithm)(JETS_ANTI_KT + i) : JETS_CAMBRIDGE;
    if (algorithm && jets->algorithm == JETS_NONE) {
        error_set(error, "jets.algorithm cannot be \"%s\"", algorithm->text);
        error_suggest(error, algorithm->text, algorithms, JETS_DURHAM);
        return false;
    }
    if (!read_positive(table_field(table, "radius"), M_PI, &jets->radius, error) ||
        !read_positive(min_pt && min_pt->type == VALUE_NUMBER && min_pt->number == 0 ? NULL : min_pt, 1e19,
                       &jets->min_pt, error) ||
        !read_positive(table_field(table, "max_rapidity"), INFINITY, &jets->max_rapidity, error) ||
        !read_positive(table_field(table, "max_eta"), INFINITY, &jets->max_eta, error) ||
        !read_positive(table_field(table, "ycut"), 1, &jets->ycut, error))
        return false;
    if (jets->algorithm == JETS_DURHAM)
        return (jets->ycut > 0 && jets->radius == 0) || FAIL(error, "Durham jets need a ycut, and no radius");
    return (jets->radius > 0 && jets->ycut == 0) ||
           FAIL(error, "these jets need a radius; only algorithm = \"durham\" has a ycut");
}

static bool read_isolation(const Field *table, Isolation *cone, Error *error) {
    static const char *const keys[] = {"radius", "epsilon", "n"};
    *cone = (Isolation){.epsilon = 1, .n = 1};
    return !table || (check_table(table, keys, COUNT_OF(keys), error) &&
                      read_positive(table_field(table, "radius"), M_PI, &cone->radius, error) &&
                      read_positive(table_field(table, "epsilon"), 1e6, &cone->epsilon, error) &&
                      read_positive(table_field(table, "n"), 100, &cone->n, error) &&
                      (cone->radius > 0 || FAIL(error, "isolation needs a radius")));
}

static bool read_subtraction(const Field *table, SubtractionCuts *cuts, Error *error) {
    static const char *const keys[] = {"xi_cut", "delta_initial", "delta_final"};
    return !table || (check_table(table, keys, COUNT_OF(keys), error) &&
                      read_positive(table_field(table, "xi_cut"), 1, &cuts->xi_cut, error) &&
                      read_positive(table_field(table, "delta_initial"), 2, &cuts->delta_initial, error) &&
                      read_positive(table_field(table, "delta_final"), 2, &cuts->delta_final, error));
}

static bool read_cuts(const Field *list, Strings *cuts, Error *error) {
    if (list && list->type == VALUE_STRING) PUSH(*cuts, copy_string(list->text));
    if (!list || list->type == VALUE_STRING) return true;
    if (!check_list(list, MAX_CUTS, error)) return false;
    for (int i = 0; i < list->item_count; i++) {
        if (!has_type(&list->items[i], VALUE_STRING, error)) return false;
        PUSH(*cuts, copy_string(list->items[i].text));
    }
    return true;
}

/* Names end up in file names, JSON keys and YODA paths. */
static bool is_plain_name(const char *name, const char *others) {
    for (const char *c = name; *c; c++)
        if (!isalnum((unsigned char)*c) && !strchr(others, *c)) return false;
    return isalnum((unsigned char)name[0]) && strlen(name) < MAX_NAME;
}

static bool read_histogram(const Field *table, CrossSection *cross_section, Error *error) {
    static const char *const keys[] = {"name", "value", "edges"};
    if (!check_table(table, keys, COUNT_OF(keys), error)) return false;
    const Field *name = table_field(table, "name"), *value = table_field(table, "value"),
                *edges = table_field(table, "edges");
    if (!name || !value || !edges) return FAIL(error, "%s needs a name, a value and edges", table->name);
    if (!has_type(name, VALUE_STRING, error) || !has_type(value, VALUE_STRING, error) ||
        !check_list(edges, MAX_BINS + 1, error))
        return false;
    if (!is_plain_name(name->text, "_-+"))
        return FAIL(error, "%s \"%s\" may hold only letters, digits and _ - + after the first, and at most %d",
                    name->name, name->text, MAX_NAME - 1);
    for (int i = 0; i < cross_section->histograms.count; i++)
        if (strcmp(cross_section->histograms.items[i].name, name->text) == 0)
            return FAIL(error, "two histograms are named \"%s\"", name->text);
    PUSH(cross_section->histograms, (HistogramDefinition){copy_string(name->text), .value = copy_string(value->text)});
    HistogramDefinition *histogram = &cross_section->histograms.items[cross_section->histograms.count - 1];
    for (int i = 0; i < edges->item_count; i++) {
        const Field *edge = &edges->items[i];
        if (!has_type(edge, VALUE_NUMBER, error)) return false;
        if (!isfinite(edge->number) || (i > 0 && edge->number <= edge[-1].number))
            return FAIL(error, "%s is %g, but edges must be finite and rise", edge->name, edge->number);
        PUSH(histogram->edges, edge->number);
    }
    return edges->item_count > 1 || FAIL(error, "%s needs at least two numbers", edges->name);
}

static bool read_histograms(const Field *list, CrossSection *cross_section, Error *error) {
    if (!list) return true;
    if (!check_list(list, MAX_HISTOGRAMS, error)) return false;
    int bins = 0;
    for (int i = 0; i < list->item_count; i++) {
        if (!read_histogram(&list->items[i], cross_section, error)) return false;
        bins += cross_section->histograms.items[i].edges.count - 1;
    }
    return bins <= MAX_BINS || FAIL(error, "the histograms have %d bins; the limit is %d", bins, MAX_BINS);
}

static bool read_pdf(FieldReader *reader, CrossSection *cross_section) {
    const Field *errors = own_field(reader, "pdf_errors");
    if (errors && !has_type(errors, VALUE_BOOLEAN, reader->error)) return false;
    cross_section->pdf_errors = errors && errors->number != 0;
    const Field *pdf = own_field(reader, "pdf");
    if (!pdf) return !cross_section->pdf_errors || FAIL(reader->error, "pdf_errors needs a pdf");
    if (!has_type(pdf, VALUE_STRING, reader->error)) return false;
    cross_section->pdf = copy_string(pdf->text);
    char *slash = strchr(cross_section->pdf, '/'), *end = NULL;
    const long member = slash ? strtol(slash + 1, &end, 10) : 0;
    if (slash) *slash = '\0';
    cross_section->pdf_member = (int)member;
    return (is_plain_name(cross_section->pdf, "_-+.") &&
            (!slash || (isdigit((unsigned char)slash[1]) && !*end && member < 10000))) ||
           FAIL(reader->error,
                "pdf \"%s\" must be a set's name, perhaps with a member, as in \"CT18NLO/3\"; its folder goes in "
                "LHAPDF_DATA_PATH",
                pdf->text);
}

static bool read_order(FieldReader *reader, const Process *process, CrossSection *cross_section) {
    const Field *born_only = declaration_field(reader->declaration, "born_only"), *order = own_field(reader, "order");
    cross_section->is_lo_only = process->loop_induced || (born_only && born_only->number != 0) ||
                                strstr(declaration_field(reader->declaration, "reaction")->text, "LOonly");
    if (!order) return true;
    if (strcasecmp(order->text, "nlo") == 0)
        return !cross_section->is_lo_only ||
               FAIL(reader->error, "a loop-induced or born_only process has only its leading order");
    cross_section->is_lo_only = true;
    return strcasecmp(order->text, "lo") == 0 ||
           FAIL(reader->error, "order must be \"lo\" or \"nlo\"; coupling powers go in \"orders\"");
}

/* A named parton comes from a proton if there is a pdf, and is a beam of its own otherwise. */
static bool read_beams(FieldReader *reader, const Process *process, const bool is_antiproton[2],
                       CrossSection *cross_section) {
    const Subprocess *first = &process->subprocesses.items[0];
    Strings words = {0};
    strings_add_words(&words, process->reaction);
    bool has_named_parton = false, has_hadron = false, has_group = false;
    for (int leg = 0; leg < first->incoming_count; leg++) {
        const bool is_hadron = strcmp(words.items[leg], "p") == 0 || strcmp(words.items[leg], "j") == 0;
        const bool is_coloured =
            first->incoming_count == 2 && model_particle(first->model, first->pdg[leg])->colour > 1;
        const bool has_pdf = is_hadron || (is_coloured && cross_section->pdf);
        cross_section->beam[leg] = !has_pdf ? first->pdg[leg] : is_antiproton[leg] ? -PDG_PROTON : PDG_PROTON;
        has_named_parton |= is_coloured && !is_hadron;
        has_hadron |= has_pdf;
        has_group |= !is_hadron && model_file_group(first->model->file, words.items[leg]);
    }
    for (int i = first->incoming_count; i < words.count; i++)
        cross_section->jet_count += strcmp(words.items[i], "j") == 0 || strcmp(words.items[i], "p") == 0;
    strings_free(&words);
    Error *error = reader->error;
    reader->culprit = "reaction";
    if (has_group) return FAIL(error, "a beam must be p, p~ or one particle");
    if (has_named_parton && !cross_section->is_lo_only)
        return FAIL(error, "at NLO an incoming parton mixes with the others; write p for it, or add order = \"lo\"");
    if (has_hadron && !cross_section->pdf)
        return FAIL(error, "a proton needs the field \"pdf\", the name of an LHAPDF6 set");
    reader->culprit = "pdf";
    if (!has_hadron && cross_section->pdf) return FAIL(error, "no beam is a proton, so there is no use for a pdf");
    const Field *energy = own_field(reader, "energy");
    if (first->incoming_count == 1) return !energy || FAIL(error, "a decay has no energy: its parent is at rest");
    if (!energy) return FAIL(error, "a cross section needs the field \"energy\", the collision's in GeV");
    return read_positive(energy, 1e19, &cross_section->energy, error);
}

/* Reads the fields that a process has too, with p for p~. */
static bool read_process(FieldReader *reader, bool is_antiproton[2], Description *description) {
    const Declaration *whole = reader->declaration;
    Field fields[MAX_FIELDS];
    Declaration part = {DESCRIBES_PROCESS, whole->line, 0, fields};
    Text reaction = {0};
    for (int i = 0; i < whole->field_count; i++) {
        if (is_among(whole->fields[i].key, own_fields, COUNT_OF(own_fields))) continue;
        Field *field = &fields[part.field_count++];
        *field = whole->fields[i];
        if (strcmp(field->key, "reaction") != 0 || field->type != VALUE_STRING) continue;
        Strings words = {0};
        strings_add_words(&words, field->text);
        for (int w = 0; w < words.count; w++) {
            if (w < 2)
                is_antiproton[w] = strcasecmp(words.items[w], "p~") == 0 || strcasecmp(words.items[w], "pbar") == 0;
            text_printf(&reaction, "%s%s", w ? " " : "", w < 2 && is_antiproton[w] ? "p" : words.items[w]);
        }
        strings_free(&words);
        field->text = text_string(&reaction);
    }
    reader->declaration = &part;
    const bool good = fields_read(reader, description);
    reader->declaration = whole;
    text_free(&reaction);
    const Field *culprit = good ? NULL : declaration_field(whole, reader->culprit);
    reader->culprit = culprit ? culprit->key : "name";
    if (!culprit || !starts_with(reader->error->message, "unknown field")) return good;
    const char *meant = closest_word(culprit->key, own_fields, COUNT_OF(own_fields));
    if (meant)
        return FAIL(reader->error, "unknown field \"%s\" in a cross_section; did you mean \"%s\"?", culprit->key,
                    meant);
    for (int i = 0; strstr(reader->error->message, "choose from") && i < COUNT_OF(own_fields); i++)
        error_set(reader->error, "%s, %s", reader->error->message, own_fields[i]);
    return false;
}

bool cross_section_read(FieldReader *reader, Description *description) {
    bool is_antiproton[2] = {false, false};
    if (!read_process(reader, is_antiproton, description)) return false;
    CrossSection *cross_section = allocate(1, sizeof *cross_section);
    Error *error = reader->error;
    if (read_pdf(reader, cross_section) && read_order(reader, &description->process, cross_section) &&
        read_beams(reader, &description->process, is_antiproton, cross_section) && read_scales(reader, cross_section) &&
        read_jets(own_field(reader, "jets"), &cross_section->jets, error) &&
        read_isolation(own_field(reader, "isolation"), &cross_section->isolation, error) &&
        read_subtraction(own_field(reader, "subtraction"), &cross_section->subtraction, error) &&
        read_cuts(own_field(reader, "cuts"), &cross_section->cuts, error) &&
        read_histograms(own_field(reader, "histograms"), cross_section, error)) {
        description->cross_section = cross_section;
        return true;
    }
    cross_section_free(cross_section);
    free(description->process.subprocesses.items);
    return false;
}

void cross_section_free(CrossSection *cross_section) {
    for (int i = 0; i < cross_section->histograms.count; i++) {
        free(cross_section->histograms.items[i].name);
        free(cross_section->histograms.items[i].value);
        free(cross_section->histograms.items[i].edges.items);
    }
    free(cross_section->histograms.items);
    strings_free(&cross_section->cuts);
    free(cross_section->pdf);
    free(cross_section->mur);
    free(cross_section->muf);
    free(cross_section);
}
