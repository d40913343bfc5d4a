/* Sobol's sequence with nested scrambling. Every point is uniform, and sequences of different keys are independent. */
#ifndef INTEGRATE_SOBOL_H
#define INTEGRATE_SOBOL_H

#include <stdint.h>

enum { MAX_DIMENSIONS = 36, SOBOL_BITS = 32 };

/* With their bits reversed. */
typedef struct {
    uint32_t direction[SOBOL_BITS][MAX_DIMENSIONS];
} SobolDirections;

void sobol_directions(SobolDirections *directions);

typedef struct {
    const SobolDirections *directions;
    int dimensions;
    uint32_t index, state[MAX_DIMENSIONS];
    uint64_t scramble[MAX_DIMENSIONS];
} Sobol;

void sobol_start(Sobol *sobol, const SobolDirections *directions, int dimensions, uint64_t key, uint32_t index);
/* Strictly between 0 and 1. */
void sobol_next(Sobol *sobol, double *u);

/* A key for one of many things that belong to another key. */
uint64_t key_of(uint64_t key, uint64_t index);
/* Steps a plain pseudo-random sequence. */
double uniform_from(uint64_t *key);

#endif
