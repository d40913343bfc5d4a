/* The model's vertices and propagators as graphs, with the inputs of runtime/process/process.h and
 * runtime/kinematics/kernels.h. */
#ifndef PHYSICS_KERNEL_GRAPHS_H
#define PHYSICS_KERNEL_GRAPHS_H

#include "physics/model.h"

Graph *tree_vertex_graph(const TreeVertex *vertex);
Graph *tree_propagator_graph(FieldKind field);

/* These read one vector of a line from x, and add to y and, for the terms times l^mu, to y0 ... y3. */
Graph *absorb_graph(const LoopVertex *vertex);
Graph *close_graph(const LoopVertex *vertex);
Graph *line_propagator_graph(LineKind line, bool massive);

/* Monomials in the four components of l are numbered by degree first, so that a lower rank is a prefix. */
int monomial_index(const int power[4]);
/* Horner's rule for a polynomial of this rank; the result goes to `value`. */
Graph *polynomial_graph(int rank);

#endif
