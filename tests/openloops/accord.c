/* Herwig's and WHIZARD's sequences of calls, on the prefix of processes.lua. */
#include "openloops/replay.h"

#include <math.h>
#include <string.h>

static int set(const char *name, double value) {
    const double zero = 0;
    int status = -1;
    OLP_SetParameter(name, &value, &zero, &status);
    return status;
}

static int start(const char *path, const char *order) {
    FILE *file = order ? fopen(path, "w") : NULL;
    CU_ASSERT_FATAL(!order || (file && fputs(order, file) >= 0 && fclose(file) == 0));
    int status = -1;
    OLP_Start(path, &status);
    return status;
}

static bool holds(const char *path, const char *part) {
    char text[4096] = "";
    FILE *file = fopen(path, "r");
    if (file && fread(text, 1, sizeof text - 1, file) == 0) text[0] = '\0';
    if (file) (void)fclose(file);
    if (!strstr(text, part)) printf("\nexpected \"%s\" in:\n%s", part, text);
    return strstr(text, part);
}

typedef struct {
    double r[40];
} Results;

static Results evaluate(int id, const Point *point, double mu) {
    Results results;
    for (int i = 0; i < 40; i++) results.r[i] = UNTOUCHED;
    double accuracy = 0;
    OLP_EvalSubProcess2(&id, momenta_of(point).p, &mu, results.r, &accuracy);
    return results;
}

static Reference loop_in_accord(int id, const Point *point, double mu) {
    const Results loop = evaluate(id, point, mu);
    CU_ASSERT(loop.r[4] == UNTOUCHED);
    const double unit = loop.r[3] * ALPHAS / (2 * PI);
    return (Reference){*point, loop.r[3], loop.r[0] / unit, loop.r[1] / unit, loop.r[2] / unit};
}

static void herwig_gets_its_order_answered(void) {
    ol_setparameter_string("stability_logdir", "./Herwig-cache/OpenLoops.StabilityLog");
    ol_setparameter_string("install_path", "/no/such/folder");
    const char *const massless[] = {"mass(1)", "width(1)", "mass(4)", "mass(5)", "width(5)"};
    for (int i = 0; i < 5; i++) CU_ASSERT(set(massless[i], 0) == 1);
    CU_ASSERT(set("mass(15)", 1.777) == 1 && set("mass(6)", MT) == 1 && set("width(6)", 1.4) == 1);
    CU_ASSERT(set("alphas", ALPHAS) == 1 && set("alpha", ALPHA) == 1 && set("no_such_thing", 1) == 2);
    const char *const order =
        "# OLP order file\n\nCorrectionType           QCD\nIRregularization         CDR\n"
        "extra answerfile      herwig.olc\nextra psp_tolerance 12\nextra use_cms 1\nmodel sm_ckm\nextra ckmorder 1\n"
        "extra vckmdu 0.97\nextra vckmibu -0.003\nextra preset 2 \n\nCouplingPower QCD       2\n#AlphasPower 2\n"
        "AmplitudeType Tree\n21 21 -> 6 -6 \nAmplitudeType ccTree\n21 21 -> 6 -6 \nAmplitudeType sctree_polvect\n21 21 "
        "-> 6 -6 \n"
        "AmplitudeType Loop\n21 21 -> 6 -6 \nCouplingPower QCD       3\nAmplitudeType Tree\n1 21 -> 6 -6 1 \n";
    for (int run = 0; run < 2; run++) {
        CU_ASSERT(start("herwig.lh", order) == 1 && holds("herwig.lh", order));
        CU_ASSERT(holds("herwig.olc", "AmplitudeType Loop | OK\n21 21 -> 6 -6 | 1 4\n") &&
                  holds("herwig.olc", " 1 | 1 5\n"));
    }
    assert_agrees(loop_in_accord(4, &TOP_PAIR.point, MU), &TOP_PAIR);
    const Results tree = evaluate(1, &TOP_PAIR.point, MU), pairs = evaluate(2, &TOP_PAIR.point, MU);
    ASSERT_CLOSE(tree.r[0], TOP_PAIR.born);
    ASSERT_CLOSE(pairs.r[0] + pairs.r[1] + pairs.r[3], -CA * TOP_PAIR.born);
    CU_ASSERT(tree.r[1] == UNTOUCHED && pairs.r[6] == UNTOUCHED);
    double along_x[4], along_y[4];
    ol_evaluate_sc(3, momenta_of(&TOP_PAIR.point).p, 1, (const double[]){0, 3, 0, 0}, along_x);
    ol_evaluate_sc(3, momenta_of(&TOP_PAIR.point).p, 1, (const double[]){0, 0, 5, 0}, along_y);
    ASSERT_CLOSE(along_x[2] + along_y[2], pairs.r[1]);
    /* Herwig reads no status. */
    CU_ASSERT(set("mass(6)", -1) == 0 && isnan(evaluate(1, &TOP_PAIR.point, MU).r[0]));
}

#define WHIZARD_HEADING(component)                                                                                     \
    "# BLHA order written by WHIZARD 3.1\nInterfaceVersion         BLHA2\nCorrectionType           QCD\n"              \
    "Extra AnswerFile         " component ".olc\nIRregularisation         CDR\newscheme                 Gmu\n"         \
    "extra use_cms            1\nextra me_cache           0\nextra IR_on              0\nextra psp_tolerance      "    \
    "10e-7\n"

static void whizard_sends_several_orders(void) {
    char name[15], version[15], message[255];
    OLP_Info(name, version, message);
    CU_ASSERT_STRING_EQUAL(name, "cutler");
    CU_ASSERT(set("mass(5)", 0) == 1 && set("mass(6)", 172) == 1 && set("mass(6)", MT) == 1 && set("yuk(6)", MT) == 1);
    CU_ASSERT(set("mass(24)", 80.419) == 1 && set("mass(23)", 91.188) == 1 && set("verbose", 0) == 1);
    CU_ASSERT(start("born.olp", WHIZARD_HEADING("born") "CouplingPower QCD 2\nCouplingPower QED 0\n"
                                                        "AmplitudeType            scTree2\n 21  21 ->   6  -6\n") == 1);
    CU_ASSERT(start("loop.olp", WHIZARD_HEADING("loop") "CouplingPower QCD 0\nCouplingPower QED 2\n"
                                                        "AmplitudeType            Loop\n 11 -11 ->   6  -6\n") == 1);
    CU_ASSERT(holds("born.olc", " 21  21 ->   6  -6 | 1 1\n") && holds("loop.olc", " 11 -11 ->   6  -6 | 1 2\n"));
    const double gf = PI * ALPHA / (sqrt(2) * 80.419 * 80.419 * (1 - pow(80.419 / 91.188, 2)));
    double alpha = 0, born = 0, tensor[16];
    CU_ASSERT(set("Gmu", gf) == 1 && set("wf_v_select", 3) == 1 && set("alphas", ALPHAS) == 1);
    ol_getparameter_double("alpha_qed", &alpha);
    ASSERT_CLOSE(alpha, ALPHA);
    OLP_PrintParameter("parameters.txt");
    CU_ASSERT(holds("parameters.txt", "cutler") && holds("parameters.txt", "mass(24)     80.419 "));
    /* This Born has no alphas, so only mureg counts. */
    CU_ASSERT(set("mureg", MU) == 1);
    assert_agrees(loop_in_accord(2, &LEPTON_BEAMS.point, 350), &LEPTON_BEAMS);
    const Results tensors = evaluate(1, &TOP_PAIR.point, MU);
    ol_evaluate_scpowheg(1, momenta_of(&TOP_PAIR.point).p, 2, &born, tensor);
    ASSERT_CLOSE(tensor[5] + tensor[10], TOP_PAIR.born);
    CU_ASSERT(tensors.r[6] == tensor[5] && tensors.r[7] == tensor[6] && tensors.r[12] == 0 &&
              tensors.r[24] == UNTOUCHED);
    const int id = 2;
    const double alphas = 2 * ALPHAS;
    double doubled[4];
    OLP_EvalSubProcess(&id, momenta_of(&LEPTON_BEAMS.point).p, &MU, &alphas, doubled);
    ASSERT_CLOSE(doubled[2], LEPTON_BEAMS.born * alphas / (2 * PI) * LEPTON_BEAMS.finite);
}

static void a_refused_line_fails_the_start(void) {
    CU_ASSERT(start("missing.lh", NULL) == 0);
    CU_ASSERT(start("own.lh", "21 21 -> 6 -6\n21 21 -> 6 6\nCorrectionType EW\n21 21 -> 6 -6\n") == 0);
    const char *const contract = "21 21 -> 6 -6 | 1 1\n21 21 -> 6 6 | Process not found\nCorrectionType EW | OK\n"
                                 "21 21 -> 6 -6 | Process not found\n";
    CU_ASSERT(holds("own.lh", contract) && start("own.lh", NULL) == 0 && holds("own.lh", contract));
    CU_ASSERT(start("dred.lh", "IRregularisation DRED\n21 21 -> 6 -6\n") == 0 &&
              holds("dred.lh", "-6 | Process not found"));
}

int main(int argc, char **argv) {
    const Test tests[] = {TEST(herwig_gets_its_order_answered), TEST(whizard_sends_several_orders),
                          TEST(a_refused_line_fails_the_start)};
    return run_one(tests, sizeof tests / sizeof *tests, argc, argv);
}
