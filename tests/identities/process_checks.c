#include "identities/process_checks.h"

#include "support/strings.h"

#include <math.h>
#include <stdlib.h>

static const double MU = 300;

enum { GLUON = 21, PHOTON = 22, MAX_PAIRS = CUTLER_MAX_LEGS * CUTLER_MAX_LEGS };

void for_each_entry(const char *prefix, void (*check)(int entry)) {
    int count = 0;
    for (int entry = 0; entry < library.entry_count(); entry++) {
        if (!starts_with(library.entry(entry)->name, prefix)) continue;
        check(entry);
        count++;
    }
    CU_ASSERT(count > 0);
}

static double casimir(int pdg) {
    if (pdg == GLUON) return CA;
    return abs(pdg) <= 6 ? CF : 0;
}

static double beta0(int nf) { return 11 * CA / 6 - 2 * TR * nf / 3; }

/* The single pole that the pair (i, j) has for each unit of Ti.Tj. */
static double pair_pole(double s, double mi, double mj) {
    if (mi == 0 && mj == 0) return log(MU * MU / s);
    if (mi == 0 || mj == 0) return log(MU * (mi + mj) / s);
    const double v = sqrt(1 - pow(2 * mi * mj / s, 2));
    return log(2 * mi * mj / (s * (1 + v))) / v;
}

void check_poles(int entry) {
    const cutler_entry *about = library.entry(entry);
    const int n = about->leg_count;
    const Point point = random_point(entry, entry);
    const cutler_process_result result = process_at(entry, &point, MU);
    double correlated[MAX_PAIRS], eps2 = 0, eps1 = 0;
    CU_ASSERT(library.colour_correlated(context, entry, (const double *)point.p, correlated) <= CUTLER_RESCUED);
    ASSERT_AGREES(entry, born_at(entry, &point) / result.born, 1, TOLERANCE);
    for (int i = 0; i < n; i++) {
        const double mass = library.leg_mass(context, entry, i), charge = casimir(about->pdg[i]);
        double others = 0;
        for (int j = 0; j < n; j++) {
            if (j == i) continue;
            const double share = correlated[i + n * j] / result.born;
            others += share;
            if (charge > 0 && casimir(about->pdg[j]) > 0)
                eps1 += share * pair_pole(twice_dot(&point, i, j), mass, library.leg_mass(context, entry, j));
        }
        ASSERT_AGREES(entry, others, -charge, TOLERANCE);
        eps2 -= mass > 0 ? 0 : charge;
        eps1 -= about->pdg[i] == GLUON ? beta0(about->nf) : charge * (mass > 0 ? 1 : 1.5);
    }
    if (about->is_loop_induced) {
        ASSERT_AGREES(entry, result.accuracy, 0, TOLERANCE); /* which counts the amplitude's poles */
        return;
    }
    ASSERT_AGREES(entry, result.eps2, eps2, TOLERANCE);
    ASSERT_AGREES(entry, result.eps1, eps1, TOLERANCE);
}

void check_same(int entry, cutler_process_result got, cutler_process_result expected, double tolerance) {
    ASSERT_AGREES(entry, got.born / expected.born, 1, tolerance);
    ASSERT_AGREES(entry, got.eps2, expected.eps2, tolerance);
    ASSERT_AGREES(entry, got.eps1, expected.eps1, tolerance);
    ASSERT_AGREES(entry, got.finite, expected.finite, tolerance);
}

void check_scale_dependence(int entry) {
    const cutler_entry *about = library.entry(entry);
    const Point point = random_point(entry, entry);
    const double mu = 91.188, logarithm = 2 * log(mu / MU);
    cutler_process_result moved = process_at(entry, &point, MU);
    moved.finite += logarithm * (moved.eps1 + logarithm * moved.eps2 / 2 + about->alphas_power * beta0(about->nf));
    moved.eps1 += logarithm * moved.eps2;
    check_same(entry, process_at(entry, &point, mu), moved, TOLERANCE);
}

void check_lorentz_invariance(int entry) {
    const Point point = random_point(entry, entry), image = transformed(point);
    check_same(entry, process_at(entry, &image, MU), process_at(entry, &point, MU), TOLERANCE);
}

void check_identical_legs(int entry) {
    const cutler_entry *about = library.entry(entry);
    const Point point = random_point(entry, entry);
    const cutler_process_result expected = process_at(entry, &point, MU);
    int symmetry_factor = 1;
    for (int j = 1; j < about->leg_count; j++) {
        int twin = -1, twins = 0;
        for (int i = j < about->incoming_count ? 0 : about->incoming_count; i < j; i++)
            if (about->pdg[i] == about->pdg[j]) twin = i, twins++;
        if (twin < 0) continue;
        if (j >= about->incoming_count) symmetry_factor *= twins + 1;
        const Point image = exchanged(point, twin, j);
        check_same(entry, process_at(entry, &image, MU), expected, TOLERANCE);
    }
    CU_ASSERT_EQUAL(about->symmetry_factor, symmetry_factor);
}

static void check_ward_legs(int entry, bool loop_takes_gluons) {
    const cutler_entry *about = library.entry(entry);
    const Point point = transformed(random_point(entry, entry));
    const double *momenta = (const double *)point.p, physical = born_at(entry, &point);
    for (int leg = 0; leg < about->leg_count; leg++) {
        if (about->pdg[leg] != GLUON && about->pdg[leg] != PHOTON) continue;
        set("ward_leg", leg + 1);
        double born = NAN;
        CU_ASSERT(library.born(context, entry, momenta, &born) != CUTLER_INVALID);
        ASSERT_AGREES(entry, born / physical, 0, TOLERANCE * TOLERANCE);
        if (about->has_loop && !about->is_loop_induced && (loop_takes_gluons || about->pdg[leg] == PHOTON)) {
            cutler_process_result result;
            CU_ASSERT(library.process(context, entry, momenta, MU, &result) != CUTLER_INVALID);
            check_same(entry, result, (cutler_process_result){.born = physical}, TOLERANCE);
        }
        set("ward_leg", 0);
    }
}

void check_ward_identities(int entry) { check_ward_legs(entry, false); }
void check_all_ward_identities(int entry) { check_ward_legs(entry, true); }

static double contracted(int entry, const Point *point, int gluon, int spectator, const double vector[4]) {
    double tensor[16], sum = 0;
    CU_ASSERT(library.spin_tensor(context, entry, (const double *)point->p, gluon, spectator, tensor) <=
              CUTLER_RESCUED);
    for (int mu = 0; mu < 4; mu++)
        for (int nu = 0; nu < 4; nu++)
            sum += ((mu == 0) == (nu == 0) ? 1 : -1) * tensor[4 * mu + nu] * vector[mu] * vector[nu];
    return sum;
}

static void plus_vector(const Point *point, int gluon, double complex plus[4]) {
    cutler_complex vector[4];
    library.polarisation(point->p[gluon], point->p[1], vector);
    for (int mu = 0; mu < 4; mu++) plus[mu] = number(vector[mu]);
}

void check_spin_tensor(int entry) {
    const cutler_entry *about = library.entry(entry);
    const int n = about->leg_count;
    const Point point = transformed(random_point(entry, entry));
    const double born = born_at(entry, &point);
    double colour[MAX_PAIRS];
    cutler_complex spin[MAX_PAIRS];
    library.colour_correlated(context, entry, (const double *)point.p, colour);
    CU_ASSERT(library.spin_correlated(context, entry, (const double *)point.p, spin) <= CUTLER_RESCUED);
    for (int i = 0; i < n; i++) {
        if (about->pdg[i] != GLUON || i == 1) continue;
        const Splitting split = split_gluon(&point, i, 0.7);
        double complex plus[4];
        plus_vector(&point, i, plus);
        for (int j = 0; j < n; j++) {
            if (j == i || casimir(about->pdg[j]) == 0) continue;
            const double expected = polarised_born(&split, i, plus, colour[i + n * j], number(spin[i + n * j]));
            ASSERT_AGREES(entry, contracted(entry, &point, i, j, split.direction) / born, expected / born, TOLERANCE);
        }
    }
}

void check_collinear_limit(int entry, int gluon, int real) {
    const int n = library.entry(entry)->leg_count;
    const Point point = rotated(rotated(random_point(entry, 1), 1, 0.4), 3, 2);
    const double born = born_at(entry, &point);
    cutler_complex spin[MAX_PAIRS];
    library.spin_correlated(context, entry, (const double *)point.p, spin);
    double complex flip = 0, plus[4];
    for (int j = 0; j < n; j++) flip -= j == gluon ? 0 : number(spin[gluon + n * j]) / CA;
    CU_ASSERT(cabs(flip) > 0.005 * born); /* or the limit would not see the phase */
    plus_vector(&point, gluon, plus);
    const double factor =
        8 * PI * get("alphas") * library.entry(entry)->symmetry_factor / library.entry(real)->symmetry_factor;
    for (int turn = 0; turn < 3; turn++) {
        const Splitting split = split_gluon(&point, gluon, 0.2 + 0.9 * turn);
        const double polarised = polarised_born(&split, gluon, plus, born, flip);
        ASSERT_AGREES(entry, contracted(entry, &point, gluon, -1, split.direction) / polarised, 1, TOLERANCE);
        const double limit = factor * (split.plain * born + split.polarised * polarised);
        ASSERT_AGREES(real, born_at(real, &split.point) / limit, 1, 1e-3);
    }
}
