/* SLHA parameter cards, alone or in the banner of a Les Houches event file. This reads what a card says; which entry
 * sets which parameter is for the model to tell. */
#ifndef DESCRIBE_CARD_H
#define DESCRIBE_CARD_H

#include "support/lines.h"
#include "support/memory.h"

enum { MAX_BLOCK_NAME = 32, MAX_CARD_INDICES = 4 };

typedef struct {
    char block[MAX_BLOCK_NAME]; /* in lower case; a DECAY line is an entry of "decay" */
    int index_count;
    int index[MAX_CARD_INDICES]; /* the unused ones are 0 */
    double value;                /* finite, unless it is automatic */
    bool is_automatic;           /* a width given as Auto, which MadGraph has yet to compute */
    long long line;
} CardEntry;

/* Zero-initialise it. */
typedef struct {
    LIST(CardEntry) entries; /* in the file's order, each place once */
    long long doubtful_line; /* the last, if the file ends right after its value: that may have lost digits */

    char block[MAX_BLOCK_NAME]; /* being read; empty above the first */
    bool skips_lines;           /* of a decay table, or a block of text */
    bool block_has_scale;       /* such a block may come again at another scale; the first counts */
    bool has_exponents;         /* the value before had one */
} Card;

/* A card, a banner or a whole event file, gzipped or not. Fails, with file, line and cause, if it is malformed, cut
 * short or holds no value; then nothing is left to free. */
bool card_read(const char *path, Card *card, Error *error);
/* The same from lines, which stay the caller's. */
bool card_read_lines(LineReader *lines, Card *card, Error *error);
/* Adds the line that `lines` gave last, or a part of it, and cuts it up. */
bool card_add_line(Card *card, const LineReader *lines, char *line, Error *error);
void card_free(Card *card);

/* In any case of `block`; `second` is 0 for an entry with one index. Null if the card has none. */
const CardEntry *card_find(const Card *card, const char *block, int first, int second);
/* "MASS 6", "DECAY 24" or "VCKM 1 2". The caller frees it. */
char *card_entry_label(const CardEntry *entry);

/* Just past the <slha> or <MGParamCard> that opens a banner's card, if `tag` starts with that; otherwise null. */
char *card_after_opening_tag(char *tag);
/* Where a line closes a banner's card, or null. */
char *card_closing_tag(char *line);

#endif
