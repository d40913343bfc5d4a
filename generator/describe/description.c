#include "describe/description.h"

#include "describe/born.h"
#include "describe/cross_section_fields.h"
#include "support/lines.h"
#include "support/sandbox/sandbox.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* These bound the time and memory that checking a file can take. */
enum { MAX_SUBPROCESSES = 20000, MAX_TREE_MEGABYTES = 64 };

/* In the order of DescriptionKind, and then that which describes a process and more. */
enum { DECLARES_CROSS_SECTION = DESCRIBES_PROCESS + 1 };
static const Declarer declarers[] = {
    {"amplitude", "amplitude { name = \"four\", legs = \"g+ g+ g- g-\" }", NULL},
    {"process", "process { name = \"dijet\", reaction = \"g g > g g\" }", NULL},
    {"cross_section", "cross_section { name = \"tt\", reaction = \"e+ e- > t t~\", energy = 500 }", NULL},
};
static const Dialect dialect = {"description", declarers, COUNT_OF(declarers), "model_source"};

static bool check_last_name(const DescriptionFile *file, Error *error) {
    const Description *last = &file->descriptions.items[file->descriptions.count - 1];
    for (const Description *other = file->descriptions.items; other < last; other++)
        if (strcmp(other->name, last->name) == 0)
            return FAIL(error, "the name \"%s\" is already used by the description on line %d", last->name,
                        other->line);
    return true;
}

/* A library can define each function only once. */
static bool check_last_tree(const DescriptionFile *file, Error *error) {
    const Description *last = &file->descriptions.items[file->descriptions.count - 1];
    if (!last->amplitude.tree_source) return true;
    for (const Description *other = file->descriptions.items; other < last; other++) {
        const Amplitude *earlier = &other->amplitude;
        if (!earlier->tree_source || strcmp(earlier->tree_function, last->amplitude.tree_function) != 0) continue;
        return strcmp(earlier->tree_source, last->amplitude.tree_source) == 0 ||
               FAIL(error, "the description on line %d takes %s from another tree_source", other->line,
                    earlier->tree_function);
    }
    return true;
}

typedef struct {
    int subprocesses;
    size_t tree_bytes;
} Totals;

static bool add_description(FieldReader *reader, DescriptionFile *file, Totals *totals) {
    Description description = {.file = input_name(file->path)};
    if (!(reader->declaration->kind == DECLARES_CROSS_SECTION ? cross_section_read : fields_read)(reader, &description))
        return false;
    if (description.cross_section) PUSH(file->cross_sections, description.cross_section);
    PUSH(file->descriptions, description);
    totals->subprocesses += description.process.subprocesses.count;
    if (totals->subprocesses > MAX_SUBPROCESSES)
        return FAIL(reader->error, "a file may hold at most %d subprocesses", MAX_SUBPROCESSES);
    if (description.amplitude.tree_source) totals->tree_bytes += strlen(description.amplitude.tree_source);
    if (totals->tree_bytes >> 20 >= MAX_TREE_MEGABYTES)
        return FAIL(reader->error, "a file's tree sources may add up to at most %d MB", MAX_TREE_MEGABYTES);
    if (!check_last_tree(file, reader->error)) return false;
    reader->culprit = "name";
    return check_last_name(file, reader->error);
}

static bool add_descriptions(const Transcript *transcript, const char *source, FieldReader *reader,
                             DescriptionFile *file) {
    const char *name = input_name(reader->path);
    Totals totals = {0};
    if (transcript->count == 0)
        return FAIL(reader->error,
                    "%s:1: the file describes nothing: it needs an amplitude { ... } or a process { ... }", name);
    for (int i = 0; i < transcript->count; i++) {
        reader->declaration = &transcript->declarations[i];
        if (!add_description(reader, file, &totals))
            return FAIL(reader->error, "%s:%d: %s", name,
                        line_of_field(source, reader->declaration->line, reader->culprit), reader->error->message);
    }
    return true;
}

bool description_is_inline(const char *path) {
    const size_t word = strspn(path, "abcdefghijklmnopqrstuvwxyz_");
    return word > 0 && path[word + strspn(path + word, " ")] == '{' && strchr(path, '=') && access(path, F_OK) != 0;
}

bool description_file_read_with(const char *path, bool trust_c, DescriptionFile *file, Error *error) {
    char *source = description_is_inline(path) ? copy_string(path) : NULL;
    if (source) path = "command line";
    *file = (DescriptionFile){.path = copy_string(path)};
    FieldReader reader = {.path = path, .trust_c = trust_c, .error = error};
    if (!source) source = read_whole_text(path, error);
    Transcript *transcript = source ? sandbox_run(&dialect, input_name(path), source, error) : NULL;
    const bool good = transcript && add_descriptions(transcript, source, &reader, file);
    if (transcript) transcript_free(transcript);
    free(source);
    if (!good) description_file_free(file);
    return good;
}

bool description_file_read(const char *path, DescriptionFile *file, Error *error) {
    return description_file_read_with(path, false, file, error);
}

void description_file_free(DescriptionFile *file) {
    for (int i = 0; i < file->descriptions.count; i++) {
        free(file->descriptions.items[i].amplitude.tree_source);
        free(file->descriptions.items[i].process.subprocesses.items);
    }
    for (int i = 0; i < file->cross_sections.count; i++) cross_section_free(file->cross_sections.items[i]);
    free((void *)file->cross_sections.items);
    free(file->descriptions.items);
    free(file->path);
    *file = (DescriptionFile){0};
}
