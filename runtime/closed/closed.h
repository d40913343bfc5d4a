/* A four-leg process in closed form, with a point in each lane. SPDX-License-Identifier: MIT */
#ifndef CUTLER_CLOSED_H
#define CUTLER_CLOSED_H

#include "closed/sized.h"
#include "integrals/massive_lane.h"
#include "kinematics/evaluator.h"

/* Fills its share of the targets. A pair's harmonics follow the factors. The room is for products of factors, and for
 * weights. */
typedef void ClosedPart(const Sized *restrict factor, const cplx *restrict atom, Sized *restrict room,
                        Sized *restrict target);

/* Large parts run over tables. The numbers are places in the room. */
typedef struct {
    uint16_t product, left, right;
} SizedProduct;

typedef struct {
    double coefficient;
    int place;
} SizedTerm;

NUMBER_CALLED void sized_products(Sized *room, const SizedProduct *products, int count) {
    for (int i = 0; i < count; i++)
        room[products[i].product] = sized_mul(room[products[i].left], room[products[i].right]);
}

NUMBER_CALLED Sized sized_sum(const Sized *room, const SizedTerm *terms, int count) {
    Sized sums[2] = {sized_from(r_zero()),
                     sized_times(count % 2 ? terms[count - 1].coefficient : 0, room[terms[count - 1].place])};
    for (int i = 0; i + 1 < count; i += 2) {
        sums[0] = sized_plus(sums[0], terms[i].coefficient, room[terms[i].place]);
        sums[1] = sized_plus(sums[1], terms[i + 1].coefficient, room[terms[i + 1].place]);
    }
    return sized_plus(sums[0], 1, sums[1]);
}

typedef struct {
    int leg_count, parton_count, mass_count, factor_count, atom_count, integral_count, room;
    uint8_t leg[LEGS_WITH_PAIR]; /* the kernel's number for each */
    uint8_t casimir_thirds[CLOSED_LEGS];
    uint8_t mass[MAX_CLOSED_MASSES]; /* the model's index of each */
    uint8_t leg_mass[CLOSED_LEGS];   /* invariants */
    const Factor *factors;
    const Atom *atoms;
    const Integral *integrals;  /* their masses and sets of legs are replaced by invariants */
    const HeavyIntegral *heavy; /* for each of those */
    ClosedPart *born, *exchanges, *loop;
    LaneMassiveIntegral *massive; /* or null */
} ClosedForm;

#define closed_scratch_size CUTLER_VARIANT(closed_scratch_size)
size_t closed_scratch_size(const void *kernel);
#define closed_squares CUTLER_VARIANT(closed_squares)
void closed_squares(const void *kernel, const Request *request, const Point *points, int count, BornSquares *squares);
#define closed_virtuals CUTLER_VARIANT(closed_virtuals)
void closed_virtuals(const void *kernel, const Request *request, const Point *points, const double *mu, int count,
                     Outcome *outcomes);

#endif
