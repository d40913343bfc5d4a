#include "emit/tree_kernels.h"

#include "lorentz/kernel_graphs.h"

#include <stdio.h>

typedef char Signature[320];

static OperationCount emit_vertex(Text *text, const TreeVertex *vertex) {
    Signature signature;
    text_printf(text, "TreeKernel CUTLER_VARIANT(%s);\n", vertex->name);
    (void)snprintf(signature, sizeof signature,
                   "void CUTLER_VARIANT(%s)(cplx *restrict out, const cplx *left, const cplx *right,\n"
                   "    const Vector *left_momentum, const Vector *right_momentum, const cplx coupling[2])",
                   vertex->name);
    const KernelFrame frame = {"Vertex", signature,
                               .prologue =
                                   "    (void)right, (void)left_momentum, (void)right_momentum, (void)coupling;\n"};
    return code_kernel(text, tree_vertex_graph(vertex), &frame);
}

static OperationCount emit_propagator(Text *text, FieldKind field, bool is_complex) {
    const char *prefix = is_complex ? "complex_" : "", *type = is_complex ? "cplx" : "real";
    Signature signature;
    text_printf(text, "%sPropagatorKernel CUTLER_VARIANT(%s%s);\n", is_complex ? "Complex" : "", prefix,
                fields[field].propagator_name);
    (void)snprintf(signature, sizeof signature,
                   "void CUTLER_VARIANT(%s%s)(cplx *current, const Vector *momentum, const %s *mass, const %s *pole)",
                   prefix, fields[field].propagator_name, type, type);
    const KernelFrame frame = {"Propagator", signature, .prologue = "    (void)momentum, (void)mass;\n"};
    return code_kernel(text, tree_propagator_graph(field, is_complex), &frame);
}

OperationCount emit_tree_kernels(Sources *sources, Role role) {
    Text *text = code_file(sources, "tree_kernels", role, "The vertices and propagators of QCD's tree currents.",
                           "kinematics/kernels.h");
    OperationCount total = {0};
    for (int v = 0; v < QCD_VERTEX_COUNT; v++) count_add(&total, emit_vertex(text, &tree_vertices[v]));
    for (FieldKind field = FIELD_GLUON; field <= FIELD_ANTIFERMION; field++)
        count_add(&total, emit_propagator(text, field, false));
    return total;
}

OperationCount emit_boson_kernels(Sources *sources) {
    Text *text = code_file(sources, "boson_kernels", ROLE_POINT_AND_BORN_BATCH,
                           "The vertices of colourless bosons, and propagators with a width.", "kinematics/kernels.h");
    OperationCount total = {0};
    for (int v = QCD_VERTEX_COUNT; v < TREE_VERTEX_COUNT; v++) count_add(&total, emit_vertex(text, &tree_vertices[v]));
    for (FieldKind field = FIELD_FERMION; field <= FIELD_SCALAR; field++)
        count_add(&total, emit_propagator(text, field, true));
    return total;
}
