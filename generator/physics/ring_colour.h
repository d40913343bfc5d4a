/* The colour of a ring, with its fermion sign, for every choice of its blobs' colours. */
#ifndef PHYSICS_RING_COLOUR_H
#define PHYSICS_RING_COLOUR_H

#include "physics/rings.h"

typedef LIST(Tensor) Tensors;

/* A station's colours are those of its field, then those of its seagull terms. */
int station_colour_count(const Trees *trees, const Station *station);

/* With the last station fastest. A closed quark line includes its mirror image, and a factor N so that it counts as of
 * the gluon loop's order. Returns false, and an empty list, if all vanish. */
bool ring_colours(const Trees *trees, const Ring *ring, Tensors *colours);
void tensors_free(Tensors *tensors);

#endif
