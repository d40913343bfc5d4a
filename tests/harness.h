/* What every CUnit program shares: a table of tests, and a comparison that prints its numbers. */
#ifndef TESTS_HARNESS_H
#define TESTS_HARNESS_H

#include <CUnit/Basic.h>
#include <stdbool.h>

typedef struct {
    const char *name;
    void (*run)(void);
} Test;

#define TEST(function)                                                                                                 \
    { #function, function }

/* Runs the tests, or the one named by the first argument, and returns the exit status. */
int run_tests(const char *suite, const Test *tests, int count, int argc, char **argv);
#define RUN_TESTS(suite, tests, argc, argv) run_tests(suite, tests, (int)(sizeof(tests) / sizeof *(tests)), argc, argv)

bool is_near(double got, double expected, double tolerance, const char *file, int line);
/* |got - expected| <= tolerance; NaN fails. */
#define ASSERT_NEAR(got, expected, tolerance) CU_ASSERT(is_near(got, expected, tolerance, __FILE__, __LINE__))

#endif
