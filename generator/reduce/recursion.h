/* Berends and Giele's recursion for a cut line through a corner, unrolled or as the LineSteps of
 * runtime/ordered/gluons.h. */
#ifndef REDUCE_RECURSION_H
#define REDUCE_RECURSION_H

#include "describe/description.h"
#include "graph/graph.h"

/* Undotted, then dotted. */
typedef struct {
    Expr of[2][2];
} Spinors;

/* Of the corner's line "in" or "out". */
Spinors line_spinors(Graph *graph, const char *line);
void output_transfer(Graph *graph, Expr transfer[2][2]);

Graph *recursion_graph(LoopParticle loop, int size);

typedef enum { STEP_OPEN, STEP_ABSORB, STEP_PROPAGATE, STEP_CLOSE, STEP_COUNT } RecursionStep;

Graph *step_graph(LoopParticle loop, RecursionStep step);
int line_components(LoopParticle loop);
/* A quark's two chiralities share one spinor. */
int line_states(LoopParticle loop);

#endif
