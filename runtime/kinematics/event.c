/* SPDX-License-Identifier: MIT */
#include "kinematics/event.h"

/* The rotation of the quaternion (7, 2, -3, 5): exact in every precision. */
static const double rotation[3][3] = {{19, -82, -22}, {58, 29, -58}, {62, -2, 61}};
enum { ROTATION_NORM = 87, MAX_NEWTON_STEPS = 40, LONG_BOOST = 2 };

static void rotate(Vector *p, bool backwards) {
    const Vector old = *p;
    const real inverse_norm = r_ratio(1, ROTATION_NORM);
    for (int i = 0; i < 3; i++) {
        real sum = r_zero();
        for (int j = 0; j < 3; j++)
            sum = r_add(sum, r_scale(old.at[j + 1], backwards ? rotation[j][i] : rotation[i][j]));
        p->at[i + 1] = r_mul(sum, inverse_norm);
    }
}

/* Into the frame that moves with this four-velocity. */
static void boost(Vector *p, const Vector *velocity) {
    const real energy = vector_dot(p, velocity);
    const real shift = r_div(r_add(p->at[0], energy), r_add(velocity->at[0], r_from(1)));
    p->at[0] = energy;
    for (int i = 1; i < 4; i++) p->at[i] = r_fnma(shift, velocity->at[i], p->at[i]);
}

static void put_on_shell(Vector *p, real mass) { p->at[0] = r_sqrt(r_fma(mass, mass, space_dot(p, p))); }

/* A fixed number of order one with no pattern in it. */
static double scatter(int direction, int leg, int mu) {
    const unsigned index = (unsigned)(3 * (leg + direction * CUTLER_MAX_LEGS) + mu);
    return (double)((index * index * index * 2654435761U >> 16U) % 2001U) / 1000 - 1;
}

/* Scales the three-momenta of one side, which sum to zero, until its energy is 1. That is convex in the scale, so
 * Newton's steps converge; without a mass the first is exact. */
static void match_energy(Event *event, int leg_count, const mask *is_scaled, bool has_mass) {
    for (int step = 0; step < (has_mass ? MAX_NEWTON_STEPS : 1); step++) {
        real missing = r_from(1), slope = r_zero();
        for (int i = 0; i < leg_count; i++) {
            const Vector *p = &event->k[i];
            missing = r_sub(missing, r_only_if(is_scaled[i], p->at[0]));
            slope = r_add(slope, r_only_if(is_scaled[i], has_mass ? r_div(space_dot(p, p), p->at[0]) : p->at[0]));
        }
        /* An event that has converged stays as it is, whatever the others in its vector still need. */
        const mask goes_on = m_or(m_from(!step), r_less(r_from(4 * PRECISION_EPSILON), r_abs(missing)));
        if (!m_any(goes_on)) return;
        const real stretch = r_only_if(goes_on, r_div(missing, slope));
        for (int i = 0; i < leg_count; i++) {
            Vector *p = &event->k[i];
            for (int mu = 1; mu < 4; mu++) p->at[mu] = r_fma(p->at[mu], r_only_if(is_scaled[i], stretch), p->at[mu]);
            put_on_shell(p, event->mass[i]);
        }
    }
}

/* The only incoming leg, or -1. The events of one vector are all of one process. */
static int decaying_leg(const Point *point, int leg_count) {
    int found = -1;
    for (int i = 0; i < leg_count; i++) {
        if (point->k[i][0] <= 0) continue;
        if (found >= 0) return -1;
        found = i;
    }
    return found;
}

/* Boosts each side of the reaction to its own rest frame, which conserves three-momentum, and returns the incoming
 * side's velocity. The outgoing side sets the unit, so that velocities near threshold are the caller's; in a decay the
 * mass sets it. */
static Vector bring_to_rest(Event *event, int leg_count, const Request *request, const mask *incoming, int decaying) {
    Vector total[2] = {0};
    for (int i = 0; i < leg_count; i++) {
        Vector *p = &event->k[i];
        put_on_shell(p, event->mass[i]);
        for (int mu = 0; mu < 4; mu++) {
            total[0].at[mu] = r_add(total[0].at[mu], r_only_if(incoming[i], p->at[mu]));
            total[1].at[mu] = r_add(total[1].at[mu], r_only_if(m_not(incoming[i]), p->at[mu]));
        }
    }
    real scale;
    for (int side = 0; side < 2; side++) {
        scale = r_inv(r_sqrt(vector_dot(&total[side], &total[side])));
        vector_scale(&total[side], &total[side], scale);
    }
    if (decaying >= 0) scale = r_inv(event->mass[decaying]);
    event->unit = r_mul(event->unit, scale);
    for (int i = 0; i < leg_count; i++) {
        Vector *p = &event->k[i], velocity;
        for (int mu = 0; mu < 4; mu++) velocity.at[mu] = r_select(incoming[i], total[0].at[mu], total[1].at[mu]);
        vector_scale(p, p, scale);
        boost(p, &velocity);
        event->mass[i] = r_scale(event->unit, request->leg_mass[i]);
    }
    return total[0];
}

/* A long boost leaves legs off shell by its rounding errors, which gauge cancellations magnify; a tiny second one
 * removes that. The other events of a vector stay as they are. */
static void mend_long_boost(Event *event, int leg_count, const Request *request, const mask *incoming, int decaying) {
    const mask is_long = r_less(r_from(LONG_BOOST), event->velocity.at[0]);
    if (!m_any(is_long)) return;
    Event mended = *event;
    bring_to_rest(&mended, leg_count, request, incoming, decaying);
    event->unit = r_select(is_long, mended.unit, event->unit);
    for (int i = 0; i < leg_count; i++) {
        event->mass[i] = r_select(is_long, mended.mass[i], event->mass[i]);
        FOR_EACH_COMPONENT (mu) event->k[i].at[mu] = r_select(is_long, mended.k[i].at[mu], event->k[i].at[mu]);
    }
}

void event_prepare(Event *event, int leg_count, const Request *request, const Point *points, int count) {
    const int lone = decaying_leg(points, leg_count), decaying = lone >= 0 && request->leg_mass[lone] > 0 ? lone : -1;
    mask incoming[CUTLER_MAX_LEGS] = {0}, is_scaled[CUTLER_MAX_LEGS];
    bool scales_mass = false;
    event->unit = r_from(1);
    for (int i = 0; i < leg_count; i++) {
        const real energy = event_gather(points, count, i, 0);
        incoming[i] = r_is_positive(energy);
        for (int mu = 1; mu < 4; mu++) {
            const real moved = r_fma(energy, r_from(request->displacement * scatter(request->direction, i, mu)),
                                     event_gather(points, count, i, mu));
            event->k[i].at[mu] = r_neg_if(m_not(incoming[i]), moved);
        }
        event->mass[i] = r_from(request->leg_mass[i]);
        is_scaled[i] = m_xor(incoming[i], m_from(decaying >= 0));
        scales_mass |= request->leg_mass[i] > 0 && m_any(is_scaled[i]);
    }
    event->velocity = bring_to_rest(event, leg_count, request, incoming, decaying);
    mend_long_boost(event, leg_count, request, incoming, decaying);
    for (int i = 0; i < leg_count; i++) rotate(&event->k[i], false);
    if (decaying >= 0) event->k[decaying] = (Vector){{event->mass[decaying], r_zero(), r_zero(), r_zero()}};
    match_energy(event, leg_count, is_scaled, scales_mass);
    for (int i = 0; i < leg_count; i++)
        for (int mu = 0; mu < 4; mu++) event->k[i].at[mu] = r_neg_if(m_not(incoming[i]), event->k[i].at[mu]);
    if (request->conditioning) event_condition(event, leg_count, request, count);
}

Vector event_z_axis(void) {
    Vector axis = {{r_zero(), r_zero(), r_zero(), r_from(1)}};
    rotate(&axis, false);
    return axis;
}

void event_restore(const Event *event, Vector *vector) {
    Vector back;
    vector_negate(&back, &event->velocity);
    back.at[0] = event->velocity.at[0];
    rotate(vector, true);
    boost(vector, &back);
}
