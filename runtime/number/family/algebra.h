/* The real and complex operations that read the same in every precision. SPDX-License-Identifier: MIT */

NUMBER_INLINE Real R(from)(double a) { return R(from_word)(W(from)(a)); }
NUMBER_INLINE Real R(zero)(void) { return R(from)(0); }
NUMBER_INLINE Real R(ratio)(double a, double b) { return R(div)(R(from)(a), R(from)(b)); }
NUMBER_INLINE Real R(pi)(void) { return R(from_parts)(PI_PARTS); }
NUMBER_INLINE Real R(zeta2)(void) { return R(from_parts)(ZETA2_PARTS); }
NUMBER_INLINE Real R(leading)(Real a) { return R(from_word)(R(word)(a)); }
NUMBER_INLINE Real R(scale)(Real a, double b) { return R(mul_word)(a, W(from)(b)); }
NUMBER_INLINE Real R(half)(Real a) { return R(shift)(a, W(from)(0.5)); }
NUMBER_INLINE Real R(twice)(Real a) { return R(shift)(a, W(from)(2)); }
NUMBER_INLINE Real R(square)(Real a) { return R(mul)(a, a); }
NUMBER_INLINE Real R(inv)(Real a) { return R(div)(R(from)(1), a); }

NUMBER_INLINE Mask R(is_zero)(Real a) { return W(equal)(R(word)(a), W(from)(0)); }
NUMBER_INLINE Mask R(is_negative)(Real a) { return W(less)(R(word)(a), W(from)(0)); }
NUMBER_INLINE Mask R(is_positive)(Real a) { return W(less)(W(from)(0), R(word)(a)); }
NUMBER_INLINE Mask R(is_nan)(Real a) { return M(not )(W(equal)(R(word)(a), R(word)(a))); }
NUMBER_INLINE Mask R(is_finite)(Real a) { return W(less)(W(abs)(R(word)(a)), W(from)(__builtin_inf())); }
NUMBER_INLINE Real R(neg_if)(Mask which, Real a) { return R(select)(which, R(neg)(a), a); }
NUMBER_INLINE Real R(only_if)(Mask which, Real a) { return R(select)(which, a, R(zero)()); }

/* A NaN on either side wins, so that an error estimate cannot lose it. */
NUMBER_INLINE Real R(max)(Real a, Real b) { return R(select)(M(or)(R(less)(a, b), R(is_nan)(b)), b, a); }
NUMBER_INLINE Real R(min)(Real a, Real b) { return R(select)(M(or)(R(less)(b, a), R(is_nan)(b)), b, a); }

NUMBER_INLINE Cplx C(make)(Real re, Real im) { return (Cplx){re, im}; }
NUMBER_INLINE Cplx C(real)(Real re) { return (Cplx){re, R(zero)()}; }
NUMBER_INLINE Cplx C(from)(double re, double im) { return (Cplx){R(from)(re), R(from)(im)}; }
NUMBER_INLINE Cplx C(zero)(void) { return C(from)(0, 0); }
NUMBER_INLINE Cplx C(neg)(Cplx a) { return (Cplx){R(neg)(a.re), R(neg)(a.im)}; }
NUMBER_INLINE Cplx C(conj)(Cplx a) { return (Cplx){a.re, R(neg)(a.im)}; }
NUMBER_INLINE Cplx C(times_i)(Cplx a) { return (Cplx){R(neg)(a.im), a.re}; }
NUMBER_INLINE Cplx C(half)(Cplx a) { return (Cplx){R(half)(a.re), R(half)(a.im)}; }
NUMBER_INLINE Cplx C(twice)(Cplx a) { return (Cplx){R(twice)(a.re), R(twice)(a.im)}; }
NUMBER_INLINE Mask C(is_zero)(Cplx a) { return M(and)(R(is_zero)(a.re), R(is_zero)(a.im)); }
NUMBER_INLINE Mask C(equal)(Cplx a, Cplx b) { return M(and)(R(equal)(a.re, b.re), R(equal)(a.im, b.im)); }

NUMBER_INLINE Cplx C(select)(Mask which, Cplx a, Cplx b) {
    return (Cplx){R(select)(which, a.re, b.re), R(select)(which, a.im, b.im)};
}

NUMBER_OPERATION Cplx C(add)(Cplx a, Cplx b) { return (Cplx){R(add)(a.re, b.re), R(add)(a.im, b.im)}; }
NUMBER_OPERATION Cplx C(sub)(Cplx a, Cplx b) { return (Cplx){R(sub)(a.re, b.re), R(sub)(a.im, b.im)}; }
NUMBER_OPERATION Cplx C(scale)(Cplx a, double b) { return (Cplx){R(scale)(a.re, b), R(scale)(a.im, b)}; }
NUMBER_OPERATION Cplx C(mul_real)(Cplx a, Real b) { return (Cplx){R(mul)(a.re, b), R(mul)(a.im, b)}; }
NUMBER_OPERATION Real C(norm)(Cplx a) { return R(fma)(a.re, a.re, R(square)(a.im)); }
NUMBER_OPERATION Real C(size)(Cplx a) { return R(add)(R(abs)(a.re), R(abs)(a.im)); }
NUMBER_INLINE Real C(abs)(Cplx a) { return R(sqrt)(C(norm)(a)); }

NUMBER_OPERATION Cplx C(mul)(Cplx a, Cplx b) {
    return (Cplx){R(fnma)(a.im, b.im, R(mul)(a.re, b.re)), R(fma)(a.im, b.re, R(mul)(a.re, b.im))};
}

NUMBER_OPERATION Cplx C(square)(Cplx a) {
    return (Cplx){R(fnma)(a.im, a.im, R(square)(a.re)), R(twice)(R(mul)(a.re, a.im))};
}

NUMBER_OPERATION Cplx C(fma)(Cplx a, Cplx b, Cplx c) {
    return (Cplx){R(fnma)(a.im, b.im, R(fma)(a.re, b.re, c.re)), R(fma)(a.im, b.re, R(fma)(a.re, b.im, c.im))};
}

NUMBER_OPERATION Cplx C(fnma)(Cplx a, Cplx b, Cplx c) {
    return (Cplx){R(fma)(a.im, b.im, R(fnma)(a.re, b.re, c.re)), R(fnma)(a.im, b.re, R(fnma)(a.re, b.im, c.im))};
}

NUMBER_OPERATION Cplx C(fma_real)(Cplx a, Real b, Cplx c) {
    return (Cplx){R(fma)(a.re, b, c.re), R(fma)(a.im, b, c.im)};
}

NUMBER_OPERATION Cplx C(fnma_real)(Cplx a, Real b, Cplx c) {
    return (Cplx){R(fnma)(a.re, b, c.re), R(fnma)(a.im, b, c.im)};
}

NUMBER_OPERATION Cplx C(inv)(Cplx a) { return C(mul_real)(C(conj)(a), R(inv)(C(norm)(a))); }
NUMBER_OPERATION Cplx C(div)(Cplx a, Cplx b) { return C(mul)(a, C(inv)(b)); }

NUMBER_OPERATION Cplx C(sqrt)(Cplx a) {
    const Real large = R(sqrt)(R(half)(R(add)(C(abs)(a), R(abs)(a.re))));
    const Real small = R(div)(R(abs)(a.im), R(select)(R(is_zero)(large), R(from)(1), R(twice)(large)));
    const Mask left = R(is_negative)(a.re);
    return (Cplx){R(select)(left, small, large), R(neg_if)(R(is_negative)(a.im), R(select)(left, large, small))};
}
