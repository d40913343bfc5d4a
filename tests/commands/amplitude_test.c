/* cuts, eval and bench on ordered amplitudes, end to end. */
#include "commands/run.h"
#include "harness.h"
#include "support/text.h"

#include <complex.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#define LUA "tests/commands/amplitudes.lua"
#define BEAMS "500 0 0 500\n500 0 0 -500\n"

static const char GOOD[] = "9 0 0 9\n9 0 0 -9\n5 4 1.8 2.4\n5 4 -1.8 -2.4\n8 -8 0 0\n\n";
static const char OFF_SHELL[] = "9 0 0 9\n9 0 0 -9\n5 4 1.8 2.4\n5.5 4 -1.8 -2.4\n7.5 -8 0 0\n\n";
static const char MALFORMED[] = "9 0 0 9\n9 0 0 -9\n5 4 nan 2.4\n5 4 -1.8 -2.4\n8 -8 0 0\n\n";
static const char FOUR_LEGS[] = BEAMS "500 300 0 400\n500 -300 0 -400\n\n";

static double complex complex_at(const char *line, const char *key) {
    return json_item(line, key, 0) + I * json_item(line, key, 1);
}

static void cuts_counts_what_topology_allows(void) {
    Run run = CUTLER("", "cuts", "processes/six-gluons.lua", "--json");
    CU_ASSERT(ran_with(run, 0, "") && line_count(run.out) == 1);
    CU_ASSERT(json_value(run.out, "boxes") == 15);
    CU_ASSERT(json_value(run.out, "triangles") == 20);
    CU_ASSERT(json_value(run.out, "bubbles") == 9);
    run = CUTLER("", "cuts", LUA, "--name", "quark");
    CU_ASSERT(strstr(run.out, "5 boxes") && strstr(run.out, "(removed)") && !strstr(run.out, "gluon"));
}

static void eval_gives_a_line_for_each_point_and_description(void) {
    const Run run = CUTLER(GOOD, "eval", LUA, "--points", "-", "--json");
    CU_ASSERT_FATAL(ran_with(run, 0, "") && line_count(run.out) == 2);
    const char *gluon = run.out, *quark = line_at(run.out, 1);
    const double complex tree = complex_at(gluon, "tree");
    CU_ASSERT(line_has(gluon, "\"name\": \"gluon\", \"point\": 1") && json_value(gluon, "mu") == 91.188);
    /* Parke and Taylor: s12^2 / sqrt|s12 s23 s34 s45 s51|. */
    ASSERT_NEAR(cabs(tree) * sqrt(324 * 133.2 * 36 * 144 * 144) / (324 * 324), 1, 1e-12);
    ASSERT_NEAR(cabs(complex_at(gluon, "eps2") / tree + 5), 0, 1e-9);
    ASSERT_NEAR(cabs((complex_at(gluon, "cut") + complex_at(gluon, "rational") - complex_at(gluon, "finite")) / tree),
                0, 1e-12);
    CU_ASSERT(!line_has(quark, "rational") && complex_at(quark, "cut") == complex_at(quark, "finite"));
}

static void the_table_shows_pole_checks_that_hold(void) {
    const char *outgoing = "-9 0 0 -9\n5 4 1.8 2.4\n-9 0 0 9\n5 4 -1.8 -2.4\n8 -8 0 0\n";
    for (int i = 0; i < 2; i++) {
        int checks = 0;
        const char *place = CUTLER(i ? outgoing : GOOD, "eval", LUA, "--points", "-", "--mu", "7").out;
        for (; (place = strstr(place, "off by ")); checks++) {
            place += strlen("off by ");
            ASSERT_NEAR(strtod(place, NULL), 0, 1e-9);
        }
        CU_ASSERT_EQUAL(checks, 4);
    }
}

static void coefficients_times_integrals_give_the_cut_part(void) {
    const Run run = CUTLER(GOOD, "eval", LUA, "--points", "-", "--json", "--coefficients");
    double complex sum = 0;
    for (const char *term = run.out; line_has(term + 1, "\"kind\"");) {
        term = strstr(term + 1, "\"kind\"");
        sum += complex_at(term, "coefficient") * (json_item(term, "integral", 4) + I * json_item(term, "integral", 5));
    }
    ASSERT_NEAR(cabs(sum / complex_at(run.out, "cut") - 1), 0, 1e-9);
}

static void invalid_points_are_named_and_the_rest_evaluated(void) {
    Text points = {0};
    text_printf(&points, "%s%s%s%s%s", GOOD, OFF_SHELL, MALFORMED, FOUR_LEGS, GOOD);
    const Run run = CUTLER("", "eval", LUA, "--points", scratch_file("points.txt", points.bytes), "--json");
    text_free(&points);
    CU_ASSERT(ran_with(run, 1, "points.txt:10: point 2: leg 4"));
    CU_ASSERT(ran_with(run, 1, "points.txt:15:"));
    CU_ASSERT(ran_with(run, 1, "points.txt:19: point 4 has 4 legs, but gluon has 5"));
    CU_ASSERT_EQUAL(line_count(run.out), 10);
    for (int line = 0; line < 10; line++) {
        const int point = line / 2 + 1;
        const bool is_bad = point >= 2 && point <= 4;
        CU_ASSERT(json_value(line_at(run.out, line), "point") == point);
        CU_ASSERT(line_has(line_at(run.out, line), "\"status\": \"invalid\"") == is_bad);
        CU_ASSERT(line_has(line_at(run.out, line), "\"finite\": [null, null]") == is_bad);
    }
    ASSERT_NEAR(cabs(complex_at(line_at(run.out, 8), "finite") / complex_at(run.out, "finite") - 1), 0, 1e-9);
    CU_ASSERT(ran_with(CUTLER("# nothing\n", "eval", LUA, "--points", "-"), 1, "standard input"));
}

static void a_missed_target_is_rescued_or_warned_of(void) {
    Run run = CUTLER(GOOD, "eval", LUA, "--points", "-", "--json", "--accuracy", "1e-15");
    CU_ASSERT(ran_with(run, 0, "") && line_has(run.out, "\"rescued\"") && json_value(run.out, "precision") > 1);
    run = CUTLER(GOOD, "eval", LUA, "--points", "-", "--json", "--accuracy", "1e-15", "--set", "max_precision=1");
    CU_ASSERT(ran_with(run, 0, "warning: standard input:1: point 1 of gluon is unstable"));
    CU_ASSERT(line_has(run.out, "\"unstable\"") && isfinite(json_value(run.out, "finite")));
}

static void refused_settings_stop_the_run(void) {
    Run run = CUTLER(GOOD, "eval", LUA, "--points", "-", "--set", "alfas=0.1");
    CU_ASSERT(ran_with(run, 1, "did you mean \"alphas\"") && !*run.out);
    run = CUTLER(GOOD, "eval", LUA, "--points", "-", "--set", "mt=-1");
    CU_ASSERT(ran_with(run, 1, "--set mt=-1: ") && !*run.out);
}

static void bench_reports_times_and_equal_bits(void) {
    const Run run = CUTLER("", "bench", LUA, "--json", "--seconds", "0.01", "--threads", "2", "--lanes", "2");
    CU_ASSERT(ran_with(run, 0, "") && line_count(run.out) == 2);
    CU_ASSERT(json_value(run.out, "us_batch") > 0 && json_value(run.out, "us_single") > 0);
    CU_ASSERT(json_value(run.out, "yards_batch") > 0 && line_has(run.out, "\"same_bits\": true"));
}

static void a_row_of_the_speed_table_is_complete(void) {
    const Run run = CUTLER("", "bench", "--table", "--row", "cut_ppmm", "--reuse", "--json", "--seconds", "0.01");
    CU_ASSERT(ran_with(run, 0, "") && line_count(run.out) == 1);
    const char *const keys[] = {"us",           "yards",         "target_yards",    "peak_share",
                                "source_bytes", "build_seconds", "build_peak_bytes"};
    for (size_t i = 0; i < sizeof keys / sizeof *keys; i++) CU_ASSERT(json_value(run.out, keys[i]) > 0);
}

int main(int argc, char **argv) {
    const Test tests[] = {TEST(cuts_counts_what_topology_allows),
                          TEST(eval_gives_a_line_for_each_point_and_description),
                          TEST(the_table_shows_pole_checks_that_hold),
                          TEST(coefficients_times_integrals_give_the_cut_part),
                          TEST(invalid_points_are_named_and_the_rest_evaluated),
                          TEST(a_missed_target_is_rescued_or_warned_of),
                          TEST(refused_settings_stop_the_run),
                          TEST(bench_reports_times_and_equal_bits),
                          TEST(a_row_of_the_speed_table_is_complete)};
    return RUN_TESTS("amplitude commands", tests, argc, argv);
}
