/* Points where a Gram determinant is small or zero, and each way to rescue them. */
#include "identities/process_checks.h"

#include <math.h>
#include <string.h>

static const double MU = 300;

static const Point DEGENERATE[] = {
    /* Two pairs of invariants are equal. */
    {5, {{450, 0, 0, 450}, {450, 0, 0, -450}, {400, 0, 400, 0}, {250, 90, -200, 120}, {250, -90, -200, -120}}},
    /* All legs lie in a plane. */
    {5, {{600, 0, 0, 600}, {600, 0, 0, -600}, {300, 0, 240, 180}, {400, 0, 240, -320}, {500, 0, -480, 140}}},
};

/* Turns the outgoing legs against the beams. */
static Point tilted(Point point, double angle) {
    const Point turned = rotated(rotated(point, 1, angle), 2, 0.6 * angle);
    for (int leg = 2; leg < point.count; leg++)
        for (int mu = 0; mu < 4; mu++) point.p[leg][mu] = turned.p[leg][mu];
    return point;
}

static double complex finite_at(int entry, Point point) {
    if (library.entry(entry)->kind == CUTLER_PROCESS) return process_at(entry, &point, MU).finite;
    const cutler_amplitude_result result = amplitude_at(entry, &point, MU);
    return over_tree(result.finite, &result);
}

static void a_degenerate_point_is_the_limit_of_its_neighbours(void) {
    static const char *const names[] = {"gluons", "quarks", "ordered"};
    set("accuracy", 1e-7);
    for (int i = 0; i < COUNT_OF(names); i++)
        for (const Point *point = DEGENERATE; point < DEGENERATE + COUNT_OF(DEGENERATE); point++) {
            const int entry = entry_named("%s", names[i]);
            const double complex mean =
                (finite_at(entry, tilted(*point, 1e-4)) + finite_at(entry, tilted(*point, -1e-4))) / 2;
            ASSERT_AGREES(entry, finite_at(entry, *point), mean, 1e-6);
        }
}

/* Starting in double-double, a process is not extrapolated from distant neighbours. */
static void both_ways_to_a_limit_agree(void) {
    const int entry = entry_named("quarks");
    set("accuracy", 1e-6);
    const cutler_process_result quick = process_at(entry, &DEGENERATE[0], MU);
    set("min_precision", 2);
    const cutler_process_result careful = process_at(entry, &DEGENERATE[0], MU);
    CU_ASSERT(quick.precision == 2 && careful.precision == 4);
    check_same(entry, quick, careful, 1e-8);
}

/* With no transverse momentum in the W, the amplitude depends on the azimuth from which that vanished. */
static void double_parton_scattering_has_no_limit(void) {
    const Point exact = {6,
                         {{650, 0, 0, 650},
                          {650, 0, 0, -650},
                          {410, 90, 0, 400},
                          {90, -90, 0, 0},
                          {300, 180, 240, 0},
                          {500, -180, -240, -400}}};
    const int entry = entry_named("w_and_jets");
    set("accuracy", 1e-6);
    cutler_process_result result;
    CU_ASSERT(library.process(context, entry, exact.p[0], MU, &result) == CUTLER_UNSTABLE);
    CU_ASSERT_PTR_NOT_NULL(strstr(library.message(context), "direction"));
    const Point nearby = tilted(exact, 1e-7);
    result = process_at(entry, &nearby, MU);
    set("min_precision", 4);
    check_same(entry, result, process_at(entry, &nearby, MU), 1e-6);
}

static void double_precision_alone_owns_up(void) {
    set("max_precision", 1);
    for (int digits = 4; digits <= 16; digits += 2) {
        const Point point = tilted(DEGENERATE[0], pow(10, -digits));
        cutler_process_result result;
        CU_ASSERT(library.process(context, entry_named("gluons"), point.p[0], MU, &result) == CUTLER_UNSTABLE);
    }
}

/* The tighter targets are met by redoing the reduction alone, or everything. */
static void the_estimate_covers_the_error_at_each_target(void) {
    const int entry = entry_named("hexagons");
    int rescued = 0;
    for (int index = 0; index < 8; index++) {
        const Point point = random_point(entry, index);
        set("min_precision", 2);
        const double truth = process_at(entry, &point, MU).finite;
        set("min_precision", 1);
        for (int digits = 6; digits <= 15; digits += 3) {
            set("accuracy", pow(10, -digits));
            const cutler_process_result result = process_at(entry, &point, MU);
            ASSERT_AGREES(entry, result.finite, truth, 2 * result.accuracy);
            CU_ASSERT(result.accuracy <= pow(10, -digits));
            rescued += result.status == CUTLER_RESCUED;
        }
    }
    CU_ASSERT(rescued > 8);
}

int main(int argc, char **argv) {
    const Test tests[] = {TEST(a_degenerate_point_is_the_limit_of_its_neighbours), TEST(both_ways_to_a_limit_agree),
                          TEST(double_parton_scattering_has_no_limit), TEST(double_precision_alone_owns_up),
                          TEST(the_estimate_covers_the_error_at_each_target)};
    return run_with_library("tests/identities/limits.lua", NULL, tests, COUNT_OF(tests), argc, argv);
}
