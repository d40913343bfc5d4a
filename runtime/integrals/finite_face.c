/* The integral of 1/(L F) over a triangle of Feynman parameters. SPDX-License-Identifier: MIT
 *
 * F is linear along a null vector w on the edge opposite the apex. Label the lines along w by y, so that they meet the
 * near edge at e_apex + y e_near and the far edge at e_apex + (y/rho) e_far. With F_w and L_w the slopes along them,
 *
 *   integral = Int dy [log(F/L) on the far edge - log(F/L) on the near edge] / Delta(y),
 *   Delta = L F_w - F L_w = a (y + beta_1) (y + beta_2).
 *
 * F and L stay in the lower half-plane, so these logarithms are the principal ones throughout. If rho is not positive,
 * the two edges are different rays in the plane of y, and a pole between them adds its residue. */
#include "integrals/finite_face.h"

/* How far a sign must stand above its estimated rounding error to be believed. */
static const double SIDE_MARGIN = 1e4;
static const double USUAL_NOISE = 50;

typedef struct {
    bool at_zero, at_infinity; /* Then log beta drops out of the sum, and beta is held as 1. */
    Logged near, far;          /* beta and beta/rho */
    double gap;  /* at zero or infinity, the phase of the numerator; unless it vanishes, the integral diverges */
    int winding; /* far.log - near.log + log rho = 2 pi i winding */
} Pole;

typedef struct {
    const NullVector *w;
    cplx l_apex, l_near, l_far, l_w;
    Pole poles[2];
    cplx root;                     /* a (beta_2 - beta_1) */
    double root_noise, pole_noise; /* relative */
} Face;

typedef struct {
    cplx a, b, c;
    double b_terms;          /* the size of what cancels in b */
    double a_noise, c_noise; /* relative */
} Quadratic;

/* The derivative along w of a linear function with these values at the two vertices. */
static cplx along(const NullVector *w, cplx at_near, cplx at_far) {
    return w->kind == NULL_AT_VERTEX ? at_far : c_fnma(w->rho.value, at_near, at_far);
}

static cplx apex_slope(const Form *form, int apex, const NullVector *w) {
    return along(w, form->cayley[apex][w->near], form->cayley[apex][w->far]);
}

static int winding_number(const Pole *pole, const Logged *rho) {
    const bool upper = r_is_positive(pole->near.log.im), lower = r_is_negative(pole->near.log.im);
    if (on_real_axis(pole->far.value) && !on_real_axis(pole->near.value)) return 0;
    if (upper && r_is_negative(rho->log.im))
        return r_is_negative(pole->far.value.im) || on_real_axis(pole->far.value) ? -1 : 0;
    if (lower && r_is_positive(rho->log.im))
        return r_is_positive(pole->far.value.im) || on_real_axis(pole->far.value) ? 1 : 0;
    return 0;
}

/* beta = numerator/denominator; `upper` is its side if it is negative. */
static void place_pole(cplx numerator, cplx denominator, bool upper, const NullVector *w, Pole *pole) {
    pole->at_zero = c_is_zero(numerator);
    pole->at_infinity = c_is_zero(denominator);
    if (pole->at_zero || pole->at_infinity) {
        pole->near = (Logged){c_from(1, 0), c_zero()};
    } else {
        pole->near.value = quotient(numerator, denominator);
        pole->near.log = sided_log(pole->near.value, upper);
    }
    pole->far = pole->near;
    pole->winding = 0;
    pole->gap = 0;
    if (w->kind <= NULL_LIGHT_LIKE) return;
    pole->far = (Logged){quotient(pole->near.value, w->rho.value), c_sub(pole->near.log, w->rho.log)};
    if (w->kind == NULL_OUTSIDE) return;

    /* A positive beta over a negative rho lands on the cut, and may land on the other side than rho's. */
    const bool positive = on_real_axis(pole->near.value) && r_is_positive(pole->near.value.re);
    if (!positive)
        pole->winding = winding_number(pole, &w->rho);
    else if (on_real_axis(w->rho.value))
        pole->winding = (!upper && r_is_positive(w->rho.log.im)) - (upper && r_is_negative(w->rho.log.im));
    if (pole->winding) pole->far.log.im = r_add(pole->far.log.im, r_scale(r_pi(), 2.0 * pole->winding));
}

static void face_init(Face *face, const cplx *linear, int apex, const NullVector *w) {
    face->w = w;
    face->l_apex = linear[apex];
    face->l_near = linear[w->near];
    face->l_far = linear[w->far];
    face->l_w = along(w, face->l_near, face->l_far);
}

/* Delta, multiplied out so that no term cancels against a copy of itself: the masses can be far apart. */
static Quadratic face_denominator(const Face *face, const Form *form, int apex) {
    const NullVector *w = face->w;
    const cplx a = c_fnma(form->mass2[w->near], face->l_far, c_mul(face->l_near, w->cofactor));
    const cplx crossed = c_mul(face->l_near, form->cayley[apex][w->far]);
    const cplx b = c_fma(face->l_apex, w->slope, c_fnma(form->cayley[apex][w->near], face->l_far, crossed));
    const cplx c = c_fnma(form->mass2[apex], face->l_w, c_mul(face->l_apex, apex_slope(form, apex, w)));
    const double l_far = rough_size(face->l_far);
    const double a_terms = rough_size(form->mass2[w->near]) * l_far;
    const double c_terms =
        rough_size(form->mass2[apex]) * l_far + rough_size(face->l_apex) * rough_size(form->cayley[apex][w->far]);
    /* In a triangle, light-like legs make a and c vanish exactly. */
    const bool triangle = form->line_count == 3;
    return (Quadratic){a,
                       b,
                       c,
                       rough_size(crossed),
                       triangle && c_is_zero(a) ? 0 : cancellation(a, a_terms),
                       triangle && c_is_zero(c) ? 0 : cancellation(c, c_terms)};
}

/* The same where L comes from v, and so shares terms with F. They are taken out, unless they make L small. */
static Quadratic twin_denominator(const Face *face, const Form *form, const NullVector *v) {
    const NullVector *w = face->w;
    const cplx *near = form->cayley[v->near], *far = form->cayley[v->far];
    const real rho = v->rho.value.re;
    Quadratic delta = face_denominator(face, form, v->far);
    const cplx crossed = c_mul_real(c_mul(near[w->far], far[w->near]), rho);
    if (rough_size(crossed) < delta.b_terms) {
        delta.b = c_fma(face->l_apex, w->slope, c_fnma(c_mul_real(near[w->near], rho), far[w->far], crossed));
        delta.b_terms = rough_size(crossed);
    }
    if (!c_is_zero(v->slope)) {
        const cplx from_far = c_mul(c_mul_real(form->mass2[v->near], rho), apex_slope(form, v->far, w));
        delta.c = c_mul_real(c_sub(c_mul(form->mass2[v->far], apex_slope(form, v->near, w)), from_far), rho);
        const double terms = rough_size(form->mass2[v->far]) * rough_size(near[w->far]) +
                             r_double(rho) * rough_size(form->mass2[v->near]) * rough_size(far[w->far]);
        delta.c_noise = cancellation(delta.c, r_double(rho) * terms);
    }
    return delta;
}

static void find_poles(Face *face, Quadratic delta) {
    const cplx discriminant = c_fnma(c_twice(delta.a), c_twice(delta.c), c_square(delta.b));
    face->root = aligned_root(discriminant, delta.b);
    const double b_size = rough_size(delta.b);
    const double b_terms = delta.b_terms + rough_size(face->l_apex) * rough_size(face->w->slope);
    face->pole_noise = delta.a_noise + delta.c_noise + b_terms / rough_size(face->root);
    face->root_noise = b_size * (b_size + b_terms) / rough_size(discriminant);

    /* F - i0 adds i0 L_w to Delta. If L_w vanishes, the one pole whose side matters is the zero of L - i0. */
    const bool level = c_is_zero(face->l_w), falling = r_is_negative(face->l_near.re);
    const bool first_upper = r_is_negative(face->l_w.re) == r_is_negative(face->root.re);
    const cplx large = c_half(c_add(delta.b, face->root));
    place_pole(delta.c, large, level ? falling : first_upper, face->w, &face->poles[0]);
    place_pole(large, delta.a, level ? falling : !first_upper, face->w, &face->poles[1]);
}

/* Int_0^infinity dx log(1 + r x)/(x + beta), less a divergence that does not depend on beta. */
static Estimate factor_integral(const Logged *r, const Pole *pole, const Logged *beta) {
    if (pole->at_zero) return (Estimate){c_real(r_zeta2()), 1};
    const Logged z = {c_mul(r->value, beta->value), c_add(r->log, beta->log)};
    Estimate result;
    if (pole->at_infinity) {
        result.value = c_neg(c_fma(c_half(z.log), z.log, c_real(r_zeta2())));
        result.noise = rough_size(result.value);
    } else {
        result = continued_dilog(&z);
    }
    result.noise += rough_size(r->log) + rough_size(beta->log);
    return result;
}

/* The logarithm of a polynomial, without its lead, integrated along one edge against the difference of the poles. */
static Estimate edge_integral(const Face *face, const Factors *factors, bool far) {
    const Pole *poles = face->poles;
    const Logged *first = far ? &poles[0].far : &poles[0].near, *second = far ? &poles[1].far : &poles[1].near;
    Estimate sum = {c_zero(), factors->noise}, term = {c_zero(), 0};
    for (int i = 0; i < factors->count; i++) {
        const Logged *r = &factors->r[i];
        if (i == 0 || !c_equal(r->log, factors->r[0].log))
            term = estimate_difference(factor_integral(r, &poles[0], first), factor_integral(r, &poles[1], second));
        sum = estimate_sum(sum, term);
    }
    if (factors->power == 0) return sum;
    const cplx squares = c_mul(c_sub(second->log, first->log), c_add(second->log, first->log));
    const double size = rough_size(first->log) + rough_size(second->log);
    return estimate_sum(sum, (Estimate){c_scale(squares, 0.5 * factors->power), size * size / 2});
}

static Estimate lead_integral(cplx log_lead, const Logged *first, const Logged *second) {
    const double size = rough_size(first->log) + rough_size(second->log);
    return (Estimate){c_mul(log_lead, c_sub(second->log, first->log)), (1 + rough_size(log_lead)) * (1 + size)};
}

/* The phase of a polynomial at the end of its edge where a pole lies. */
static double end_phase(const Factors *factors, const Pole *pole, const Logged *beta) {
    const double turn = r_double(beta->log.im), lead_re = r_double(factors->lead.re);
    const double lead_im = fabs(r_double(factors->lead.im));
    double phase = factors->power * turn - (lead_im == 0 && lead_re > 0 ? 0 : atan2(lead_im, lead_re));
    for (int i = 0; pole->at_infinity && i < factors->count; i++) phase += r_double(factors->r[i].log.im) + turn;
    return phase;
}

/* The logarithm on the far edge less that on the near edge. The caller gives it this sign in the sum. */
static Estimate edge_difference(Face *face, const Factors *near, const Factors *far, double sign) {
    Pole *poles = face->poles;
    for (Pole *pole = poles; pole < poles + 2; pole++)
        if (pole->at_zero || pole->at_infinity)
            pole->gap += sign * (end_phase(far, pole, &pole->far) - end_phase(near, pole, &pole->near));
    Estimate sum = estimate_difference(edge_integral(face, far, true), edge_integral(face, near, false));
    if (!c_equal(near->lead, far->lead))
        sum = estimate_sum(sum, lead_integral(lower_ratio(far->lead, near->lead).log, &poles[0].far, &poles[1].far));
    if (poles[0].winding == poles[1].winding) return sum;
    const cplx log_lead = lower_log(near->lead);
    const real turns = r_scale(r_pi(), 2.0 * (poles[1].winding - poles[0].winding));
    return estimate_sum(sum, (Estimate){c_mul_real(c_times_i(log_lead), turns), TWO_PI * rough_size(log_lead)});
}

/* Whether F/L = ratio, with a negative real part, is in the upper half-plane on the line y. That is so if Re L < 0 at
 * the line's one real point. With real or nearly real masses, one of the two tests may be mere rounding. */
static bool ratio_is_upper(const Face *face, cplx y, cplx ratio, double noise) {
    const cplx rho = face->w->rho.value;
    if (on_real_axis(rho)) return r_is_negative(face->l_w.re);
    const double by_ratio = r_double(ratio.im) / rough_size(ratio);
    if (fabs(by_ratio) > SIDE_MARGIN * noise * (1 + face->pole_noise) * PRECISION_EPSILON) return by_ratio > 0;

    const real x_far = r_div(y.im, rho.im), x_near = r_fnma(rho.re, x_far, y.re);
    const cplx near = c_mul_real(face->l_near, x_near), far = c_mul_real(face->l_far, x_far);
    const double l_point = r_double(r_add(face->l_apex.re, r_add(near.re, far.re)));
    const double by_point = -l_point / (rough_size(face->l_apex) + rough_size(near) + rough_size(far));
    if (by_point * by_point > PRECISION_EPSILON) return by_point > 0;

    /* All is nearly real, and small imaginary parts keep their relative accuracy. */
    return by_point + by_ratio * rough_size(rho) / fabs(r_double(rho.im)) > 0;
}

/* Whether rounding could have put a pole on the wrong side of a ray. With w on the edge, even the lines y = 0 and
 * y = infinity run through the face, and their side is not known. */
static bool side_in_doubt(const Face *face, const Pole *pole) {
    const cplx rho = face->w->rho.value;
    if (pole->at_zero || pole->at_infinity) return on_real_axis(rho);
    const double angle =
        SIDE_MARGIN * (1 + face->pole_noise) * PRECISION_EPSILON * fabs(r_double(rho.im)) / rough_size(rho);
    return fabs(r_double(pole->near.value.im)) < -angle * r_double(pole->near.value.re) ||
           fabs(r_double(pole->far.value.im)) < -angle * r_double(pole->far.value.re);
}

/* The poles between the two rays. On their lines F/L is constant, and equal to F_w/L_w. */
static Estimate residues(const Face *face, const Form *form, int apex, real scale) {
    const cplx f_apex = c_mul_real(apex_slope(form, apex, face->w), scale);
    const double f_terms = rough_size(form->cayley[apex][face->w->far]) * r_double(scale);
    Estimate sum = {c_zero(), face->w->noise};
    for (int k = 0; k < 2; k++) {
        const Pole *pole = &face->poles[k];
        if (side_in_doubt(face, pole)) sum.noise = INFINITY;
        if (pole->winding == 0) continue;
        const cplx y = c_neg(pole->near.value), rise = c_mul(face->w->slope, y), f_w = c_add(f_apex, rise);
        const double noise =
            1 + (f_terms + rough_size(rise)) / rough_size(f_w) + rough_size(face->l_far) / rough_size(face->l_w);
        const cplx ratio = quotient(f_w, face->l_w);
        const cplx logarithm = forced_log(ratio, r_is_negative(ratio.re) && ratio_is_upper(face, y, ratio, noise));
        const real turns = r_scale(r_pi(), k == 0 ? 2.0 * pole->winding : -2.0 * pole->winding);
        sum.value = c_fma_real(c_times_i(logarithm), turns, sum.value);
        sum.noise += TWO_PI * (rough_size(logarithm) + noise);
    }
    return sum;
}

static Estimate linear_terms(Face *face) {
    const bool at_vertex = face->w->kind == NULL_AT_VERTEX;
    if (face->w->kind == NULL_LIGHT_LIKE && c_is_zero(face->l_w)) return (Estimate){c_zero(), 0};
    Factors near, far;
    linear_factors(face->l_apex, face->l_near, &near);
    linear_factors(at_vertex ? face->l_far : face->l_apex, at_vertex ? c_zero() : face->l_far, &far);
    return edge_difference(face, &near, &far, -1);
}

/* For the apex stretched to scale e_apex. */
static void stretch_apex(const Logged *scale, Factors *factors) {
    for (int i = factors->power; i < 2; i++) factors->lead = c_mul_real(factors->lead, scale->value.re);
    const real inverse = r_inv(scale->value.re);
    for (int i = 0; i < factors->count; i++)
        factors->r[i] = (Logged){c_mul_real(factors->r[i].value, inverse), c_sub(factors->r[i].log, scale->log)};
}

/* A positive scale, if there is one, stretches the apex. */
static Estimate quadratic_terms(Face *face, const Form *form, int apex, const Logged *scale, double sign) {
    const NullVector *w = face->w;
    Factors near, far;
    edge_factors(form, apex, w->near, &near);
    /* When w is a vertex, all lines end in it, and there F/L = F_w/L_w. */
    if (w->kind == NULL_AT_VERTEX)
        linear_factors(apex_slope(form, apex, w), w->slope, &far);
    else
        edge_factors(form, apex, w->far, &far);
    if (scale) {
        stretch_apex(scale, &near);
        stretch_apex(scale, &far);
    }
    const Estimate edges = edge_difference(face, &near, &far, sign);
    if (w->kind != NULL_GENERAL) return edges;
    return estimate_sum(edges, residues(face, form, apex, scale ? scale->value.re : r_from(1)));
}

/* Two close poles with a smooth numerator give a divided difference, which an error in the root leaves alone. It counts
 * in full if they pinch the path, which makes the numerator large, or lie near a branch point, which makes it noisy. */
static Estimate over_root(const Face *face, Estimate numerator) {
    const double size = rough_size(numerator.value), roughness = numerator.noise / USUAL_NOISE;
    const double from_root = 10 * size * face->root_noise + roughness * roughness;
    numerator.noise += size * (1 + face->pole_noise + (from_root < face->root_noise ? from_root : face->root_noise));
    if (fabs(face->poles[0].gap) + fabs(face->poles[1].gap) > 1) numerator.noise = INFINITY;
    return estimate_times(numerator, quotient(c_from(1, 0), face->root));
}

/* Finds the simplest null vector of a face, and returns the apex opposite it. */
static int choose_direction(const Form *form, const int vertices[3], NullVector *w) {
    static const int NEXT[4] = {1, 2, 0, 1};
    for (int i = 0; i < 3; i++) {
        const int far = vertices[i], near = vertices[NEXT[i]];
        if (!c_is_zero(form->mass2[far])) continue;
        const cplx slope = form->cayley[near][far];
        *w = (NullVector){near, far, NULL_AT_VERTEX, {c_from(1, 0), c_zero()}, slope, slope, 0};
        return vertices[NEXT[i + 1]];
    }
    int best = 0;
    NullKind simplest = NULL_GENERAL;
    for (int i = 0; i < 3; i++) {
        const NullKind kind = edge_null_kind(form, vertices[NEXT[i]], vertices[NEXT[i + 1]]);
        if (kind >= simplest) continue;
        simplest = kind;
        best = i;
    }
    edge_null_vector(form, vertices[NEXT[best]], vertices[NEXT[best + 1]], w);
    return vertices[best];
}

Estimate face_integral(const Form *form, const cplx *linear, const int vertices[3]) {
    NullVector w;
    const int apex = choose_direction(form, vertices, &w);
    Face face;
    face_init(&face, linear, apex, &w);
    find_poles(&face, face_denominator(&face, form, apex));
    const Estimate quadratic = quadratic_terms(&face, form, apex, NULL, 1);
    const Estimate difference = estimate_difference(quadratic, linear_terms(&face));
    return over_root(&face, difference);
}

Estimate twin_face_integral(const Form *form, const cplx *linear, const NullVector *v, const NullVector *w) {
    Face face;
    face_init(&face, linear, v->far, w);
    find_poles(&face, twin_denominator(&face, form, v));
    const Estimate stretched = quadratic_terms(&face, form, v->near, v->kind == NULL_LIGHT_LIKE ? NULL : &v->rho, 1);
    const Estimate difference = estimate_difference(stretched, quadratic_terms(&face, form, v->far, NULL, -1));
    return estimate_times(over_root(&face, difference), v->rho.value);
}
