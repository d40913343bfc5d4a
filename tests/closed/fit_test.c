/* The fit, with made-up functions in place of a kernel. */
#include "closed/form.h"
#include "closed/wide.h"
#include "harness.h"

#include <string.h>

enum { TOP = 6 };

static real (*made_up)(real s, real t, real mass2);

static bool probe(const ProbePoint *point, Coupling *values) {
    memset(values, 0, PROBED_INTEGRALS * sizeof *values);
    const real born = made_up(r_from(point->s), r_from(point->t), r_from(point->mass2[TOP][0]));
    for (int k = 0; k < 4; k++) values[TARGET_BORN].re[k] = r_part(born, k);
    return true;
}

static bool derive(real (*function)(real, real, real), Form *form) {
    Subprocess subprocess = {.leg_count = 4, .incoming_count = 2, .pdg = {GLUON, GLUON, TOP, -TOP}};
    Process process = process_defaults();
    process.born_only = true;
    Error error;
    CU_ASSERT_FATAL(subprocess_complete(&process, &subprocess, &error));
    int leg_of[MAX_LEGS];
    const CrossedProcess crossed = crossed_of_subprocess(&process, &subprocess, leg_of);
    Plan *plan = plan_new(&crossed);
    made_up = function;
    const bool done = form_derive(plan, probe, form);
    plan_free(plan);
    return done;
}

/* t (7/3 s^2 - 5 t m^2) / s^3 */
static real rational(real s, real t, real mass2) {
    const real numerator = r_fma(r_ratio(7, 3), r_square(s), r_scale(r_mul(t, mass2), -5));
    return r_div(r_mul(t, numerator), r_mul(s, r_square(s)));
}

static real odd_in_the_mass(real s, real t, real mass2) { return r_mul(rational(s, t, mass2), r_sqrt(mass2)); }
static real with_unknown_pole(real s, real t, real mass2) { return r_div(mass2, r_sub(r_scale(s, 3), t)); }
static real irrational(real s, real t, real mass2) { return r_mul(rational(s, t, mass2), r_pi()); }

/* Off by far less than double precision could see. */
static real nearly_rational(real s, real t, real mass2) {
    return r_add(rational(s, t, mass2), r_scale(r_log(r_neg(r_div(t, s))), 1e-30));
}

static void check_fraction(const Form *form, int root_power) {
    CU_ASSERT_FATAL(form->fractions.count == 1);
    const Fraction *fraction = form->fractions.items;
    for (int i = 0; i < form->ansatz.factor_count; i++)
        CU_ASSERT_EQUAL(fraction->power[i], form->ansatz.factors[i].kind == FACTOR_ROOT ? root_power
                                            : i == 0                                    ? -3
                                                                                        : i == 1);
    CU_ASSERT_FATAL(fraction->terms.count == 2);
    const NumeratorTerm *terms = fraction->terms.items;
    CU_ASSERT(terms[0].coefficient.numerator == 7 && terms[0].coefficient.denominator == 3 && terms[0].power[0] == 2);
    CU_ASSERT(terms[1].coefficient.numerator == -5 && terms[1].coefficient.denominator == 1);
    CU_ASSERT(terms[1].power[0] == 0 && terms[1].power[1] == 1 && terms[1].power[2] == 1);
}

static void a_fraction_is_found_exactly_and_in_its_lowest_terms(void) {
    for (int is_odd = 0; is_odd < 2; is_odd++) {
        Form form;
        CU_ASSERT(derive(is_odd ? odd_in_the_mass : rational, &form));
        check_fraction(&form, is_odd);
        form_free(&form);
    }
}

static void any_other_function_gets_no_form(void) {
    real (*const functions[])(real, real, real) = {with_unknown_pole, irrational, nearly_rational};
    for (int i = 0; i < COUNT_OF(functions); i++) {
        Form form;
        CU_ASSERT_FALSE(derive(functions[i], &form));
        form_free(&form);
    }
}

static void ratios_are_recognised(void) {
    for (int numerator = -40; numerator <= 40; numerator++) {
        Ratio ratio;
        CU_ASSERT(recognise_ratio(r_add(r_ratio(numerator * 1009, 5184), r_from(1e-30)), &ratio));
        CU_ASSERT(ratio.denominator > 0 && ratio.numerator * 5184 == numerator * 1009 * ratio.denominator);
    }
}

int main(int argc, char **argv) {
    const Test tests[] = {TEST(a_fraction_is_found_exactly_and_in_its_lowest_terms),
                          TEST(any_other_function_gets_no_form), TEST(ratios_are_recognised)};
    return RUN_TESTS("closed forms", tests, argc, argv);
}
