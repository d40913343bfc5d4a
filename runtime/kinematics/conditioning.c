/* How near an event is to a pole or a threshold. SPDX-License-Identifier: MIT */
#include "kinematics/event.h"

/* The least distances so far, and the momentum and the signed sum of masses of the set of legs in hand. */
typedef struct {
    real nearest, peak, threshold, mass;
    Vector p;
} Walk;

static void step(Walk *walk, const Event *event, int leg, bool joins) {
    const real mass = r_neg_if(r_is_negative(event->k[leg].at[0]), event->mass[leg]), sign = r_from(joins ? 1 : -1);
    FOR_EACH_COMPONENT (mu) walk->p.at[mu] = r_fma(sign, event->k[leg].at[mu], walk->p.at[mu]);
    walk->mass = r_fma(sign, mass, walk->mass);
}

static inline void approach(real *nearest, real distance) {
    *nearest = r_select(r_less(distance, *nearest), distance, *nearest);
}

/* Fills in m^2 and m Gamma of the request's masses, and returns their number. */
static int list_peaks(const Event *event, const Request *request, cplx peaks[MASS_COUNT]) {
    int count = 0;
    for (uint32_t left = request->masses; left; left &= left - 1) {
        const int index = __builtin_ctz(left);
        const real mass = r_scale(event->unit, request->model->mass[index]);
        peaks[count++] = c_mul_real(c_make(mass, r_scale(event->unit, request->model->width[index])), mass);
    }
    return count;
}

static void approach_thresholds(Walk *walk, const Event *event, const Request *request, real square) {
    for (uint32_t first = request->loop_masses; first; first &= first - 1)
        for (uint32_t second = first; second; second &= second - 1) {
            const double masses =
                request->model->mass[__builtin_ctz(first)] + request->model->mass[__builtin_ctz(second)];
            const real opening = r_square(r_scale(event->unit, masses));
            approach(&walk->threshold, r_mul(r_abs(r_sub(square, opening)), opening));
        }
}

/* Gray's code changes one leg at a time. The last leg stays out, since a set and the rest have the same square. */
void event_condition(const Event *event, int leg_count, const Request *request, int count) {
    real all_masses = r_zero();
    for (int leg = 0; leg < leg_count; leg++)
        all_masses = r_add(all_masses, r_neg_if(r_is_negative(event->k[leg].at[0]), event->mass[leg]));
    cplx peaks[MASS_COUNT];
    const int peak_count = list_peaks(event, request, peaks);
    Walk walk = {.nearest = r_from(1), .peak = r_from(1), .threshold = r_from(1)};
    const unsigned all = (1U << (leg_count - 1)) - 1;
    for (unsigned turn = 1; turn <= all; turn++) {
        const unsigned legs = turn ^ turn >> 1U;
        const int changed = __builtin_ctz(turn);
        step(&walk, event, changed, legs >> changed & 1U);
        if (legs == all || !(legs & (legs - 1))) continue;
        const real square = vector_dot(&walk.p, &walk.p), rest = r_sub(all_masses, walk.mass);
        approach(&walk.nearest, r_abs(square));
        if (!peak_count) continue;
        approach(&walk.nearest, r_abs(r_fnma(walk.mass, walk.mass, square)));
        approach(&walk.nearest, r_abs(r_fnma(rest, rest, square)));
        if (m_any(r_is_positive(square))) approach_thresholds(&walk, event, request, square);
        for (int i = 0; i < peak_count; i++)
            approach(&walk.peak, r_add(r_abs(r_sub(square, peaks[i].re)), peaks[i].im));
    }
    real growth = event_growth(event, request);
    /* A batch keeps the rounding errors of its boost. */
    if (CUTLER_BATCH && request->massive_vectors) growth = r_mul(growth, r_square(event->velocity.at[0]));
    for (int i = 0; i < count; i++) {
        const double gamma = event_double(event->velocity.at[0], i);
        request->conditioning[i] = (Conditioning){.distance = event_double(walk.nearest, i),
                                                  .peak = event_double(walk.peak, i),
                                                  .threshold = event_double(walk.threshold, i),
                                                  .growth = event_double(growth, i),
                                                  .boost = gamma * gamma,
                                                  .energy = 1 / event_double(event->unit, i)};
    }
}
