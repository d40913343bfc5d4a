/* Ordered amplitudes of gluons with a massless loop, whose cuts are products of trees. */
#ifndef EMIT_GLUONS_H
#define EMIT_GLUONS_H

#include "emit/shared.h"

bool is_made_of_gluon_trees(const Amplitude *amplitude);
/* Defines the batch evaluators of this name. */
void emit_gluons(Shared *shared, const Amplitude *amplitude, const KernelLabel *label);
void summarise_gluons(const Amplitude *amplitude, DescriptionSummary *summary);
/* The corners that all the amplitudes so far call. */
void emit_corners(Shared *shared);

#endif
