/* The massless formulas are those of arXiv:0709.2092, and the one with one mass that of arXiv:0908.4272. */
#include "integrate/integrated.h"

#include <gsl/gsl_sf_dilog.h>

static const double PI2 = M_PI * M_PI;

double beta_zero(int nf) { return 11 * CA / 6 - 2 * TF * nf / 3; }
static double gamma_of(bool is_gluon, int nf) { return is_gluon ? beta_zero(nf) : 1.5 * CF; }

static double gamma_prime_of(bool is_gluon, int nf) {
    return is_gluon ? (67.0 / 9 - 2 * PI2 / 3) * CA - 23 * TF * nf / 9 : (6.5 - 2 * PI2 / 3) * CF;
}

static double x_coth_x(double x) { return x > 1e-8 ? x / tanh(x) : 1; }
static double rapidity_from(double gamma) { return acosh(fmax(1, gamma)); }

/* A Feynman parameter leads along the boost from one velocity to the other, and leaves each velocity's own eikonal
 * integral. That is analytic in a strip of width pi/2, so a few Gauss points for each unit of rapidity suffice. */
static Laurent two_masses(double gamma_a, double gamma_b, double relative_gamma, double log_cut) {
    static const double nodes[4] = {0.1834346424956498, 0.5255324099163290, 0.7966664774136267, 0.9602898564975363};
    static const double weights[4] = {0.3626837833783620, 0.3137066458778873, 0.2223810344533745, 0.1012285362903763};
    const double span = fmax(1e-9, rapidity_from(relative_gamma));
    const int panels = 1 + (int)(span / 2);
    double mean = 0;
    for (int i = 0; i < 8 * panels; i++) {
        const int panel = i / 8;
        const double t = span * (panel + 0.5 + (i & 4 ? 0.5 : -0.5) * nodes[i & 3]) / panels;
        mean += weights[i & 3] * x_coth_x(rapidity_from((gamma_a * sinh(span - t) + gamma_b * sinh(t)) / sinh(span)));
    }
    return (Laurent){0, -x_coth_x(span), x_coth_x(span) * (log_cut - mean / panels)};
}

static Laurent one_mass(Momentum light, Momentum heavy, double mass, double log_cut) {
    const double forward = heavy.e + sqrt(space_dot(heavy, heavy)), boost = forward / mass;
    const double ratio = dot(light, heavy) / (light.e * mass), log_ratio = log(ratio);
    return (Laurent){0.5, -log_cut / 2 - log_ratio,
                     square(log_cut) / 4 + log_cut * log_ratio - PI2 / 12 - square(log(boost)) +
                         square(log(ratio * boost)) / 2 - gsl_sf_dilog(1 - boost / ratio) +
                         gsl_sf_dilog(1 - ratio * boost)};
}

Laurent soft_integral(Momentum a, double mass_a, Momentum b, double mass_b, double xi_cut) {
    const double log_cut = 2 * log(xi_cut);
    if (mass_a > 0 && mass_b > 0) return two_masses(a.e / mass_a, b.e / mass_b, dot(a, b) / (mass_a * mass_b), log_cut);
    if (mass_a > 0) return one_mass(b, a, mass_a, log_cut);
    if (mass_b > 0) return one_mass(a, b, mass_b, log_cut);
    const double r = fmin(1, one_minus_cosine(a, b) / 2), sum = log_cut + log(r);
    return (Laurent){1, -sum, sum * sum / 2 - PI2 / 6 + gsl_sf_dilog(1 - r)};
}

static void add_scaled(Laurent *sum, double factor, Laurent term) {
    sum->eps2 += factor * term.eps2;
    sum->eps1 += factor * term.eps1;
    sum->finite += factor * term.finite;
}

Laurent soft_collinear_terms(const BornTerm *born, const Collision *collision, const SubtractionCuts *cuts,
                             const PartonPoint *point, const double *colour, double value) {
    const double *mass = collision->mass, log_xi = log(cuts->xi_cut);
    const Momentum *p = point->p;
    Laurent sum = {0};
    for (int i = 0; i < collision->leg_count; i++) {
        const double casimir = born->casimir[i];
        if (casimir == 0) continue;
        for (int j = 0; j < i; j++)
            if (born->casimir[j] > 0)
                add_scaled(&sum, -2 * colour[i + MAX_LEGS * j] / value,
                           soft_integral(p[i], mass[i], p[j], mass[j], cuts->xi_cut));
        if (mass[i] > 0) {
            add_scaled(&sum, -casimir, soft_integral(p[i], mass[i], p[i], mass[i], cuts->xi_cut));
            continue;
        }
        const bool is_gluon = born->subprocess.pdg[i] == PDG_GLUON;
        const double gamma = gamma_of(is_gluon, collision->nf), log_energy = log(2 * p[i].e / sqrt(point->s));
        const double pole = gamma - 2 * casimir * (log_energy - log_xi);
        sum.eps1 += pole;
        if (i < collision->incoming_count) continue;
        sum.finite += gamma_prime_of(is_gluon, collision->nf) - log(cuts->delta_final / 2) * pole +
                      2 * casimir * (square(log_energy) - square(log_xi)) - 2 * gamma * log_energy;
    }
    return sum;
}

Remnant remnant_at(double x, double u, const SubtractionCuts *cuts, int nf) {
    const double log_x = log(x), log_z = u * u * log_x, xi = -expm1(log_z), z = exp(log_z),
                 measure = -2 * u * log_x * z;
    const double log_delta = log(cuts->delta_initial / 2), log_xi = log(xi), log_cut = log(cuts->xi_cut),
                 log_end = log1p(-x);
    const double logarithm = log_delta - log_z + 2 * log_xi;
    const double qq = CF * (1 + z * z) / xi, gq = TF * (z * z + xi * xi), qg = CF * (1 + xi * xi) / z;
    const double gg = 2 * CA * (z / xi + xi / z + z * xi);
    /* The plus distributions' subtractions and end points, over twice the Casimir. */
    const double constant =
        -measure * (log_delta + 2 * log_xi) / xi + log_delta * (log_end - log_cut) + square(log_end) - square(log_cut);
    const double slope = -measure / xi + log_end;
    return (Remnant){z,
                     {measure * (qq * logarithm + CF * xi), measure * qq},
                     {measure * (gq * logarithm + 2 * TF * z * xi), measure * gq},
                     {measure * (qg * logarithm + CF * z), measure * qg},
                     {measure * gg * logarithm, measure * gg},
                     {2 * CF * constant, 2 * CF * slope + gamma_of(false, nf)},
                     {2 * CA * constant, 2 * CA * slope + gamma_of(true, nf)},
                     nf};
}

static double linear(const double coefficients[2], double logarithm) {
    return coefficients[0] + coefficients[1] * logarithm;
}

void remnant_densities(const Remnant *remnant, double log_s_over_muf2, const Densities at_x,
                       const Densities at_x_over_z, Densities result) {
    const double l = log_s_over_muf2, gluon = at_x_over_z[PDF_GLUON];
    const double from_quark = linear(remnant->quark_to_quark, l),
                 from_gluon = linear(remnant->gluon_to_quark, l) * gluon;
    const double in_place = linear(remnant->quark_at_x, l);
    double quarks = 0;
    for (int f = 0; f < PDF_SLOTS; f++) result[f] = from_quark * at_x_over_z[f] + from_gluon + in_place * at_x[f];
    for (int q = 1; q <= remnant->nf && q <= PDF_GLUON; q++)
        quarks += at_x_over_z[PDF_GLUON + q] + at_x_over_z[PDF_GLUON - q];
    result[PDF_GLUON] = linear(remnant->quark_to_gluon, l) * quarks + linear(remnant->gluon_to_gluon, l) * gluon +
                        linear(remnant->gluon_at_x, l) * at_x[PDF_GLUON];
}
