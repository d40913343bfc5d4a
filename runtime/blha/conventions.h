/* The kinds of result that callers ask for, and how they want them. SPDX-License-Identifier: MIT */
#ifndef CUTLER_BLHA_CONVENTIONS_H
#define CUTLER_BLHA_CONVENTIONS_H

typedef enum {
    BLHA_LOOP,
    BLHA_TREE,
    BLHA_COLOUR_TREE,      /* ccTree */
    BLHA_SPIN_TREE,        /* scTree */
    BLHA_PLAIN_SPIN_TREE,  /* sTree: the same without colour operators */
    BLHA_SPIN_TENSOR_TREE, /* scTree2 */
    BLHA_LOOP_INDUCED,
} blha_amplitude_type;

enum {
    BLHA_AVERAGE_COLOURS = 1,
    BLHA_AVERAGE_SPINS = 2,
    BLHA_SYMMETRY_FACTOR = 4,
    BLHA_AVERAGED = BLHA_AVERAGE_COLOURS | BLHA_AVERAGE_SPINS | BLHA_SYMMETRY_FACTOR,
    BLHA_STRIP_COUPLINGS = 8,
    BLHA_COMPLEX_MASSES = 16,
    BLHA_HEAVY_LOOPS = 32,
    BLHA_KEEP_UNSTABLE = 64, /* version 1 returns an unstable finite part as it is */
    BLHA_SHORT_TREE = 128,   /* a tree or a squared loop fills results[0] alone */
    BLHA_MIXING = 256,
    BLHA_HEAVY_TOP_LIMIT = 512,
    BLHA_TREES_ONLY = 1024, /* even if the entry has a loop */
};

/* The statuses of the accord. */
enum { BLHA_FAILED = 0, BLHA_DONE = 1, BLHA_IGNORED = 2 };

#endif
