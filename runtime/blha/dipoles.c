/* SPDX-License-Identifier: MIT */
#include "blha/dipoles.h"

#include "blha/inputs.h"

#include <math.h>

static const double ZETA2 = BLHA_PI * BLHA_PI / 6, CA = 3;

/* For 0 <= x <= 1. */
static double dilogarithm(double x) {
    const double small = x > 0.5 ? 1 - x : x;
    double sum = 0, power = small;
    for (int k = 1; k <= 50; k++) {
        sum += power / (k * k);
        power *= small;
    }
    return x > 0.5 ? ZETA2 - sum - (small > 0 ? log(x) * log(small) : 0) : sum;
}

static double square(double x) { return x * x; }

typedef struct {
    double s, q2, q; /* 2 pj.pk, (pj + pk)^2 and its root */
    double mj, mk;   /* of emitter and spectator */
    double gamma;    /* the emitter's, over its Casimir */
} dipole;

static blha_series between_massive(const dipole *d) {
    const double mj = d->mj, mk = d->mk, s = d->s, q = d->q, s_share = log(s / d->q2);
    const double x2 = square(2 * mj * mk / s), v = sqrt(1 - x2), slowness = x2 / (1 + v); /* 1 - v */
    const double rho2 = slowness / (1 + v), log_rho = log(rho2) / 2;
    const double rho2_j = (slowness + 2 * mj * mj / s) / (1 + v + 2 * mj * mj / s);
    const double rho2_k = (slowness + 2 * mk * mk / s) / (1 + v + 2 * mk * mk / s);
    const double singular = -square(log(rho2_j)) / 4 - square(log(rho2_k)) / 4 - ZETA2 - log_rho * s_share;
    const double eikonal =
        2 * log_rho * log1p(rho2) + 2 * dilogarithm(rho2) - dilogarithm(1 - rho2_j) - dilogarithm(1 - rho2_k) - ZETA2;
    const double collinear = log((q - mk) / q) - 2 * log((square(q - mk) - mj * mj) / d->q2) -
                             2 * mj * mj / s * log(mj / (q - mk)) - mk / (q - mk) + 2 * mk * (2 * mk - q) / s;
    return (blha_series){0, log_rho / v, (singular + eikonal) / v + d->gamma * s_share + collinear + 3 * ZETA2};
}

static blha_series with_one_mass(const dipole *d) {
    const double m = d->mj + d->mk, over_s = log(m * m / d->s), over_q2 = log(m * m / d->q2),
                 s_share = log(d->s / d->q2);
    const double singular = -square(over_s) / 4 - ZETA2 / 2 - (over_s + over_q2) * s_share / 2;
    const double collinear =
        d->mj > 0 ? -2 * s_share - m * m / d->s * over_q2 : -2 * d->gamma * (log((d->q - m) / d->q) + m / (d->q + m));
    return (blha_series){0.5, over_s / 2,
                         singular + d->gamma * s_share + collinear + ZETA2 - dilogarithm(d->s / d->q2)};
}

/* The bracket that multiplies -Tj.Tk. */
static blha_series bracket(const dipole *d, double constant, double mu) {
    blha_series v = {1, 0, 0};
    if (d->mj > 0 || d->mk > 0) v = d->mj > 0 && d->mk > 0 ? between_massive(d) : with_one_mass(d);
    const double logarithm = log(mu * mu / d->s);
    v.finite += logarithm * (v.eps1 + logarithm * v.eps2 / 2) - 2 * ZETA2 + d->gamma * (logarithm + 1) + constant;
    v.eps1 += logarithm * v.eps2 + (d->mj > 0 ? 1 : d->gamma);
    if (d->mj > 0) v.finite += log(d->mj / mu) - 2;
    return v;
}

blha_series blha_integrated_dipoles(const cutler_entry *entry, const double *momenta, const double *masses,
                                    const double *correlated, double mu) {
    blha_series sum = {0, 0, 0};
    const int n = entry->leg_count;
    for (int j = 0; j < n; j++) {
        const bool is_gluon = entry->pdg[j] == BLHA_GLUON;
        const double gamma = is_gluon ? 11.0 / 6 - entry->nf / (3 * CA) : 1.5;
        const double constant = (is_gluon ? 67.0 / 18 - 5 * entry->nf / (9 * CA) : 3.5) - ZETA2;
        for (int k = 0; k < n; k++) {
            if (k == j || !blha_is_parton(entry->pdg[j]) || !blha_is_parton(entry->pdg[k])) continue;
            const double *a = momenta + 4 * j, *b = momenta + 4 * k;
            const double s = 2 * fabs(a[0] * b[0] - a[1] * b[1] - a[2] * b[2] - a[3] * b[3]);
            const double q2 = s + square(masses[j]) + square(masses[k]);
            const blha_series term = bracket(&(dipole){s, q2, sqrt(q2), masses[j], masses[k], gamma}, constant, mu);
            sum.eps2 -= correlated[j + n * k] * term.eps2;
            sum.eps1 -= correlated[j + n * k] * term.eps1;
            sum.finite -= correlated[j + n * k] * term.finite;
        }
    }
    return sum;
}
