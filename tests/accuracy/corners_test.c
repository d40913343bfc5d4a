/* In the corners of phase space, a result meets its target or says that it does not. */
#include "events/corner_events.h"
#include "identities/support.h"

#include <math.h>
#include <string.h>

static const double MU = 91.188, TARGET = 1e-6;

static void points_that_were_once_called_good(void) {
    static const struct {
        const char *name;
        double finite;
        Point point;
    } cases[] = {
        {"splitting",
         -60.78237608,
         {5,
          {{500, 0, 0, 500},
           {500, 0, 0, -500},
           {499.99999137683767, 338.25644526437287, -238.45685047466011, -280.57244888914823},
           {51.42384621384637, -34.81513191170962, 24.495462079514283, 28.849452107564503},
           {448.57616240931577, -303.44131335266326, 213.96138839514583, 251.7229967815837}}}},
        {"quarks",
         -214.833784,
         {4,
          {{500, 0, 0, 500},
           {500, 0, 0, -500},
           {500, -0.0025142878405031255, 0.01016747457050964, 499.9999998903008},
           {500, 0.0025142878405031255, -0.01016747457050964, -499.9999998903008}}}},
        {"tops",
         4992071.453,
         {4,
          {{173.0000000000232, 0, 0, 173.0000000000232},
           {173.0000000000232, 0, 0, -173.0000000000232},
           {173.0000000000232, 7.061327766768539e-05, -3.0780551438764565e-05, -4.572520556427295e-05},
           {173.0000000000232, -7.061327766768539e-05, 3.0780551438764565e-05, 4.572520556427295e-05}}}},
    };
    set("accuracy", TARGET);
    for (int i = 0; i < COUNT_OF(cases); i++) {
        const int entry = entry_named("%s", cases[i].name);
        ASSERT_AGREES(entry, process_at(entry, &cases[i].point, MU).finite, cases[i].finite, TARGET);
    }
}

/* Calls `check` on seeded events in every corner that the entry has. */
static void scan(const char *name, int events, void (*check)(int entry, const Point *point)) {
    const int entry = entry_named("%s", name);
    Rambo rambo = {.leg_count = library.entry(entry)->leg_count, .energy = 1000, .cuts = PAPER_CUTS};
    rambo.is_decay = library.entry(entry)->incoming_count == 1;
    for (int leg = 0; leg < rambo.leg_count; leg++) rambo.mass[leg] = library.leg_mass(context, entry, leg);
    set("accuracy", TARGET);
    for (Region region = {.corner = CORNER_SOFT, .deepest = 1e-12}; region.corner < CORNER_COUNT; region.corner++)
        for (int index = 0; index < events && !corner_needs(&rambo, &region); index++) {
            Point point = {.count = rambo.leg_count};
            Error error;
            rambo.seed = region.corner;
            CU_ASSERT_FATAL(region_event(&rambo, &region, index, point.p, &error));
            set("min_precision", 1);
            check(entry, &point);
        }
}

static void check_loop(int entry, const Point *point) {
    const cutler_process_result result = process_at(entry, point, MU);
    set("min_precision", result.precision == 1 ? 2 : 4);
    const cutler_process_result truth = process_at(entry, point, MU);
    ASSERT_AGREES(entry, result.finite, truth.finite, TARGET);
    ASSERT_AGREES(entry, result.eps1, truth.eps1, TARGET);
    ASSERT_AGREES(entry, result.born / truth.born, 1, TARGET);
}

/* The finite part and the single pole's imaginary part both grow as 1/velocity there; the real poles do not. */
static void poles_keep_their_own_scale_at_a_threshold(void) {
    const Point point = {
        5,
        {{173.00000000114559, 0, 0, 173.00000000114559},
         {173.00000000114559, 0, 0, -173.00000000114559},
         {173.00000000015277, -1.3132780303169806e-4, -1.8667854503335131e-4, -2.7521858636558833e-5},
         {173.00000000015277, 1.3132900665267205e-4, 1.8667826570567382e-4, 2.7520304208750977e-5},
         {1.9856921237470545e-9, -1.2036209740138013e-9, 2.7932767747151774e-10, 1.5544278078519833e-9}}};
    set("accuracy", TARGET);
    check_loop(entry_named("tops_and_gluon"), &point);
}

static void check_amplitude(int entry, const Point *point) {
    const cutler_amplitude_result result = amplitude_at(entry, point, MU);
    set("min_precision", 4);
    const cutler_amplitude_result truth = amplitude_at(entry, point, MU);
    ASSERT_AGREES(entry, over_tree(result.finite, &result), over_tree(truth.finite, &truth), 2 * TARGET);
}

static void loops_meet_the_target_in_every_corner(void) {
    scan("tops", 40, check_loop);
    scan("quarks", 40, check_loop);
    scan("leptons", 40, check_loop);
    scan("splitting", 10, check_loop);
    scan("bosons", 20, check_loop);
    scan("decay", 20, check_loop);
    scan("induced", 20, check_loop);
    scan("ordered", 20, check_amplitude);
}

typedef struct {
    double born, colour[MAX_LEGS * MAX_LEGS];
    cutler_complex spin[MAX_LEGS * MAX_LEGS];
    int status;
} Borns;

static Borns borns_at(int entry, const Point *point) {
    Borns borns;
    borns.status = library.born(context, entry, point->p[0], &borns.born);
    CU_ASSERT(borns.status <= CUTLER_RESCUED);
    CU_ASSERT(library.colour_correlated(context, entry, point->p[0], borns.colour) == borns.status);
    CU_ASSERT(library.spin_correlated(context, entry, point->p[0], borns.spin) <= CUTLER_RESCUED);
    return borns;
}

static int rescued_borns;

static void check_borns(int entry, const Point *point) {
    const Borns got = borns_at(entry, point);
    set("min_precision", 4);
    const Borns truth = borns_at(entry, point);
    rescued_borns += got.status == CUTLER_RESCUED;
    ASSERT_AGREES(entry, got.born / truth.born, 1, TARGET);
    for (int i = 0; i < point->count * point->count; i++) {
        ASSERT_AGREES(entry, got.colour[i] / truth.born, truth.colour[i] / truth.born, TARGET);
        ASSERT_AGREES(entry, number(got.spin[i]) / truth.born, number(truth.spin[i]) / truth.born, TARGET);
    }
}

static void borns_meet_the_target_in_every_corner(void) {
    scan("tops", 100, check_borns);
    scan("splitting", 100, check_borns);
    CU_ASSERT(rescued_borns > 50 && rescued_borns < 500);
    scan("induced", 5, check_borns);
}

static void longitudinal_vectors_cancel_at_high_energy(void) {
    const int entry = entry_named("bosons");
    Rambo rambo = {.leg_count = 5, .cuts = PAPER_CUTS};
    for (int leg = 2; leg < 5; leg++) rambo.mass[leg] = get("mw");
    set("accuracy", TARGET);
    for (int index = 0; index < 12; index++) {
        Point point = {.count = 5};
        Error error;
        rambo.energy = 2e4 * pow(1.5, index);
        CU_ASSERT_FATAL(rambo_event(&rambo, index, point.p, &error));
        set("min_precision", 1);
        check_loop(entry, &point);
        set("min_precision", 1);
        check_borns(entry, &point);
    }
}

/* A boost's rounding moves the event across the square root there. */
static void a_squared_loop_at_the_top_threshold(void) {
    const int entry = entry_named("induced");
    const Rambo rambo = {
        .leg_count = 4, .mass = {0, 0, get("mh"), get("mh")}, .energy = 2 * get("mt"), .cuts = NO_CUTS};
    const Region region = {.corner = CORNER_BOOSTED, .deepest = 1e-12};
    set("accuracy", TARGET);
    for (int index = 0; index < 30; index++) {
        Point point = {.count = 4};
        Error error;
        CU_ASSERT_FATAL(region_event(&rambo, &region, index, point.p, &error));
        set("min_precision", 1);
        check_loop(entry, &point);
    }
}

/* The Born of u d~ > w+ a vanishes where the photon has cos(angle) = -1/3 to the up quark. */
static void a_radiation_zero(void) {
    const int entry = entry_named("photon");
    const double mass = get("mw"), size = (1e6 - mass * mass) / 2000;
    set("accuracy", TARGET);
    for (int digits = 2; digits <= 14; digits++) {
        const double z = size * (pow(10, -digits) - 1.0 / 3), x = sqrt(size * size - z * z);
        const Point point = {4, {{500, 0, 0, 500}, {500, 0, 0, -500}, {1000 - size, -x, 0, -z}, {size, x, 0, z}}};
        set("min_precision", 1);
        CU_ASSERT(born_at(entry, &point) < pow(10, -2 * digits) * 10);
        check_loop(entry, &point);
        set("min_precision", 1);
        check_borns(entry, &point);
    }
}

static const Point FORWARD = {4, {{500, 0, 0, 500}, {500, 0, 0, -500}, {500, 0, 0, 500}, {500, 0, 0, -500}}};

static void a_vanishing_invariant_is_harmless_without_a_pole(void) {
    const int entry = entry_named("leptons");
    const Point beside = {4, {{500, 0, 0, 500}, {500, 0, 0, -500}, {500, 5e-3, 0, 500}, {500, -5e-3, 0, -500}}};
    set("accuracy", TARGET);
    for (int precision = 1; precision <= 4; precision *= 2) {
        set("min_precision", precision);
        ASSERT_AGREES(entry, born_at(entry, &FORWARD) / born_at(entry, &beside), 1, TARGET);
        ASSERT_AGREES(entry, process_at(entry, &FORWARD, MU).finite, process_at(entry, &beside, MU).finite, TARGET);
    }
}

static void a_born_owns_up(void) {
    const int entry = entry_named("splitting");
    Point point = {
        5, {{500, 0, 0, 500}, {500, 0, 0, -500}, {500, 500, 0, 0}, {300, -300, 1e-4, 0}, {200, -200, -1e-4, 0}}};
    double born = 0;
    set("accuracy", TARGET);
    CU_ASSERT(library.born(context, entry, point.p[0], &born) == CUTLER_RESCUED);
    set("max_precision", 1);
    CU_ASSERT(library.born(context, entry, point.p[0], &born) == CUTLER_UNSTABLE);
    CU_ASSERT_PTR_NOT_NULL(strstr(library.message(context), "misses the target"));
    set("max_precision", 4);
    point.p[3][2] = point.p[4][2] = 0;
    CU_ASSERT(library.born(context, entry, point.p[0], &born) >= CUTLER_UNSTABLE);
}

static void terms_have_a_status(void) {
    const int entry = entry_named("ordered");
    const Point ordinary = random_point(entry, 0);
    const Point planar = {
        5, {{600, 0, 0, 600}, {600, 0, 0, -600}, {300, 0, 240, 180}, {400, 0, 240, -320}, {500, 0, -480, 140}}};
    cutler_term terms[40];
    int count = 0;
    set("accuracy", TARGET);
    CU_ASSERT(library.checked_terms(context, entry, ordinary.p[0], MU, 40, terms, &count) == CUTLER_OK);
    CU_ASSERT(count > 0 && count == library.terms(context, entry, ordinary.p[0], MU, 0, NULL));
    CU_ASSERT(library.checked_terms(context, entry, planar.p[0], MU, 40, terms, &count) == CUTLER_UNSTABLE);
    CU_ASSERT_PTR_NOT_NULL(strstr(library.message(context), "Gram"));
    CU_ASSERT(library.checked_terms(context, entry, ordinary.p[0], -1, 40, terms, &count) == CUTLER_INVALID && !count);
    set("accuracy", 1e-15);
    CU_ASSERT(library.checked_terms(context, entry, ordinary.p[0], MU, 40, terms, &count) == CUTLER_RESCUED);
    set("max_precision", 1);
    CU_ASSERT(library.checked_terms(context, entry, ordinary.p[0], MU, 40, terms, &count) == CUTLER_UNSTABLE);
}

int main(int argc, char **argv) {
    const Test tests[] = {TEST(points_that_were_once_called_good),
                          TEST(loops_meet_the_target_in_every_corner),
                          TEST(poles_keep_their_own_scale_at_a_threshold),
                          TEST(borns_meet_the_target_in_every_corner),
                          TEST(a_vanishing_invariant_is_harmless_without_a_pole),
                          TEST(longitudinal_vectors_cancel_at_high_energy),
                          TEST(a_squared_loop_at_the_top_threshold),
                          TEST(a_radiation_zero),
                          TEST(a_born_owns_up),
                          TEST(terms_have_a_status)};
    return run_with_library("tests/accuracy/corners.lua", NULL, tests, COUNT_OF(tests), argc, argv);
}
