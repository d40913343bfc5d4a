/* Tensor integrals: against Feynman parameters, forwards against backwards, and their error estimates. */
#include "harness.h"
#include "number/names.h"
#include "reduce/probe.h"

#include <gsl/gsl_integration.h>
#include <gsl/gsl_rng.h>
#include <gsl/gsl_sf_gamma.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { GAUSS_POINTS = 9, LAST_MASS = MASS_COUNT - 1 };

static gsl_rng *generator;

static int random_below(int end) { return (int)gsl_rng_uniform_int(generator, (unsigned long)end); }
/* Between -1 and 1. */
static double random_short(void) { return (random_below(2047) - 1023) / 1024.0; }
static double complex random_complex(void) { return random_short() + I * random_short(); }
static double dot(const double a[4], const double b[4]) {
    return a[0] * b[0] - a[1] * b[1] - a[2] * b[2] - a[3] * b[3];
}

static void conserve_momentum(Loops *loops) {
    const int last = loops->cuts.leg_count - 1;
    for (int mu = 0; mu < 4; mu++) {
        loops->k[last][mu] = 0;
        for (int leg = 0; leg < last; leg++) loops->k[last][mu] -= loops->k[leg][mu];
    }
}

/* Small momenta, far below the thresholds of these masses. The first `light_like` legs are. */
static Loops random_event(int leg_count, int light_like, bool has_real_numerators) {
    Loops loops = {{.method = CUTS_OF_NUMERATORS, .leg_count = leg_count, .has_real_numerators = has_real_numerators},
                   .masses2 = {[1] = 1.25, [2] = 0.75, [3] = 1 - 0.5 * I, [LAST_MASS] = 1.5 - 0.25 * I},
                   .mu2 = 0.625};
    for (int leg = 0; leg < leg_count; leg++) {
        const double complex a = random_complex() / 4, b = random_complex() / 4, mixed = 2 * a * conj(b);
        const double upper = creal(a * conj(a)), lower = creal(b * conj(b));
        const double null[4] = {upper + lower, creal(mixed), cimag(mixed), upper - lower};
        for (int mu = 0; mu < 4; mu++) loops.k[leg][mu] = leg < light_like ? null[mu] : random_short() / 4;
        loops.cuts.leg_mass[leg] = leg < light_like ? 0 : OFF_SHELL;
    }
    conserve_momentum(&loops);
    return loops;
}

/* The last corner has all the legs that are left. */
static void add_cycle(Loops *loops, int line_count, const uint8_t *masses, Degrees degrees) {
    Cycle cycle = {.line_count = line_count};
    for (int leg = 0; leg < loops->cuts.leg_count; leg++)
        cycle.corner[leg < line_count ? leg : line_count - 1] |= (uint16_t)(1U << leg);
    memcpy(cycle.mass, masses, (size_t)line_count);
    Orientation orientation;
    if (!cycle_is_scaleless(&loops->cuts, &cycle)) cuts_add_numerator(&loops->cuts, &cycle, degrees, &orientation);
}

static void finish(Loops *loops) {
    cuts_finish(&loops->cuts);
    loops->numerators = allocate((size_t)loops->cuts.numerator_size, sizeof *loops->numerators);
}

static void loops_free(Loops *loops) {
    cuts_free(&loops->cuts);
    free(loops->numerators);
}

/* (slope.l + constant)^rank */
typedef struct {
    double slope[4];
    double complex constant;
    int rank;
} Power;

static void set_numerator(Loops *loops, const Power *power) {
    const Degrees degrees = loops->cuts.topologies.items[0].degrees;
    double complex *coefficient = loops->numerators;
    for (int time = 0; time <= degrees.time_rank; time++)
        for (int space = 0; space <= degrees.rank - time; space++)
            for (int two = 0; two <= space; two++)
                for (int last = 0; last <= two; last++, coefficient++) {
                    const int exponents[4] = {time, space - two, two - last, last};
                    *coefficient = gsl_sf_fact((unsigned)degrees.rank);
                    for (int i = 1; i <= degrees.rank - time - space; i++) *coefficient *= power->constant / i;
                    for (int mu = 0; mu < 4; mu++)
                        for (int i = 1; i <= exponents[mu]; i++) *coefficient *= (mu ? -1 : 1) * power->slope[mu] / i;
                }
}

/* The finite part of Gamma(p + eps) F^(-p - eps). */
static double complex radial_integral(int p, double complex f, double mu2) {
    double complex value = p > 0 ? 1 / f : 1;
    for (int i = 1; i < p; i++) value *= i / f;
    if (p > 0) return value;
    double harmonic = 0;
    for (int i = 1; i <= -p; i++) value *= -f / i, harmonic += 1.0 / i;
    return value * (harmonic - clog(f / mu2));
}

typedef struct {
    const Loops *loops;
    const Power *power;
    int line_count;
    double offset[MAX_LINES][4];
    double complex constant[MAX_LINES]; /* m^2 - offset^2 */
    double node[GAUSS_POINTS], weight[GAUSS_POINTS];
} Simplex;

/* Wick's theorem: each pair of factors that is contracted adds two dimensions. */
static double complex integrand(const Simplex *simplex, const double mean[4], double complex constant) {
    const Power *power = simplex->power;
    const double complex f = constant + dot(mean, mean), linear = power->constant - dot(power->slope, mean);
    double complex sum = 0;
    double factor = simplex->line_count % 2 ? -1 : 1;
    for (int pairs = 0, left = power->rank; left >= 0; pairs++, left -= 2) {
        double complex term = factor * radial_integral(simplex->line_count - 2 - pairs, f, simplex->loops->mu2);
        for (int i = 0; i < left; i++) term *= linear;
        sum += term;
        factor *= -dot(power->slope, power->slope) * left * (left - 1) / (4 * (pairs + 1));
    }
    return sum;
}

/* Over the parameters from `line` on, which add up to `rest`. */
static double complex over_parameters(const Simplex *simplex, int line, double rest, const double mean[4],
                                      double complex constant) {
    const bool is_last = line == simplex->line_count - 1;
    double complex sum = 0;
    for (int i = 0; i < (is_last ? 1 : GAUSS_POINTS); i++) {
        const double x = is_last ? rest : rest * simplex->node[i];
        double moved[4];
        for (int mu = 0; mu < 4; mu++) moved[mu] = mean[mu] + x * simplex->offset[line][mu];
        const double complex more = constant + x * simplex->constant[line];
        sum += is_last ? integrand(simplex, moved, more)
                       : rest * simplex->weight[i] * over_parameters(simplex, line + 1, rest - x, moved, more);
    }
    return sum;
}

static double complex by_feynman_parameters(const Loops *loops, const Power *power) {
    const Topology *topology = &loops->cuts.topologies.items[0];
    Simplex simplex = {loops, power, .line_count = topology->line_count};
    gsl_integration_glfixed_table *table = gsl_integration_glfixed_table_alloc(GAUSS_POINTS);
    for (size_t i = 0; i < GAUSS_POINTS; i++)
        gsl_integration_glfixed_point(0, 1, i, &simplex.node[i], &simplex.weight[i], table);
    gsl_integration_glfixed_table_free(table);
    unsigned legs = 0;
    for (int line = 0; line < topology->line_count; legs |= topology->corner[line++]) {
        for (int leg = 0; leg < loops->cuts.leg_count; leg++)
            for (int mu = 0; mu < 4; mu++) simplex.offset[line][mu] += legs >> leg & 1U ? loops->k[leg][mu] : 0;
        simplex.constant[line] = loops->masses2[topology->mass[line]] - dot(simplex.offset[line], simplex.offset[line]);
    }
    return over_parameters(&simplex, 0, 1, (const double[4]){0}, 0);
}

/* Frees the loops. */
static void compare_with_feynman_parameters(Loops *loops, Probe *probe, double tolerance) {
    finish(loops);
    const Degrees degrees = loops->cuts.topologies.items[0].degrees;
    const Power power = {{degrees.time_rank ? 0.75 : 0, -0.5, 0.875, 0.625},
                         loops->cuts.has_real_numerators ? 0.375 : 0.375 + 0.25 * I,
                         degrees.rank};
    set_numerator(loops, &power);
    const double complex expected = by_feynman_parameters(loops, &power);
    const Reduced reduced = probe(loops);
    ASSERT_NEAR(cabs(reduced.finite / expected - 1), 0, tolerance);
    ASSERT_NEAR(cabs(reduced.backward / expected - 1), 0, tolerance);
    loops_free(loops);
}

static const uint8_t HEAVY_LINES[][MAX_LINES] = {{1, 1, 1, 1, 1, 1, 1, 1},
                                                 {3, 3, 3, 3, 3, 3, 3, 3},
                                                 {1, 2, 2, 1, 2, 1, 1, 2},
                                                 {3, 1, LAST_MASS, 3, 2, LAST_MASS, 1, 3}};

/* With light-like legs, between equal and unequal masses. Double-double, for the masses are large beside the momenta.
 */
static void every_rank_agrees_with_feynman_parameters(void) {
    for (int lines = 1; lines <= 6; lines++)
        for (int kind = 0; kind < COUNT_OF(HEAVY_LINES); kind++)
            for (int rank = lines < 6 ? 0 : 5; rank <= lines; rank++) {
                Loops loops = random_event(lines + 1, (rank + kind) % 2 * (lines / 2), random_below(2));
                const bool has_time = rank == lines || random_below(2);
                add_cycle(&loops, lines, HEAVY_LINES[kind], (Degrees){(uint8_t)rank, (uint8_t)(has_time ? rank : 0)});
                compare_with_feynman_parameters(&loops, reduce_in_double_double, 1e-9);
            }
}

static void a_heptagon_of_ten_legs_agrees_with_feynman_parameters(void) {
    Loops loops = random_event(MOST_LEGS, 2, false);
    add_cycle(&loops, 7, HEAVY_LINES[3], (Degrees){7, 7});
    compare_with_feynman_parameters(&loops, reduce_in_double_double, 1e-9);
}

/* Dividing five times by this volume would leave no digit even of a double-double. */
static void a_flat_pentagon_keeps_its_digits(void) {
    for (int kind = 0; kind < COUNT_OF(HEAVY_LINES); kind++) {
        Loops loops = random_event(5, 0, kind % 2);
        for (int leg = 0; leg < 4; leg++) loops.k[leg][2] = loops.k[leg][1] + 0x1p-24 * loops.k[leg][2];
        conserve_momentum(&loops);
        add_cycle(&loops, 5, HEAVY_LINES[kind], (Degrees){5, 5});
        compare_with_feynman_parameters(&loops, reduce_in_double_double, 1e-9);
    }
}

/* Loops of every length up to `most_lines`, each with random degrees, masses and coefficients. */
static Loops random_loops(int most_lines, bool has_real_numerators) {
    static const uint8_t MASSES[] = {0, 0, 1, 2, 3};
    Loops loops = random_event(most_lines, most_lines / 2, has_real_numerators);
    for (int i = 0; i < MASS_COUNT; i++) loops.masses2[i] /= 64;
    const int choices = random_below(2) ? COUNT_OF(MASSES) : 3;
    for (int lines = 1; lines <= most_lines; lines++) {
        uint8_t masses[MAX_LINES];
        for (int i = 0; i < lines; i++) masses[i] = MASSES[random_below(choices)];
        const int rank = random_below(2) ? lines : random_below(lines + 1);
        add_cycle(&loops, lines, masses, (Degrees){(uint8_t)rank, (uint8_t)random_below(rank + 1)});
    }
    finish(&loops);
    for (int i = 0; i < loops.cuts.topologies.count; i++) {
        const Topology *topology = &loops.cuts.topologies.items[i];
        for (int m = 0; topology->numerator >= 0 && m < monomial_count(topology->degrees); m++)
            loops.numerators[topology->numerator + m] = has_real_numerators ? random_short() : random_complex();
    }
    return loops;
}

static void backwards_agrees_with_forwards_in_every_precision(void) {
    for (int trial = 0; trial < 24; trial++) {
        Loops loops = random_loops(3 + trial % 6, trial / 6 % 2);
        const Reduced plain = reduce_in_double(&loops), wide = reduce_in_double_double(&loops);
        const double size = cabs(wide.finite) + cabs(wide.eps1) + cabs(wide.eps2);
        ASSERT_NEAR(wide.mismatch, 0, 1e-22 * size);
        ASSERT_NEAR(cabs(plain.finite - wide.finite), 0, 1e-6 * size);
        ASSERT_NEAR(cabs(plain.backward - wide.finite), 0, 1e-6 * size);
        ASSERT_NEAR(cabs(wide.check - (0.8 + 0.6 * I) * wide.eps1 - (-0.28 + 0.96 * I) * wide.eps2), 0, 1e-14 * size);
        if (trial % 6 < 4) {
            const Reduced widest = reduce_in_quad_double(&loops);
            ASSERT_NEAR(widest.mismatch, 0, 1e-52 * size);
            ASSERT_NEAR(cabs(widest.finite - wide.finite), 0, 1e-15 * size);
            ASSERT_NEAR(cabs(widest.check - wide.check), 0, 1e-15 * size);
        }
        loops_free(&loops);
    }
}

static void four_lanes_agree_with_two(void) {
#ifdef __x86_64__
    int blunt = 0; /* events that are unstable by chance, and so test nothing */
    for (int trial = 0; trial < 48 && processor_isa() >= CUTLER_AVX2; trial++) {
        Loops loops = random_loops(3 + trial % 6, trial / 6 % 2);
        const Reduced two = reduce_in_double(&loops), four = reduce_in_four_lanes(&loops);
        const double tolerance = 30 * (two.noise + four.noise);
        blunt += tolerance > 1e-4 * (cabs(two.finite) + cabs(two.eps1) + cabs(two.eps2));
        ASSERT_NEAR(cabs(four.finite - two.finite), 0, tolerance);
        ASSERT_NEAR(cabs(four.backward - two.finite), 0, tolerance);
        ASSERT_NEAR(cabs(four.check - two.check), 0, tolerance);
        loops_free(&loops);
    }
    CU_ASSERT(blunt <= 2);
#endif
}

/* A massless triangle with a light-like corner, whose other invariants come ever closer. */
static void noise_and_check_follow_the_error(void) {
    enum { TRIALS = 200 };
    int low[2] = {0}, high[2] = {0};
    for (int trial = 0; trial < TRIALS; trial++) {
        Loops loops = random_event(3, 1, false);
        const double product = dot(loops.k[0], loops.k[1]), closeness = ldexp(1, -6 - trial % 8);
        loops.k[1][0] -= round(ldexp(product / loops.k[0][0], 23)) * 0x1p-23 + closeness;
        conserve_momentum(&loops);
        add_cycle(&loops, 3, (const uint8_t[3]){0}, (Degrees){3, 3});
        finish(&loops);
        for (int m = 0; m < monomial_count((Degrees){3, 3}); m++) loops.numerators[m] = random_complex();
        const Reduced plain = reduce_in_double(&loops), wide = reduce_in_double_double(&loops);
        const double errors[2] = {cabs(plain.finite - wide.finite), cabs(plain.backward - wide.finite)};
        const double estimates[2] = {plain.noise, cabs(plain.check - wide.check)};
        for (int i = 0; i < 2; i++) low[i] += estimates[i]<errors[i], high[i] += estimates[i]> 100 * errors[i];
        loops_free(&loops);
    }
    CU_ASSERT(low[0] <= TRIALS / 100);
    CU_ASSERT(low[1] <= TRIALS / 20);
    CU_ASSERT(high[0] <= TRIALS / 5 && high[1] <= TRIALS / 5);
}

int main(int argc, char **argv) {
    const Test tests[] = {
        TEST(every_rank_agrees_with_feynman_parameters), TEST(a_heptagon_of_ten_legs_agrees_with_feynman_parameters),
        TEST(a_flat_pentagon_keeps_its_digits),          TEST(backwards_agrees_with_forwards_in_every_precision),
        TEST(noise_and_check_follow_the_error),          TEST(four_lanes_agree_with_two)};
    generator = gsl_rng_alloc(gsl_rng_mt19937);
    const int status = RUN_TESTS("reduction", tests, argc, argv);
    gsl_rng_free(generator);
    return status;
}
