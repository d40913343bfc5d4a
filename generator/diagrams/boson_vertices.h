/* The ways in which the model's vertices make a colourless boson of two currents. */
#ifndef DIAGRAMS_BOSON_VERTICES_H
#define DIAGRAMS_BOSON_VERTICES_H

#include "diagrams/currents.h"

/* A vertex that may join two currents, and what it makes of them. */
typedef struct {
    TreeVertexKind vertex;
    int left, right;
    ColourRule colour;
    double factor;
    int particle, partner; /* as in a CurrentKey */
    Purpose purpose;
    Powers orders; /* that it adds */
    const Vertex *rule;
} Joint;

typedef LIST(Joint) Joints;

/* Of the two orders of a pair of currents, only one gives each joint. The caller frees the items. */
Joints joints_to_bosons(const Trees *trees, int left, int right);

#endif
