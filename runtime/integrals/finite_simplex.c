/* Triangles and boxes as sums over faces of the simplex of Feynman parameters. SPDX-License-Identifier: MIT
 *
 * The triangle is -Int 1/(L F) with L = sum x. The box is Int 1/F^2. If F(v) = 0 and L is the derivative of F along v,
 * then 1/F^2 is the derivative of -1/(L F), so the box is the sum of v_i Int 1/(L F) over the faces x_i = 0. This holds
 * for any v, complex too, whose L keeps to a half-plane on the simplex. */
#include "integrals/finite_simplex.h"

#include "integrals/finite_face.h"

enum { MOST_HALVINGS = 16 };

static const int OPPOSITE_FACE[4][3] = {{1, 2, 3}, {0, 2, 3}, {0, 1, 3}, {0, 1, 2}};

/* Edge k ^ 1 is opposite edge k. */
static const int EDGES[6][2] = {{0, 1}, {2, 3}, {1, 2}, {0, 3}, {0, 2}, {1, 3}};

static double invariant_size(const Form *form, int i, int j) { return fabs(r_double(form->invariant[i][j])); }

static real kallen(const Form *form, int i, int j, int k) {
    const real ij = form->invariant[i][j], ik = form->invariant[i][k];
    return r_fnma(r_twice(ij), r_twice(ik), r_square(r_add(r_sub(ik, form->invariant[j][k]), ij)));
}

static Estimate with_relative_noise(Estimate a, double noise) {
    return (Estimate){a.value, a.noise + noise * rough_size(a.value)};
}

/* Finds L, and returns its relative noise. */
static double edge_derivative(const Form *form, const NullVector *v, cplx linear[4]) {
    double noise = v->noise;
    for (int i = 0; i < 4; i++) {
        if (i == v->near || i == v->far) continue;
        linear[i] = c_fnma(v->rho.value, form->cayley[i][v->near], form->cayley[i][v->far]);
        noise += cancellation(linear[i], rough_size(form->cayley[i][v->far]));
    }
    linear[v->near] = v->slope;
    linear[v->far] = c_mul(v->rho.value, v->slope);
    return noise;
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
    /* Of the two ways round, one gives an L in the lower half-plane. */
    const int near = EDGES[edge][0], far = EDGES[edge][1];
    const bool swap = r_is_zero(form->invariant[near][far]) ? r_less(form->mass2[near].im, form->mass2[far].im)
                                                            : r_less(form->mass2[near].re, form->mass2[far].re);
    edge_null_vector(form, swap ? far : near, swap ? near : far, &v);
    edge_null_vector(form, EDGES[edge ^ 1][0], EDGES[edge ^ 1][1], &w);
    cplx linear[4];
    const double noise = edge_derivative(form, &v, linear);
    return with_relative_noise(twin_face_integral(form, linear, &v, &w), noise);
}

/* The face whose momenta span the most clearly time-like plane, by the vertex that it leaves out; -1 if none does. */
static int time_like_face(const Form *form) {
    int best = -1;
    double widest = 0;
    for (int omitted = 0; omitted < 4; omitted++) {
        const int i = OPPOSITE_FACE[omitted][0], j = OPPOSITE_FACE[omitted][1], k = OPPOSITE_FACE[omitted][2];
        const double size = invariant_size(form, i, j) + invariant_size(form, i, k) + invariant_size(form, j, k);
        const double width = r_double(kallen(form, i, j, k)) / (size * size);
        if (width <= widest) continue;
        widest = width;
        best = omitted;
    }
    return best;
}

/* A real v with sum v = 0 is null for all masses if sum v_i q_i is light-like, and its L has a constant imaginary part.
 * Any box in a scattering has a face that holds one. */
static Estimate light_like_box(const Form *form, int omitted) {
    int i = OPPOSITE_FACE[omitted][0], j = OPPOSITE_FACE[omitted][1], k = OPPOSITE_FACE[omitted][2];
    while (invariant_size(form, i, j) > fmin(invariant_size(form, j, k), invariant_size(form, k, i))) {
        const int first = i;
        i = j;
        j = k;
        k = first;
    }
    const real ij = form->invariant[i][j], ik = form->invariant[i][k], jk = form->invariant[j][k];
    const real middle = r_add(r_sub(ik, jk), ij);
    const real large = r_add(middle, r_neg_if(r_is_negative(middle), r_sqrt(kallen(form, i, j, k))));
    const real v_k = r_div(r_twice(ij), r_neg(large)), v_i = r_sub(r_from(-1), v_k);
    cplx v[4] = {c_zero(), c_zero(), c_zero(), c_zero()}, linear[4];
    v[i] = c_real(v_i);
    v[j] = c_from(1, 0);
    v[k] = c_real(v_k);

    /* On the face, being null turns the sums -p_ij^2 v_j into products. */
    const real *across = form->invariant[omitted];
    linear[i] = c_real(r_div(r_mul(jk, v_k), v_i));
    linear[j] = c_real(r_mul(ik, r_mul(v_i, v_k)));
    linear[k] = c_real(r_div(r_mul(ij, v_i), v_k));
    linear[omitted] = c_real(r_fnma(r_sub(across[k], across[i]), v_k, r_sub(across[i], across[j])));
    const cplx masses = c_fma_real(c_sub(form->mass2[k], form->mass2[i]), v_k, c_sub(form->mass2[j], form->mass2[i]));
    const bool flip = r_is_positive(masses.im);
    double noise = 0;
    for (int n = 0; n < 4; n++) {
        linear[n] = c_scale(c_add(linear[n], masses), flip ? -1 : 1);
        noise += cancellation(linear[n], rough_size(masses));
        v[n] = c_scale(v[n], flip ? -1 : 1);
    }
    return with_relative_noise(sum_over_faces(form, v, linear), noise);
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

static Estimate box(const Form *form, int halvings);

/* The simplex with vertex `moved` taken halfway to vertex `kept`. */
static Estimate half_box(const Form *form, int moved, int kept, int halvings) {
    const real quarter = r_scale(form->invariant[moved][kept], 0.25);
    real invariants[MOST_INVARIANTS];
    for (int k = 0; k < MOST_INVARIANTS; k++) {
        int i, j;
        invariant_lines(4, k, &i, &j);
        const int other = i + j - moved;
        invariants[k] = form->invariant[i][j];
        if (i == moved || j == moved)
            invariants[k] = r_sub(r_half(r_add(invariants[k], form->invariant[kept][other])), quarter);
    }
    cplx masses2[4] = {form->mass2[0], form->mass2[1], form->mass2[2], form->mass2[3]};
    masses2[moved] = c_sub(c_half(c_add(masses2[moved], masses2[kept])), c_real(quarter));
    Form half;
    form_init(&half, 4, invariants, masses2);
    return estimate_times(box(&half, halvings + 1), c_from(0.5, 0));
}

/* On a small enough simplex, some L hardly varies. */
static Estimate halved_box(const Form *form, int halvings) {
    if (halvings == MOST_HALVINGS) return (Estimate){c_from(NAN, NAN), INFINITY};
    const int *longest = EDGES[0];
    for (int k = 1; k < 6; k++)
        if (invariant_size(form, EDGES[k][0], EDGES[k][1]) > invariant_size(form, longest[0], longest[1]))
            longest = EDGES[k];
    const Estimate first = half_box(form, longest[0], longest[1], halvings);
    return r_is_nan(first.value.re) ? first : estimate_sum(first, half_box(form, longest[1], longest[0], halvings));
}

/* Outside the physical region: any root on any edge whose L keeps to a half-plane. */
static Estimate unphysical_box(const Form *form, int halvings) {
    for (int k = 0; k < 12; k++) {
        NullVector null;
        edge_null_vector(form, EDGES[k / 2][k % 2], EDGES[k / 2][1 - k % 2], &null);
        cplx v[4] = {c_zero(), c_zero(), c_zero(), c_zero()}, linear[4];
        v[null.far] = c_from(1, 0);
        v[null.near] = c_neg(null.rho.value);
        const double noise = edge_derivative(form, &null, linear);
        const bool on_edge = on_real_axis(null.rho.value) && r_is_negative(null.rho.value.re);
        if (on_edge || turn_down(v, linear)) return with_relative_noise(sum_over_faces(form, v, linear), noise);
    }
    return halved_box(form, halvings);
}

static Estimate box(const Form *form, int halvings) {
    for (int i = 0; i < 4; i++)
        if (c_is_zero(form->mass2[i])) return face_integral(form, form->cayley[i], OPPOSITE_FACE[i]);
    const int edge = best_twin_edge(form);
    if (edge >= 0) return twin_box(form, edge);
    const int omitted = time_like_face(form);
    return omitted >= 0 ? light_like_box(form, omitted) : unphysical_box(form, halvings);
}

Estimate simplex_integral(const Form *form) {
    if (form->line_count == 4) return box(form, 0);
    const cplx sum[3] = {c_from(1, 0), c_from(1, 0), c_from(1, 0)};
    const Estimate face = face_integral(form, sum, OPPOSITE_FACE[3]);
    return (Estimate){c_neg(face.value), face.noise};
}
