/* The steps of a loop line as graphs, with the inputs of runtime/process/lines.h. */
#ifndef LORENTZ_LINE_GRAPHS_H
#define LORENTZ_LINE_GRAPHS_H

#include "lorentz/vertices.h"

/* A massless quark line keeps its chirality, and then two of its components are enough. A paired line is a chiral one
 * whose chirality differs from lane to lane. */
typedef enum { MASSLESS_LINE, MASSIVE_LINE, CHIRAL_LINE, PAIRED_LINE } LineForm;

typedef struct {
    const LoopVertex *vertex; /* null for a propagator */
    LineKind line;            /* that enters */
    LineForm form;
    bool is_transposed, is_right_handed;
    bool is_lowering; /* a propagator that acts on tensor integrals */
} LineStep;

typedef struct {
    int in_size, out_size, matrix_size;
    Graph *matrix;    /* stores the distinct entries */
    Graph *constant;  /* adds entries times x to sum, */
    Graph *slopes[4]; /* likewise for each l^mu; null for a first-order vertex */
} LineGraphs;

int line_size(LineKind line, LineForm form);
/* The caller frees the graphs. */
LineGraphs line_graphs(LineStep step);

#endif
