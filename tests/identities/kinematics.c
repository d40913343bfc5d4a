#include "identities/kinematics.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

const Point ROUND_POINT = {4, {{500, 0, 0, 500}, {500, 0, 0, -500}, {500, 300, 0, 400}, {500, -300, 0, -400}}};

double minkowski(const double a[4], const double b[4]) { return a[0] * b[0] - a[1] * b[1] - a[2] * b[2] - a[3] * b[3]; }

double twice_dot(const Point *point, int i, int j) { return 2 * minkowski(point->p[i], point->p[j]); }

Point two_body_point(double energy, double mass, double polar, double azimuth) {
    const double e = energy / 2, p = sqrt(e * e - mass * mass);
    const double x = p * sin(polar) * cos(azimuth), y = p * sin(polar) * sin(azimuth), z = p * cos(polar);
    return (Point){4, {{e, 0, 0, e}, {e, 0, 0, -e}, {e, x, y, z}, {e, -x, -y, -z}}};
}

Point beams_along(int axis) {
    Point point = ROUND_POINT;
    for (int i = 0; i < point.count; i++)
        for (int k = 1; k <= 3; k++) point.p[i][(k + axis - 1) % 3 + 1] = ROUND_POINT.p[i][k];
    return point;
}

Point to_digits(Point point, int digits) {
    char text[40];
    for (int i = 0; i < point.count; i++)
        for (int mu = 0; mu < 4; mu++) {
            (void)snprintf(text, sizeof text, "%.*g", digits, point.p[i][mu]);
            point.p[i][mu] = strtod(text, NULL);
        }
    return point;
}

Point rotated(Point point, int axis, double angle) {
    const int a = axis % 3 + 1, b = a % 3 + 1;
    for (int i = 0; i < point.count; i++) {
        double *p = point.p[i];
        const double first = cos(angle) * p[a] - sin(angle) * p[b];
        p[b] = sin(angle) * p[a] + cos(angle) * p[b];
        p[a] = first;
    }
    return point;
}

Point boosted(Point point, int axis, double rapidity) {
    for (int i = 0; i < point.count; i++) {
        double *p = point.p[i];
        const double energy = cosh(rapidity) * p[0] + sinh(rapidity) * p[axis];
        p[axis] = sinh(rapidity) * p[0] + cosh(rapidity) * p[axis];
        p[0] = energy;
    }
    return point;
}

Point transformed(Point point) { return rotated(boosted(rotated(rotated(point, 1, 0.7), 2, 1.9), 1, 0.6), 3, -2.3); }

Point mirrored(Point point) {
    for (int i = 0; i < point.count; i++) point.p[i][2] = -point.p[i][2];
    return point;
}

Point exchanged(Point point, int i, int j) {
    for (int mu = 0; mu < 4; mu++) {
        const double first = point.p[i][mu];
        point.p[i][mu] = point.p[j][mu];
        point.p[j][mu] = first;
    }
    return point;
}

/* A space-like unit vector orthogonal to two light-like ones. */
static void transverse(const double p[4], const double q[4], double azimuth, double unit[4]) {
    const double r[4] = {0, cos(azimuth), sin(azimuth), 0.3};
    for (int mu = 0; mu < 4; mu++)
        unit[mu] = r[mu] - (minkowski(r, q) * p[mu] + minkowski(r, p) * q[mu]) / minkowski(p, q);
    const double length = sqrt(-minkowski(unit, unit));
    for (int mu = 0; mu < 4; mu++) unit[mu] /= length;
}

/* The limit is off by the square root of SMALL. The kernels are Altarelli and Parisi's, before the azimuthal mean. */
static const double SMALL = 1e-10, SHARE = 0.4;

static void split_outgoing(const Point *born, int gluon, Splitting *split) {
    const double *p = born->p[gluon], *q = born->p[1];
    const double z = SHARE, virtuality = SMALL * 2 * minkowski(p, q), kt = sqrt(z * (1 - z) * virtuality);
    for (int mu = 0; mu < 4; mu++) {
        split->point.p[gluon][mu] = z * p[mu] + (1 - z) * SMALL * q[mu] + kt * split->direction[mu];
        split->point.p[born->count][mu] = (1 - z) * p[mu] + z * SMALL * q[mu] - kt * split->direction[mu];
        split->point.p[1][mu] = (1 + SMALL) * q[mu];
    }
    split->plain = TR / virtuality;
    split->polarised = -4 * z * (1 - z) * TR / virtuality;
}

static void split_incoming(const Point *born, Splitting *split) {
    const double *p = born->p[0], *q = born->p[1];
    const double x = SHARE, virtuality = SMALL * 2 * minkowski(p, q) / x, kt = sqrt((1 - x - SMALL) * virtuality);
    double before[4], after[4], both[4];
    for (int mu = 0; mu < 4; mu++) {
        const double emitted = (1 - x - SMALL) / x * p[mu] + SMALL * q[mu] + kt * split->direction[mu];
        split->point.p[0][mu] = p[mu] / x;
        split->point.p[born->count][mu] = emitted;
        before[mu] = p[mu] + q[mu];
        after[mu] = p[mu] / x + q[mu] - emitted;
        both[mu] = before[mu] + after[mu];
    }
    for (int i = 2; i < born->count; i++) /* the final state recoils as a whole */
        for (int mu = 0; mu < 4; mu++)
            split->point.p[i][mu] += 2 * minkowski(born->p[i], before) / minkowski(before, before) * after[mu] -
                                     2 * minkowski(born->p[i], both) / minkowski(both, both) * both[mu];
    split->plain = CF / virtuality;
    split->polarised = 4 * (1 - x) / (x * x) * CF / virtuality;
}

Splitting split_gluon(const Point *born, int gluon, double azimuth) {
    Splitting split = {.point = *born};
    split.point.count++;
    transverse(born->p[gluon], born->p[1], azimuth, split.direction);
    if (gluon == 0)
        split_incoming(born, &split);
    else
        split_outgoing(born, gluon, &split);
    return split;
}

double polarised_born(const Splitting *splitting, int gluon, const double complex plus[4], double born,
                      double complex flip) {
    double complex overlap = 0;
    for (int mu = 0; mu < 4; mu++) overlap += (mu ? -1 : 1) * splitting->direction[mu] * plus[mu];
    if (gluon < 2) overlap = conj(overlap);
    return born / 2 + 2 * creal(flip * overlap * overlap);
}
