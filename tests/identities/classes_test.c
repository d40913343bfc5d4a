/* The identities that every process obeys, for each class that tests/reference has. */
#include "identities/process_checks.h"

#include <stdio.h>
#include <string.h>

static const char *const GROUPS[] = {"qcd", "vector", "electroweak", "heft", "induced"};

static void for_each_process(void (*check)(int entry)) {
    int count = 0;
    for (int entry = 0; entry < library.entry_count(); entry++) {
        if (library.entry(entry)->kind != CUTLER_PROCESS) continue;
        check(entry);
        count++;
    }
    CU_ASSERT(count > 0);
}

static void poles_are_the_known_ones(void) { for_each_process(check_poles); }
static void the_scale_enters_as_it_must(void) {
    if (!library.entry(0)->is_loop_induced) for_each_process(check_scale_dependence);
}
static void results_are_lorentz_invariant(void) { for_each_process(check_lorentz_invariance); }
static void identical_legs_may_be_exchanged(void) { for_each_process(check_identical_legs); }
static void spin_correlations_are_consistent(void) { for_each_process(check_spin_tensor); }
static void ward_identities_hold(void) { for_each_process(check_ward_identities); }

/* An argument names the one group to run. */
int main(int argc, char **argv) {
    const Test tests[] = {
        TEST(poles_are_the_known_ones),         TEST(the_scale_enters_as_it_must),
        TEST(results_are_lorentz_invariant),    TEST(identical_legs_may_be_exchanged),
        TEST(spin_correlations_are_consistent), TEST(ward_identities_hold),
    };
    int status = 0, run = 0;
    for (int i = 0; i < COUNT_OF(GROUPS); i++) {
        if (argc > 1 && strcmp(argv[1], GROUPS[i]) != 0) continue;
        char path[64];
        (void)snprintf(path, sizeof path, "tests/reference/%s.lua", GROUPS[i]);
        status |= run_with_library(path, NULL, tests, COUNT_OF(tests), 1, argv);
        run++;
    }
    return status || run == 0;
}
