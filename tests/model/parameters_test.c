#include "identities/support.h"

#include <math.h>
#include <string.h>

static double born_of(const char *name) {
    const int entry = entry_named("%s", name);
    const Point point = random_point(entry, 0);
    return born_at(entry, &point);
}

static double fermi_alpha(double gf, double mw, double mz) {
    return sqrt(2) * gf * mw * mw * (1 - pow(mw / mz, 2)) / M_PI;
}

static void the_input_set_last_decides(void) {
    set("Gf", 1.2e-5);
    set("MW", 80);
    ASSERT_NEAR(get("alpha"), fermi_alpha(1.2e-5, 80, 91.188), 1e-16);
    ASSERT_NEAR(get("aEWM1") * get("alpha"), 1, 1e-15);
    CU_ASSERT(get("gf") == 1.2e-5);
    set("aewm1", 128);
    CU_ASSERT(get("alpha") == 1 / 128.0);
    set("alpha", 0.01);
    set("mass(24)", 79);
    CU_ASSERT(get("alpha") == 0.01);
    ASSERT_NEAR(fermi_alpha(get("gf"), 79, 91.188), 0.01, 1e-16);
    set("gf", 1.2e-5);
    ASSERT_NEAR(get("alpha"), fermi_alpha(1.2e-5, 79, 91.188), 1e-16);
}

static void a_scheme_holds_until_an_input_is_set(void) {
    const double per_alpha2 = born_of("plain") * pow(132.507, 2);
    ASSERT_NEAR(born_of("fermi") / per_alpha2 / pow(fermi_alpha(1.1663787e-5, get("mw"), get("mz")), 2), 1, 1e-13);
    ASSERT_NEAR(born_of("thomson") / per_alpha2 * pow(137.035999084, 2), 1, 1e-13);
    ASSERT_NEAR(born_of("running") / per_alpha2 * pow(127.951, 2), 1, 1e-13);
    set("alpha", 0.01);
    ASSERT_NEAR(born_of("fermi") / per_alpha2, 1e-4, 1e-17);
    ASSERT_NEAR(born_of("plain") / per_alpha2, 1e-4, 1e-17);
}

static double complex element(int row, int column) {
    char name[] = {'v', "uct"[row], "dsb"[column], '_', 'i', 'm', 0};
    const double imaginary = get(name);
    name[3] = '\0';
    return get(name) + I * imaginary;
}

static void the_ckm_matrix_is_unitary_and_has_its_apex(void) {
    for (int a = 0; a < 3; a++) {
        for (int b = 0; b < 3; b++) {
            double complex product = 0;
            for (int k = 0; k < 3; k++) product += element(a, k) * conj(element(b, k));
            ASSERT_NEAR(cabs(product - (a == b)), 0, 1e-15);
        }
    }
    const double complex apex = -element(0, 0) * conj(element(0, 2)) / (element(1, 0) * conj(element(1, 2)));
    ASSERT_NEAR(cabs(apex - (0.1591 + 0.3523 * I)), 0, 1e-14);
    ASSERT_NEAR(born_of("mixed") / born_of("plain"), pow(cabs(element(0, 2)), 2), 1e-17);
    set("vub", 0.3);
    ASSERT_NEAR(born_of("mixed") / born_of("plain"), 0.09, 1e-14);
    set("vub_im", 0.4);
    ASSERT_NEAR(born_of("mixed") / born_of("plain"), 0.25, 1e-14);
}

/* The W's coupling enters as its modulus, which Gmu fixes. */
static void the_fermi_constant_with_complex_masses(void) {
    set("gf", 1.2e-5);
    ASSERT_NEAR(born_of("fermi_complex") / born_of("plain"), 1 + pow(get("ww") / get("mw"), 2), 1e-13);
}

static void decays_have_their_closed_forms(void) {
    const double v2 = pow(get("v"), 2), mh2 = pow(get("mh"), 2), mtau2 = pow(get("mtau"), 2);
    const double mt2 = pow(get("mt"), 2), mw2 = pow(get("mw"), 2);
    ASSERT_NEAR(born_of("taus") / (2 * mtau2 / v2 * (mh2 - 4 * mtau2)), 1, 1e-12);
    ASSERT_NEAR(born_of("top") / ((mt2 - mw2) * (mt2 + 2 * mw2) / v2), 1, 1e-12);
    set("ymb", 3);
    ASSERT_NEAR(born_of("bottoms") / (6 * 9 / v2 * (mh2 - 4 * pow(get("mb"), 2))), 1, 1e-12);
}

static void a_yukawa_mass_follows_until_it_is_set(void) {
    set("mt", 170);
    CU_ASSERT(get("ymt") == 170);
    set("ymt", 160);
    set("mt", 175);
    CU_ASSERT(get("ymt") == 160 && get("mt") == 175);
}

static void formulas_keep_their_digits(void) {
    ASSERT_NEAR(get("circle"), 1e-40, 1e-55);
    ASSERT_NEAR(get("tangent"), tan(7), 1e-14);
    ASSERT_NEAR(get("power"), -pow(0.7, -1.25) + 512 - pow(0.7, 1.5), 1e-12);
    ASSERT_NEAR(get("angle"), -0.7, 1e-16);
    CU_ASSERT(get("tenths") == 0);
}

static bool refuses(const char *name, const char *cause) {
    const int entry = entry_named("%s", name);
    const Point point = random_point(entry, 0);
    double born = 0;
    return library.born(context, entry, (const double *)point.p, &born) == CUTLER_INVALID &&
           strstr(library.message(context), cause);
}

static void impossible_parameters_are_refused(void) {
    CU_ASSERT(library.set(context, "sw2", 0.2) == CUTLER_INVALID && library.set(context, "mh", 0) == CUTLER_INVALID);
    CU_ASSERT(library.set(context, "x", NAN) == CUTLER_INVALID && library.set(context, "_s12", 1) == CUTLER_INVALID);
    set("x", -1);
    CU_ASSERT(refuses("functions", "not a finite number") && born_of("plain") > 0);
    set("mw", 100);
    CU_ASSERT(refuses("plain", "mw must be less than mz"));
    set("mz", 110);
    CU_ASSERT(born_of("plain") > 0);
}

static void copying_every_name_keeps_alpha_the_input(void) {
    set("alpha", 0.01);
    cutler_context *copy = library.context_new();
    for (int i = 0; library.parameter_name(i); i++)
        (void)library.set(copy, library.parameter_name(i), get(library.parameter_name(i)));
    double alpha = 0;
    CU_ASSERT(library.set(copy, "mw", 70) == CUTLER_OK && library.get(copy, "alpha", &alpha) == CUTLER_OK &&
              alpha == 0.01);
    library.context_free(copy);
}

int main(int argc, char **argv) {
    const Test tests[] = {TEST(the_input_set_last_decides),
                          TEST(a_scheme_holds_until_an_input_is_set),
                          TEST(the_ckm_matrix_is_unitary_and_has_its_apex),
                          TEST(the_fermi_constant_with_complex_masses),
                          TEST(decays_have_their_closed_forms),
                          TEST(a_yukawa_mass_follows_until_it_is_set),
                          TEST(formulas_keep_their_digits),
                          TEST(impossible_parameters_are_refused),
                          TEST(copying_every_name_keeps_alpha_the_input)};
    return run_with_library("tests/model/parameters.lua", NULL, tests, COUNT_OF(tests), argc, argv);
}
