#include "fuzz/point_reading.h"

#include "events/points.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static bool is_well_formed(const Point *point, long long last_line) {
    if (point->leg_count < (point->is_event ? 3 : 1) || point->leg_count > MAX_LEGS) return false;
    for (int leg = 0; leg < point->leg_count; leg++) {
        if (point->line[leg] < 1 || point->line[leg] > last_line) return false;
        for (int mu = 0; mu < 4; mu++)
            if (!isfinite(point->momenta[leg][mu])) return false;
    }
    return isfinite(point->scale) && point->scale >= 0 && isfinite(point->alphas) && point->alphas >= 0;
}

/* "f:LINE: cause", with nothing in it that drives a terminal. */
static bool names_line_and_cause(const char *message) {
    char *end = NULL;
    for (const char *c = message; *c; c++)
        if ((unsigned char)*c < ' ') return false;
    return strncmp(message, "f:", 2) == 0 && strtoll(message + 2, &end, 10) > 0 && strncmp(end, ": ", 2) == 0 &&
           end[2] && end[2] != ';' && strncmp(end + 2, "stale", 5) != 0;
}

static bool is_sound(const void *bytes, size_t size, int leg_count) {
    LineReader *lines = line_reader_from_memory("f", bytes, size);
    PointReader *reader = point_reader_from_lines(lines, leg_count);
    bool sound = true;
    PointStatus status = POINT_READ;
    for (long long number = 1; sound && (status == POINT_READ || status == POINT_MALFORMED); number++) {
        Point point;
        Error error = {"stale"};
        status = point_reader_next(reader, &point, &error);
        if (status == POINT_READ) sound = point.number == number && is_well_formed(&point, line_reader_number(lines));
        if (status == POINT_MALFORMED) sound = point.number == number && point.line[0] > 0;
        if (status == POINT_MALFORMED || status == POINTS_FAILED) sound = sound && names_line_and_cause(error.message);
        if (status == POINTS_END) sound = number > 1;
    }
    point_reader_close(reader);
    return sound;
}

static bool card_is_sound(const void *bytes, size_t size) {
    LineReader *lines = line_reader_from_memory("f", bytes, size);
    Card card;
    Error error = {"stale"};
    bool sound = card_read_lines(lines, &card, &error) || names_line_and_cause(error.message);
    for (int i = 0; i < card.entries.count; i++) {
        const CardEntry *entry = &card.entries.items[i];
        sound = sound && (entry->is_automatic || isfinite(entry->value)) && entry->line <= line_reader_number(lines);
    }
    card_free(&card);
    line_reader_close(lines);
    return sound;
}

bool point_reading_is_sound(const void *bytes, size_t size) {
    return is_sound(bytes, size, 0) && is_sound(bytes, size, 4) && card_is_sound(bytes, size);
}
