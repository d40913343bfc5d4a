/* Four-vectors, field strengths and Dirac spinors as expressions.
 *
 * Indices are upper ones, the metric is (+,-,-,-), and spinors are (left, left, right, right) in the Weyl basis. */
#ifndef PHYSICS_LORENTZ_H
#define PHYSICS_LORENTZ_H

#include "graph/graph.h"
#include "kinematics/layout.h"

typedef enum { COLUMN, ROW } SpinorSide;

void read_inputs(Graph *graph, int flags, const char *array, int count, Expr *values);

Expr lowered(const Expr vector[4], int mu);
Expr dot(const Expr a[4], const Expr b[4]);
/* a^mu b^nu - a^nu b^mu, in the order of a field strength. */
void wedge(const Expr a[4], const Expr b[4], Expr out[6]);
/* G^(nu mu) a_mu */
void strength_times_vector(const Expr strength[6], const Expr a[4], Expr out[4]);
/* gamma_mu gamma_nu G^(mu nu) psi / 2 */
void strength_times_spinor(const Expr strength[6], const Expr psi[4], Expr out[4]);

/* (left-slash P_L + right-slash P_R) applied to a column spinor from the left, or to a row spinor from the right. */
void chiral_slash(const Expr left[4], const Expr right[4], SpinorSide side, const Expr psi[4], Expr out[4]);
void slash(const Expr vector[4], SpinorSide side, const Expr psi[4], Expr out[4]);
Expr spinor_scalar(const Expr row[4], const Expr column[4]);
/* row gamma^mu column */
void spinor_current(const Expr row[4], const Expr column[4], Expr out[4]);

/* a_1 b_2 - a_2 b_1, for two undotted or two dotted two-spinors. */
Expr bracket(const Expr a[2], const Expr b[2]);
/* Twice the vector whose matrix p^0 + p.sigma is undotted x dotted. */
void twice_vector_of(const Expr undotted[2], const Expr dotted[2], Expr out[4]);

#endif
