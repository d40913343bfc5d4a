/* The poles of ordered amplitudes with external quarks. */
#include "identities/closed_forms.h"
#include "identities/process_checks.h"

#include <math.h>

static const double MU = 300;

static bool is_outgoing_quark(int pdg) { return pdg >= 1 && pdg <= 6; }

/* Two massless legs come in. */
static Point point_for(int entry, int index) {
    const int n = library.entry(entry)->leg_count;
    int first = 0;
    while (library.leg_mass(context, entry, first) > 0) first++;
    int second = n - 1;
    while (library.leg_mass(context, entry, second) > 0) second--;
    double mass[MAX_LEGS] = {0};
    for (int leg = 0; leg < n; leg++) mass[leg] = library.leg_mass(context, entry, leg);
    const int place[] = {first, second};
    for (int i = 0; i < 2; i++) {
        mass[place[i]] = mass[i];
        mass[i] = 0;
    }
    return exchanged(exchanged(all_outgoing(random_event(n, mass, index)), 1, second), 0, first);
}

static void expect_poles(int entry, const Point *point, double eps2, double complex eps1) {
    const cutler_amplitude_result result = amplitude_at(entry, point, MU);
    ASSERT_AGREES(entry, over_tree(result.eps2, &result), eps2, TOLERANCE);
    ASSERT_AGREES(entry, over_tree(result.eps1, &result), eps1, TOLERANCE);
}

/* Soft gluons join the neighbours on the way from the quark to the antiquark. The constant is the quarks' collinear
 * pole, or for a massive pair -1 less the field renormalisation of -3/2. */
static void check_one_line(int entry) {
    const cutler_entry *about = library.entry(entry);
    int quark = 0;
    while (!is_outgoing_quark(about->pdg[quark])) quark++;
    for (int index = 0; index < 3; index++) {
        const Point point = point_for(entry, index);
        double eps2 = 0;
        double complex eps1 = library.leg_mass(context, entry, quark) > 0 ? 0.5 : -1.5;
        for (int leg = quark; about->pdg[leg] > 0; leg = (leg + 1) % point.count) {
            const int next = (leg + 1) % point.count;
            const double mass = library.leg_mass(context, entry, leg) + library.leg_mass(context, entry, next);
            eps2 -= mass > 0 ? 0.5 : 1;
            eps1 += log_of(twice_dot(&point, leg, next), mass > 0 ? sqrt(MU * mass) : MU);
        }
        expect_poles(entry, &point, eps2, eps1);
    }
}

static void one_quark_line_has_the_known_poles(void) {
    for_each_entry("gluon_loop_", check_one_line);
    const int entry = entry_named("quark_loop");
    const Point point = point_for(entry, 0);
    expect_poles(entry, &point, 0, 0);
}

/* The gluon between the lines adds its ultraviolet pole to those of the four quarks. */
static void two_quark_lines_have_the_known_poles(void) {
    const int entry = entry_named("two_lines");
    const Point point = point_for(entry, 0);
    expect_poles(entry, &point, -2, 11.0 / 3 - 3 + 2 * log_of(twice_dot(&point, 0, 1), MU));
    expect_poles(entry_named("two_lines_quark_loop"), &point, 0, -2.0 / 3);
}

int main(int argc, char **argv) {
    const Test tests[] = {TEST(one_quark_line_has_the_known_poles), TEST(two_quark_lines_have_the_known_poles)};
    return run_with_library("tests/identities/quarks.lua", NULL, tests, COUNT_OF(tests), argc, argv);
}
