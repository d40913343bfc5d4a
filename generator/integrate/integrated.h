/* The subtraction terms integrated over the extra parton, in units of alphas/(2 pi) (4 pi)^eps/Gamma(1 - eps). The
 * dimensional scale is the Born's centre-of-mass energy. */
#ifndef INTEGRATE_INTEGRATED_H
#define INTEGRATE_INTEGRATED_H

#include "integrate/terms.h"

#define CF (4.0 / 3)
#define CA 3.0
#define TF 0.5

typedef struct {
    double eps2, eps1, finite;
} Laurent;

/* The eikonal factor of two legs, which may be the same massive one, over gluons up to xi_cut. */
Laurent soft_integral(Momentum a, double mass_a, Momentum b, double mass_b, double xi_cut);

/* What cancels the virtual poles, over the Born. `colour` is as WANT_COLOUR gives it, for a Born of this value. */
Laurent soft_collinear_terms(const BornTerm *born, const Collision *collision, const SubtractionCuts *cuts,
                             const PartonPoint *point, const double *colour, double value);

/* The coefficient of log(mu^2) by which alphas runs: gamma of the gluon. */
double beta_zero(int nf);

/* One point of the convolution that factorisation leaves for an incoming parton. */
typedef struct {
    double z;
    /* Each multiplies 1 and log(s/muf^2). They take the density at x/z to the Born's parton, or that at x. */
    double quark_to_quark[2], gluon_to_quark[2], quark_to_gluon[2], gluon_to_gluon[2], quark_at_x[2], gluon_at_x[2];
    int nf;
} Remnant;

Remnant remnant_at(double x, double u, const SubtractionCuts *cuts, int nf);
/* The densities that stand in for the Born's in the collinear remnant. */
void remnant_densities(const Remnant *remnant, double log_s_over_muf2, const Densities at_x,
                       const Densities at_x_over_z, Densities result);

#endif
