/* Triangles and boxes as sums over faces of the simplex of Feynman parameters. SPDX-License-Identifier: MIT
 *
 * The triangle is -Int 1/(L F) with L = sum x. The box is Int 1/F^2. If F(v) = 0 and L is the derivative of F along v,
 * then 1/F^2 is the derivative of -1/(L F), so the box is the sum of v_i Int 1/(L F) over the faces x_i = 0. This holds
 * for any v, complex too, whose L keeps to a half-plane on the simplex. */
#include "integrals/finite_simplex.h"

#include "integrals/finite_face.h"

static const int OPPOSITE_FACE[4][3] = {{1, 2, 3}, {0, 2, 3}, {0, 1, 3}, {0, 1, 2}};

/* Edge k ^ 1 is opposite edge k. */
static const int EDGES[6][2] = {{0, 1}, {2, 3}, {1, 2}, {0, 3}, {0, 2}, {1, 3}};

static Estimate negated(Estimate a) { return (Estimate){c_neg(a.value), a.noise}; }

/* Brings L to the lower half-plane, if its imaginary parts have one sign. Returns whether it changed sign. */
static bool flip_down(cplx linear[4]) {
    bool upper = false;
    for (int i = 0; i < 4; i++) upper |= r_is_positive(linear[i].im);
    for (int i = 0; upper && i < 4; i++) linear[i] = c_neg(linear[i]);
    return upper;
}

static void edge_derivative(const Form *form, const NullVector *v, cplx linear[4]) {
    for (int i = 0; i < 4; i++) linear[i] = c_fnma(v->rho.value, form->cayley[i][v->near], form->cayley[i][v->far]);
    linear[v->near] = v->slope;
    linear[v->far] = c_mul(v->rho.value, v->slope);
}

static Estimate sum_over_faces(const Form *form, const cplx v[4], const cplx linear[4]) {
    Estimate sum = {c_zero(), 0};
    for (int i = 0; i < 4; i++)
        if (!c_is_zero(v[i]))
            sum = estimate_sum(sum, estimate_times(face_integral(form, linear, OPPOSITE_FACE[i]), v[i]));
    return sum;
}

/* The edge with a real null vector outside the simplex, and the simplest edge opposite; -1 if there is none. */
static int best_twin_edge(const Form *form) {
    NullKind kinds[6];
    for (int k = 0; k < 6; k++) kinds[k] = edge_null_kind(form, EDGES[k][0], EDGES[k][1]);
    int best = -1;
    for (int k = 0; k < 6; k++)
        if (kinds[k] != NULL_GENERAL && (best < 0 || kinds[k] + kinds[k ^ 1] < kinds[best] + kinds[best ^ 1])) best = k;
    return best;
}

static Estimate twin_box(const Form *form, int edge) {
    NullVector v, w;
    edge_null_vector(form, EDGES[edge][0], EDGES[edge][1], &v);
    edge_null_vector(form, EDGES[edge ^ 1][0], EDGES[edge ^ 1][1], &w);
    cplx linear[4];
    edge_derivative(form, &v, linear);
    const bool flipped = flip_down(linear);
    const Estimate result = twin_face_integral(form, linear, &v, &w);
    return flipped ? negated(result) : result;
}

/* A real v with sum v = 0 is null for all masses if sum v_i q_i is light-like, and its L has a constant imaginary part.
 * A face holds one if its momenta span a time-like plane, as some do in any scattering. */
static bool light_like_combination(const Form *form, cplx v[4]) {
    double widest = 0;
    for (int omitted = 0; omitted < 4; omitted++) {
        const int i = OPPOSITE_FACE[omitted][0], j = OPPOSITE_FACE[omitted][1], k = OPPOSITE_FACE[omitted][2];
        const real ij = form->invariant[i][j], ik = form->invariant[i][k], jk = form->invariant[j][k];
        const real middle = r_sub(r_add(ij, ik), jk), kallen = r_fnma(r_twice(ij), r_twice(ik), r_square(middle));
        const double size = fabs(r_double(ij)) + fabs(r_double(ik)) + fabs(r_double(jk));
        if (r_double(kallen) <= widest * size * size) continue;
        widest = r_double(kallen) / (size * size);
        const real large = r_add(middle, r_neg_if(r_is_negative(middle), r_sqrt(kallen)));
        v[omitted] = c_zero();
        v[j] = c_from(1, 0);
        v[k] = c_real(r_div(r_twice(ij), r_neg(large)));
        v[i] = c_neg(c_add(v[j], v[k]));
    }
    return widest > 0;
}

static Estimate light_like_box(const Form *form, const cplx v[4]) {
    cplx masses = c_zero(), linear[4];
    for (int j = 1; j < 4; j++) masses = c_fma_real(c_sub(form->mass2[j], form->mass2[0]), v[j].re, masses);
    for (int i = 0; i < 4; i++) {
        linear[i] = masses;
        for (int j = 0; j < 4; j++) linear[i].re = r_fnma(form->invariant[i][j], v[j].re, linear[i].re);
    }
    const bool flipped = flip_down(linear);
    const Estimate result = sum_over_faces(form, v, linear);
    return flipped ? negated(result) : result;
}

/* Turns v so that its L lies inside the lower half-plane, if that can be done. */
static bool turn_down(cplx v[4], cplx linear[4]) {
    for (int k = 0; k < 6; k++) {
        const cplx a = linear[EDGES[k][0]], b = linear[EDGES[k][1]];
        const cplx bisector = c_fma_real(a, c_abs(b), c_mul_real(b, c_abs(a)));
        const cplx turn = c_mul_real(c_conj(c_times_i(bisector)), r_inv(c_abs(bisector)));
        bool inside = true;
        for (int i = 0; i < 4; i++) inside &= r_double(c_mul(turn, linear[i]).im) < -1e-6 * rough_size(linear[i]);
        if (!inside) continue;
        for (int i = 0; i < 4; i++) {
            v[i] = c_mul(turn, v[i]);
            linear[i] = c_mul(turn, linear[i]);
        }
        return true;
    }
    return false;
}

/* Outside the physical region: any root on any edge whose L keeps to a half-plane. */
static Estimate unphysical_box(const Form *form) {
    for (int k = 0; k < 12; k++) {
        NullVector null;
        edge_null_vector(form, EDGES[k / 2][k % 2], EDGES[k / 2][1 - k % 2], &null);
        cplx v[4] = {c_zero(), c_zero(), c_zero(), c_zero()}, linear[4];
        v[null.far] = c_from(1, 0);
        v[null.near] = c_neg(null.rho.value);
        edge_derivative(form, &null, linear);
        bool on_edge = on_real_axis(null.rho.value) && r_is_negative(null.rho.value.re);
        if (!on_edge && !turn_down(v, linear)) continue;
        Estimate result = sum_over_faces(form, v, linear);
        result.noise += null.noise * rough_size(result.value);
        return result;
    }
    return (Estimate){c_from(NAN, NAN), INFINITY};
}

static Estimate box(const Form *form) {
    for (int i = 0; i < 4; i++)
        if (c_is_zero(form->mass2[i])) return face_integral(form, form->cayley[i], OPPOSITE_FACE[i]);
    const int edge = best_twin_edge(form);
    if (edge >= 0) return twin_box(form, edge);
    cplx v[4];
    return light_like_combination(form, v) ? light_like_box(form, v) : unphysical_box(form);
}

Estimate simplex_integral(const Form *form) {
    if (form->line_count == 4) return box(form);
    const cplx sum[3] = {c_from(1, 0), c_from(1, 0), c_from(1, 0)};
    return negated(face_integral(form, sum, OPPOSITE_FACE[3]));
}
