/* What a four-leg process's closed form is made of; the generator reads this too. SPDX-License-Identifier: MIT
 *
 * The Born and the coefficient of each integral are sums of weight * polynomial / denominator. A weight holds couplings
 * and the propagators of massive bosons; the rest depends on the invariants alone. */
#ifndef CUTLER_CLOSED_TABLES_H
#define CUTLER_CLOSED_TABLES_H

#include "reduction/tables.h"

enum { CLOSED_LEGS = 4, CLOSED_PAIRS = 6, MAX_CLOSED_MASSES = 3 };

/* The fourth leg can be a pair of massless leptons. Its square then follows the squared masses, and the weights hold
 * the direction of its decay (pair.h). */
enum { LEGS_WITH_PAIR = CLOSED_LEGS + 1, PAIR_AXES = 3, PAIR_HARMONICS = 9 };

/* The invariants: zero, the squares of legs 1 + 2, 1 + 3 and 1 + 4, and then squared masses. */
enum { NO_INVARIANT, CHANNEL_S, CHANNEL_T, CHANNEL_U, FIRST_MASS, INVARIANT_COUNT = FIRST_MASS + MAX_CLOSED_MASSES };

/* Of the invariants a, b and c. */
typedef enum {
    FACTOR_INVARIANT, /* a */
    FACTOR_SHELL,     /* a - b */
    FACTOR_THRESHOLD, /* a - 4 b */
    FACTOR_ROOT,      /* sqrt(a) */
    FACTOR_KALLEN,
    FACTOR_GRAM, /* of the four legs */
} FactorKind;

typedef struct {
    uint8_t kind; /* FactorKind */
    uint8_t a, b, c;
} Factor;

typedef enum { ATOM_COUPLING, ATOM_POLE, ATOM_OVER_COMPLEX_MASS, ATOM_OVER_REAL_MASS } AtomKind;

/* What weights are products of. */
typedef struct {
    uint8_t kind;     /* AtomKind */
    uint8_t index;    /* of a mass, or twice a coupling's slot plus its hand */
    uint8_t channel;  /* the invariant of a pole */
    int8_t dimension; /* of a coupling, in GeV: -1, 0 or 1 */
} Atom;

/* The integrals of one heavy quark that have a formula over lanes. */
typedef enum {
    NOT_HEAVY,
    BUBBLE_AT_REST,
    MIXED_BUBBLE,
    HEAVY_BUBBLE,
    HEAVY_TRIANGLE,
    COLLINEAR_TRIANGLE,
    TRIANGLE_WITH_ONE_GLUON,
    SOFT_TRIANGLE,
    TRIANGLE_WITH_TWO_GLUONS,
    HEAVY_BOX,
    BOX_WITH_THREE_GLUONS,
    BOX_WITH_TWO_GLUONS,
    SOFT_BOX,
    HEAVY_KIND_COUNT,
} HeavyKind;

typedef struct {
    uint8_t kind;       /* HeavyKind */
    uint8_t mass, a, b; /* invariants */
} HeavyIntegral;

/* What a closed form gives. The Born with T_i.T_j comes for each pair of partons i < j, j fastest. The virtual
 * correction times the Born is the real part of pole/eps + rational + coefficients times integrals; each of those has
 * its real and then its imaginary part. */
enum {
    TARGET_BORN,
    TARGET_EXCHANGES,
    TARGET_POLE = TARGET_EXCHANGES + CLOSED_PAIRS,
    TARGET_RATIONAL,
    TARGET_INTEGRALS,
};

#endif
