/* Carves arrays out of a context's scratch memory. SPDX-License-Identifier: MIT */
#ifndef CUTLER_KINEMATICS_SCRATCH_H
#define CUTLER_KINEMATICS_SCRATCH_H

#include <stddef.h>

enum { SCRATCH_ALIGNMENT = 64 };

/* With a null base it only measures. */
typedef struct {
    char *base;
    size_t used;
} Scratch;

static inline void *scratch_take(Scratch *scratch, int count, size_t size) {
    void *taken = scratch->base ? scratch->base + scratch->used : NULL;
    scratch->used += ((size_t)count * size + SCRATCH_ALIGNMENT - 1) / SCRATCH_ALIGNMENT * SCRATCH_ALIGNMENT;
    return taken;
}

#endif
