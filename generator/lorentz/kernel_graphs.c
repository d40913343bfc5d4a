#include "lorentz/kernel_graphs.h"

static Wave read_wave(Graph *graph, const char *values, const char *momentum, int size) {
    Wave wave = {0};
    read_inputs(graph, IS_COMPLEX, values, size, wave.value);
    read_inputs(graph, IS_REAL, momentum, 4, wave.momentum);
    return wave;
}

Graph *tree_vertex_graph(const TreeVertex *vertex) {
    Graph *graph = graph_new();
    Operands in = {.left = read_wave(graph, "left", "left_momentum->at", FIELD_SIZE),
                   .right = read_wave(graph, "right", "right_momentum->at", FIELD_SIZE)};
    read_inputs(graph, IS_COMPLEX, "coupling", 2, in.coupling);
    Expr out[FIELD_SIZE];
    vertex->build(&in, out);
    for (int k = 0; k < vertex->result_size; k++) graph_output(graph, out[k], "out[%d]", k);
    return graph;
}

Graph *tree_propagator_graph(FieldKind field, bool has_width) {
    Graph *graph = graph_new();
    const Wave source = read_wave(graph, "current", "momentum->at", fields[field].size);
    const int flags = has_width ? IS_COMPLEX : IS_REAL;
    const Expr mass = graph_input(graph, flags, "*mass"), pole = graph_input(graph, flags, "*pole");
    Expr out[FIELD_SIZE];
    fields[field].propagate(&source, mass, pole, out);
    for (int k = 0; k < fields[field].size; k++) graph_output(graph, out[k], "current[%d]", k);
    return graph;
}

int spatial_index(const int power[3]) {
    const int one_way = power[2], two_ways = one_way + power[1], degree = two_ways + power[0];
    return degree * (degree + 1) * (degree + 2) / 6 + two_ways * (two_ways + 1) / 2 + one_way;
}
