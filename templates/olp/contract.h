/* What was agreed with the caller. The generator writes blha_agreed. SPDX-License-Identifier: MIT */
#ifndef OLP_CONTRACT_H
#define OLP_CONTRACT_H

#include "olp/names.h"

/* A contract's first line is this heading and the number of its format. */
#define BLHA_HEADING "# cutler contract, format "
enum { BLHA_FORMAT = 1 };

typedef enum { BLHA_LOOP, BLHA_TREE, BLHA_COLOUR_TREE, BLHA_SPIN_TREE } blha_amplitude_type;

enum {
    BLHA_AVERAGE_COLOURS = 1,
    BLHA_AVERAGE_SPINS = 2,
    BLHA_SYMMETRY_FACTOR = 4,
    BLHA_STRIP_COUPLINGS = 8,
    BLHA_COMPLEX_ANGLE = 16, /* the complex-mass scheme */
    BLHA_HEAVY_LOOPS = 32,
    BLHA_KEEP_UNSTABLE = 64, /* version 1 returns an unstable finite part as it is */
    BLHA_SHORT_TREE = 128,   /* a tree fills results[0] alone */
};

/* One process line. */
typedef struct {
    int entry; /* of the C interface, or -1 if the line was refused */
    int type;  /* blha_amplitude_type */
    int boson; /* BLHA_W, BLHA_Z or 0 */
    unsigned conventions;
} blha_channel;

typedef struct {
    int parameter; /* blha_parameter */
    double value;
} blha_assignment;

typedef struct {
    const char *generator_version;
    const char *const *order;           /* the order file's lines, tidied; null after the last */
    const char *const *contract;        /* the contract's lines; null after the last */
    const blha_assignment *assignments; /* BLHA_UNKNOWN after the last */
    const blha_channel *channels;
    int channel_count, first_label;
    const char *model_file; /* or null */
    bool answers_in_place;  /* with no answerfile, the contract replaces the order file */
} blha_agreement;

extern const blha_agreement blha_agreed;

#endif
