/* The colour of a loop, with its fermion sign, for every choice of its subtrees' colours. */
#ifndef DIAGRAMS_LOOP_COLOUR_H
#define DIAGRAMS_LOOP_COLOUR_H

#include "diagrams/loops.h"

typedef LIST(Tensor) Tensors;

/* A corner's colours are those of its field, then those of its seagull terms. */
int corner_colour_count(const Trees *trees, const Corner *corner);

/* With the last corner fastest. A closed quark line includes its mirror image, and a factor N so that it counts as of
 * the gluon loop's order. Returns false, and an empty list, if all vanish. */
bool loop_colours(const Trees *trees, const Loop *loop, Tensors *colours);
void tensors_free(Tensors *tensors);

#endif
