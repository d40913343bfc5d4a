/* SPDX-License-Identifier: MIT */
#include "api/limits.h"

/* The order left out is about the square of the last one seen. This leaves room for one that happens to be small. */
static const double NEXT_ORDER = 1000;
/* Nearby thresholds spoil an extrapolation, so it is trusted to gain no more than this. */
static const double LEAST_SHARE = 0.05;
static const double PLAIN_GAP = 1e-4;

static cutler_complex between(cutler_complex a, cutler_complex b, double way) {
    return (cutler_complex){a.re + way * (b.re - a.re), a.im + way * (b.im - a.im)};
}

typedef struct {
    Outcome outcome;
    double gap, relative_gap; /* between the finite parts of the two */
} Blend;

/* a + way (b - a) */
static Blend blend(const Binding *binding, const Outcome *a, const Outcome *b, double way) {
    const double of_a = fabs(1 - way), of_b = fabs(way);
    const Outcome outcome = {.tree = between(a->tree, b->tree, way),
                             .eps2 = between(a->eps2, b->eps2, way),
                             .eps1 = between(a->eps1, b->eps1, way),
                             .cut = between(a->cut, b->cut, way),
                             .rational = between(a->rational, b->rational, way),
                             .full = between(a->full, b->full, way),
                             .noise = of_a * a->noise + of_b * b->noise,
                             .pole_mismatch = of_a * a->pole_mismatch + of_b * b->pole_mismatch,
                             .term_count = b->term_count};
    const cutler_complex first = finite_part(binding, a), second = finite_part(binding, b);
    const double size = fmax(fmax(magnitude(first), magnitude(second)), least_scale(binding, a));
    double gap = separation(first, second);
    /* A process's finite part is a ratio, which can have a limit where the Born has none. */
    if (binding->entry.kind == CUTLER_PROCESS)
        gap = fmax(gap, size * separation(a->tree, b->tree) / fmax(magnitude(a->tree), magnitude(b->tree)));
    return (Blend){outcome, gap, gap > 0 ? gap / size : 0};
}

static Blend mean_with_other_side(const Evaluator *evaluator, const Binding *binding, Request request,
                                  const Point *point, const Outcome *first) {
    Outcome second;
    request.displacement = -request.displacement;
    evaluate_points(evaluator, binding, &request, point, 1, &second);
    return blend(binding, first, &second, 0.5);
}

static Blend mean_of_both_sides(const Evaluator *evaluator, const Binding *binding, Request request,
                                const Point *point) {
    Outcome first;
    evaluate_points(evaluator, binding, &request, point, 1, &first);
    return mean_with_other_side(evaluator, binding, request, point, &first);
}

Outcome limit_from_both_sides(const Evaluator *evaluator, const Binding *binding, Request request, const Point *point,
                              const Outcome *first) {
    Blend means[2];
    for (request.direction = 0; request.direction < 2; request.direction++) {
        Blend *mean = &means[request.direction];
        *mean = request.direction ? mean_of_both_sides(evaluator, binding, request, point)
                                  : mean_with_other_side(evaluator, binding, request, point, first);
        mean->outcome.noise += mean->gap * fmin(1, NEXT_ORDER * (mean->relative_gap + fabs(request.displacement)));
    }
    Blend limit = blend(binding, &means[0].outcome, &means[1].outcome, 0.5);
    if (limit.relative_gap > PLAIN_GAP && limit.outcome.noise + limit.outcome.pole_mismatch < PLAIN_GAP * limit.gap)
        limit.outcome.fault = "the result depends on the direction from which this point is approached, as where two "
                              "sets of outgoing legs each have no transverse momentum";
    limit.outcome.noise += limit.gap;
    return limit.outcome;
}

static double left_after(const Blend *second_order) {
    return second_order->gap * fmin(1, LEAST_SHARE + NEXT_ORDER * second_order->relative_gap);
}

/* Richardson's step: twice the displacement has four times the second order. */
Outcome extrapolated_limit(const Evaluator *evaluator, const Binding *binding, Request request, const Point *point) {
    const Blend near = mean_of_both_sides(evaluator, binding, request, point);
    request.direction = 1;
    const Blend aside = mean_of_both_sides(evaluator, binding, request, point);
    request.direction = 0;
    request.displacement *= 2;
    const Blend far = mean_of_both_sides(evaluator, binding, request, point);
    Blend limit = blend(binding, &near.outcome, &far.outcome, -1.0 / 3);
    const Blend across = blend(binding, &near.outcome, &aside.outcome, 0);
    limit.outcome.noise += left_after(&limit) + left_after(&across);
    return limit.outcome;
}
