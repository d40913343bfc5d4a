/* Schedules a graph and prints it as C statements over the runtime's number types. */
#ifndef GRAPH_PRINT_H
#define GRAPH_PRINT_H

#include "graph/graph.h"
#include "support/text.h"

typedef enum { OVER_NUMBERS, OVER_LANES } NumberFamily;

/* In real operations; a fused one counts as an addition and a multiplication. */
typedef struct {
    long long additions, multiplications, divisions;
} OperationCount;

/* Prints the statements of a function's body. */
OperationCount graph_print(const Graph *graph, NumberFamily family, Text *body);

#endif
