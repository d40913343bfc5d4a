/* The largest processes. */
#include "identities/process_checks.h"

static void each_has_the_known_poles(void) { for_each_entry("", check_poles); }
static void each_is_lorentz_invariant(void) { for_each_entry("", check_lorentz_invariance); }

int main(int argc, char **argv) {
    const Test tests[] = {TEST(each_has_the_known_poles), TEST(each_is_lorentz_invariant)};
    return run_with_library("processes/large.lua", NULL, tests, COUNT_OF(tests), argc, argv);
}
