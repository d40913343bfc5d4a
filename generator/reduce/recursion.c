#include "reduce/recursion.h"

#include "lorentz/vertices.h"

int line_components(LoopParticle loop) { return loop == LOOP_SCALAR ? 1 : 4; }

int line_states(LoopParticle loop) { return loop == LOOP_GLUON ? 2 : 1; }

Spinors line_spinors(Graph *graph, const char *line) {
    return (Spinors){{{graph_input(graph, IS_COMPLEX, "corner->%s->undotted[0]", line),
                       graph_input(graph, IS_COMPLEX, "corner->%s->undotted[1]", line)},
                      {one(graph), graph_input(graph, IS_COMPLEX, "corner->%s->dotted", line)}}};
}

void output_transfer(Graph *graph, Expr transfer[2][2]) {
    for (int in = 0; in < 2; in++)
        for (int out = 0; out < 2; out++) graph_output(graph, transfer[out][in], "corner->transfer[%d][%d]", out, in);
}

/* The matrix of the polarisation vector over sqrt(2), in the light-cone gauge whose reference spinors are both (0, 1).
 */
static void line_polarisation(Graph *graph, const char *line, int plus, Expr matrix[4]) {
    const Spinors spinors = line_spinors(graph, line);
    const Expr reference[2] = {
        {0}, neg(plus ? graph_input(graph, IS_COMPLEX, "corner->%s->inverse_plus", line) : one(graph))};
    for (int k = 0; k < 4; k++)
        matrix[k] = mul((plus ? reference : spinors.of[0])[k / 2], (plus ? spinors.of[1] : reference)[k % 2]);
}

/* On the cut, a quark's l-slash is the sum over the two chiralities of a column times a row. */
static void open_line(Graph *graph, LoopParticle loop, Expr line[2][4]) {
    if (loop == LOOP_SCALAR) line[0][0] = one(graph);
    for (int in = 0; loop == LOOP_GLUON && in < 2; in++) line_polarisation(graph, "in", in, line[in]);
    if (loop != LOOP_QUARK) return;
    const Spinors in = line_spinors(graph, "in");
    const Expr columns[4] = {in.of[1][1], neg(in.of[1][0]), in.of[0][0], in.of[0][1]};
    for (int k = 0; k < 4; k++) line[0][k] = columns[k];
}

static void close_line(Graph *graph, LoopParticle loop, Expr line[2][4]) {
    if (loop == LOOP_SCALAR) {
        graph_output(graph, line[0][0], "corner->transfer[0][0]");
        return;
    }
    Expr transfer[2][2] = {{{0}}}, closing[4];
    const Spinors end = line_spinors(graph, "out");
    const Expr rows[2][4] = {{end.of[1][0], end.of[1][1]}, {{0}, {0}, end.of[0][1], neg(end.of[0][0])}};
    for (int out = 0; out < 2; out++) {
        if (loop == LOOP_QUARK) {
            transfer[out][out] = spinor_scalar(rows[out], line[0]);
            continue;
        }
        line_polarisation(graph, "out", !out, closing);
        for (int in = 0; in < 2; in++)
            for (int k = 0; k < 4; k++)
                transfer[out][in] = add(transfer[out][in], scaled(mul(closing[k], line[in][3 - k]), k % 3 ? 1 : -1));
    }
    output_transfer(graph, transfer);
}

/* In ascending order the fields multiply the line's colour from the right, which flips their sign. */
static void absorb(LoopParticle loop, const Expr line[4], const Expr field[SUBTREE_SIZE], const Expr l[4],
                   Expr sum[4]) {
    const LineKind kind = loop == LOOP_GLUON ? LINE_GLUON : loop == LOOP_QUARK ? LINE_QUARK : LINE_SCALAR;
    Expr subtree[SUBTREE_SIZE];
    for (int k = 0; k < SUBTREE_SIZE; k++) subtree[k] = scaled(field[k], k == SEAGULL ? 1 : -1);
    Absorbed absorbed = {0};
    loop_vertex_of(kind, FIELD_GLUON)->build(line, subtree, l, &absorbed);
    for (int k = 0; k < 4; k++) sum[k] = add(sum[k], absorbed.constant[k]);
}

static void propagate(LoopParticle loop, const Expr sum[4], Expr pole, const Expr l[4], Expr line[4]) {
    Expr divided[4];
    for (int k = 0; k < 4; k++) divided[k] = line[k] = mul(sum[k], pole);
    if (loop == LOOP_QUARK) dirac_numerator(COLUMN, l, (Expr){0}, divided, line);
}

/* The line absorbs the corner's legs in every grouping. It ends without a propagator. */
static void carry_through(Graph *graph, LoopParticle loop, int size, Expr state[4]) {
    Expr carried[MAX_LEGS + 1][4] = {{{0}}}, l[MAX_LEGS + 1][4];
    read_inputs(graph, IS_COMPLEX, "corner->in->l", 4, l[0]);
    for (int k = 0; k < 4; k++) carried[0][k] = state[k];
    for (int end = 1; end <= size; end++) {
        for (int k = 0; k < 4; k++) state[k] = (Expr){0};
        for (int start = 0; start < end; start++) {
            Expr field[SUBTREE_SIZE] = {{0}};
            for (int k = 0; k < (end - start > 1 ? SUBTREE_SIZE : FIELD_SIZE); k++)
                field[k] = graph_input(graph, IS_COMPLEX, "corner->legs[%d]->field[%d][%d]", start, end - start - 1, k);
            absorb(loop, carried[start], field, l[start], state);
        }
        for (int k = 0; k < 4; k++)
            l[end][k] = add(l[0][k], graph_input(graph, IS_REAL, "corner->legs[0]->momenta[%d].p.at[%d]", end - 1, k));
        propagate(loop, state, graph_input(graph, IS_COMPLEX, "corner->inverse[%d * MAX_SAMPLES]", end - 1), l[end],
                  carried[end]);
    }
}

Graph *recursion_graph(LoopParticle loop, int size) {
    Graph *graph = graph_new();
    Expr line[2][4] = {{{0}}};
    open_line(graph, loop, line);
    for (int state = 0; state < line_states(loop); state++) carry_through(graph, loop, size, line[state]);
    close_line(graph, loop, line);
    return graph;
}

Graph *step_graph(LoopParticle loop, RecursionStep step) {
    Graph *graph = graph_new();
    const int size = line_components(loop), total = size * line_states(loop);
    Expr line[2][4] = {{{0}}}, sum[4] = {{0}}, field[SUBTREE_SIZE], l[4];
    for (int k = 0; k < total; k++) line[k / size][k % size] = graph_input(graph, IS_COMPLEX, "line[%d]", k);
    read_inputs(graph, IS_COMPLEX, "sum", size, sum);
    read_inputs(graph, IS_COMPLEX, "field", SUBTREE_SIZE, field);
    read_inputs(graph, IS_COMPLEX, "l", 4, l);
    if (step == STEP_OPEN) open_line(graph, loop, line);
    if (step == STEP_ABSORB) absorb(loop, line[0], field, l, sum);
    if (step == STEP_PROPAGATE) propagate(loop, sum, graph_input(graph, IS_COMPLEX, "*pole"), l, line[0]);
    if (step == STEP_CLOSE) close_line(graph, loop, line);
    for (int k = 0; step != STEP_CLOSE && k < (step == STEP_OPEN ? total : size); k++)
        graph_output(graph, step == STEP_ABSORB ? sum[k] : line[k / size][k % size],
                     step == STEP_ABSORB ? "sum[%d]" : "line[%d]", k);
    return graph;
}
