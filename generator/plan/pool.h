/* The shared lists and exact ratios of a ProcessTable. Zero-initialise it. */
#ifndef PLAN_POOL_H
#define PLAN_POOL_H

#include "colour/basis.h"
#include "trees/tables.h"

typedef LIST(int32_t) Numbers;

typedef struct {
    Numbers values;
    Interner lists, ratios; /* the ratios' keys are Ratio */
    Numbers offsets;        /* of each distinct list */
} Pool;

/* Where these numbers lie among the values. It frees and empties the list. */
int32_t pool_list(Pool *pool, Numbers *list);
/* The index of the ratio of small integers that this double stands for. */
int32_t pool_ratio(Pool *pool, double value);
/* Appends a count, then each index and ratio. */
void pool_append_combination(Pool *pool, Numbers *list, const Combination *combination);
void pool_free(Pool *pool);

#endif
