#include "identities/closed_forms.h"

#include <gsl/gsl_sf_dilog.h>
#include <math.h>

double invariant(const Point *point, int first, int count) {
    double sum = 0;
    for (int i = 0; i < count; i++)
        for (int j = 0; j < i; j++) sum += twice_dot(point, (first + i) % point->count, (first + j) % point->count);
    return sum;
}

double complex log_of(double s, double mu) { return log(fabs(s) / (mu * mu)) - (s > 0 ? I * PI : 0); }

/* Spinors are taken about the x axis, since the beams lie along z. */
static double complex angle(const Point *point, int i, int j) {
    const double *p = point->p[i], *q = point->p[j];
    const double complex root_p = csqrt(p[0] + p[1]), root_q = csqrt(q[0] + q[1]);
    return (p[2] + I * p[3]) * root_q / root_p - (q[2] + I * q[3]) * root_p / root_q;
}

static double complex square(const Point *point, int i, int j) {
    return i == j ? 0 : twice_dot(point, i, j) / angle(point, j, i);
}

static double ring(const Point *point) {
    double product = 1;
    for (int i = 0; i < point->count; i++) product *= sqrt(fabs(invariant(point, i, 2)));
    return product;
}

double parke_taylor(const Point *point, int i, int j) { return pow(twice_dot(point, i, j), 2) / ring(point); }

double complex single_pole(const Point *point, double mu) {
    double complex sum = -11.0 / 3;
    for (int i = 0; i < point->count; i++) sum += log_of(invariant(point, i, 2), mu);
    return sum;
}

/* Li2(1 - r), on the sheet that log r names. */
static double complex dilog_of_one_minus(double r, double complex log_r) {
    const bool inverts = r > 1;
    const double x = inverts ? 1 / r : r;
    const double complex value = PI * PI / 6 - gsl_sf_dilog(x) - (inverts ? -log_r : log_r) * log1p(-x);
    return inverts ? -value - log_r * log_r / 2 : value;
}

/* The finite part of the N = 4 amplitude with two legs of one helicity, over the tree. */
static double complex boxes(const Point *point, double mu) {
    const int n = point->count;
    double complex s[12], t[12], sum = n * PI * PI / 6;
    for (int i = 0; i < 12; i++) {
        s[i] = log_of(invariant(point, i, 2), mu);
        t[i] = log_of(invariant(point, i, 3), mu);
    }
    for (int i = 0; i < n; i++) sum -= s[i] * s[i] / 2;
    if (n == 4) return sum + (s[0] - s[1]) * (s[0] - s[1]) + PI * PI / 3;
    for (int i = 0; n == 5 && i < n; i++) sum += (s[i] - s[i + 1]) * (s[i + 2] - s[i + 3]);
    for (int i = 0; n == 6 && i < n; i++) {
        const double r =
            invariant(point, i, 2) * invariant(point, i + 3, 2) / (invariant(point, i, 3) * invariant(point, i + 2, 3));
        sum += (t[i] - t[i + 1]) * (t[i] - t[i + 1]) / 4 - (s[i] - t[i]) * (s[i + 1] - t[i]) -
               dilog_of_one_minus(r, s[i] + s[i + 3] - t[i] - t[i + 2]) / 2;
    }
    return sum;
}

static double complex trace(const Point *point, int a, int b, int c, int d) {
    return angle(point, a, b) * square(point, b, c) * angle(point, c, d) * square(point, d, a);
}

/* gluon = (N = 4) - 4 (N = 1) + scalar, where the scalar loop is a third of N = 1 and a term cubic in the traces. */
double complex adjacent_cut_part(const Point *point, double mu) {
    const double s12 = invariant(point, 0, 2);
    double complex chiral =
        2 - (log_of(invariant(point, 1, 2), mu) + log_of(invariant(point, point->count - 1, 2), mu)) / 2;
    double complex cubic = 0;
    for (int m = 3; m < point->count - 1; m++) {
        const double fewer = invariant(point, 1, m - 1), more = invariant(point, 1, m), norm = s12 * (more - fewer);
        const double complex logarithm = log_of(fewer, mu) - log_of(more, mu);
        double complex before = 0, after = 0;
        for (int k = 1; k < m; k++) {
            before += trace(point, 0, 1, k, m) / norm;
            after += trace(point, 0, 1, m, k) / norm;
        }
        chiral += (after - before) * logarithm / 2;
        cubic += before * after * (after - before) * logarithm / 3;
    }
    return boxes(point, mu) - 11.0 / 3 * chiral + cubic;
}

double all_plus(const Point *point) {
    double complex sum = 0;
    for (int d = 3; d < point->count; d++)
        for (int c = 2; c < d; c++)
            for (int b = 1; b < c; b++)
                for (int a = 0; a < b; a++) sum += trace(point, a, b, c, d);
    return cabs(sum) / (3 * ring(point));
}

/* The amplitude is the box with (m^2 + mu^2)^2 in its numerator, m^4 D0 - 1/6; D0 has one Feynman parameter left. */
double complex massive_all_plus(const Point *point, double complex mass2) {
    enum { STEPS = 20000 };
    const double s = invariant(point, 0, 2), t = invariant(point, 1, 2);
    double complex box = 0;
    for (int i = 0; i <= STEPS; i++) {
        const double x = (double)i / STEPS, simpson = i == 0 || i == STEPS ? 1 : 2 + 2 * (i % 2);
        const double complex y = x * (1 - x) / mass2;
        box += simpson / (3 * STEPS) * (clog(1 - y * s) + clog(1 - y * t)) / (mass2 * (y * s * t - s - t));
    }
    return 1 - 6 * mass2 * mass2 * box;
}
