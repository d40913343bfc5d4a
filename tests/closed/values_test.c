/* Closed forms against the numerical path, which min_precision = 2 selects. */
#include "identities/support.h"
#include "package/closed_forms.h"
#include "support/strings.h"

#include <math.h>
#include <string.h>

enum { POINTS = 9, LEGS = 5 };

static void every_kernel_has_a_closed_form(void) {
    DescriptionFile file;
    Error error;
    Sources sources = {0};
    CU_ASSERT_FATAL(description_file_read("tests/closed/processes.lua", &file, &error));
    CU_ASSERT_FATAL(
        emit_library(file.descriptions.items, file.descriptions.count, find_closed_form, &sources, NULL, &error));
    int kernels = 0, forms = 0;
    for (int i = 0; i < sources.files.count; i++) {
        kernels += ends_with(sources.files.items[i]->path, "_tables.c");
        forms += ends_with(sources.files.items[i]->path, "_closed.c");
    }
    CU_ASSERT(kernels > 10 && forms == kernels);
    sources_free(&sources);
    description_file_free(&file);
}

static void compare_virtual(int entry, const Point *point, double mu) {
    cutler_process_result closed, numerical;
    set("min_precision", 1);
    CU_ASSERT(library.process(context, entry, point->p[0], mu, &closed) <= CUTLER_RESCUED);
    set("min_precision", 2);
    CU_ASSERT(library.process(context, entry, point->p[0], mu, &numerical) <= CUTLER_RESCUED);
    ASSERT_AGREES(entry, closed.born / numerical.born, 1, closed.accuracy);
    ASSERT_AGREES(entry, closed.eps2, numerical.eps2, closed.accuracy * fmax(1, fabs(numerical.finite)));
    ASSERT_AGREES(entry, closed.eps1, numerical.eps1, closed.accuracy * fmax(1, fabs(numerical.finite)));
    ASSERT_AGREES(entry, closed.finite, numerical.finite, closed.accuracy);
}

static void compare_borns(int entry, const Point *point) {
    double correlated[2][LEGS * LEGS];
    cutler_process_result borns[2];
    for (int i = 0; i < 2; i++) {
        set("min_precision", i + 1);
        CU_ASSERT(library.checked_born(context, entry, point->p[0], &borns[i]) <= CUTLER_RESCUED);
        CU_ASSERT(library.colour_correlated(context, entry, point->p[0], correlated[i]) <= CUTLER_RESCUED);
    }
    ASSERT_AGREES(entry, borns[0].born / borns[1].born, 1, borns[0].accuracy);
    const int legs = library.entry(entry)->leg_count;
    for (int k = 0; k < legs * legs; k++)
        ASSERT_AGREES(entry, correlated[0][k] / borns[1].born, correlated[1][k] / borns[1].born, TOLERANCE);
}

static void compare_all(void) {
    set("accuracy", 1e-6);
    for (int entry = 0; entry < library.entry_count(); entry++)
        for (int i = 0; i < POINTS; i++) {
            const Point point = boosted(random_point(entry, i), 3, 0.3 * i);
            if (library.entry(entry)->has_loop) compare_virtual(entry, &point, 20 + 70 * i);
            compare_borns(entry, &point);
        }
}

static void they_agree_within_their_estimates_in_every_crossing(void) { compare_all(); }

static void masses_widths_and_couplings_are_set_at_run_time(void) {
    set("mt", 401);
    set("mz", 130);
    set("wz", 31);
    set("ww", 17);
    set("mh", 333);
    set("alphas", 0.2);
    set("ckm_eta", 3);
    compare_all();
}

static void a_top_loop_below_its_threshold_agrees(void) {
    set("mt", 700);
    set("accuracy", 1e-6);
    for (int i = 0; i < POINTS; i++) {
        const Point point = random_point(entry_named("gluons"), i);
        compare_virtual(entry_named("gluons"), &point, 300);
    }
}

static void a_batch_has_the_bits_of_single_calls_whatever_the_neighbours(void) {
    static const char *const names[] = {"gluons", "top_pair", "w_pair", "w_pair_of_leptons"};
    set("accuracy", 1e-6);
    for (int n = 0; n < COUNT_OF(names); n++) {
        const int entry = entry_named("%s", names[n]);
        const int legs = library.entry(entry)->leg_count;
        double momenta[POINTS * LEGS][4], scales[POINTS];
        for (int i = 0; i < POINTS; i++) {
            memcpy(momenta + (ptrdiff_t)i * legs, random_point(entry, i).p, (size_t)legs * sizeof *momenta);
            scales[i] = 50 + 20 * i;
        }
        momenta[legs + 2][3] *= 1 + 1e-8;
        momenta[4 * legs + 2][0] *= 2;
        scales[6] = -1;
        cutler_process_result together[POINTS], alone;
        CU_ASSERT_EQUAL(library.process_batch(context, entry, POINTS, momenta[0], scales, NULL, together),
                        CUTLER_INVALID);
        for (int i = 0; i < POINTS; i++) {
            CU_ASSERT_EQUAL(library.process(context, entry, momenta[(ptrdiff_t)i * legs], scales[i], &alone),
                            together[i].status);
            CU_ASSERT_EQUAL(together[i].status == CUTLER_INVALID, i == 4 || i == 6);
            if (together[i].status == CUTLER_INVALID) continue;
            CU_ASSERT(alone.born == together[i].born && alone.eps1 == together[i].eps1 &&
                      alone.finite == together[i].finite && alone.accuracy == together[i].accuracy);
        }
    }
}

static void a_point_that_needs_repair_is_repaired_as_on_the_numerical_path(void) {
    const int entry = entry_named("top_pair");
    set("accuracy", 1e-6);
    Point point = random_point(entry, 0);
    point.p[2][1] *= 1 + 3e-7;
    compare_virtual(entry, &point, 100);
}

/* The powers of the Gram determinant in its denominators cancel there. */
static void near_the_beam_the_numerical_path_takes_over(void) {
    const int entry = entry_named("top_pair");
    set("accuracy", 1e-6);
    for (int decade = 1; decade < 8; decade++) {
        const Point point = two_body_point(1000, get("mt"), pow(10, -decade), 0.3);
        compare_virtual(entry, &point, 100);
    }
}

int main(int argc, char **argv) {
    const Test tests[] = {TEST(every_kernel_has_a_closed_form),
                          TEST(they_agree_within_their_estimates_in_every_crossing),
                          TEST(masses_widths_and_couplings_are_set_at_run_time),
                          TEST(a_top_loop_below_its_threshold_agrees),
                          TEST(a_batch_has_the_bits_of_single_calls_whatever_the_neighbours),
                          TEST(a_point_that_needs_repair_is_repaired_as_on_the_numerical_path),
                          TEST(near_the_beam_the_numerical_path_takes_over)};
    return run_with_library("tests/closed/processes.lua", NULL, tests, COUNT_OF(tests), argc, argv);
}
