#include "compare.h"

#include <math.h>
#include <stdio.h>

#define PROBE(isa, precision, mode) CUTLER_VARIANT_OF(probe, isa, precision, mode)

extern const Variant PROBE(portable, 1, point), PROBE(portable, 2, point), PROBE(portable, 4, point);
extern const Variant PROBE(avx2, 1, batch), PROBE(avx2, 2, point), PROBE(avx2, 4, point), PROBE(avx512, 1, point),
    PROBE(avx512, 2, batch);

const Variant *const *variants(void) {
    static const Variant *list[9] = {
        &PROBE(portable, 1, point), &PROBE(portable, 2, point), &PROBE(portable, 4, point),
#ifdef __x86_64__
        &PROBE(avx2, 1, batch),     &PROBE(avx2, 2, point),     &PROBE(avx2, 4, point),
        &PROBE(avx512, 1, point),   &PROBE(avx512, 2, batch),
#endif
    };
    for (int i = 0; list[i]; i++)
        if (list[i]->isa > processor_isa()) list[i] = NULL;
    return list;
}

Parts to_parts(cplx z) {
    Parts parts;
    for (int k = 0; k < 4; k++) {
        parts.re[k] = r_part(z.re, k);
        parts.im[k] = r_part(z.im, k);
    }
    return parts;
}

cplx from_parts(Parts parts) { return c_make(r_from_parts(parts.re), r_from_parts(parts.im)); }

double uniform(double low, double high) {
    static uint64_t state = 1;
    state = state * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407);
    return low + (high - low) * (double)(state >> 11) * 0x1p-53;
}

double random_scale(double decades) {
    const double size = pow(10, uniform(-decades, decades));
    return uniform(0, 1) < 0.5 ? -size : size;
}

Laurent laurent_from_parts(const Parts terms[3]) {
    return (Laurent){from_parts(terms[0]), from_parts(terms[1]), from_parts(terms[2])};
}

Laurent laurent_add(Laurent a, cplx factor, Laurent b) {
    return (Laurent){c_fma(factor, b.eps2, a.eps2), c_fma(factor, b.eps1, a.eps1), c_fma(factor, b.finite, a.finite)};
}

Laurent integrate(const Variant *variant, const Integral *integral) {
    Parts results[MOST_LANES][3];
    for (int i = 0; i < integral->lines; i++) {
        if (integral->masses2[i][0] == 0) continue;
        variant->massive(integral, results[0]);
        return laurent_from_parts(results[0]);
    }
    Integral copies[MOST_LANES];
    for (int lane = 0; lane < MOST_LANES; lane++) copies[lane] = *integral;
    variant->massless(copies, results);
    return laurent_from_parts(results[0]);
}

Laurent exact(const Integral *integral) { return integrate(variants()[2], integral); }

static int invariant_index(int lines, int i, int j) {
    if (lines == 2) return 0;
    if ((i + 1) % lines == j) return i;
    return (j + 1) % lines == i ? j : 4 + i % 2;
}

Integral select_lines(const Integral *integral, int count, const int *order) {
    Integral result = {.lines = count, .mu2 = integral->mu2};
    for (int i = 0; i < count; i++) {
        for (int k = 0; k < 2; k++) result.masses2[i][k] = integral->masses2[order[i]][k];
        for (int j = 0; j < i; j++)
            result.invariants[invariant_index(count, i, j)] =
                integral->invariants[invariant_index(integral->lines, order[i], order[j])];
    }
    return result;
}

static double size_of(Laurent a) {
    return r_double(c_size(a.eps2)) + r_double(c_size(a.eps1)) + r_double(c_size(a.finite));
}

bool integrals_agree(const Integral *integral, Laurent got, Laurent expected, double tolerance) {
    const double error = size_of(laurent_add(got, c_from(-1, 0), expected));
    if (error <= tolerance * size_of(expected)) return true;
    printf("\noff by %.1e, allowed %.1e: %c0 %.17g ", error / size_of(expected), tolerance, 'A' + integral->lines - 1,
           integral->mu2);
    for (int i = 0; i < integral->lines * (integral->lines - 1) / 2; i++) printf(" %.17g", integral->invariants[i]);
    for (int i = 0; i < integral->lines; i++) printf("  %.17g %.17g", integral->masses2[i][0], integral->masses2[i][1]);
    return false;
}
