/* The cut coefficient of a light-like bubble with equal masses. SPDX-License-Identifier: MIT
 *
 * A0(m) = m^2 (B0(0; m, m) + 1), so division may share a result among the three in any way. An ordered amplitude
 * reports them apart, and takes B0's coefficient from the residue on its cut. */
#ifndef CUTLER_REDUCTION_LIGHT_LIKE_H
#define CUTLER_REDUCTION_LIGHT_LIKE_H

#include "reduction/reduction.h"

/* After reduce_numerators. The sum of `loop` and the rational part stays; returns the noise that this adds to it. */
#define split_by_light_like_cuts CUTLER_VARIANT(split_by_light_like_cuts)
real split_by_light_like_cuts(Reduction *reduction, Series *loop);

#endif
