#include "events/points.h"

#include "events/points_formats.h"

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
    free(reader);
}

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

/* Until a row of numbers has been seen, a tag shows that the file holds events: titles may come before either. */
static PointStatus next_in_either_format(PointReader *reader, Point *point, Error *error) {
    const PointStatus status = reader->holds_events ? POINTS_END : table_next_point(reader, point, error);
    return reader->holds_events ? events_next_point(reader, point, error) : status;
}

PointStatus point_reader_next(PointReader *reader, Point *point, Error *error) {
    *point = (Point){0};
    const PointStatus status = next_in_either_format(reader, point, error);
    if (status == POINT_READ || status == POINT_MALFORMED) point->number = ++reader->count;
    if (status != POINTS_END || reader->count > 0) return status;
    error_set(error, "%s:1: no points: %s", point_reader_name(reader),
              reader->holds_events ? "the file has no <event>"
                                   : "expected a line \"E px py pz\" for each leg, or Les Houches events");
    return POINTS_FAILED;
}
