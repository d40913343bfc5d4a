/* The example models equal the Standard Model when their new particles get the couplings of old ones. */
#include "identities/support.h"

#include <math.h>
#include <stdio.h>

static const double MU = 200;

static void check_twins(const char *old, const char *new, double born_ratio) {
    const int first = entry_named("%s", old), second = entry_named("%s", new);
    for (int i = 0; i < 3; i++) {
        const Point point = random_point(first, i);
        const cutler_process_result a = process_at(first, &point, MU), b = process_at(second, &point, MU);
        ASSERT_AGREES(second, b.born / a.born, born_ratio, TOLERANCE);
        ASSERT_AGREES(second, b.eps2, a.eps2, TOLERANCE);
        ASSERT_AGREES(second, b.eps1, a.eps1, TOLERANCE);
        ASSERT_AGREES(second, b.finite, a.finite, TOLERANCE);
    }
}

static void a_z_prime_can_be_the_z(void) {
    static const struct {
        char letter;
        double isospin, charge;
    } kinds[] = {{'u', 0.5, 2.0 / 3}, {'d', -0.5, -1.0 / 3}, {'e', -0.5, -1}, {'v', 0.5, 0}};
    const double strength = get("gw") / get("cw");
    for (int i = 0; i < COUNT_OF(kinds); i++) {
        set((char[]){'g', 'l', '_', kinds[i].letter, 0}, strength * (kinds[i].isospin - kinds[i].charge * get("sw2")));
        set((char[]){'g', 'r', '_', kinds[i].letter, 0}, -strength * kinds[i].charge * get("sw2"));
    }
    set("mzp", get("mz"));
    set("wzp", get("wz"));
    check_twins("z_jet", "zp_jet", 1);
    /* Both are exchanged, which doubles the amplitude. */
    check_twins("z_leptons", "zp_leptons", 4);
}

static void a_vector_like_quark_can_be_the_top(void) {
    set("mtp", get("mt"));
    set("kappa", 1);
    check_twins("t_pair", "tp_pair", 1);
    check_twins("t_decay", "tp_decay", 1);
}

static void a_second_top_doubles_the_heavy_loops(void) {
    set("mtp", get("mt"));
    const int entry = entry_named("tp_in_loops");
    const Point point = random_point(entry, 0);
    const double none = process_at(entry_named("nothing_heavy"), &point, MU).finite;
    const double one = process_at(entry_named("t_in_loops"), &point, MU).finite - none;
    CU_ASSERT(fabs(one) > 1e-2);
    ASSERT_AGREES(entry, process_at(entry, &point, MU).finite - none, 2 * one, 10 * TOLERANCE);
}

int main(int argc, char **argv) {
    const Test tests[] = {TEST(a_z_prime_can_be_the_z), TEST(a_vector_like_quark_can_be_the_top),
                          TEST(a_second_top_doubles_the_heavy_loops)};
    return run_with_library("tests/model/twins.lua", NULL, tests, COUNT_OF(tests), argc, argv);
}
