/* The quadratic form of Feynman parameters, and its factors along an edge. SPDX-License-Identifier: MIT
 *
 *   F(x) = sum_i m_i^2 x_i^2 + sum_{i<j} Y_ij x_i x_j - i0,   Y_ij = m_i^2 + m_j^2 - p_ij^2
 *
 * Each line is a vertex of the simplex of the x, and each invariant p_ij^2 an edge. */
#ifndef CUTLER_INTEGRALS_FINITE_FORM_H
#define CUTLER_INTEGRALS_FINITE_FORM_H

#include "integrals/finite_logs.h"

enum { MOST_LINES = 4, MOST_INVARIANTS = 6 };

typedef struct {
    int line_count;
    cplx mass2[MOST_LINES];
    real invariant[MOST_LINES][MOST_LINES];
    cplx cayley[MOST_LINES][MOST_LINES]; /* Y, with 2 m^2 on the diagonal */
} Form;

/* The polynomial lead x^power (1 + r_1 x) ... (1 + r_count x). The logarithms of the factors add up to its own. */
typedef struct {
    cplx lead;
    int power, count;
    Logged r[2];
    double noise; /* of the r, where a threshold makes them sensitive */
} Factors;

/* From the simplest to integrate along to the hardest. */
typedef enum {
    NULL_AT_VERTEX, /* a massless line */
    NULL_LIGHT_LIKE,
    NULL_OUTSIDE, /* real, and outside the simplex */
    NULL_GENERAL, /* on the edge itself, or complex */
} NullKind;

/* A zero of F on the line through an edge: e_far - rho e_near. At a vertex it is e_far, and rho is set to 1. */
typedef struct {
    int near, far;
    NullKind kind;
    Logged rho;
    cplx slope;    /* of F along e_near */
    cplx cofactor; /* On the edge, F = (x_near + rho x_far) (m_near^2 x_near + cofactor x_far); at a vertex, Y. */
    double noise;
} NullVector;

/* The two lines that invariant k of integrals.h joins. */
#define invariant_lines CUTLER_PER_PRECISION(invariant_lines)
void invariant_lines(int line_count, int k, int *first, int *second);

#define form_init CUTLER_PER_PRECISION(form_init)
void form_init(Form *form, int line_count, const real *invariants, const cplx *masses2);

/* Of constant + slope x, both in the lower half-plane. */
#define linear_factors CUTLER_PER_PRECISION(linear_factors)
void linear_factors(cplx constant, cplx slope, Factors *factors);

/* Of F(e_from + x e_to). */
#define edge_factors CUTLER_PER_PRECISION(edge_factors)
void edge_factors(const Form *form, int from, int to, Factors *factors);

/* These two are for an edge between massive lines. */
#define edge_null_kind CUTLER_PER_PRECISION(edge_null_kind)
NullKind edge_null_kind(const Form *form, int near, int far);

#define edge_null_vector CUTLER_PER_PRECISION(edge_null_vector)
void edge_null_vector(const Form *form, int near, int far, NullVector *null);

#endif
