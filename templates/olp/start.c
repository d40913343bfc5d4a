/* OLP_Start holds the caller's file against what the library was generated from. SPDX-License-Identifier: MIT */
#include "blha/card.h"
#include "blha/files.h"
#include "blha/report.h"
#include "blha/words.h"
#include "olp/blha.h"
#include "olp/calls.h"
#include "olp/parameters.h"

#include <errno.h>
#include <string.h>

typedef struct {
    const char *path;
    int line;
    const char *const *expected; /* null until the first request shows whether this is an order or a contract */
    bool is_order;
    char answer_file[BLHA_LINE_SIZE];
} comparison;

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
    const bool was_refused =
        blha_after(answer, "Error"); /* perhaps by an older cutler; the caller has no label for it */
    if (has_more && blha_same(request, agreed_request) && (blha_same(answer, agreed_answer) || was_refused))
        return true;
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
    for (state->line = 1; agrees && blha_read_line(file, line); state->line++) agrees = compare_line(state, line);
    (void)fclose(file);
    if (!agrees) return false;
    if (state->expected && !next_expected(state, line, answer)) return true;
    blha_complain("%s: it ends before the order that the library was generated from", state->path);
    return false;
}

static bool apply_card(const blha_card *card) {
    for (blha_parameter p = BLHA_UNKNOWN; p < BLHA_PARAMETERS; p++) {
        if (!card->line[p]) continue;
        const char *fault = blha_set(p, card->value[p], BLHA_FROM_CARD);
        if (!fault) continue;
        blha_complain("%s:%d: %s is refused: %s", blha_agreed.model_file, card->line[p],
                      blha_spell(card->value[p]).text, fault);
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
    const char *fault = blha_card_read(file, &card);
    (void)fclose(file);
    if (fault) blha_complain("%s:%d: %s", blha_agreed.model_file, card.last_line, fault);
    if (!fault && *card.unused) blha_complain("%s: warning: not used: %s", blha_agreed.model_file, card.unused);
    return !fault && apply_card(&card);
}

/* Returns whether there are any. */
static bool name_refusals(void) {
    bool has_any = false;
    for (const char *const *line = blha_agreed.contract; *line; line++) {
        if (!strstr(*line, "| Error") && !strstr(*line, "| 0 #") && !strstr(*line, "| Process not found")) continue;
        blha_complain("the contract refuses %s", *line);
        has_any = true;
    }
    return has_any;
}

void OLP_Start(const char *contract, int *status) {
    comparison state = {.path = contract};
    bool started = compare_file(&state) && read_model_file();
    if (started && state.is_order && (*state.answer_file || blha_agreed.answers_in_place))
        started = blha_write_contract(*state.answer_file ? state.answer_file : contract, blha_agreed.contract);
    blha_set_started(started);
    const bool is_whole = !started || !name_refusals();
    *status = started && (is_whole || !blha_agreed.fails_with_any_line) ? BLHA_DONE : blha_agreed.failure_status;
}

void OLP_Finalize(void) { blha_set_started(false); }
