#include "lorentz/algebra.h"

static const int strength_indices[6][2] = {{0, 1}, {0, 2}, {0, 3}, {1, 2}, {1, 3}, {2, 3}};

void read_inputs(Graph *graph, int flags, const char *array, int count, Expr *values) {
    for (int i = 0; i < count; i++) values[i] = graph_input(graph, flags, "%s[%d]", array, i);
}

void negate(Expr *values, int count) {
    for (int i = 0; i < count; i++) values[i] = neg(values[i]);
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

void matrix_of_vector(const Expr v[4], Expr matrix[4]) {
    matrix[0] = add(v[0], v[3]);
    matrix[1] = sub(v[1], times_i(v[2]));
    matrix[2] = add(v[1], times_i(v[2]));
    matrix[3] = sub(v[0], v[3]);
}

static void twice_vector_of_matrix(const Expr matrix[4], Expr v[4]) {
    v[0] = add(matrix[0], matrix[3]);
    v[1] = add(matrix[1], matrix[2]);
    v[2] = times_i(sub(matrix[1], matrix[2]));
    v[3] = sub(matrix[0], matrix[3]);
}

void vector_of_matrix(const Expr matrix[4], Expr v[4]) {
    twice_vector_of_matrix(matrix, v);
    for (int mu = 0; mu < 4; mu++) v[mu] = scaled(v[mu], 0.5F);
}

int symmetric_index(int mu, int nu) {
    const int low = mu < nu ? mu : nu, high = mu + nu - low;
    return low * (7 - low) / 2 + high;
}

void matrix_times_spinor(const Expr matrix[4], SpinorSide side, const Expr in[2], Expr out[2]) {
    for (int i = 0; i < 2; i++) {
        const Expr same = mul(matrix[3 * i], in[i]);
        out[i] = add(same, mul(matrix[side == COLUMN ? 1 + i : 2 - i], in[1 - i]));
    }
}

void spin_matrix(const Expr strength[6], Expr handedness, Expr matrix[4]) {
    const Expr magnetic[3] = {strength[5], neg(strength[4]), strength[3]};
    Expr dual[4] = {{0}};
    for (int i = 0; i < 3; i++) dual[i + 1] = sub(mul(strength[i], handedness), times_i(magnetic[i]));
    matrix_of_vector(dual, matrix);
}

void matrix_slash(const Expr left[4], const Expr right[4], SpinorSide side, const Expr psi[4], Expr out[4]) {
    const int left_in = side == COLUMN ? 0 : 2, right_in = 2 - left_in;
    const Expr adjugate[4] = {right[3], neg(right[1]), neg(right[2]), right[0]};
    matrix_times_spinor(left, side, psi + left_in, out + right_in);
    matrix_times_spinor(adjugate, side, psi + right_in, out + left_in);
}

void chiral_slash(const Expr left[4], const Expr right[4], SpinorSide side, const Expr psi[4], Expr out[4]) {
    Expr left_matrix[4], right_matrix[4];
    matrix_of_vector(left, left_matrix);
    matrix_of_vector(right, right_matrix);
    matrix_slash(left_matrix, right_matrix, side, psi, out);
}

void slash(const Expr vector[4], SpinorSide side, const Expr psi[4], Expr out[4]) {
    chiral_slash(vector, vector, side, psi, out);
}

void chiral_multiple(Expr left, Expr right, const Expr psi[4], Expr out[4]) {
    for (int i = 0; i < 4; i++) out[i] = mul(psi[i], i < 2 ? left : right);
}

Expr spinor_scalar(const Expr row[4], const Expr column[4]) {
    Expr sum = {0};
    for (int i = 0; i < 4; i++) sum = add(sum, mul(row[i], column[i]));
    return sum;
}

void half_current_matrix(const Expr row[4], const Expr column[4], Expr matrix[4]) {
    /* The left-handed half has the conjugate Pauli matrices, so it enters as the adjugate. */
    for (int i = 0; i < 2; i++)
        for (int j = 0; j < 2; j++) {
            const Expr right = mul(column[2 + i], row[j]);
            const Expr left = i == j ? mul(column[1 - i], row[3 - i]) : neg(mul(column[i], row[2 + j]));
            matrix[2 * i + j] = add(right, left);
        }
}

void spinor_current(const Expr row[4], const Expr column[4], Expr out[4]) {
    Expr m[4];
    half_current_matrix(row, column, m);
    twice_vector_of_matrix(m, out);
}

Expr bracket(const Expr a[2], const Expr b[2]) {
    const Expr first = mul(a[0], b[1]);
    return sub(first, mul(a[1], b[0]));
}
