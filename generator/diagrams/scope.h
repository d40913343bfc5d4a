/* Whether the loops that cutler has make a complete correction at a process's order. */
#ifndef DIAGRAMS_SCOPE_H
#define DIAGRAMS_SCOPE_H

#include "colour/sum.h"
#include "diagrams/currents.h"

/* `sum` is against the Born, in exact colour. The message comes without file and line. */
bool scope_check(const Trees *trees, ColourSum *sum, bool *needs_colourless_lines, Error *error);

#endif
