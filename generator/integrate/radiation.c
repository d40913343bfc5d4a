#include "integrate/radiation.h"

/* The squared mass of all that recoils against an outgoing emitter. */
static double recoil_mass2(const Collision *collision, const PartonPoint *born, int emitter) {
    if (collision->leg_count - collision->incoming_count == 2)
        return square(collision->mass[2 * collision->incoming_count + 1 - emitter]);
    return fmax(0, born->s - 2 * sqrt(born->s) * born->p[emitter].e + square(collision->mass[emitter]));
}

double largest_xi(const Collision *collision, const PartonPoint *born, int emitter) {
    if (emitter < collision->incoming_count) return 1 - born->x[0] * born->x[1];
    if (collision->mass[emitter] == 0) return 2 * born->p[emitter].e / sqrt(born->s);
    return 1 - square(collision->mass[emitter] + sqrt(recoil_mass2(collision, born, emitter))) / born->s;
}

/* The Born's final state keeps its mass and, between two hadrons, its rapidity. */
static double from_beam(const Collision *collision, const PartonPoint *born, const Radiation *radiation,
                        Emission *emission) {
    PartonPoint *real = &emission->point;
    const double kept = 1 - radiation->xi, mass = sqrt(born->s), half = mass / (2 * sqrt(kept));
    const Momentum k = times(radiation->xi * half, emission->soft);
    const Momentum sideways = {sqrt(born->s + pt_squared(k)), -k.x, -k.y, 0};
    const double forward = k.z < 0 ? (2 * half - k.e - k.z) / sideways.e : sideways.e / (2 * half - k.e + k.z);
    real->s = born->s / kept;
    real->p[0] = (Momentum){half, 0, 0, half};
    real->p[1] = (Momentum){half, 0, 0, -half};
    for (int leg = 2; leg < collision->leg_count; leg++)
        real->p[leg] = boosted_along(boosted(born->p[leg], sideways, mass), (Momentum){0, 0, 0, 1}, forward);
    real->p[collision->leg_count] = k;
    if (collision->has_pdf[0] && collision->has_pdf[1]) {
        real->x[0] /= sqrt(kept) * forward;
        real->x[1] *= forward / sqrt(kept);
    } else {
        real->x[radiation->emitter] /= kept;
    }
    return real->x[0] <= 1 && real->x[1] <= 1;
}

/* The emitter after the emission, with the parton along +z and itself towards +x. Returns the ratio of phase spaces. */
static double emitter_beside_parton(const Collision *collision, const PartonPoint *born, const Radiation *radiation,
                                    Momentum *p) {
    const double xi = radiation->xi, drop = radiation->drop, sine = sqrt(drop * (2 - drop));
    const double m2 = square(collision->mass[radiation->emitter]), before = born->p[radiation->emitter].e;
    if (m2 == 0) {
        const double squeeze = 1 - xi * drop / 2, energy = (before - xi * sqrt(born->s) / 2) / squeeze;
        *p = times(energy, (Momentum){1, sine, 0, 1 - drop});
        return energy / (before * squeeze);
    }
    /* A massive emitter has no collinear limit to match, so its angle is taken where it and the recoil are at rest. */
    const double s = born->s * (1 - xi), recoil = recoil_mass2(collision, born, radiation->emitter);
    const double root = kallen_root(s, m2, recoil), size = root / (2 * sqrt(s));
    *p = boosted_along((Momentum){sqrt(size * size + m2), size * sine, 0, size * (1 - drop)}, (Momentum){0, 0, 0, 1},
                       sqrt(1 - xi));
    return root / ((1 - xi) * kallen_root(born->s, m2, recoil));
}

/* Emitter and parton together keep their direction, and the others are boosted along it. */
static double from_outgoing(const Collision *collision, const PartonPoint *born, const Radiation *radiation,
                            Momentum axis, Emission *emission) {
    Momentum p;
    const double ratio = emitter_beside_parton(collision, born, radiation, &p);
    const Momentum before = born->p[radiation->emitter], side = emission->transverse;
    const double total = sqrt(born->s), k = radiation->xi * total / 2, size = sqrt(square(k + p.z) + square(p.x));
    const double cosine = (k + p.z) / size, sine = p.x / size;
    const double backward = (total - k - p.e + size) / (total - before.e + space_dot(before, axis));
    Momentum *real = emission->point.p;
    for (int leg = collision->incoming_count; leg < collision->leg_count; leg++)
        real[leg] = boosted_along(born->p[leg], axis, 1 / backward);
    real[collision->leg_count] = plus(times(k * cosine, axis), times(k * sine, side));
    real[collision->leg_count].e = k;
    real[radiation->emitter] = minus(times(p.z * cosine + p.x * sine, axis), times(k * sine, side));
    real[radiation->emitter].e = p.e;
    return ratio;
}

void radiate(const Collision *collision, const PartonPoint *born, const Radiation *radiation, Emission *emission) {
    const Momentum axis = direction_of(born->p[radiation->emitter]);
    const double drop = radiation->drop;
    emission->point = *born;
    emission->transverse = transverse_to(axis, radiation->turns);
    emission->soft = plus(times(1 - drop, axis), times(sqrt(drop * (2 - drop)), emission->transverse));
    emission->soft.e = 1;
    const double ratio = radiation->emitter < collision->incoming_count
                             ? from_beam(collision, born, radiation, emission)
                             : from_outgoing(collision, born, radiation, axis, emission);
    emission->measure = ratio > 0 ? ratio * born->s * radiation->xi / (32 * M_PI * M_PI) : 0;
}
