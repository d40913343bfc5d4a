/* The distinct scalar integrals of a list of cuts. */
#ifndef REDUCE_INTEGRAL_LIST_H
#define REDUCE_INTEGRAL_LIST_H

#include "reduce/cuts.h"

/* Fills the list's integrals from its topologies, and points each of those to its own. */
void list_integrals(CutList *cuts);

#endif
