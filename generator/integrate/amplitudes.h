/* Every call of the compiled library, many points at a time. Values come without their powers of alphas. */
#ifndef INTEGRATE_AMPLITUDES_H
#define INTEGRATE_AMPLITUDES_H

#include "integrate/momentum.h"
#include "package/cache.h"

/* A subprocess with its legs in the caller's order. */
typedef struct {
    int entry;
    int order[MAX_LEGS]; /* the entry's leg i is the caller's order[i] */
} Call;

typedef enum {
    WANT_BORN,   /* values[0] */
    WANT_COLOUR, /* values[i + MAX_LEGS j] = <Ti.Tj> */
    WANT_SPIN,   /* values[0], the Born, and values[1], its part with the gluon polarised along `direction` */
    WANT_LOOP,   /* values[LOOP_...] */
} Want;

enum { LOOP_BORN, LOOP_EPS2, LOOP_EPS1, LOOP_FINITE, LOOP_VALUES };

typedef struct {
    const Call *call;
    Want want;
    const Momentum *p;
    int gluon;
    Momentum direction;
    double *values; /* NaN if the point is refused */
} Query;

typedef struct {
    double evaluated, rescued, unstable;
    double cost; /* in rough microseconds: it steers the sharing of points, so it must not depend on the clock */
} AmplitudeCounts;

/* One for each thread. */
typedef struct {
    const Library *library;
    cutler_context *context;
    double alphas;
    AmplitudeCounts counts;
} Amplitudes;

Amplitudes amplitudes_of(const Library *library, cutler_context *context);
/* Loops are renormalised at the point's own centre-of-mass energy. The queries are reordered. */
void amplitudes_answer(Amplitudes *amplitudes, Query *queries, int count);

#endif
