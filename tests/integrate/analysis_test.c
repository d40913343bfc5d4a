/* The fields of a cross section, and its expressions. */
#include "harness.h"
#include "integrate/analysis.h"
#include "scratch.h"

#include <stdlib.h>
#include <string.h>

static bool parameter(const void *owner, const char *name, double *value) {
    (void)owner;
    *value = 91;
    return strcmp(name, "mz") == 0;
}

static const AnalysisSubject subject = {3, {-11, 22, 22}, {"e+", "a", "a"}, 3, NULL, parameter};

/* Two of the partons make one jet. */
static const FinalState event = {
    3, {{13, 3, 4, 12}, {10, -10, 0, 0}, {25, 0, -20, 15}, {40, 0, 40, 0}, {5, 0, 4, 3}, {26, 24, 10, 0}}};

static CrossSection plain(void) {
    static char one[] = "1";
    return (CrossSection){.mur = one, .muf = one, .jets = {JETS_ANTI_KT, 0.8, 20, INFINITY, INFINITY, 0}};
}

static bool accepts(const CrossSection *cross_section, const FinalState *state, Observed *observed) {
    Error error;
    Analysis *analysis = analysis_new(cross_section, &subject, &error);
    if (!analysis) puts(error.message);
    CU_ASSERT_PTR_NOT_NULL_FATAL(analysis);
    const bool is_accepted = analysis_accepts(analysis, state, observed);
    analysis_free(analysis);
    return is_accepted;
}

static double value_of(char *text) {
    CrossSection cross_section = plain();
    cross_section.mur = text;
    Observed observed;
    return accepts(&cross_section, &event, &observed) ? observed.mur : INFINITY;
}

static bool passes(char *text) {
    CrossSection cross_section = plain();
    cross_section.cuts = (Strings){&text, 1, 1};
    Observed observed;
    return accepts(&cross_section, &event, &observed);
}

static bool is_cut_refused(char *text, const char *fragment) {
    CrossSection cross_section = plain();
    cross_section.cuts = (Strings){&text, 1, 1};
    Error error;
    return !analysis_new(&cross_section, &subject, &error) && says(&error, fragment);
}

static void expressions_have_their_values(void) {
    ASSERT_NEAR(value_of("1 + 2 * 3 - 8 / 4 / 2 - -2^2"), 10, 0);
    ASSERT_NEAR(value_of("max(1, sqrt(abs(-16)), 3) + min(mz, 2^3^2)"), 95, 0);
    ASSERT_NEAR(value_of("pt(e+) + 100 * pt(a1) + 10000 * pt(a2)"), 102005, 1e-9);
    ASSERT_NEAR(value_of("y(e+)"), log(5), 1e-14);
    ASSERT_NEAR(value_of("eta(a1, a2)"), asinh(15 / sqrt(500)), 1e-14);
    ASSERT_NEAR(value_of("m(a1,a2)"), sqrt(500), 1e-12);
    ASSERT_NEAR(value_of("mt(a1, a2)"), 20, 1e-12);
    ASSERT_NEAR(value_of("dr(a1, a2)"), hypot(log(2), M_PI / 2), 1e-14);
    ASSERT_NEAR(value_of("angle(a2, j1)"), M_PI / 2, 1e-14);
    ASSERT_NEAR(value_of("pt(j1) + 100 * e(j2) + 10000 * njets"), 22644, 1e-9);
    ASSERT_NEAR(value_of("ht"), 105, 1e-12);
    CU_ASSERT(isnan(value_of("max(1, pt(j3))")));
}

static void cuts_compare(void) {
    CU_ASSERT(passes("4 < pt(e+) < 6") && !passes("1 < pt(e+) < 4") && !passes("6 < pt(e+) < 9"));
    CU_ASSERT(passes("pt(e+) > 9 or njets == 2 and not pt(a1) <= 5"));
    CU_ASSERT(!passes("pt(j3) > 0") && !passes("pt(j3) < 30") && passes("not pt(j3) > 30"));
}

static void isolation_allows_less_the_nearer_a_parton_is(void) {
    CrossSection cross_section = plain();
    cross_section.isolation = (Isolation){0.4, 0.5, 1};
    const double allowed = 0.5 * 10 * (1 - cos(0.2)) / (1 - cos(0.4));
    for (int above = 0; above < 2; above++) {
        FinalState state = event;
        Observed observed;
        state.p[4] = times(allowed * (above ? 1.01 : 0.99), (Momentum){1, -cos(0.2), sin(0.2), 0});
        CU_ASSERT_EQUAL(accepts(&cross_section, &state, &observed), !above);
    }
}

static void bad_expressions_are_refused(void) {
    CU_ASSERT(is_cut_refused("pt(e+) >", "expected a value at the end"));
    CU_ASSERT(is_cut_refused("pt(e+ > 3", "expected \")\""));
    CU_ASSERT(is_cut_refused("pt(e+) = 3", "expected an operator"));
    CU_ASSERT(is_cut_refused("pt(e+)", "must compare"));
    CU_ASSERT(is_cut_refused("sqr(2) > 1", "did you mean \"sqrt\""));
    CU_ASSERT(is_cut_refused("pt(mu+) > 1", "has no \"mu+\""));
    CU_ASSERT(is_cut_refused("pt(a) > 1", "a1 is the hardest"));
    CU_ASSERT(is_cut_refused("pt(a3) > 1", "only 2 of a"));
    CU_ASSERT(is_cut_refused("pt(j4) > 1", "no event has 4 jets"));
    CU_ASSERT(is_cut_refused("pt(g) > 1", "not infrared safe"));
    CU_ASSERT(is_cut_refused("dr(a1) > 1", "takes two particles"));
    CU_ASSERT(is_cut_refused("((((((((((((((((((((((((((1)))))))))))))))))))))))))) > 0", "nested too deeply"));
}

static bool are_fields_refused(const char *fields, const char *fragment) {
    char *lua = format_string("cross_section { name = \"x\",\n%s }", fields);
    const bool refused = is_refused(lua, fragment);
    free(lua);
    return refused;
}

#define TOPS "reaction = 'e+ e- > t t~', energy = 500,\n"

static void bad_fields_are_refused(void) {
    CU_ASSERT(are_fields_refused("reaction = 'p p > t t~', energy = 1e4", "d.lua:2: a proton needs the field \"pdf\""));
    CU_ASSERT(are_fields_refused("reaction = 'g g > t t~', energy = 1e4, pdf = 'x'", "write p for it"));
    CU_ASSERT(are_fields_refused("reaction = 'p p > t t~', energy = 1e4, pdf = '../x'", "must be a set's name"));
    CU_ASSERT(are_fields_refused("reaction = 'e+ e- > t t~'", "needs the field \"energy\""));
    CU_ASSERT(are_fields_refused("reaction = 't > b w+', energy = 5", "a decay has no energy"));
    CU_ASSERT(are_fields_refused(TOPS "cut = { 'pt(t) > 1' }",
                                 "d.lua:3: unknown field \"cut\" in a cross_section; did you mean \"cuts\""));
    CU_ASSERT(are_fields_refused(TOPS "mur = -1", "mur must be above 0"));
    CU_ASSERT(are_fields_refused(TOPS "jets = { algorithm = 'antikt' }", "did you mean \"anti-kt\""));
    CU_ASSERT(are_fields_refused(TOPS "jets = { algorithm = 'durham' }", "need a ycut"));
    CU_ASSERT(are_fields_refused(TOPS "isolation = { radius = 0.4, eps = 1 }", "unknown field \"eps\" in isolation"));
    CU_ASSERT(are_fields_refused(TOPS "histograms = { name = 'a' }", "must be a list"));
    CU_ASSERT(
        are_fields_refused(TOPS "histograms = { { name = 'a', value = 'ht', edges = { 2, 1 } } }", "edges[2] is 1"));
    CU_ASSERT(
        are_fields_refused(TOPS "histograms = { { name = 'a/b', value = 'ht', edges = { 1, 2 } } }", "may hold only"));
}

int main(int argc, char **argv) {
    static const Test tests[] = {TEST(expressions_have_their_values), TEST(cuts_compare),
                                 TEST(isolation_allows_less_the_nearer_a_parton_is), TEST(bad_expressions_are_refused),
                                 TEST(bad_fields_are_refused)};
    return RUN_TESTS("analysis", tests, argc, argv);
}
