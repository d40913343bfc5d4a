/* Sequential recombination in the E scheme, for the few partons of a fixed order. */
#ifndef INTEGRATE_JETS_H
#define INTEGRATE_JETS_H

#include "describe/cross_section.h"
#include "integrate/momentum.h"

enum { MAX_PARTONS = 12 };

/* Returns the number of jets that pass the definition's cuts. They come by falling pT or, for Durham's, falling
 * energy. `energy` is the whole final state's, which ycut refers to. */
int find_jets(const JetDefinition *definition, const Momentum *partons, int count, double energy, Momentum *jets);

#endif
