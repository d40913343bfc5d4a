/* Seeded arguments for triangles and boxes, and their values in each precision. */
#ifndef TESTS_INTEGRALS_FINITE_SAMPLES_H
#define TESTS_INTEGRALS_FINITE_SAMPLES_H

#include <complex.h>
#include <stdbool.h>
#include <stdint.h>

typedef struct {
    int line_count;
    double invariant[4][4]; /* between two lines */
    double complex mass2[4];
} Sample;

/* A complex number in four parts. */
typedef struct {
    double re[4], im[4];
} Parts;

double uniform_between(uint64_t *state);

/* A loop in a collision at 1 TeV. Each line has one of the three masses, and legs often lie on a line's shell. */
Sample scattering_sample(uint64_t *state, int line_count, const double masses[3]);

/* Invariants of either sign and masses of order one, with no regard for real momenta. */
Sample arbitrary_sample(uint64_t *state, int line_count);

/* Small whole numbers, which make determinants vanish and sit on thresholds. */
Sample whole_number_sample(uint64_t *state, int line_count);

/* From arguments in the order of integrals.h. */
Sample sample_from(int line_count, const double *invariants, const double *masses2);

Sample with_widths(Sample sample, double width_over_mass);
Sample shuffled(const Sample *sample, uint64_t *state);
void print_sample(const Sample *sample);

Parts value_1(const Sample *sample);
Parts value_2(const Sample *sample);
Parts value_4(const Sample *sample);

/* With finite_integral's tolerance and its estimate. */
typedef Parts ValueWithin(const Sample *sample, double tolerated, double *error);
ValueWithin value_within_1, value_within_2, value_within_4;

double complex rounded(Parts value);
/* |a - b| / |b|, to the digits of the parts. */
double relative_distance(Parts a, Parts b);

#endif
