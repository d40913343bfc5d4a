/* Callers of the libraries of orders/, which the script builds one after the other. */
#include "harness.h"
#include "openloops/openloops.h"
#include "openloops/references.h"

#include <locale.h>
#include <math.h>
#include <string.h>

#pragma weak ol_getparameter_double /* only some of the libraries have it */

#define ASSERT_CLOSE(got, expected) ASSERT_NEAR((got) / (expected), 1, 1e-8)

static const double ALPHAS = 0.118, ALPHA = 1 / 132.507, MU = 91.188, UNTOUCHED = -7;

typedef struct {
    double p[60], r[40];
} Call;

static Call evaluate(int label, const Point *point, double mu) {
    Call call = {{0}, {[4] = UNTOUCHED, [24] = UNTOUCHED}};
    for (int i = 0; i < 4 * point->count; i++) call.p[i / 4 * 5 + i % 4] = point->p[i / 4][i % 4];
    double accuracy = 0;
    OLP_EvalSubProcess2(&label, call.p, &mu, call.r, &accuracy);
    return call;
}

static int set(const char *name, double value) {
    int status = 7;
    OLP_SetParameter(name, &value, NULL, &status);
    return status;
}

static int start(void) {
    int status = 7;
    OLP_Start("contract.olc", &status);
    return status;
}

static double finite_part(const Call *call) { return call->r[2] / (call->r[3] * ALPHAS / (2 * PI)); }

/* Between an up or down quark and an electron, with e = 1, summed over colours and spins. */
static double neutral_current(const Point *point, bool is_up, double complex z, double complex w) {
    const double s = twice_dot(point, 0, 1), charge = is_up ? 2.0 / 3 : -1.0 / 3;
    const double complex sw2 = 1 - w / z;
    const double complex quark[] = {(is_up ? 0.5 : -0.5) - charge * sw2, -charge * sw2}, lepton[] = {-0.5 + sw2, sw2};
    double sum = 0;
    for (int i = 0; i < 4; i++) {
        const double complex coupling = -charge + quark[i / 2] * lepton[i % 2] / (sw2 * (1 - sw2)) * s / (s - z);
        sum += pow(cabs(coupling) * twice_dot(point, 0, i / 2 == i % 2 ? 3 : 2) / s, 2);
    }
    return 12 * sum;
}

static void herwig_default_dy(void) {
    CU_ASSERT(set("mass(23)", 91) == 1 && set("width(23)", 2.5) == 1 && set("mass(24)", 80) == 1 &&
              set("width(24)", 2) == 1);
    CU_ASSERT_FATAL(set("alpha", ALPHA) == 1 && start() == 1);
    const Point point = two_body_point(100, 0, 0.8, 0.3);
    const Call call = evaluate(1, &point, 100);
    ASSERT_CLOSE(call.r[3],
                 pow(4 * PI * ALPHA, 2) / 36 * neutral_current(&point, true, 91 * (91 - 2.5 * I), 80 * (80 - 2 * I)));
    ASSERT_CLOSE(finite_part(&call), CF * (PI * PI - 8));
    /* Herwig reads no status. */
    CU_ASSERT(set("mass(5)", 4.75) == 0 && isnan(evaluate(1, &point, 100).r[2]));
    CU_ASSERT(set("mass(5)", 0) == 1 && evaluate(1, &point, 100).r[2] == call.r[2]);
}

static void whizard_gmu(void) {
    CU_ASSERT(set("mass(23)", 91) == 1 && set("width(23)", 0) == 1 && set("mass(24)", 80) == 1);
    CU_ASSERT_FATAL(start() == 1 && set("Gmu", 1.2e-5) == 1 && set("mureg", 100) == 1);
    double alpha = 0;
    ol_getparameter_double("alpha_qed", &alpha);
    ASSERT_CLOSE(alpha, sqrt(2) * 1.2e-5 * 80 * 80 * (1 - 80.0 * 80 / (91 * 91)) / PI);
    const Point point = two_body_point(100, 0, 0.8, 0.3);
    const Call call = evaluate(1, &point, 33);
    ASSERT_CLOSE(call.r[3], pow(4 * PI * alpha, 2) / 4 * neutral_current(&point, false, 91 * 91, 80 * 80));
    ASSERT_CLOSE(finite_part(&call), CF * (PI * PI - 8));
}

/* The tensor is the same in any gauge for a direction across the gluon. */
static void sctree2(void) {
    CU_ASSERT_FATAL(start() == 1);
    const Point point = boosted(rotated(TOP_PAIR.point, 1, 0.7), 1, 0.5);
    const Call call = evaluate(1, &point, MU);
    for (int leg = 0; leg < 2; leg++) {
        const double *b = call.r + 6 * leg, *p = point.p[leg];
        ASSERT_CLOSE(b[0] + b[2] + b[5], TOP_PAIR.born);
        ASSERT_NEAR(b[0] * p[1] + b[1] * p[2] + b[3] * p[3], 0, 1e-9);
    }
    const Call plain = evaluate(1, &TOP_PAIR.point, MU), flips = evaluate(2, &TOP_PAIR.point, MU);
    /* <-|+> has the modulus of the tensor's traceless part, and is the same for every spectator. */
    ASSERT_CLOSE(hypot(flips.r[8], flips.r[9]), hypot(plain.r[0] - plain.r[2], 2 * plain.r[1]) / 2);
    CU_ASSERT(flips.r[8] == flips.r[16] && call.r[12] == 0 && call.r[24] == UNTOUCHED);
}

static void card_mw_ckm(void) {
    CU_ASSERT_FATAL(start() == 1 && setlocale(LC_ALL, "de_DE.ISO-8859-1") && *localeconv()->decimal_point == ',');
    CU_ASSERT(start() == 1);
    OLP_PrintParameter("parameters.txt");
    const double mixed = evaluate(0, &W_JET.point, MU).r[3];
    CU_ASSERT(set("Vud", 1) == 1);
    ASSERT_NEAR(mixed / evaluate(0, &W_JET.point, MU).r[3], 1 - 0.2253 * 0.2253, 1e-4);
    /* POWHEG stops on a negative status only. */
    CU_ASSERT(set("mB", 4.75) == -1);
}

/* What Sherpa writes at its defaults, with couplings stripped off; it takes the ratio of loop to Born. */
static void sherpa(void) {
    CU_ASSERT_FATAL(start() == 1);
    const Reference *const references[] = {&W_JET, &W_JET_MIXED, &HIGGS};
    const double averages[] = {36, 36, 256},
                 couplings[] = {ALPHAS * ALPHA * ALPHA * pow(4 * PI, 3), 0, pow(4 * PI * ALPHAS, 2)};
    CU_ASSERT(set("Vud", 1) == 1);
    for (int i = 0; i < 3; i++) {
        const Call call = evaluate(i + 1, &references[i]->point, MU);
        if (couplings[i] > 0)
            ASSERT_NEAR(call.r[3] * couplings[i] / averages[i] / references[i]->born, 1, i ? 1e-3 : 1e-8);
        ASSERT_NEAR(call.r[2] / call.r[3] * 2 * PI, references[i]->finite, 1e-6);
    }
}

static void induced(void) {
    CU_ASSERT_FATAL(start() == 1);
    const Call call = evaluate(1, &HIGGS.point, MU);
    ASSERT_CLOSE(call.r[0], FUSION);
    CU_ASSERT(call.r[2] == call.r[0] && call.r[4] == UNTOUCHED);
}

int main(int argc, char **argv) {
    const Test tests[] = {TEST(herwig_default_dy), TEST(whizard_gmu), TEST(sctree2),
                          TEST(card_mw_ckm),       TEST(sherpa),      TEST(induced)};
    return RUN_TESTS("callers of ordinary orders", tests, argc, argv);
}
