/* Points as Les Houches events. */
#include "events/points_formats.h"
#include "support/strings.h"

#include <math.h>
#include <string.h>

/* The columns of an event's first line, and of a particle's, under the accord's names. */
enum { NUP = 0, SCALUP = 3, AQCDUP = 5, EVENT_COLUMNS = 6 };
enum { IDUP = 0, ISTUP = 1, PUP = 6, PARTICLE_COLUMNS = 13, LEAST_PARTICLE_COLUMNS = 11 };
enum { INCOMING = -1, OUTGOING = 1, BEAM = -9, LARGEST_INTEGER = 2000000000 };

typedef struct {
    Point *point;
    int announced, seen; /* particles; none is announced before the first line */
    int incoming, outgoing;
    bool past_particles;
    long long first_line, fault_line;
    Error *error;
} Event;

static bool is_tag(const char *text, const char *start) {
    return starts_with(text, start) && strchr("> \t", text[strlen(start)]);
}

/* Leaves the reader just after the next `mark`. */
static LineStatus skip_past(PointReader *reader, const char *mark, Error *error) {
    for (;;) {
        char *line = NULL;
        const LineStatus status = points_next_line(reader, &line, error);
        if (status != LINE_READ) return status;
        char *found = strstr(line, mark);
        if (!found) continue;
        reader->held = found + strlen(mark);
        return LINE_READ;
    }
}

/* Leaves the reader just after the next <event> tag. Headers and comments may hold anything, that tag too. */
static LineStatus find_event(PointReader *reader, Error *error) {
    LineStatus status = LINE_READ;
    while (status == LINE_READ && (status = skip_past(reader, "<", error)) == LINE_READ) {
        const char *tag = reader->held;
        if (is_tag(tag, "event")) return skip_past(reader, ">", error);
        if (starts_with(tag, "!--"))
            status = skip_past(reader, "-->", error);
        else if (starts_with(tag, "![CDATA["))
            status = skip_past(reader, "]]>", error);
        else if (is_tag(tag, "header"))
            status = skip_past(reader, "</header", error);
    }
    return status;
}

static bool read_numbers(const RowFields *fields, double *values, int count, Error *error) {
    char decimal_mark = '.';
    for (int i = 0; i < count; i++)
        if (number_parse(fields->text[i], &decimal_mark, &values[i]) != NUMBER_PLAIN || !isfinite(values[i]))
            return FAIL(error, "\"%.40s\" is not a finite number", fields->text[i]);
    return true;
}

static bool is_integer(double value) { return fabs(value) <= LARGEST_INTEGER && value == floor(value); }

static bool read_first_line(Event *event, const RowFields *fields) {
    double values[EVENT_COLUMNS];
    if (fields->count != EVENT_COLUMNS)
        return FAIL(event->error, "an event starts with %d numbers (NUP IDPRUP XWGTUP SCALUP AQEDUP AQCDUP), not %d",
                    EVENT_COLUMNS, fields->count);
    if (!read_numbers(fields, values, EVENT_COLUMNS, event->error)) return false;
    if (!is_integer(values[NUP]) || values[NUP] < 1)
        return FAIL(event->error, "\"%.40s\" is not a number of particles", fields->text[NUP]);
    event->announced = (int)values[NUP];
    event->point->scale = fmax(values[SCALUP], 0);
    event->point->alphas = fmax(values[AQCDUP], 0);
    return true;
}

static bool read_particle(Event *event, const RowFields *fields, long long line) {
    double values[LEAST_PARTICLE_COLUMNS];
    event->seen++;
    if (fields->count != PARTICLE_COLUMNS && fields->count != LEAST_PARTICLE_COLUMNS)
        return FAIL(event->error, "a particle's line has %d numbers, not %d", PARTICLE_COLUMNS, fields->count);
    if (!read_numbers(fields, values, LEAST_PARTICLE_COLUMNS, event->error)) return false;
    if (!is_integer(values[IDUP])) return FAIL(event->error, "\"%.40s\" is not a PDG code", fields->text[IDUP]);
    const double status = values[ISTUP];
    if (fabs(status) == 2 || status == 3 || status == BEAM) return true;
    if (status != INCOMING && status != OUTGOING)
        return FAIL(event->error, "unknown particle status \"%.40s\"", fields->text[ISTUP]);
    if (status == INCOMING && event->incoming == 2)
        return FAIL(event->error, "the event has more than two incoming particles");
    if (status == OUTGOING && 2 + event->outgoing == MAX_LEGS)
        return FAIL(event->error, "the event has more than %d legs", MAX_LEGS);
    const int leg = status == INCOMING ? event->incoming++ : 2 + event->outgoing++;
    event->point->pdg[leg] = (int)values[IDUP];
    event->point->line[leg] = line;
    for (int mu = 0; mu < 4; mu++) event->point->momenta[leg][mu] = values[PUP + (mu + 3) % 4];
    return true;
}

/* What follows the particles is the generator's own, unless it is one more particle. */
static bool read_line(Event *event, char *text, long long line) {
    RowFields fields;
    text[strcspn(text, "#<")] = '\0';
    row_split(text, &fields);
    if (fields.count == 0 || event->past_particles) return true;
    if (event->announced == 0) return read_first_line(event, &fields);
    if (event->seen < event->announced) return read_particle(event, &fields, line);
    double values[PARTICLE_COLUMNS];
    event->past_particles = true;
    if (fields.count != PARTICLE_COLUMNS || !read_numbers(&fields, values, PARTICLE_COLUMNS, event->error)) return true;
    return FAIL(event->error, "the event has more particles than the %d that it announces", event->announced);
}

static bool check_complete(const Event *event, bool is_closed) {
    if (!is_closed) return FAIL(event->error, "the event has no </event>; is the file cut short?");
    if (event->announced == 0) return FAIL(event->error, "the event is empty");
    if (event->seen < event->announced)
        return FAIL(event->error, "the event announces %d particles, but has %d", event->announced, event->seen);
    if (event->incoming != 2)
        return FAIL(event->error, "the event needs two incoming particles (status -1), not %d", event->incoming);
    return event->outgoing > 0 || FAIL(event->error, "the event has no outgoing particle (status 1)");
}

static PointStatus finish(const PointReader *reader, Event *event, bool is_closed) {
    if (!event->fault_line && !check_complete(event, is_closed)) event->fault_line = event->first_line;
    if (event->fault_line) {
        event->point->line[0] = event->first_line;
        return points_malformed(reader, event->fault_line, event->error);
    }
    event->point->is_event = true;
    event->point->leg_count = 2 + event->outgoing;
    return POINT_READ;
}

/* The first <event> or </event> in a line. */
static char *find_boundary(char *line) {
    char *tag = strchr(line, '<');
    while (tag && !is_tag(tag, "</event") && !is_tag(tag, "<event")) tag = strchr(tag + 1, '<');
    return tag;
}

PointStatus events_next_point(PointReader *reader, Point *point, Error *error) {
    LineStatus status = find_event(reader, error);
    if (status != LINE_READ) return status == LINES_END ? POINTS_END : POINTS_FAILED;
    Event event = {.point = point, .first_line = line_reader_number(reader->lines), .error = error};
    char *line = NULL;
    while ((status = points_next_line(reader, &line, error)) == LINE_READ) {
        const long long number = line_reader_number(reader->lines);
        char *boundary = find_boundary(line);
        const bool has_tag = strchr(line, '<');
        if (boundary) *boundary = '\0';
        if (!event.fault_line && !read_line(&event, line, number)) event.fault_line = number;
        if (has_tag && event.announced && event.seen == event.announced) event.past_particles = true;
        if (!boundary) continue;
        *boundary = '<';
        reader->held = boundary;
        return finish(reader, &event, boundary[1] == '/');
    }
    return status == LINES_FAILED ? POINTS_FAILED : finish(reader, &event, false);
}
