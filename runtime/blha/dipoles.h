/* The I operator of Catani, Dittmaier, Seymour and Trocsanyi, hep-ph/0201036. SPDX-License-Identifier: MIT */
#ifndef CUTLER_BLHA_DIPOLES_H
#define CUTLER_BLHA_DIPOLES_H

#include "cutler_types.h"

typedef struct {
    double eps2, eps1, finite;
} blha_series;

/* <M|I|M> over alphas/(2 pi) (4 pi)^eps/Gamma(1-eps), from the colour-correlated Borns of the C interface. It is in
 * CDR, with kappa = 2/3, no cut on the dipoles' phase space, and gluons that split into massless quarks only. */
blha_series blha_integrated_dipoles(const cutler_entry *entry, const double *momenta, const double *masses,
                                    const double *correlated, double mu);

#endif
