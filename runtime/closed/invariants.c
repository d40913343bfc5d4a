/* A closed form needs no frame, so a point that is already on shell and conserved is only scaled.
 * SPDX-License-Identifier: MIT */
#include "closed/invariants.h"

#include "kinematics/event.h"

/* In units of the last digit. A point that misses its shells or conservation by more is repaired first. */
static const double LARGEST_DEFECT = 64;

/* Returns the defect. The frame stays the caller's, so the velocity has only its time component. */
static real scale_event(Event *event, const Request *request, const Point *points, int count) {
    Vector total = {0}, incoming = {0};
    for (int leg = 0; leg < CLOSED_LEGS; leg++) {
        Vector *k = &event->k[leg];
        FOR_EACH_COMPONENT (mu) k->at[mu] = event_gather(points, count, leg, mu);
        vector_add(&total, &total, k);
        if (points->k[leg][0] > 0) vector_add(&incoming, &incoming, k);
    }
    event->unit = r_inv(r_sqrt(vector_dot(&incoming, &incoming)));
    real missing = r_zero(), off_shell = r_zero();
    FOR_EACH_COMPONENT (mu) missing = r_max(missing, r_abs(total.at[mu]));
    for (int leg = 0; leg < CLOSED_LEGS; leg++) {
        Vector *k = &event->k[leg];
        off_shell =
            r_max(off_shell, r_abs(r_sub(vector_dot(k, k), r_from(request->leg_mass[leg] * request->leg_mass[leg]))));
        vector_scale(k, k, event->unit);
        event->mass[leg] = r_scale(event->unit, request->leg_mass[leg]);
    }
    event->velocity.at[0] = r_mul(incoming.at[0], event->unit);
    return r_div(r_fma(missing, incoming.at[0], off_shell), r_scale(r_square(incoming.at[0]), PRECISION_EPSILON));
}

static void repair(Event *event, mask is_defective, const Request *request, const Point *points, int count) {
    Request plain = *request;
    plain.conditioning = NULL;
    Event repaired;
    event_prepare(&repaired, CLOSED_LEGS, &plain, points, count);
    event->unit = r_select(is_defective, repaired.unit, event->unit);
    for (int leg = 0; leg < CLOSED_LEGS; leg++) {
        event->mass[leg] = r_select(is_defective, repaired.mass[leg], event->mass[leg]);
        FOR_EACH_COMPONENT (mu)
            event->k[leg].at[mu] = r_select(is_defective, repaired.k[leg].at[mu], event->k[leg].at[mu]);
    }
}

real closed_invariants(const ClosedForm *form, const Request *request, const Point *points, int count,
                       Sized invariants[INVARIANT_COUNT]) {
    Event event;
    const real defect = scale_event(&event, request, points, count);
    const mask is_plain = r_less(defect, r_from(LARGEST_DEFECT));
    if (!m_all(is_plain)) repair(&event, m_not(is_plain), request, points, count);
    /* A defect shifts the invariants as the rounding of a longer boost would. */
    const real shift = r_mul(r_square(event.velocity.at[0]), r_add(r_only_if(is_plain, defect), r_from(1)));
    event.velocity.at[0] = r_sqrt(shift);
    if (request->conditioning) event_condition(&event, CLOSED_LEGS, request, count);

    invariants[NO_INVARIANT] = sized_from(r_zero());
    for (int i = 0; i < form->mass_count; i++)
        invariants[FIRST_MASS + i] = sized_from(r_square(r_scale(event.unit, request->model->mass[form->mass[i]])));
    for (int leg = 1; leg < CLOSED_LEGS; leg++) {
        const real masses = r_add(invariants[form->leg_mass[0]].value, invariants[form->leg_mass[leg]].value);
        invariants[leg] = sized_from(r_fma(vector_dot(&event.k[0], &event.k[leg]), r_from(2), masses));
    }
    /* Numerators know u only through s + t + u = the sum of the squared masses, which holds up to that shift. */
    invariants[CHANNEL_U].size = r_twice(shift);
    return event.unit;
}
