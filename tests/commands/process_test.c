/* eval, study and bench on processes, end to end. */
#include "commands/run.h"
#include "harness.h"
#include "support/text.h"

#include <math.h>
#include <string.h>

#define LUA "tests/commands/processes.lua"

/* t = -s/10 and u = -9s/10. */
static const char POINT[] = "500 0 0 500\n500 0 0 -500\n500 300 0 400\n500 -300 0 -400\n";

/* The Borns over (4 pi alphas)^2. */
static double quark_quark(double t, double u) { return 4 * (1 + u * u) / (9 * t * t); }
static double quark_gluon(double t, double u) { return (1 + u * u) * (1 / (t * t) - 4 / (9 * u)); }

static void assert_born(const char *line, double alphas, double expected) {
    ASSERT_NEAR(json_value(line, "born") / pow(4 * M_PI * alphas, 2) / expected, 1, 1e-11);
}

static void plain_points_get_every_subprocess(void) {
    const Run run = CUTLER(POINT, "eval", LUA, "--name", "jets", "--points", "-", "--json");
    /* u with d, d~, u or g, and u u~ to three final states. */
    CU_ASSERT(ran_with(run, 0, "") && line_count(run.out) == 7);
    CU_ASSERT_FATAL(line_has(run.out, "\"reaction\": \"u d > d u\""));
    assert_born(run.out, 0.118, quark_quark(-0.9, -0.1));
}

static void a_reaction_picks_a_subprocess_in_its_own_order(void) {
    const Run run =
        CUTLER(POINT, "eval", LUA, "--reaction", "g u > g u", "--points", "-", "--json", "--set", "alphas=0.1");
    CU_ASSERT(ran_with(run, 0, "") && line_count(run.out) == 1);
    assert_born(run.out, 0.1, quark_gluon(-0.1, -0.9));
    ASSERT_NEAR(json_value(run.out, "eps2"), -2 * 3 - 2 * 4.0 / 3, 1e-8);
}

/* Seven lines. The first outgoing leg has the energy given, and the others are those of POINT. */
static void add_event(Text *file, const int pdg[4], double scale, double energy) {
    text_printf(file,
                "<event>\n4 1 1.0 %g 0.0078 0.2\n%d -1 0 0 0 0 0 0 500 500 0 0 9\n%d -1 0 0 0 0 0 0 -500 500 0 0 9\n"
                "%d 1 1 2 0 0 300 0 400 %g 0 0 9\n%d 1 1 2 0 0 -300 0 -400 500 0 0 9\n</event>\n",
                scale, pdg[0], pdg[1], pdg[2], energy, pdg[3]);
}

static void events_bring_flavours_and_scale(void) {
    Text file = {0};
    text_add(&file, "<LesHouchesEvents version=\"1.0\">\n");
    add_event(&file, (const int[]){2, 1, 2, 1}, 200, 500);
    add_event(&file, (const int[]){21, 2, 2, 21}, 300, 500);
    add_event(&file, (const int[]){21, 21, 21, 21}, 300, 500);
    add_event(&file, (const int[]){2, 1, 2, 1}, 200, 600);
    text_add(&file, "</LesHouchesEvents>\n");
    const char *path = scratch_file("events.lhe", file.bytes);
    text_free(&file);
    Run run = CUTLER("", "eval", LUA, "--name", "jets", "--points", path, "--json");
    CU_ASSERT_EQUAL(line_count(run.out), 4);
    assert_born(run.out, 0.118, quark_quark(-0.1, -0.9));
    assert_born(line_at(run.out, 1), 0.118, quark_gluon(-0.9, -0.1));
    CU_ASSERT(json_value(run.out, "mu") == 200 && json_value(line_at(run.out, 1), "mu") == 300);
    CU_ASSERT(ran_with(run, 1, "events.lhe:18: event 3 is g g > g g, which is not among"));
    CU_ASSERT(ran_with(run, 1, "events.lhe:27: point 4: leg 3"));
    const double eps1 = json_value(run.out, "eps1"), eps2 = json_value(run.out, "eps2");
    run = CUTLER("", "eval", LUA, "--name", "jets", "--points", path, "--json", "--mu", "400");
    ASSERT_NEAR(json_value(run.out, "eps1"), eps1 + eps2 * log(4), 1e-7);
}

static void masses_reach_the_events(void) {
    const char *folder = scratch_file("study", NULL), *worst = scratch_file("study/tops-worst.txt", NULL);
    Run run = CUTLER("", "study", LUA, "--name", "tops", "--events", "20", "--set", "mt=300", "-o", folder, "--json");
    CU_ASSERT(ran_with(run, 0, "") && json_value(run.out, "ok") + json_value(run.out, "rescued") == 20);
    CU_ASSERT(json_value(run.out, "unchecked") == 0 && json_value(run.out, "good_past_ten_targets") == 0);
    CU_ASSERT(ran_with(CUTLER("", "eval", LUA, "--name", "tops", "--points", worst, "--set", "mt=300"), 0, ""));
    CU_ASSERT(ran_with(CUTLER("", "eval", LUA, "--name", "tops", "--points", worst), 1, "leg 3"));
    run = CUTLER("", "bench", LUA, "--name", "tops", "--seconds", "0.01", "--json");
    CU_ASSERT(ran_with(run, 0, "") && json_value(run.out, "us_single") > 0);
}

static void what_cannot_be_evaluated_is_refused(void) {
    CU_ASSERT(ran_with(CUTLER("", "bench", LUA, "--name", "tops", "--energy", "300"), 1, "threshold of 346"));
    CU_ASSERT(ran_with(CUTLER("", "bench", LUA, "--name", "tops", "--set", "mt=0"), 1, "massive t quark"));
    CU_ASSERT(ran_with(CUTLER(POINT, "eval", LUA, "--name", "tops", "--points", "-", "--coefficients"), 1,
                       "ordered amplitude"));
}

int main(int argc, char **argv) {
    const Test tests[] = {TEST(plain_points_get_every_subprocess), TEST(a_reaction_picks_a_subprocess_in_its_own_order),
                          TEST(events_bring_flavours_and_scale), TEST(masses_reach_the_events),
                          TEST(what_cannot_be_evaluated_is_refused)};
    return RUN_TESTS("process commands", tests, argc, argv);
}
