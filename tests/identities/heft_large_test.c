/* The largest process in the heavy-top limit. */
#include "identities/process_checks.h"

static void it_has_the_known_poles(void) { for_each_entry("", check_poles); }
static void it_is_lorentz_invariant(void) { for_each_entry("", check_lorentz_invariance); }

int main(int argc, char **argv) {
    const Test tests[] = {TEST(it_has_the_known_poles), TEST(it_is_lorentz_invariant)};
    return run_with_library("tests/identities/heft_large.lua", NULL, tests, COUNT_OF(tests), argc, argv);
}
