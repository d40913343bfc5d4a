/* Four-vectors with upper indices and the metric (+,-,-,-). SPDX-License-Identifier: MIT */
#ifndef CUTLER_KINEMATICS_VECTORS_H
#define CUTLER_KINEMATICS_VECTORS_H

#include "cutler_types.h"
#include "number/number.h"

/* Events in one `real`. */
#define EVENT_LANES (CUTLER_BATCH ? LANES : 1)

/* gcc -O2 would leave so short a loop rolled up. Beyond double precision its body is a row of calls anyway. */
#if CUTLER_PRECISION == 1
#define FOR_EACH_COMPONENT(mu) _Pragma("GCC unroll 4") for (int mu = 0; mu < 4; mu++)
#else
#define FOR_EACH_COMPONENT(mu) for (int mu = 0; mu < 4; mu++)
#endif

typedef struct {
    real at[4];
} Vector;

typedef struct {
    Vector p;
    real square;
} Momentum;

static inline double event_double(real a, int event) { return v_lane_double(v_spread(a), event); }

#if CUTLER_BATCH
/* Lanes past `count` repeat the last number. */
static inline real lanes_from(const double *numbers, int count) {
    double lanes[LANES];
    for (int lane = 0; lane < LANES; lane++) lanes[lane] = numbers[lane < count ? lane : count - 1];
    return v_load_doubles(lanes);
}
#endif

static inline cutler_complex event_complex(cplx a, int event) {
    return (cutler_complex){event_double(a.re, event), event_double(a.im, event)};
}

static inline real space_dot(const Vector *a, const Vector *b) {
    return r_fma(a->at[1], b->at[1], r_fma(a->at[2], b->at[2], r_mul(a->at[3], b->at[3])));
}

static inline real vector_dot(const Vector *a, const Vector *b) {
    return r_fma(a->at[0], b->at[0], r_neg(space_dot(a, b)));
}

static inline void vector_add(Vector *sum, const Vector *a, const Vector *b) {
    FOR_EACH_COMPONENT (mu) sum->at[mu] = r_add(a->at[mu], b->at[mu]);
}

static inline void vector_scale(Vector *product, const Vector *a, real factor) {
    FOR_EACH_COMPONENT (mu) product->at[mu] = r_mul(a->at[mu], factor);
}

static inline void vector_negate(Vector *opposite, const Vector *a) {
    FOR_EACH_COMPONENT (mu) opposite->at[mu] = r_neg(a->at[mu]);
}

static inline cplx complex_dot(const cplx a[4], const cplx b[4]) {
    cplx sum = c_mul(a[0], b[0]);
    for (int mu = 1; mu < 4; mu++) sum = c_fnma(a[mu], b[mu], sum);
    return sum;
}

#endif
