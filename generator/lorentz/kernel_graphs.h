/* Tree vertices and propagators as graphs, with the inputs of runtime/kinematics/kernels.h. */
#ifndef LORENTZ_KERNEL_GRAPHS_H
#define LORENTZ_KERNEL_GRAPHS_H

#include "lorentz/vertices.h"
#include "reduction/monomials.h"

Graph *tree_vertex_graph(const TreeVertex *vertex);
Graph *tree_propagator_graph(FieldKind field, bool has_width);

/* Where a monomial in l^1, l^2, l^3 lies in its block. */
int spatial_index(const int power[3]);

#endif
