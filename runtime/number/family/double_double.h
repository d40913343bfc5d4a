/* Real arithmetic on two doubles. SPDX-License-Identifier: MIT
 *
 * The error of a sum is small against its terms rather than against the result. That is all that rounded inputs
 * deserve, at half the cost. */

/* low must be no larger than high, unless high is zero. */
NUMBER_INLINE Real R(normalise)(Word high, Word low) {
    const Word sum = high + low;
    return (Real){{sum, low - (sum - high)}};
}

NUMBER_INLINE Real R(add)(Real a, Real b) {
    Word error;
    const Word sum = W(exact_sum)(a.part[0], b.part[0], &error);
    return R(normalise)(sum, error + (a.part[1] + b.part[1]));
}

NUMBER_INLINE Real R(sub)(Real a, Real b) { return R(add)(a, R(neg)(b)); }

/* A product whose parts may overlap by a bit or two, which a sum that follows does not mind. */
NUMBER_INLINE Real R(loose_product)(Real a, Real b) {
    Word error;
    const Word product = W(exact_product)(a.part[0], b.part[0], &error);
    return (Real){{product, W(fma)(a.part[0], b.part[1], W(fma)(a.part[1], b.part[0], error))}};
}

NUMBER_INLINE Real R(mul)(Real a, Real b) {
    const Real product = R(loose_product)(a, b);
    return R(normalise)(product.part[0], product.part[1]);
}

NUMBER_INLINE Real R(mul_word)(Real a, Word b) {
    Word error;
    const Word product = W(exact_product)(a.part[0], b, &error);
    return R(normalise)(product, W(fma)(a.part[1], b, error));
}

NUMBER_INLINE Real R(fma)(Real a, Real b, Real c) { return R(add)(c, R(loose_product)(a, b)); }
NUMBER_INLINE Real R(fnma)(Real a, Real b, Real c) { return R(sub)(c, R(loose_product)(a, b)); }

NUMBER_CALLED Real R(div)(Real a, Real b) {
    const Word first = a.part[0] / b.part[0];
    return R(normalise)(first, R(fnma)(b, R(from_word)(first), a).part[0] / b.part[0]);
}

NUMBER_CALLED Real R(sqrt)(Real a) {
    const Word first = W(sqrt)(a.part[0]), zero = W(from)(0);
    const Word rest = R(fnma)(R(from_word)(first), R(from_word)(first), a).part[0];
    return R(normalise)(first, rest / W(select)(W(equal)(first, zero), W(from)(1), first + first));
}

NUMBER_INLINE Mask R(less)(Real a, Real b) {
    return M(or)(W(less)(a.part[0], b.part[0]), M(and)(W(equal)(a.part[0], b.part[0]), W(less)(a.part[1], b.part[1])));
}

NUMBER_INLINE Mask R(equal)(Real a, Real b) {
    return M(and)(W(equal)(a.part[0], b.part[0]), W(equal)(a.part[1], b.part[1]));
}
