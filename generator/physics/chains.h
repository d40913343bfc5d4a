/* Turns a channel's rings into the runtime's chains: where to cut each open, its colour weights, and the numerators
 * that it adds to. */
#ifndef PHYSICS_CHAINS_H
#define PHYSICS_CHAINS_H

#include "physics/colour_sum.h"
#include "physics/cuts.h"
#include "physics/rings.h"
#include "physics/sectors.h"

/* The kernels that a chain runs through. Unused entries are zero, so that shapes compare as bytes. */
typedef struct {
    int count;
    int head_steps;        /* as in a Route */
    int vertex[MAX_LINES]; /* rows of loop_vertices */
    int form[MAX_LINES];   /* LineForm of the line before each */
} ChainShape;

typedef struct {
    int field, seagulls; /* Trees' currents, or NO_CURRENT */
    int32_t spread;
    int slope; /* Slope */
} BlobDraft;

typedef struct {
    Interner shapes;    /* ChainShape */
    Numbers shape_ends; /* chains of one shape stand together */
    LIST(Chain) list;
    Interner blobs; /* BlobDraft */
    int row_count;
    int32_t matrix;
    int max_weights, max_sweep, max_states;
    long long operations; /* an estimate, for one sector */
} Chains;

/* Marks the currents that the loops need, and fills and finishes the cuts. */
void chains_build(Chains *chains, Trees *trees, const Sectors *sectors, ColourSum *sum, Pool *pool, CutList *cuts);
void chains_free(Chains *chains);

#endif
