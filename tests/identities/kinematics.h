/* Events, their Lorentz transformations and their collinear limits. Nothing here calls cutler. */
#ifndef IDENTITIES_KINEMATICS_H
#define IDENTITIES_KINEMATICS_H

#include <complex.h>
#include <stdbool.h>

#define PI 3.14159265358979323846
#define CA 3.0
#define CF (4.0 / 3)
#define TR 0.5

/* Energies are positive, and the first two legs are incoming. */
typedef struct {
    int count;
    double p[12][4];
} Point;

/* Beams along z and round numbers: (500, 0, 0, +-500) to (500, +-300, 0, +-400). */
extern const Point ROUND_POINT;

double minkowski(const double a[4], const double b[4]);
/* 2 pi.pj */
double twice_dot(const Point *point, int i, int j);
/* Two outgoing particles of one mass, in the centre of mass. */
Point two_body_point(double energy, double mass, double polar, double azimuth);
/* ROUND_POINT with its coordinates permuted, so that the beams lie exactly along the axis 1, 2 or 3. */
Point beams_along(int axis);
/* As if printed with so many digits. */
Point to_digits(Point point, int digits);
/* About the axis 1, 2 or 3. */
Point rotated(Point point, int axis, double angle);
Point boosted(Point point, int axis, double rapidity);
/* Rotated and boosted in no special direction. */
Point transformed(Point point);
Point mirrored(Point point);
Point exchanged(Point point, int i, int j);

/* In the limit, the Born at `point` is 8 pi alphas (plain B + polarised |M.direction|^2), with B = |M|^2 the Born
 * before the splitting. Both are averaged over initial states and lack the factor for identical particles. */
typedef struct {
    Point point;
    double direction[4];
    double plain, polarised;
} Splitting;

/* An outgoing gluon becomes a quark, and an antiquark is appended. An incoming one, which must be leg 0, comes from a
 * quark, which is appended as well. `azimuth` turns the plane of the splitting. */
Splitting split_gluon(const Point *born, int gluon, double azimuth);
/* |M.direction|^2 from <M,-|M,+> and the positive-helicity vector that fixes its phase. */
double polarised_born(const Splitting *splitting, int gluon, const double complex plus[4], double born,
                      double complex flip);

#endif
