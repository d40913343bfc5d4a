/* Tells which of a closed form's integrals have a formula over lanes. */
#ifndef CLOSED_HEAVY_KINDS_H
#define CLOSED_HEAVY_KINDS_H

#include "closed/tables.h"

/* The integral is in terms of invariants. */
HeavyIntegral heavy_kind_of(const Integral *integral);

#endif
