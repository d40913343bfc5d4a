/* The van Neerven-Vermaseren basis of a cut. SPDX-License-Identifier: MIT
 *
 * Transverse vectors are built from directions in the centre-of-mass frame, so that they are long only where the Gram
 * determinant makes them so. */
#include "reduction/cross.h"
#include "reduction/reduction.h"

/* Squared sampling radii, as a share of the cut's largest invariant. */
static const double BOX_RADIUS2 = 1, TRIANGLE_RADIUS2 = 0.25, BUBBLE_RADIUS2 = 0.06;
/* Above this share of its invariants, a pentagon's mu^2 counts as large. */
static const double PENTAGON_SCALE = 0.1;

typedef struct {
    const Momentum *corner[5];
    cplx projection[4]; /* of the centre on each corner */
    cplx mass2;         /* of line 0 */
} Corners;

NUMBER_OPERATION void set_vector(cplx out[4], cplx factor, const Vector *v) {
    FOR_EACH_COMPONENT (mu) out[mu] = c_mul_real(factor, v->at[mu]);
}

NUMBER_OPERATION void add_vector(cplx out[4], cplx factor, const Vector *v) {
    FOR_EACH_COMPONENT (mu) out[mu] = c_fma_real(factor, v->at[mu], out[mu]);
}

NUMBER_OPERATION void set_dual(cplx dual[4], cplx factor, const cplx vector[4]) {
    FOR_EACH_COMPONENT (mu) dual[mu] = c_mul(mu ? c_neg(factor) : factor, vector[mu]);
}

static cplx root_of_real(real square) {
    const real root = r_sqrt(r_abs(square));
    const mask imaginary = r_is_negative(square);
    return c_make(r_only_if(m_not(imaginary), root), r_only_if(imaginary, root));
}

/* A right-handed triad whose last vector is along v. Returns |v|. */
static real triad_along(const Vector *v, Vector triad[3]) {
    const real size = r_sqrt(space_dot(v, v));
    const mask at_rest = r_is_zero(size);
    const real inverse = r_inv(r_select(at_rest, r_from(1), size));
    const real x = r_mul(v->at[1], inverse), y = r_mul(v->at[2], inverse);
    const real z = r_select(at_rest, r_from(1), r_mul(v->at[3], inverse));
    const mask backward = r_is_negative(z);
    const real bend = r_inv(r_add(r_from(1), r_abs(z))), bent_x = r_mul(x, bend), bent_y = r_mul(y, bend);
    const real mixed = r_neg(r_mul(bent_x, y));
    triad[0] = (Vector){{r_zero(), r_fnma(bent_x, x, r_from(1)), mixed, r_neg_if(m_not(backward), x)}};
    triad[1] =
        (Vector){{r_zero(), r_neg_if(backward, mixed), r_neg_if(backward, r_fnma(bent_y, y, r_from(1))), r_neg(y)}};
    triad[2] = (Vector){{r_zero(), x, y, z}};
    return size;
}

/* Adds to the centre what its projections on the first three corners give. `fourth` completes the basis, and `volume`
 * is the determinant of the four. */
static void add_projections(Frame *frame, const Corners *corners, const Vector *fourth, real volume) {
    const real inverse = r_inv(volume);
    for (int i = 0; i < 3; i++) {
        Vector dual;
        cross(dual.at, corners->corner[(i + 2) % 3]->p.at, corners->corner[(i + 1) % 3]->p.at, fourth->at);
        add_vector(frame->centre, c_mul_real(corners->projection[i], inverse), &dual);
    }
}

static void set_mu2(Frame *frame, const Corners *corners) {
    frame->mu2 = c_sub(complex_dot(frame->centre, frame->centre), corners->mass2);
}

static void pentagon_frame(const Corners *corners, Frame *frame) {
    Vector normal;
    cross(normal.at, corners->corner[0]->p.at, corners->corner[1]->p.at, corners->corner[2]->p.at);
    const real volume = vector_dot(&normal, &corners->corner[3]->p);
    set_vector(frame->centre, c_mul_real(corners->projection[3], r_inv(volume)), &normal);
    add_projections(frame, corners, &corners->corner[3]->p, volume);
    frame->radius2 = r_zero();
    for (int i = 0; i < 4; i++) {
        const real product = vector_dot(&corners->corner[i]->p, &corners->corner[i + 1]->p);
        frame->radius2 = r_add(frame->radius2, r_scale(r_abs(product), PENTAGON_SCALE));
    }
    set_mu2(frame, corners);
}

/* The square root of the Cayley determinant. With a massless first corner it is rational, and its sign says which
 * solution has which chirality there. */
static cplx cayley_root(const Corners *corners, real s, real t) {
    const real even = r_mul(corners->corner[0]->square, corners->corner[2]->square);
    const real odd = r_mul(corners->corner[1]->square, corners->corner[3]->square);
    const real rational = r_sub(r_sub(r_mul(s, t), even), odd);
    const cplx root = root_of_real(r_fnma(r_scale(even, 4), odd, r_square(rational)));
    return c_select(r_is_zero(even), c_real(rational), root);
}

static void box_frame(const Reduction *reduction, const Corners *corners, Frame *frame, Residue *residue) {
    const uint16_t *legs = reduction->cut->corner;
    const real s = momentum_of(reduction, legs[0] | legs[1])->square,
               t = momentum_of(reduction, legs[1] | legs[2])->square;
    Vector normal;
    cross(normal.at, corners->corner[0]->p.at, corners->corner[1]->p.at, corners->corner[2]->p.at);
    const real normal2 = vector_dot(&normal, &normal);
    add_projections(frame, corners, &normal, normal2);
    set_mu2(frame, corners);
    cplx length;
    if (reduction->cut->shape == BOX_4D) {
        length = c_mul_real(c_times_i(cayley_root(corners, s, t)), r_inv(r_scale(normal2, 4)));
    } else {
        frame->radius2 = r_add(c_size(frame->mu2), r_scale(r_min(r_abs(s), r_abs(t)), BOX_RADIUS2));
        length = root_of_real(r_neg(r_div(frame->radius2, normal2)));
    }
    set_vector(frame->axis[0], length, &normal);
    const cplx inverse = c_inv(c_mul_real(length, normal2));
    FOR_EACH_COMPONENT (mu) residue->dual[0][mu] = c_mul_real(mu ? c_neg(inverse) : inverse, normal.at[mu]);
}

/* A unit vector in space that is orthogonal to both, even if they are parallel or at rest. */
static void common_normal(const Vector *a, const Vector *b, Vector *normal) {
    const mask swap = r_less(space_dot(a, a), space_dot(b, b));
    Vector longer, shorter, triad[3];
    FOR_EACH_COMPONENT (mu) {
        longer.at[mu] = r_select(swap, b->at[mu], a->at[mu]);
        shorter.at[mu] = r_select(swap, a->at[mu], b->at[mu]);
    }
    triad_along(&longer, triad);
    const real x = space_dot(&shorter, &triad[0]);
    real y = space_dot(&shorter, &triad[1]);
    y = r_select(r_is_zero(r_fma(x, x, r_square(y))), r_from(1), y);
    const real inverse = r_inv(r_sqrt(r_fma(x, x, r_square(y))));
    FOR_EACH_COMPONENT (mu) normal->at[mu] = r_mul(r_fnma(x, triad[1].at[mu], r_mul(y, triad[0].at[mu])), inverse);
}

static void triangle_frame(const Reduction *reduction, const Corners *corners, Frame *frame, Residue *residue) {
    const Vector *a = &corners->corner[0]->p, *b = &corners->corner[1]->p;
    const real aa = corners->corner[0]->square, bb = corners->corner[1]->square, cc = corners->corner[2]->square;
    const real ab = r_half(r_sub(r_sub(cc, aa), bb));
    const real gram = r_fnma(aa, bb, r_square(ab)), inverse_gram = r_inv(gram);
    const cplx *projection = corners->projection;
    const cplx along_a = c_mul_real(c_fnma_real(projection[0], bb, c_mul_real(projection[1], ab)), inverse_gram);
    const cplx along_b = c_mul_real(c_fnma_real(projection[1], aa, c_mul_real(projection[0], ab)), inverse_gram);
    set_vector(frame->centre, along_a, a);
    add_vector(frame->centre, along_b, b);
    frame->mu2 = c_sub(c_fma(along_a, projection[0], c_mul(along_b, projection[1])), corners->mass2);

    const real largest = r_max(r_abs(aa), r_max(r_abs(bb), r_abs(cc)));
    const bool on_circle = reduction->cut->shape == TRIANGLE_4D;
    frame->radius2 = on_circle ? c_size(frame->mu2) : r_add(c_size(frame->mu2), r_scale(largest, TRIANGLE_RADIUS2));
    const real half_radius = r_half(r_sqrt(frame->radius2));
    Vector first, second;
    common_normal(a, b, &first);
    cross(second.at, a->at, b->at, first.at);
    /* With a massless first corner the root is rational, and its sign fixes the chirality of each axis. */
    const cplx root = c_select(r_is_zero(aa), c_real(ab), root_of_real(gram));
    const cplx twist = c_times_i(c_mul_real(root, r_mul(half_radius, inverse_gram)));
    const real inverse_radius2 = r_inv(frame->radius2);
    const cplx turn = on_circle ? c_mul_real(frame->mu2, inverse_radius2) : c_from(1, 0);
    set_vector(frame->axis[0], twist, &second);
    set_vector(frame->axis[1], c_neg(c_mul(twist, turn)), &second);
    add_vector(frame->axis[0], c_real(half_radius), &first);
    add_vector(frame->axis[1], c_mul_real(turn, half_radius), &first);
    const cplx overlap = c_mul_real(on_circle ? c_inv(turn) : turn, r_scale(inverse_radius2, -2));
    for (int i = 0; i < 2; i++) set_dual(residue->dual[i], overlap, frame->axis[!i]);
}

static void bubble_frame(const Reduction *reduction, const Corners *corners, Frame *frame, Residue *residue) {
    const Vector *k = &corners->corner[0]->p;
    const real k2 = corners->corner[0]->square;
    const Shape shape = (Shape)reduction->cut->shape;
    const cplx along = c_mul_real(corners->projection[0], r_inv(k2));
    set_vector(frame->centre, along, k);
    frame->mu2 = c_sub(c_mul(along, corners->projection[0]), corners->mass2);
    Vector triad[3];
    const real size = triad_along(k, triad);
    frame->radius2 = shape == BUBBLE_4D ? frame->mu2.re : r_add(c_size(frame->mu2), r_scale(r_abs(k2), BUBBLE_RADIUS2));
    const cplx radius = root_of_real(frame->radius2), overlap = c_real(r_neg(r_inv(frame->radius2)));
    for (int i = 0; i < 2; i++) set_vector(frame->axis[i], radius, &triad[i]);
    vector_scale(&triad[2], &triad[2], k->at[0]);
    triad[2].at[0] = size;
    set_vector(frame->axis[2], root_of_real(r_div(frame->radius2, k2)), &triad[2]);
    for (int i = 0; i < 3 && shape == BUBBLE; i++) set_dual(residue->dual[i], overlap, frame->axis[i]);
}

void frame_of_cut(const Reduction *reduction, Frame *frame, Residue *residue) {
    const Topology *cut = reduction->cut;
    Corners corners = {.mass2 = reduction->masses2[cut->mass[0]]};
    cplx before = corners.mass2;
    unsigned legs = 0;
    for (int i = 0; i < cut->line_count; i++) corners.corner[i] = momentum_of(reduction, cut->corner[i]);
    for (int i = 0; i + 1 < cut->line_count; i++) {
        legs |= cut->corner[i];
        const cplx after = c_sub(reduction->masses2[cut->mass[i + 1]], c_real(momentum_of(reduction, legs)->square));
        corners.projection[i] = c_half(c_sub(after, before));
        before = after;
    }
    FOR_EACH_COMPONENT (mu) frame->centre[mu] = c_zero();
    if (cut->line_count == 5) pentagon_frame(&corners, frame);
    if (cut->line_count == 4) box_frame(reduction, &corners, frame, residue);
    if (cut->line_count == 3) triangle_frame(reduction, &corners, frame, residue);
    if (cut->line_count == 2) bubble_frame(reduction, &corners, frame, residue);
}
