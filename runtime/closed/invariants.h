/* From momenta to the invariants of a closed form. SPDX-License-Identifier: MIT */
#ifndef CUTLER_CLOSED_INVARIANTS_H
#define CUTLER_CLOSED_INVARIANTS_H

#include "closed/closed.h"

/* In units of the collision energy; returns one GeV in those. It also fills the request's conditioning. */
#define closed_invariants CUTLER_VARIANT(closed_invariants)
real closed_invariants(const ClosedForm *form, const Request *request, const Point *points, int count,
                       Sized invariants[INVARIANT_COUNT]);

#endif
