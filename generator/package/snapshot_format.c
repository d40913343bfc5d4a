#include "package/snapshot.h"

#include "support/lines.h"
#include "support/strings.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#define HEADING_START "cutler snapshot "
#define HEADING HEADING_START "1"
#define LAST_LINE "end"

void snapshot_add(Snapshot *snapshot, char *key, char *value) { PUSH(*snapshot, (Fact){key, value}); }

const char *snapshot_find(const Snapshot *snapshot, const char *key, int *place) {
    for (int step = 0; step < snapshot->count; step++) {
        const int i = (*place + step) % snapshot->count;
        if (strcmp(snapshot->items[i].key, key) != 0) continue;
        *place = i + 1;
        return snapshot->items[i].value;
    }
    return NULL;
}

int snapshot_numbers(const char *value, double *numbers, int capacity) {
    int count = 0;
    for (char *end = NULL; *value; value = end + strspn(end, " ")) {
        const double number = strtod(value, &end);
        if (end == value || !isfinite(number) || count == capacity) return -1;
        numbers[count++] = number;
    }
    return count;
}

void snapshot_print(const Snapshot *snapshot, Text *text) {
    text_add(text, HEADING "\n");
    for (int i = 0; i < snapshot->count; i++)
        text_printf(text, "%s = %s\n", snapshot->items[i].key, snapshot->items[i].value);
    text_add(text, LAST_LINE "\n");
}

/* Null, or what is wrong with the line. */
static const char *take_line(Snapshot *snapshot, long long number, const char *line) {
    if (number == 1) {
        if (strcmp(line, HEADING) == 0) return NULL;
        return starts_with(line, HEADING_START) ? "this version of cutler reads only snapshots of format 1"
                                                : "this is not a snapshot";
    }
    const char *sign = strstr(line, " = ");
    if (!sign) return "expected KEY = VALUE";
    double numbers[3];
    if ((starts_with(line, VALUE_KEY) || starts_with(line, TERM_KEY)) && snapshot_numbers(sign + 3, numbers, 3) < 2)
        return "expected a scale and one or two numbers";
    snapshot_add(snapshot, format_string("%.*s", (int)(sign - line), line), copy_string(sign + 3));
    return NULL;
}

static bool read_facts(LineReader *reader, Snapshot *snapshot, Error *error) {
    for (char *line = NULL;;) {
        const LineStatus status = line_reader_next(reader, &line, error);
        if (status == LINES_FAILED) return false;
        const long long number = line_reader_number(reader);
        if (status == LINE_READ && number > 1 && strcmp(line, LAST_LINE) == 0) return true;
        const char *fault = status == LINES_END ? "the snapshot is cut short" : take_line(snapshot, number, line);
        if (fault) return FAIL(error, "%s:%lld: %s", line_reader_name(reader), number, fault);
    }
}

bool snapshot_read(const char *path, Snapshot *snapshot, SnapshotOptions *options, Error *error) {
    LineReader *reader = line_reader_open(path, error);
    const bool done = reader && read_facts(reader, snapshot, error);
    line_reader_close(reader);
    if (!done) return false;
    int place = 0;
    const char *points = snapshot_find(snapshot, "points", &place), *seed = snapshot_find(snapshot, "seed", &place);
    const long count = points ? strtol(points, NULL, 10) : 0;
    if (count < 1 || count > MAX_SNAPSHOT_POINTS || !seed) return FAIL(error, "%s: no valid points and seed", path);
    *options = (SnapshotOptions){(int)count, strtoll(seed, NULL, 10), snapshot};
    return true;
}

void snapshot_free(Snapshot *snapshot) {
    for (int i = 0; i < snapshot->count; i++) {
        free(snapshot->items[i].key);
        free(snapshot->items[i].value);
    }
    free(snapshot->items);
    *snapshot = (Snapshot){0};
}
