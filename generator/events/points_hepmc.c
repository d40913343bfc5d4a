/* Points as HepMC3 text: reads each event's particles and vertices, of which hard_process.c picks the legs. */
#include "events/points_formats.h"
#include "support/strings.h"

#include <math.h>
#include <string.h>
#include <strings.h>

#define END_OF_LISTING "HepMC::Asciiv3-END_EVENT_LISTING"

/* The columns of a particle's line, after its P. */
enum { ID, ORIGIN, PDG, PX, PY, PZ, ENERGY, MASS, STATUS, PARTICLE_COLUMNS };
enum { LARGEST_EVENT = 1000000 };

typedef struct {
    EventRecord *record;
    Point *point;
    int announced; /* particles */
    double units_per_gev;
    Error *error;
} Event;

static bool read_integer(const char *text, int *value, Error *error) {
    char decimal_mark = '.';
    double number = 0;
    if (number_parse(text, &decimal_mark, &number) != NUMBER_PLAIN || !is_small_integer(number))
        return FAIL(error, "\"%.40s\" is not a whole number", text);
    *value = (int)number;
    return true;
}

static bool read_particle(Event *event, char *text, long long line) {
    RowFields fields;
    row_split(text, &fields);
    if (fields.count != PARTICLE_COLUMNS)
        return FAIL(event->error, "a particle's line has %d numbers, not %d", PARTICLE_COLUMNS, fields.count);
    double values[PARTICLE_COLUMNS];
    RecordParticle particle = {.line = line};
    int id = 0;
    if (!row_read_finite(&fields, values, PARTICLE_COLUMNS, event->error) ||
        !read_integer(fields.text[ID], &id, event->error) ||
        !read_integer(fields.text[ORIGIN], &particle.origin, event->error) ||
        !read_integer(fields.text[PDG], &particle.pdg, event->error) ||
        !read_integer(fields.text[STATUS], &particle.status, event->error))
        return false;
    const int expected = event->record->particles.count + 1;
    if (id != expected) return FAIL(event->error, "particle %d stands where particle %d should", id, expected);
    if (id > event->announced)
        return FAIL(event->error, "the event has more particles than the %d that it announces", event->announced);
    for (int mu = 0; mu < 4; mu++) particle.momentum[mu] = values[PX + (mu + 3) % 4] / event->units_per_gev;
    particle.mass = values[MASS] / event->units_per_gev;
    PUSH(event->record->particles, particle);
    return true;
}

/* "-3 0 [4,5] @ x y z t". Only the first two incoming particles matter, and how many there are. */
static bool read_vertex(Event *event, char *text) {
    char *list = strchr(text, '['), *rest = NULL;
    if (!list || !strchr(list, ']')) return FAIL(event->error, "a vertex needs its incoming particles, as in [1,2]");
    *list++ = '\0';
    *strchr(list, ']') = '\0';
    RowFields fields;
    row_split(text, &fields);
    RecordVertex vertex = {0};
    if (fields.count != 2) return FAIL(event->error, "a vertex starts with its number and its status");
    if (!read_integer(fields.text[0], &vertex.id, event->error) ||
        !read_integer(fields.text[1], &vertex.status, event->error))
        return false;
    if (vertex.id >= 0) return FAIL(event->error, "a vertex's number is negative, not %d", vertex.id);
    for (char *word = strtok_r(list, ", ", &rest); word; word = strtok_r(NULL, ", ", &rest)) {
        int id = 0;
        if (!read_integer(word, &id, event->error)) return false;
        if (id < 1 || id > event->announced) return FAIL(event->error, "the event has no particle %d", id);
        if (vertex.incoming_count < 2) vertex.incoming[vertex.incoming_count] = id;
        vertex.incoming_count++;
    }
    if (event->record->vertices.count == LARGEST_EVENT) return FAIL(event->error, "the event has too many vertices");
    PUSH(event->record->vertices, vertex);
    return true;
}

/* "0 name value", where 0 stands for the whole event. */
static bool read_attribute(Event *event, char *text) {
    RowFields fields;
    row_split(text, &fields);
    if (fields.count != 3 || strcmp(fields.text[0], "0") != 0) return true;
    const char *name = fields.text[1], *value = fields.text[2];
    if (strcmp(name, "signal_process_vertex") == 0 || strcmp(name, "signal_vertex_id") == 0)
        return read_integer(value, &event->record->signal_vertex, event->error);
    if (strcmp(name, "event_scale") == 0) return point_take_scale(event->point, SCALE_GENERAL, value, 1, event->error);
    if (strcasecmp(name, "mur") != 0 && strcasecmp(name, "mur2") != 0) return true;
    return point_take_scale(event->point, SCALE_RENORMALISATION, value, name[3] ? 2 : 1, event->error);
}

static bool read_units(Event *event, const char *text) {
    text += strspn(text, " \t");
    const bool is_mev = strncasecmp(text, "MEV", 3) == 0;
    event->units_per_gev = is_mev ? 1000 : 1;
    if (event->record->particles.count) return FAIL(event->error, "the units must come before the particles");
    return is_mev || strncasecmp(text, "GEV", 3) == 0 || FAIL(event->error, "the unit must be GEV or MEV");
}

static bool read_event_line(Event *event, char *text) {
    RowFields fields;
    row_split(text, &fields);
    if (fields.count < 3) return FAIL(event->error, "an event starts with its number, its vertices and its particles");
    return read_integer(fields.text[2], &event->announced, event->error) &&
           (event->announced <= LARGEST_EVENT || FAIL(event->error, "the event has too many particles"));
}

static bool has_letter(const char *line, char letter) { return line[0] == letter && strchr(" \t", line[1]); }

static bool read_line(Event *event, char *line, long long number) {
    if (has_letter(line, 'E')) return read_event_line(event, line + 1);
    if (has_letter(line, 'P')) return read_particle(event, line + 1, number);
    if (has_letter(line, 'V')) return read_vertex(event, line + 1);
    if (has_letter(line, 'A')) return read_attribute(event, line + 1);
    return !has_letter(line, 'U') || read_units(event, line + 1);
}

static LineStatus next_trimmed_line(PointReader *reader, char **line, Error *error) {
    const LineStatus status = points_next_line(reader, line, error);
    if (status == LINE_READ) *line += strspn(*line, " \t");
    return status;
}

/* Leaves the reader at the start of an event's first line. */
static LineStatus find_event(PointReader *reader, Error *error) {
    char *line = NULL;
    LineStatus status = LINE_READ;
    while ((status = next_trimmed_line(reader, &line, error)) == LINE_READ && !has_letter(line, 'E')) {
        if (starts_with(line, "HepMC::Asciiv3-START")) {
            points_open_listing(reader, END_OF_LISTING);
        } else if (starts_with(line, END_OF_LISTING)) {
            reader->awaited_end = NULL;
        } else if (starts_with(line, "HepMC::IO_")) {
            error_set(error, "%s:%lld: this is the format of HepMC 2; have it written, or converted, as HepMC3 text",
                      point_reader_name(reader), line_reader_number(reader->lines));
            return LINES_FAILED;
        }
    }
    if (status == LINE_READ) reader->held = line;
    return status;
}

static bool take_legs(const Event *event) {
    const int count = event->record->particles.count;
    if (count < event->announced)
        return FAIL(event->error, "the event announces %d particles, but has %d; is the file cut short?",
                    event->announced, count);
    return find_hard_process(event->record, event->point, event->error);
}

PointStatus hepmc_next_point(PointReader *reader, Point *point, Error *error) {
    LineStatus status = find_event(reader, error);
    if (status != LINE_READ) return status == LINES_END ? POINTS_END : POINTS_FAILED;
    Event event = {.record = &reader->record, .point = point, .units_per_gev = 1, .error = error};
    event.record->particles.count = event.record->vertices.count = event.record->signal_vertex = 0;
    const long long first_line = line_reader_number(reader->lines);
    long long fault_line = 0;
    char *line = NULL;
    while ((status = next_trimmed_line(reader, &line, error)) == LINE_READ) {
        const long long number = line_reader_number(reader->lines);
        if (number > first_line && (has_letter(line, 'E') || starts_with(line, "HepMC::"))) {
            reader->held = line;
            break;
        }
        if (!fault_line && !read_line(&event, line, number)) fault_line = number;
    }
    if (status == LINES_FAILED) return POINTS_FAILED;
    if (!fault_line && take_legs(&event)) return POINT_READ;
    point->line[0] = first_line;
    return points_malformed(reader, fault_line ? fault_line : first_line, error);
}
