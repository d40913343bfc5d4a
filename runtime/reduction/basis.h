/* The loop momentum in terms of a topology's denominators. SPDX-License-Identifier: MIT
 *
 * With D_i = (l + q_i)^2 - m_i^2, the part of l that lies along the external momenta is linear in the D_i:
 *
 *   l^mu = centre^mu + sum_i share_i^mu D_i + transverse^mu_nu l^nu
 *
 * Five lines leave no transverse part, and six no centre either. */
#ifndef CUTLER_REDUCTION_BASIS_H
#define CUTLER_REDUCTION_BASIS_H

#include "reduction/replicas.h"

typedef struct {
    vreal re[4], im[4];
} LaneVector;

typedef struct {
    LaneVector centre, share[FOLDED_LINES]; /* the shares of fewer than six lines are real */
    bool is_complex;                        /* else no imaginary part of a vector is set */
    vreal transverse[16]; /* [4 mu + nu], upper indices; set if the topology has more than one level */
    /* The scalar integral S_j in D + 2 j dimensions obeys, with n lines,
     *   (D + 2 j - n + 1) S_(j+1) = gap S_j + sum_i weight_i (S_j without line i)
     * and from five lines on, S_0 = sum_i weight_i (S_0 without line i) instead. */
    vcplx gap, weight[FOLDED_LINES];
} Basis;

/* For three lines or more. */
#define basis_of CUTLER_VARIANT(basis_of)
void basis_of(const Replicas *replicas, const Topology *topology, Basis *basis);

/* A bubble's tensors are k^mu B1 and k^mu k^nu B11 + g^(mu nu) B00. Each of the three is a sum of those that follow it
 * here: the scalar bubble, the tadpoles without line 0 and without line 1, and 1. */
enum { FORM_B11, FORM_B1, FORM_B00, FORM_B0, FORM_WITHOUT_0, FORM_WITHOUT_1, FORM_UNIT, FORM_COUNT };

typedef struct {
    int form, part;
    vcplx factor;
} BubbleTerm;

enum { MAX_BUBBLE_TERMS = 11 };

/* Lists the terms in the order of their forms, and returns their number. */
#define bubble_terms CUTLER_VARIANT(bubble_terms)
int bubble_terms(const Replicas *replicas, const Topology *topology, BubbleTerm terms[MAX_BUBBLE_TERMS]);

#endif
