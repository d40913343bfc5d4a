/* What study makes of errors that are known, and its Gram determinants. */
#include "commands/json.h"
#include "commands/study/gram.h"
#include "commands/study/tally.h"
#include "harness.h"

#include <math.h>
#include <stdlib.h>

static void add(Tally *tally, double error, double estimate, int status) {
    const EventRecord record = {.error = {{0, 0, error}, {0, 0, error}},
                                .estimate = {estimate, estimate},
                                .status = status,
                                .is_checked = !isnan(error)};
    tally_add(tally, &record);
}

static void quantiles_and_rankings_follow_the_errors(void) {
    Tally *tally = allocate(1, sizeof *tally);
    tally->target = 1e-6;
    /* 1e-12 to 999e-12, shuffled. */
    for (int i = 0; i < 999; i++) add(tally, (i * 38 % 999 + 1) * 1e-12, 1e-8, CUTLER_OK);
    const Histogram *finite = &tally->errors[AFTER_RESCUE][TERM_FINITE];
    ASSERT_NEAR(histogram_quantile(finite, 0.5), 500e-12, 6e-12);
    ASSERT_NEAR(histogram_quantile(finite, 0.99), 990e-12, 12e-12);
    ASSERT_NEAR(histogram_quantile(finite, 1), 999e-12, 1e-24);
    CU_ASSERT(histogram_quantile(&tally->errors[AFTER_RESCUE][TERM_EPS2], 0.5) == 0);
    for (int place = 0; place < WORST_KEPT; place++)
        CU_ASSERT_EQUAL(tally->worst[WORST_AFTER][place].event * 38 % 999, 998 - place);
    free(tally);
}

static void only_trusted_points_count_as_misses(void) {
    Tally *tally = allocate(1, sizeof *tally);
    tally->target = 1e-6;
    add(tally, 5e-7, 1e-7, CUTLER_OK);
    add(tally, 5e-6, 1e-7, CUTLER_OK);
    add(tally, 5e-5, 1e-7, CUTLER_RESCUED);
    add(tally, INFINITY, INFINITY, CUTLER_UNSTABLE);
    add(tally, NAN, 1e-7, CUTLER_OK);
    CU_ASSERT_EQUAL(tally->misses, 2);
    CU_ASSERT_EQUAL(tally->bad_misses, 1);
    CU_ASSERT_EQUAL(tally->unchecked, 1);
    CU_ASSERT_EQUAL(histogram_coarse_bin(&tally->errors[AFTER_RESCUE][TERM_FINITE], COARSE_COUNT - 1), 1);
    ASSERT_NEAR(tally->ratios[AFTER_RESCUE].largest, 500, 1e-9);
    CU_ASSERT_EQUAL(tally->worst[WORST_ESTIMATE][0].event, 2);
    free(tally);
}

static void gram_determinants_of_four_legs(void) {
    /* t = -s/10 and u = -9s/10. The box has s t u / 4, and a triangle t^2 / 4 or u^2 / 4. */
    double p[4][4] = {{500, 0, 0, 500}, {500, 0, 0, -500}, {500, 300, 0, 400}, {500, -300, 0, -400}};
    ASSERT_NEAR(smallest_gram(4, 2, p, false), 0.1 * 0.1 / 4, 1e-15);
    ASSERT_NEAR(smallest_gram(4, 2, p, true), 0.1 * 0.9 / 4, 1e-15);
}

static void a_planar_event_has_a_vanishing_gram_determinant(void) {
    double p[5][4] = {{9, 0, 0, 9}, {9, 0, 0, -9}, {5, 4, 0, 3}, {5, 4, 0, -3}, {8, -8, 0, 0}};
    ASSERT_NEAR(smallest_gram(5, 2, p, true), 0, 1e-18);
    double q[5][4] = {{9, 0, 0, 9}, {9, 0, 0, -9}, {5, 4, 1.8, 2.4}, {5, 4, -1.8, -2.4}, {8, -8, 0, 0}};
    CU_ASSERT(smallest_gram(5, 2, q, true) > 1e-4);
}

static void json_survives_any_bytes_and_numbers(void) {
    Text json = {0};
    json_open(&json, NULL, '[');
    json_string(&json, NULL, "a\"\\\n\xc2\xb5\xb5\xed\xa0\x80");
    json_real(&json, NULL, NAN);
    json_measured(&json, NULL, -INFINITY);
    CU_ASSERT_STRING_EQUAL(json.bytes, "[\"a\\\"\\\\\\u000a\xc2\xb5\\ufffd\\ufffd\\ufffd\\ufffd\", null, null");
    text_free(&json);
}

int main(int argc, char **argv) {
    const Test tests[] = {TEST(quantiles_and_rankings_follow_the_errors), TEST(only_trusted_points_count_as_misses),
                          TEST(gram_determinants_of_four_legs), TEST(a_planar_event_has_a_vanishing_gram_determinant),
                          TEST(json_survives_any_bytes_and_numbers)};
    return RUN_TESTS("statistics", tests, argc, argv);
}
