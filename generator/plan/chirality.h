/* What a process's vertices do to chirality: which choices give an amplitude, and whether mirror images are equal. */
#ifndef PLAN_CHIRALITY_H
#define PLAN_CHIRALITY_H

#include "diagrams/loops.h"

/* Bit i says that the massless fermion on leg i is right-handed. */
bool chiralities_allowed(const Trees *trees, const Loops *loops, unsigned right_handed);
/* Whether mirrored helicities give the conjugate amplitude, or for a loop-induced process the same square. The runtime
 * sees to widths on a loop's own lines. */
bool has_mirror_symmetry(const Trees *trees, const Loops *loops);

#endif
