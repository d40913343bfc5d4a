#include "events/moves.h"

#include "support/stream.h"

#include <math.h>

enum { NEWTON_STEPS = 200 };

static double space_product(const double a[4], const double b[4]) { return a[1] * b[1] + a[2] * b[2] + a[3] * b[3]; }

double space_length(const double p[4]) { return sqrt(space_product(p, p)); }

void direction_of(const double p[4], double direction[4]) {
    const double length = space_length(p);
    direction[0] = 1;
    for (int mu = 1; mu < 4; mu++) direction[mu] = p[mu] / length;
}

void draw_direction(uint64_t *stream, double direction[4]) {
    draw_direction_near(stream, (const double[4]){1, 0, 0, 1}, 2 * stream_uniform(stream), direction);
}

void draw_direction_near(uint64_t *stream, const double axis[4], double one_minus_cosine, double direction[4]) {
    const double sine = sqrt(one_minus_cosine * (2 - one_minus_cosine)), azimuth = 2 * M_PI * stream_uniform(stream);
    /* The pole on the far side, so that the mirror is well defined. */
    const double pole[4] = {1, 0, 0, axis[3] > 0 ? -1 : 1};
    direction[0] = 1;
    direction[1] = sine * cos(azimuth);
    direction[2] = sine * sin(azimuth);
    direction[3] = pole[3] * (1 - one_minus_cosine);
    reflect(pole, axis, direction);
}

void boost_with(const double total[4], double mass, double p[4]) {
    const double along = space_product(total, p), shift = (along / (total[0] + mass) + p[0]) / mass;
    p[0] = (total[0] * p[0] + along) / mass;
    for (int mu = 1; mu < 4; mu++) p[mu] += shift * total[mu];
}

void boost_along_beam(double rapidity, double mass, double p[4]) {
    const double large = p[0] + fabs(p[3]), small = (mass * mass + p[1] * p[1] + p[2] * p[2]) / large;
    const double plus = (p[3] > 0 ? large : small) * exp(rapidity), minus = (p[3] > 0 ? small : large) / exp(rapidity);
    p[0] = (plus + minus) / 2;
    p[3] = (plus - minus) / 2;
}

void reflect(const double from[4], const double to[4], double p[4]) {
    const double normal[4] = {0, from[1] - to[1], from[2] - to[2], from[3] - to[3]};
    const double norm = space_product(normal, normal), shift = norm > 0 ? 2 * space_product(normal, p) / norm : 0;
    for (int mu = 1; mu < 4; mu++) p[mu] -= shift * normal[mu];
}

/* The kinetic energy is convex in the scale, so after Newton's first step the scale falls until it is right. */
static double scale_for(int count, const double *mass, double kinetic_energy, double p[][4]) {
    double scale = 1;
    for (int step = 0; step < NEWTON_STEPS; step++) {
        double excess = -kinetic_energy, slope = 0;
        for (int i = 0; i < count; i++) {
            const double size = scale * space_length(p[i]), energy = hypot(mass[i], size);
            excess += size * size / (energy + mass[i]);
            slope += size * size / (scale * energy);
        }
        const double next = scale - excess / slope;
        if (step > 0 && next >= scale) break;
        scale = next;
    }
    return scale;
}

void balance(int count, const double *mass, double kinetic_energy, double p[][4]) {
    double backwards[4] = {0};
    for (int i = 0; i < count; i++) {
        p[i][0] = hypot(mass[i], space_length(p[i]));
        for (int mu = 0; mu < 4; mu++) backwards[mu] += mu ? -p[i][mu] : p[i][mu];
    }
    const double total_mass = sqrt(backwards[0] * backwards[0] - space_product(backwards, backwards));
    for (int i = 0; i < count; i++) boost_with(backwards, total_mass, p[i]);
    const double scale = scale_for(count, mass, kinetic_energy, p);
    for (int i = 0; i < count; i++) {
        for (int mu = 1; mu < 4; mu++) p[i][mu] *= scale;
        p[i][0] = hypot(mass[i], space_length(p[i]));
    }
}
