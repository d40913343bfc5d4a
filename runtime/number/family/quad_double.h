/* Real arithmetic on four doubles, without branches. SPDX-License-Identifier: MIT
 *
 * Sums and products gather their terms by order of magnitude. Each order is added up exactly and hands its rounding
 * errors to the next; the last is added up plainly. As in double-double, the error of a sum is small against its terms.
 */

/* Four parts from four terms of falling order, which may overlap or cancel. Each sweep carries the sum upwards and
 * leaves its errors behind; the first is repeated, since what it leaves can outweigh a sum that cancelled. */
NUMBER_INLINE Real R(normalise)(Word t0, Word t1, Word t2, Word t3) {
#define CARRY(high, low) high = W(exact_sum)(high, low, &(low))
    CARRY(t2, t3), CARRY(t1, t2), CARRY(t0, t1);
    CARRY(t2, t3), CARRY(t1, t2), CARRY(t0, t1);
    CARRY(t2, t3), CARRY(t1, t2);
    CARRY(t2, t3);
#undef CARRY
    return (Real){{t0, t1, t2, t3}};
}

/* The same for terms that cannot cancel. */
NUMBER_INLINE Real R(tidy)(Word t0, Word t1, Word t2, Word t3) {
    t0 = W(exact_sum)(t0, t1, &t1);
    t1 = W(exact_sum)(t1, t2, &t2);
    t2 = W(exact_sum)(t2, t3, &t3);
    return (Real){{t0, t1, t2, t3}};
}

/* These two leave parts that overlap by a few bits. */

NUMBER_INLINE Real R(loose_sum)(Real a, Real b) {
    Word to1, to2[2], to3[3];
    const Word t0 = W(exact_sum)(a.part[0], b.part[0], &to1);
    const Word t1 = W(exact_sum)(W(exact_sum)(a.part[1], b.part[1], &to2[0]), to1, &to2[1]);
    Word t2 = W(exact_sum)(a.part[2], b.part[2], &to3[0]);
    t2 = W(exact_sum)(W(exact_sum)(t2, to2[0], &to3[1]), to2[1], &to3[2]);
    return (Real){{t0, t1, t2, ((a.part[3] + b.part[3]) + to3[0]) + (to3[1] + to3[2])}};
}

NUMBER_INLINE Real R(loose_product)(Real a, Real b) {
    Word to1, to2[4], to3[9];
    const Word t0 = W(exact_product)(a.part[0], b.part[0], &to1);
    Word t1 = W(exact_product)(a.part[0], b.part[1], &to2[0]);
    t1 = W(exact_sum)(t1, W(exact_product)(a.part[1], b.part[0], &to2[1]), &to2[2]);
    t1 = W(exact_sum)(t1, to1, &to2[3]);
    Word t2 = W(exact_product)(a.part[0], b.part[2], &to3[0]);
    t2 = W(exact_sum)(t2, W(exact_product)(a.part[2], b.part[0], &to3[1]), &to3[2]);
    t2 = W(exact_sum)(t2, W(exact_product)(a.part[1], b.part[1], &to3[3]), &to3[4]);
    const Word early = W(exact_sum)(to2[0], to2[1], &to3[5]), late = W(exact_sum)(to2[2], to2[3], &to3[6]);
    t2 = W(exact_sum)(W(exact_sum)(t2, early, &to3[7]), late, &to3[8]);
    Word t3 = W(fma)(a.part[0], b.part[3], W(fma)(a.part[3], b.part[0], (to3[0] + to3[1]) + to3[3]));
    t3 = W(fma)(a.part[1], b.part[2], W(fma)(a.part[2], b.part[1], t3));
    return (Real){{t0, t1, t2, (t3 + (to3[2] + to3[4])) + ((to3[5] + to3[6]) + (to3[7] + to3[8]))}};
}

NUMBER_CALLED Real R(add)(Real a, Real b) {
    const Real sum = R(loose_sum)(a, b);
    return R(normalise)(sum.part[0], sum.part[1], sum.part[2], sum.part[3]);
}

NUMBER_CALLED Real R(sub)(Real a, Real b) { return R(add)(a, R(neg)(b)); }

NUMBER_CALLED Real R(mul)(Real a, Real b) {
    const Real product = R(loose_product)(a, b);
    return R(tidy)(product.part[0], product.part[1], product.part[2], product.part[3]);
}

NUMBER_CALLED Real R(mul_word)(Real a, Word b) {
    Word to1, to2[2], to3[3];
    const Word t0 = W(exact_product)(a.part[0], b, &to1);
    const Word t1 = W(exact_sum)(W(exact_product)(a.part[1], b, &to2[0]), to1, &to2[1]);
    Word t2 = W(exact_product)(a.part[2], b, &to3[0]);
    t2 = W(exact_sum)(W(exact_sum)(t2, to2[0], &to3[1]), to2[1], &to3[2]);
    return R(tidy)(t0, t1, t2, W(fma)(a.part[3], b, to3[0]) + (to3[1] + to3[2]));
}

NUMBER_CALLED Real R(fma)(Real a, Real b, Real c) {
    const Real sum = R(loose_sum)(c, R(loose_product)(a, b));
    return R(normalise)(sum.part[0], sum.part[1], sum.part[2], sum.part[3]);
}

NUMBER_CALLED Real R(fnma)(Real a, Real b, Real c) { return R(fma)(R(neg)(a), b, c); }

/* Long division, a double at a time. */
NUMBER_CALLED Real R(div)(Real a, Real b) {
    Word digits[5];
    for (int k = 0; k < 4; k++) {
        digits[k] = a.part[0] / b.part[0];
        a = R(sub)(a, R(mul_word)(b, digits[k]));
    }
    digits[4] = a.part[0] / b.part[0];
    return R(tidy)(digits[0], digits[1], digits[2], digits[3] + digits[4]);
}

NUMBER_CALLED Real R(sqrt)(Real a) {
    const Word first = W(sqrt)(a.part[0]);
    const Word slope = W(select)(W(equal)(first, W(from)(0)), W(from)(1), first + first);
    Real root = R(from_word)(first);
    for (int k = 0; k < 4; k++) root = R(add)(root, R(from_word)(R(fnma)(root, root, a).part[0] / slope));
    return root;
}

/* A number with the sign of a - b. Parts are not unique, so close numbers must be subtracted. */
NUMBER_CALLED Word R(order)(Real a, Real b) {
    const Word first = a.part[0], gap = W(select)(W(equal)(first, b.part[0]), W(from)(0), first - b.part[0]);
    const Mask is_close = M(and)(M(not )(W(less)(W(abs)(first) * 0x1p-40, W(abs)(gap))),
                                 W(less)(W(abs)(first), W(from)(__builtin_inf())));
    return M(any)(is_close) ? W(select)(is_close, R(sub)(a, b).part[0], gap) : gap;
}

NUMBER_INLINE Mask R(less)(Real a, Real b) { return W(less)(R(order)(a, b), W(from)(0)); }
NUMBER_INLINE Mask R(equal)(Real a, Real b) { return W(equal)(R(order)(a, b), W(from)(0)); }
