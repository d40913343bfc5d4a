/* An event generator that knows only the accord, for the library of mixed.lh. Each test wants a process of its own,
 * in a folder that holds contract.olc. */
#include "harness.h"
#include "identities/kinematics.h"

#include <math.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void OLP_Start(const char *contract, int *status);
void OLP_EvalSubProcess2(int *label, double *p, double *mu, double *r, double *acc);
void OLP_SetParameter(const char *name, double *re, double *im, int *status);
void OLP_Info(char name[15], char version[15], char message[255]);
void OLP_PrintParameter(const char *file);
void OLP_Polvec(double p[4], double q[4], double eps[8]);
void OLP_Option(const char *assignment, int *status);
void OLP_Finalize(void);
#ifdef AS_FOR_OPENLOOPS
void OLP_EvalSubProcess(int *label, double *p, double *mu, double *alphas, double *r);
void ol_evaluate_sc(int label, double *p, int emitter, double *vector, double *r);
#else
void OLP_EvalSubProcess(int label, double *p, double mu, double *alphas, double *r);
#endif

enum {
    DRELL_YAN = 1,
    QUARKS_TO_GLUONS,
    W_JET,
    GLUONS,
    TOPS,
    TOPS_AND_QUARK,
    W_AND_QUARKS,
    W_JET_COLOUR,
    W_JET_SPIN,
    TOPS_SPIN,
    W_JET_COMPLEX,
    GLUONS_SUMMED,
    GLUONS_SPIN_AVERAGED,
    DRELL_YAN_STRIPPED,
    REFUSED,
};

static const double ALPHAS = 0.12, UNTOUCHED = -7, MT = 172.5;
static const Point W_JET_POINT = {
    5, {{60, 0, 0, 60}, {60, 0, 0, -60}, {30, 0, 18, 24}, {50, 40, -18, -24}, {40, -40, 0, 0}}};

typedef struct {
    double r[80], accuracy;
} Answer;

static void pack(const Point *point, double *p) {
    for (int i = 0; i < point->count; i++) {
        memcpy(p + 5 * i, point->p[i], sizeof point->p[i]);
        p[5 * i + 4] = sqrt(fabs(minkowski(point->p[i], point->p[i])));
    }
}

static Answer version_1(int label, const Point *point, double mu, double alphas) {
    Answer answer = {{[4] = UNTOUCHED}, 0};
    double p[60];
    pack(point, p);
#ifdef AS_FOR_OPENLOOPS
    OLP_EvalSubProcess(&label, p, &mu, &alphas, answer.r);
#else
    OLP_EvalSubProcess(label, p, mu, &alphas, answer.r);
#endif
    return answer;
}

static Answer version_2(int label, const Point *point, double mu) {
    Answer answer = {{[4] = UNTOUCHED, [10] = UNTOUCHED, [50] = UNTOUCHED}, UNTOUCHED};
    double p[60];
    pack(point, p);
    OLP_EvalSubProcess2(&label, p, &mu, answer.r, &answer.accuracy);
    return answer;
}

static double tree(int label, const Point *point) { return version_1(label, point, 100, ALPHAS).r[0]; }

static int set(const char *name, double value) {
    double zero = 0;
    int status = -1;
    OLP_SetParameter(name, &value, &zero, &status);
    return status;
}

static int option(const char *assignment) {
    int status = -1;
    OLP_Option(assignment, &status);
    return status;
}

static int start(const char *file) {
    int status = -1;
    OLP_Start(file, &status);
    return status;
}

/* The last line with this name, of the first `skip` + 1. */
static double printed(const char *name, int skip) {
    OLP_PrintParameter("parameters.txt");
    FILE *file = fopen("parameters.txt", "r");
    char line[256];
    double value = NAN;
    while (file && skip >= 0 && fgets(line, sizeof line, file)) {
        if (strncmp(line, name, strlen(name)) != 0 || line[strlen(name)] != ' ') continue;
        value = strtod(line + strlen(name), NULL);
        skip--;
    }
    if (file) (void)fclose(file);
    return value;
}

#define ASSERT_CLOSE(got, expected) ASSERT_NEAR((got) / (expected), 1, 1e-9)

static double square(double x) { return x * x; }

/* d d~ -> e- e+ with e = 1, averaged. */
static double drell_yan_born(const Point *point, double mz, double wz, double sw2) {
    const double s = twice_dot(point, 0, 1);
    const double quark[] = {-0.5 + sw2 / 3, sw2 / 3}, lepton[] = {-0.5 + sw2, sw2};
    double sum = 0;
    for (int q = 0; q < 2; q++)
        for (int l = 0; l < 2; l++) {
            const double complex z = quark[q] * lepton[l] / (sw2 * (1 - sw2)) * s / (s - mz * mz + I * mz * wz);
            sum += square(cabs(1.0 / 3 + z) * twice_dot(point, 0, q == l ? 3 : 2) / s);
        }
    return sum / 3;
}

/* u d~ -> e+ ve g, averaged. */
static double w_jet_born(const Point *point, double gw2, double mw, double ww) {
    const double q2 = twice_dot(point, 2, 3);
    const double spins = (square(twice_dot(point, 0, 2)) + square(twice_dot(point, 1, 3))) * q2 /
                         (twice_dot(point, 0, 4) * twice_dot(point, 1, 4));
    return 4 * PI * ALPHAS * gw2 * gw2 * CF / 6 * spins / (square(q2 - mw * mw) + square(mw * ww));
}

/* g g -> t t~, averaged. */
static double top_pair_born(const Point *point, double mass) {
    const double s = twice_dot(point, 0, 1), a = twice_dot(point, 0, 2) / s, b = 1 - a, rho = 4 * mass * mass / s;
    return square(4 * PI * ALPHAS) * (1 / (6 * a * b) - 3.0 / 8) * (a * a + b * b + rho - rho * rho / (4 * a * b));
}

static void loops_are_normalised_as_ordered(void) {
    CU_ASSERT(option("wZ=2.5D0") == 1 && set("alpha", 1 / 128.0) == 1);
    CU_ASSERT_FATAL(start("contract.olc") == 1);
    const Point point = two_body_point(100, 0, 0.8, 0.3);
    const double born = drell_yan_born(&point, 91.2, 2.5, 0.25);
    const Answer full = version_1(DRELL_YAN, &point, 100, ALPHAS), bare = version_1(DRELL_YAN_STRIPPED, &point, 100, 1);
    ASSERT_CLOSE(full.r[3], square(4 * PI / 128) * born);
    ASSERT_CLOSE(bare.r[3], 36 * born);
    const double cdr[] = {-2, -3, PI * PI - 8}, dred[] = {-2, -3, PI * PI - 7};
    for (int i = 0; i < 3; i++) {
        ASSERT_CLOSE(full.r[i], full.r[3] * ALPHAS / (2 * PI) * CF * cdr[i]);
        ASSERT_CLOSE(bare.r[i], bare.r[3] / (2 * PI) * CF * dred[i]);
    }
    CU_ASSERT(full.r[4] == UNTOUCHED && set("alphaS", ALPHAS) == 1);
    const Answer second = version_2(DRELL_YAN, &point, 100);
    CU_ASSERT(second.r[2] == full.r[2] && second.r[4] == UNTOUCHED && second.accuracy >= 0 && second.accuracy < 1e-6);
}

static void trees_are_averaged_as_ordered(void) {
    CU_ASSERT_FATAL(start("contract.olc") == 1);
    const double s = 1, t = -0.1, u = -0.9;
    const double averaged = square(4 * PI * ALPHAS) * 4.5 * (3 - t * u / (s * s) - s * u / (t * t) - s * t / (u * u));
    const Answer answer = version_1(GLUONS, &ROUND_POINT, 100, ALPHAS);
    ASSERT_CLOSE(answer.r[0], averaged / 2);
    CU_ASSERT(answer.r[3] == answer.r[0] && answer.r[4] == UNTOUCHED);
    ASSERT_CLOSE(tree(GLUONS_SUMMED, &ROUND_POINT), 256 * averaged);
    ASSERT_CLOSE(tree(GLUONS_SPIN_AVERAGED, &ROUND_POINT), 64 * averaged);
}

static void colour_correlations_are_packed(void) {
    CU_ASSERT_FATAL(start("contract.olc") == 1 && set("alphas", ALPHAS) == 1);
    const Answer answer = version_2(W_JET_COLOUR, &W_JET_POINT, 100);
    const double expected[10] = {[0] = CA / 2 - CF, [6] = -CA / 2, [7] = -CA / 2};
    for (int i = 0; i < 10; i++) ASSERT_NEAR(answer.r[i] / tree(W_JET, &W_JET_POINT), expected[i], 1e-12);
    CU_ASSERT(answer.r[10] == UNTOUCHED);
}

/* Sums over spectators with a vector from OLP_Polvec for each, as a dipole subtraction does. */
static void check_limit(Point point, int gluon, int born_label, int spin_label, int real_label) {
    const int n = point.count;
    const double born = tree(born_label, &point);
    const Answer spin = version_2(spin_label, &point, 100);
    CU_ASSERT(spin.r[50] == UNTOUCHED);
    for (int turn = 0; turn < 3; turn++) {
        Splitting split = split_gluon(&point, gluon, 0.2 + 0.9 * turn);
        double polarised = born / 2;
        for (int j = 0; j < n; j++) {
            if (j == gluon) continue;
            double complex plus[4];
            OLP_Polvec(point.p[gluon], point.p[j], (double *)plus);
            const double *pair = spin.r + 2 * gluon + 2 * n * j;
            polarised += polarised_born(&split, gluon, plus, 0, -(pair[0] + I * pair[1]) / CA);
        }
        const double limit = 8 * PI * ALPHAS * (split.plain * born + split.polarised * polarised);
        ASSERT_NEAR(tree(real_label, &split.point) / limit, 1, 1e-3);
#ifdef AS_FOR_OPENLOOPS
        double p[60], by_spectator[5], sum = 0;
        pack(&point, p);
        ol_evaluate_sc(spin_label, p, gluon + 1, split.direction, by_spectator);
        for (int j = 0; j < n; j++) sum += j == gluon ? 0 : by_spectator[j];
        ASSERT_CLOSE(-sum / CA, polarised);
#endif
    }
}

static void spin_correlations_give_the_collinear_limit(void) {
    CU_ASSERT_FATAL(start("contract.olc") == 1);
    check_limit(transformed(W_JET_POINT), 4, W_JET, W_JET_SPIN, W_AND_QUARKS);
    check_limit(two_body_point(500, MT, 1.1, 0.4), 0, TOPS, TOPS_SPIN, TOPS_AND_QUARK);
}

static void scales_and_couplings_leave_no_trace(void) {
    CU_ASSERT_FATAL(start("contract.olc") == 1);
    const Answer first = version_1(QUARKS_TO_GLUONS, &ROUND_POINT, 91.188, 0.118);
    const Answer second = version_1(QUARKS_TO_GLUONS, &ROUND_POINT, 432, 0.095);
    CU_ASSERT(printed("alphas", 0) == 0.095);
    const Answer again = version_1(QUARKS_TO_GLUONS, &ROUND_POINT, 91.188, 0.118);
    for (int i = 0; i < 4; i++) CU_ASSERT(again.r[i] == first.r[i]);
    CU_ASSERT(printed("alphas", 0) == 0.118);
    const double ratio = 0.095 / 0.118, logarithm = 2 * log(432 / 91.188), beta0 = 11 * CA / 6 - 5.0 / 3;
    const double running = 2 * beta0 * 0.118 / (2 * PI) * first.r[3];
    ASSERT_CLOSE(second.r[3], square(ratio) * first.r[3]);
    ASSERT_CLOSE(second.r[1], pow(ratio, 3) * (first.r[1] + logarithm * first.r[0]));
    ASSERT_CLOSE(second.r[2],
                 pow(ratio, 3) * (first.r[2] + logarithm * (first.r[1] + running + logarithm * first.r[0] / 2)));
}

static void printed_couplings_are_those_in_use(void) {
    const double gf = 1.2e-5, mw = 80, mz = 91, wz = 2.5;
    CU_ASSERT(set("mass(24)", mw) == 1 && set("mass(23)", mz) == 1 && set("width(23)", wz) == 1 && set("Gf", gf) == 1);
    CU_ASSERT_FATAL(start("contract.olc") == 1);
    for (int wide = 0; wide < 2; wide++) {
        const double ww = wide * 2.085;
        CU_ASSERT(set("width(24)", ww) == 1 && printed("width(24)", 0) == ww);
        const double sw2[] = {1 - square(mw / mz), cabs(1 - mw * (mw - I * ww) / (mz * (mz - I * wz)))};
        const double gw2[] = {4 * sqrt(2) * gf * mw * mw, 4 * sqrt(2) * gf * mw * hypot(mw, ww)};
        for (int scheme = 0; scheme < 2; scheme++) {
            ASSERT_CLOSE(printed("sw2", scheme), sw2[scheme]);
            ASSERT_CLOSE(printed("alpha", scheme), gw2[scheme] * sw2[scheme] / (4 * PI));
            ASSERT_CLOSE(square(printed("gw", scheme)), gw2[scheme]);
            ASSERT_CLOSE(tree(scheme ? W_JET_COMPLEX : W_JET, &W_JET_POINT),
                         w_jet_born(&W_JET_POINT, gw2[scheme], mw, ww));
        }
    }
    CU_ASSERT(set("alpha", 0.008) == 1 && set("sw2", 0.23) == 1);
    ASSERT_CLOSE(tree(W_JET, &W_JET_POINT), w_jet_born(&W_JET_POINT, 4 * PI * 0.008 / 0.23, mw, 2.085));
    ASSERT_CLOSE(printed("Gf", 0), PI * 0.008 / (sqrt(2) * mw * mw * 0.23));
}

static void parameters_are_taken_or_refused(void) {
    CU_ASSERT_FATAL(start("contract.olc") == 1);
    const Point as_ordered = two_body_point(500, MT, 1.1, 0.4), lighter = two_body_point(500, 160, 1.1, 0.4);
    ASSERT_CLOSE(tree(TOPS, &as_ordered), top_pair_born(&as_ordered, MT));
    CU_ASSERT(isnan(tree(TOPS, &lighter)) && set("mass(6)", 160) == 1);
    CU_ASSERT(set("width(6)", 1.5) == 1 && set("width(15)", 2e-12) == 1);
    ASSERT_CLOSE(tree(TOPS, &lighter), top_pair_born(&lighter, 160));
    /* A refusal spoils the results that it matters to, until a value is taken. */
    CU_ASSERT(set("mass(6)", 0) == 0 && set("mass(6)", NAN) == 0 && isnan(tree(TOPS, &lighter)));
    CU_ASSERT(isfinite(tree(GLUONS, &ROUND_POINT)) && set("mass(6)", 160) == 1);
    CU_ASSERT(set("mass(5)", 4.75) == 0 && isnan(tree(QUARKS_TO_GLUONS, &ROUND_POINT)));
    CU_ASSERT(set("mass(5)", 0) == 1 && isfinite(tree(QUARKS_TO_GLUONS, &ROUND_POINT)));
    CU_ASSERT(set("mass(11)", 5e-4) == 0 && isnan(tree(W_JET, &W_JET_POINT)) && set("mass(11)", 0) == 1);
    CU_ASSERT(option("VUS=0.22") == 0 && isnan(tree(W_JET, &W_JET_POINT)));
    ASSERT_CLOSE(tree(TOPS, &lighter), top_pair_born(&lighter, 160));
    CU_ASSERT(set("mass(25)", 125) == 1 && set("mass(15)", 1.777) == 1 && set("no such thing", 1) == 2);
    CU_ASSERT(option("Nf=5") == 1 && option("Nf=4") == 0 && option("VUD=1") == 1 && option("VUS=0") == 1);
    CU_ASSERT(isfinite(tree(W_JET, &W_JET_POINT)) && option("mZ") == 0 && option("mZ=heavy") == 0);
}

static void what_cannot_be_trusted_is_not_a_number(void) {
    CU_ASSERT(isnan(tree(GLUONS, &ROUND_POINT)) && start("missing.olc") == 0);
    CU_ASSERT_FATAL(start("contract.olc") == 1);
    CU_ASSERT(isnan(tree(REFUSED, &ROUND_POINT)) && isnan(tree(0, &ROUND_POINT)) && isnan(tree(99, &ROUND_POINT)));
    Point broken = ROUND_POINT;
    broken.p[2][1] += 5;
    const Answer refused = version_2(QUARKS_TO_GLUONS, &broken, 100);
    CU_ASSERT(isnan(refused.r[2]) && isnan(refused.r[3]) && refused.accuracy > 1);
    CU_ASSERT(set("accuracy", 1e-15) == 1 && set("max_precision", 1) == 1);
    const Point point = two_body_point(500, 0, 1.1, 0.4);
    const Answer first = version_1(QUARKS_TO_GLUONS, &point, 100, ALPHAS),
                 second = version_2(QUARKS_TO_GLUONS, &point, 100);
    CU_ASSERT(isnan(first.r[2]) && isfinite(first.r[3]) && isfinite(second.r[2]) && second.accuracy > 1e-15);
    OLP_Finalize();
    CU_ASSERT(isnan(tree(GLUONS, &ROUND_POINT)));
}

enum { THREADS = 4, POINTS = 100 };

typedef struct {
    int index;
    double finite[POINTS];
} Job;

static void *run_job(void *argument) {
    Job *job = argument;
    for (int i = 0; i < POINTS; i++) {
        const Point point = two_body_point(300 + i, 0, 0.3 + 0.025 * i, i);
        set("alphas", 0.1 + 0.01 * job->index);
        job->finite[i] = version_2(i % 2 ? DRELL_YAN : QUARKS_TO_GLUONS, &point, 50.0 * (job->index + 1)).r[2];
    }
    return NULL;
}

static void threads_give_the_serial_bits(void) {
    CU_ASSERT_FATAL(start("contract.olc") == 1);
    Job jobs[THREADS];
    pthread_t threads[THREADS];
    for (int t = 0; t < THREADS; t++) {
        jobs[t].index = t;
        CU_ASSERT_FATAL(pthread_create(&threads[t], NULL, run_job, &jobs[t]) == 0);
    }
    for (int t = 0; t < THREADS; t++) pthread_join(threads[t], NULL);
    for (int t = 0; t < THREADS; t++) {
        Job serial = {.index = t};
        run_job(&serial);
        for (int i = 0; i < POINTS; i++) CU_ASSERT(serial.finite[i] == jobs[t].finite[i]);
    }
}

/* For the script: starts with $OLP_FILE, and checks the top mass if $OLP_TOP_MASS names one. */
static void starts(void) {
    const char *mass = getenv("OLP_TOP_MASS");
    CU_ASSERT(start(getenv("OLP_FILE")) == 1);
    if (mass) CU_ASSERT(printed("mass(6)", 0) == strtod(mass, NULL));
    char name[15], version[15], message[255];
    OLP_Info(name, version, message);
    CU_ASSERT_STRING_EQUAL(name, "cutler");
}

int main(int argc, char **argv) {
    const Test tests[] = {
        TEST(loops_are_normalised_as_ordered),     TEST(trees_are_averaged_as_ordered),
        TEST(colour_correlations_are_packed),      TEST(spin_correlations_give_the_collinear_limit),
        TEST(scales_and_couplings_leave_no_trace), TEST(printed_couplings_are_those_in_use),
        TEST(parameters_are_taken_or_refused),     TEST(what_cannot_be_trusted_is_not_a_number),
        TEST(threads_give_the_serial_bits),        TEST(starts),
    };
    if (argc > 1) return RUN_TESTS("a C caller", tests, argc, argv);
    for (size_t i = 0; i < sizeof tests / sizeof *tests; i++) puts(tests[i].name);
    return 0;
}
