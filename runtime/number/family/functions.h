/* Logarithms, arc tangents and dilogarithms, without branches. SPDX-License-Identifier: MIT
 *
 * Each reduces its argument until one Taylor series serves every precision, at a length that depends on it. */

/* The sum of table[k] x^k for k < count, in plain doubles. Even and odd terms run side by side, to halve the wait. */
NUMBER_INLINE Word W(series)(const double (*table)[4], int count, Word x) {
    const Word x2 = x * x;
    Word upper = W(from)(table[count - 1][0]), lower = W(from)(table[count - 2][0]);
#pragma GCC unroll 8
    for (int k = count - 3; k > 0; k -= 2) {
        upper = W(fma)(upper, x2, W(from)(table[k][0]));
        lower = W(fma)(lower, x2, W(from)(table[k - 1][0]));
    }
    const Word sum = W(fma)(upper, x, lower);
    return count % 2 ? W(fma)(sum, x, W(from)(table[0][0])) : sum;
}

/* The same in full precision. The last terms are so small that plain doubles do for them. */
NUMBER_OPERATION Real R(series)(const double (*table)[4], int count, Real x) {
    const int precise = count - count / CUTLER_PRECISION + (CUTLER_PRECISION > 1);
    Real sum = R(from_word)(W(series)(table + precise, count - precise, R(word)(x)));
    for (int k = precise - 1; k >= 0; k--) sum = R(fma)(sum, x, R(from_parts)(table[k]));
    return sum;
}

/* t (1 + x/3 + x^2/5 + ...), for |x| < 0.04: artanh t if x = t^2, and arctan t if x = -t^2. */
NUMBER_INLINE Real R(odd_series)(Real t, Real x) {
    return R(fma)(R(mul)(t, x), R(series)(ODD_RECIPROCALS, ODD_TERMS, x), t);
}

/* log(a + rest), where rest is below the last digit of a. */
#if FAMILY_LANES == 1 && CUTLER_PRECISION == 1
NUMBER_INLINE Real R(log_of_sum)(Real a, Real rest) {
    /* For a single double, the tables of libm beat any series. */
    return rest == 0 || !R(is_finite)(a) ? __builtin_log(a) : __builtin_log(a) + rest / a;
}
#else
NUMBER_CALLED Real R(log_of_sum)(Real a, Real rest) {
    /* a = 2^exponent m, with m between 1/sqrt 2 and sqrt 2. A first shift keeps clear of the ends of the range. */
    const Word word = R(word)(a), zero = W(from)(0);
    const Mask below_one = W(less)(word, W(from)(1));
    const Word first_shift = W(select)(below_one, W(from)(0x1p64), W(from)(0x1p-64));
    const Bits biased = (W(bits)(word * first_shift) + (ONE_BITS - SQRT_HALF_BITS)) >> 52;
    const Word second_shift = W(from_bits)(2 * ONE_BITS - (biased << 52));
    const Word exponent = W(from_bits)(biased | TWO_TO_52_BITS) -
                          W(select)(below_one, W(from)(0x1p52 + 1023 + 64), W(from)(0x1p52 + 1023 - 64));
    const Real m = R(shift)(R(shift)(a, first_shift), second_shift), one = R(from)(1);
    const Real m_rest = R(shift)(R(shift)(rest, first_shift), second_shift);

    const Real t = R(div)(R(add)(R(sub)(m, one), m_rest), R(add)(m, one));
    const Real log_m = R(twice)(R(odd_series)(t, R(square)(t)));
    const Real value = R(fma)(R(from_parts)(LOG2_PARTS), R(from_word)(exponent), log_m);

    const Word not_positive = W(select)(W(equal)(word, zero), W(from)(-__builtin_inf()), W(from)(__builtin_nan("")));
    const Mask positive = W(less)(zero, word);
    return R(select)(M(and)(positive, R(is_finite)(a)), value, R(from_word)(W(select)(positive, word, not_positive)));
}
#endif

NUMBER_INLINE Real R(log)(Real a) { return R(log_of_sum)(a, R(zero)()); }

NUMBER_OPERATION Real R(log1p)(Real a) {
    const Real one = R(from)(1), sum = R(add)(one, a);
    return R(log_of_sum)(sum, R(sub)(a, R(sub)(sum, one)));
}

NUMBER_CALLED Real R(atan2)(Real y, Real x) {
    const Mask steep = R(less)(R(abs)(x), R(abs)(y));
    const Real low = R(abs)(R(select)(steep, x, y)), high = R(abs)(R(select)(steep, y, x));

    /* Turn back by the nearest of 0, pi/8 and pi/4. The thresholds are the tangents of pi/16 and 3 pi/16. */
    const Mask past_first = W(less)(R(word)(high) * 0.198912367, R(word)(low));
    const Mask past_second = W(less)(R(word)(high) * 0.668178638, R(word)(low));
    const Real slope = R(select)(past_second, R(from)(1), R(only_if)(past_first, R(from_parts)(TAN_PI_8_PARTS)));
    const Word turn = W(select)(past_second, W(from)(0.25), W(select)(past_first, W(from)(0.125), W(from)(0)));
    const Real t = R(div)(R(fnma)(slope, high, low), R(select)(R(is_zero)(high), R(from)(1), R(fma)(slope, low, high)));

    Real angle = R(add)(R(shift)(R(pi)(), turn), R(odd_series)(t, R(neg)(R(square)(t))));
    angle = R(select)(steep, R(sub)(R(half)(R(pi)()), angle), angle);
    angle = R(select)(R(is_negative)(x), R(sub)(R(pi)(), angle), angle);
    return R(neg_if)(R(is_negative)(y), angle);
}

NUMBER_OPERATION Cplx C(log)(Cplx a) { return (Cplx){R(half)(R(log)(C(norm)(a))), R(atan2)(a.im, a.re)}; }

NUMBER_CALLED Cplx C(log1p)(Cplx a) {
    const Real one = R(from)(1), excess = R(add)(R(twice)(a.re), C(norm)(a));
    const Cplx sum = {R(add)(one, a.re), a.im};
    const Real norm = C(norm)(sum);
    const Mask near_one = W(less)(W(abs)(R(word)(excess)), W(from)(0.5));
    const Real rest = R(only_if)(near_one, R(sub)(excess, R(sub)(norm, one)));
    return (Cplx){R(half)(R(log_of_sum)(norm, rest)), R(atan2)(sum.im, sum.re)};
}

/* Li2(1 - exp(-u)), for |u| <= log 2. */
NUMBER_INLINE Real R(dilog_series)(Real u) {
    const Real u2 = R(square)(u), even = R(sub)(u, R(shift)(u2, W(from)(0.25)));
    return R(fma)(R(mul)(u, u2), R(series)(DILOG_COEFFICIENTS, REAL_DILOG_TERMS, u2), even);
}

/* The real part of Li2(x), given log|x| and log|1 - x|, which callers often have at hand. */
NUMBER_CALLED Real R(dilog_from_logs)(Real x, Real log_x, Real log_complement) {
    const Word word = R(word)(x);
    const Mask outer = M(or)(W(less)(word, W(from)(-1)), W(less)(W(from)(2), word));
    const Mask around_one = M(and)(W(less)(W(from)(0.5), word), M(not )(outer));

    /* The series gives Li2 of 1/x, of 1 - x, or of x. */
    const Real u =
        R(select)(outer, R(sub)(log_x, log_complement), R(neg)(R(select)(around_one, log_x, log_complement)));
    const Real series = R(dilog_series)(u);
    const Real constant = R(select)(R(is_negative)(x), R(neg)(R(zeta2)()), R(twice)(R(zeta2)()));
    const Real inverted = R(fnma)(R(half)(log_x), log_x, constant);
    const Real reflected = R(fnma)(log_x, R(only_if)(R(is_finite)(log_complement), log_complement), R(zeta2)());
    return R(select)(M(or)(outer, around_one), R(sub)(R(select)(outer, inverted, reflected), series), series);
}

/* The real part of Li2(x), for any x. */
NUMBER_CALLED Real R(dilog)(Real x) {
    const Real one = R(from)(1), complement = R(sub)(one, x);
    const Real rest = R(only_if)(R(less)(R(abs)(x), one), R(sub)(R(sub)(one, complement), x));
    return R(dilog_from_logs)(x, R(log)(R(abs)(x)), R(log_of_sum)(R(abs)(complement), rest));
}

/* Li2(1 - exp(-u)), for |u| <= pi/3. */
NUMBER_CALLED Cplx C(dilog_series)(Cplx u) {
    /* A real polynomial at a complex point needs two real recurrences only. */
    const Cplx u2 = C(square)(u);
    const Real trace = R(twice)(u2.re), norm = C(norm)(u2);
    Real last = R(zero)(), before = R(zero)();
    for (int k = COMPLEX_DILOG_TERMS - 1; k > 0; k--) {
        const Real next = R(fma)(trace, last, R(fnma)(norm, before, R(from_parts)(DILOG_COEFFICIENTS[k])));
        before = last;
        last = next;
    }
    const Cplx sum = C(fma_real)(u2, last, C(real)(R(fnma)(norm, before, R(from_parts)(DILOG_COEFFICIENTS[0]))));
    return C(fma)(C(mul)(u, u2), sum, C(sub)(u, C(half)(C(half)(u2))));
}

/* On the cut, z > 1, this is the value below it: the one that goes with log(1 - z) = log(z - 1) + i pi. */
NUMBER_CALLED Cplx C(dilog)(Cplx z) {
    const Word re = R(word)(z.re), norm = R(word)(C(norm)(z));
    const Mask around_one = M(and)(W(less)(W(from)(0.5), re), W(less)(norm, re + re));
    const Mask outer = M(and)(W(less)(W(from)(1), norm), M(not )(around_one)), mapped = M(or)(outer, around_one);

    /* The series gives Li2 of 1/z, of 1 - z, or of z. */
    const Cplx complement = {R(sub)(R(from)(1), z.re), R(neg)(z.im)};
    const Cplx u = C(neg)(C(log1p)(C(neg)(C(select)(outer, C(inv)(z), C(select)(around_one, complement, z)))));
    const Cplx series = C(dilog_series)(u);
    if (!M(any)(mapped)) return series;

    const Cplx other = C(select)(outer, C(neg)(z), complement);
    const Cplx logarithm = C(select)(C(is_zero)(other), C(zero)(), C(log)(other));
    const Cplx rest =
        C(fma)(logarithm, C(select)(outer, C(neg)(C(half)(logarithm)), u), C(real)(R(neg_if)(outer, R(zeta2)())));
    return C(select)(mapped, C(sub)(rest, series), series);
}
