/* SPDX-License-Identifier: MIT */
#include "olp/card.h"

#include "olp/words.h"

#include <stdlib.h>
#include <string.h>

enum { MAX_CARD_LINES = 100000 };

typedef enum { OTHER_BLOCK, INPUT_BLOCK, MASS_BLOCK, DECAY_LINE } card_block;

static blha_parameter parameter_at(card_block block, int index) {
    static const blha_parameter inputs[] = {BLHA_UNKNOWN, BLHA_ALPHA, BLHA_GF, BLHA_ALPHAS};
    if (block == INPUT_BLOCK && index == 4) return blha_mass(BLHA_Z);
    if (block == INPUT_BLOCK) return index > 0 && index < 4 ? inputs[index] : BLHA_UNKNOWN;
    if (abs(index) >= BLHA_PARTICLES) return BLHA_UNKNOWN;
    return block == MASS_BLOCK ? blha_mass(abs(index)) : blha_width(abs(index));
}

/* "index value" */
static bool read_entry(char *entry, card_block block, int line, blha_card *card) {
    char *gap = strchr(entry, ' ');
    if (!gap) return false;
    *gap = '\0';
    int index = 0;
    double value = 0;
    if (!blha_integer(entry, &index)) return false;
    const blha_parameter parameter = parameter_at(block, index);
    if (parameter == BLHA_UNKNOWN) return true;
    if (!blha_number(gap + 1, &value)) return false;
    if (parameter == BLHA_ALPHA && value != 0) value = 1 / value;
    card->value[parameter] = value;
    card->line[parameter] = line;
    return !blha_range_fault(parameter, value);
}

static card_block block_named(char *heading) {
    heading[strcspn(heading, " ")] = '\0';
    if (blha_same(heading, "sminputs")) return INPUT_BLOCK;
    return blha_same(heading, "mass") ? MASS_BLOCK : OTHER_BLOCK;
}

int blha_card_read(FILE *file, blha_card *card) {
    *card = (blha_card){0};
    card_block block = OTHER_BLOCK;
    char raw[BLHA_LINE_SIZE], line[BLHA_LINE_SIZE];
    for (int number = 1; fgets(raw, sizeof raw, file); number++) {
        if (number > MAX_CARD_LINES || !blha_tidy(raw, line)) return number;
        char *rest = line + strlen("block "); /* "decay " is as long */
        if (blha_after(line, "block ")) {
            block = block_named(rest);
        } else if (blha_after(line, "decay ")) {
            block = OTHER_BLOCK;
            if (!read_entry(rest, DECAY_LINE, number, card)) return number;
        } else if (*line && block != OTHER_BLOCK && !read_entry(line, block, number, card)) {
            return number;
        }
    }
    /* Next to these three inputs the W mass is a derived value, and is often stale. */
    if (card->line[BLHA_ALPHA] && card->line[BLHA_GF] && card->line[blha_mass(BLHA_Z)])
        card->line[blha_mass(BLHA_W)] = 0;
    return 0;
}
