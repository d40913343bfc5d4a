#include "physics/kernel_graphs.h"

#include "physics/cuts.h"

static Wave read_wave(Graph *graph, const char *values, const char *momentum, int size) {
    Wave wave = {0};
    read_inputs(graph, IS_COMPLEX, values, size, wave.value);
    read_inputs(graph, IS_REAL, momentum, 4, wave.momentum);
    return wave;
}

Graph *tree_vertex_graph(const TreeVertex *vertex) {
    Graph *graph = graph_new();
    const Wave left = read_wave(graph, "left", "left_momentum->at", fields[vertex->left].size);
    const Wave right = read_wave(graph, "right", "right_momentum->at", fields[vertex->right].size);
    Expr out[FIELD_SIZE];
    vertex->build(&left, &right, out);
    for (int k = 0; k < vertex->result_size; k++) graph_output(graph, out[k], "out[%d]", k);
    return graph;
}

Graph *tree_propagator_graph(FieldKind field) {
    Graph *graph = graph_new();
    const Wave source = read_wave(graph, "current", "momentum->at", fields[field].size);
    const Expr mass = graph_input(graph, IS_REAL, "*mass"), pole = graph_input(graph, IS_REAL, "*pole");
    Expr out[FIELD_SIZE];
    fields[field].propagate(&source, mass, pole, out);
    for (int k = 0; k < fields[field].size; k++) graph_output(graph, out[k], "current[%d]", k);
    return graph;
}

typedef struct {
    Graph *graph;
    Expr blob[BLOB_SIZE], offset[4], in[MAX_LINE_SIZE];
} Step;

static Step begin_step(LineKind from) {
    Step step = {.graph = graph_new()};
    read_inputs(step.graph, IS_COMPLEX, "blob", BLOB_SIZE, step.blob);
    for (int mu = 0; mu < 4; mu++) step.offset[mu] = graph_input(step.graph, IS_REAL, "v_spread(offset->at[%d])", mu);
    read_inputs(step.graph, IS_VARYING, "x", lines[from].size, step.in);
    return step;
}

/* A vertex is linear in the line, so its matrix is found on unit vectors and can be computed outside the loop. */
static void matrix_of(const LoopVertex *vertex, const Step *step, Absorbed columns[MAX_LINE_SIZE]) {
    for (int j = 0; j < lines[vertex->from].size; j++) {
        Expr unit[MAX_LINE_SIZE] = {{0}};
        unit[j] = one(step->graph);
        columns[j] = (Absorbed){0};
        vertex->build(unit, step->blob, step->offset, &columns[j]);
    }
}

/* y[k] += sum of factors times inputs, as one run of fused operations. */
static void add_products(const Step *step, const Expr *factors, int count, const Expr *inputs, const char *place,
                         int k) {
    const Expr held = graph_input(step->graph, IS_VARYING, "%s[%d]", place, k);
    Expr sum = held;
    for (int j = 0; j < count; j++) sum = add(sum, mul(factors[j], inputs[j]));
    if (sum.node != held.node) graph_output(step->graph, sum, "%s[%d]", place, k);
}

static const char *const raised_places[4] = {"y0", "y1", "y2", "y3"};

Graph *absorb_graph(const LoopVertex *vertex) {
    const Step step = begin_step(vertex->from);
    const int size = lines[vertex->from].size;
    Absorbed columns[MAX_LINE_SIZE] = {0};
    matrix_of(vertex, &step, columns);
    for (int k = 0; k < lines[vertex->to].size; k++) {
        Expr row[MAX_LINE_SIZE];
        for (int j = 0; j < size; j++) row[j] = columns[j].constant[k];
        add_products(&step, row, size, step.in, "y", k);
    }
    for (int mu = 0; mu < 4 && vertex->quadratic; mu++)
        for (int k = 0; k < size; k++) add_products(&step, &columns[0].slope[mu], 1, &step.in[k], raised_places[mu], k);
    return step.graph;
}

Graph *close_graph(const LoopVertex *vertex) {
    const Step step = begin_step(vertex->from);
    const int size = lines[vertex->from].size;
    Absorbed columns[MAX_LINE_SIZE] = {0};
    matrix_of(vertex, &step, columns);
    Expr diagonal[MAX_LINE_SIZE], row[MAX_LINE_SIZE] = {{0}}, trace = {0};
    read_inputs(step.graph, IS_REAL, "diagonal", MAX_LINE_SIZE, diagonal);
    for (int j = 0; j < size; j++) {
        for (int k = 0; k < lines[vertex->to].size; k++) row[j] = add(row[j], mul(columns[j].constant[k], diagonal[k]));
        trace = add(trace, mul(step.in[j], diagonal[j]));
    }
    add_products(&step, row, size, step.in, "y", 0);
    for (int mu = 0; mu < 4 && vertex->quadratic; mu++)
        add_products(&step, &columns[0].slope[mu], 1, &trace, raised_places[mu], 0);
    return step.graph;
}

Graph *line_propagator_graph(LineKind line, bool massive) {
    const Step step = begin_step(line);
    Expr out[4];
    dirac_numerator(lines[line].side, step.offset, massive ? step.blob[0] : (Expr){0}, step.in, out);
    for (int k = 0; k < 4; k++) graph_accumulate(step.graph, out[k], "y[%d]", k);
    for (int mu = 0; mu < 4; mu++) {
        Expr direction[4] = {{0}};
        direction[mu] = one(step.graph);
        dirac_numerator(lines[line].side, direction, (Expr){0}, step.in, out);
        for (int k = 0; k < 4; k++) graph_accumulate(step.graph, out[k], "y%d[%d]", mu, k);
    }
    return step.graph;
}

int monomial_index(const int power[4]) {
    const int one_way = power[3], two_ways = one_way + power[2], three_ways = two_ways + power[1];
    return monomial_count(three_ways + power[0] - 1) + three_ways * (three_ways + 1) * (three_ways + 2) / 6 +
           two_ways * (two_ways + 1) / 2 + one_way;
}

static Expr horner(Graph *graph, int power[4], int mu, int rank) {
    if (mu == 4) return graph_input(graph, IS_COMPLEX, "vc_spread(coefficients[%d])", monomial_index(power));
    Expr sum = {0};
    for (power[mu] = rank; power[mu] >= 0; power[mu]--) {
        const Expr lower = horner(graph, power, mu + 1, rank - power[mu]);
        sum = add(lower, mul(sum, graph_input(graph, IS_COMPLEX, "l[%d]", mu)));
    }
    return sum;
}

Graph *polynomial_graph(int rank) {
    Graph *graph = graph_new();
    int power[4] = {0};
    const Expr value = horner(graph, power, 0, rank);
    graph_output(graph, value, "const vcplx value");
    return graph;
}
