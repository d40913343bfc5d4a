/* Four-momenta as (E, px, py, pz). */
#ifndef INTEGRATE_MOMENTUM_H
#define INTEGRATE_MOMENTUM_H

#include <math.h>

typedef struct {
    double e, x, y, z;
} Momentum;

static inline double square(double x) { return x * x; }
static inline Momentum plus(Momentum a, Momentum b) { return (Momentum){a.e + b.e, a.x + b.x, a.y + b.y, a.z + b.z}; }
static inline Momentum minus(Momentum a, Momentum b) { return (Momentum){a.e - b.e, a.x - b.x, a.y - b.y, a.z - b.z}; }
static inline Momentum times(double c, Momentum p) { return (Momentum){c * p.e, c * p.x, c * p.y, c * p.z}; }
static inline double space_dot(Momentum a, Momentum b) { return a.x * b.x + a.y * b.y + a.z * b.z; }
static inline double dot(Momentum a, Momentum b) { return a.e * b.e - space_dot(a, b); }
static inline double pt_squared(Momentum p) { return p.x * p.x + p.y * p.y; }

/* Along the beam it is large and finite, so that differences are numbers. */
static inline double rapidity(Momentum p) {
    const double large = p.e + fabs(p.z), pt2 = pt_squared(p), mass2 = (p.e - p.z) * (p.e + p.z) - pt2;
    const double mt2 = pt2 + (mass2 > 1e-13 * p.e * p.e ? mass2 : 0);
    return copysign(mt2 > 0 ? log(large * large / mt2) / 2 : 1e5, p.z);
}

static inline double pseudorapidity(Momentum p) { return rapidity((Momentum){sqrt(space_dot(p, p)), p.x, p.y, p.z}); }

/* From 0 to pi. */
static inline double azimuth_between(Momentum a, Momentum b) {
    return atan2(fabs(a.x * b.y - a.y * b.x), a.x * b.x + a.y * b.y);
}

/* 1 - cos of the angle between two momenta, without cancellation. */
static inline double one_minus_cosine(Momentum a, Momentum b) {
    const Momentum gap = minus(times(1 / sqrt(space_dot(a, a)), a), times(1 / sqrt(space_dot(b, b)), b));
    return space_dot(gap, gap) / 2;
}

/* From the rest frame of `frame`, which has this mass, to the frame in which that is given. */
static inline Momentum boosted(Momentum p, Momentum frame, double mass) {
    const double e = (frame.e * p.e + space_dot(frame, p)) / mass, share = (p.e + e) / (frame.e + mass);
    return (Momentum){e, p.x + share * frame.x, p.y + share * frame.y, p.z + share * frame.z};
}

/* Along the spatial unit vector `axis`, multiplying E + p by `factor`. */
static inline Momentum boosted_along(Momentum p, Momentum axis, double factor) {
    const double along = space_dot(p, axis), forward = (p.e + along) * factor, backward = (p.e - along) / factor;
    const double shift = (forward - backward) / 2 - along;
    return (Momentum){(forward + backward) / 2, p.x + shift * axis.x, p.y + shift * axis.y, p.z + shift * axis.z};
}

/* The spatial unit vector along a momentum; the z axis if it is at rest. */
static inline Momentum direction_of(Momentum p) {
    const double size = sqrt(space_dot(p, p));
    return size > 0 ? (Momentum){0, p.x / size, p.y / size, p.z / size} : (Momentum){0, 0, 0, 1};
}

/* The spatial unit vector at a right angle to `axis`, at an azimuth of this many turns. */
static inline Momentum transverse_to(Momentum axis, double turns) {
    const double sign = copysign(1, axis.z), c = cos(2 * M_PI * turns), s = sin(2 * M_PI * turns);
    const double overlap = c * axis.x + s * axis.y, share = overlap / (1 + sign * axis.z);
    return (Momentum){0, c - share * axis.x, s - share * axis.y, -sign * overlap};
}

/* The square root of Kallen's function of three squares; 0 where it is negative. */
static inline double kallen_root(double a, double b, double c) {
    const double value = square(a - b - c) - 4 * b * c;
    return value > 0 ? sqrt(value) : 0;
}

#endif
