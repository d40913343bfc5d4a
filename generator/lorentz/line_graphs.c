#include "lorentz/line_graphs.h"

#include <assert.h>

enum { PARTS = 5 }; /* the constant one, then a slope for each component of l */

/* A step is linear in the line, so its matrix is found on unit vectors. */
typedef struct {
    Graph *graph;
    int in_size, out_size;
    Expr entry[PARTS][MAX_LINE_SIZE][MAX_LINE_SIZE]; /* [part][out][in] */
} LinearMap;

int line_size(LineKind line, LineForm form) {
    return form >= CHIRAL_LINE && lines[line].propagator_name ? 2 : lines[line].size;
}

/* A chiral line meets a vertex in the half of its external spinors, and a propagator in the other. */
static int first_component(LineStep step, LineKind line, bool before_vertex) {
    if (line_size(line, step.form) == lines[line].size) return 0;
    return ((lines[line].side == COLUMN) == step.is_right_handed) == before_vertex ? 2 : 0;
}

/* out[part] for one unit vector. */
static void apply(LineStep step, const Expr *in, const Expr *subtree, const Expr offset[4],
                  Expr out[PARTS][MAX_LINE_SIZE]) {
    if (step.vertex) {
        Absorbed absorbed = {0};
        step.vertex->build(in, subtree, offset, &absorbed);
        for (int k = 0; k < MAX_LINE_SIZE; k++) {
            out[0][k] = absorbed.constant[k];
            for (int mu = 0; mu < 4; mu++) out[1 + mu][k] = mul(absorbed.slope[mu], in[k]);
        }
        return;
    }
    const SpinorSide side = lines[step.line].side;
    dirac_numerator(side, offset, step.form == MASSIVE_LINE ? subtree[0] : (Expr){0}, in, out[0]);
    for (int mu = 0; mu < 4; mu++) {
        Expr direction[4] = {{0}};
        direction[mu] = one(subtree->graph);
        dirac_numerator(side, direction, (Expr){0}, in, out[1 + mu]);
    }
}

static LinearMap map_in(Graph *graph, LineStep step) {
    const LineKind leaving = step.vertex ? step.vertex->to : step.line;
    const int in_size = line_size(step.line, step.form), out_size = line_size(leaving, step.form);
    LinearMap map = {.graph = graph,
                     .in_size = step.is_transposed ? out_size : in_size,
                     .out_size = step.is_transposed ? in_size : out_size};
    Expr subtree[SUBTREE_SIZE + 1], offset[4];
    read_inputs(map.graph, IS_COMPLEX, "subtree", SUBTREE_SIZE, subtree);
    subtree[HANDEDNESS] = graph_input(map.graph, IS_REAL, "*handedness");
    for (int mu = 0; mu < 4; mu++) offset[mu] = graph_input(map.graph, IS_REAL, "offset[%d]", mu);
    const int first_in = first_component(step, step.line, step.vertex != NULL);
    const int first_out = first_component(step, leaving, !step.vertex);
    for (int j = 0; j < in_size; j++) {
        Expr unit[MAX_LINE_SIZE] = {{0}}, out[PARTS][MAX_LINE_SIZE] = {{{0}}};
        unit[first_in + j] = one(map.graph);
        apply(step, unit, subtree, offset, out);
        for (int part = 0; part < PARTS; part++)
            for (int k = 0; k < out_size; k++)
                map.entry[part][step.is_transposed ? j : k][step.is_transposed ? k : j] = out[part][first_out + k];
    }
    return map;
}

static Expr by_handedness(Graph *graph, Expr left, Expr right) {
    const Expr hand = graph_input(graph, IS_REAL, "*handedness");
    if (is_zero(sub(left, right))) return left;
    if (is_zero(add(left, right))) return mul(left, hand);
    const Expr of_left = mul(left, scaled(add(one(graph), hand), 0.5F));
    return add(of_left, mul(right, scaled(sub(one(graph), hand), 0.5F)));
}

static LinearMap map_of(LineStep step) {
    LinearMap map = map_in(graph_new(), step);
    if (step.form != PAIRED_LINE) return map;
    step.is_right_handed = true;
    const LinearMap right = map_in(map.graph, step);
    for (int part = 0; part < PARTS; part++)
        for (int k = 0; k < map.out_size; k++)
            for (int j = 0; j < map.in_size; j++)
                map.entry[part][k][j] = by_handedness(map.graph, map.entry[part][k][j], right.entry[part][k][j]);
    return map;
}

/* Entries that differ by a power of i share a slot of the matrix. */
static Expr stored_entry(const LinearMap *map, Expr entry, Graph *reader) {
    if (is_zero(entry) || entry.node == NODE_ONE) return (Expr){reader, entry.node, entry.turns};
    int slot = 0;
    while (slot < map->graph->outputs.count && map->graph->outputs.items[slot].value.node != entry.node) slot++;
    if (slot == map->graph->outputs.count)
        graph_output(map->graph, (Expr){map->graph, entry.node, 0}, "matrix[%d]", slot);
    const bool is_real = graph_node(map->graph, entry.node)->flags & IS_REAL;
    const Expr stored = graph_input(reader, is_real ? IS_REAL : IS_COMPLEX, "matrix[%d]%s", slot, is_real ? ".re" : "");
    return (Expr){reader, stored.node, entry.turns};
}

static Graph *part_graph(const LinearMap *map, int part) {
    Graph *graph = graph_new();
    Expr sums[MAX_LINE_SIZE], x[MAX_LINE_SIZE];
    read_inputs(graph, IS_COMPLEX, "sum", map->out_size, sums);
    read_inputs(graph, IS_COMPLEX, "x", map->in_size, x);
    for (int k = 0; k < map->out_size; k++) {
        Expr sum = sums[k];
        for (int j = 0; j < map->in_size; j++)
            sum = add(sum, mul(stored_entry(map, map->entry[part][k][j], graph), x[j]));
        graph_output(graph, sum, "sum[%d]", k);
    }
    return graph;
}

LineGraphs line_graphs(LineStep step) {
    const LinearMap map = map_of(step);
    LineGraphs graphs = {map.in_size, map.out_size, .matrix = map.graph, .constant = part_graph(&map, 0)};
    for (int mu = 0; mu < 4 && (!step.vertex || step.vertex->quadratic); mu++)
        graphs.slopes[mu] = part_graph(&map, 1 + mu);
    graphs.matrix_size = map.graph->outputs.count;
    assert(graphs.matrix_size <= MAX_MATRIX_SIZE);
    return graphs;
}
