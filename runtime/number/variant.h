/* The number types of the variant being compiled. SPDX-License-Identifier: MIT */
#ifndef CUTLER_NUMBER_VARIANT_H
#define CUTLER_NUMBER_VARIANT_H

#include "number/names.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __FAST_MATH__
#error "-ffast-math destroys the error terms that higher precision and the accuracy estimate rest on"
#endif
#if CUTLER_ISA == CUTLER_AVX2 && !(defined(__AVX2__) && defined(__FMA__))
#error "this variant needs -mavx2 -mfma"
#endif
#if CUTLER_ISA == CUTLER_AVX512 && !(defined(__AVX512DQ__) && defined(__FMA__))
#error "this variant needs -mavx512f -mavx512dq -mavx512vl -mfma"
#endif

#if CUTLER_ISA != CUTLER_PORTABLE || defined(__aarch64__)
#define CUTLER_HAS_FMA 1
#else
#define CUTLER_HAS_FMA 0
#endif

#if CUTLER_LANES_OF(CUTLER_ISA, CUTLER_PRECISION) == 8
#define LANES 8
#elif CUTLER_LANES_OF(CUTLER_ISA, CUTLER_PRECISION) == 4
#define LANES 4
#elif CUTLER_LANES_OF(CUTLER_ISA, CUTLER_PRECISION) == 2
#define LANES 2
#else
#define LANES 1
#endif

/* The lanes that the work on one event can fill. */
#if CUTLER_BATCH
#define INNER_LANES 1
#else
#define INNER_LANES LANES
#endif

/* A word is one double in each lane. It is aligned to its size, which malloc does not promise. */
#if LANES == 1
typedef double LaneWord;
typedef uint64_t LaneBits;
typedef bool vmask;
#else
typedef double LaneWord __attribute__((vector_size(8 * LANES)));
typedef uint64_t LaneBits __attribute__((vector_size(8 * LANES)));
typedef int64_t vmask __attribute__((vector_size(8 * LANES)));
#endif

#define NUMBER_INLINE static inline __attribute__((always_inline, unused))
#define NUMBER_CALLED static __attribute__((noinline, unused))

/* NUMBER_OPERATION marks what is a few instructions in double, but too long to repeat all over a kernel otherwise. */
#if CUTLER_PRECISION == 1
#define PRECISION_EPSILON 0x1p-52
#define NUMBER_OPERATION NUMBER_INLINE
#elif CUTLER_PRECISION == 2
#define PRECISION_EPSILON 0x1p-104
#define NUMBER_OPERATION NUMBER_CALLED
#elif CUTLER_PRECISION == 4
#define PRECISION_EPSILON 0x1p-208
#define NUMBER_OPERATION NUMBER_CALLED
#else
#error "CUTLER_PRECISION must be 1, 2 or 4"
#endif

/* Beyond double, a number is a sum of parts, each below the last digit of the one before. */
#if CUTLER_PRECISION == 1
typedef LaneWord vreal;
#else
typedef struct {
    LaneWord part[CUTLER_PRECISION];
} vreal;
#endif

typedef struct {
    vreal re, im;
} vcplx;

#if CUTLER_BATCH
typedef vreal real;
typedef vcplx cplx;
typedef vmask mask;
#else
#if CUTLER_PRECISION == 1
typedef double real;
#else
typedef struct {
    double part[CUTLER_PRECISION];
} real;
#endif
typedef struct {
    real re, im;
} cplx;
typedef bool mask;
#endif

#endif
