/* Real arithmetic in double precision. SPDX-License-Identifier: MIT */

NUMBER_INLINE Word R(word)(Real a) { return a; }
NUMBER_INLINE Real R(from_word)(Word a) { return a; }
NUMBER_INLINE Real R(from_parts)(const double *parts) { return W(from)(parts[0]); }
NUMBER_INLINE Real R(shift)(Real a, Word power_of_two) { return a * power_of_two; }
NUMBER_INLINE Real R(select)(Mask which, Real a, Real b) { return W(select)(which, a, b); }
NUMBER_INLINE Real R(neg)(Real a) { return -a; }
NUMBER_INLINE Real R(abs)(Real a) { return W(abs)(a); }

NUMBER_INLINE Real R(add)(Real a, Real b) { return a + b; }
NUMBER_INLINE Real R(sub)(Real a, Real b) { return a - b; }
NUMBER_INLINE Real R(mul)(Real a, Real b) { return a * b; }
NUMBER_INLINE Real R(mul_word)(Real a, Word b) { return a * b; }
NUMBER_INLINE Real R(div)(Real a, Real b) { return a / b; }
NUMBER_INLINE Real R(sqrt)(Real a) { return W(sqrt)(a); }
NUMBER_INLINE Real R(fma)(Real a, Real b, Real c) { return W(fma)(a, b, c); }
NUMBER_INLINE Real R(fnma)(Real a, Real b, Real c) { return W(fnma)(a, b, c); }
NUMBER_INLINE Mask R(less)(Real a, Real b) { return W(less)(a, b); }
NUMBER_INLINE Mask R(equal)(Real a, Real b) { return W(equal)(a, b); }
