/* How a closed form depends on the direction of a lepton pair's decay. SPDX-License-Identifier: MIT
 *
 * The leptons' tensor is at most quadratic in d, the difference of their momenta, and d lies on a sphere. */
#ifndef CUTLER_CLOSED_PAIR_H
#define CUTLER_CLOSED_PAIR_H

#include "closed/sized.h"
#include "kinematics/vectors.h"

static inline real minor_of(const Vector *a, const Vector *b, int mu, int nu) {
    return r_fnma(a->at[nu], b->at[mu], r_mul(a->at[mu], b->at[nu]));
}

/* 2 k1.d, 2 k2.d and 4 det(k1, k2, k3, d), from the kernel's momenta. */
static inline void pair_direction(const Vector *k, const uint8_t leg[LEGS_WITH_PAIR], real direction[PAIR_AXES]) {
    static const int splits[6][4] = {{0, 1, 2, 3}, {2, 0, 1, 3}, {0, 3, 1, 2},
                                     {1, 2, 0, 3}, {3, 1, 0, 2}, {2, 3, 0, 1}};
    Vector d;
    FOR_EACH_COMPONENT (mu) d.at[mu] = r_sub(k[leg[CLOSED_LEGS - 1]].at[mu], k[leg[CLOSED_LEGS]].at[mu]);
    real determinant = r_zero();
#pragma GCC unroll 6
    for (int i = 0; i < 6; i++)
        determinant = r_fma(minor_of(&k[leg[0]], &k[leg[1]], splits[i][0], splits[i][1]),
                            minor_of(&k[leg[2]], &d, splits[i][2], splits[i][3]), determinant);
    for (int i = 0; i < 2; i++) direction[i] = r_twice(vector_dot(&k[leg[i]], &d));
    direction[2] = r_scale(determinant, 4);
}

/* 1, the three components, and their products. The last one's square follows from the others. */
static inline void pair_harmonics(const real direction[PAIR_AXES], real size, Sized harmonics[PAIR_HARMONICS]) {
    harmonics[0] = sized_from(r_from(1));
    for (int i = 0; i < PAIR_AXES; i++) harmonics[1 + i] = (Sized){direction[i], size};
    for (int i = 1, next = 1 + PAIR_AXES; i < PAIR_AXES; i++)
        for (int j = i; j <= PAIR_AXES; j++) harmonics[next++] = sized_mul(harmonics[i], harmonics[j]);
}

#endif
