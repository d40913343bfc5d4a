#include "harness.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

bool is_near(double got, double expected, double tolerance, const char *file, int line) {
    if (fabs(got - expected) <= tolerance) return true;
    printf("\n%s:%d: got %.17g, expected %.17g within %g\n", file, line, got, expected, tolerance);
    return false;
}

int run_tests(const char *suite, const Test *tests, int count, int argc, char **argv) {
    if (CU_initialize_registry() != CUE_SUCCESS) return 1;
    CU_pSuite registered = CU_add_suite(suite, NULL, NULL);
    for (int i = 0; i < count; i++)
        if (argc < 2 || strcmp(argv[1], tests[i].name) == 0) CU_add_test(registered, tests[i].name, tests[i].run);
    CU_basic_set_mode(CU_BRM_VERBOSE);
    CU_basic_run_tests();
    const bool passed = CU_get_number_of_tests_run() > 0 && CU_get_number_of_failures() == 0;
    CU_cleanup_registry();
    return passed ? 0 : 1;
}
