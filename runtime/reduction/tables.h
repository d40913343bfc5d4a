/* The generator's list of an amplitude's cuts; the generator reads this too. SPDX-License-Identifier: MIT
 *
 * A set of legs is a bit mask. Corner c of a topology lies between its lines c and c+1, so that line c carries
 * l + (the momenta of the corners before it). */
#ifndef CUTLER_REDUCTION_TABLES_H
#define CUTLER_REDUCTION_TABLES_H

#include "reduction/monomials.h"

enum {
    MAX_LINES = 8,
    FOLDED_LINES = 6,
    MAX_LEVELS = 3,
    BUBBLE_FORMS = 3,
    MAX_SAMPLES = 16,
    MAX_AXES = 3,
    MAX_COEFFICIENTS = 11,
    MAX_ROWS = MAX_COEFFICIENTS + 2, /* with the spare modes */
};

/* A cut leaves the loop momentum free along some axes: l = centre + sum y_i axis_i. In D dimensions the y_i are
 * unconstrained and fix mu^2, and the residue is a polynomial in them with these coefficients:
 *
 *   box        1, y, y^2, y^3, y^4
 *   triangle   1, u, u^2, u^3, v, v^2, v^3, u v, u^2 v, u v^2   (two light-like axes)
 *   bubble     1, x, y, z, x^2, y^2, z^2, x y, x z, y z
 *
 * In four dimensions the points lie on mu^2 = 0. */
typedef enum {
    NOT_A_CUT,
    PENTAGON,
    BOX,
    TRIANGLE,
    BUBBLE,
    TADPOLE,
    BOX_4D,
    SPLIT_TRIANGLE_4D, /* its first corner is massless, so u v = 0 has two branches */
    TRIANGLE_4D,
    BUBBLE_4D,
} Shape;

/* Fixed points, and the inverse of the matrix that samples the polynomial on them. Both tables are
 * [4 parts][row][re, im][MAX_SAMPLES], with a row for each axis, or for each coefficient and then each spare mode. A
 * spare mode vanishes on every polynomial, so it measures the noise. */
typedef struct {
    uint8_t point_count, axis_count, coefficient_count, spare_count;
    uint8_t slot[MAX_COEFFICIENTS];
    const double *points, *inverse;
} Sampling;

typedef struct {
    uint8_t line_count;
    uint8_t shape;    /* Shape */
    uint8_t sampling; /* index */
    Degrees degrees;
    uint8_t mass[MAX_LINES];
    uint16_t corner[MAX_LINES];
    int32_t numerator; /* offset, or -1 */
    int32_t integral;  /* index, or -1 */
    int32_t first_term, term_count;
    int32_t first_uncut, uncut_count;
    /* Where numerators are divided, it has a polynomial for each level j, in D + 2 j dimensions. That of level 0 has
     * room for the numerator. A bubble's level 1 is BUBBLE_FORMS numbers. */
    uint8_t level_count;
    Degrees reach[MAX_LEVELS];
    int32_t place[MAX_LEVELS];
} Topology;

/* A term of a sampled cut is a topology that has all the cut's lines, whose residue is subtracted. Where numerators are
 * divided, a topology has a term for each line, up to FOLDED_LINES: the one without that line, or -1 if that has no
 * scale. The longer of the two has the loop momentum +-l - shift, where l is that of the shorter. */
typedef struct {
    int32_t topology;
    uint16_t shift; /* index of a momentum */
    bool is_reversed;
    uint8_t uncut_count;
    uint16_t uncut[4]; /* the index of each line's momentum times mass_count, plus its mass */
} Term;

typedef struct {
    uint16_t legs; /* between the cut's line 0 and this one */
    uint8_t mass;
} UncutLine;

typedef struct {
    uint8_t line_count;
    uint8_t massive_legs; /* bit i: invariant i is not zero */
    uint8_t mass[4];
    uint16_t invariant[6]; /* sets of legs */
} Integral;

static inline bool integral_has_mass(const Integral *integral) {
    return integral->mass[0] || integral->mass[1] || integral->mass[2] || integral->mass[3];
}

/* Topologies with more lines come first, and integrals of one kind stand together. */
typedef struct {
    int topology_count, first_cut, integral_count;
    const Topology *topologies;
    const Term *terms;
    const UncutLine *uncut;
    const Integral *integrals;
    const Sampling *const *samplings;
    const uint16_t *momentum_of; /* for each set of legs, its index among the momenta */
    int momentum_count;
    int mass_count;  /* one more than the highest index of a mass */
    uint32_t masses; /* a bit for each index that a line has */
    int place_count; /* the size of all polynomials, and one more for the rational part */
} CutTable;

#endif
