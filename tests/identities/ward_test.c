/* The Ward identities of gluons in virtual corrections. */
#include "identities/process_checks.h"

static void born_and_loop_are_gauge_invariant(void) { for_each_entry("ward_", check_all_ward_identities); }

int main(int argc, char **argv) {
    const Test tests[] = {TEST(born_and_loop_are_gauge_invariant)};
    return run_with_library("tests/identities/ward.lua", NULL, tests, COUNT_OF(tests), argc, argv);
}
