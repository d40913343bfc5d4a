/* Instruction sets and the names of symbols, without the arithmetic. SPDX-License-Identifier: MIT */
#ifndef CUTLER_NUMBER_NAMES_H
#define CUTLER_NUMBER_NAMES_H

/* Values of CUTLER_ISA, with the compiler flags that each needs. */
#define CUTLER_PORTABLE 0
#define CUTLER_AVX2 1   /* -mavx2 -mfma */
#define CUTLER_AVX512 2 /* -mavx512f -mavx512dq -mavx512vl -mfma */

/* The variant that this translation unit is compiled as. */
#ifndef CUTLER_ISA
#define CUTLER_ISA CUTLER_PORTABLE
#endif
#ifndef CUTLER_PRECISION
#define CUTLER_PRECISION 1
#endif
#ifndef CUTLER_BATCH
#define CUTLER_BATCH 0
#endif
#ifndef CUTLER_PREFIX
#define CUTLER_PREFIX cutler
#endif

/* The sets that the build holds; CUTLER_ONLY_ISA narrows them to one. AVX-512 borrows its quad-double from AVX2, and
 * scalar code is always portable. */
#if defined(CUTLER_ONLY_ISA)
#define CUTLER_HAS_PORTABLE (CUTLER_ONLY_ISA == CUTLER_PORTABLE)
#define CUTLER_HAS_AVX2 (CUTLER_ONLY_ISA == CUTLER_AVX2)
#define CUTLER_HAS_AVX512 (CUTLER_ONLY_ISA == CUTLER_AVX512)
#elif defined(__x86_64__)
#define CUTLER_HAS_PORTABLE 1
#define CUTLER_HAS_AVX2 1
#define CUTLER_HAS_AVX512 1
#else
#define CUTLER_HAS_PORTABLE 1
#define CUTLER_HAS_AVX2 0
#define CUTLER_HAS_AVX512 0
#endif

/* The lanes of any variant, by numbers. CUTLER_LANES=1 makes a whole build scalar. */
#if !defined(CUTLER_LANES)
#define CUTLER_LANES_OF(isa, precision) ((precision) < 4 ? 2 << (isa) : (isa) ? 4 : 1)
#elif CUTLER_LANES == 1
#define CUTLER_LANES_OF(isa, precision) 1
#else
#error "CUTLER_LANES can only be 1; other widths follow from CUTLER_ISA"
#endif

#define CUTLER_PASTE_(a, b) a##_##b
#define CUTLER_PASTE(a, b) CUTLER_PASTE_(a, b)

#if CUTLER_ISA == CUTLER_PORTABLE
#define CUTLER_ISA_NAME portable
#elif CUTLER_ISA == CUTLER_AVX2
#define CUTLER_ISA_NAME avx2
#elif CUTLER_ISA == CUTLER_AVX512
#define CUTLER_ISA_NAME avx512
#else
#error "CUTLER_ISA must be 0, 1 or 2"
#endif

#if CUTLER_BATCH
#define CUTLER_MODE_NAME batch
#else
#define CUTLER_MODE_NAME point
#endif

/* The name is pasted before it can expand, so `#define f CUTLER_VARIANT(f)` leaves the other variants of f in reach.
 * CUTLER_VARIANT_OF(f, avx2, 1, batch) is <prefix>_f_avx2_1_batch. */
#define CUTLER_PREFIXED_(prefix, tail) prefix##tail
#define CUTLER_PREFIXED(prefix, tail) CUTLER_PREFIXED_(prefix, tail)
#define CUTLER_SUFFIXED(stem, isa, precision, mode) CUTLER_PASTE(CUTLER_PASTE(stem, isa), CUTLER_PASTE(precision, mode))

#define CUTLER_NAME(name) CUTLER_PREFIXED(CUTLER_PREFIX, _##name)
#define CUTLER_PRECISION_OF(name, precision) CUTLER_PASTE(CUTLER_PREFIXED(CUTLER_PREFIX, _##name), precision)
#define CUTLER_PER_PRECISION(name) CUTLER_PASTE(CUTLER_PREFIXED(CUTLER_PREFIX, _##name), CUTLER_PRECISION)
#define CUTLER_VARIANT_OF(name, isa, precision, mode)                                                                  \
    CUTLER_SUFFIXED(CUTLER_PREFIXED(CUTLER_PREFIX, _##name), isa, precision, mode)
#define CUTLER_VARIANT(name)                                                                                           \
    CUTLER_SUFFIXED(CUTLER_PREFIXED(CUTLER_PREFIX, _##name), CUTLER_ISA_NAME, CUTLER_PRECISION, CUTLER_MODE_NAME)

/* The widest set that this processor runs, whatever the build holds. */
static inline int processor_isa(void) {
#ifdef __x86_64__
    __builtin_cpu_init();
    if (!__builtin_cpu_supports("avx2") || !__builtin_cpu_supports("fma")) return CUTLER_PORTABLE;
    if (__builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512vl"))
        return CUTLER_AVX512;
    return CUTLER_AVX2;
#else
    return CUTLER_PORTABLE;
#endif
}

/* The widest set that the build holds and this processor runs, or -1 if there is none. */
static inline int widest_isa(void) {
#ifdef CUTLER_ONLY_ISA
    return processor_isa() >= CUTLER_ONLY_ISA ? CUTLER_ONLY_ISA : -1;
#else
    return processor_isa();
#endif
}

#endif
