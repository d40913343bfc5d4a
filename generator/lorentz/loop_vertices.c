#include "lorentz/vertices.h"

const Line lines[LINE_COUNT] = {
    [LINE_GLUON] = {4, OCTET, NULL, COLUMN},           [LINE_VECTOR] = {4, SINGLET, NULL, COLUMN},
    [LINE_QUARK] = {4, TRIPLET, "quark_line", COLUMN}, [LINE_ANTIQUARK] = {4, ANTITRIPLET, "antiquark_line", ROW},
    [LINE_CLOSED_GLUON] = {5, OCTET, NULL, COLUMN},    [LINE_CLOSED_QUARK] = {2, TRIPLET, NULL, COLUMN},
    [LINE_SCALAR] = {1, TRIPLET, NULL, COLUMN},        [LINE_POINT_GLUON] = {1, OCTET, NULL, COLUMN},
    [LINE_POINT_QUARK] = {4, TRIPLET, NULL, COLUMN},
};

/* The part of -(P + A)^2 that every spin shares. Sets the slopes, and returns the rest. */
static Expr convection(const Expr *subtree, const Expr offset[4], Absorbed *out) {
    for (int mu = 0; mu < 4; mu++) out->slope[mu] = scaled(lowered(subtree, mu), -2);
    Expr diagonal = neg(subtree[SEAGULL]);
    for (int mu = 0; mu < 4; mu++) diagonal = add(diagonal, mul(out->slope[mu], offset[mu]));
    return diagonal;
}

/* On a vector's matrix V the spin term is V left - right V, which has three entries in a row rather than four. */
static void gluon_absorbs_field(const Expr *in, const Expr *subtree, const Expr offset[4], Absorbed *out) {
    const Expr diagonal = convection(subtree, offset, out), unit = one(subtree->graph);
    Expr left[4], right[4];
    spin_matrix(subtree + STRENGTH, unit, left);
    spin_matrix(subtree + STRENGTH, neg(unit), right);
    for (int i = 0; i < 2; i++)
        for (int j = 0; j < 2; j++) {
            const Expr same = mul(add(diagonal, sub(left[3 * j], right[3 * i])), in[2 * i + j]);
            const Expr with_left = add(same, mul(left[2 - j], in[2 * i + 1 - j]));
            out->constant[2 * i + j] = sub(with_left, mul(right[1 + i], in[2 - 2 * i + j]));
        }
}

static void scalar_absorbs_field(const Expr *in, const Expr *subtree, const Expr offset[4], Absorbed *out) {
    out->constant[0] = mul(convection(subtree, offset, out), in[0]);
}

static void closed_gluon_absorbs_field(const Expr *in, const Expr *subtree, const Expr offset[4], Absorbed *out) {
    gluon_absorbs_field(in, subtree, offset, out);
    out->constant[4] = mul(convection(subtree, offset, out), in[4]);
}

static void closed_quark_absorbs_field(const Expr *in, const Expr *subtree, const Expr offset[4], Absorbed *out) {
    Expr matrix[4];
    spin_matrix(subtree + STRENGTH, subtree[HANDEDNESS], matrix);
    negate(matrix, 4);
    for (int i = 0; i < 2; i++) matrix[3 * i] = add(matrix[3 * i], convection(subtree, offset, out));
    matrix_times_spinor(matrix, COLUMN, in, out->constant);
}

/* The vertices of first-order lines do not depend on the loop momentum. */
#define FIRST_ORDER(name, statement)                                                                                   \
    static void name(const Expr *in, const Expr *subtree, const Expr offset[4], Absorbed *absorbed) {                  \
        (void)offset;                                                                                                  \
        Expr *out = absorbed->constant;                                                                                \
        statement;                                                                                                     \
    }

static void minus_slash(const Expr left[4], const Expr right[4], SpinorSide side, const Expr psi[4], Expr out[4]) {
    chiral_slash(left, right, side, psi, out);
    negate(out, 4);
}

static void gluon_to_spinor(const Expr gluon[4], SpinorSide side, const Expr psi[4], Expr out[4]) {
    matrix_slash(gluon, gluon, side, psi, out);
    negate(out, 4);
}

static void spinors_to_gluon(const Expr row[4], const Expr column[4], Expr out[4]) {
    half_current_matrix(row, column, out);
    for (int k = 0; k < 4; k++) out[k] = scaled(out[k], 2);
}

static void minus_yukawa(const Expr factors[2], const Expr psi[4], Expr out[4]) {
    chiral_multiple(factors[0], factors[1], psi, out);
    negate(out, 4);
}

/* With the gauge condition (D + d phi).a and the field a (1 + phi/2), the operator -(1 + phi) G^2/4 leaves no power of
 * l in the loop: a gluon gets the tensor (d d - g box/2) phi, and its ghost -box phi/2, which is half the trace. */
static void tensor_on_gluon(const Expr tensor[FIELD_SIZE], const Expr matrix[4], Expr out[4]) {
    Expr vector[4], product[4] = {{0}};
    vector_of_matrix(matrix, vector);
    for (int mu = 0; mu < 4; mu++)
        for (int nu = 0; nu < 4; nu++)
            product[mu] = add(product[mu], mul(tensor[symmetric_index(mu, nu)], lowered(vector, nu)));
    matrix_of_vector(product, out);
}

static void tensor_on_closed_gluon(const Expr tensor[FIELD_SIZE], const Expr *in, Expr *out) {
    tensor_on_gluon(tensor, in, out);
    Expr trace = tensor[0];
    for (int mu = 1; mu < 4; mu++) trace = sub(trace, tensor[symmetric_index(mu, mu)]);
    out[4] = mul(scaled(trace, 0.5F), in[4]);
}

FIRST_ORDER(quark_absorbs_scalar, minus_yukawa(subtree, in, out))
FIRST_ORDER(antiquark_absorbs_scalar, minus_yukawa(subtree, in, out))
FIRST_ORDER(vector_absorbs_scalar, chiral_multiple(subtree[0], subtree[0], in, out))
FIRST_ORDER(gluon_absorbs_tensor, tensor_on_gluon(subtree, in, out))
FIRST_ORDER(closed_gluon_absorbs_tensor, tensor_on_closed_gluon(subtree, in, out))
FIRST_ORDER(quark_absorbs_gluon, minus_slash(subtree, subtree, COLUMN, in, out))
FIRST_ORDER(antiquark_absorbs_gluon, minus_slash(subtree, subtree, ROW, in, out))
FIRST_ORDER(quark_absorbs_vector, minus_slash(subtree, subtree + 4, COLUMN, in, out))
FIRST_ORDER(antiquark_absorbs_vector, minus_slash(subtree, subtree + 4, ROW, in, out))
FIRST_ORDER(gluon_absorbs_quark, gluon_to_spinor(in, COLUMN, subtree, out))
FIRST_ORDER(gluon_absorbs_antiquark, gluon_to_spinor(in, ROW, subtree, out))
FIRST_ORDER(quark_absorbs_antiquark, spinors_to_gluon(subtree, in, out))
FIRST_ORDER(antiquark_absorbs_quark, spinors_to_gluon(in, subtree, out))
FIRST_ORDER(point_absorbs_quark, for (int i = 0; i < 4; i++) out[i] = mul(in[0], subtree[i]))
FIRST_ORDER(point_absorbs_antiquark, *out = spinor_scalar(subtree, in))

/* A vertex's name is that of its kernel, so rows with one Lorentz structure share it. */
#define VERTEX(build, from, subtree, to, colour, quadratic)                                                            \
    { #build, LINE_##from, FIELD_##subtree, LINE_##to, colour, quadratic, build }

const LoopVertex loop_vertices[] = {
    VERTEX(gluon_absorbs_field, GLUON, GLUON, GLUON, COMMUTATOR, true),
    VERTEX(gluon_absorbs_quark, GLUON, FERMION, QUARK, REVERSED_PRODUCT, false),
    VERTEX(gluon_absorbs_antiquark, GLUON, ANTIFERMION, ANTIQUARK, PRODUCT, false),
    VERTEX(quark_absorbs_gluon, QUARK, GLUON, QUARK, PRODUCT, false),
    VERTEX(quark_absorbs_vector, QUARK, CHIRAL, QUARK, PRODUCT, false),
    VERTEX(quark_absorbs_antiquark, QUARK, ANTIFERMION, GLUON, TRACELESS_REVERSED_PRODUCT, false),
    VERTEX(antiquark_absorbs_gluon, ANTIQUARK, GLUON, ANTIQUARK, REVERSED_PRODUCT, false),
    VERTEX(antiquark_absorbs_vector, ANTIQUARK, CHIRAL, ANTIQUARK, REVERSED_PRODUCT, false),
    VERTEX(antiquark_absorbs_quark, ANTIQUARK, FERMION, GLUON, TRACELESS_PRODUCT, false),
    VERTEX(closed_gluon_absorbs_field, CLOSED_GLUON, GLUON, CLOSED_GLUON, COMMUTATOR, true),
    VERTEX(closed_quark_absorbs_field, CLOSED_QUARK, GLUON, CLOSED_QUARK, PRODUCT, true),

    VERTEX(scalar_absorbs_field, SCALAR, GLUON, SCALAR, PRODUCT, true),
    VERTEX(point_absorbs_quark, POINT_GLUON, FERMION, POINT_QUARK, REVERSED_PRODUCT, false),
    VERTEX(quark_absorbs_gluon, POINT_QUARK, GLUON, POINT_QUARK, PRODUCT, false),
    VERTEX(quark_absorbs_vector, POINT_QUARK, CHIRAL, POINT_QUARK, PRODUCT, false),
    VERTEX(point_absorbs_antiquark, POINT_QUARK, ANTIFERMION, POINT_GLUON, TRACELESS_REVERSED_PRODUCT, false),
    VERTEX(quark_absorbs_scalar, QUARK, YUKAWA, QUARK, PRODUCT, false),
    VERTEX(quark_absorbs_scalar, POINT_QUARK, YUKAWA, POINT_QUARK, PRODUCT, false),
    VERTEX(antiquark_absorbs_scalar, ANTIQUARK, YUKAWA, ANTIQUARK, REVERSED_PRODUCT, false),
    VERTEX(gluon_absorbs_tensor, GLUON, GLUON_TENSOR, GLUON, PRODUCT, false),
    VERTEX(closed_gluon_absorbs_tensor, CLOSED_GLUON, GLUON_TENSOR, CLOSED_GLUON, PRODUCT, false),
    /* A colourless vector differs from a gluon by its colour, and by couplings that its subtrees hold. */
    VERTEX(gluon_absorbs_quark, VECTOR, FERMION, QUARK, PRODUCT, false),
    VERTEX(gluon_absorbs_antiquark, VECTOR, ANTIFERMION, ANTIQUARK, PRODUCT, false),
    VERTEX(quark_absorbs_antiquark, QUARK, ANTIFERMION, VECTOR, SINGLET_REVERSED_PRODUCT, false),
    VERTEX(antiquark_absorbs_quark, ANTIQUARK, FERMION, VECTOR, SINGLET_PRODUCT, false),
    VERTEX(vector_absorbs_scalar, VECTOR, YUKAWA, VECTOR, PRODUCT, false),
};
const int loop_vertex_count = COUNT_OF(loop_vertices);

const LoopVertex *loop_vertex_of(LineKind from, FieldKind subtree) {
    for (int i = 0; i < loop_vertex_count; i++)
        if (loop_vertices[i].from == from && loop_vertices[i].subtree == subtree) return &loop_vertices[i];
    return NULL;
}

const LoopVertex *loop_vertex_between(LineKind from, FieldKind subtree, LineKind to) {
    for (const LoopVertex *vertex = loop_vertices; vertex < loop_vertices + loop_vertex_count; vertex++)
        if (vertex->from == from && vertex->subtree == subtree && vertex->to == to) return vertex;
    return NULL;
}
