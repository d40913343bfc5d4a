/* Checks this build of LIBRARY against stored values, at every vector width that the processor runs and in higher
 * precision. SPDX-License-Identifier: MIT */
#include "LIBRARY.h"

#include <math.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { AMPLITUDE_VALUES = 12, PROCESS_VALUES = 4 };

/* The library is asked for a tenth of this. */
static const double TOLERANCE = 1e-6;

typedef struct {
    int entry, value_count;
    double mu, momenta[4 * CUTLER_MAX_LEGS], values[AMPLITUDE_VALUES];
} StoredPoint;

typedef struct {
    const char *label, *name;
    double value;
} Setting;

static const Setting settings[] = {{"default settings", "lanes", 0},
                                   {"2 lanes", "lanes", 2},
                                   {"4 lanes", "lanes", 4},
                                   {"double-double", "min_precision", 2}};

static bool read_numbers(FILE *file, double *numbers, int count) {
    for (int i = 0; i < count;) {
        char word[64], *end = NULL;
        if (fscanf(file, "%63s", word) != 1) return false;
        if (word[0] == '#') {
            for (int c = 0; c != '\n' && c != EOF;) c = getc(file);
            continue;
        }
        numbers[i++] = strtod(word, &end);
        if (*end) return false;
    }
    return true;
}

static bool read_point(FILE *file, double entry_number, StoredPoint *point) {
    if (!(entry_number >= 0 && entry_number < LIBRARY_entry_count())) return false;
    point->entry = (int)entry_number;
    const cutler_entry *entry = LIBRARY_entry(point->entry);
    const bool has_virtual = entry->has_loop && !entry->is_loop_induced;
    point->value_count = entry->kind == CUTLER_AMPLITUDE ? AMPLITUDE_VALUES : has_virtual ? PROCESS_VALUES : 1;
    return read_numbers(file, &point->mu, 1) && read_numbers(file, point->momenta, 4 * entry->leg_count) &&
           read_numbers(file, point->values, point->value_count);
}

static int evaluate(cutler_context *context, const StoredPoint *point, double *values) {
    if (point->value_count == 1) return LIBRARY_born(context, point->entry, point->momenta, values);
    if (point->value_count == PROCESS_VALUES) {
        cutler_process_result r;
        const int status = LIBRARY_process(context, point->entry, point->momenta, point->mu, &r);
        const double parts[] = {r.born, r.eps2, r.eps1, r.finite};
        memcpy(values, parts, sizeof parts);
        return status;
    }
    cutler_amplitude_result r;
    const int status = LIBRARY_amplitude(context, point->entry, 1, point->momenta, point->mu, &r);
    const cutler_complex parts[] = {r.tree, r.eps2, r.eps1, r.cut, r.rational, r.finite};
    memcpy(values, parts, sizeof parts);
    return status;
}

/* What an error is relative to. An amplitude that vanishes has only its dimension to go by. */
static double scale_of(const StoredPoint *point, int index) {
    if (point->value_count != AMPLITUDE_VALUES) return fmax(index == 0 ? 0 : 1, fabs(point->values[index]));
    double largest = 0;
    for (int i = 0; i < AMPLITUDE_VALUES; i++) largest = fmax(largest, fabs(point->values[i]));
    return largest > 0 ? largest : pow(2 * point->momenta[0], 4 - LIBRARY_entry(point->entry)->leg_count);
}

static bool agrees(cutler_context *context, const StoredPoint *point, int number, const char *label) {
    const char *reaction = LIBRARY_entry(point->entry)->reaction;
    double values[AMPLITUDE_VALUES] = {0};
    if (evaluate(context, point, values) > CUTLER_RESCUED) {
        printf("FAIL point %d (%s), %s: %s\n", number, reaction, label, LIBRARY_message(context));
        return false;
    }
    for (int i = 0; i < point->value_count; i++) {
        if (fabs(values[i] - point->values[i]) <= TOLERANCE * scale_of(point, i)) continue;
        printf("FAIL point %d (%s), %s: value %d is %.10g, not %.10g\n", number, reaction, label, i + 1, values[i],
               point->values[i]);
        return false;
    }
    return true;
}

static bool check_point(const StoredPoint *point, int number) {
    bool good = true;
    for (size_t i = 0; good && i < sizeof settings / sizeof *settings; i++) {
        cutler_context *context = LIBRARY_context_new();
        if (!context) return false;
        good = LIBRARY_set(context, "accuracy", TOLERANCE / 10) == CUTLER_OK;
        /* A width that the build or the processor lacks is refused. */
        if (good && LIBRARY_set(context, settings[i].name, settings[i].value) == CUTLER_OK)
            good = agrees(context, point, number, settings[i].label);
        LIBRARY_context_free(context);
    }
    return good;
}

int main(int argc, char **argv) {
    const char *path = argc > 1 ? argv[1] : "selftest/points.txt";
    FILE *file = fopen(path, "r");
    if (!file) {
        perror(path);
        return 1;
    }
    int count = 0, failed = 0;
    bool intact = true;
    for (double entry = 0; intact && read_numbers(file, &entry, 1);) {
        StoredPoint point = {0};
        intact = read_point(file, entry, &point);
        if (intact) failed += !check_point(&point, ++count);
    }
    intact = intact && feof(file);
    (void)fclose(file);
    if (!intact) printf("FAIL %s is damaged after point %d\n", path, count);
    if (intact && count == 0) printf("FAIL %s holds no points: the library was generated without them\n", path);
    printf("LIBRARY: %d of %d stored points agree\n", count - failed, count);
    return intact && count > 0 && failed == 0 ? 0 : 1;
}
