/* Ordered amplitudes with quarks add up to processes, whose values other programs confirm. The colour
 * decomposition is that of Bern, Dixon and Kosower. */
#include "identities/support.h"

#include <math.h>
#include <string.h>

static const double MU = 300, NF = 5;

enum { GLUON_A, GLUON_B, QUARK, ANTIQUARK };

typedef struct {
    const char *flavour;
    Point point;      /* all outgoing */
    char helicity[4]; /* of each of its legs: p or m */
} Configuration;

/* The amplitude of the quark and then these legs. */
static cutler_amplitude_result primitive(const Configuration *c, const char *kind, int second, int third, int fourth) {
    const int legs[] = {QUARK, second, third, fourth}, first_gluon = second == ANTIQUARK ? third : second;
    Point point = {.count = 4};
    for (int i = 0; i < 4; i++) memcpy(point.p[i], c->point.p[legs[i]], sizeof point.p[i]);
    const int entry = entry_named("%s_%s_%c%c%c", c->flavour, kind, c->helicity[first_gluon],
                                  c->helicity[1 - first_gluon], c->helicity[ANTIQUARK]);
    return amplitude_at(entry, &point, MU);
}

static double finite_ratio(cutler_amplitude_result result) { return creal(over_tree(result.finite, &result)); }

/* Adds the squared tree and its interference with the loop, both without the factor Nc^2 - 1. The trees of all orders
 * are real multiples of one, by the relations of Bern, Carrasco and Johansson and of photon decoupling. */
static void add_configuration(const Configuration *c, double *born, double *interference) {
    const double first = cabs(number(primitive(c, "qggq", GLUON_A, GLUON_B, ANTIQUARK).tree));
    const double tree[] = {first, first * twice_dot(&c->point, QUARK, GLUON_A) / twice_dot(&c->point, QUARK, GLUON_B)};
    const double abelian = tree[0] + tree[1];
    for (int a = GLUON_A; a <= GLUON_B; a++) {
        const int b = 1 - a;
        const double left = tree[a] * finite_ratio(primitive(c, "qggq", a, b, ANTIQUARK));
        const double closed = tree[a] * finite_ratio(primitive(c, "closed", a, b, ANTIQUARK));
        const double right = tree[a] * finite_ratio(primitive(c, "qqgg", ANTIQUARK, b, a));
        const double across = -abelian * finite_ratio(primitive(c, "qgqg", a, ANTIQUARK, b));
        const double weight = CA * tree[a] - abelian / CA;
        *born += weight * tree[a];
        *interference += weight * (CA * left - right / CA + NF * closed) + abelian * (left + right + across);
    }
}

static void check_sum(const char *flavour) {
    const int entry = entry_named("%s_pair", flavour);
    const double mass = library.leg_mass(context, entry, QUARK);
    const Point point = random_point(entry, 0);
    double born = 0, interference = 0;
    for (int choice = 0; choice < 8; choice++) {
        const Configuration c = {
            flavour, all_outgoing(point), {"mp"[choice & 1], "mp"[choice >> 1 & 1], 'p', "mp"[choice >> 2]}};
        const bool equal_gluons = c.helicity[GLUON_A] == c.helicity[GLUON_B];
        const bool has_tree = c.helicity[ANTIQUARK] == 'm' ? !equal_gluons : mass > 0;
        if (has_tree) add_configuration(&c, &born, &interference);
    }
    const double coupling = CA / 3, fields = mass > 0 ? -CF * (3 * log(MU * MU / (mass * mass)) + 5) : 0;
    const cutler_process_result expected = process_at(entry, &point, MU);
    ASSERT_AGREES(entry, 2 * (CA * CA - 1) * born * pow(4 * PI * get("alphas"), 2) / 256 / expected.born, 1, TOLERANCE);
    ASSERT_AGREES(entry, interference / born + coupling + fields, expected.finite, TOLERANCE);
}

static void massless_primitives_add_up_to_the_process(void) { check_sum("u"); }
static void massive_primitives_add_up_to_the_process(void) { check_sum("t"); }

static void two_quark_lines_add_up_to_the_leading_colour(void) {
    const int entry = entry_named("two_lines");
    const Point point = random_point(entry, 0), ordered = exchanged(exchanged(all_outgoing(point), 0, 1), 1, 3);
    const char *const helicities[] = {"equal", "opposite"};
    double born = 0, interference = 0;
    for (int i = 0; i < COUNT_OF(helicities); i++) {
        const cutler_amplitude_result gluon = amplitude_at(entry_named("%s_gluon", helicities[i]), &ordered, MU);
        const cutler_amplitude_result quark = amplitude_at(entry_named("%s_quark", helicities[i]), &ordered, MU);
        const double square = pow(cabs(number(gluon.tree)), 2);
        ASSERT_AGREES(entry, finite_ratio(quark), -2.0 / 3 * (log(MU * MU / twice_dot(&point, 0, 1)) + 5.0 / 3),
                      TOLERANCE);
        born += square;
        interference += square * (CA * finite_ratio(gluon) + NF * finite_ratio(quark));
    }
    ASSERT_AGREES(entry, interference / born + CA / 3, process_at(entry, &point, MU).finite, TOLERANCE);
}

int main(int argc, char **argv) {
    const Test tests[] = {
        TEST(massless_primitives_add_up_to_the_process),
        TEST(massive_primitives_add_up_to_the_process),
        TEST(two_quark_lines_add_up_to_the_leading_colour),
    };
    return run_with_library("tests/identities/primitives.lua", NULL, tests, COUNT_OF(tests), argc, argv);
}
