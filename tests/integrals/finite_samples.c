#include "integrals/finite_samples.h"

#include <math.h>
#include <stdio.h>

enum { MOST_LEGS = 8 };
static const double ENERGY = 1000;

typedef struct {
    double p[4], mass;
} Leg;

double uniform_between(uint64_t *state) {
    *state = *state * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407);
    return ((double)(*state >> 12) + 0.5) * 0x1p-52;
}

static int below(uint64_t *state, int count) { return (int)(uniform_between(state) * count); }

static void random_order(uint64_t *state, int count, int *order) {
    for (int i = 0; i < count; i++) order[i] = i;
    for (int i = 1; i < count; i++) {
        const int j = below(state, i + 1), moved = order[j];
        order[j] = order[i];
        order[i] = moved;
    }
}

/* Outgoing legs, some of them soft, that balance in the transverse plane; the two beams make up the rest. */
static void random_event(uint64_t *state, int count, const double masses[3], Leg *legs) {
    double total[4] = {0};
    for (int i = 2; i < count; i++) {
        const double mass = masses[below(state, 3)], size = ENERGY / 2 * pow(0.02, uniform_between(state));
        Leg *leg = &legs[i];
        leg->mass = mass < ENERGY && uniform_between(state) < 0.4 ? mass : 0;
        for (int mu = 1; mu < 4; mu++)
            leg->p[mu] = i == count - 1 && mu < 3 ? -total[mu] : size * (2 * uniform_between(state) - 1);
        leg->p[0] = hypot(hypot(leg->p[1], leg->p[2]), hypot(leg->p[3], leg->mass));
        for (int mu = 0; mu < 4; mu++) total[mu] += leg->p[mu];
    }
    const double forward = (total[0] + total[3]) / 2, backward = (total[0] - total[3]) / 2;
    legs[0] = (Leg){{-forward, 0, 0, -forward}, 0};
    legs[1] = (Leg){{-backward, 0, 0, backward}, 0};
}

/* Of the legs from `first` up to `end` in the given order; exact if they, or the others, are a single leg. */
static double invariant_of(const Leg *legs, const int *order, int count, int first, int end) {
    if (end - first == 1) return pow(legs[order[first]].mass, 2);
    if (end - first == count - 1) return pow(legs[order[end]].mass, 2);
    double p[4] = {0};
    for (int i = first; i < end; i++)
        for (int mu = 0; mu < 4; mu++) p[mu] += legs[order[i]].p[mu];
    return p[0] * p[0] - p[1] * p[1] - p[2] * p[2] - p[3] * p[3];
}

static bool is_finite_and_massive(const Sample *sample) {
    bool massive = false;
    for (int i = 0; i < sample->line_count; i++) {
        massive |= sample->mass2[i] != 0;
        if (sample->mass2[i] != 0) continue;
        int on_shell = 0;
        for (int j = 0; j < sample->line_count; j++) {
            if (j == i || sample->invariant[i][j] != sample->mass2[j]) continue;
            if (sample->mass2[j] == 0 || ++on_shell == 2) return false;
        }
    }
    return massive;
}

Sample scattering_sample(uint64_t *state, int line_count, const double masses[3]) {
    Sample sample = {.line_count = line_count};
    do {
        const int count = 4 + below(state, MOST_LEGS - 3);
        Leg legs[MOST_LEGS];
        int order[MOST_LEGS], places[4] = {0};
        random_event(state, count, masses, legs);
        random_order(state, count, order);
        for (int i = 1; i < line_count; i++)
            places[i] = places[i - 1] + 1 + below(state, count - places[i - 1] - (line_count - i));
        for (int i = 0; i < line_count; i++) {
            sample.mass2[i] = pow(masses[below(state, 3)], 2);
            for (int j = 0; j < i; j++)
                sample.invariant[i][j] = sample.invariant[j][i] =
                    invariant_of(legs, order, count, places[j], places[i]);
        }
    } while (!is_finite_and_massive(&sample));
    return sample;
}

Sample arbitrary_sample(uint64_t *state, int line_count) {
    Sample sample = {.line_count = line_count};
    do {
        const double share_time_like = below(state, 3) / 2.0, scale = pow(20, uniform_between(state));
        for (int i = 0; i < line_count; i++) {
            const double choice = uniform_between(state);
            sample.mass2[i] = choice < 0.15 ? 0 : choice < 0.5 ? 1 : 0.2 + 2 * uniform_between(state);
            for (int j = 0; j < i; j++) {
                const double size = uniform_between(state) < 0.1 ? 0 : scale * uniform_between(state);
                sample.invariant[i][j] = sample.invariant[j][i] =
                    uniform_between(state) < share_time_like ? size : -size;
            }
        }
    } while (!is_finite_and_massive(&sample));
    return sample;
}

Sample whole_number_sample(uint64_t *state, int line_count) {
    static const double MASSES2[] = {0, 1, 1, 1, 4}, INVARIANTS[] = {-4, -2, -1, -1, 0, 0, 0, 1, 1, 2, 3, 4, 5, 9};
    Sample sample = {.line_count = line_count};
    do {
        for (int i = 0; i < line_count; i++) {
            sample.mass2[i] = MASSES2[below(state, sizeof MASSES2 / sizeof *MASSES2)];
            for (int j = 0; j < i; j++)
                sample.invariant[i][j] = sample.invariant[j][i] =
                    INVARIANTS[below(state, sizeof INVARIANTS / sizeof *INVARIANTS)];
        }
    } while (!is_finite_and_massive(&sample));
    return sample;
}

Sample sample_from(int line_count, const double *invariants, const double *masses2) {
    Sample sample = {.line_count = line_count};
    for (int i = 0; i < line_count; i++) {
        const int next = (i + 1) % line_count;
        sample.mass2[i] = masses2[i];
        sample.invariant[i][next] = sample.invariant[next][i] = invariants[i];
        if (line_count == 4) sample.invariant[i][(i + 2) % 4] = invariants[4 + i % 2];
    }
    return sample;
}

Sample with_widths(Sample sample, double width_over_mass) {
    for (int i = 0; i < sample.line_count; i++) sample.mass2[i] *= 1 - I * width_over_mass;
    return sample;
}

Sample shuffled(const Sample *sample, uint64_t *state) {
    Sample result = {.line_count = sample->line_count};
    int order[4];
    random_order(state, sample->line_count, order);
    for (int i = 0; i < sample->line_count; i++) {
        result.mass2[i] = sample->mass2[order[i]];
        for (int j = 0; j < sample->line_count; j++) result.invariant[i][j] = sample->invariant[order[i]][order[j]];
    }
    return result;
}

void print_sample(const Sample *sample) {
    const int count = sample->line_count;
    printf("%s 1", count == 3 ? "C0" : "D0");
    for (int i = 0; i < count; i++) printf(" %.17g", sample->invariant[i][(i + 1) % count]);
    if (count == 4) printf(" %.17g %.17g", sample->invariant[0][2], sample->invariant[1][3]);
    for (int i = 0; i < count; i++) printf(" %.17g %.17g", creal(sample->mass2[i]), cimag(sample->mass2[i]));
    printf("\n");
}

double complex rounded(Parts value) { return value.re[0] + I * value.im[0]; }
