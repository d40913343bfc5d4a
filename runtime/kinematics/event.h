/* An event, put on shell and conserved in the working precision. SPDX-License-Identifier: MIT */
#ifndef CUTLER_KINEMATICS_EVENT_H
#define CUTLER_KINEMATICS_EVENT_H

#include "kinematics/evaluator.h"
#include "kinematics/vectors.h"

/* Momenta are incoming, in units of the collision energy, in the centre-of-mass frame, and rotated by a fixed generic
 * angle so that no direction that people choose is a special one. A leg that decays is exactly at rest. */
typedef struct {
    Vector k[CUTLER_MAX_LEGS];
    real mass[CUTLER_MAX_LEGS];
    real unit;       /* one GeV */
    Vector velocity; /* of the centre of mass in the caller's frame */
} Event;

/* One component of a leg, from each point. */
NUMBER_OPERATION real event_gather(const Point *points, int count, int leg, int mu) {
#if CUTLER_BATCH
    /* Filling an array first would stall the load that follows. */
#define IN_LANE(lane) points[(lane) < count ? (lane) : count - 1].k[leg][mu]
#if LANES == 8
    return v_from_word(
        (LaneWord){IN_LANE(0), IN_LANE(1), IN_LANE(2), IN_LANE(3), IN_LANE(4), IN_LANE(5), IN_LANE(6), IN_LANE(7)});
#elif LANES == 4
    return v_from_word((LaneWord){IN_LANE(0), IN_LANE(1), IN_LANE(2), IN_LANE(3)});
#elif LANES == 2
    return v_from_word((LaneWord){IN_LANE(0), IN_LANE(1)});
#else
    return v_from_word(IN_LANE(0));
#endif
#undef IN_LANE
#else
    (void)count;
    return r_from(points->k[leg][mu]);
#endif
}

/* Lanes past `count` repeat the last point. */
#define event_prepare CUTLER_VARIANT(event_prepare)
void event_prepare(Event *event, int leg_count, const Request *request, const Point *points, int count);

/* In double precision, where it can, this leaves the point in the caller's frame; event_restore does not apply, and
 * the conditioning is left alone. Returns what stands for the squared boost there: how many last digits an invariant
 * can be off by. */
#define event_prepare_quickly CUTLER_VARIANT(event_prepare_quickly)
real event_prepare_quickly(Event *event, int leg_count, const Request *request, const Point *points, int count);

/* Of single diagrams with longitudinal vectors. */
static inline real event_growth(const Event *event, const Request *request) {
    real growth = r_from(1);
    for (unsigned left = request->massive_vectors; left; left &= left - 1)
        growth = r_mul(growth, r_div(r_abs(event->k[__builtin_ctz(left)].at[0]), event->mass[__builtin_ctz(left)]));
    return growth;
}

/* Fills the request's conditioning. */
#define event_condition CUTLER_VARIANT(event_condition)
void event_condition(const Event *event, int leg_count, const Request *request, int count);

/* The caller's z axis, carried into the centre of mass by a boost without rotation. */
#define event_z_axis CUTLER_VARIANT(event_z_axis)
Vector event_z_axis(void);

/* Takes a vector back to the caller's frame. */
#define event_restore CUTLER_VARIANT(event_restore)
void event_restore(const Event *event, Vector *vector);

/* One GeV in the event's units, to a power. */
static inline real event_unit_power(const Event *event, int power) {
    const real base = power < 0 ? r_inv(event->unit) : event->unit;
    real product = r_from(1);
    for (int i = 0; i < power || i < -power; i++) product = r_mul(product, base);
    return product;
}

#endif
