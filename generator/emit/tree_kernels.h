/* The tree vertices and propagators that all kernels of a library share. */
#ifndef EMIT_TREE_KERNELS_H
#define EMIT_TREE_KERNELS_H

#include "emit/code.h"

OperationCount emit_tree_kernels(Sources *sources, Role role);

/* What only processes beyond massless QCD and stable quarks need. */
OperationCount emit_boson_kernels(Sources *sources);

#endif
