/* The polarisation vectors that spin correlations refer to. SPDX-License-Identifier: MIT */
#ifndef CUTLER_API_POLARISATION_H
#define CUTLER_API_POLARISATION_H

#include <complex.h>
#include <math.h>

/* (p^0 + p^3, p^1 + i p^2) over the root of the first, written so that nothing cancels for a backward momentum. */
static inline void undotted_spinor(const double p[4], double complex spinor[2]) {
    const double transverse = hypot(p[1], p[2]), large = hypot(transverse, p[3]) + fabs(p[3]);
    const double complex phase = transverse > 0 ? (p[1] + I * p[2]) / transverse : 1;
    spinor[0] = p[3] < 0 ? transverse / sqrt(large) : sqrt(large);
    spinor[1] = phase * (p[3] < 0 ? sqrt(large) : transverse / sqrt(large));
}

static inline void polarisation(const double p[4], const double q[4], double complex vector[4]) {
    double complex own[2], reference[2], m[2][2];
    undotted_spinor(p, own);
    undotted_spinor(q, reference);
    const double complex norm = sqrt(2) * (reference[1] * own[0] - reference[0] * own[1]);
    for (int i = 0; i < 2; i++)
        for (int j = 0; j < 2; j++) m[i][j] = reference[i] * conj(own[j]) / norm;
    vector[0] = m[0][0] + m[1][1];
    vector[1] = m[0][1] + m[1][0];
    vector[2] = I * (m[0][1] - m[1][0]);
    vector[3] = m[0][0] - m[1][1];
}

/* Of a leg whose momentum is given as incoming; with a lower index. */
static inline void flip_polarisation(const double k[4], double complex plus[4]) {
    const double sign = k[0] > 0 ? 1 : -1;
    const double p[4] = {sign * k[0], sign * k[1], sign * k[2], sign * k[3]}, q[4] = {p[0], -p[1], -p[2], -p[3]};
    polarisation(p, q, plus);
    for (int mu = 0; mu < 4; mu++) plus[mu] = (mu ? -1 : 1) * (sign > 0 ? plus[mu] : conj(plus[mu]));
}

/* A gluon's own entry has its Casimir in place of a colour operator. */
static inline double casimir_or_one(int gluon, int spectator) { return gluon == spectator ? 3 : 1; }

#endif
