#include "harness.h"
#include "integrate/pdf.h"
#include "integrate/toy_pdf.h"
#include "scratch.h"
#include "support/files.h"
#include "support/lines.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static double density(const Pdf *pdf, int pdg, double x, double q) {
    const PdfScale scale = pdf_scale(pdf, q);
    double xf[1][PDF_SLOTS];
    pdf_densities(pdf, x, &scale, 1, xf);
    return xf[0][PDF_GLUON + (pdg == 21 ? 0 : pdg)];
}

static Pdf *load_toy(int member) {
    Error error;
    write_toy_pdf(scratch_path("sets"));
    return pdf_load("toy", member, &error);
}

static void interpolation_follows_each_subgrid(void) {
    Pdf *pdf = load_toy(0);
    CU_ASSERT_PTR_NOT_NULL_FATAL(pdf);
    const double scales[] = {1.1, 0.999 * TOY_THRESHOLD, TOY_THRESHOLD, 91, 9e4}, shares[] = {2e-6, 0.003, 0.3};
    for (int s = 0; s < COUNT_OF(scales); s++) {
        for (int i = 0; i < 11 * COUNT_OF(shares); i++) {
            const int pdg = i % 11 == 5 ? 21 : i % 11 - 5;
            ASSERT_NEAR(density(pdf, pdg, shares[i / 11], scales[s]) / toy_density(pdg, shares[i / 11], scales[s]), 1,
                        2e-3);
        }
    }
    ASSERT_NEAR(pdf_alphas(pdf, 173), toy_alphas(173), 1e-6);
    CU_ASSERT_EQUAL(density(pdf, 2, 1, 100), 0);
    CU_ASSERT_EQUAL(density(pdf, 21, 1e-9, 0.1), density(pdf, 21, 1e-10, 0.2));
    pdf_free(pdf);
}

static void several_scales_at_once_equal_each_alone(void) {
    Pdf *pdf = load_toy(0);
    CU_ASSERT_PTR_NOT_NULL_FATAL(pdf);
    const double q[4] = {12, 24, 6, 5e4};
    PdfScale scales[4];
    double xf[4][PDF_SLOTS];
    for (int i = 0; i < 4; i++) scales[i] = pdf_scale(pdf, q[i]);
    pdf_densities(pdf, 0.02, scales, 4, xf);
    for (int i = 0; i < 4; i++) CU_ASSERT_EQUAL(xf[i][PDF_GLUON + 2], density(pdf, 2, 0.02, q[i]));
    pdf_free(pdf);
}

static void members_give_the_error(void) {
    Pdf *central = load_toy(0), *first = load_toy(1);
    CU_ASSERT_FATAL(central && first);
    ASSERT_NEAR(density(first, 1, 0.01, 50) / density(central, 1, 0.01, 50), 1.1, 1e-8);
    double down = 0, up = 0;
    pdf_uncertainty(central, (const double[]){10, 13, 8}, &down, &up);
    ASSERT_NEAR(down, 2, 1e-6);
    ASSERT_NEAR(up, 3, 1e-6);
    pdf_free(central);
    pdf_free(first);
}

static bool is_grid_refused(const char *grid, const char *fragment) {
    Error error;
    scratch_file("sets/toy/toy_0000.dat", grid);
    return !pdf_load("toy", 0, &error) && says(&error, fragment);
}

static void bad_sets_are_refused(void) {
    Error error;
    pdf_free(load_toy(0));
    CU_ASSERT(!pdf_load("absent", 0, &error) && says(&error, scratch_path("sets")) && says(&error, "LHAPDF_DATA_PATH"));
    CU_ASSERT(!pdf_load("toy", 3, &error) && says(&error, "no member 3; its last is 2"));
    CU_ASSERT(is_grid_refused("---\n0.1 1\n1 2\n21\n1\n2\n3\n", "toy_0000.dat:7: the grid is cut short"));
    CU_ASSERT(is_grid_refused("---\n0.1 1\n1 2\n21\n1\n2,x\n", "toy_0000.dat:6: \"x\" is not a number"));
    CU_ASSERT(is_grid_refused("---\n0.1 1\n1 2\n21 1\n1\n", "toy_0000.dat:5: the line has 1 numbers"));
    CU_ASSERT(is_grid_refused("---\n1 0.1\n", "toy_0000.dat:2: the values of x must be positive and rise"));
    CU_ASSERT(is_grid_refused("---\n0.1 1\n1 2\n21\n1\n2\n3\n4\n", "should end here"));
    CU_ASSERT(is_grid_refused("Format: other\n", "toy_0000.dat:1: the format is"));
    CU_ASSERT(is_grid_refused("", "holds no grid"));
}

/* A published grid may not be copied into the repository, so this runs only where it lies beside that. */
static void values_are_those_of_lhapdf(void) {
    static const char folder[] = "../shared/cross-sections/pdf";
    if (access(folder, F_OK) != 0) {
        printf("skipped: %s is missing\n", folder);
        return;
    }
    Error error;
    setenv("LHAPDF_DATA_PATH", folder, 1);
    Pdf *pdf = pdf_load("CT10nlo", 0, &error);
    char *text = read_whole_text("../shared/cross-sections/pdf/lhapdf-values.txt", &error), *rest = NULL;
    CU_ASSERT_FATAL(pdf && text);
    int count = 0;
    double worst = 0;
    for (char *line = strtok_r(text, "\n", &rest); line; line = strtok_r(NULL, "\n", &rest)) {
        if (line[0] == '#') continue;
        double n[4];
        char *place = strchr(line, ' ');
        for (int i = 0; i < 4; i++) n[i] = strtod(place, &place);
        const bool is_density = starts_with(line, "xf");
        const double got = is_density ? density(pdf, (int)n[0], n[1], n[2]) : pdf_alphas(pdf, n[0]),
                     wanted = n[is_density ? 3 : 1];
        ASSERT_NEAR(got, wanted, 1e-10 * wanted);
        worst = fmax(worst, fabs(got / wanted - 1));
        count++;
    }
    printf("%d values, within %.1e\n", count, worst);
    CU_ASSERT(count > 50);
    free(text);
    pdf_free(pdf);
}

int main(int argc, char **argv) {
    static const Test tests[] = {TEST(interpolation_follows_each_subgrid),
                                 TEST(several_scales_at_once_equal_each_alone), TEST(members_give_the_error),
                                 TEST(bad_sets_are_refused), TEST(values_are_those_of_lhapdf)};
    return RUN_TESTS("pdf", tests, argc, argv);
}
