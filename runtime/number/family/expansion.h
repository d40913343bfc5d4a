/* What double-double and quad-double do alike, part by part. SPDX-License-Identifier: MIT */

NUMBER_INLINE Word R(word)(Real a) { return a.part[0]; }
NUMBER_INLINE Real R(from_word)(Word a) { return (Real){{a}}; }

NUMBER_INLINE Real R(from_parts)(const double *parts) {
    return (Real){{EACH_PART(W(from)(parts[0]), W(from)(parts[1]), W(from)(parts[2]), W(from)(parts[3]))}};
}

NUMBER_INLINE Real R(shift)(Real a, Word power_of_two) {
    return (Real){{EACH_PART(a.part[0] * power_of_two, a.part[1] * power_of_two, a.part[2] * power_of_two,
                             a.part[3] * power_of_two)}};
}

NUMBER_INLINE Real R(select)(Mask which, Real a, Real b) {
    return (Real){{EACH_PART(W(select)(which, a.part[0], b.part[0]), W(select)(which, a.part[1], b.part[1]),
                             W(select)(which, a.part[2], b.part[2]), W(select)(which, a.part[3], b.part[3]))}};
}

NUMBER_INLINE Real R(neg)(Real a) { return (Real){{EACH_PART(-a.part[0], -a.part[1], -a.part[2], -a.part[3])}}; }
NUMBER_INLINE Real R(abs)(Real a) { return R(select)(W(less)(a.part[0], W(from)(0)), R(neg)(a), a); }
