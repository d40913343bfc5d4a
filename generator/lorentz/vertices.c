#include "lorentz/vertices.h"

static void negate(Expr *values, int count) {
    for (int i = 0; i < count; i++) values[i] = neg(values[i]);
}

/* Trees */

/* In the Lorenz gauge the field strength carries the four-gluon vertex, so that every vertex is cubic. */
static void three_gluons(const Wave *left, const Wave *right, Expr *out) {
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

static void quark_pair(const Wave *left, const Wave *right, Expr *out) {
    spinor_current(left->value, right->value, out);
}

static void gluon_on_quark(const Wave *left, const Wave *right, Expr *out) {
    slash(left->value, COLUMN, right->value, out);
}

static void gluon_on_antiquark(const Wave *left, const Wave *right, Expr *out) {
    slash(left->value, ROW, right->value, out);
}

static void boson_on_quark(const Wave *left, const Wave *right, Expr *out) {
    chiral_slash(left->value, left->value + 4, COLUMN, right->value, out);
}

static void boson_on_antiquark(const Wave *left, const Wave *right, Expr *out) {
    chiral_slash(left->value, left->value + 4, ROW, right->value, out);
}

static void vector_product(const Wave *left, const Wave *right, Expr *out) { *out = dot(left->value, right->value); }

static void spinor_product(const Wave *left, const Wave *right, Expr *out) {
    *out = spinor_scalar(left->value, right->value);
}

const TreeVertex tree_vertices[] = {
    {"three_gluons", FIELD_GLUON, FIELD_GLUON, FIELD_GLUON, COMMUTATOR, FIELD_SIZE, three_gluons},
    {"quark_pair", FIELD_ANTIQUARK, FIELD_QUARK, FIELD_GLUON, TRACELESS_REVERSED_PRODUCT, 4, quark_pair},
    {"gluon_on_quark", FIELD_GLUON, FIELD_QUARK, FIELD_QUARK, PRODUCT, 4, gluon_on_quark},
    {"gluon_on_antiquark", FIELD_GLUON, FIELD_ANTIQUARK, FIELD_ANTIQUARK, REVERSED_PRODUCT, 4, gluon_on_antiquark},
    {"boson_on_quark", FIELD_CHIRAL, FIELD_QUARK, FIELD_QUARK, PRODUCT, 4, boson_on_quark},
    {"boson_on_antiquark", FIELD_CHIRAL, FIELD_ANTIQUARK, FIELD_ANTIQUARK, REVERSED_PRODUCT, 4, boson_on_antiquark},
    {"vector_product", FIELD_GLUON, FIELD_GLUON, FIELD_SINGLET, TRACE, 1, vector_product},
    {"spinor_product", FIELD_ANTIQUARK, FIELD_QUARK, FIELD_SINGLET, TRACE, 1, spinor_product},
};
const int tree_vertex_count = COUNT_OF(tree_vertices);
const TreeVertex seagull_vertex = {"vector_product", FIELD_GLUON, FIELD_GLUON, FIELD_SINGLET, TRACE, 1, vector_product};

void dirac_numerator(SpinorSide side, const Expr momentum[4], Expr mass, const Expr in[4], Expr out[4]) {
    slash(momentum, side, in, out);
    if (side == ROW) negate(out, 4);
    for (int i = 0; i < 4; i++) out[i] = add(out[i], mul(in[i], mass));
}

static void propagate_gluon(const Wave *source, Expr mass, Expr pole, Expr *out) {
    (void)mass;
    for (int mu = 0; mu < 4; mu++) out[mu] = mul(source->value[mu], pole);
    wedge(source->momentum, out, out + STRENGTH);
    for (int i = STRENGTH; i < FIELD_SIZE; i++) out[i] = add(out[i], source->value[i]);
}

static void propagate_spinor(SpinorSide side, const Wave *source, Expr mass, Expr pole, Expr *out) {
    dirac_numerator(side, source->momentum, mass, source->value, out);
    for (int i = 0; i < 4; i++) out[i] = neg(mul(out[i], pole));
}

static void propagate_quark(const Wave *source, Expr mass, Expr pole, Expr *out) {
    propagate_spinor(COLUMN, source, mass, pole, out);
}

static void propagate_antiquark(const Wave *source, Expr mass, Expr pole, Expr *out) {
    propagate_spinor(ROW, source, mass, pole, out);
}

const Field fields[FIELD_COUNT] = {
    [FIELD_GLUON] = {FIELD_SIZE, OCTET, "gluon_propagator", propagate_gluon},
    [FIELD_QUARK] = {4, TRIPLET, "quark_propagator", propagate_quark},
    [FIELD_ANTIQUARK] = {4, ANTITRIPLET, "antiquark_propagator", propagate_antiquark},
    [FIELD_CHIRAL] = {CHIRAL_SIZE, SINGLET, NULL, NULL},
    [FIELD_VECTOR] = {FIELD_SIZE, SINGLET, NULL, NULL},
    [FIELD_SINGLET] = {1, SINGLET, NULL, NULL},
};

/* Loops */

const Line lines[LINE_COUNT] = {
    [LINE_GLUON] = {4, OCTET, NULL, COLUMN},
    [LINE_QUARK] = {4, TRIPLET, "quark_line", COLUMN},
    [LINE_ANTIQUARK] = {4, ANTITRIPLET, "antiquark_line", ROW},
    [LINE_CLOSED_GLUON] = {5, OCTET, NULL, COLUMN},
    [LINE_CLOSED_QUARK] = {2, TRIPLET, NULL, COLUMN},
    [LINE_SCALAR] = {1, TRIPLET, NULL, COLUMN},
    [LINE_POINT_GLUON] = {1, OCTET, NULL, COLUMN},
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

FIRST_ORDER(quark_absorbs_gluon, minus_slash(subtree, subtree, COLUMN, in, out))
FIRST_ORDER(antiquark_absorbs_gluon, minus_slash(subtree, subtree, ROW, in, out))
FIRST_ORDER(quark_absorbs_boson, minus_slash(subtree, subtree + 4, COLUMN, in, out))
FIRST_ORDER(antiquark_absorbs_boson, minus_slash(subtree, subtree + 4, ROW, in, out))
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
    VERTEX(gluon_absorbs_quark, GLUON, QUARK, QUARK, REVERSED_PRODUCT, false),
    VERTEX(gluon_absorbs_antiquark, GLUON, ANTIQUARK, ANTIQUARK, PRODUCT, false),
    VERTEX(quark_absorbs_gluon, QUARK, GLUON, QUARK, PRODUCT, false),
    VERTEX(quark_absorbs_boson, QUARK, CHIRAL, QUARK, PRODUCT, false),
    VERTEX(quark_absorbs_antiquark, QUARK, ANTIQUARK, GLUON, TRACELESS_REVERSED_PRODUCT, false),
    VERTEX(antiquark_absorbs_gluon, ANTIQUARK, GLUON, ANTIQUARK, REVERSED_PRODUCT, false),
    VERTEX(antiquark_absorbs_boson, ANTIQUARK, CHIRAL, ANTIQUARK, REVERSED_PRODUCT, false),
    VERTEX(antiquark_absorbs_quark, ANTIQUARK, QUARK, GLUON, TRACELESS_PRODUCT, false),
    VERTEX(closed_gluon_absorbs_field, CLOSED_GLUON, GLUON, CLOSED_GLUON, COMMUTATOR, true),
    VERTEX(closed_quark_absorbs_field, CLOSED_QUARK, GLUON, CLOSED_QUARK, PRODUCT, true),
    VERTEX(closed_quark_absorbs_field, CLOSED_QUARK, VECTOR, CLOSED_QUARK, PRODUCT, true),
    VERTEX(scalar_absorbs_field, SCALAR, GLUON, SCALAR, PRODUCT, true),
    VERTEX(point_absorbs_quark, POINT_GLUON, QUARK, POINT_QUARK, REVERSED_PRODUCT, false),
    VERTEX(quark_absorbs_gluon, POINT_QUARK, GLUON, POINT_QUARK, PRODUCT, false),
    VERTEX(quark_absorbs_boson, POINT_QUARK, CHIRAL, POINT_QUARK, PRODUCT, false),
    VERTEX(point_absorbs_antiquark, POINT_QUARK, ANTIQUARK, POINT_GLUON, TRACELESS_REVERSED_PRODUCT, false),
};
const int loop_vertex_count = COUNT_OF(loop_vertices);

const LoopVertex *loop_vertex_of(LineKind from, FieldKind subtree) {
    for (int i = 0; i < loop_vertex_count; i++)
        if (loop_vertices[i].from == from && loop_vertices[i].subtree == subtree) return &loop_vertices[i];
    return NULL;
}
