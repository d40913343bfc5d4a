/* Fixed helicities: closed forms that tell their signs, and sums over them. */
#include "identities/support.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

enum { SUMMED = 9 };

static void fix(int leg, int helicity) {
    char name[32];
    (void)snprintf(name, sizeof name, "helicity%d", leg);
    set(name, helicity);
}

static void a_top_gives_longitudinal_and_left_handed_bosons(void) {
    const int entry = entry_named("top_decay");
    const Point point = random_point(entry, 0);
    const double all = born_at(entry, &point), ratio = 2 * pow(get("mw") / get("mt"), 2);
    fix(3, 0);
    ASSERT_AGREES(entry, born_at(entry, &point) / all, 1 / (1 + ratio), 1e-12);
    /* Beside a longitudinal boson, the b flies against the top's spin. */
    const double longitudinal = born_at(entry, &point);
    fix(1, 1);
    ASSERT_AGREES(entry, born_at(entry, &point) / longitudinal, 1 - point.p[1][3] / point.p[1][0], 1e-12);
    fix(1, SUMMED);
    fix(3, -1);
    ASSERT_AGREES(entry, born_at(entry, &point) / all, ratio / (1 + ratio), 1e-12);
}

static void a_w_takes_a_left_handed_quark_and_spins_against_it(void) {
    const int entry = entry_named("w");
    const Point point = random_point(entry, 0);
    const double all = born_at(entry, &point);
    fix(1, -1), fix(2, 1), fix(3, -1);
    ASSERT_AGREES(entry, born_at(entry, &point) / all, 4, 1e-12);
    fix(1, 1);
    cutler_process_result result;
    CU_ASSERT(library.process(context, entry, point.p[0], 100, &result) >= CUTLER_UNSTABLE);
    CU_ASSERT_PTR_NOT_NULL(strstr(library.message(context), "vanishes"));
}

static void equal_helicities_of_quark_and_gluon_go_with_s_squared(void) {
    const int entry = entry_named("compton");
    const Point point = random_point(entry, 1);
    fix(1, 1), fix(2, 1);
    const double equal = born_at(entry, &point);
    fix(4, 1);
    ASSERT_AGREES(entry, born_at(entry, &point) / equal, 1, 1e-12);
    fix(2, -1), fix(4, -1);
    ASSERT_AGREES(entry, born_at(entry, &point) / equal, pow(twice_dot(&point, 0, 3) / twice_dot(&point, 0, 1), 2),
                  1e-12);
}

static void helicities_add_up_to_the_whole(void) {
    const int entries[] = {entry_named("compton"), entry_named("z_jet")};
    for (int n = 0; n < COUNT_OF(entries); n++) {
        const Point point = random_point(entries[n], 2);
        const cutler_process_result whole = process_at(entries[n], &point, 100);
        for (int leg = 1; leg <= point.count; leg++) {
            double born = 0, virtual = 0;
            for (int helicity = -1; helicity <= 1; helicity += 2) {
                fix(leg, helicity);
                const cutler_process_result part = process_at(entries[n], &point, 100);
                const double share = part.born / whole.born / (leg <= 2 ? 2 : 1);
                born += share, virtual += share * part.finite;
            }
            fix(leg, SUMMED);
            ASSERT_AGREES(entries[n], born, 1, 1e-12);
            ASSERT_AGREES(entries[n], virtual, whole.finite, TOLERANCE);
        }
    }
}

static void impossible_choices_are_refused(void) {
    const Point point = random_point(entry_named("tops"), 0);
    double born = 0;
    CU_ASSERT_EQUAL(library.set(context, "helicity1", 0.5), CUTLER_INVALID);
    fix(3, 0);
    CU_ASSERT_EQUAL(library.born(context, entry_named("tops"), point.p[0], &born), CUTLER_INVALID);
    CU_ASSERT_PTR_NOT_NULL(strstr(library.message(context), "cannot have helicity 0"));
    fix(3, 1);
    CU_ASSERT_EQUAL(library.born(context, entry_named("tops"), point.p[0], &born), CUTLER_INVALID);
    CU_ASSERT_PTR_NOT_NULL(strstr(library.message(context), "polarised = true"));
}

int main(int argc, char **argv) {
    const Test tests[] = {TEST(a_top_gives_longitudinal_and_left_handed_bosons),
                          TEST(a_w_takes_a_left_handed_quark_and_spins_against_it),
                          TEST(equal_helicities_of_quark_and_gluon_go_with_s_squared),
                          TEST(helicities_add_up_to_the_whole), TEST(impossible_choices_are_refused)};
    return run_with_library("tests/trees/processes.lua", NULL, tests, COUNT_OF(tests), argc, argv);
}
