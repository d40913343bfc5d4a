/* Products of four-vectors that fill the lanes. SPDX-License-Identifier: MIT */
#ifndef CUTLER_REDUCTION_CROSS_H
#define CUTLER_REDUCTION_CROSS_H

#include "kinematics/vectors.h"

NUMBER_OPERATION vreal lane_dot(const vreal a[4], const vreal b[4]) {
    return v_fnma(a[3], b[3], v_fnma(a[2], b[2], v_fnma(a[1], b[1], v_mul(a[0], b[0]))));
}

/* The vector whose product with any x is det(a, b, c, x). */
static inline void cross(vreal *restrict out, const vreal a[4], const vreal b[4], const vreal c[4]) {
#define MINOR2(i, j) v_fnma(a[j], b[i], v_mul(a[i], b[j]))
    const vreal m01 = MINOR2(0, 1), m02 = MINOR2(0, 2), m03 = MINOR2(0, 3);
    const vreal m12 = MINOR2(1, 2), m13 = MINOR2(1, 3), m23 = MINOR2(2, 3);
#undef MINOR2
#define MINOR3(i, j, k) v_fma(m##i##j, c[k], v_fnma(m##i##k, c[j], v_mul(m##j##k, c[i])))
    out[0] = v_neg(MINOR3(1, 2, 3));
    out[1] = v_neg(MINOR3(0, 2, 3));
    out[2] = MINOR3(0, 1, 3);
    out[3] = v_neg(MINOR3(0, 1, 2));
#undef MINOR3
}

#endif
