/* Words and masks: all that depends on the instruction set. SPDX-License-Identifier: MIT
 *
 * Builtins stand in for immintrin.h, which takes longer to read than most kernels take to compile. */

NUMBER_INLINE Bits W(bits)(Word a) {
    return (union {
               Word word;
               Bits bits;
           }){.word = a}
        .bits;
}
NUMBER_INLINE Word W(from_bits)(Bits a) {
    return (union {
               Word word;
               Bits bits;
           }){.bits = a}
        .word;
}

#if FAMILY_LANES == 1

NUMBER_INLINE Word W(from)(double a) { return a; }
NUMBER_INLINE Word W(abs)(Word a) { return __builtin_fabs(a); }
NUMBER_INLINE Word W(sqrt)(Word a) { return __builtin_sqrt(a); }
NUMBER_INLINE Mask W(less)(Word a, Word b) { return a < b; }
NUMBER_INLINE Mask W(equal)(Word a, Word b) { return a == b; }
NUMBER_INLINE Word W(select)(Mask which, Word a, Word b) { return which ? a : b; }

NUMBER_INLINE Mask M(from)(bool a) { return a; }
NUMBER_INLINE Mask M (and)(Mask a, Mask b) { return a && b; }
NUMBER_INLINE Mask M(or)(Mask a, Mask b) { return a || b; }
NUMBER_INLINE Mask M (xor)(Mask a, Mask b) { return a != b; }
NUMBER_INLINE Mask M(not )(Mask a) { return !a; }
NUMBER_INLINE bool M(any)(Mask a) { return a; }

#else

NUMBER_INLINE Word W(from)(double a) {
#if FAMILY_LANES == 8
    return (Word){a, a, a, a, a, a, a, a};
#elif FAMILY_LANES == 4
    return (Word){a, a, a, a};
#else
    return (Word){a, a};
#endif
}

NUMBER_INLINE Word W(abs)(Word a) { return (Word)((Bits)a & (UINT64_MAX >> 1)); }

NUMBER_INLINE Word W(sqrt)(Word a) {
#if FAMILY_LANES == 8 && defined(__clang__)
    return __builtin_ia32_sqrtpd512(a, CURRENT_ROUNDING);
#elif FAMILY_LANES == 8
    return __builtin_ia32_sqrtpd512_mask(a, a, (char)ALL_EIGHT_LANES, CURRENT_ROUNDING);
#elif FAMILY_LANES == 4
    return __builtin_ia32_sqrtpd256(a);
#elif defined(__x86_64__)
    return __builtin_ia32_sqrtpd(a);
#else
    return (Word){__builtin_sqrt(a[0]), __builtin_sqrt(a[1])};
#endif
}

NUMBER_INLINE Mask W(less)(Word a, Word b) { return (Mask)(a < b); }
NUMBER_INLINE Mask W(equal)(Word a, Word b) { return (Mask)(a == b); }
NUMBER_INLINE Word W(select)(Mask which, Word a, Word b) {
#if FAMILY_LANES == 2 && defined(__SSE2__) && !defined(__SSE4_2__)
    /* gcc 12 crashes if it can trace the mask to a comparison, and has no instruction to compare 64-bit integers. */
    __asm__("" : "+x"(which));
#endif
    return (Word)((which & (Mask)a) | (~which & (Mask)b));
}

NUMBER_INLINE Mask M(from)(bool a) { return (Mask){0} - (int64_t)a; }
NUMBER_INLINE Mask M (and)(Mask a, Mask b) { return a & b; }
NUMBER_INLINE Mask M(or)(Mask a, Mask b) { return a | b; }
NUMBER_INLINE Mask M (xor)(Mask a, Mask b) { return a ^ b; }
NUMBER_INLINE Mask M(not )(Mask a) { return ~a; }

NUMBER_INLINE bool M(any)(Mask a) {
#if FAMILY_LANES == 8
    typedef long long Integers __attribute__((vector_size(64)));
    return __builtin_ia32_cvtq2mask512((Integers)a) != 0;
#elif FAMILY_LANES == 4
    return __builtin_ia32_movmskpd256((Word)a) != 0;
#else
    return (a[0] | a[1]) != 0;
#endif
}

#endif

NUMBER_INLINE bool M(all)(Mask a) { return !M(any)(M(not )(a)); }

/* c + a b, rounded once if CUTLER_HAS_FMA. */
NUMBER_INLINE Word W(fma)(Word a, Word b, Word c) {
#if !CUTLER_HAS_FMA
    return c + a * b;
#elif FAMILY_LANES == 8
    return __builtin_ia32_vfmaddpd512_mask(a, b, c, ALL_EIGHT_LANES, CURRENT_ROUNDING);
#elif FAMILY_LANES == 4
    return __builtin_ia32_vfmaddpd256(a, b, c);
#elif FAMILY_LANES == 2
    return (Word){__builtin_fma(a[0], b[0], c[0]), __builtin_fma(a[1], b[1], c[1])};
#else
    return __builtin_fma(a, b, c);
#endif
}

NUMBER_INLINE Word W(fnma)(Word a, Word b, Word c) {
#if !CUTLER_HAS_FMA
    return c - a * b;
#elif FAMILY_LANES == 8 && !defined(__clang__)
    return __builtin_ia32_vfnmaddpd512_mask(a, b, c, ALL_EIGHT_LANES, CURRENT_ROUNDING);
#elif FAMILY_LANES == 4 && !defined(__clang__)
    return __builtin_ia32_vfnmaddpd256(a, b, c);
#else
    return W(fma)(-a, b, c);
#endif
}

/* Knuth's sum: the result and *error add up to a + b exactly. */
NUMBER_INLINE Word W(exact_sum)(Word a, Word b, Word *error) {
    const Word sum = a + b, from_b = sum - a;
    *error = (a - (sum - from_b)) + (b - from_b);
    return sum;
}

/* The result and *error add up to a b exactly: by a fused operation, or else by Dekker's halves. */
NUMBER_INLINE Word W(exact_product)(Word a, Word b, Word *error) {
    const Word product = a * b;
#if CUTLER_HAS_FMA
    *error = W(fma)(a, b, -product);
#else
    const Word a_wide = a * (0x1p27 + 1), a_high = a_wide - (a_wide - a), a_low = a - a_high;
    const Word b_wide = b * (0x1p27 + 1), b_high = b_wide - (b_wide - b), b_low = b - b_high;
    *error = ((a_high * b_high - product) + a_high * b_low + a_low * b_high) + a_low * b_low;
#endif
    return product;
}
