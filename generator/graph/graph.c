#include "graph/graph.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static Expr make(Graph *graph, Node node, int turns) {
    return (Expr){graph, intern(&graph->nodes, &node, sizeof node), turns & 3};
}

Graph *graph_new(void) {
    Graph *graph = allocate(1, sizeof *graph);
    make(graph, (Node){.operation = OP_CONSTANT, .flags = IS_REAL, .factor = 0}, 0);
    make(graph, (Node){.operation = OP_CONSTANT, .flags = IS_REAL, .factor = 1}, 0);
    return graph;
}

void graph_free(Graph *graph) {
    interner_free(&graph->nodes);
    interner_free(&graph->texts);
    free(graph->outputs.items);
    free(graph);
}

const Node *graph_node(const Graph *graph, int node) { return graph->nodes.keys.items[node].bytes; }

const char *graph_text(const Graph *graph, int text) { return graph->texts.keys.items[text].bytes; }

__attribute__((format(printf, 2, 0))) static int spell(Graph *graph, const char *format, va_list arguments) {
    char text[128];
    (void)vsnprintf(text, sizeof text, format, arguments);
    return intern(&graph->texts, text, strlen(text) + 1);
}

Expr graph_input(Graph *graph, int flags, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const int text = spell(graph, format, arguments);
    va_end(arguments);
    return make(graph, (Node){.operation = OP_INPUT, .flags = flags, .left = text}, 0);
}

void graph_output(Graph *graph, Expr value, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const int text = spell(graph, format, arguments);
    va_end(arguments);
    PUSH(graph->outputs, (Output){value, text});
}

Expr one(Graph *graph) { return (Expr){graph, NODE_ONE, 0}; }

bool is_zero(Expr a) { return a.node == NODE_ZERO; }

static Expr turned(Expr a, int turns) { return is_zero(a) ? a : (Expr){a.graph, a.node, (a.turns + turns) & 3}; }

Expr neg(Expr a) { return turned(a, 2); }

Expr times_i(Expr a) { return turned(a, 1); }

static int flags_of(Expr a) { return graph_node(a.graph, a.node)->flags; }

static int joint_flags(Expr a, Expr b) { return flags_of(a) & flags_of(b); }

Expr scaled(Expr a, float factor) {
    if (factor < 0) a = neg(a), factor = -factor;
    if (is_zero(a) || factor == 1) return a;
    return make(a.graph, (Node){.operation = OP_SCALE, .flags = flags_of(a), .left = a.node, .factor = factor},
                a.turns);
}

Expr add(Expr a, Expr b) {
    if (is_zero(a)) return b;
    if (is_zero(b)) return a;
    const Expr first = a.node <= b.node ? a : b, second = a.node <= b.node ? b : a;
    const int turns = (second.turns + 4 - first.turns) & 3;
    if (a.node == b.node && turns % 2 == 0) return turns ? (Expr){0} : scaled(a, 2);
    const int flags = turns % 2 ? IS_COMPLEX : joint_flags(a, b);
    return make(a.graph, (Node){OP_ADD, flags, first.node, second.node, turns, 0}, first.turns);
}

Expr sub(Expr a, Expr b) { return add(a, neg(b)); }

Expr mul(Expr a, Expr b) {
    if (is_zero(a) || is_zero(b)) return (Expr){0};
    if (a.node == NODE_ONE) return turned(b, a.turns);
    if (b.node == NODE_ONE) return turned(a, b.turns);
    /* A real factor goes on the right, where the number types expect it. */
    const int a_real = flags_of(a) & IS_REAL, b_real = flags_of(b) & IS_REAL;
    const bool in_order = a_real == b_real ? a.node <= b.node : b_real;
    return make(a.graph,
                (Node){OP_MULTIPLY, joint_flags(a, b), in_order ? a.node : b.node, in_order ? b.node : a.node, 0, 0},
                a.turns + b.turns);
}

Expr inverse(Expr a) {
    return make(a.graph, (Node){.operation = OP_INVERT, .flags = flags_of(a), .left = a.node}, 4 - a.turns);
}
