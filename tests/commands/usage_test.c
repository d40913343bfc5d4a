/* The command line, and the bad input that is refused before anything is compiled. */
#include "commands/run.h"
#include "harness.h"
#include "support/memory.h"
#include "support/version.h"

#include <stdio.h>
#include <string.h>

#define SIX "processes/six-gluons.lua"

static void every_command_has_help_with_examples(void) {
    const char *const commands[] = {"generate", "cuts", "eval", "study", "bench", "olp", "integrals", "integrate"};
    for (int i = 0; i < COUNT_OF(commands); i++) {
        char example[32];
        (void)snprintf(example, sizeof example, "cutler %s", commands[i]);
        CU_ASSERT(strstr(CUTLER("", "--help").out, example) != NULL);
        const Run run = CUTLER("", "help", commands[i]);
        const char *examples = strstr(run.out, "Examples:");
        CU_ASSERT(ran_with(run, 0, "") && examples && strstr(examples, example));
    }
    CU_ASSERT_STRING_EQUAL(CUTLER("", "--version").out, "cutler " CUTLER_VERSION "\n");
}

static void wrong_usage_gives_status_2(void) {
    CU_ASSERT(ran_with(run_cutler("", (const char *const[]){NULL}), 2, "usage: cutler"));
    CU_ASSERT(ran_with(CUTLER("", "evl"), 2, "did you mean \"eval\""));
    CU_ASSERT(ran_with(CUTLER("", "eval", SIX, "--pionts=-"), 2, "did you mean \"--points\""));
    CU_ASSERT(ran_with(CUTLER("", "eval", "--points", "-"), 2, "FILE.lua is missing"));
    CU_ASSERT(ran_with(CUTLER("", "eval", SIX, "--points", "--json"), 2, "--points needs a value"));
    CU_ASSERT(ran_with(CUTLER("", "eval", SIX, "--points", "-", "--mu", "-1"), 2, "--mu must lie between"));
    CU_ASSERT(ran_with(CUTLER("", "eval", SIX, "--points", "-", "--mu", "nan"), 2, "needs a number"));
    CU_ASSERT(ran_with(CUTLER("", "eval", SIX, "--points", "-", "--mu=1", "--mu=2"), 2, "given twice"));
    CU_ASSERT(ran_with(CUTLER("", "cuts", SIX, "--json=no"), 2, "takes no value"));
    CU_ASSERT(ran_with(CUTLER("", "cuts", SIX, "more"), 2, "unexpected argument \"more\""));
    CU_ASSERT(ran_with(CUTLER("", "study", SIX, "--events", "1.5"), 2, "whole number"));
    CU_ASSERT(ran_with(CUTLER("", "bench"), 2, "FILE.lua or --table"));
    CU_ASSERT(ran_with(CUTLER("", "bench", SIX, "--lanes", "3"), 2, "1, 2, 4 or 8"));
}

static void bad_input_gives_status_1(void) {
    const char *misspelt = scratch_file("misspelt.lua", "\namplitude { name = 'a', leggs = 'g+ g+ g- g-' }\n");
    const char *linked = scratch_file(
        "linked.lua", "amplitude { name = 'a', legs = 'g+ g+ g- g-', part = 'cut', tree_function = 'mine' }\n");
    CU_ASSERT(ran_with(CUTLER("", "cuts", misspelt), 1, "misspelt.lua:2:"));
    CU_ASSERT(ran_with(CUTLER("", "eval", linked, "--points", "-"), 1, "linked.lua:1: cutler cannot run mine"));
    CU_ASSERT(ran_with(CUTLER("", "eval", SIX, "--points", "absent.txt"), 1, "absent.txt: No such file"));
    CU_ASSERT(ran_with(CUTLER("", "eval", SIX, "--points", "-", "--set", "mt"), 1, "NAME=VALUE"));
    CU_ASSERT(ran_with(CUTLER("", "eval", SIX, "--points", "-", "--set", "mt=heavy"), 1, "not a finite number"));
    CU_ASSERT(ran_with(CUTLER("", "eval", SIX, "--points", "-", "--set", "mu=100"), 1, "the scale is --mu"));
    CU_ASSERT(ran_with(CUTLER("", "cuts", SIX, "--name", "six_gluon"), 1, "did you mean \"six_gluons\""));
    CU_ASSERT(ran_with(CUTLER("", "bench", "processes/jets.lua", "--reaction", "g g > t t~"), 1, "no description has"));
    CU_ASSERT(ran_with(CUTLER("", "bench", "--table", "--row", "gg_gx"), 1, "did you mean \"gg_gg\""));
}

static void the_standard_descriptions_can_be_read(void) {
    const char *const files[][2] = {{"paper", "cut_ppmmmm"}, {"jets", "jjjj"},   {"top-pair", "ttbb"},
                                    {"w-jets", "wmjjj"},     {"z-jets", "zjjj"}, {"large", "w_four_jets"}};
    for (int i = 0; i < COUNT_OF(files); i++) {
        char path[64];
        (void)snprintf(path, sizeof path, "processes/%s.lua", files[i][0]);
        /* A name that none has makes cutler list them, without generating any. */
        CU_ASSERT(ran_with(CUTLER("", "cuts", path, "--name", "0123456789"), 1, files[i][1]));
    }
}

int main(int argc, char **argv) {
    const Test tests[] = {TEST(every_command_has_help_with_examples), TEST(wrong_usage_gives_status_2),
                          TEST(bad_input_gives_status_1), TEST(the_standard_descriptions_can_be_read)};
    return RUN_TESTS("usage", tests, argc, argv);
}
