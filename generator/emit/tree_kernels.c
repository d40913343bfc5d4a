#include "emit/tree_kernels.h"

#include "lorentz/kernel_graphs.h"

#include <stdio.h>

typedef char Signature[320];

OperationCount emit_tree_kernels(Sources *sources, Role role) {
    Text *text = code_file(sources, "tree_kernels", role, "The vertices and propagators of tree currents.",
                           "kinematics/kernels.h");
    OperationCount total = {0};
    Signature signature;
    for (const TreeVertex *vertex = tree_vertices; vertex < tree_vertices + tree_vertex_count; vertex++) {
        text_printf(text, "TreeKernel CUTLER_VARIANT(%s);\n", vertex->name);
        (void)snprintf(signature, sizeof signature,
                       "void CUTLER_VARIANT(%s)(cplx *restrict out, const cplx *left, const cplx *right,\n"
                       "    const Vector *left_momentum, const Vector *right_momentum)",
                       vertex->name);
        const KernelFrame frame = {"Vertex", signature, .prologue = "    (void)left_momentum, (void)right_momentum;\n"};
        count_add(&total, code_kernel(text, tree_vertex_graph(vertex), &frame));
    }
    for (FieldKind field = 0; field < FIELD_COUNT; field++) {
        if (!fields[field].propagator_name) continue;
        text_printf(text, "PropagatorKernel CUTLER_VARIANT(%s);\n", fields[field].propagator_name);
        (void)snprintf(
            signature, sizeof signature,
            "void CUTLER_VARIANT(%s)(cplx *current, const Vector *momentum, const real *mass, const real *pole)",
            fields[field].propagator_name);
        const KernelFrame frame = {"Propagator", signature, .prologue = "    (void)mass;\n"};
        count_add(&total, code_kernel(text, tree_propagator_graph(field), &frame));
    }
    return total;
}
