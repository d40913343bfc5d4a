/* Triangles and boxes with a massless line between two massive ones on their shells. SPDX-License-Identifier: MIT
 *
 * With x the threshold variable of lines 1 and 2 and
 * h = -2 log x, each is a multiple of
 *
 *   h (-1/(2 eps) + logarithms) + K(x^2) + h^2/4 + a sum of K(z/x) - K(z x)
 *
 * over m1 m2 (1/x - x), which vanishes together with every one of these terms. */
#include "integrals/massive.h"

typedef struct {
    Threshold pair;
    Logged m1, m2;
} SoftLine;

static cplx spread_dilog(const SoftLine *line, Fraction z) {
    return dilog_difference(fraction_times(z, line->pair.x), fraction_over(z, line->pair.x), &line->pair.step);
}

static Laurent numerator(const SoftLine *line, cplx logs, cplx dilogs) {
    const cplx h = line->pair.step.log, x = line->pair.x.value;
    const cplx finite = c_add(dilogs, continued_dilog((Fraction){c_square(x), c_from(1, 0), c_neg(h)}));
    return (Laurent){c_zero(), c_neg(c_half(h)), c_fma(h, c_add(logs, c_half(c_half(h))), finite)};
}

/* Y23 vanishes only if Y13 does, which makes line 3 a second soft line. */
static Laurent box_with_massless_line(const Loop *loop, const SoftLine *line, cplx log_y03) {
    const cplx h = line->pair.step.log, y13 = loop_y(loop, 1, 3), y23 = loop_y(loop, 2, 3);
    if (c_is_zero(y23)) return (Laurent){c_zero(), c_neg(h), c_mul(h, log_y03)};
    const Logged below = logged(loop, y23);
    const cplx logs = c_sub(c_add(log_y03, line->m2.log), below.log);
    if (c_is_zero(y13)) return numerator(line, logs, c_zero());
    const Fraction z = fraction_of(logged_product(logged(loop, y13), line->m2), logged_product(below, line->m1));
    return numerator(line, logs, spread_dilog(line, z));
}

static Laurent box_with_massive_line(const Loop *loop, const SoftLine *line, cplx log_y03) {
    const Logged x13 = threshold_of(loop, 1, 3).x, x23 = threshold_of(loop, 2, 3).x;
    const Fraction product = fraction_of(logged_product(x13, x23), (Logged){c_from(1, 0), c_zero()});
    const cplx logs = c_sub(c_add(log_y03, x13.log), c_half(logged(loop, loop->mass2[3]).log));
    return numerator(line, logs, c_add(spread_dilog(line, product), spread_dilog(line, fraction_of(x13, x23))));
}

Laurent soft_integral(const Loop *loop) {
    SoftLine line = {.pair = threshold_of(loop, 1, 2), .m1 = logged_root(logged(loop, loop->mass2[1]))};
    line.m2 = c_equal(loop->mass2[1], loop->mass2[2]) ? line.m1 : logged_root(logged(loop, loop->mass2[2]));
    if (loop->count == 3) {
        const cplx dilogs = spread_dilog(&line, fraction_of(line.m2, line.m1));
        return laurent_times(numerator(&line, line.m2.log, dilogs), c_neg(c_inv(line.pair.step.gap)));
    }
    const Logged y03 = logged(loop, loop_y(loop, 0, 3));
    const Laurent sum = is_massless(loop, 3) ? box_with_massless_line(loop, &line, y03.log)
                                             : box_with_massive_line(loop, &line, y03.log);
    return laurent_times(sum, c_inv(c_mul(y03.value, line.pair.step.gap)));
}
