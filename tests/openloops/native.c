/* Sherpa's sequence of calls, and the rest of the native interface, on the prefix of processes.lua. */
#include "openloops/replay.h"

#include <math.h>
#include <string.h>

static void set(const char *name, double value) {
    ol_setparameter_double(name, value);
    CU_ASSERT(ol_get_error() == 0);
}

static void set_text(const char *name, const char *value) {
    ol_setparameter_string(name, value);
    CU_ASSERT(ol_get_error() == 0);
}

static double get(const char *name) {
    double value = NAN;
    ol_getparameter_double(name, &value);
    return value;
}

static void begin_as_sherpa(const char *model, bool with_widths) {
    ol_set_init_error_fatal(0);
    set_text("verbose", "0");
    set_text("model", model);
    ol_setparameter_int("ew_scheme", 2);
    set("ew_renorm_scheme", 1);
    set("width(15)", 2.26735e-12);
    set("mass(6)", MT);
    set("mass(24)", 80.419);
    set("mass(23)", 91.188);
    set("mass(25)", 125);
    if (with_widths) {
        set("width(6)", 1.32);
        set("width(24)", 2.0476);
        set("width(23)", 2.4414);
        set("width(25)", 0.0041);
    }
    set("ckmorder", 0);
    set("minnf_alphasrun", 5);
    set_text("install_path", "/no/such/folder");
    char banner[700];
    ol_welcome(banner);
    CU_ASSERT(strstr(banner, "cutler") && get("welcome_length") > (double)strlen(banner));
    CU_ASSERT(get("redlib1") == 0 && get("redlib2") == 0);
}

static int register_as_sherpa(const char *reaction, int qcd, int ew, int type) {
    set("coupling_qcd_0", qcd);
    ol_setparameter_int("coupling_qcd_1", type == 11);
    set("coupling_ew_0", ew);
    ol_setparameter_int("coupling_ew_1", 0);
    set("add_associated_ew", 0);
    const int id = ol_register_process(reaction, type);
    CU_ASSERT(ol_get_error() == 0 && get("coupling_qcd_0") == qcd);
    return id;
}

static Reference loop_as_sherpa(int id, const Point *point) {
    set("alpha", ALPHA);
    set("alphas", ALPHAS);
    set("mu", MU);
    return loop_of(id, point);
}

static void sherpa_gets_loops_at_its_defaults(void) {
    begin_as_sherpa("SM", true);
    const int tops = register_as_sherpa("21 21 -> 6 -6 ", 2, 0, 11),
              w = register_as_sherpa("2 -1 -> -11 12 21 ", 1, 2, 11);
    const int turned = register_as_sherpa("-1 2 > 21 12 -11", 1, 2, 11);
    CU_ASSERT(tops == 1 && w == 2 && turned == 3 && register_as_sherpa("21 21 -> 6 -6", 2, 0, 11) == tops);
    ol_start();
    assert_agrees(loop_as_sherpa(tops, &TOP_PAIR.point), &TOP_PAIR);
    assert_agrees(loop_as_sherpa(w, &W_JET.point), &W_JET);
    const Point other_order = exchanged(exchanged(W_JET.point, 0, 1), 2, 4);
    const Point lab = boosted(other_order, 3, 2.5);
    assert_agrees(loop_as_sherpa(turned, &lab), &W_JET);
    ol_finish();
    ol_finish();
}

static void sherpa_gets_the_heavy_top_limit(void) {
    begin_as_sherpa("HEFT", false);
    CU_ASSERT(register_as_sherpa("21 21 -> 25 ", 2, 1, 12) == -1);
    assert_agrees(loop_as_sherpa(register_as_sherpa("21 21 -> 25 ", 2, 1, 11), &HIGGS.point), &HIGGS);
}

static void sherpa_gets_a_squared_loop(void) {
    begin_as_sherpa("SM", false);
    const int id = register_as_sherpa("21 21 -> 25 ", 2, 1, 12);
    const Momenta momenta = momenta_of(&HIGGS.point);
    double square = 0, accuracy = 1, pairs[3], matrix[9], along[3], unused = 0;
    set("alpha", ALPHA);
    set("alphas", ALPHAS);
    ol_evaluate_loop2(id, momenta.p, &square, &accuracy);
    ASSERT_CLOSE(square, FUSION);
    ol_evaluate_cc2(id, momenta.p, &square, pairs, &unused);
    ol_evaluate_ccmatrix2(id, momenta.p, &square, matrix, &unused);
    ASSERT_CLOSE(pairs[0], -CA * FUSION);
    ASSERT_CLOSE(matrix[4], CA * square);
    ol_evaluate_sc2(id, momenta.p, 1, (const double[]){0, 1, 2, 0}, along);
    ASSERT_CLOSE(along[1], -CA * FUSION / 2);
    CU_ASSERT(accuracy < 1e-6 && isnan(tree_of(id, &HIGGS.point)));
}

static void quarks_mix_as_told(void) {
    begin_as_sherpa("SM", true);
    set("ckmorder", 1);
    const int id = register_as_sherpa("2 -3 -> -11 12 21 ", 1, 2, 11);
    const Reference assumed = loop_as_sherpa(id, &W_JET_MIXED.point);
    ASSERT_NEAR(assumed.born / W_JET_MIXED.born, 1, 0.01);
    ASSERT_NEAR(assumed.finite, W_JET_MIXED.finite, 1e-6);
    set("VCKMsu", 0.135);
    set("VCKMIsu", 0.18);
    assert_agrees(loop_as_sherpa(id, &W_JET_MIXED.point), &W_JET_MIXED);
}

static void sherpa_gets_correlated_trees(void) {
    begin_as_sherpa("SM", true);
    CU_ASSERT(register_as_sherpa("21 -1 2 -> -11 12", 1, 2, 12) == -1 &&
              register_as_sherpa("2 -1 -> 21 -11 12 ", 1, 2, 12) == -1);
    const int id = register_as_sherpa("2 -1 -> 21 -11 12 ", 1, 2, 1);
    const Point point = exchanged(exchanged(W_JET.point, 3, 4), 2, 3);
    set("alpha", ALPHA);
    set("alphas", ALPHAS);
    double born = 0, unused = 0, pairs[11] = {[10] = UNTOUCHED}, matrix[25];
    ol_evaluate_cc(id, momenta_of(&point).p, &born, pairs, &unused);
    ASSERT_CLOSE(born, W_JET.born);
    const double expected[10] = {CA / 2 - CF, -CA / 2, -CA / 2};
    for (int i = 0; i < 10; i++) ASSERT_NEAR(pairs[i] / born, expected[i], 1e-12);
    ol_evaluate_ccmatrix(id, momenta_of(&point).p, &born, matrix, &unused);
    CU_ASSERT(pairs[10] == UNTOUCHED && matrix[2] == pairs[1] && matrix[10] == pairs[1] && matrix[18] == 0);
    ASSERT_CLOSE(matrix[0] + matrix[12], (CF + CA) * born);
    CU_ASSERT(isnan(loop_of(id, &point).finite)); /* it was registered with no correction */
}

static void spin_correlations_give_the_collinear_limit(void) {
    set("mass(6)", MT);
    const int id = ol_register_process("21 21 -> 6 -6", 1), real = ol_register_process("1 0 -> 6 -6 1", 1);
    const Point point = two_body_point(500, MT, 1.1, 0.4);
    const Splitting split = split_gluon(&point, 0, 0.7);
    const double *v = split.direction;
    double born = 0, along[4], tensor[16], contracted = 0;
    ol_evaluate_sc(id, momenta_of(&point).p, 1, v, along);
    const double polarised = -(along[1] + along[2] + along[3]) / CA;
    ol_evaluate_scpowheg(id, momenta_of(&point).p, 1, &born, tensor);
    for (int i = 0; i < 16; i++) contracted += tensor[i] * (i / 4 ? -1 : 1) * v[i / 4] * (i % 4 ? -1 : 1) * v[i % 4];
    ASSERT_CLOSE(contracted / -minkowski(v, v), polarised);
    const double limit = 8 * PI * get("alphas") * (split.plain * born + split.polarised * polarised);
    ASSERT_NEAR(tree_of(real, &split.point) / limit, 1, 1e-3);
    ol_evaluate_sc(id, momenta_of(&point).p, 3, v, along);
    CU_ASSERT(along[0] == 0 && along[1] == 0 && along[3] == 0);
}

static void defaults_are_those_of_openloops(void) {
    CU_ASSERT(get("mu") == 100 && get("MUREG") == 100 && get("ew_scheme") == 1 && get("cms") == 1 && get("nf") == 6);
    CU_ASSERT(get("t_mass") == 172 && get("mass(24)") == 80.399 && get("z_width") == 0 && get("b_mass") == 0);
    CU_ASSERT(get("yuk(6)") == 172 && get("order_ew") == -1 && get("ir_on") == 1 && get("psp_tolerance") == 1e-9);
    ASSERT_NEAR(get("alpha_qcd"), 0.12580868, 1e-8);
    set("w_width", 2);
    set("z_width", 2.5);
    const double complex w = 80.399 * (80.399 - 2 * I), z = 91.1876 * (91.1876 - 2.5 * I);
    set("alpha", 0.1);
    ASSERT_CLOSE(get("alpha"), sqrt(2) * 1.16637e-5 * cabs(w * (1 - w / z)) / PI);
    set("use_cms", 2);
    ASSERT_CLOSE(get("alpha"), sqrt(2) * 1.16637e-5 * creal(w) * (1 - creal(w) / creal(z)) / PI);
    set("ew_scheme", 22);
    set_text("sw2", "0.25");
    CU_ASSERT(get("alpha") == 0.1);
    ASSERT_CLOSE(get("w_mass"), 91.1876 * sqrt(0.75));
}

static void other_conventions_follow_from_the_first(void) {
    begin_as_sherpa("SM", true);
    const int id = register_as_sherpa("21 21 -> 6 -6", 2, 0, 11);
    const Reference plain = loop_as_sherpa(id, &TOP_PAIR.point);
    set("polenorm", 1);
    ASSERT_CLOSE(loop_of(id, &plain.point).finite, plain.finite - PI * PI / 6 * plain.eps2);
    set("polenorm", 0);
    /* At a fixed mureg, the scale of alphas enters by the beta function alone. */
    set("muren", 400);
    const Reference apart = loop_of(id, &plain.point);
    ASSERT_CLOSE(apart.eps1, plain.eps1);
    ASSERT_CLOSE(apart.finite, plain.finite + 2 * (11 * CA / 6 - 5.0 / 3) * 2 * log(400 / MU));
    set("minnf_alphasrun", 6);
    ASSERT_CLOSE(loop_of(id, &plain.point).finite, apart.finite - 2.0 / 3 * 2 * log(400 / MT));
    assert_agrees(loop_as_sherpa(id, &plain.point), &TOP_PAIR); /* below the top's threshold */
}

/* For light tops, e+ e- > t t~ tends to the massless sum of Catani and Seymour, CF alphas / pi. */
static void the_i_operator_cancels_the_poles(void) {
    begin_as_sherpa("SM", false);
    set("ir_on", 2);
    const int ids[] = {register_as_sherpa("21 21 -> 6 -6", 2, 0, 11),
                       register_as_sherpa("2 -1 -> -11 12 21", 1, 2, 11)};
    for (int i = 0; i < 2; i++) {
        const Reference sum = loop_as_sherpa(ids[i], i ? &W_JET.point : &TOP_PAIR.point);
        ASSERT_NEAR(fabs(sum.eps2) + fabs(sum.eps1), 0, 1e-7);
        set("mureg", 7);
        ASSERT_CLOSE(loop_of(ids[i], &sum.point).finite, sum.finite);
    }
    set("mass(6)", 0.01);
    const Point point = two_body_point(1000, 0.01, 1.1, 0.4);
    ASSERT_NEAR(loop_as_sherpa(register_as_sherpa("11 -11 -> 6 -6", 0, 2, 11), &point).finite, 2 * CF, 2e-3);
}

/* u u~ > b b~ */
static void a_mass_chooses_the_library(void) {
    const int id = ol_register_process("2 -2 -> 5 -5", 1);
    for (int turn = 0; turn < 3; turn++) {
        const double mass = turn == 1 ? 4.75 : 0;
        set("mass(5)", mass);
        const Point point = two_body_point(20, mass, 1.1, 0.4);
        const double s = twice_dot(&point, 0, 1), a = twice_dot(&point, 0, 2) / s;
        ASSERT_CLOSE(tree_of(id, &point),
                     pow(4 * PI * get("alphas"), 2) * 4 / 9 * (a * a + (1 - a) * (1 - a) + 2 * mass * mass / s));
    }
    set("mass(4)", 1.5);
    CU_ASSERT(isnan(tree_of(id, &ROUND_POINT)));
}

static void a_refusal_spoils_what_it_matters_to(void) {
    begin_as_sherpa("SM", true);
    const int tops = register_as_sherpa("21 21 -> 6 -6", 2, 0, 11),
              w = register_as_sherpa("2 -1 -> -11 12 21", 1, 2, 11);
    ol_setparameter_double("no_such_thing", 1);
    CU_ASSERT(ol_get_error() == 1);
    ol_setparameter_string("width(24)", "wide");
    CU_ASSERT(ol_get_error() == 2 && isnan(loop_as_sherpa(w, &W_JET.point).finite));
    assert_agrees(loop_as_sherpa(tops, &TOP_PAIR.point), &TOP_PAIR);
    set("width(24)", 2.0476);
    assert_agrees(loop_as_sherpa(w, &W_JET.point), &W_JET);
    set("accuracy", 1e-18);
    set("max_precision", 1);
    assert_agrees(loop_as_sherpa(tops, &TOP_PAIR.point), &TOP_PAIR);
    CU_ASSERT(isnan(loop_as_sherpa(tops, &ROUND_POINT).born) && isnan(tree_of(99, &ROUND_POINT)));
}

static void electroweak_loops_are_refused(void) {
    begin_as_sherpa("SM", false);
    const int id = register_as_sherpa("11 -11 -> 6 -6", 0, 2, 11);
    double associated = 0;
    ol_evaluate_associated(id, momenta_of(&LEPTON_BEAMS.point).p, 1, &associated);
    CU_ASSERT(id == 1 && isnan(associated) && register_as_sherpa("11 -11 -> 13 -13", 0, 2, 11) == -1);
    set("order_qcd", 0);
    CU_ASSERT(ol_register_process("11 -11 -> 6 -6", 11) == -1 && ol_register_process("11 -11 -> 6 -6", 1) == 2);
    set("order_ew", 2);
    CU_ASSERT(ol_register_process("11(1) -11(-1) -> 6 -6", 11) == -1 && ol_register_process("11 -11 -> 6 -6", 3) == -1);
    ol_setparameter_int("add_associated_ew", -1);
    CU_ASSERT(ol_get_error() == 2 && isnan(loop_as_sherpa(id, &LEPTON_BEAMS.point).finite));
}

int main(int argc, char **argv) {
    const Test tests[] = {
        TEST(sherpa_gets_loops_at_its_defaults),   TEST(sherpa_gets_the_heavy_top_limit),
        TEST(sherpa_gets_a_squared_loop),          TEST(quarks_mix_as_told),
        TEST(sherpa_gets_correlated_trees),        TEST(spin_correlations_give_the_collinear_limit),
        TEST(defaults_are_those_of_openloops),     TEST(other_conventions_follow_from_the_first),
        TEST(the_i_operator_cancels_the_poles),    TEST(a_mass_chooses_the_library),
        TEST(a_refusal_spoils_what_it_matters_to), TEST(electroweak_loops_are_refused),
    };
    return run_one(tests, sizeof tests / sizeof *tests, argc, argv);
}
