/* A bubble's form factors in terms of scalar integrals. SPDX-License-Identifier: MIT */
#include "reduction/basis.h"

typedef struct {
    BubbleTerm *next;
    vcplx masses2[2], mass_gap; /* line 1's less line 0's */
    bool has_equal_masses, has_mass;
} Bubble;

NUMBER_OPERATION void add(Bubble *bubble, int form, int part, vcplx factor) {
    *bubble->next++ = (BubbleTerm){form, part, factor};
}

NUMBER_INLINE vcplx over(vcplx a, double divisor) { return vc_mul_real(a, v_spread(r_ratio(1, divisor))); }

/* The loop momentum is `along` times k at the centre. Equal tadpoles are taken together, so that they cancel exactly.
 */
static void add_general(Bubble *bubble, vreal k2) {
    const vcplx *masses2 = bubble->masses2;
    const vreal half_inverse = v_half(v_inv(k2));
    const vcplx along = vc_add(vc_mul_real(bubble->mass_gap, half_inverse), vc_from(-0.5, 0));
    add(bubble, FORM_B11, FORM_B1, along);
    add(bubble, FORM_B11, FORM_B00, vc_real(v_neg(v_twice(half_inverse))));
    if (bubble->has_mass) add(bubble, FORM_B11, FORM_WITHOUT_0, vc_real(half_inverse));
    add(bubble, FORM_B1, FORM_B0, along);
    if (!bubble->has_equal_masses) {
        add(bubble, FORM_B1, FORM_WITHOUT_0, vc_real(v_neg(half_inverse)));
        add(bubble, FORM_B1, FORM_WITHOUT_1, vc_real(half_inverse));
        add(bubble, FORM_B00, FORM_WITHOUT_0, over(vc_add(along, vc_from(1, 0)), 6));
    }
    if (bubble->has_mass)
        add(bubble, FORM_B00, FORM_WITHOUT_1, over(bubble->has_equal_masses ? vc_from(1, 0) : vc_neg(along), 6));
    add(bubble, FORM_B00, FORM_B0, over(vc_fnma_real(vc_square(along), k2, masses2[0]), 3));
    add(bubble, FORM_B00, FORM_UNIT, over(vc_sub(vc_add(masses2[0], masses2[1]), over(vc_real(k2), 3)), 6));
}

/* The denominator is linear in the Feynman parameter, so each moment of that follows from the lower ones by parts. */
static void add_light_like(Bubble *bubble) {
    if (bubble->has_equal_masses) {
        add(bubble, FORM_B11, FORM_B0, over(vc_from(1, 0), 3));
        add(bubble, FORM_B1, FORM_B0, vc_from(-0.5, 0));
        add(bubble, FORM_B00, FORM_WITHOUT_0, vc_from(0.5, 0));
        return;
    }
    const vcplx inverse = vc_inv(bubble->mass_gap);
    const vcplx first = vc_mul(bubble->masses2[0], inverse), second = vc_mul(bubble->masses2[1], inverse);
    add(bubble, FORM_B11, FORM_B1, first);
    add(bubble, FORM_B11, FORM_B00, over(vc_mul(first, inverse), -1.5));
    add(bubble, FORM_B11, FORM_WITHOUT_0, over(vc_mul(second, inverse), 3));
    add(bubble, FORM_B11, FORM_UNIT, over(vc_add(first, over(vc_from(2, 0), 3)), -3));
    add(bubble, FORM_B1, FORM_B00, vc_neg(vc_twice(inverse)));
    add(bubble, FORM_B1, FORM_B0, first);
    add(bubble, FORM_B1, FORM_UNIT, vc_add(first, vc_from(0.5, 0)));
    add(bubble, FORM_B00, FORM_WITHOUT_0, over(second, 4));
    add(bubble, FORM_B00, FORM_WITHOUT_1, over(first, -4));
    add(bubble, FORM_B00, FORM_UNIT, over(vc_add(bubble->masses2[0], bubble->masses2[1]), 8));
}

int bubble_terms(const Replicas *replicas, const Topology *topology, BubbleTerm terms[MAX_BUBBLE_TERMS]) {
    const Reduction *reduction = replicas->reduction;
    const cplx first = reduction->masses2[topology->mass[0]], second = reduction->masses2[topology->mass[1]];
    Bubble bubble = {terms,
                     {vc_spread(first), vc_spread(second)},
                     vc_spread(c_sub(second, first)),
                     m_all(c_equal(first, second)),
                     topology->mass[0] || topology->mass[1]};
    if (m_all(r_is_zero(momentum_of(reduction, topology->corner[0])->square)))
        add_light_like(&bubble);
    else
        add_general(&bubble, lane_square(replicas, topology->corner[0]));
    return (int)(bubble.next - terms);
}
