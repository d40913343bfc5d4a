/* The calls for many points, against those for one. */
#include "identities/support.h"

#include <math.h>
#include <string.h>

enum { POINTS = 11, MOST = POINTS * MAX_LEGS * 4 };

enum { MOST_PAIRS = 36 };

static const char *const names[] = {"compton", "top_decay",  "z_jet",    "tops",         "top_pair",
                                    "higgs",   "three_jets", "hexagons", "four_leptons", "off_shell_top"};

static double *momenta_of(double *all, int entry, int point) {
    return all + (ptrdiff_t)point * 4 * library.entry(entry)->leg_count;
}

static void draw(int entry, double momenta[MOST], double alphas[POINTS]) {
    for (int i = 0; i < POINTS; i++) {
        const Point point = boosted(random_point(entry, i), 3, 0.1 * i);
        memcpy(momenta_of(momenta, entry, i), point.p, (size_t)point.count * sizeof *point.p);
        alphas[i] = 0.1 + 0.01 * i;
    }
}

static void borns_and_correlations_equal_those_of_single_points(void) {
    for (int n = 0; n < COUNT_OF(names); n++) {
        const int entry = entry_named("%s", names[n]),
                  pairs = library.entry(entry)->leg_count * library.entry(entry)->leg_count;
        double momenta[MOST], alphas[POINTS], borns[POINTS], colours[POINTS * MOST_PAIRS], own[MOST_PAIRS];
        cutler_complex spins[POINTS * MOST_PAIRS], own_spins[MOST_PAIRS];
        draw(entry, momenta, alphas);
        set("min_precision", 1);
        CU_ASSERT(library.born_batch(context, entry, POINTS, momenta, alphas, borns, NULL) <= CUTLER_RESCUED);
        CU_ASSERT(library.colour_correlated_batch(context, entry, POINTS, momenta, alphas, colours, NULL) <=
                  CUTLER_RESCUED);
        CU_ASSERT(library.spin_correlated_batch(context, entry, POINTS, momenta, alphas, spins, NULL) <=
                  CUTLER_RESCUED);
        set("min_precision", 2); /* neither lanes nor unrolled code */
        for (int i = 0; i < POINTS; i++) {
            double born = NAN;
            set("alphas", alphas[i]);
            library.born(context, entry, momenta_of(momenta, entry, i), &born);
            library.colour_correlated(context, entry, momenta_of(momenta, entry, i), own);
            library.spin_correlated(context, entry, momenta_of(momenta, entry, i), own_spins);
            ASSERT_AGREES(entry, borns[i] / born, 1, 1e-12);
            for (int k = 0; k < pairs; k++) {
                ASSERT_AGREES(entry, colours[i * pairs + k] / born, own[k] / born, 1e-12);
                ASSERT_AGREES(entry, number(spins[i * pairs + k]) / born, number(own_spins[k]) / born, 1e-12);
            }
        }
    }
}

static void each_virtual_has_its_own_scale_and_coupling(void) {
    const int entry = entry_named("compton");
    double momenta[MOST], alphas[POINTS], scales[POINTS];
    cutler_process_result results[POINTS], own;
    draw(entry, momenta, alphas);
    for (int i = 0; i < POINTS; i++) scales[i] = 50 + 20 * i;
    CU_ASSERT(library.process_batch(context, entry, POINTS, momenta, scales, alphas, results) <= CUTLER_RESCUED);
    CU_ASSERT_EQUAL(get("alphas"), 0.118);
    for (int i = 0; i < POINTS; i++) {
        set("alphas", alphas[i]);
        library.process_batch(context, entry, 1, momenta_of(momenta, entry, i), &scales[i], NULL, &own);
        CU_ASSERT(own.born == results[i].born && own.eps1 == results[i].eps1 && own.finite == results[i].finite);
    }
}

static bool have_same_bits(const cutler_process_result *a, const cutler_process_result *b) {
    return a->born == b->born && a->eps2 == b->eps2 && a->eps1 == b->eps1 && a->finite == b->finite &&
           a->accuracy == b->accuracy;
}

static void check_virtuals(int entry) {
    double momenta[MOST], alphas[POINTS], scales[POINTS];
    cutler_process_result results[POINTS], own;
    draw(entry, momenta, alphas);
    for (int i = 0; i < POINTS; i++) scales[i] = 50 + 20 * i;
    set("min_precision", 1);
    CU_ASSERT(library.process_batch(context, entry, POINTS, momenta, scales, alphas, results) <= CUTLER_RESCUED);
    int in_lanes = 0;
    for (int i = 0; i < POINTS; i++) {
        const double *point = momenta_of(momenta, entry, i);
        set("alphas", alphas[i]);
        set("min_precision", 1);
        library.process_batch(context, entry, 1, point, &scales[i], NULL, &own);
        CU_ASSERT(have_same_bits(&own, &results[i]));
        library.process(context, entry, point, scales[i], &own);
        in_lanes += !have_same_bits(&own, &results[i]);
        set("min_precision", 2);
        library.process(context, entry, point, scales[i], &own);
        ASSERT_AGREES(entry, results[i].born / own.born, 1, results[i].accuracy);
        ASSERT_AGREES(entry, results[i].eps1, own.eps1, results[i].accuracy);
        ASSERT_AGREES(entry, results[i].finite, own.finite, results[i].accuracy);
    }
    /* A fault in the lanes would only send every point to the single call. */
    CU_ASSERT(in_lanes > POINTS / 2);
}

static void virtuals_in_lanes_meet_their_estimates_whatever_their_neighbours(void) {
    set("accuracy", 1e-6);
    check_virtuals(entry_named("three_jets"));
    check_virtuals(entry_named("hexagons"));
    check_virtuals(entry_named("four_leptons"));
    check_virtuals(entry_named("induced"));
    set("wt", 1.5);
    check_virtuals(entry_named("off_shell_top"));
}

static void a_born_does_not_depend_on_its_neighbours(void) {
    const int entry = entry_named("tops");
    double momenta[MOST], alphas[POINTS], together[POINTS];
    draw(entry, momenta, alphas);
    /* A point that needs repair takes more of Newton's steps than the others. */
    momenta_of(momenta, entry, 2)[3] *= 1 + 3e-7;
    library.born_batch(context, entry, POINTS, momenta, NULL, together, NULL);
    for (int i = 0; i < POINTS; i++) {
        double alone = NAN;
        CU_ASSERT_EQUAL(library.born_batch(context, entry, 1, momenta_of(momenta, entry, i), NULL, &alone, NULL),
                        CUTLER_OK);
        CU_ASSERT_EQUAL(alone, together[i]);
    }
}

static void bad_and_hard_points_get_their_own_status(void) {
    const int entry = entry_named("compton");
    double momenta[MOST], alphas[POINTS], borns[POINTS];
    int statuses[POINTS];
    draw(entry, momenta, alphas);
    momenta_of(momenta, entry, 1)[4] *= 2;
    alphas[4] = -1;
    const Point forward = two_body_point(1000, 0, 1e-7, 0.3);
    memcpy(momenta_of(momenta, entry, 6), forward.p, 4 * sizeof *forward.p);
    CU_ASSERT_EQUAL(library.born_batch(context, entry, POINTS, momenta, alphas, borns, statuses), CUTLER_INVALID);
    CU_ASSERT_PTR_NOT_NULL(strstr(library.message(context), "off shell"));
    for (int i = 0; i < POINTS; i++) {
        CU_ASSERT_EQUAL(statuses[i], i == 1 || i == 4 ? CUTLER_INVALID : i == 6 ? CUTLER_RESCUED : CUTLER_OK);
        CU_ASSERT_EQUAL(isnan(borns[i]) != 0, statuses[i] == CUTLER_INVALID);
    }
}

int main(int argc, char **argv) {
    const Test tests[] = {
        TEST(borns_and_correlations_equal_those_of_single_points), TEST(each_virtual_has_its_own_scale_and_coupling),
        TEST(virtuals_in_lanes_meet_their_estimates_whatever_their_neighbours),
        TEST(a_born_does_not_depend_on_its_neighbours), TEST(bad_and_hard_points_get_their_own_status)};
    return run_with_library("tests/trees/processes.lua", NULL, tests, COUNT_OF(tests), argc, argv);
}
