/* Loop-induced processes, and the heavy-top limit. */
#include "identities/process_checks.h"

#include <math.h>

static double square(double x) { return x * x; }

/* The averaged Born of two gluons that fuse through an infinitely heavy top to a scalar of this squared mass. */
static double fusion_born(double s) { return square(get("alphas") * s / (24 * PI * vacuum_value())); }

/* A quark's triangle over its limit for a large mass. */
static double complex triangle(double complex mass2) {
    const double complex tau = 4 * mass2 / square(get("mh")), angle = casin(1 / csqrt(tau));
    return 1.5 * tau * (1 + (1 - tau) * angle * angle);
}

static void check_fusion(const char *name, double complex form_factor) {
    const int entry = entry_named("%s", name);
    const Point point = random_point(entry, 0);
    ASSERT_AGREES(entry, born_at(entry, &point) / fusion_born(square(get("mh"))) / square(cabs(form_factor)), 1,
                  TOLERANCE);
}

static void gluon_fusion_has_its_closed_form(void) {
    check_fusion("limit_higgs", 1);
    check_fusion("with_bottom", triangle(square(get("mt"))) + triangle(square(get("mb"))));
    const double masses[] = {5, 62, 63, 173, 2000};
    for (int i = 0; i < COUNT_OF(masses); i++) {
        set("mt", masses[i]);
        check_fusion("loop_higgs", triangle(square(masses[i])));
        check_fusion("loop_decay", sqrt(256.0 / 2) * triangle(square(masses[i])));
    }
    set("ww", 0);
    set("wz", 0);
    set("mt", 70);
    set("wt", 9);
    check_fusion("with_width", triangle(70 * (70 - 9 * I)));
}

static void the_heavy_top_limit_has_the_gluon_form_factor(void) {
    const int entry = entry_named("form_factor");
    const Point point = random_point(entry, 0);
    const cutler_process_result expected = {
        .born = fusion_born(square(get("mh"))), .eps2 = -2 * CA, .eps1 = -23.0 / 3, .finite = CA * PI * PI + 11};
    check_same(entry, process_at(entry, &point, get("mh")), expected, TOLERANCE);
}

/* The distance falls as 1/mt^2. */
static void check_limit(int entry, const Point *point, double limit) {
    set("accuracy", 1e-8);
    set("mt", 1e4);
    const double far = born_at(entry, point) / limit - 1;
    set("mt", 4e4);
    const double near = born_at(entry, point) / limit - 1;
    ASSERT_AGREES(entry, near, 0, 1e-3);
    ASSERT_AGREES(entry, far / near, 16, 0.02);
}

static void the_top_loop_tends_to_the_heavy_top_born(void) {
    const char *const names[] = {"higgs", "gluon", "quark", "decay"};
    for (int i = 0; i < COUNT_OF(names); i++) {
        const int loop = entry_named("loop_%s", names[i]);
        const Point point = random_point(loop, i);
        check_limit(loop, &point, born_at(entry_named("limit_%s", names[i]), &point));
    }
}

/* In the limit the gluons couple to log(1 + h/v), so triangle and box cancel at threshold. */
static void higgs_pairs_tend_to_the_low_energy_theorem(void) {
    const double energy = 400, s = energy * energy, m2 = square(get("mh"));
    const Point point = two_body_point(energy, get("mh"), 1.1, 0.4);
    check_limit(entry_named("pair"), &point, fusion_born(s) * square((3 * m2 / (s - m2) - 1) / vacuum_value()) / 2);
}

/* By Furry's theorem no photon couples to a loop with two gluons and a Higgs boson. So charged leptons come from the Z
 * alone, as neutrinos do, and the right-handed ones with the momenta exchanged. */
static void furrys_theorem_holds(void) {
    const int electrons = entry_named("electrons"), neutrinos = entry_named("neutrinos");
    for (int i = 0; i < 3; i++) {
        const Point point = random_point(electrons, i), image = exchanged(point, 3, 4);
        const double expected = square(z_coupling(-0.5, -1)) * born_at(neutrinos, &point) +
                                square(z_coupling(0, -1)) * born_at(neutrinos, &image);
        ASSERT_AGREES(electrons, born_at(electrons, &point) * square(z_coupling(0.5, 0)) / expected, 1, TOLERANCE);
    }
}

static void spin_correlations_give_the_collinear_limit(void) {
    set("accuracy", 1e-6);
    check_collinear_limit(entry_named("loop_gluon"), 3, entry_named("split"));
}

int main(int argc, char **argv) {
    const Test tests[] = {
        TEST(gluon_fusion_has_its_closed_form),
        TEST(the_heavy_top_limit_has_the_gluon_form_factor),
        TEST(the_top_loop_tends_to_the_heavy_top_born),
        TEST(higgs_pairs_tend_to_the_low_energy_theorem),
        TEST(furrys_theorem_holds),
        TEST(spin_correlations_give_the_collinear_limit),
    };
    return run_with_library("tests/identities/induced.lua", NULL, tests, COUNT_OF(tests), argc, argv);
}
