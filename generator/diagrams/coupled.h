/* Currents times their couplings to one line. All bosons of the same legs that leave the line in the same state, such
 * as a photon and a Z, add up to one such current, and lines with equal couplings share it. */
#ifndef DIAGRAMS_COUPLED_H
#define DIAGRAMS_COUPLED_H

#include "diagrams/currents.h"

typedef struct {
    int current;
    int line_after; /* the particle that the line becomes */
} Absorption;

typedef LIST(Absorption) Absorptions;

/* The callers free the lists' items. */

/* What a fermion or antifermion can absorb of the colourless bosons of these legs. */
Absorptions absorbed_by_fermion(Trees *trees, unsigned legs, int fermion);
/* For a closed line that absorbs no other boson: vector and axial parts apart, since they differ under reversal. The
 * quark 0 stands for the sum over the massless ones. */
Absorptions absorbed_by_closed_quark(Trees *trees, unsigned legs, int quark, bool with_axial);
/* The scalars that couple to G^2, through COUPLE_GLUON_SCALE or COUPLE_GLUON_TENSOR. */
Absorptions absorbed_by_gluon(Trees *trees, unsigned legs, TreeVertexKind vertex);
/* One current times the couplings of one of the model's vertices. */
int coupled_current(Trees *trees, TreeVertexKind vertex, int source, const Vertex *rule);

#endif
