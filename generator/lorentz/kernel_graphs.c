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

typedef struct {
    Graph *graph;
    int rank;
    bool is_real;
    int power[4];
} Horner;

static Expr coefficient(const Horner *horner) {
    const int index = block_start(horner->rank, horner->power[0]) + spatial_index(horner->power + 1);
    return horner->is_real
               ? graph_input(horner->graph, IS_REAL, "v_spread(coefficient_at(coefficients, %d).re)", index)
               : graph_input(horner->graph, IS_COMPLEX, "vc_spread(coefficient_at(coefficients, %d))", index);
}

/* Real coefficients times shared powers of the last component take half the work of Horner's rule. */
static Expr sum_powers(Horner *horner, int rank) {
    Expr sum = {0}, power = one(horner->graph);
    for (horner->power[3] = 0; horner->power[3] <= rank; horner->power[3]++) {
        const Expr term = mul(coefficient(horner), power);
        sum = add(sum, term);
        power = mul(power, graph_input(horner->graph, IS_COMPLEX, "l[3]"));
    }
    return sum;
}

static Expr nest(Horner *horner, int mu, int highest, int rank) {
    if (mu == 4) return coefficient(horner);
    if (mu == 3 && horner->is_real) return sum_powers(horner, rank);
    Expr sum = {0};
    for (int *power = &horner->power[mu], k = highest; k >= 0; k--) {
        *power = k;
        const Expr lower = nest(horner, mu + 1, rank - k, rank - k);
        sum = add(lower, mul(sum, graph_input(horner->graph, IS_COMPLEX, "l[%d]", mu)));
    }
    return sum;
}

Graph *polynomial_graph(Degrees degrees, bool is_real) {
    Horner horner = {graph_new(), degrees.rank, is_real, {0}};
    const Expr value = nest(&horner, 0, degrees.time_rank, degrees.rank);
    graph_output(horner.graph, value, "const vcplx value");
    return horner.graph;
}
