/* The model file of an order, in SLHA format. The generator and the library read it alike.
 * SPDX-License-Identifier: MIT */
#ifndef CUTLER_BLHA_CARD_H
#define CUTLER_BLHA_CARD_H

#include "blha/names.h"

#include <stdio.h>

typedef struct {
    double value[BLHA_PARAMETERS];
    int line[BLHA_PARAMETERS]; /* 0 for what the card does not give */
    char unused[512];          /* names what the card holds in vain; may be empty */
    int last_line;             /* that was read */
} blha_card;

/* Reads the blocks SMINPUTS, MASS, YUKAWA and WOLFENSTEIN and the DECAY lines. Null, or what is wrong at last_line. */
const char *blha_card_read(FILE *file, blha_card *card);

#endif
