/* A library's values at seeded points, in a form that is the same on every machine. */
#ifndef PACKAGE_SAMPLES_H
#define PACKAGE_SAMPLES_H

#include "package/cache.h"

#include <stdint.h>

enum { MAX_SAMPLE_VALUES = 12, SAMPLE_DIGITS = 10 };

/* In GeV. Other parameters have their defaults. */
#define SAMPLE_MU 100.0

typedef struct {
    int entry, leg_count;
    double momenta[MAX_LEGS][4];
    /* An amplitude's tree, eps2, eps1, cut, rational and finite, each as re and im; a process's born, eps2, eps1 and
     * finite; or only its Born, if it has no loop or no tree. They are rounded to SAMPLE_DIGITS digits of their scales.
     */
    int value_count;
    double values[MAX_SAMPLE_VALUES];
} Sample;

/* It works in double-double, so the digits kept do not depend on the instruction set. Null if memory ran out. */
cutler_context *sample_context(const Library *library);
/* Fills in the entry's point number `index`. */
bool sample_draw(const Library *library, uint64_t seed, int index, Sample *sample, Error *error);
/* Fills in the values from the entry and the momenta. */
bool sample_evaluate(const Library *library, Sample *sample, Error *error);

/* To SAMPLE_DIGITS digits of the scale, so that what is only noise beside that becomes zero. */
double sample_rounded(double value, double scale);
/* "tree", "born", "finite", ... */
const char *sample_value_name(const Sample *sample, int index);
/* What an error in this value is relative to. */
double sample_scale(const Sample *sample, int index);

#endif
