#include "physics/lorentz.h"

static const int strength_indices[6][2] = {{0, 1}, {0, 2}, {0, 3}, {1, 2}, {1, 3}, {2, 3}};

void read_inputs(Graph *graph, int flags, const char *array, int count, Expr *values) {
    for (int i = 0; i < count; i++) values[i] = graph_input(graph, flags, "%s[%d]", array, i);
}

Expr lowered(const Expr vector[4], int mu) { return mu ? neg(vector[mu]) : vector[mu]; }

Expr dot(const Expr a[4], const Expr b[4]) {
    Expr sum = {0};
    for (int mu = 0; mu < 4; mu++) sum = add(sum, mul(lowered(a, mu), b[mu]));
    return sum;
}

void wedge(const Expr a[4], const Expr b[4], Expr out[6]) {
    for (int i = 0; i < 6; i++) {
        const int mu = strength_indices[i][0], nu = strength_indices[i][1];
        const Expr first = mul(a[mu], b[nu]);
        out[i] = sub(first, mul(a[nu], b[mu]));
    }
}

void strength_times_vector(const Expr strength[6], const Expr a[4], Expr out[4]) {
    for (int mu = 0; mu < 4; mu++) out[mu] = (Expr){0};
    for (int i = 0; i < 6; i++) {
        const int mu = strength_indices[i][0], nu = strength_indices[i][1];
        out[mu] = add(out[mu], mul(strength[i], lowered(a, nu)));
        out[nu] = sub(out[nu], mul(strength[i], lowered(a, mu)));
    }
}

/* (v^0 + sign v.sigma) on a two-spinor. */
static void pauli(const Expr v[4], int sign, SpinorSide side, const Expr in[2], Expr out[2]) {
    const Expr x = scaled(v[1], (float)sign), z = scaled(v[3], (float)sign);
    const Expr iy = times_i(scaled(v[2], (float)(side == COLUMN ? sign : -sign)));
    for (int i = 0; i < 2; i++) {
        const Expr off_diagonal = i ? add(x, iy) : sub(x, iy);
        const Expr same = mul(i ? sub(v[0], z) : add(v[0], z), in[i]);
        out[i] = add(same, mul(off_diagonal, in[1 - i]));
    }
}

void strength_times_spinor(const Expr strength[6], const Expr psi[4], Expr out[4]) {
    const Expr magnetic[3] = {strength[5], neg(strength[4]), strength[3]};
    for (int half = 0; half < 4; half += 2) {
        Expr dual[4] = {{0}};
        for (int i = 0; i < 3; i++) dual[i + 1] = sub(scaled(strength[i], half ? -1 : 1), times_i(magnetic[i]));
        pauli(dual, 1, COLUMN, psi + half, out + half);
    }
}

void chiral_slash(const Expr left[4], const Expr right[4], SpinorSide side, const Expr psi[4], Expr out[4]) {
    const int left_in = side == COLUMN ? 0 : 2, right_in = 2 - left_in;
    pauli(left, 1, side, psi + left_in, out + right_in);
    pauli(right, -1, side, psi + right_in, out + left_in);
}

void slash(const Expr vector[4], SpinorSide side, const Expr psi[4], Expr out[4]) {
    chiral_slash(vector, vector, side, psi, out);
}

Expr spinor_scalar(const Expr row[4], const Expr column[4]) {
    Expr sum = {0};
    for (int i = 0; i < 4; i++) sum = add(sum, mul(row[i], column[i]));
    return sum;
}

/* The traces of a 2x2 matrix with 1 and the Pauli matrices. */
static void pauli_traces(Expr m[2][2], Expr out[4]) {
    out[0] = add(m[0][0], m[1][1]);
    out[1] = add(m[0][1], m[1][0]);
    out[2] = times_i(sub(m[0][1], m[1][0]));
    out[3] = sub(m[0][0], m[1][1]);
}

void spinor_current(const Expr row[4], const Expr column[4], Expr out[4]) {
    /* The left-handed half has the conjugate Pauli matrices, so it enters as the adjugate. */
    Expr m[2][2];
    for (int i = 0; i < 2; i++)
        for (int j = 0; j < 2; j++) {
            const Expr right = mul(column[2 + i], row[j]);
            const Expr left = i == j ? mul(column[1 - i], row[3 - i]) : neg(mul(column[i], row[2 + j]));
            m[i][j] = add(right, left);
        }
    pauli_traces(m, out);
}

Expr bracket(const Expr a[2], const Expr b[2]) {
    const Expr first = mul(a[0], b[1]);
    return sub(first, mul(a[1], b[0]));
}

void twice_vector_of(const Expr undotted[2], const Expr dotted[2], Expr out[4]) {
    Expr m[2][2];
    for (int i = 0; i < 2; i++)
        for (int j = 0; j < 2; j++) m[i][j] = mul(undotted[i], dotted[j]);
    pauli_traces(m, out);
}
