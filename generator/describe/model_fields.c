#include "describe/model_fields.h"

#include "support/files.h"
#include "support/lines.h"
#include "support/spelling.h"

#include <errno.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

enum { LARGEST_POWER = 99 };

/* The field, or null. It takes the blame for any failure that follows. */
static const Field *field_of(FieldReader *reader, const char *key) {
    reader->culprit = key;
    return declaration_field(reader->declaration, key);
}

static bool flag_of(FieldReader *reader, const char *key) {
    const Field *field = field_of(reader, key);
    return field && field->number != 0;
}

static const ModelFile *read_model_file(const char *path, Error *error) {
    struct stat status;
    const bool exists = stat(path, &status) == 0;
    if (!exists || !S_ISREG(status.st_mode)) {
        error_set(error, "cannot read the model file %s: %s", path,
                  exists ? "it is not a regular file" : strerror(errno));
        return NULL;
    }
    char *source = read_whole_text(path, error);
    const bool fits =
        source && (strlen(source) < MAX_VERBATIM_TEXT ||
                   FAIL(error, "%s:1: a model file may have at most %d kB", path, MAX_VERBATIM_TEXT >> 10));
    const ModelFile *file = fits ? model_file_of_source(path, source, error) : NULL;
    free(source);
    return file;
}

const ModelFile *model_file_named(const char *name, const char *folder, Error *error) {
    const char *extension = strrchr(name, '.');
    if (!extension || strcasecmp(extension, ".lua") != 0) {
        const ModelFile *file = model_file_built_in(name, error);
        if (!file) error_set(error, "%s (the path of a model file ends in .lua)", error->message);
        return file;
    }
    char *path = name[0] == '/' || strcmp(folder, ".") == 0 ? copy_string(name) : format_string("%s/%s", folder, name);
    const ModelFile *file = read_model_file(path, error);
    free(path);
    return file;
}

static bool read_model(FieldReader *reader, Process *process) {
    const Field *source = field_of(reader, "model_source"), *name = field_of(reader, "model");
    if (!source && !name) return true;
    if (source && name) return FAIL(reader->error, "give either model or model_source");
    if (source) reader->culprit = "model_source";
    char *folder = folder_above(reader->path);
    process->model_file = source ? model_file_of_source("model_source", source->text, reader->error)
                                 : model_file_named(name->text, folder, reader->error);
    free(folder);
    return process->model_file;
}

static bool read_scheme(FieldReader *reader, Process *process) {
    const ModelFile *file = process_model_file(process);
    const Field *field = field_of(reader, "ew_scheme");
    if (!field) return true;
    process->ew_scheme = model_file_scheme(file, field->text);
    if (process->ew_scheme) return true;
    const char **names = allocate((size_t)file->schemes.count + 1, sizeof *names);
    for (int i = 0; i < file->schemes.count; i++) names[i] = file->schemes.items[i].name;
    error_set(reader->error, "ew_scheme cannot be \"%s\"", field->text);
    if (file->schemes.count) error_suggest(reader->error, field->text, names, file->schemes.count);
    free(names);
    return false;
}

bool process_make_massive(Process *process, int pdg, Error *error) {
    const ModelFile *file = process_model_file(process);
    const ModelParticle *lepton = model_file_particle(file, pdg);
    if (!lepton) return FAIL(error, "unknown particle: the model has none with the PDG code %d", pdg);
    if (!lepton->is_light)
        return FAIL(error, "%s is not a lepton that the model can give a mass%s", lepton->particle.name,
                    lepton->particle.colour == 3 ? "; nf says which quarks have one" : "");
    process->massive_leptons |= (uint64_t)1 << (lepton - file->particles.items);
    return true;
}

/* The sign of the charge may be left out. */
static bool add_massive_lepton(Process *process, const char *word, Error *error) {
    char negative[MAX_FIELD_TEXT + 1];
    (void)snprintf(negative, sizeof negative, "%s-", word);
    const ModelFile *file = process_model_file(process);
    int pdg = 0;
    return (model_file_particle_code(file, negative, &pdg, error) ||
            model_file_particle_code(file, word, &pdg, error)) &&
           process_make_massive(process, pdg, error);
}

static bool read_massive_leptons(FieldReader *reader, Process *process) {
    const ModelFile *file = process_model_file(process);
    const Field *field = field_of(reader, "massive_leptons");
    if (!field) return true;
    if (field->type == VALUE_BOOLEAN) {
        for (int i = 0; field->number != 0 && i < file->particles.count; i++)
            process->massive_leptons |= (uint64_t)file->particles.items[i].is_light << i;
        return true;
    }
    Strings words = {0};
    strings_add_words(&words, field->text);
    bool good = true;
    for (int i = 0; good && i < words.count; i++) good = add_massive_lepton(process, words.items[i], reader->error);
    strings_free(&words);
    return good;
}

static bool read_orders(FieldReader *reader, Orders *orders) {
    static const char *const keys[] = {"qcd", "qed"};
    const Field *table = field_of(reader, "orders");
    if (table && table->item_count)
        return FAIL(reader->error, "orders needs names for its powers, as in orders = { qcd = 0, qed = 6 }");
    for (int i = 0; table && i < table->field_count; i++) {
        const Field *power = &table->fields[i];
        const bool is_qcd = strcmp(power->key, keys[0]) == 0;
        if (!is_qcd && strcmp(power->key, keys[1]) != 0) {
            error_set(reader->error, "unknown field \"%s\" in orders", power->key);
            error_suggest(reader->error, power->key, keys, COUNT_OF(keys));
            return false;
        }
        if (power->type != VALUE_NUMBER || !(power->number >= 0 && power->number <= LARGEST_POWER) ||
            power->number != floor(power->number))
            return FAIL(reader->error, "%s must be a whole number from 0 to %d", power->name, LARGEST_POWER);
        *(is_qcd ? &orders->has_qcd : &orders->has_qed) = true;
        *(is_qcd ? &orders->qcd : &orders->qed) = (int)power->number;
    }
    return true;
}

bool model_fields_read(FieldReader *reader, Process *process) {
    process->complex_mass_scheme = flag_of(reader, "complex_mass_scheme");
    process->ckm = flag_of(reader, "ckm");
    process->loop_induced = flag_of(reader, "loop_induced");
    return read_model(reader, process) && read_scheme(reader, process) && read_massive_leptons(reader, process) &&
           read_orders(reader, &process->orders);
}

/* The line is also put into comments of C, so nothing in it may open or close one, or make a trigraph. */
static void print_string(Text *text, const char *string) {
    text_add(text, "\"");
    for (; *string; string++) {
        const unsigned char byte = (unsigned char)*string;
        const bool starts_comment_mark = (byte == '/' && string[1] == '*') || (byte == '*' && string[1] == '/');
        if (byte == '\n' || byte == '"' || byte == '\\') {
            text_printf(text, "\\%c", byte == '\n' ? 'n' : byte);
        } else if (byte < ' ' || byte > '~' || byte == '?' || starts_comment_mark) {
            text_printf(text, "\\%03d", byte);
        } else {
            text_append(text, string, 1);
        }
    }
    text_add(text, "\"");
}

void model_fields_print(Text *text, const Process *process) {
    const ModelFile *file = process_model_file(process);
    const Orders *orders = &process->orders;
    if (process->loop_induced) text_add(text, ", loop_induced = true");
    if (orders->has_qcd) text_printf(text, ", orders = { qcd = %d%s", orders->qcd, orders->has_qed ? ", " : " }");
    if (orders->has_qed) text_printf(text, "%sqed = %d }", orders->has_qcd ? "" : ", orders = { ", orders->qed);
    if (process->complex_mass_scheme) text_add(text, ", complex_mass_scheme = true");
    if (process->ckm) text_add(text, ", ckm = true");
    if (process->ew_scheme) text_printf(text, ", ew_scheme = \"%s\"", process->ew_scheme->name);
    int leptons = 0;
    for (int i = 0; i < file->particles.count; i++)
        if (process->massive_leptons >> i & 1U)
            text_printf(text, "%s%s", leptons++ ? " " : ", massive_leptons = \"",
                        file->particles.items[i].particle.name);
    if (leptons) text_add(text, "\"");
    if (file == model_file_standard()) return;
    text_printf(text, ", %s = ", file->is_built_in ? "model" : "model_source");
    print_string(text, file->is_built_in ? file->name : file->source);
}
