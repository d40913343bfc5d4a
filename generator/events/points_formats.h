/* What the reader of points shares with its two formats. */
#ifndef EVENTS_POINTS_FORMATS_H
#define EVENTS_POINTS_FORMATS_H

#include "events/points.h"
#include "events/points_columns.h"
#include "support/text.h"

typedef struct {
    int leg_count; /* expected, or 0 */
    Header header;
    char decimal_mark;
    bool has_rows;   /* the titles at the top are past */
    bool is_gapless; /* a point has followed another with no blank line */
    char title[32];  /* the first word of the last title, which may come again before each point */
    Text scratch;
} TableState;

struct PointReader {
    LineReader *lines;
    char *held; /* what is left of the current line, to be read again */
    bool holds_events;
    long long count;
    TableState table;
};

LineStatus points_next_line(PointReader *reader, char **line, Error *error);
/* Puts file and line before the message. */
PointStatus points_malformed(const PointReader *reader, long long line, Error *error);

/* These fill all of a zeroed point but its number. A table that turns out to hold events says so, and ends. */
PointStatus table_next_point(PointReader *reader, Point *point, Error *error);
PointStatus events_next_point(PointReader *reader, Point *point, Error *error);

#endif
