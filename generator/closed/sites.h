/* The values of the invariants at which a kernel is sampled. */
#ifndef CLOSED_SITES_H
#define CLOSED_SITES_H

#include "closed/ansatz.h"
#include "closed/wide.h"

/* Values of the variables; unused ones are zero. */
typedef struct {
    double at[MAX_VARIABLES];
} Site;

/* A sequence in [-1, 1] of which every beginning is well spread. It has few digits, so sums and products are exact. */
double spread_number(int index);
/* Where each variable has one of its spread numbers, or its middle for -1; that of s is 1.
 * All sites lie in the physical region. */
Site site_at(const Ansatz *ansatz, const int index[MAX_VARIABLES]);
/* Along a line on which every factor has its own zeros, not far from [-1, 1]. */
Site site_on_line(const Ansatz *ansatz, double position);
void invariants_at(const Ansatz *ansatz, const Site *site, Sized invariants[INVARIANT_COUNT]);

#endif
