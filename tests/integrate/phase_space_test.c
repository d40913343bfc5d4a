/* Every channel, and every way to add a parton, must give the volume of phase space. */
#include "harness.h"
#include "integrate/integrated.h"
#include "integrate/radiation.h"
#include "integrate/sobol.h"

#include <stdlib.h>

enum { POINTS = 1 << 15 };

static const double PB_GEV2 = 0.3893793721e9;

static void broad_spectrum(const void *owner, int pdg, double *mass, double *width) {
    (void)owner;
    *mass = pdg == 6 ? 0 : 80;
    *width = pdg == 6 ? 0 : 30;
}

/* Over the flux. With an emitter, that of one more parton. */
static double volume_of(const Diagram *diagram, const Collision *collision, int emitter) {
    Channel channel = channel_of(diagram, collision, &(Spectrum){NULL, broad_spectrum});
    for (int i = 0; i < channel.system_count; i++)
        channel.systems[i].own.floor = channel.systems[i].exchange.floor = 2e4;
    SobolDirections directions;
    Sobol sobol;
    sobol_directions(&directions);
    sobol_start(&sobol, &directions, 3 + phase_space_dimensions(collision), 1, 0);
    double sum = 0, worst = 0;
    for (int i = 0; i < POINTS; i++) {
        double u[MAX_DIMENSIONS];
        Emission emission;
        sobol_next(&sobol, u);
        double weight = phase_space_point(&channel, collision, u + 3, &emission.point);
        const PartonPoint born = emission.point;
        if (weight > 0 && emitter >= 0) {
            const double largest = largest_xi(collision, &born, emitter);
            radiate(collision, &born, &(Radiation){emitter, largest * u[0], 2 * u[1], u[2]}, &emission);
            weight *= 2 * largest * emission.measure;
        }
        Momentum total = {0};
        for (int leg = 0; weight > 0 && leg < collision->leg_count + (emitter >= 0); leg++) {
            const Momentum p = emission.point.p[leg];
            total = leg < collision->incoming_count ? minus(total, p) : plus(total, p);
            worst = fmax(worst, fabs(dot(p, p) - square(collision->mass[leg])) / emission.point.s);
        }
        worst = fmax(worst, sqrt(square(total.e) + space_dot(total, total)) / collision->energy);
        sum += weight / POINTS;
    }
    ASSERT_NEAR(worst, 0, 1e-9);
    return sum;
}

static void each_channel_gives_the_massless_volume(void) {
    Process process = process_defaults();
    Error error;
    CU_ASSERT_FATAL(process_add(&process, 2, 6, (const int[]){2, -1, -11, 12, 21, 21}, &error));
    Diagrams diagrams = {0};
    list_diagrams(&process.subprocesses.items[0], false, &diagrams);
    CU_ASSERT_EQUAL(diagrams.count, 8);
    const Collision collision = {6, 2, 4, .energy = 200};
    const double s = 4e4, volume = pow(2 * M_PI, -8) * pow(M_PI / 2, 3) * s * s / 12;
    for (int i = 0; i < diagrams.count; i++)
        ASSERT_NEAR(volume_of(&diagrams.items[i], &collision, -1) * 2 * s / PB_GEV2 / volume, 1, 0.01);
    free(diagrams.items);
    free(process.subprocesses.items);
}

static void emissions_fill_the_larger_space(void) {
    const Collision collisions[] = {{4, 1, 3, {300, 90, 40}, .energy = 300},
                                    {5, 2, 4, {0, 0, 90, 40}, .energy = 300, .has_pdf = {true, true}},
                                    {4, 2, 3, {0, 0, 90}, .energy = 300, .has_pdf = {false, true}}};
    for (int c = 0; c < COUNT_OF(collisions); c++) {
        const Collision *born = &collisions[c];
        Collision real = *born;
        real.leg_count++;
        const Diagram diagram = plain_diagram(born->leg_count, born->incoming_count),
                      larger = plain_diagram(real.leg_count, real.incoming_count);
        const double volume = volume_of(&larger, &real, -1);
        for (int leg = 0; leg < born->leg_count; leg++)
            if (leg >= born->incoming_count || born->has_pdf[leg])
                ASSERT_NEAR(volume_of(&diagram, born, leg) / volume, 1, 0.01);
    }
}

static Momentum moving(double mass, double x, double y, double z) {
    return (Momentum){sqrt(mass * mass + x * x + y * y + z * z), x, y, z};
}

/* The eikonal current's square has no collinear pole left once the masses are small, so the three forms must join. */
static void soft_integrals_join_as_a_mass_vanishes(void) {
    const double small = 1e-3, xi_cut = 0.3;
    for (int is_other_heavy = 0; is_other_heavy < 2; is_other_heavy++) {
        const double mass = 3 * is_other_heavy;
        const Momentum other = moving(mass, 2, 0, -1), light = moving(small, 1, 2, 2), massless = moving(0, 1, 2, 2);
        const Momentum opposite = moving(0, -1, -2, -2);
        /* The difference between two partners does not depend on how the collinear pole is regulated. */
        const double with_mass = soft_integral(light, small, other, mass, xi_cut).finite -
                                 soft_integral(light, small, opposite, 0, xi_cut).finite;
        const double without = soft_integral(massless, 0, other, mass, xi_cut).finite -
                               soft_integral(massless, 0, opposite, 0, xi_cut).finite;
        ASSERT_NEAR(with_mass, without, 1e-5);
    }
}

int main(int argc, char **argv) {
    static const Test tests[] = {TEST(each_channel_gives_the_massless_volume), TEST(emissions_fill_the_larger_space),
                                 TEST(soft_integrals_join_as_a_mass_vanishes)};
    return RUN_TESTS("phase space", tests, argc, argv);
}
