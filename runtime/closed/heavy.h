/* The integrals of a heavy quark with gluons or photons, for real masses and a point in each lane. They share the
 * logarithms and dilogarithms of each channel. SPDX-License-Identifier: MIT */
#ifndef CUTLER_CLOSED_HEAVY_H
#define CUTLER_CLOSED_HEAVY_H

#include "closed/sized.h"
#include "integrals/integrals.h"

/* With K(z) = Li2(1 - z) on the sheet that log z names. */
typedef struct {
    real value;
    cplx log, dilog; /* log z and K(z) */
    real log_complement;
} Argument;

/* Of a channel q and a squared mass M: y = 1 - q/M, and the root of x + 1/x = 2 - q/M that has |x| < 1. */
typedef struct {
    bool has_x, has_y, has_soft_terms;
    Argument x, y;
    real velocity;
    mask x_is_plain, y_is_plain;
    cplx dilog_of_square;
} HeavyChannel;

typedef struct {
    const Sized *invariants;
    real mu2, log_mass[MAX_CLOSED_MASSES]; /* log(M/mu^2) */
    HeavyChannel channels[MAX_CLOSED_MASSES][FIRST_MASS - CHANNEL_S];
} HeavyWork;

#define heavy_begin CUTLER_VARIANT(heavy_begin)
void heavy_begin(HeavyWork *work, const Sized *invariants, int mass_count, real mu2);
/* Returns the lanes that it serves: not those below a threshold, nor near a point where terms cancel. */
#define heavy_integral CUTLER_VARIANT(heavy_integral)
mask heavy_integral(HeavyWork *work, HeavyIntegral integral, LaneLaurent *result, real *error);

#endif
