/* The kernels of the model, which do not depend on the description. */
#ifndef EMIT_VERTICES_H
#define EMIT_VERTICES_H

#include "emit/code.h"

/* Each adds one file, and returns the operations in it. Their symbols are CUTLER_VARIANT(name) for the model's names.
 */
OperationCount emit_tree_kernels(Sources *sources, Role role);
/* A line propagator's kernel is named with "massive_" or "massless_" in front. */
OperationCount emit_loop_kernels(Sources *sources);
/* Defines `polynomials`, by rank, and the plain table `raised_monomials`. */
OperationCount emit_polynomials(Sources *sources, int max_rank);

#endif
