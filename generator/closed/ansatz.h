/* What a four-leg kernel's closed form can depend on: its invariants, denominators and independent integrals. */
#ifndef CLOSED_ANSATZ_H
#define CLOSED_ANSATZ_H

#include "closed/tables.h"
#include "plan/plan.h"

enum { MAX_VARIABLES = 2 + MAX_CLOSED_MASSES, MAX_FACTORS = 32 };

/* How a coefficient of the kernel adds to the targets. A tadpole, or a bubble with a single scale, is a multiple of
 * B0(0; m, m) plus a constant. Only their sum is free of the gauge. */
typedef struct {
    int integral; /* among the ansatz's, or -1 */
    int constant; /* its factor in the rational part */
    int scale;    /* the invariant that multiplies both, or none */
} Fold;

typedef struct {
    bool has_pair;
    uint8_t leg[LEGS_WITH_PAIR]; /* the kernel's number for each */
    int mass_count;
    uint8_t mass[MAX_CLOSED_MASSES]; /* of legs and coloured lines: the model's index of each */
    uint8_t leg_mass[CLOSED_LEGS];   /* invariants */
    int factor_count;
    Factor factors[MAX_FACTORS]; /* first the variables: s, t, the squared masses and a pair's square */
    LIST(Integral) integrals;
    LIST(Fold) folds; /* for each probed value from PROBED_COUNTERTERMS on */
} Ansatz;

/* False if there are too many legs, masses or factors. Free it either way. */
bool ansatz_find(const Plan *plan, Ansatz *ansatz);
void ansatz_free(Ansatz *ansatz);

/* Of a set of the kernel's legs. */
uint8_t invariant_of_legs(const Ansatz *ansatz, unsigned legs);
static inline bool is_pair_square(const Ansatz *ansatz, int invariant) {
    return invariant == FIRST_MASS + ansatz->mass_count;
}
static inline int variable_count(const Ansatz *ansatz) { return 2 + ansatz->mass_count + ansatz->has_pair; }
static inline int target_count(const Ansatz *ansatz) { return TARGET_INTEGRALS + 2 * ansatz->integrals.count; }

#endif
