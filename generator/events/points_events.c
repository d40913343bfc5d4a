/* Points as Les Houches events. */
#include "events/points_formats.h"
#include "support/strings.h"

#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

/* The columns of an event's first line, and of a particle's, under the accord's names. */
enum { NUP = 0, SCALUP = 3, AQCDUP = 5, EVENT_COLUMNS = 6 };
enum { IDUP = 0, ISTUP = 1, PUP = 6, MASS = 10, PARTICLE_COLUMNS = 13, LEAST_PARTICLE_COLUMNS = 11 };
enum { INCOMING = -1, OUTGOING = 1, BEAM = -9 };

typedef struct {
    Point *point;
    int announced, seen; /* particles; none is announced before the first line */
    int incoming, outgoing;
    bool in_opening_tag, in_scales_tag, past_particles;
    long long first_line, fault_line;
    Error *error;
} Event;

static bool read_first_line(Event *event, const RowFields *fields) {
    double values[EVENT_COLUMNS];
    if (fields->count != EVENT_COLUMNS)
        return FAIL(event->error, "an event starts with %d numbers (NUP IDPRUP XWGTUP SCALUP AQEDUP AQCDUP), not %d",
                    EVENT_COLUMNS, fields->count);
    if (!row_read_finite(fields, values, EVENT_COLUMNS, event->error)) return false;
    if (!is_small_integer(values[NUP]) || values[NUP] < 1)
        return FAIL(event->error, "\"%.40s\" is not a number of particles", fields->text[NUP]);
    event->announced = (int)values[NUP];
    event->point->alphas = fmax(values[AQCDUP], 0);
    return point_take_scale(event->point, SCALE_GENERAL, fields->text[SCALUP], 1, event->error);
}

static bool read_particle(Event *event, const RowFields *fields, long long line) {
    double values[LEAST_PARTICLE_COLUMNS];
    event->seen++;
    if (fields->count != PARTICLE_COLUMNS && fields->count != LEAST_PARTICLE_COLUMNS)
        return FAIL(event->error, "a particle's line has %d numbers, not %d", PARTICLE_COLUMNS, fields->count);
    if (!row_read_finite(fields, values, LEAST_PARTICLE_COLUMNS, event->error)) return false;
    if (!is_small_integer(values[IDUP])) return FAIL(event->error, "\"%.40s\" is not a PDG code", fields->text[IDUP]);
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
    event->point->mass[leg] = fabs(values[MASS]);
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
    if (fields.count != PARTICLE_COLUMNS || !row_read_finite(&fields, values, PARTICLE_COLUMNS, event->error))
        return true;
    return FAIL(event->error, "the event has more particles than the %d that it announces", event->announced);
}

static bool take_scale_at(Event *event, ScaleKind kind, const char *value, int power) {
    char number[64];
    value += strspn(value, "\"' \t");
    (void)snprintf(number, sizeof number, "%.*s", (int)strcspn(value, "\"' \t/<>"), value);
    return point_take_scale(event->point, kind, number, power, event->error);
}

/* The attributes mur and mur2, up to the end of the tag or of the line. */
static bool read_attributes(Event *event, const char *text) {
    for (const char *c = text; *c && *c != '>'; c++) {
        if (strncasecmp(c, "mur", 3) != 0 || (c > text && !isblank((unsigned char)c[-1]))) continue;
        const int power = c[3] == '2' ? 2 : 1;
        const char *equals = c + 2 + power;
        equals += strspn(equals, " \t");
        if (*equals == '=' && !take_scale_at(event, SCALE_RENORMALISATION, equals + 1, power)) return false;
    }
    return true;
}

/* <scales mur="..."> of the accord's version 3, and MadGraph's "<rscale> power scale</rscale>". */
static bool read_scale_tags(Event *event, const char *line) {
    const char *rscale = strstr(line, "<rscale>");
    if (rscale) {
        rscale += strlen("<rscale>");
        rscale += strspn(rscale, " \t");
        rscale += strcspn(rscale, " \t<");
        if (!take_scale_at(event, SCALE_REWEIGHTING, rscale, 1)) return false;
    }
    const char *attributes = event->in_scales_tag ? line : strstr(line, "<scales");
    if (!attributes) return true;
    event->in_scales_tag = !strchr(attributes, '>');
    return read_attributes(event, attributes);
}

/* Returns what follows the tag on this line. */
static char *read_opening_tag(Event *event, char *line, long long number) {
    if (!event->fault_line && !read_attributes(event, line)) event->fault_line = number;
    line += strcspn(line, ">");
    event->in_opening_tag = !*line;
    return *line ? line + 1 : line;
}

static bool check_complete(const Event *event, bool is_closed) {
    if (!is_closed) return FAIL(event->error, "the event has no </event>; is the file cut short?");
    if (event->announced == 0) return FAIL(event->error, "the event is empty");
    if (event->seen < event->announced)
        return FAIL(event->error, "the event announces %d particles, but has %d", event->announced, event->seen);
    if (event->incoming == 0) return FAIL(event->error, "the event has no incoming particle (status -1)");
    if (event->outgoing == 0) return FAIL(event->error, "the event has no outgoing particle (status 1)");
    return event->incoming + event->outgoing >= 3 || FAIL(event->error, "the event has only two legs");
}

/* The outgoing legs of a decay move up. */
static void drop_second_leg(Point *point) {
    for (int leg = 1; leg + 1 < MAX_LEGS; leg++) {
        memcpy(point->momenta[leg], point->momenta[leg + 1], sizeof point->momenta[leg]);
        point->pdg[leg] = point->pdg[leg + 1];
        point->mass[leg] = point->mass[leg + 1];
        point->line[leg] = point->line[leg + 1];
    }
}

static PointStatus finish(const PointReader *reader, Event *event, bool is_closed) {
    if (!event->fault_line && !check_complete(event, is_closed)) event->fault_line = event->first_line;
    if (event->fault_line) {
        event->point->line[0] = event->first_line;
        return points_malformed(reader, event->fault_line, event->error);
    }
    event->point->is_event = true;
    event->point->incoming_count = event->incoming;
    event->point->leg_count = event->incoming + event->outgoing;
    if (event->incoming == 1) drop_second_leg(event->point);
    return POINT_READ;
}

/* The first <event> or </event> in a line, or the start of a file that was joined to one cut short. */
static char *find_boundary(char *line) {
    char *tag = strchr(line, '<');
    while (tag && !lhe_is_tag(tag, "</event") && !lhe_is_tag(tag, "<event") && !lhe_is_tag(tag, "<LesHouchesEvents"))
        tag = strchr(tag + 1, '<');
    return tag;
}

PointStatus events_next_point(PointReader *reader, Point *point, Error *error) {
    LineStatus status = lhe_find_event(reader, error);
    if (status != LINE_READ) return status == LINES_END ? POINTS_END : POINTS_FAILED;
    Event event = {
        .point = point, .in_opening_tag = true, .first_line = line_reader_number(reader->lines), .error = error};
    char *line = NULL;
    while ((status = points_next_line(reader, &line, error)) == LINE_READ) {
        const long long number = line_reader_number(reader->lines);
        if (event.in_opening_tag) line = read_opening_tag(&event, line, number);
        char *boundary = find_boundary(line);
        const bool has_tag = strchr(line, '<');
        if (boundary) *boundary = '\0';
        if (!event.fault_line && !(read_scale_tags(&event, line) && read_line(&event, line, number)))
            event.fault_line = number;
        if (has_tag && event.announced && event.seen == event.announced) event.past_particles = true;
        if (!boundary) continue;
        *boundary = '<';
        reader->held = boundary;
        return finish(reader, &event, boundary[1] == '/');
    }
    return status == LINES_FAILED ? POINTS_FAILED : finish(reader, &event, false);
}
