/* Every tree current of a crossed process, by Berends and Giele's recursion over QCD and the model's vertices. */
#ifndef DIAGRAMS_TREES_H
#define DIAGRAMS_TREES_H

#include "diagrams/currents.h"

/* Marks what the Born needs. That has no splits if the process is loop-induced. */
void trees_build(Trees *trees, const CrossedProcess *crossed);
/* The whole amplitude of these orders; null if there is none. Orders up to two above the Born's in gs are known. */
const TreeCurrent *trees_amplitude(const Trees *trees, Powers orders);

#endif
