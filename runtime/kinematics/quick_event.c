/* Trees and closed forms need no particular frame, so a point that is on shell and conserved is only scaled.
 * SPDX-License-Identifier: MIT */
#include "kinematics/event.h"

#if CUTLER_PRECISION == 1

/* The first is in units of the last digit. A point that misses its shells or conservation by more is prepared in full,
 * as is one with a larger gamma. */
static const double LARGEST_DEFECT = 64, LONGEST_BOOST = 16;

/* Returns the defect. */
static real scale_event(Event *event, int leg_count, const Request *request, const Point *points, int count) {
    Vector total = {0}, incoming = {0};
    real missing = r_zero(), off_shell = r_zero();
    for (int leg = 0; leg < leg_count; leg++) {
        Vector *k = &event->k[leg];
        FOR_EACH_COMPONENT (mu) k->at[mu] = event_gather(points, count, leg, mu);
        vector_add(&total, &total, k);
        if (points->k[leg][0] > 0) vector_add(&incoming, &incoming, k);
        const real excess = r_abs(r_sub(vector_dot(k, k), r_from(request->leg_mass[leg] * request->leg_mass[leg])));
        off_shell = r_max(off_shell, r_div(excess, r_abs(k->at[0])));
    }
    FOR_EACH_COMPONENT (mu) missing = r_max(missing, r_abs(total.at[mu]));
    event->unit = r_inv(r_sqrt(vector_dot(&incoming, &incoming)));
    for (int leg = 0; leg < leg_count; leg++) {
        vector_scale(&event->k[leg], &event->k[leg], event->unit);
        event->mass[leg] = r_scale(event->unit, request->leg_mass[leg]);
    }
    event->velocity.at[0] = r_mul(incoming.at[0], event->unit);
    return r_div(r_add(missing, off_shell), r_scale(incoming.at[0], PRECISION_EPSILON));
}

static void prepare_where(mask where, Event *event, int leg_count, const Request *request, const Point *points,
                          int count) {
    Request plain = *request;
    plain.conditioning = NULL;
    Event full;
    event_prepare(&full, leg_count, &plain, points, count);
    event->unit = r_select(where, full.unit, event->unit);
    for (int leg = 0; leg < leg_count; leg++) {
        event->mass[leg] = r_select(where, full.mass[leg], event->mass[leg]);
        FOR_EACH_COMPONENT (mu) event->k[leg].at[mu] = r_select(where, full.k[leg].at[mu], event->k[leg].at[mu]);
    }
}

real event_prepare_quickly(Event *event, int leg_count, const Request *request, const Point *points, int count) {
    const real defect = scale_event(event, leg_count, request, points, count), gamma = event->velocity.at[0];
    const mask is_plain = m_and(r_less(defect, r_from(LARGEST_DEFECT)), r_less(gamma, r_from(LONGEST_BOOST)));
    if (!m_all(is_plain)) prepare_where(m_not(is_plain), event, leg_count, request, points, count);
    return r_mul(r_square(gamma), r_select(is_plain, r_add(defect, gamma), r_from(1)));
}

#endif
