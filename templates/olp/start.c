/* OLP_Start holds the caller's file against what the library was generated from. SPDX-License-Identifier: MIT */
#include "olp/blha.h"
#include "olp/calls.h"
#include "olp/card.h"
#include "olp/parameters.h"
#include "olp/words.h"

#include <errno.h>
#include <string.h>

typedef struct {
    const char *path;
    int line;
    const char *const *expected; /* null until the first request shows whether this is an order or a contract */
    bool is_order;
    char answer_file[BLHA_LINE_SIZE];
} comparison;

/* Dropping nulls and byte-order marks reads UTF-16 too, as far as it holds ASCII. */
static bool read_line(FILE *file, char line[BLHA_LINE_SIZE]) {
    size_t length = 0;
    int c = getc(file);
    if (c == EOF) return false;
    for (; c != EOF && c != '\n'; c = getc(file)) {
        if (c != 0 && c < 0xFE && length + 1 < BLHA_LINE_SIZE) line[length++] = (char)c;
        if (length == 3 && memcmp(line, "\xEF\xBB\xBF", 3) == 0) length = 0;
    }
    line[length] = '\0';
    return true;
}

/* Splits a line; either part may come out empty. */
static void split(const char *line, char request[BLHA_LINE_SIZE], char answer[BLHA_LINE_SIZE]) {
    const char *end = line + strcspn(line, "#|");
    blha_tidy(line, request);
    blha_tidy(*end == '|' ? end + 1 : "", answer);
}

static const char *answer_file_in(const char *request) { return blha_after(request, "extra answerfile "); }

/* The next line that holds a request, if there is one. The answer file may move between runs. */
static bool next_expected(comparison *state, char request[BLHA_LINE_SIZE], char answer[BLHA_LINE_SIZE]) {
    while (*state->expected) {
        split(*state->expected++, request, answer);
        if (*request && !answer_file_in(request)) return true;
    }
    return false;
}

static bool compare_line(comparison *state, const char *line) {
    char request[BLHA_LINE_SIZE], answer[BLHA_LINE_SIZE], agreed_request[BLHA_LINE_SIZE], agreed_answer[BLHA_LINE_SIZE];
    const char *format = blha_after(line, BLHA_HEADING);
    int number = 0;
    if (format && (!blha_integer(format, &number) || number != BLHA_FORMAT)) {
        blha_complain("%s:%d: this library reads contracts of format %d only", state->path, state->line, BLHA_FORMAT);
        return false;
    }
    split(line, request, answer);
    if (!*request) return true;
    if (!state->expected) {
        state->is_order = !*answer;
        state->expected = state->is_order ? blha_agreed.order : blha_agreed.contract;
    }
    if (answer_file_in(request)) {
        (void)snprintf(state->answer_file, sizeof state->answer_file, "%s", answer_file_in(request));
        return true;
    }
    const bool has_more = next_expected(state, agreed_request, agreed_answer);
    if (has_more && blha_same(request, agreed_request) && blha_same(answer, agreed_answer)) return true;
    blha_complain("%s:%d: the library was generated with '%s' here; run cutler olp on this order", state->path,
                  state->line, has_more ? state->expected[-1] : "the end of the file");
    return false;
}

static bool compare_file(comparison *state) {
    FILE *file = fopen(state->path, "rb");
    if (!file) {
        blha_complain("%s: cannot read the contract: %s", state->path, strerror(errno));
        return false;
    }
    char line[BLHA_LINE_SIZE], answer[BLHA_LINE_SIZE];
    bool agrees = true;
    for (state->line = 1; agrees && read_line(file, line); state->line++) agrees = compare_line(state, line);
    (void)fclose(file);
    if (!agrees) return false;
    if (state->expected && !next_expected(state, line, answer)) return true;
    blha_complain("%s: it ends before the order that the library was generated from", state->path);
    return false;
}

/* Jobs that start together may share the file, so each writes its own copy and renames it. */
static bool write_contract(const char *path) {
    char temporary[BLHA_LINE_SIZE + 32];
    FILE *file = NULL;
    for (int attempt = 0; !file && attempt < 1000; attempt++) {
        (void)snprintf(temporary, sizeof temporary, "%s.%d.tmp", path, attempt);
        file = fopen(temporary, "wx");
        if (!file && errno != EEXIST) break;
    }
    bool written = file != NULL;
    for (const char *const *line = blha_agreed.contract; written && *line; line++)
        written = fprintf(file, "%s\n", *line) > 0;
    if (file) written = fclose(file) == 0 && written && rename(temporary, path) == 0;
    if (written) return true;
    blha_complain("%s: cannot write the contract: %s", path, strerror(errno));
    if (file) (void)remove(temporary);
    return false;
}

static bool apply_card(const blha_card *card) {
    for (blha_parameter p = BLHA_UNKNOWN; p < BLHA_PARAMETERS; p++) {
        const int decaying = (int)p - BLHA_WIDTH;
        /* A card lists the top's width whatever the process; its reader takes an external top as stable. */
        if (!card->line[p] || (decaying > 0 && blha_is_quark(decaying) && blha_is_external(decaying))) continue;
        const char *fault = blha_set(p, card->value[p], BLHA_FROM_CARD);
        if (!fault) continue;
        blha_complain("%s:%d: %g is refused: %s", blha_agreed.model_file, card->line[p], card->value[p], fault);
        return false;
    }
    return true;
}

static bool read_model_file(void) {
    if (!blha_agreed.model_file) return true;
    FILE *file = fopen(blha_agreed.model_file, "r");
    if (!file) {
        blha_complain("%s: %s; the parameters stay as OLP_PrintParameter shows them", blha_agreed.model_file,
                      strerror(errno));
        return true;
    }
    blha_card card;
    const int malformed = blha_card_read(file, &card);
    (void)fclose(file);
    if (malformed) blha_complain("%s:%d: expected a code and a valid value", blha_agreed.model_file, malformed);
    return !malformed && apply_card(&card);
}

void OLP_Start(const char *contract, int *status) {
    comparison state = {.path = contract};
    bool started = compare_file(&state) && read_model_file();
    if (started && state.is_order && (*state.answer_file || blha_agreed.answers_in_place))
        started = write_contract(*state.answer_file ? state.answer_file : contract);
    for (const char *const *line = blha_agreed.contract; started && *line; line++)
        if (strstr(*line, "| Error")) blha_complain("the contract refuses %s", *line);
    blha_set_started(started);
    *status = started ? BLHA_DONE : BLHA_FAILED;
}

void OLP_Finalize(void) { blha_set_started(false); }
