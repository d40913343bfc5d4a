/* How a polynomial in the loop momentum lies in memory; the generator reads this too. SPDX-License-Identifier: MIT
 *
 * There is a block for each power of l^0. In a block the monomials in l^1, l^2, l^3 are numbered by degree first, so
 * that a lower rank is a prefix. External gluons have no time component, which keeps most powers of l^0 away.
 * A numerator has a monomial in each lane, and begins at a multiple of the widest vector. */
#ifndef CUTLER_REDUCTION_MONOMIALS_H
#define CUTLER_REDUCTION_MONOMIALS_H

#include <stdbool.h>
#include <stdint.h>

enum { NUMERATOR_ALIGNMENT = 8, NO_MONOMIAL = -1, MAX_TAIL_RANK = 3, TAIL_BLOCK_SIZE = 20 };

typedef struct {
    uint8_t rank, time_rank; /* the highest powers of all components together, and of l^0 */
} Degrees;

static inline int aligned_size(int count) {
    return (count + NUMERATOR_ALIGNMENT - 1) / NUMERATOR_ALIGNMENT * NUMERATOR_ALIGNMENT;
}

/* How a vertex or a propagator depends on l. */
typedef enum { NO_SLOPE, SPATIAL_SLOPE, FULL_SLOPE } Slope;

typedef struct {
    int16_t lowered[3];             /* over each component; NO_MONOMIAL if that does not divide it */
    int16_t times[TAIL_BLOCK_SIZE]; /* each monomial up to MAX_TAIL_RANK */
} Monomial;

static inline Degrees degrees_after(Degrees before, Slope slope) {
    return (Degrees){(uint8_t)(before.rank + (slope != NO_SLOPE)), (uint8_t)(before.time_rank + (slope == FULL_SLOPE))};
}

/* What is left when each monomial has lost one factor, l^0 if it has that. */
static inline Degrees degrees_divided(Degrees before) {
    return (Degrees){(uint8_t)(before.rank - (before.rank > 0)), (uint8_t)(before.time_rank - (before.time_rank > 0))};
}

/* For ranks from -1. */
static inline int block_size(int rank) {
    static const int sizes[] = {0, 1, 4, 10, 20, 35, 56, 84, 120, 165};
    return sizes[rank + 1];
}

static inline int block_start(int rank, int time_power) {
    static const int all_blocks[] = {0, 1, 5, 15, 35, 70, 126, 210, 330, 495};
    return all_blocks[rank + 1] - all_blocks[rank + 1 - time_power];
}

static inline int monomial_count(Degrees degrees) { return block_start(degrees.rank, degrees.time_rank + 1); }

#endif
