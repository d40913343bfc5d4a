/* Finite triangles and boxes, each in as much precision as it needs. SPDX-License-Identifier: MIT */
#include "integrals/finite.h"

#include "integrals/finite_equal.h"
#include "integrals/finite_simplex.h"

#include <float.h>
#include <string.h>

/* A result is redone when its estimated relative error exceeds this many PRECISION_EPSILON. */
static const double TOLERATED_LOSS = 1e5;
/* It must then reach this many: the estimate is roughest at just such points. */
static const double LOSS_WHEN_REDONE = 1e-2;

/* Arguments and result in a shape that all precisions share. */
typedef struct {
    int line_count;
    double invariants[MOST_INVARIANTS][4], masses2[MOST_LINES][2][4], result[2][4], error;
} Handover;

/* Each takes a wider precision if it misses the tolerance. */
void CUTLER_PRECISION_OF(finite_redo, 1)(Handover *handover, double tolerance);
void CUTLER_PRECISION_OF(finite_redo, 2)(Handover *handover, double tolerance);
void CUTLER_PRECISION_OF(finite_redo, 4)(Handover *handover, double tolerance);

typedef struct {
    int line_count;
    real invariants[MOST_INVARIANTS];
    cplx masses2[MOST_LINES];
} Arguments;

typedef struct {
    cplx value;
    double error; /* relative; infinite rather than NaN */
} Attempt;

static int invariant_count(int line_count) { return line_count == 3 ? 3 : MOST_INVARIANTS; }

static bool has_equal_real_masses(const Arguments *arguments) {
    const cplx first = arguments->masses2[0];
    for (int i = 1; i < arguments->line_count; i++)
        if (!c_equal(arguments->masses2[i], first)) return false;
    return on_real_axis(first) && r_is_positive(first.re);
}

/* With infinite noise if there is none. */
static Estimate in_closed_form(const Arguments *arguments) {
    static const int OPPOSITE[3][2] = {{0, 2}, {1, 3}, {4, 5}};
    const real *s = arguments->invariants, mass2 = arguments->masses2[0].re;
    for (int k = 0, end = has_equal_real_masses(arguments) ? 3 : 0; k < end; k++) {
        const int *next = OPPOSITE[(k + 1) % 3], *last = OPPOSITE[(k + 2) % 3];
        if (arguments->line_count == 3) {
            if (r_is_zero(s[k])) return equal_mass_triangle(s[(k + 1) % 3], s[(k + 2) % 3], mass2);
        } else if (r_is_zero(s[OPPOSITE[k][0]]) && r_is_zero(s[OPPOSITE[k][1]])) {
            return equal_mass_box((const real[4]){s[next[0]], s[next[1]], s[last[0]], s[last[1]]}, mass2);
        }
    }
    return (Estimate){c_from(1, 0), INFINITY};
}

static Estimate by_simplest_formula(const Arguments *arguments) {
    const Estimate closed = in_closed_form(arguments);
    if (closed.noise <= TOLERATED_LOSS * rough_size(closed.value)) return closed;
    Form form;
    form_init(&form, arguments->line_count, arguments->invariants, arguments->masses2);
    return simplex_integral(&form);
}

static Attempt attempt(const Arguments *arguments) {
    const Estimate estimate = by_simplest_formula(arguments);
    const double size = rough_size(estimate.value), error = PRECISION_EPSILON * estimate.noise / size;
    return (Attempt){estimate.value, isfinite(size) && error >= 0 ? error : INFINITY};
}

static void store_parts(double parts[4], real a) {
    for (int k = 0; k < 4; k++) parts[k] = r_part(a, k);
}

static cplx load_complex(double parts[2][4]) { return c_make(r_from_parts(parts[0]), r_from_parts(parts[1])); }

#if CUTLER_PRECISION < 4

static Attempt hand_over(void (*redo)(Handover *, double), const Arguments *arguments, double tolerance) {
    Handover handover = {.line_count = arguments->line_count};
    for (int k = 0; k < invariant_count(arguments->line_count); k++)
        store_parts(handover.invariants[k], arguments->invariants[k]);
    for (int i = 0; i < arguments->line_count; i++) {
        store_parts(handover.masses2[i][0], arguments->masses2[i].re);
        store_parts(handover.masses2[i][1], arguments->masses2[i].im);
    }
    redo(&handover, tolerance);
    return (Attempt){load_complex(handover.result), handover.error};
}

static Attempt improve(const Arguments *arguments, Attempt failed, double tolerance) {
    (void)failed;
    return hand_over(CUTLER_PRECISION == 1 ? CUTLER_PRECISION_OF(finite_redo, 2) : CUTLER_PRECISION_OF(finite_redo, 4),
                     arguments, tolerance);
}

#else

/* Moves every invariant by a different fraction of the step, but keeps light-like legs at massless lines. */
static Attempt displaced_attempt(const Arguments *arguments, double step) {
    static const double FRACTIONS[MOST_INVARIANTS] = {0.83, -0.59, 0.37, -0.97, 0.71, -0.43};
    Arguments moved = *arguments;
    for (int k = 0; k < invariant_count(moved.line_count); k++) {
        int i, j;
        invariant_lines(moved.line_count, k, &i, &j);
        const double lighter = fmin(rough_size(moved.masses2[i]), rough_size(moved.masses2[j]));
        const double size = fmax(fabs(r_double(moved.invariants[k])), lighter);
        moved.invariants[k] = r_add(moved.invariants[k], r_from(step * FRACTIONS[k] * size));
    }
    return attempt(&moved);
}

/* Where a determinant vanishes the formulas are 0/0, and no precision helps: take the limit from displaced points. Two
 * of them disagree if the integral itself is singular. */
static Attempt improve(const Arguments *arguments, Attempt best, double tolerance) {
    static const double STEPS[] = {0x1p-136, 0x1p-104, 0x1p-80};
    static const double LARGEST_ERROR = 1e-15;
    for (size_t k = 0; k < sizeof STEPS / sizeof *STEPS && best.error > fmax(tolerance, STEPS[k]); k++) {
        Attempt near = displaced_attempt(arguments, STEPS[k]);
        const Attempt other = displaced_attempt(arguments, 4 * STEPS[k]);
        near.error += other.error + rough_size(c_sub(near.value, other.value)) / rough_size(near.value);
        if (near.error < best.error) best = near;
    }
    return best.error <= LARGEST_ERROR ? best : (Attempt){c_from(NAN, NAN), INFINITY};
}

#endif

static Attempt evaluate(const Arguments *arguments, double tolerance, double second_tolerance) {
    const Attempt first = attempt(arguments);
    return first.error <= tolerance ? first : improve(arguments, first, second_tolerance);
}

void CUTLER_PER_PRECISION(finite_redo)(Handover *handover, double tolerance) {
    Arguments arguments = {.line_count = handover->line_count};
    for (int k = 0; k < MOST_INVARIANTS; k++) arguments.invariants[k] = r_from_parts(handover->invariants[k]);
    for (int i = 0; i < MOST_LINES; i++) arguments.masses2[i] = load_complex(handover->masses2[i]);
    const Attempt result = evaluate(&arguments, tolerance, tolerance);
    store_parts(handover->result[0], result.value.re);
    store_parts(handover->result[1], result.value.im);
    handover->error = result.error;
}

/* A power of two within a factor 2 of 1/size. */
static double inverse_unit(double size) {
    uint64_t bits;
    memcpy(&bits, &size, sizeof bits);
    bits = 2 * ONE_BITS - (bits >> 52 << 52);
    memcpy(&size, &bits, sizeof size);
    return size;
}

static cplx shifted(cplx z, double power_of_two) {
    return c_make(r_shift(z.re, power_of_two), r_shift(z.im, power_of_two));
}

static Attempt evaluate_within(const Arguments *arguments, double tolerated) {
#if CUTLER_PRECISION == 2
    if (tolerated > 0) {
        const Attempt rough = hand_over(CUTLER_PRECISION_OF(finite_redo, 1), arguments, INFINITY);
        if (rough.error <= TOLERATED_LOSS * DBL_EPSILON &&
            (rough.error + DBL_EPSILON) * rough_size(rough.value) <= tolerated)
            return (Attempt){rough.value, rough.error + DBL_EPSILON};
    }
#endif
    (void)tolerated;
    return evaluate(arguments, TOLERATED_LOSS * PRECISION_EPSILON, LOSS_WHEN_REDONE * PRECISION_EPSILON);
}

/* Works in units that keep the eighth power of an invariant in range. */
FiniteIntegral finite_integral(int line_count, const real *invariants, const cplx *masses2, double tolerated) {
    double size = 0;
    for (int k = 0; k < invariant_count(line_count); k++) size += fabs(r_double(invariants[k]));
    for (int i = 0; i < line_count; i++) size += rough_size(masses2[i]);
    if (!isnormal(size)) return (FiniteIntegral){c_from(NAN, NAN), NAN};

    const double unit = inverse_unit(size);
    Arguments arguments;
    arguments.line_count = line_count;
    for (int k = 0; k < invariant_count(line_count); k++) arguments.invariants[k] = r_shift(invariants[k], unit);
    for (int i = 0; i < line_count; i++) arguments.masses2[i] = shifted(masses2[i], unit);
    const Attempt result = evaluate_within(&arguments, tolerated / unit / (line_count == 3 ? 1 : unit));
    const cplx value = shifted(line_count == 3 ? result.value : shifted(result.value, unit), unit);
    return (FiniteIntegral){value, result.error * rough_size(value)};
}
