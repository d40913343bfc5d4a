/* A process's colour flows, in an order that does not depend on its library. SPDX-License-Identifier: MIT */
#ifndef OPENLOOPS_FLOWS_H
#define OPENLOOPS_FLOWS_H

#include "openloops/matching.h"

typedef struct {
    signed char partner[CUTLER_MAX_LEGS]; /* as in the catalogue, but of the caller's legs */
    int term_count;
    const double *terms;
} colour_flow;

typedef struct {
    int count, basis_size;
    colour_flow *flows; /* null until they are read */
    double *square;     /* room for the library's result */
} flow_table;

/* Null, or why not. */
const char *flows_read(flow_table *table, const match *bound);
/* From `square`. */
double flows_weight(const flow_table *table, int flow);
void flows_free(flow_table *table);

#endif
