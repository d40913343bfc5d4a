/* Compiled once for each variant under test. */
#include "probe.h"

#include "integrals/integrals.h"

static vcplx load(const Parts *numbers) {
    double re[4][LANES], im[4][LANES];
    for (int k = 0; k < 4; k++) {
        for (int lane = 0; lane < LANES; lane++) {
            re[k][lane] = numbers[lane].re[k];
            im[k][lane] = numbers[lane].im[k];
        }
    }
    return vc_make(v_load_parts((const double *)re, LANES), v_load_parts((const double *)im, LANES));
}

static Parts parts_of(vcplx z, int lane) {
    Parts parts;
    for (int k = 0; k < 4; k++) {
        parts.re[k] = v_lane_part(z.re, lane, k);
        parts.im[k] = v_lane_part(z.im, lane, k);
    }
    return parts;
}

static vcplx operate(Operation operation, vcplx a, vcplx b) {
    switch (operation) {
    case ADD:
        return vc_add(a, b);
    case MUL:
        return vc_mul(a, b);
    case DIV:
        return vc_div(a, b);
    case FMA:
        return vc_fma(a, b, a);
    case FNMA:
        return vc_fnma(a, b, a);
    case SQRT:
        return vc_sqrt(a);
    case LOG:
        return vc_log(a);
    case LOG1P:
        return vc_log1p(a);
    case DILOG:
        return vc_dilog(a);
    case REAL_DILOG:
        return vc_real(v_dilog(a.re));
    case REAL_LOG:
        return vc_real(v_log(a.re));
    case MAX:
        return vc_make(v_max(a.re, b.re), v_min(a.re, b.re));
    default:
        return vc_spread(vc_sum(a));
    }
}

static void apply(Operation operation, const Parts *a, const Parts *b, Parts *results) {
    const vcplx result = operate(operation, load(a), load(b));
    for (int lane = 0; lane < LANES; lane++) results[lane] = parts_of(result, lane);
}

static void massless(const Integral *integrals, Parts (*results)[3]) {
    vreal invariants[6] = {v_zero()}, mu2 = v_zero();
    unsigned massive_legs = 0;
    for (int lane = 0; lane < LANES; lane++) {
        v_set_lane_double(&mu2, lane, integrals[lane].mu2);
        for (int i = 0; i < 6; i++) v_set_lane_double(&invariants[i], lane, integrals[lane].invariants[i]);
    }
    for (int i = 0; i < integrals->lines; i++) massive_legs |= integrals->invariants[i] == 0 ? 0 : 1U << i;
    LaneLaurent result;
    massless_integral(integrals->lines, massive_legs, invariants, &mu2, &result);
    const vcplx terms[3] = {result.eps2, result.eps1, result.finite};
    for (int lane = 0; lane < LANES; lane++)
        for (int k = 0; k < 3; k++) results[lane][k] = parts_of(terms[k], lane);
}

#if CUTLER_ISA == CUTLER_PORTABLE
static void massive(const Integral *integral, Parts results[3]) {
    real invariants[6];
    cplx masses2[4];
    const real mu2 = r_from(integral->mu2);
    for (int i = 0; i < 6; i++) invariants[i] = r_from(integral->invariants[i]);
    for (int i = 0; i < 4; i++) masses2[i] = c_from(integral->masses2[i][0], integral->masses2[i][1]);
    Laurent result;
    massive_integral(integral->lines, invariants, masses2, &mu2, 0, &result);
    const cplx terms[3] = {result.eps2, result.eps1, result.finite};
    for (int k = 0; k < 3; k++) results[k] = parts_of(vc_spread(terms[k]), 0);
}
#else
#define massive NULL
#endif

const Variant CUTLER_VARIANT(probe) = {CUTLER_ISA, CUTLER_BATCH, LANES, PRECISION_EPSILON, apply, massless, massive};
