/* Calls the integrals in one precision; compiled once for each. */
#include "integrals/finite.h"
#include "integrals/finite_samples.h"

Parts CUTLER_PASTE(value_within, CUTLER_PRECISION)(const Sample *sample, double tolerated, double *error) {
    const int count = sample->line_count;
    real invariants[6] = {r_zero(), r_zero(), r_zero(), r_zero(), r_zero(), r_zero()};
    cplx masses2[4] = {c_zero(), c_zero(), c_zero(), c_zero()};
    for (int i = 0; i < count; i++) {
        invariants[i] = r_from(sample->invariant[i][(i + 1) % count]);
        masses2[i] = c_from(creal(sample->mass2[i]), cimag(sample->mass2[i]));
    }
    invariants[4] = r_from(sample->invariant[0][2]);
    invariants[5] = r_from(sample->invariant[1][3]);
    const FiniteIntegral integral = finite_integral(count, invariants, masses2, tolerated);
    const cplx value = integral.value;
    *error = integral.error;
    Parts parts;
    for (int k = 0; k < 4; k++) {
        parts.re[k] = r_part(value.re, k);
        parts.im[k] = r_part(value.im, k);
    }
    return parts;
}

Parts CUTLER_PASTE(value, CUTLER_PRECISION)(const Sample *sample) {
    double error;
    return CUTLER_PASTE(value_within, CUTLER_PRECISION)(sample, 0, &error);
}

#if CUTLER_PRECISION == 4
double relative_distance(Parts a, Parts b) {
    const cplx first = c_make(r_from_parts(a.re), r_from_parts(a.im));
    const cplx second = c_make(r_from_parts(b.re), r_from_parts(b.im));
    return r_double(c_size(c_sub(first, second))) / r_double(c_size(second));
}
#endif
