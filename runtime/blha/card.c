/* SPDX-License-Identifier: MIT */
#include "blha/card.h"

#include "blha/files.h"
#include "blha/inputs.h"

#include <math.h>
#include <string.h>

enum { MAX_CARD_LINES = 100000 };

typedef enum { NO_BLOCK, SKIPPED, SMINPUTS, MASS, YUKAWA, WOLFENSTEIN, DECAY, BLOCK_COUNT } card_block;

static const char *const block_names[BLOCK_COUNT] = {"", "", "SMINPUTS", "MASS", "YUKAWA", "WOLFENSTEIN", "DECAY"};

typedef struct {
    blha_card *card;
    card_block block;
    int entry_count;
} card_reader;

static void note_unused(blha_card *card, const char *block, const char *detail, int line) {
    const size_t length = strlen(card->unused);
    if (length + 128 < sizeof card->unused)
        (void)snprintf(card->unused + length, sizeof card->unused - length, "%s%.16s %.80s (line %d)",
                       length ? ", " : "", block, detail, line);
    else if (card->unused[length - 1] != '.')
        (void)snprintf(card->unused + length, sizeof card->unused - length, ", ...");
}

static blha_parameter parameter_at(card_block block, int index) {
    static const blha_parameter inputs[] = {BLHA_UNKNOWN, BLHA_ALPHA, BLHA_GF, BLHA_ALPHAS, BLHA_MASS + BLHA_Z};
    if (block == SMINPUTS) return index > 0 && index <= 4 ? inputs[index] : BLHA_UNKNOWN;
    if (block == WOLFENSTEIN)
        return index > 0 && index <= BLHA_WOLFENSTEIN_ENTRIES ? (blha_parameter)(BLHA_WOLFENSTEIN + index - 1)
                                                              : BLHA_UNKNOWN;
    if (abs(index) >= BLHA_PARTICLES) return BLHA_UNKNOWN;
    if (block == YUKAWA) return blha_yukawa(abs(index));
    return block == MASS ? blha_mass(abs(index)) : blha_width(abs(index));
}

/* "index value" */
static const char *read_entry(card_reader *reader, card_block block, const char *entry) {
    blha_card *card = reader->card;
    char code[BLHA_LINE_SIZE];
    const char *number = blha_take_word(entry, code);
    int index = 0;
    double value = 0;
    if (!blha_integer(code, &index) || !*number) return "expected a code and a value; is the card cut short?";
    const blha_parameter parameter = parameter_at(block, index);
    if (parameter == BLHA_UNKNOWN) {
        note_unused(card, block_names[block], code, card->last_line);
        return NULL;
    }
    if (blha_after(number, "auto")) return "the width is Auto: let MadGraph compute it, or write a number";
    if (!blha_number(number, &value)) return "expected a code and one number";
    reader->entry_count++;
    card->value[parameter] = parameter == BLHA_ALPHA && value != 0 ? 1 / value : value;
    card->line[parameter] = card->last_line;
    return blha_range_fault(parameter, card->value[parameter]) ? "the value is out of range" : NULL;
}

static void start_block(card_reader *reader, const char *heading) {
    char name[BLHA_LINE_SIZE];
    blha_take_word(heading, name);
    reader->block = SKIPPED;
    for (card_block block = SMINPUTS; block < DECAY; block++)
        if (blha_same(name, block_names[block])) reader->block = block;
    const bool holds_no_input = blha_same(name, "qnumbers") || blha_same(name, "dcinfo") || blha_same(name, "spinfo");
    if (reader->block == SKIPPED && !holds_no_input) note_unused(reader->card, "block", name, reader->card->last_line);
}

static const char *read_line(card_reader *reader, const char *raw, bool ends_file) {
    char line[BLHA_LINE_SIZE], first[BLHA_LINE_SIZE];
    if (blha_after(raw, "\x1f\x8b")) return "the card is gzipped, and the library reads only plain text; gunzip it";
    if (!blha_tidy(raw, line)) return "the line is too long";
    if (!*line) return NULL;
    if (ends_file && !strchr(raw, '#') && !(strlen(line) > 4 && strchr("eEdD", line[strlen(line) - 4])))
        return "the file ends within this line: the card is cut short, or else lacks its last line break";
    const char *rest = blha_take_word(line, first);
    if (blha_same(first, "block")) {
        start_block(reader, rest);
        return NULL;
    }
    if (blha_same(first, "decay")) {
        reader->block = SKIPPED;
        return read_entry(reader, DECAY, rest);
    }
    if (reader->block == NO_BLOCK) return "expected BLOCK or DECAY, as in an SLHA card";
    return reader->block == SKIPPED ? NULL : read_entry(reader, reader->block, line);
}

/* Next to alpha, Gf and mZ the W mass is a derived value, and is often stale. */
static void drop_w_mass(blha_card *card) {
    const blha_parameter w = blha_mass(BLHA_W), z = blha_mass(BLHA_Z);
    if (!card->line[w] || !card->line[BLHA_ALPHA] || !card->line[BLHA_GF] || !card->line[z]) return;
    const double derived = blha_w_mass(card->value[BLHA_ALPHA], card->value[BLHA_GF], card->value[z]);
    char detail[128];
    (void)snprintf(detail, sizeof detail, "24 = %s, since alpha, Gf and mZ give mW = %.7s",
                   blha_spell(card->value[w]).text, blha_spell(derived).text);
    if (!(fabs(derived / card->value[w] - 1) < 1e-6)) note_unused(card, "MASS", detail, card->line[w]);
    card->line[w] = 0;
}

const char *blha_card_read(FILE *file, blha_card *card) {
    *card = (blha_card){0};
    card_reader reader = {.card = card};
    char raw[BLHA_LINE_SIZE];
    while (blha_read_line(file, raw)) {
        const char *fault = ++card->last_line > MAX_CARD_LINES ? "too many lines" : read_line(&reader, raw, feof(file));
        if (fault) return fault;
    }
    if (card->last_line == 0) card->last_line = 1;
    if (reader.entry_count == 0) return "the card is empty: it holds no mass, width or coupling";
    drop_w_mass(card);
    return NULL;
}
