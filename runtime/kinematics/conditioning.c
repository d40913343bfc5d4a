/* How near an event is to a pole or a threshold. SPDX-License-Identifier: MIT */
#include "kinematics/event.h"

/* The least distance so far, and the momentum and the signed sum of masses of the set of legs in hand. */
typedef struct {
    real nearest, mass;
    Vector p;
} Walk;

static void step(Walk *walk, const Event *event, int leg, bool joins) {
    const real mass = r_neg_if(r_is_negative(event->k[leg].at[0]), event->mass[leg]), sign = r_from(joins ? 1 : -1);
    FOR_EACH_COMPONENT (mu) walk->p.at[mu] = r_fma(sign, event->k[leg].at[mu], walk->p.at[mu]);
    walk->mass = r_fma(sign, mass, walk->mass);
}

static void approach(Walk *walk, real distance) {
    walk->nearest = r_select(r_less(distance, walk->nearest), distance, walk->nearest);
}

/* Gray's code changes one leg at a time. The last leg stays out, since a set and the rest have the same square. */
static real least_distance(const Event *event, int leg_count) {
    real all_masses = r_zero();
    for (int leg = 0; leg < leg_count; leg++)
        all_masses = r_add(all_masses, r_neg_if(r_is_negative(event->k[leg].at[0]), event->mass[leg]));
    Walk walk = {.nearest = r_from(1)};
    const unsigned all = (1U << (leg_count - 1)) - 1;
    for (unsigned count = 1; count <= all; count++) {
        const unsigned legs = count ^ count >> 1U;
        const int changed = __builtin_ctz(count);
        step(&walk, event, changed, legs >> changed & 1U);
        if (legs == all || !(legs & (legs - 1))) continue;
        const real square = vector_dot(&walk.p, &walk.p), rest = r_sub(all_masses, walk.mass);
        approach(&walk, r_abs(square));
        if (CUTLER_BATCH) continue;
        approach(&walk, r_abs(r_fnma(walk.mass, walk.mass, square)));
        approach(&walk, r_abs(r_fnma(rest, rest, square)));
    }
    return walk.nearest;
}

void event_condition(const Event *event, int leg_count, const Request *request, int count) {
    const real distance = least_distance(event, leg_count), boost = r_square(event->velocity.at[0]);
    for (int i = 0; i < count; i++)
        request->conditioning[i] =
            (Conditioning){event_double(distance, i), event_double(boost, i), 1 / event_double(event->unit, i)};
}
