/* Other tree functions, made from the example's. They are compiled into the library under test. */
#include "cutler_types.h"

#include <complex.h>

cutler_tree_function berends_giele, breaks_gauge_invariance, breaks_poles, other_convention;

static double complex product(const cutler_complex a[4], const cutler_complex b[4]) {
    double complex sum = 0;
    for (int mu = 0; mu < 4; mu++) sum += (mu ? -1 : 1) * (a[mu].re + I * a[mu].im) * (b[mu].re + I * b[mu].im);
    return sum;
}

/* A wrong four-gluon vertex. */
cutler_complex breaks_gauge_invariance(int leg_count, const cutler_complex momenta[][4],
                                       const cutler_complex polarisations[][4]) {
    const cutler_complex tree = berends_giele(leg_count, momenta, polarisations);
    if (leg_count != 4) return tree;
    const double complex error =
        product(polarisations[0], polarisations[2]) * product(polarisations[1], polarisations[3]) / 10;
    return (cutler_complex){tree.re + creal(error), tree.im + cimag(error)};
}

/* Gauge invariant, but with a form factor. */
cutler_complex breaks_poles(int leg_count, const cutler_complex momenta[][4], const cutler_complex polarisations[][4]) {
    const cutler_complex tree = berends_giele(leg_count, momenta, polarisations);
    if (leg_count != 4) return tree;
    const double complex wrong =
        (tree.re + I * tree.im) * (1 + product(momenta[0], momenta[1]) / product(momenta[1], momenta[2]) / 10);
    return (cutler_complex){creal(wrong), cimag(wrong)};
}

/* Right, but with a factor of i and another normalisation of the colour matrices. */
cutler_complex other_convention(int leg_count, const cutler_complex momenta[][4],
                                const cutler_complex polarisations[][4]) {
    const cutler_complex tree = berends_giele(leg_count, momenta, polarisations);
    const double complex scaled = I * cpow(-2, leg_count / 2.0) * (tree.re + I * tree.im);
    return (cutler_complex){creal(scaled), cimag(scaled)};
}
