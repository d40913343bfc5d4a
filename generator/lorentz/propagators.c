#include "lorentz/vertices.h"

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

static void propagate_fermion(const Wave *source, Expr mass, Expr pole, Expr *out) {
    propagate_spinor(COLUMN, source, mass, pole, out);
}

static void propagate_antifermion(const Wave *source, Expr mass, Expr pole, Expr *out) {
    propagate_spinor(ROW, source, mass, pole, out);
}

static void propagate_vector(const Wave *source, Expr inverse_mass2, Expr pole, Expr *out) {
    const Expr longitudinal = mul(dot(source->value, source->momentum), inverse_mass2);
    for (int mu = 0; mu < 4; mu++) out[mu] = mul(sub(source->value[mu], mul(longitudinal, source->momentum[mu])), pole);
}

static void propagate_scalar(const Wave *source, Expr mass, Expr pole, Expr *out) {
    (void)mass;
    *out = neg(mul(source->value[0], pole));
}

const Field fields[FIELD_COUNT] = {
    [FIELD_GLUON] = {FIELD_SIZE, "gluon_propagator", propagate_gluon},
    [FIELD_FERMION] = {4, "fermion_propagator", propagate_fermion},
    [FIELD_ANTIFERMION] = {4, "antifermion_propagator", propagate_antifermion},
    [FIELD_VECTOR] = {4, "vector_propagator", propagate_vector},
    [FIELD_SCALAR] = {1, "scalar_propagator", propagate_scalar},
    [FIELD_CHIRAL] = {CHIRAL_SIZE, NULL, NULL},
    [FIELD_YUKAWA] = {YUKAWA_SIZE, NULL, NULL},
    [FIELD_GLUON_TENSOR] = {FIELD_SIZE, NULL, NULL},
    [FIELD_NUMBER] = {1, NULL, NULL},
};
