#include "events/reshuffle.h"

#include <math.h>
#include <string.h>

enum { NEWTON_STEPS = 100 };

static const double tolerance = 1e-6;

static double dot3(const double a[4], const double b[4]) { return a[1] * b[1] + a[2] * b[2] + a[3] * b[3]; }
static double energy_of(const double p[4], double mass) { return sqrt(mass * mass + dot3(p, p)); }

static bool is_consistent(const Point *point) {
    double largest = 0, miss = 0, balance[4] = {0};
    for (int leg = 0; leg < point->leg_count; leg++) {
        const double *p = point->momenta[leg];
        largest = fmax(largest, p[0]);
        miss = fmax(miss, fabs(p[0] - energy_of(p, point->mass[leg])));
        for (int mu = 0; mu < 4; mu++) balance[mu] += leg < point->incoming_count ? p[mu] : -p[mu];
    }
    for (int mu = 0; mu < 4; mu++) miss = fmax(miss, fabs(balance[mu]));
    return miss <= tolerance * largest;
}

typedef struct {
    double total[4], mass;
} Frame;

/* Into the frame's rest for the direction -1, and out of it for +1. */
static void boost(double p[4], const Frame *frame, double direction) {
    const double energy = (frame->total[0] * p[0] + direction * dot3(frame->total, p)) / frame->mass;
    const double shift = direction * (p[0] + energy) / (frame->total[0] + frame->mass);
    for (int mu = 1; mu < 4; mu++) p[mu] += shift * frame->total[mu];
    p[0] = energy;
}

/* Each side goes to its own rest frame, since a long boost would magnify the file's rounding between the two. */
static Frame bring_to_rest(double p[][4], const double *mass, int count) {
    Frame frame = {{0}, 0};
    for (int i = 0; i < count; i++) {
        p[i][0] = energy_of(p[i], mass[i]);
        for (int mu = 0; mu < 4; mu++) frame.total[mu] += p[i][mu];
    }
    frame.mass = sqrt(frame.total[0] * frame.total[0] - dot3(frame.total, frame.total));
    for (int i = 0; i < count; i++) boost(p[i], &frame, -1);
    return frame;
}

/* The sum of the energies is convex in the factor, so Newton's steps fall monotonically after the first. */
static bool rescale(double p[][4], const double *mass, int count, double energy) {
    double threshold = 0, factor = 1;
    for (int i = 0; i < count; i++) threshold += mass[i];
    if (!(energy > threshold)) return false;
    for (int step = 0; step < NEWTON_STEPS; step++) {
        double excess = -energy, slope = 0;
        for (int i = 0; i < count; i++) {
            const double size2 = dot3(p[i], p[i]), leg_energy = sqrt(mass[i] * mass[i] + factor * factor * size2);
            excess += leg_energy;
            slope += factor * size2 / leg_energy;
        }
        const double next = factor - excess / slope;
        if (step > 0 && !(next < factor)) break;
        factor = next;
    }
    for (int i = 0; i < count; i++) {
        for (int mu = 1; mu < 4; mu++) p[i][mu] *= factor;
        p[i][0] = energy_of(p[i], mass[i]);
    }
    return isfinite(factor);
}

bool reshuffle_masses(Point *point, const double *new_mass) {
    if (!is_consistent(point)) return false;
    Point moved = *point;
    const int first[2] = {0, point->incoming_count}, count[2] = {first[1], point->leg_count - first[1]};
    Frame frames[2];
    for (int side = 0; side < 2; side++)
        frames[side] = bring_to_rest(moved.momenta + first[side], point->mass + first[side], count[side]);
    /* A lone particle is the whole of its side, so the other side must follow it. */
    Frame frame = frames[count[1] == 1];
    const int lone = count[0] == 1 ? 0 : count[1] == 1 ? first[1] : -1;
    if (lone >= 0) {
        frame.mass = new_mass[lone];
        frame.total[0] = energy_of(frame.total, frame.mass);
        memcpy(moved.momenta[lone], (const double[4]){frame.mass}, sizeof moved.momenta[lone]);
    }
    for (int side = 0; side < 2; side++)
        if (count[side] > 1 && !rescale(moved.momenta + first[side], new_mass + first[side], count[side], frame.mass))
            return false;
    for (int leg = 0; leg < point->leg_count; leg++) {
        boost(moved.momenta[leg], &frame, +1);
        moved.mass[leg] = new_mass[leg];
    }
    *point = moved;
    return true;
}
