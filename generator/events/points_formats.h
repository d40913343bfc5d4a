/* What the reader of points shares with its formats. */
#ifndef EVENTS_POINTS_FORMATS_H
#define EVENTS_POINTS_FORMATS_H

#include "events/hard_process.h"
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

typedef enum { FORMAT_TABLE, FORMAT_LES_HOUCHES, FORMAT_HEPMC } PointFormat;

struct PointReader {
    LineReader *lines;
    char *held; /* what is left of the current line, to be read again */
    PointFormat format;
    long long count;
    const char *awaited_end; /* the mark that must close the events read so far, or null */
    Error early_end;         /* says where a file ended without that mark, although another was joined to it */
    TableState table;
    Banner banner;
    EventRecord record;
};

LineStatus points_next_line(PointReader *reader, char **line, Error *error);
/* Puts file and line before the message. */
PointStatus points_malformed(const PointReader *reader, long long line, Error *error);

/* Notes that a list of events starts, which this mark must close. */
void points_open_listing(PointReader *reader, const char *end);
/* Takes the scale, given to the power 1 or 2, if it is positive and the point has no better one. */
bool point_take_scale(Point *point, ScaleKind kind, const char *text, int power, Error *error);

/* These fill all of a zeroed point but its number. A table that turns out to hold events says so, and ends. */
PointStatus table_next_point(PointReader *reader, Point *point, Error *error);
PointStatus events_next_point(PointReader *reader, Point *point, Error *error);
PointStatus hepmc_next_point(PointReader *reader, Point *point, Error *error);

/* Whether the text starts with this tag's whole name. */
bool lhe_is_tag(const char *text, const char *start);
/* Leaves the reader just after the "<" of the next <event>. */
LineStatus lhe_find_event(PointReader *reader, Error *error);

#endif
