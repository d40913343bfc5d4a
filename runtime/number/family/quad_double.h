/* Real arithmetic on four doubles, in a single lane. SPDX-License-Identifier: MIT
 *
 * Sums and products gather their terms by order of magnitude. Each order is added up exactly and hands its rounding
 * errors to the next; the last is added up plainly. */

/* Four parts from five terms of falling order, which may overlap or cancel. */
NUMBER_INLINE Real R(normalise)(Word t0, Word t1, Word t2, Word t3, Word t4) {
    Word errors[4];
    Word carry = W(exact_sum)(t3, t4, &errors[3]);
    carry = W(exact_sum)(t2, carry, &errors[2]);
    carry = W(exact_sum)(t1, carry, &errors[1]);
    carry = W(exact_sum)(t0, carry, &errors[0]);
    Real result = {{0}};
    int filled = 0;
    for (int k = 0; k < 4; k++) {
        Word error;
        carry = W(exact_sum)(carry, errors[k], &error);
        if (error == 0 || filled == 3) continue;
        result.part[filled++] = carry;
        carry = error;
    }
    result.part[filled] = carry;
    return result;
}

NUMBER_CALLED Real R(add)(Real a, Real b) {
    Word to1, to2[2], to3[3], to4[4];
    const Word t0 = W(exact_sum)(a.part[0], b.part[0], &to1);
    const Word t1 = W(exact_sum)(W(exact_sum)(a.part[1], b.part[1], &to2[0]), to1, &to2[1]);
    Word t2 = W(exact_sum)(a.part[2], b.part[2], &to3[0]);
    for (int k = 0; k < 2; k++) t2 = W(exact_sum)(t2, to2[k], &to3[k + 1]);
    Word t3 = W(exact_sum)(a.part[3], b.part[3], &to4[0]);
    for (int k = 0; k < 3; k++) t3 = W(exact_sum)(t3, to3[k], &to4[k + 1]);
    return R(normalise)(t0, t1, t2, t3, (to4[0] + to4[1]) + (to4[2] + to4[3]));
}

NUMBER_INLINE Real R(sub)(Real a, Real b) { return R(add)(a, R(neg)(b)); }

NUMBER_CALLED Real R(mul)(Real a, Real b) {
    Word to1, to2[4], to3[9];
    const Word t0 = W(exact_product)(a.part[0], b.part[0], &to1);
    Word t1 = W(exact_product)(a.part[0], b.part[1], &to2[0]);
    t1 = W(exact_sum)(t1, W(exact_product)(a.part[1], b.part[0], &to2[1]), &to2[2]);
    t1 = W(exact_sum)(t1, to1, &to2[3]);
    Word t2 = W(exact_product)(a.part[0], b.part[2], &to3[0]);
    t2 = W(exact_sum)(t2, W(exact_product)(a.part[2], b.part[0], &to3[1]), &to3[2]);
    t2 = W(exact_sum)(t2, W(exact_product)(a.part[1], b.part[1], &to3[3]), &to3[4]);
    for (int k = 0; k < 4; k++) t2 = W(exact_sum)(t2, to2[k], &to3[k + 5]);
    Word t3 = (a.part[0] * b.part[3] + a.part[3] * b.part[0]) + (a.part[1] * b.part[2] + a.part[2] * b.part[1]);
    for (int k = 0; k < 9; k++) t3 += to3[k];
    return R(normalise)(t0, t1, t2, t3, a.part[1] * b.part[3] + a.part[3] * b.part[1] + a.part[2] * b.part[2]);
}

NUMBER_CALLED Real R(mul_word)(Real a, Word b) {
    Word to1, to2[2], to3[3];
    const Word t0 = W(exact_product)(a.part[0], b, &to1);
    const Word t1 = W(exact_sum)(W(exact_product)(a.part[1], b, &to2[0]), to1, &to2[1]);
    Word t2 = W(exact_product)(a.part[2], b, &to3[0]);
    for (int k = 0; k < 2; k++) t2 = W(exact_sum)(t2, to2[k], &to3[k + 1]);
    return R(normalise)(t0, t1, t2, a.part[3] * b + to3[0], to3[1] + to3[2]);
}

NUMBER_INLINE Real R(fma)(Real a, Real b, Real c) { return R(add)(c, R(mul)(a, b)); }
NUMBER_INLINE Real R(fnma)(Real a, Real b, Real c) { return R(sub)(c, R(mul)(a, b)); }

/* Long division, a double at a time. */
NUMBER_CALLED Real R(div)(Real a, Real b) {
    Word digits[5];
    for (int k = 0; k < 4; k++) {
        digits[k] = a.part[0] / b.part[0];
        a = R(sub)(a, R(mul_word)(b, digits[k]));
    }
    digits[4] = a.part[0] / b.part[0];
    return R(normalise)(digits[0], digits[1], digits[2], digits[3], digits[4]);
}

NUMBER_CALLED Real R(sqrt)(Real a) {
    const Word first = W(sqrt)(a.part[0]);
    Real root = R(from_word)(first);
    if (first == 0) return root;
    for (int k = 0; k < 4; k++) root = R(add)(root, R(from_word)(R(fnma)(root, root, a).part[0] / (2 * first)));
    return root;
}

/* A number with the sign of a - b. Parts are not unique, so close numbers must be subtracted. */
NUMBER_CALLED Word R(order)(Real a, Real b) {
    const Word gap = a.part[0] - b.part[0];
    if (__builtin_isinf(a.part[0]) && a.part[0] == b.part[0]) return 0;
    return W(abs)(gap) <= 0x1p-40 * W(abs)(a.part[0]) && !__builtin_isinf(gap) ? R(sub)(a, b).part[0] : gap;
}

NUMBER_INLINE Mask R(less)(Real a, Real b) { return R(order)(a, b) < 0; }
NUMBER_INLINE Mask R(equal)(Real a, Real b) { return R(order)(a, b) == 0; }
