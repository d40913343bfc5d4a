#include "emit/vertices.h"

#include "physics/cuts.h"
#include "physics/kernel_graphs.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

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

static OperationCount emit_sweep(Text *text, Graph *graph, const char *name, bool closes, int in_size, int out_size,
                                 bool raises) {
    Signature signature;
    (void)snprintf(signature, sizeof signature,
                   "static void %s_%s(vcplx *restrict out, const vcplx *restrict in, const vcplx *restrict blob,\n"
                   "    const Vector *offset, %sconst Sweep *sweep)",
                   closes ? "close" : "step", name, closes ? "const vreal *restrict diagonal, " : "");
    Text loop = {0};
    text_printf(&loop,
                "    const Sweep size = *sweep;\n"
                "    for (ptrdiff_t m = 0; m < size.monomials; m++)\n"
                "        for (ptrdiff_t v = 0; v < %s; v++) {\n"
                "            const vcplx *const x = in + m * size.in_stride + v * %d;\n"
                "            vcplx *const y = out + m * %s + v * %d;\n",
                closes ? "1" : "size.vectors", in_size, closes ? "1" : "size.out_stride", out_size);
    for (int mu = 0; mu < 4 && raises; mu++)
        text_printf(&loop, "            vcplx *const y%d = out + (ptrdiff_t)size.raised[m][%d] * %s + v * %d;\n", mu,
                    mu, closes ? "1" : "size.out_stride", out_size);
    const KernelFrame frame = {closes ? "Last vertex and trace" : "One step of a loop line",
                               signature,
                               OVER_LANES,
                               "    (void)blob, (void)offset;\n",
                               text_string(&loop),
                               "        }\n",
                               NULL};
    const OperationCount count = code_kernel(text, graph, &frame);
    text_free(&loop);
    return count;
}

static bool is_first_of_its_name(int row) {
    for (int i = 0; i < row; i++)
        if (strcmp(loop_vertices[i].name, loop_vertices[row].name) == 0) return false;
    return true;
}

OperationCount emit_loop_kernels(Sources *sources) {
    Text *text = code_file(sources, "loop_kernels", ROLE_POINT, "The vertices and propagators of loop lines.",
                           "process/process.h");
    OperationCount total = {0};
    for (int row = 0; row < loop_vertex_count; row++) {
        const LoopVertex *vertex = &loop_vertices[row];
        const int in = lines[vertex->from].size, out = lines[vertex->to].size;
        if (!is_first_of_its_name(row)) continue;
        count_add(&total, emit_sweep(text, absorb_graph(vertex), vertex->name, false, in, out, vertex->quadratic));
        count_add(&total, emit_sweep(text, close_graph(vertex), vertex->name, true, in, 1, vertex->quadratic));
        text_printf(text, "const LoopKernel CUTLER_VARIANT(%s) = {\n    step_%s, close_%s, %d, %d};\n\n", vertex->name,
                    vertex->name, vertex->name, out, vertex->quadratic);
    }
    for (LineKind line = 0; line < LINE_COUNT; line++)
        for (int massive = 0; massive < 2 && lines[line].propagator_name; massive++) {
            char name[64];
            (void)snprintf(name, sizeof name, "%s_%s", massive ? "massive" : "massless", lines[line].propagator_name);
            count_add(&total, emit_sweep(text, line_propagator_graph(line, massive), name, false, 4, 4, true));
            text_printf(text, "const LoopKernel CUTLER_VARIANT(%s) = {step_%s, NULL, 4, 1};\n\n", name, name);
        }
    return total;
}

static void emit_raised_monomials(Sources *sources, int max_rank) {
    Text *text = code_file(sources, "monomials", ROLE_PLAIN,
                           "The index of each monomial in l times each component of l.", "api/evaluator.h");
    const int count = monomial_count(max_rank), side = max_rank + 1;
    uint16_t(*raised)[4] = allocate((size_t)count, sizeof *raised);
    for (int code = 0; code < side * side * side * side; code++) {
        int power[4] = {code % side, code / side % side, code / side / side % side, code / side / side / side};
        const int index = monomial_index(power);
        for (int mu = 0; mu < 4 && index < count; mu++) {
            power[mu]++;
            raised[index][mu] = (uint16_t)monomial_index(power);
            power[mu]--;
        }
    }
    Items items = items_begin(text, "const uint16_t CUTLER_NAME(raised_monomials)[][4]");
    for (int i = 0; i < count; i++) items_add(&items, "%s", braced_shorts(raised[i], 4).text);
    items_end(&items, "");
    free((void *)raised);
}

OperationCount emit_polynomials(Sources *sources, int max_rank) {
    emit_raised_monomials(sources, max_rank);
    Text *text =
        code_file(sources, "polynomials", ROLE_POINT, "Numerators at the points of a cut.", "reduction/reduction.h");
    OperationCount total = {0};
    for (int rank = 0; rank <= max_rank; rank++) {
        Signature signature;
        (void)snprintf(signature, sizeof signature, "static vcplx rank_%d(const cplx *coefficients, const vcplx l[4])",
                       rank);
        const KernelFrame frame = {"Horner's rule", signature, OVER_LANES, "    (void)l;\n",
                                   .epilogue = "    return value;\n"};
        count_add(&total, code_kernel(text, polynomial_graph(rank), &frame));
    }
    Items items = items_begin(text, "Polynomial *const CUTLER_VARIANT(polynomials)[]");
    for (int rank = 0; rank <= max_rank; rank++) items_add(&items, "rank_%d", rank);
    items_end(&items, "");
    return total;
}
