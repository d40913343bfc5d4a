#include "events/points.h"

#include "events/points_formats.h"

#include <math.h>
#include <stdlib.h>

PointReader *point_reader_from_lines(LineReader *lines, int leg_count) {
    PointReader *reader = allocate(1, sizeof *reader);
    reader->lines = lines;
    reader->table = (TableState){.leg_count = leg_count, .header = {.order = {0, 1, 2, 3}, .units_per_gev = 1}};
    return reader;
}

PointReader *point_reader_open(const char *path, int leg_count, Error *error) {
    LineReader *lines = line_reader_open(path, error);
    return lines ? point_reader_from_lines(lines, leg_count) : NULL;
}

void point_reader_close(PointReader *reader) {
    if (!reader) return;
    line_reader_close(reader->lines);
    text_free(&reader->table.scratch);
    card_free(&reader->banner.card);
    free(reader->record.particles.items);
    free(reader->record.vertices.items);
    free(reader);
}

const Banner *point_reader_banner(const PointReader *reader) { return &reader->banner; }
const char *point_reader_name(const PointReader *reader) { return line_reader_name(reader->lines); }

LineStatus points_next_line(PointReader *reader, char **line, Error *error) {
    if (!reader->held) return line_reader_next(reader->lines, line, error);
    *line = reader->held;
    reader->held = NULL;
    return LINE_READ;
}

PointStatus points_malformed(const PointReader *reader, long long line, Error *error) {
    error_set(error, "%s:%lld: %s", point_reader_name(reader), line, error->message);
    return POINT_MALFORMED;
}

static void describe_early_end(const PointReader *reader, Error *error) {
    error_set(error, "%s:%lld: the events end after %lld, without %s: the file is cut short", point_reader_name(reader),
              line_reader_number(reader->lines), reader->count, reader->awaited_end);
}

void points_open_listing(PointReader *reader, const char *end) {
    if (reader->awaited_end && !reader->early_end.message[0]) describe_early_end(reader, &reader->early_end);
    reader->awaited_end = end;
}

bool point_take_scale(Point *point, ScaleKind kind, const char *text, int power, Error *error) {
    char decimal_mark = '.';
    double value = 0;
    if (number_parse(text, &decimal_mark, &value) != NUMBER_PLAIN || !isfinite(value))
        return FAIL(error, "the scale \"%.40s\" is not a finite number", text);
    if (value <= 0 || kind < point->scale_kind) return true;
    point->scale = power == 2 ? sqrt(value) : value;
    point->scale_kind = kind;
    return true;
}

/* Until a row of numbers has been seen, a line may show that the file holds events: titles may come before either. */
static PointStatus next_in_any_format(PointReader *reader, Point *point, Error *error) {
    if (reader->format == FORMAT_TABLE) {
        const PointStatus status = table_next_point(reader, point, error);
        if (reader->format == FORMAT_TABLE) return status;
    }
    return (reader->format == FORMAT_HEPMC ? hepmc_next_point : events_next_point)(reader, point, error);
}

static bool check_end(const PointReader *reader, Error *error) {
    static const char *const lacks[] = {
        [FORMAT_TABLE] = "expected a line \"E px py pz\" for each leg, or Les Houches or HepMC3 events",
        [FORMAT_LES_HOUCHES] = "the file has no <event>",
        [FORMAT_HEPMC] = "the file has no event"};
    if (reader->early_end.message[0]) return FAIL(error, "%s", reader->early_end.message);
    if (reader->awaited_end) {
        describe_early_end(reader, error);
        return false;
    }
    return reader->count > 0 || FAIL(error, "%s:1: no points: %s", point_reader_name(reader), lacks[reader->format]);
}

PointStatus point_reader_next(PointReader *reader, Point *point, Error *error) {
    *point = (Point){0};
    const PointStatus status = next_in_any_format(reader, point, error);
    if (status == POINT_READ || status == POINT_MALFORMED) point->number = ++reader->count;
    return status != POINTS_END || check_end(reader, error) ? status : POINTS_FAILED;
}
