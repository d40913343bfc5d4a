/* Moving numbers into, out of and across lanes. SPDX-License-Identifier: MIT
 *
 * The last part of number.h; include that. */
#ifndef CUTLER_NUMBER_LANES_H
#define CUTLER_NUMBER_LANES_H

#if LANES == 1
#define WORD_LANE(word, lane) (*((void)(lane), &(word)))
#else
#define WORD_LANE(word, lane) ((word)[lane])
#endif
#if CUTLER_PRECISION == 1
#define NUMBER_PART(number, k) (*((void)(k), &(number)))
#else
#define NUMBER_PART(number, k) ((number).part[k])
#endif

NUMBER_INLINE bool vm_lane(vmask a, int lane) { return WORD_LANE(a, lane) != 0; }
NUMBER_INLINE double v_lane_double(vreal a, int lane) { return WORD_LANE(NUMBER_PART(a, 0), lane); }

NUMBER_INLINE double v_lane_part(vreal a, int lane, int k) {
    return k < CUTLER_PRECISION ? WORD_LANE(NUMBER_PART(a, k), lane) : 0;
}

NUMBER_INLINE void v_set_lane_double(vreal *a, int lane, double value) {
    for (int k = 0; k < CUTLER_PRECISION; k++) WORD_LANE(NUMBER_PART(*a, k), lane) = k == 0 ? value : 0;
}

NUMBER_INLINE LaneWord vw_load(const double *values) {
    LaneWord word;
    __builtin_memcpy(&word, values, sizeof word);
    return word;
}

NUMBER_INLINE vreal v_load_doubles(const double *values) { return v_from_word(vw_load(values)); }

NUMBER_INLINE void v_store_doubles(double *values, vreal a) {
    const LaneWord word = v_word(a);
    __builtin_memcpy(values, &word, sizeof word);
}

NUMBER_INLINE vreal v_load_parts(const double *first, size_t stride) {
    vreal result;
    for (size_t k = 0; k < CUTLER_PRECISION; k++) NUMBER_PART(result, k) = vw_load(first + k * stride);
    return result;
}

#if CUTLER_BATCH

NUMBER_INLINE vreal v_spread(real a) { return a; }
NUMBER_INLINE real v_sum(vreal a) { return a; }
NUMBER_INLINE vreal v_sums(const vreal a[INNER_LANES]) { return *a; }
NUMBER_INLINE real load_real_lane(const vreal *a, int lane) { return a[lane]; }
NUMBER_INLINE cplx load_lane(const vcplx *a, int lane) { return a[lane]; }
NUMBER_INLINE void store_real_lane(vreal *a, int lane, real value) { a[lane] = value; }
NUMBER_INLINE void store_lane(vcplx *a, int lane, cplx value) { a[lane] = value; }

/* One double for each inner lane. */
NUMBER_INLINE LaneWord vw_load_inner(const double *values) { return vw_from(*values); }

#else

NUMBER_INLINE LaneWord vw_load_inner(const double *values) { return vw_load(values); }

NUMBER_INLINE double r_double(real a) { return r_word(a); }
NUMBER_INLINE double r_part(real a, int k) { return k < CUTLER_PRECISION ? NUMBER_PART(a, k) : 0; }
NUMBER_INLINE vreal v_spread(real a) { return v_from_parts(&NUMBER_PART(a, 0)); }

NUMBER_INLINE real v_lane(vreal a, int lane) {
    real result;
    for (int k = 0; k < CUTLER_PRECISION; k++) NUMBER_PART(result, k) = WORD_LANE(NUMBER_PART(a, k), lane);
    return result;
}

NUMBER_INLINE void v_set_lane(vreal *a, int lane, real value) {
    for (int k = 0; k < CUTLER_PRECISION; k++) WORD_LANE(NUMBER_PART(*a, k), lane) = NUMBER_PART(value, k);
}

NUMBER_INLINE cplx vc_lane(vcplx a, int lane) { return c_make(v_lane(a.re, lane), v_lane(a.im, lane)); }

NUMBER_INLINE void vc_set_lane(vcplx *a, int lane, cplx value) {
    v_set_lane(&a->re, lane, value.re);
    v_set_lane(&a->im, lane, value.im);
}

/* As v_lane, v_set_lane and their complex forms, but these touch that lane of the memory alone. */
NUMBER_INLINE real load_real_lane(const vreal *a, int lane) {
    real result;
    for (int k = 0; k < CUTLER_PRECISION; k++) NUMBER_PART(result, k) = ((const double *)a)[k * LANES + lane];
    return result;
}

NUMBER_INLINE cplx load_lane(const vcplx *a, int lane) {
    return c_make(load_real_lane(&a->re, lane), load_real_lane(&a->im, lane));
}

NUMBER_INLINE void store_real_lane(vreal *a, int lane, real value) {
    for (int k = 0; k < CUTLER_PRECISION; k++) ((double *)a)[k * LANES + lane] = NUMBER_PART(value, k);
}

NUMBER_INLINE void store_lane(vcplx *a, int lane, cplx value) {
    store_real_lane(&a->re, lane, value.re);
    store_real_lane(&a->im, lane, value.im);
}

/* Lane i of the result is lane i ^ distance of a. A constant distance makes this one shuffle. */
NUMBER_INLINE LaneWord vw_exchange(LaneWord a, int distance) {
#if LANES == 8
    return (LaneWord){a[distance],     a[1 ^ distance], a[2 ^ distance], a[3 ^ distance],
                      a[4 ^ distance], a[5 ^ distance], a[6 ^ distance], a[7 ^ distance]};
#elif LANES == 4
    return (LaneWord){a[distance], a[1 ^ distance], a[2 ^ distance], a[3 ^ distance]};
#elif LANES == 2
    return (LaneWord){a[distance], a[1 ^ distance]};
#else
    return WORD_LANE(a, distance);
#endif
}

NUMBER_INLINE vreal v_exchange(vreal a, int distance) {
    for (int k = 0; k < CUTLER_PRECISION; k++) NUMBER_PART(a, k) = vw_exchange(NUMBER_PART(a, k), distance);
    return a;
}

NUMBER_OPERATION real v_sum(vreal a) {
#if LANES > 4
    a = v_add(a, v_exchange(a, 4));
#endif
#if LANES > 2
    a = v_add(a, v_exchange(a, 2));
#endif
#if LANES > 1
    a = v_add(a, v_exchange(a, 1));
#endif
    return v_lane(a, 0);
}

/* Of each two lanes that lie `distance` apart, the first takes a's and the second b's: the one with the bit `which`. */
NUMBER_INLINE LaneWord vw_pick(LaneWord a, LaneWord b, int distance, int which) {
#define PICK(lane) ((lane)&distance ? b : a)[((lane) & ~distance) | which]
#if LANES == 8
    return (LaneWord){PICK(0), PICK(1), PICK(2), PICK(3), PICK(4), PICK(5), PICK(6), PICK(7)};
#elif LANES == 4
    return (LaneWord){PICK(0), PICK(1), PICK(2), PICK(3)};
#elif LANES == 2
    return (LaneWord){PICK(0), PICK(1)};
#else
    return which & distance ? b : a;
#endif
#undef PICK
}

/* Adds each two such lanes: of a in the first, and of b in the second. */
NUMBER_INLINE vreal v_fold_pair(vreal a, vreal b, int distance) {
    vreal low, high;
    for (int k = 0; k < CUTLER_PRECISION; k++) {
        NUMBER_PART(low, k) = vw_pick(NUMBER_PART(a, k), NUMBER_PART(b, k), distance, 0);
        NUMBER_PART(high, k) = vw_pick(NUMBER_PART(a, k), NUMBER_PART(b, k), distance, distance);
    }
    return v_add(low, high);
}

/* Lane i of the result is v_sum(a[i]). */
NUMBER_OPERATION vreal v_sums(const vreal a[LANES]) {
#if LANES == 8
    return v_fold_pair(v_fold_pair(v_fold_pair(a[0], a[1], 1), v_fold_pair(a[2], a[3], 1), 2),
                       v_fold_pair(v_fold_pair(a[4], a[5], 1), v_fold_pair(a[6], a[7], 1), 2), 4);
#elif LANES == 4
    return v_fold_pair(v_fold_pair(a[0], a[1], 1), v_fold_pair(a[2], a[3], 1), 2);
#elif LANES == 2
    return v_fold_pair(a[0], a[1], 1);
#else
    return a[0];
#endif
}

#endif

NUMBER_INLINE vcplx vc_spread(cplx a) { return vc_make(v_spread(a.re), v_spread(a.im)); }
NUMBER_INLINE cplx vc_sum(vcplx a) { return c_make(v_sum(a.re), v_sum(a.im)); }

/* The lower four inner lanes from the first, and any others from the second. */
NUMBER_INLINE vreal v_by_halves(vreal lower, vreal upper) {
#if INNER_LANES > 4
    return v_select((vmask){0, 0, 0, 0, -1, -1, -1, -1}, upper, lower);
#else
    (void)upper;
    return lower;
#endif
}

#endif
