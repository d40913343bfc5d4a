#include "harness.h"
#include "scratch.h"

#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void defaults_and_fields(void) {
    DescriptionFile file;
    CU_ASSERT_FATAL(is_read("\uFEFFamplitude { name = \u201Ca\u201D, legs = 'u+ g\u2212 21+ -2-' }\r\n"
                            "process { name = 'b', reaction = '21 G -> t T~' }\r\n"
                            "amplitude { name = 'c', legs = ('g+ '):rep(4), loop = 'scalar', loop_mass = 't',\n"
                            "            part = 'rational' }\n"
                            "process { name = 'd', reaction = 'e+ e->d d~', nf = 8 / 2, heavy_loops = false,\n"
                            "  scheme = 'dred', colour = 'leading', helicities = 'sampled', born_only = true }",
                            &file));
    CU_ASSERT_EQUAL_FATAL(file.descriptions.count, 4);
    const Description *d = file.descriptions.items;
    const Amplitude *a = &d[0].amplitude, *c = &d[2].amplitude;
    const Process *b = &d[1].process, *e = &d[3].process;
    CU_ASSERT(d[0].kind == DESCRIBES_AMPLITUDE && d[1].kind == DESCRIBES_PROCESS && d[2].line == 3 && d[3].line == 5);
    CU_ASSERT(a->leg_count == 4 && memcmp(a->pdg, (int[]){2, 21, 21, -2}, sizeof(int[4])) == 0);
    CU_ASSERT(memcmp(a->helicity, (int[]){1, -1, 1, -1}, sizeof(int[4])) == 0);
    CU_ASSERT(a->loop == LOOP_GLUON && a->loop_flavour == 0 && a->part == PART_FULL && !a->tree_source);
    CU_ASSERT(c->loop == LOOP_SCALAR && c->loop_flavour == 6 && c->part == PART_RATIONAL);
    CU_ASSERT(b->subprocesses.count == 1 &&
              memcmp(b->subprocesses.items->pdg, (int[]){21, 21, 6, -6}, sizeof(int[4])) == 0);
    CU_ASSERT(b->nf == 5 && b->heavy_loops && b->scheme == SCHEME_CDR);
    CU_ASSERT(!b->leading_colour && !b->sampled_helicities && !b->born_only);
    CU_ASSERT(e->nf == 4 && !e->heavy_loops && e->scheme == SCHEME_DRED);
    CU_ASSERT(e->leading_colour && e->sampled_helicities && e->born_only);
    description_file_free(&file);
}

static void printed_lua_reads_back(void) {
    static const char *const lines[] = {
        "amplitude { name = \"a\", legs = \"t+ g- t~+ g+\", loop = \"quark\", loop_mass = \"b\", part = \"rational\" }",
        "amplitude { name = \"a\", legs = \"g+ g- g+ g-\", loop = \"gluon\", part = \"cut\", tree_function = \"f\" }",
        ("process { name = \"a\", reaction = \"p p > mu+ vm j\", nf = 4, heavy_loops = false, scheme = \"dred\", "
         "colour = \"leading\", helicities = \"sampled\", born_only = true }")};
    for (int i = 0; i < COUNT_OF(lines); i++) {
        DescriptionFile file;
        CU_ASSERT_FATAL(is_read(lines[i], &file));
        char *printed = description_as_lua(file.descriptions.items);
        CU_ASSERT_STRING_EQUAL(printed, lines[i]);
        free(printed);
        description_file_free(&file);
    }
}

static int subprocess_count(const char *reaction, int nf) {
    char lua[256];
    DescriptionFile file;
    (void)snprintf(lua, sizeof lua, "process { name = 'a', reaction = '%s', nf = %d }", reaction, nf);
    if (!is_read(lua, &file)) return 0;
    const int count = file.descriptions.items[0].process.subprocesses.count;
    description_file_free(&file);
    return count;
}

static void wildcards_give_every_born_once(void) {
    for (int nf = 0; nf <= 5; nf++) {
        /* From gg; from qg in either order; from q q~ of one flavour; and every other pair scatters elastically. */
        const int dijets = (1 + nf) + 4 * nf + 2 * nf * (1 + nf) + (4 * nf * nf - 2 * nf);
        CU_ASSERT_EQUAL(subprocess_count("p p > j j", nf), dijets);
        CU_ASSERT_EQUAL(subprocess_count("p p > t t~", nf), 1 + 2 * nf);
        if (nf >= 1) CU_ASSERT_EQUAL(subprocess_count("p p > e+ e- j", nf), 6 * nf);
        if (nf >= 2) CU_ASSERT_EQUAL(subprocess_count("p p > w+", nf), 2 * (nf / 2));
    }
    CU_ASSERT_EQUAL(subprocess_count("e+ e- > j j j", 5), 5);
}

static void supported_reactions(void) {
    static const char *const reactions[] = {
        "u u~ > z",           "u d~ > w+",       "u d~ > e+ ve",         "e- u > ve d",       "ve~ u > ve~ u g",
        "e- ve~ > d u~",      "d d~ > vt vt~",   "g b > t w-",           "t g > t g",         "u u > u u",
        "c s~ > ta+ vt b b~", "g g > g g g g g", "u d~ > e+ ve g g g g", "g g > t t~ b b~ g", "u u > u d w+"};
    for (int i = 0; i < COUNT_OF(reactions); i++) CU_ASSERT_EQUAL(subprocess_count(reactions[i], 5), 1);
}

static void check_refusals(const char *start, const char *const cases[][2], int count) {
    for (int i = 0; i < count; i++) {
        Text lua = {0};
        text_printf(&lua, "%s%s }", start, cases[i][0]);
        CU_ASSERT(is_refused(lua.bytes, cases[i][1]));
        text_free(&lua);
    }
}

static void refused_reactions(void) {
    static const char *const cases[][2] = {
        {"'g g > z g'", "loop_induced = true"},
        {"'u s~ > w+ g'", "diagonal CKM"},
        {"'u c~ > z g'", "quark flavour"},
        {"'u d~ > w- g'", "no Born: electric charge"},
        {"'u u~ > e+ mu-'", "lepton flavour"},
        {"'u u~ > ve ve'", "lepton number"},
        {"'u d~ > e+ g'", "lepton number"},
        {"'g g > g'", "too few legs (3)"},
        {"'p p > j j j j j j'", "too many legs (8)"},
        {"'g g >' .. (' g'):rep(40)", "too many legs (42)"},
        {"'g g >' .. (' g'):rep(4000)", "too many legs"},
        {"'p p > t t'", "no Born: no choice"},
        {"'p p > j j', nf = 6", "at most 5"},
        {"'g g g > g g'", "two incoming particles, or one that decays, not 3"},
        {"'g g g g'", "exactly one \">\""},
        {"'gg > gg'", "put blanks"},
        {"'u ubar > g g'", "unknown particle \"ubar\"; did you mean \"u~\"?"},
        {"'u u~ > tau+ tau-'", "did you mean \"ta+\"?"},
        {"'g g > 1000021 1000021'", "PDG code 1000021"},
        {"'g g > g g / z'", "diagram filters"},
        {"'g g > g g', nf = 4.5", "whole number"},
        {"'g g > g g', nf = 0 / 0", "whole number"},
        {"'g g > g g', nf = '4'", "nf must be a number, not a string"},
        {"'g g > g g', heavy_loops = 0", "must be true or false"},
        {"'g g > g g', color = 'full'", "unknown field \"color\" in a process; did you mean \"colour\"?"},
        {"'g g > g g', part = 'cut'", "belongs to an amplitude"},
        {"'g g > g g', scheme = 'msbar'", "choose from cdr, dred"},
        {"'g g > g g', 4", "needs a field name"}};
    check_refusals("process { name = 'a', reaction = ", cases, COUNT_OF(cases));
}

static void refused_amplitudes(void) {
    static const char *const cases[][2] = {
        {"'g+ g+ g-'", "too few legs (3)"},
        {"('g+ '):rep(13)", "too many legs (13)"},
        {"('g+ '):rep(9), loop = 'quark', loop_mass = 't'", "too many legs (9)"},
        {"'u+ u~- ' .. ('g+ '):rep(7)", "too many legs (9)"},
        {"'g+ g g- g-'", "lacks its helicity"},
        {"'++--'", "is not a leg"},
        {"'g+g+g-g-'", "is not a leg"},
        {"'g+ g+ g- x-'", "unknown particle \"x\""},
        {"'u+ u~- e+ e-'", "gluons and quarks"},
        {"'u+ u~- g+ z+'", "gluons and quarks"},
        {"'u+ g+ g- u~+'", "conserves helicity"},
        {"'u+ g+ g- d~-'", "flavour is not conserved"},
        {"'u+ u~- u+ u~-'", "its own flavour"},
        {"'u+ d+ u~- d~-'", "the u and d lines cross"},
        {"{ 'g+', 'g+', 'g-', 'g-' }", "table.concat"},
        {"'b+ b~- g+ g-', loop = 'quark', loop_mass = 'b'", "contradicts"},
        {"'g+ g+ g- g-', loop = 'quarks'", "did you mean \"quark\"?"},
        {"'g+ g+ g- g-', loop_mass = 't'", "loop_mass needs loop"},
        {"'g+ g+ g- g-', tree_function = 'f', part = 'full'", "only part = \"cut\""},
        {"'g+ g+ g- g-', tree_function = 'f', loop = 'quark'", "only loop = \"gluon\""},
        {"'u+ g+ g- u~-', tree_function = 'f'", "only amplitudes of gluons"},
        {"'g+ g+ g- g-', tree_function = 'f()'", "must start with a letter"},
        {"'g+ g+ g- g-', tree_function = 'int'", "C reserves"},
        {"'g+ g+ g- g-', tree_source = 'f.c'", "needs tree_function"}};
    check_refusals("amplitude { name = 'a', legs = ", cases, COUNT_OF(cases));
}

static void amplitudes_at_the_limits(void) {
    DescriptionFile file;
    CU_ASSERT(is_read("amplitude { name = 'a', legs = ('g+ '):rep(12), loop = 'quark' }\n"
                      "amplitude { name = 'b', legs = 'u+ d+ s- s~+ d~- t+ t~+ u~-' }",
                      &file));
    description_file_free(&file);
}

static void subprocesses_from_elsewhere(void) {
    Error error;
    CU_ASSERT(subprocess_check(&(Subprocess){5, .pdg = {2, -1, -11, 12, 21}}, 5, &error));
    CU_ASSERT(!subprocess_check(&(Subprocess){4, .pdg = {21, 21, 21, -21}}, 5, &error) && says(&error, "-21"));
    CU_ASSERT(!subprocess_check(&(Subprocess){4, .pdg = {21, 21, 21, INT_MIN}}, 5, &error) && says(&error, "unknown"));
    CU_ASSERT(!subprocess_check(&(Subprocess){99, .pdg = {21}}, 5, &error) && says(&error, "too many legs"));
    for (int pdg = -30; pdg <= 30; pdg++) {
        int code = 0;
        if (particle_name(pdg)) CU_ASSERT(particle_code(particle_name(pdg), &code, &error) && code == pdg);
    }
}

int main(int argc, char **argv) {
    const Test tests[] = {
        TEST(defaults_and_fields),      TEST(printed_lua_reads_back),     TEST(wildcards_give_every_born_once),
        TEST(supported_reactions),      TEST(refused_reactions),          TEST(refused_amplitudes),
        TEST(amplitudes_at_the_limits), TEST(subprocesses_from_elsewhere)};
    return RUN_TESTS("descriptions", tests, argc, argv);
}
