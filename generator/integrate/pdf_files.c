#include "integrate/pdf_files.h"

#include "support/lines.h"
#include "support/strings.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { MAX_TABLE_POINTS = 4000000 };

typedef struct {
    LineReader *lines;
    char *line; /* null at the end */
    Numbers numbers;
    Error *error;
} Reader;

#define FAIL_HERE(reader, format, ...)                                                                                 \
    FAIL((reader)->error, "%s:%lld: " format, line_reader_name((reader)->lines), line_reader_number((reader)->lines),  \
         __VA_ARGS__)

static bool next_line(Reader *reader) {
    for (;;) {
        const LineStatus status = line_reader_next(reader->lines, &reader->line, reader->error);
        if (status != LINE_READ) {
            reader->line = NULL;
            return status == LINES_END;
        }
        reader->line += strspn(reader->line, " \t");
        if (*reader->line && *reader->line != '#') return true;
    }
}

static bool append_numbers(const Reader *reader, const char *text, Numbers *numbers) {
    static const char separators[] = " \t,[]";
    for (text += strspn(text, separators); *text && *text != '#'; text += strspn(text, separators)) {
        char *end = NULL;
        const double number = strtod(text, &end);
        if (end == text || !isfinite(number) || (*end && !strchr(separators, *end)))
            return FAIL_HERE(reader, "\"%.*s\" is not a number", (int)fmin(40, (double)strcspn(text, separators)),
                             text);
        PUSH(*numbers, number);
        text = end;
    }
    return true;
}

/* A YAML list in brackets, which may run over several lines. */
static bool read_list(Reader *reader, const char *text, Numbers *numbers) {
    numbers->count = 0;
    while (append_numbers(reader, text, numbers)) {
        if (strchr(text, ']')) return true;
        if (!next_line(reader)) return false;
        if (!reader->line) return FAIL_HERE(reader, "%s", "the file ends inside a list");
        text = reader->line;
    }
    return false;
}

static void read_error_type(const char *value, PdfFiles *files) {
    files->error_type = starts_with(value, "replicas")      ? ERRORS_REPLICAS
                        : starts_with(value, "hessian")     ? ERRORS_HESSIAN
                        : starts_with(value, "symmhessian") ? ERRORS_SYMMETRIC_HESSIAN
                                                            : ERRORS_UNKNOWN;
    files->parameter_members = 0;
    for (; *value; value++) files->parameter_members += *value == '+' ? 2 : 0;
}

static bool read_key(Reader *reader, PdfFiles *files) {
    char *const key = reader->line, *value = strchr(key, ':');
    if (!value) return true; /* the rest of a long description */
    *value++ = '\0';
    value += strspn(value, " \t\"'");
    if (strcmp(key, "AlphaS_Qs") == 0) return read_list(reader, value, &files->alphas_q);
    if (strcmp(key, "AlphaS_Vals") == 0) return read_list(reader, value, &files->alphas);
    if (strcmp(key, "ErrorType") == 0) read_error_type(value, files);
    if (strcmp(key, "Format") == 0 && !starts_with(value, "lhagrid1"))
        return FAIL_HERE(reader, "the format is \"%.40s\"; cutler reads lhagrid1", value);
    static const char *const names[] = {"NumMembers", "NumFlavors", "ForcePositive", "ErrorConfLevel", "Particle"};
    double *const targets[] = {&files->member_count, &files->flavour_count, &files->force_positive,
                               &files->confidence_percent, &files->particle};
    for (int i = 0; i < COUNT_OF(names); i++) {
        if (strcmp(key, names[i]) != 0) continue;
        reader->numbers.count = 0;
        if (!append_numbers(reader, value, &reader->numbers)) return false;
        if (reader->numbers.count != 1 || fabs(reader->numbers.items[0]) > 1e6)
            return FAIL_HERE(reader, "%s needs one number, of at most a million", key);
        *targets[i] = reader->numbers.items[0];
    }
    return true;
}

static bool is_rule(const Reader *reader) { return reader->line && starts_with(reader->line, "---"); }

/* A member's own keys, above its first rule, beat the set's. */
static bool read_keys(Reader *reader, bool stop_at_rule, PdfFiles *files) {
    while (next_line(reader)) {
        if (!reader->line || (stop_at_rule && is_rule(reader))) return true;
        if (!read_key(reader, files)) return false;
    }
    return false;
}

static bool read_row(Reader *reader, Numbers *row) {
    row->count = 0;
    if (!next_line(reader)) return false;
    if (!reader->line || is_rule(reader)) return FAIL_HERE(reader, "%s", "the grid is cut short");
    return append_numbers(reader, reader->line, row);
}

static bool check_knots(const Reader *reader, const Numbers *knots, const char *name) {
    if (knots->count < 2) return FAIL_HERE(reader, "a grid needs at least two values of %s", name);
    for (int i = 0; i < knots->count; i++)
        if (knots->items[i] <= (i ? knots->items[i - 1] : 0))
            return FAIL_HERE(reader, "the values of %s must be positive and rise", name);
    return true;
}

static bool read_values(Reader *reader, const Numbers *flavours, PdfTable *table) {
    if ((double)table->x.count * table->q.count > MAX_TABLE_POINTS)
        return FAIL_HERE(reader, "a grid may have at most %d points", MAX_TABLE_POINTS);
    const int count = table->x.count * table->q.count;
    table->xf = allocate((size_t)count, sizeof *table->xf);
    for (int point = 0; point < count; point++) {
        if (!read_row(reader, &reader->numbers)) return false;
        if (reader->numbers.count != flavours->count)
            return FAIL_HERE(reader, "the line has %d numbers, but the grid has %d flavours", reader->numbers.count,
                             flavours->count);
        for (int i = 0; i < flavours->count; i++) {
            const double pdg = flavours->items[i] == 21 ? 0 : flavours->items[i];
            if (fabs(pdg) <= PDF_GLUON) table->xf[point][PDF_GLUON + (int)pdg] = reader->numbers.items[i];
        }
    }
    return next_line(reader) && (is_rule(reader) || FAIL_HERE(reader, "%s", "the grid should end here, with ---"));
}

static bool read_tables(Reader *reader, PdfFiles *files) {
    while (next_line(reader)) {
        if (!reader->line) return files->tables.count > 0 || FAIL_HERE(reader, "%s", "the file holds no grid");
        PUSH(files->tables, (PdfTable){0});
        PdfTable *table = &files->tables.items[files->tables.count - 1];
        if (!append_numbers(reader, reader->line, &table->x) || !check_knots(reader, &table->x, "x") ||
            !read_row(reader, &table->q) || !check_knots(reader, &table->q, "Q"))
            return false;
        if (files->tables.count > 1 && fabs(table->q.items[0] / table[-1].q.items[table[-1].q.count - 1] - 1) > 1e-5)
            return FAIL_HERE(reader, "%s", "a grid must start at the Q where the one before it ends");
        Numbers flavours = {0};
        const bool good = read_row(reader, &flavours) && read_values(reader, &flavours, table);
        free(flavours.items);
        if (!good) return false;
    }
    return false;
}

static bool read_file(const char *path, bool is_member, PdfFiles *files, Error *error) {
    Reader reader = {.lines = line_reader_open(path, error), .error = error};
    const bool good =
        reader.lines && read_keys(&reader, is_member, files) && (!is_member || read_tables(&reader, files));
    line_reader_close(reader.lines);
    free(reader.numbers.items);
    return good;
}

static bool check_info(const char *path, const PdfFiles *files, Error *error) {
    if (files->particle != 2212)
        return FAIL(error, "%s: the set is for particle %g, not a proton", path, files->particle);
    const Numbers *q = &files->alphas_q;
    if (q->count < 2 || q->count != files->alphas.count)
        return FAIL(error,
                    "%s: cutler takes alphas from the lists AlphaS_Qs and AlphaS_Vals, which have %d and %d values",
                    path, q->count, files->alphas.count);
    for (int i = 0; i < q->count; i++)
        if (q->items[i] <= 0 || files->alphas.items[i] <= 0 || (i > 0 && q->items[i] < q->items[i - 1]))
            return FAIL(error, "%s: AlphaS_Qs must rise, and they and AlphaS_Vals must be positive", path);
    return true;
}

/* The set's files without their endings, or null. */
static char *find_set(const char *set, Error *error) {
    const char *chosen = getenv("LHAPDF_DATA_PATH");
    char *folders = format_string("%s:/usr/local/share/LHAPDF:/usr/share/LHAPDF", chosen ? chosen : "");
    char *rest = NULL, *stem = NULL;
    error_set(error, "the PDF set %s was not found: there is no %s/%s.info in", set, set, set);
    for (const char *folder = strtok_r(folders, ":", &rest); folder && !stem; folder = strtok_r(NULL, ":", &rest)) {
        char *info = format_string("%s/%s/%s.info", folder, set, set);
        if (access(info, F_OK) == 0) stem = format_string("%s/%s/%s", folder, set, set);
        error_set(error, "%s %s,", error->message, folder);
        free(info);
    }
    free(folders);
    error_set(
        error,
        "%s%s. Get %s.tar.gz from the sets listed at lhapdf.hepforge.org (or run `lhapdf install %s`), unpack it, "
        "and name the folder that holds it in LHAPDF_DATA_PATH",
        error->message, chosen ? " nor anywhere else that LHAPDF_DATA_PATH names" : " and LHAPDF_DATA_PATH is not set",
        set, set);
    return stem;
}

bool pdf_files_read(const char *set, int member, PdfFiles *files, Error *error) {
    *files = (PdfFiles){.flavour_count = 5, .particle = 2212, .confidence_percent = 68.268949};
    char *stem = find_set(set, error);
    if (!stem) return false;
    char *info = format_string("%s.info", stem), *grid = format_string("%s_%04d.dat", stem, member);
    const bool good =
        read_file(info, false, files, error) &&
        (member == 0 || member < files->member_count ||
         FAIL(error, "%s: the set has no member %d; its last is %g", info, member, fmax(0, files->member_count - 1))) &&
        read_file(grid, true, files, error) && check_info(info, files, error);
    free(grid);
    free(info);
    free(stem);
    return good;
}

void pdf_files_free(PdfFiles *files) {
    for (int i = 0; i < files->tables.count; i++) {
        free(files->tables.items[i].x.items);
        free(files->tables.items[i].q.items);
        free(files->tables.items[i].xf);
    }
    free(files->tables.items);
    free(files->alphas_q.items);
    free(files->alphas.items);
}
