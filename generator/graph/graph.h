/* Expressions in real and complex numbers. Equal subexpressions are one node, and zeros, ones, signs and factors of i
 * are folded away as nodes are made. */
#ifndef GRAPH_GRAPH_H
#define GRAPH_GRAPH_H

#include "support/intern.h"

#include <stdbool.h>

typedef struct Graph Graph;

/* i^turns times a node. All-zero bytes are the number zero. */
typedef struct {
    Graph *graph;
    int node, turns;
} Expr;

enum { NODE_ZERO, NODE_ONE };
typedef enum { OP_CONSTANT, OP_INPUT, OP_ADD, OP_MULTIPLY, OP_SCALE, OP_INVERT } Operation;

enum { IS_COMPLEX, IS_REAL };

typedef struct {
    int operation; /* Operation */
    int flags;
    int left, right; /* operands; for an input, `left` numbers its text */
    int turns;       /* OP_ADD is left + i^turns right */
    float factor;    /* of OP_SCALE; small integers and their halves only */
} Node;

typedef struct {
    Expr value;
    int text;
} Output;

struct Graph {
    Interner nodes, texts;
    LIST(Output) outputs;
};

Graph *graph_new(void);
void graph_free(Graph *graph);
const Node *graph_node(const Graph *graph, int node);
const char *graph_text(const Graph *graph, int text);

/* A value read from the C expression that the format spells. */
__attribute__((format(printf, 3, 4))) Expr graph_input(Graph *graph, int flags, const char *format, ...);
/* Stores a value, as a complex number, in the place that the format spells. */
__attribute__((format(printf, 3, 4))) void graph_output(Graph *graph, Expr value, const char *format, ...);

Expr one(Graph *graph);
bool is_zero(Expr a);
Expr add(Expr a, Expr b);
Expr sub(Expr a, Expr b);
Expr mul(Expr a, Expr b);
Expr neg(Expr a);
Expr times_i(Expr a);
Expr scaled(Expr a, float factor);
Expr inverse(Expr a);

#endif
