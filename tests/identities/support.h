/* What the tests of identities share: one library for each program, and seeded points for its entries. */
#ifndef IDENTITIES_SUPPORT_H
#define IDENTITIES_SUPPORT_H

#include "harness.h"
#include "identities/kinematics.h"
#include "package/cache.h"

extern Library library;
extern cutler_context *context;

/* Runs the tests with the library of a Lua file, each with a new context. `amend` is null, or adds descriptions. */
int run_with_library(const char *path, void (*amend)(DescriptionFile *), const Test *tests, int count, int argc,
                     char **argv);

__attribute__((format(printf, 1, 2))) int entry_named(const char *format, ...);
void set(const char *name, double value);
double get(const char *name);
/* From the context's alpha, mw and mz alone. */
double vacuum_value(void);
double z_coupling(double isospin, double charge);
/* A RAMBO event at 1 TeV under the paper's cuts. */
Point random_event(int leg_count, const double *masses, int index);
Point random_point(int entry, int index);
/* The same event with every leg outgoing. */
Point all_outgoing(Point point);

/* These assert that the library vouches for the result. */
cutler_amplitude_result amplitude_at(int entry, const Point *point, double mu);
cutler_process_result process_at(int entry, const Point *point, double mu);
double born_at(int entry, const Point *point);

/* Four threads evaluate the same points at different scales, and must get the bits of a serial run. */
void check_threads(int entry);

static inline double complex number(cutler_complex z) { return z.re + I * z.im; }
static inline double complex over_tree(cutler_complex z, const cutler_amplitude_result *result) {
    return number(z) / number(result->tree);
}

/* |got - expected| <= tolerance max(1, |expected|); a failure names the entry. */
bool agrees(int entry, double complex got, double complex expected, double tolerance, const char *file, int line);
#define ASSERT_AGREES(entry, got, expected, tolerance)                                                                 \
    CU_ASSERT(agrees(entry, got, expected, tolerance, __FILE__, __LINE__))

/* Ten times the accuracy that the tests ask the library for. */
#define TOLERANCE 1e-8

#endif
