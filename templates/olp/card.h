/* The model file of an order, in SLHA format; shared by the generator and the library. SPDX-License-Identifier: MIT */
#ifndef OLP_CARD_H
#define OLP_CARD_H

#include "olp/names.h"

#include <stdio.h>

typedef struct {
    double value[BLHA_PARAMETERS];
    int line[BLHA_PARAMETERS]; /* 0 for what the card does not give */
} blha_card;

/* Reads the blocks SMINPUTS and MASS and the DECAY lines. Returns 0, or the number of the first malformed line. */
int blha_card_read(FILE *file, blha_card *card);

#endif
