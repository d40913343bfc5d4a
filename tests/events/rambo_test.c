/* RAMBO against the closed forms of flat phase space. */
#include "events/rambo.h"
#include "harness.h"

#include <math.h>
#include <string.h>

static void draw(const Rambo *rambo, long long index, double momenta[][4]) {
    Error error;
    CU_ASSERT_FATAL(rambo_event(rambo, index, momenta, &error));
}

static void check_event(const Rambo *rambo, long long index) {
    double p[MAX_LEGS][4], balance[4] = {0};
    draw(rambo, index, p);
    for (int leg = 0; leg < rambo->leg_count; leg++) {
        CU_ASSERT(p[leg][0] > 0);
        ASSERT_NEAR(hypot(hypot(p[leg][1], p[leg][2]), hypot(p[leg][3], rambo->mass[leg])), p[leg][0],
                    1e-15 * p[leg][0]);
        for (int mu = 0; mu < 4; mu++) balance[mu] += leg < 2 ? -p[leg][mu] : p[leg][mu];
    }
    for (int mu = 0; mu < 4; mu++) ASSERT_NEAR(balance[mu], 0, 2e-15 * rambo->energy);
}

static void events_are_on_shell_and_conserved(void) {
    const Rambo set_ups[] = {
        {4, {0}, 1000, NO_CUTS, .seed = 1},
        {12, {0}, 1000, PAPER_CUTS, .seed = 2},
        {6, {0, 0, 173, 173, 4.75, 4.75}, 1000, PAPER_CUTS, .seed = 3},
        {5, {0, 0, 173, 173, 0}, 346.001, NO_CUTS, .seed = 4},
        {4, {173, 0, 173, 0}, 500, PAPER_CUTS, .seed = 5},
        {3, {0, 0, 91.188}, 1000, PAPER_CUTS, .seed = 6},
    };
    for (int i = 0; i < COUNT_OF(set_ups); i++)
        for (int event = 0; event < 300; event++) check_event(&set_ups[i], event);
}

static void an_event_depends_on_seed_and_index_alone(void) {
    Rambo rambo = {6, {0}, 1000, PAPER_CUTS, .seed = 7};
    double first[6][4], other[6][4];
    draw(&rambo, 41, first);
    draw(&rambo, 40, other);
    CU_ASSERT(first[2][1] != other[2][1]);
    draw(&rambo, 41, other);
    for (int leg = 0; leg < 6; leg++)
        for (int mu = 0; mu < 4; mu++) CU_ASSERT(first[leg][mu] == other[leg][mu]);
    rambo.seed++;
    for (int index = 40; index <= 42; index++) {
        draw(&rambo, index, other);
        CU_ASSERT(first[2][1] != other[2][1]);
    }
}

/* x = 2E/sqrt(s) has the density x (1 - x)^(n-3), and directions are isotropic. The bounds are four standard errors. */
static void massless_events_are_flat(void) {
    enum { EVENTS = 20000 };
    for (int n = 3; n <= 5; n++) {
        const Rambo rambo = {n + 2, {0}, 2, NO_CUTS, .seed = 8};
        double x2 = 0, cosine2 = 0, p[MAX_LEGS][4];
        for (int event = 0; event < EVENTS; event++) {
            draw(&rambo, event, p);
            x2 += p[2][0] * p[2][0] / EVENTS;
            cosine2 += pow(p[3][3] / p[3][0], 2) / EVENTS;
        }
        ASSERT_NEAR(x2, 6.0 / (n * (n + 1)), 4 * 0.29 / sqrt(EVENTS));
        ASSERT_NEAR(cosine2, 1.0 / 3, 4 * 0.3 / sqrt(EVENTS));
    }
}

static bool is_inside(double p[][4], int leg_count, PhaseSpaceCuts cuts) {
    for (int i = 2; i < leg_count; i++) {
        const double et = hypot(p[i][1], p[i][2]), eta = atanh(p[i][3] / p[i][0]);
        if (et < cuts.min_et * 2 * p[0][0] || fabs(eta) > cuts.max_eta) return false;
        for (int j = 2; j < i; j++) {
            const double angle = acos((p[i][1] * p[j][1] + p[i][2] * p[j][2]) / (et * hypot(p[j][1], p[j][2])));
            if (hypot(eta - atanh(p[j][3] / p[j][0]), angle) < cuts.min_delta_r) return false;
        }
    }
    return true;
}

static void cuts_remove_just_the_events_outside_them(void) {
    const Rambo uncut = {7, {0}, 1000, NO_CUTS, .seed = 9}, cut = {7, {0}, 1000, PAPER_CUTS, .seed = 9};
    int outside = 0;
    for (int event = 0; event < 2000; event++) {
        double p[7][4], q[7][4];
        draw(&uncut, event, p);
        draw(&cut, event, q);
        CU_ASSERT(is_inside(q, 7, PAPER_CUTS));
        CU_ASSERT(is_inside(p, 7, PAPER_CUTS) == (p[2][1] == q[2][1]));
        outside += !is_inside(p, 7, PAPER_CUTS);
    }
    CU_ASSERT(outside > 100);
}

static void impossible_events_are_refused(void) {
    double p[MAX_LEGS][4];
    Error error;
    CU_ASSERT(!rambo_event(&(Rambo){4, {0, 0, 173, 173}, 300, NO_CUTS, .seed = 1}, 0, p, &error));
    CU_ASSERT(strstr(error.message, "threshold of 346") != NULL);
    CU_ASSERT(!rambo_event(&(Rambo){4, {0}, 300, {0.6, 3, 0}, .seed = 1}, 0, p, &error));
    CU_ASSERT(strstr(error.message, "passed the cuts") != NULL);
}

static void a_decay_is_at_rest_and_isotropic(void) {
    enum { EVENTS = 2000 };
    const Rambo rambo = {4, {173, 4.75, 80.4, 0}, .cuts = NO_CUTS, .seed = 3, .is_decay = true};
    double p[MAX_LEGS][4], mean_cosine2 = 0;
    Error error;
    for (int event = 0; event < EVENTS; event++) {
        CU_ASSERT_FATAL(rambo_event(&rambo, event, p, &error));
        for (int mu = 0; mu < 4; mu++) {
            CU_ASSERT(p[0][mu] == (mu ? 0 : 173));
            ASSERT_NEAR(p[1][mu] + p[2][mu] + p[3][mu], p[0][mu], 1e-11);
        }
        ASSERT_NEAR(pow(p[2][0], 2) - pow(p[2][1], 2) - pow(p[2][2], 2) - pow(p[2][3], 2), 80.4 * 80.4, 1e-9);
        mean_cosine2 += pow(p[3][3] / p[3][0], 2) / EVENTS;
    }
    ASSERT_NEAR(mean_cosine2, 1.0 / 3, 0.03);
    CU_ASSERT(!rambo_event(&(Rambo){3, {125, 80, 80}, .cuts = NO_CUTS, .is_decay = true}, 0, p, &error));
    CU_ASSERT(strstr(error.message, "decaying particle, 125 GeV") != NULL);
}

int main(int argc, char **argv) {
    const Test tests[] = {TEST(events_are_on_shell_and_conserved), TEST(an_event_depends_on_seed_and_index_alone),
                          TEST(massless_events_are_flat),          TEST(cuts_remove_just_the_events_outside_them),
                          TEST(impossible_events_are_refused),     TEST(a_decay_is_at_rest_and_isotropic)};
    return RUN_TESTS("rambo", tests, argc, argv);
}
