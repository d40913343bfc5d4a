#include "describe/notation.h"
#include "harness.h"
#include "scratch.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    const char *reaction;
    int count, alphas_power, alpha_power;
} Found;

static void check_found(Process options, const Found *cases, int count) {
    for (int i = 0; i < count; i++) {
        Process process = options;
        Error error = {""};
        const bool is_right = reaction_parse(cases[i].reaction, &process, &error) &&
                              process.subprocesses.count == cases[i].count &&
                              process.subprocesses.items->alphas_power == cases[i].alphas_power &&
                              process.subprocesses.items->alpha_power == cases[i].alpha_power;
        if (!is_right)
            printf("\n%s: %d subprocesses. %s\n", cases[i].reaction, process.subprocesses.count, error.message);
        CU_ASSERT(is_right);
        free(process.subprocesses.items);
    }
}

static void check_refused(Process options, const char *const cases[][2], int count) {
    for (int i = 0; i < count; i++) {
        Process process = options;
        Error error = {""};
        CU_ASSERT(!reaction_parse(cases[i][0], &process, &error) && says(&error, cases[i][1]));
        free(process.subprocesses.items);
    }
}

static void the_lowest_order_is_found(void) {
    static const Found cases[] = {{"u u~ > a a g", 1, 1, 2},
                                  {"u u~ > w+ w- b b~", 1, 2, 2},
                                  {"u b > d t", 1, 0, 2},
                                  {"u d > d u h", 1, 0, 3},
                                  {"g g > t t~ h", 1, 2, 1},
                                  {"e+ e- > mu+ mu-", 1, 0, 2},
                                  {"t > b w+", 1, 0, 1},
                                  {"z > j j j", 5, 1, 1},
                                  {"h > e+ e- mu+ mu-", 1, 0, 3},
                                  {"w+ w- > h", 1, 0, 1},
                                  {"a a > w+ w-", 1, 0, 2},
                                  {"p p > w+ w-", 10, 0, 2},
                                  {"p p > e+ ve mu- vm~ j", 30, 1, 4},
                                  {"p p > l+ l-", 20, 0, 2},
                                  {"u d~ > l+ vl", 2, 0, 2},
                                  {"u u~ > l+ l- l+ l-", 3, 0, 4},
                                  {"u c > e+ ve mu+ vm d s", 1, 2, 4}};
    check_found(process_defaults(), cases, COUNT_OF(cases));
}

static void qualifiers_mean_what_they_do_in_madgraph(void) {
    static const Found cases[] = {{"u u~ > e+ e- QED=2 [virt=QCD]", 1, 0, 2},
                                  {"u u~ > t t~ [ QCD ] QCD=0", 1, 0, 2},
                                  {"u u~ > t t~ QED==2", 1, 0, 2},
                                  {"u u~ > t t~ QED^2 == 4", 1, 0, 2},
                                  {"u u~ > t t~ QED<=1", 1, 2, 0},
                                  {"u c > e+ ve mu+ vm d s QED=6 QCD=0", 1, 0, 6},
                                  {"g g > h [QCD]", 1, 2, 1},
                                  {"g g > z z [noborn=QCD]", 1, 2, 2},
                                  {"g g > g g g g g g [LOonly=QCD]", 1, 6, 0}};
    static const char *const refused[][2] = {{"u u~ > t t~ QED=2", "{ qcd = 2, qed = 0 }, { qcd = 0, qed = 2 }"},
                                             {"u u~ > u u~ QED==1", "interference"},
                                             {"g g > g g QED==2", "no Born has these coupling powers"},
                                             {"u u~ > e+ e- [QED]", "loops are of QCD alone"},
                                             {"u u~ > e+ e- [QCD", "without its \"]\""},
                                             {"u u~ > e+ e- NP=2", "cannot read \"NP=2\""}};
    check_found(process_defaults(), cases, COUNT_OF(cases));
    check_refused(process_defaults(), refused, COUNT_OF(refused));
}

static void a_missing_born_has_a_cause(void) {
    static const char *const cases[][2] = {
        {"g g > h", "loop_induced = true gives its square, and model = \"heft\" has a tree"},
        {"p p > h j", "loop_induced = true"},
        {"a a > a a", "loop_induced = true"},
        {"b b~ > h", "a lower nf"},
        {"h > ta+ ta-", "massive_leptons"},
        {"u s~ > w+", "ckm = true"},
        {"u u > e+ d~", "lepton number"},
        {"b > c e- ve~", "b is massless here"},
        {"t > b", "a decay needs two outgoing"},
        {"u u~ > a", "or one with a mass"},
        {"u u~ > a a a a a a", "born_only = true allows one more"},
        {"u u~ > e+ e- e+ e- e+ e- e+ e- g", "at most 10 particles"}};
    check_refused(process_defaults(), cases, COUNT_OF(cases));
}

static void loops_that_can_close(void) {
    static const Found cases[] = {
        {"g g > h", 1, 2, 1},      {"h > g g", 1, 2, 1},    {"u g > h u", 1, 3, 1},
        {"p p > z z", 1, 2, 2},    {"p p > h j", 31, 3, 1}, {"g g > w+ w-", 1, 2, 2},
        {"u u~ > z z g", 1, 3, 2}, {"h > a a", 1, 0, 3},    {"g g > e+ e- mu+ mu- g g", 1, 4, 4}};
    static const char *const refused[][2] = {
        {"u u~ > z z", "not loop-induced"},      {"g g > g g", "not loop-induced"}, {"u d~ > w+ g", "not loop-induced"},
        {"e+ e- > mu+ mu-", "not loop-induced"}, {"g g > w+ z", "electric charge"}, {"g g > h g g g g", "at most 6"}};
    Process options = process_defaults();
    options.loop_induced = true;
    check_found(options, cases, COUNT_OF(cases));
    check_refused(options, refused, COUNT_OF(refused));
    options.heavy_loops = false;
    check_refused(options, (const char *const[][2]){{"g g > h", "heavy_loops is false"}}, 1);
}

static void the_heavy_top_limit_has_trees(void) {
    static const Found cases[] = {{"g g > h", 1, 2, 1},
                                  {"g g > h g g g", 1, 5, 1},
                                  {"u u~ > h d d~", 1, 4, 1},
                                  {"g g > t t~ h", 1, 2, 1},
                                  {"g g > t t~ h QCD==4", 1, 4, 1}};
    Error error;
    Process options = process_defaults();
    options.model_file = model_file_named("heft", ".", &error);
    check_found(options, cases, COUNT_OF(cases));
}

static void fields_are_checked(void) {
    static const char *const cases[][2] = {
        {"orders = { 2, 0 }", "needs names"},
        {"orders = { QED = 2 }", "did you mean \"qed\"?"},
        {"orders = { qed = 0.5 }", "orders.qed must be a whole number"},
        {"orders = { qcd = 1, qed = 1 }", "interference"},
        {"model = 'heftt'", "did you mean \"heft\"?"},
        {"model = 'absent.lua'", "cannot read the model file"},
        {"model = 'sm', model_source = ''", "either model or model_source"},
        {"model_source = '\\nvertex {}'", "d.lua:1: model_source:2: vertex { ... } needs the field"},
        {"ew_scheme = 'fermi'", "choose from gmu, alpha0, alphamz"},
        {"massive_leptons = 'b'", "nf says"},
        {"massive_leptons = 'tau'", "did you mean \"ta-\"?"}};
    for (int i = 0; i < COUNT_OF(cases); i++) {
        char lua[256];
        (void)snprintf(lua, sizeof lua, "process { name = 'a', reaction = 'u u~ > u u~', %s }", cases[i][0]);
        CU_ASSERT(is_refused(lua, cases[i][1]));
    }
}

int main(int argc, char **argv) {
    const Test tests[] = {TEST(the_lowest_order_is_found),     TEST(qualifiers_mean_what_they_do_in_madgraph),
                          TEST(a_missing_born_has_a_cause),    TEST(loops_that_can_close),
                          TEST(the_heavy_top_limit_has_trees), TEST(fields_are_checked)};
    return RUN_TESTS("reactions", tests, argc, argv);
}
