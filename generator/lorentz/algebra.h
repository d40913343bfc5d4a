/* Four-vectors, field strengths and Dirac spinors as expressions.
 *
 * Indices are upper ones, the metric is (+,-,-,-), and spinors are (left, left, right, right) in the Weyl basis. */
#ifndef LORENTZ_ALGEBRA_H
#define LORENTZ_ALGEBRA_H

#include "graph/graph.h"
#include "kinematics/layout.h"

typedef enum { COLUMN, ROW } SpinorSide;

void read_inputs(Graph *graph, int flags, const char *array, int count, Expr *values);

void negate(Expr *values, int count);
Expr lowered(const Expr vector[4], int mu);
Expr dot(const Expr a[4], const Expr b[4]);
/* a^mu b^nu - a^nu b^mu, in the order of a field strength. */
void wedge(const Expr a[4], const Expr b[4], Expr out[6]);
/* G^(nu mu) a_mu */
void strength_times_vector(const Expr strength[6], const Expr a[4], Expr out[4]);

/* v^0 + v.sigma, row by row. */
void matrix_of_vector(const Expr v[4], Expr matrix[4]);
void vector_of_matrix(const Expr matrix[4], Expr v[4]);
/* Where a symmetric tensor keeps an entry: 00, 01, 02, 03, 11, ... */
int symmetric_index(int mu, int nu);
void matrix_times_spinor(const Expr matrix[4], SpinorSide side, const Expr in[2], Expr out[2]);
/* gamma_mu gamma_nu G^(mu nu) / 2 on the left-handed half of a spinor if `handedness` is 1, or the other if it is -1.
 */
void spin_matrix(const Expr strength[6], Expr handedness, Expr matrix[4]);

/* (left-slash P_L + right-slash P_R) applied to a column spinor from the left, or to a row spinor from the right. */
void chiral_slash(const Expr left[4], const Expr right[4], SpinorSide side, const Expr psi[4], Expr out[4]);
/* The same from the matrices of the vectors. */
void matrix_slash(const Expr left[4], const Expr right[4], SpinorSide side, const Expr psi[4], Expr out[4]);
void slash(const Expr vector[4], SpinorSide side, const Expr psi[4], Expr out[4]);
/* (left P_L + right P_R) on a column or a row. */
void chiral_multiple(Expr left, Expr right, const Expr psi[4], Expr out[4]);
Expr spinor_scalar(const Expr row[4], const Expr column[4]);
/* row gamma^mu column */
void spinor_current(const Expr row[4], const Expr column[4], Expr out[4]);
/* Half of its matrix. */
void half_current_matrix(const Expr row[4], const Expr column[4], Expr matrix[4]);

/* a_1 b_2 - a_2 b_1, for two undotted or two dotted two-spinors. */
Expr bracket(const Expr a[2], const Expr b[2]);

#endif
