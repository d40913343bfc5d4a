/* Copies of one reduction whose inputs differ in the last digit. SPDX-License-Identifier: MIT
 *
 * Each lane holds a replica, and so rounds differently from its neighbours. Replica 0 has the inputs as they are and
 * gives the result; the distance of the others from it samples the error. Narrow vectors take several passes, and a
 * batch takes one for each replica. */
#ifndef CUTLER_REDUCTION_REPLICAS_H
#define CUTLER_REDUCTION_REPLICAS_H

#include "reduction/reduction.h"

/* For loops whose bounds are constant after inlining. Beyond double precision the arithmetic outweighs the loop, and a
 * sanitizer would only take longer to compile the same accesses. */
#if CUTLER_PRECISION == 1 && !defined(__SANITIZE_ADDRESS__)
#define IS_UNROLLED 1
#define UNROLLED _Pragma("GCC unroll 8")
#define UNROLLED_LONG _Pragma("GCC unroll 21")
#else
#define IS_UNROLLED 0
#define UNROLLED
#define UNROLLED_LONG
#endif

enum { JITTER_COUNT = 16, RATIONAL_PLACE = 0 };

/* The reduction's `quotient` has room for the largest one, and after that for both parts of a pentagon's and of
 * the pentagon itself. */
enum { LARGEST_PENTAGON_QUOTIENT = 70, LARGEST_PENTAGON = 126 };
static inline int largest_quotient(void) { return monomial_count((Degrees){MAX_LINES - 1, MAX_LINES - 1}); }

typedef struct {
    const Reduction *reduction;
    vreal *real_parts;          /* of all polynomials, each at its topology's `place`; RATIONAL_PLACE multiplies 1 */
    ptrdiff_t imaginary;        /* how far beyond those the imaginary parts lie; 0 if there are none */
    vreal jitter[JITTER_COUNT]; /* factors next to 1 */
} Replicas;

/* Factors within about `rounding` of 1, for the replicas from `first` on. */
#define fill_jitter CUTLER_VARIANT(fill_jitter)
void fill_jitter(vreal *jitter, int count, int first, double rounding);

/* Zeroes the polynomials. */
#define replicas_begin CUTLER_VARIANT(replicas_begin)
void replicas_begin(Replicas *replicas, const Reduction *reduction, int first, bool is_complex);

static inline bool has_width(const Reduction *reduction) {
    for (unsigned masses = reduction->table->masses; masses; masses &= masses - 1)
        if (!m_all(r_is_zero(reduction->masses2[__builtin_ctz(masses)].im))) return true;
    return false;
}

NUMBER_OPERATION vreal jittered(const Replicas *replicas, real value, unsigned which) {
    return v_mul(v_spread(value), replicas->jitter[which % JITTER_COUNT]);
}

/* Unrelated to the remainder of `legs`, so that sets which differ in one high leg get different factors. */
static inline unsigned jitter_of(unsigned legs) { return legs * 0x9e3779b1U >> 28U; }

NUMBER_INLINE vreal lane_square(const Replicas *replicas, unsigned legs) {
    return jittered(replicas, momentum_of(replicas->reduction, legs)->square, jitter_of(legs));
}

NUMBER_INLINE void lane_momentum(const Replicas *replicas, unsigned legs, vreal p[4]) {
    const Vector *exact = &momentum_of(replicas->reduction, legs)->p;
    FOR_EACH_COMPONENT (mu) p[mu] = jittered(replicas, exact->at[mu], jitter_of(legs) + 1 + (unsigned)mu);
}

#endif
