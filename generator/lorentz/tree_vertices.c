#include "lorentz/vertices.h"

/* QCD */

/* In the Lorenz gauge the field strength carries the four-gluon vertex, so that every vertex is cubic. */
static void three_gluons(const Operands *in, Expr *out) {
    const Wave *left = &in->left, *right = &in->right;
    const Expr along_right = dot(left->value, right->momentum), along_left = dot(right->value, left->momentum);
    Expr turned_left[4], turned_right[4];
    strength_times_vector(right->value + STRENGTH, left->value, turned_left);
    strength_times_vector(left->value + STRENGTH, right->value, turned_right);
    for (int mu = 0; mu < 4; mu++) {
        const Expr first = sub(turned_left[mu], mul(along_right, right->value[mu]));
        out[mu] = sub(first, sub(turned_right[mu], mul(along_left, left->value[mu])));
    }
    wedge(left->value, right->value, out + STRENGTH);
}

static void quark_pair(const Operands *in, Expr *out) { spinor_current(in->left.value, in->right.value, out); }

static void gluon_on_quark(const Operands *in, Expr *out) { slash(in->left.value, COLUMN, in->right.value, out); }

static void gluon_on_antiquark(const Operands *in, Expr *out) { slash(in->left.value, ROW, in->right.value, out); }

static void vector_product(const Operands *in, Expr *out) { *out = dot(in->left.value, in->right.value); }

static void spinor_product(const Operands *in, Expr *out) { *out = spinor_scalar(in->left.value, in->right.value); }

/* Colourless bosons */

static void multiply(Expr factor, const Expr vector[4], Expr out[4]) { chiral_multiple(factor, factor, vector, out); }

static void scalar_product(const Operands *in, Expr *out) { *out = mul(in->left.value[0], in->right.value[0]); }

static void vector_on_fermion(const Operands *in, Expr *out) {
    chiral_slash(in->left.value, in->left.value + 4, COLUMN, in->right.value, out);
}

static void vector_on_antifermion(const Operands *in, Expr *out) {
    chiral_slash(in->left.value, in->left.value + 4, ROW, in->right.value, out);
}

static void scalar_on_fermion(const Operands *in, Expr *out) {
    chiral_multiple(in->left.value[0], in->left.value[1], in->right.value, out);
}

static void fermions_to_vector(const Operands *in, Expr *out) {
    Expr coupled[4];
    chiral_multiple(in->coupling[0], in->coupling[1], in->right.value, coupled);
    spinor_current(in->left.value, coupled, out);
}

static void fermions_to_scalar(const Operands *in, Expr *out) {
    Expr coupled[4];
    chiral_multiple(in->coupling[0], in->coupling[1], in->right.value, coupled);
    *out = spinor_scalar(in->left.value, coupled);
}

static void three_vectors(const Operands *in, Expr *out) {
    const Expr *a = in->left.value, *b = in->right.value, *p = in->left.momentum, *q = in->right.momentum;
    Expr beside_a[4], beside_b[4];
    for (int mu = 0; mu < 4; mu++) {
        beside_a[mu] = add(p[mu], scaled(q[mu], 2));
        beside_b[mu] = add(q[mu], scaled(p[mu], 2));
    }
    const Expr both = dot(a, b), along_a = dot(a, beside_a), along_b = dot(b, beside_b);
    for (int mu = 0; mu < 4; mu++) {
        const Expr first = mul(both, sub(p[mu], q[mu])), second = mul(along_a, b[mu]);
        const Expr sum = add(first, second);
        out[mu] = mul(sub(sum, mul(along_b, a[mu])), in->coupling[0]);
    }
}

static void vectors_to_scalar(const Operands *in, Expr *out) {
    *out = mul(dot(in->left.value, in->right.value), in->coupling[0]);
}

static void scalar_on_vector(const Operands *in, Expr *out) {
    multiply(mul(in->left.value[0], in->coupling[0]), in->right.value, out);
}

static void scalars_to_scalar(const Operands *in, Expr *out) {
    *out = mul(mul(in->left.value[0], in->right.value[0]), in->coupling[0]);
}

/* The operator -phi G^2/4, where the gluon's scale phi is a scalar times its coupling and g^2 = 2. To first order it
 * adds (d_mu phi) G^(mu nu) to a gluon's source, and weighs the quarks' current by 1 - phi. */

static void gluons_to_scalar(const Operands *in, Expr *out) {
    Expr sum = {0};
    for (int i = 0; i < 6; i++) {
        const Expr product = mul(in->left.value[STRENGTH + i], in->right.value[STRENGTH + i]);
        sum = add(sum, i < 3 ? neg(product) : product);
    }
    *out = mul(scaled(sum, 2), in->coupling[0]);
}

static void scale_on_gluon(const Operands *in, Expr *out) {
    Expr turned[4];
    strength_times_vector(in->right.value + STRENGTH, in->left.momentum, turned);
    multiply(in->left.value[0], turned, out);
}

/* Half of the weight goes to each spinor. The rescaled gluon of a loop meets just that half. */
static void scale_on_spinor(const Operands *in, Expr *out) {
    multiply(scaled(in->left.value[0], -0.5F), in->right.value, out);
}

static void couple_gluon_scale(const Operands *in, Expr *out) {
    *out = scaled(mul(in->left.value[0], in->coupling[0]), 2);
}

static void couple_gluon_tensor(const Operands *in, Expr *out) {
    Expr scale;
    couple_gluon_scale(in, &scale);
    const Expr *p = in->left.momentum, half_square = scaled(dot(p, p), 0.5F);
    for (int mu = 0; mu < 4; mu++)
        for (int nu = mu; nu < 4; nu++) {
            const Expr metric = mu != nu ? (Expr){0} : mu ? neg(half_square) : half_square;
            out[symmetric_index(mu, nu)] = mul(scale, sub(metric, mul(p[mu], p[nu])));
        }
}

/* Couplings */

static void couple_vector(const Operands *in, Expr *out) {
    multiply(in->coupling[0], in->left.value, out);
    multiply(in->coupling[1], in->left.value, out + 4);
}

static void couple_vector_part(const Operands *in, Expr *out) {
    multiply(scaled(add(in->coupling[0], in->coupling[1]), 0.5F), in->left.value, out);
    for (int mu = 0; mu < 4; mu++) out[4 + mu] = out[mu];
}

static void couple_axial_part(const Operands *in, Expr *out) {
    multiply(scaled(sub(in->coupling[0], in->coupling[1]), 0.5F), in->left.value, out);
    for (int mu = 0; mu < 4; mu++) out[4 + mu] = neg(out[mu]);
}

static void couple_scalar(const Operands *in, Expr *out) {
    for (int hand = 0; hand < 2; hand++) out[hand] = mul(in->left.value[0], in->coupling[hand]);
}

static void couple_column(const Operands *in, Expr *out) {
    chiral_multiple(in->coupling[0], in->coupling[1], in->left.value, out);
}

/* The projectors have passed a gamma matrix. */
static void couple_row(const Operands *in, Expr *out) {
    chiral_multiple(in->coupling[1], in->coupling[0], in->left.value, out);
}

#define VERTEX(build, result, size)                                                                                    \
    { #build, FIELD_##result, size, build }

const TreeVertex tree_vertices[TREE_VERTEX_COUNT] = {
    [THREE_GLUONS] = VERTEX(three_gluons, GLUON, FIELD_SIZE),
    [QUARK_PAIR] = VERTEX(quark_pair, GLUON, 4),
    [GLUON_ON_QUARK] = VERTEX(gluon_on_quark, FERMION, 4),
    [GLUON_ON_ANTIQUARK] = VERTEX(gluon_on_antiquark, ANTIFERMION, 4),
    [VECTOR_PRODUCT] = VERTEX(vector_product, NUMBER, 1),
    [SPINOR_PRODUCT] = VERTEX(spinor_product, NUMBER, 1),
    [SCALAR_PRODUCT] = VERTEX(scalar_product, NUMBER, 1),
    [VECTOR_ON_FERMION] = VERTEX(vector_on_fermion, FERMION, 4),
    [VECTOR_ON_ANTIFERMION] = VERTEX(vector_on_antifermion, ANTIFERMION, 4),
    [SCALAR_ON_FERMION] = VERTEX(scalar_on_fermion, FERMION, 4),
    [SCALAR_ON_ANTIFERMION] = {"scalar_on_antifermion", FIELD_ANTIFERMION, 4, scalar_on_fermion},
    [FERMIONS_TO_VECTOR] = VERTEX(fermions_to_vector, VECTOR, 4),
    [FERMIONS_TO_SCALAR] = VERTEX(fermions_to_scalar, SCALAR, 1),
    [THREE_VECTORS] = VERTEX(three_vectors, VECTOR, 4),
    [VECTORS_TO_SCALAR] = VERTEX(vectors_to_scalar, SCALAR, 1),
    [SCALAR_ON_VECTOR] = VERTEX(scalar_on_vector, VECTOR, 4),
    [SCALARS_TO_SCALAR] = VERTEX(scalars_to_scalar, SCALAR, 1),
    [GLUONS_TO_SCALAR] = VERTEX(gluons_to_scalar, SCALAR, 1),
    [SCALE_ON_GLUON] = VERTEX(scale_on_gluon, GLUON, 4),
    [SCALE_ON_COLUMN] = {"scale_on_column", FIELD_FERMION, 4, scale_on_spinor},
    [SCALE_ON_ROW] = {"scale_on_row", FIELD_ANTIFERMION, 4, scale_on_spinor},
    [COUPLE_VECTOR] = VERTEX(couple_vector, CHIRAL, CHIRAL_SIZE),
    [COUPLE_VECTOR_PART] = VERTEX(couple_vector_part, CHIRAL, CHIRAL_SIZE),
    [COUPLE_AXIAL_PART] = VERTEX(couple_axial_part, CHIRAL, CHIRAL_SIZE),
    [COUPLE_SCALAR] = VERTEX(couple_scalar, YUKAWA, 2),
    [COUPLE_COLUMN] = VERTEX(couple_column, FERMION, 4),
    [COUPLE_ROW] = VERTEX(couple_row, ANTIFERMION, 4),
    [COUPLE_GLUON_SCALE] = VERTEX(couple_gluon_scale, NUMBER, 1),
    [COUPLE_GLUON_TENSOR] = VERTEX(couple_gluon_tensor, GLUON_TENSOR, FIELD_SIZE),
};
