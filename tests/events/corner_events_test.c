/* Events in corners are on shell and conserved, and as deep as they say. */
#include "events/corner_events.h"
#include "events/moves.h"
#include "harness.h"

#include <math.h>

static const Rambo REACTIONS[] = {
    {.leg_count = 4, .mass = {0, 0, 173, 173}},
    {.leg_count = 5},
    {.leg_count = 6, .mass = {0, 0, 173, 125}},
    {.leg_count = 4, .mass = {173, 80}, .is_decay = true},
};

static double one_minus_cosine(const double a[4], const double b[4]) {
    double gap[4] = {0}, first[4], second[4];
    direction_of(a, first);
    direction_of(b, second);
    for (int mu = 1; mu < 4; mu++) gap[mu] = first[mu] - second[mu];
    return pow(space_length(gap), 2) / 2;
}

static void sum_of(unsigned legs, double p[][4], double sum[4]) {
    for (int mu = 0; mu < 4; mu++) sum[mu] = 0;
    for (; legs; legs &= legs - 1)
        for (int mu = 0; mu < 4; mu++) sum[mu] += p[__builtin_ctz(legs)][mu];
}

static double mass_of(unsigned legs, double p[][4]) {
    double sum[4];
    sum_of(legs, p, sum);
    return sqrt(sum[0] * sum[0] - pow(space_length(sum), 2));
}

/* The corner's small parameter for one set of outgoing legs. */
static double parameter_of(const Rambo *rambo, PhaseSpaceCorner corner, unsigned legs, double p[][4]) {
    const unsigned incoming = (1U << rambo_incoming(rambo)) - 1;
    double sum[4], total[4], masses = 0, largest = 0;
    sum_of(legs, p, sum);
    sum_of(incoming, p, total);
    for (int leg = 0; leg < rambo->leg_count; leg++) {
        masses += legs >> leg & 1U ? rambo->mass[leg] : 0;
        largest = fmax(largest, hypot(p[leg][1], p[leg][2]));
    }
    if (corner == CORNER_SOFT) return sum[0] / total[0];
    if (corner == CORNER_COLLINEAR)
        return legs & (legs - 1) ? one_minus_cosine(p[__builtin_ctz(legs)], p[__builtin_ctz(legs & (legs - 1))]) : 1;
    if (corner == CORNER_THRESHOLD) return 1 - pow(masses / mass_of(legs, p), 2);
    if (corner == CORNER_LOW_PT) return pow(largest / total[0], 2);
    if (corner == CORNER_BOOSTED) return pow(mass_of(incoming, p) / total[0], 2);
    return fmin(one_minus_cosine(sum, p[0]), one_minus_cosine(sum, p[1]));
}

static void check_physical(const Rambo *rambo, double p[][4]) {
    const unsigned incoming = (1U << rambo_incoming(rambo)) - 1;
    double in[4], out[4];
    sum_of(incoming, p, in);
    sum_of((1U << rambo->leg_count) - 1 - incoming, p, out);
    for (int mu = 0; mu < 4; mu++) ASSERT_NEAR(in[mu], out[mu], 1e-11 * in[0]);
    for (int leg = 0; leg < rambo->leg_count; leg++)
        ASSERT_NEAR(p[leg][0], hypot(rambo->mass[leg], space_length(p[leg])), 1e-11 * in[0]);
}

static void some_set_of_legs_has_the_depth(void) {
    int corners = 0;
    for (int r = 0; r < COUNT_OF(REACTIONS); r++)
        for (Region region = {.corner = CORNER_SOFT, .deepest = 1e-12}; region.corner < CORNER_COUNT; region.corner++) {
            Rambo rambo = REACTIONS[r];
            rambo.energy = 1000, rambo.cuts = PAPER_CUTS;
            if (corner_needs(&rambo, &region)) continue;
            corners++;
            for (int index = 0; index < 200; index++) {
                double p[MAX_LEGS][4], nearest = INFINITY;
                Error error;
                CU_ASSERT_FATAL(region_event(&rambo, &region, index, p, &error));
                check_physical(&rambo, p);
                const double depth = event_depth(&rambo, &region, index);
                const unsigned first = 1U << rambo_incoming(&rambo);
                for (unsigned legs = first; legs < 1U << rambo.leg_count; legs += first)
                    nearest = fmin(nearest, fabs(parameter_of(&rambo, region.corner, legs, p) / depth - 1));
                /* A shallow corner may hold the ordinary event already. */
                if (depth < 1e-4) ASSERT_NEAR(nearest, 0, 0.01);
            }
        }
    CU_ASSERT_EQUAL(corners, 4 + 6 + 7 + 3);
}

static void resonances_nest_and_follow_their_widths(void) {
    const Rambo rambo = {.leg_count = 7, .mass = {[6] = 80}, .energy = 1000, .cuts = PAPER_CUTS};
    Region region = {.deepest = 1e-12};
    Error error;
    CU_ASSERT(resonances_add(&region.resonances, "3+4+5=173,1.5", &error));
    CU_ASSERT(resonances_add(&region.resonances, "3+5=80", &error));
    int within_width = 0;
    for (int index = 0; index < 1000; index++) {
        double p[MAX_LEGS][4];
        region.corner = NO_CORNER;
        CU_ASSERT_FATAL(region_event(&rambo, &region, index, p, &error));
        check_physical(&rambo, p);
        ASSERT_NEAR(mass_of(0x14, p), 80, 1e-9);
        within_width += fabs(mass_of(0x1c, p) - 173) < 1.5 / 2;
        region.corner = CORNER_RESONANCE;
        CU_ASSERT_FATAL(region_event(&rambo, &region, index, p, &error));
        ASSERT_NEAR(fabs(pow(mass_of(0x1c, p) / 173, 2) - 1), event_depth(&rambo, &region, index), 1e-13);
    }
    ASSERT_NEAR(within_width, 500, 60);
}

static void bad_resonances_are_refused(void) {
    static const char *const texts[] = {"",        "3=80",    "3+3=80",     "4+6",    "4+6=",   "4+6=-1",
                                        "4+6=80,", "4+13=80", "4+6=80,1,2", "4+5=80", "3+5=90", "4+6=nan"};
    Resonances resonances = {0};
    Error error;
    CU_ASSERT(resonances_add(&resonances, "3+5=2000", &error));
    for (int i = 0; i < COUNT_OF(texts); i++) CU_ASSERT_FALSE(resonances_add(&resonances, texts[i], &error));
    double p[MAX_LEGS][4];
    for (int legs = 4; legs <= 6; legs += 2)
        CU_ASSERT_FALSE(
            resonant_event(&(Rambo){.leg_count = legs, .energy = 1000, .cuts = NO_CUTS}, &resonances, 0, p, &error));
}

int main(int argc, char **argv) {
    const Test tests[] = {TEST(some_set_of_legs_has_the_depth), TEST(resonances_nest_and_follow_their_widths),
                          TEST(bad_resonances_are_refused)};
    return RUN_TESTS("corner events", tests, argc, argv);
}
