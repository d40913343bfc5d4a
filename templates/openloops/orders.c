/* OLP_Start as OpenLoops has it: it registers an order's processes, and writes the contract.
 * SPDX-License-Identifier: MIT */
#define _POSIX_C_SOURCE 200809L /* strdup */
#include "blha/files.h"
#include "blha/report.h"
#include "openloops/openloops.h"
#include "openloops/processes.h"
#include "openloops/settings.h"

#include <errno.h>
#include <string.h>

enum { ANSWER_SIZE = 64, MAX_CHOICES = 8, MAX_LINES = 1000000 };

typedef struct {
    const char *path;
    int number; /* of the line */
    blha_amplitude_type type;
    bool has_refused_setting, has_refused_type, has_failed;
    char answer_file[BLHA_LINE_SIZE];
    char **contract; /* ends in a null */
} order;

/* With no parameter, only the choices' words are served, and they change nothing. With no choices, the value is the
 * parameter's. */
static const struct {
    const char *keyword, *parameter;
    struct {
        const char *word;
        int value;
    } choices[MAX_CHOICES];
} keywords[] = {
    {"InterfaceVersion ", NULL, {{"BLHA1", 0}, {"BLHA2", 0}}},
    {"IRregularisation ", NULL, {{"CDR", 0}, {"tHV", 0}, {"HV", 0}}},
    {"IRregularization ", NULL, {{"CDR", 0}, {"tHV", 0}, {"HV", 0}}},
    {"MatrixElementSquareType ", NULL, {{"CHaveraged", 0}, {"CHaveragedSymm", 0}}},
    {"SubdivideSubprocess ", NULL, {{"no", 0}, {"yes", 0}}},
    {"MassiveParticleScheme ", NULL, {{"OnShell", 0}}},
    {"CorrectionType ", "coupling_ew_1", {{"QCD", 0}, {"EW", 1}, {"QED", 1}}},
    {"EWScheme ", "ew_scheme", {{"alpha0", 0}, {"Gmu", 1}, {"alphaGF", 1}, {"alphaMZ", 2}}},
    {"WidthScheme ", "use_cms", {{"FixedWidth", 0}, {"ComplexMass", 1}}},
    {"CouplingPower QCD ", "coupling_qcd_0", {{0}}},
    {"CouplingPower QED ", "coupling_ew_0", {{0}}},
    {"AlphasPower ", "coupling_qcd_0", {{0}}},
    {"AlphaPower ", "coupling_ew_0", {{0}}},
    {"AccuracyTarget ", "accuracy", {{0}}},
    {"Model ", "model", {{0}}},
};

static bool choose_type(order *state, const char *word) {
    static const char *const names[] = {[BLHA_LOOP] = "Loop",
                                        [BLHA_TREE] = "Tree",
                                        [BLHA_COLOUR_TREE] = "ccTree",
                                        [BLHA_SPIN_TREE] = "scTree_polvect",
                                        [BLHA_PLAIN_SPIN_TREE] = "sTree",
                                        [BLHA_SPIN_TENSOR_TREE] = "scTree2",
                                        [BLHA_LOOP_INDUCED] = "LoopInduced"};
    state->has_refused_type = true;
    for (blha_amplitude_type type = BLHA_LOOP; type <= BLHA_LOOP_INDUCED; type++) {
        if (!blha_same(word, names[type])) continue;
        state->type = type;
        state->has_refused_type = false;
    }
    return !state->has_refused_type;
}

/* These return null, or the cause of a refusal. */
static const char *apply_extra(order *state, const char *extra) {
    char name[BLHA_LINE_SIZE];
    const char *value = blha_take_word(extra, name);
    if (blha_same(name, "answerfile")) {
        (void)snprintf(state->answer_file, sizeof state->answer_file, "%s", value);
        return NULL;
    }
    const setting_status status = settings_set_text(name, value);
    if (status == SETTING_UNKNOWN)
        blha_complain("%s:%d: warning: %.64s is unknown, and ignored", state->path, state->number, name);
    return status == SETTING_REFUSED ? "unsupported value" : NULL;
}

static const char *apply_keyword(const char *line) {
    for (size_t i = 0; i < sizeof keywords / sizeof *keywords; i++) {
        const char *value = blha_after(line, keywords[i].keyword), *parameter = keywords[i].parameter;
        if (!value) continue;
        if (!keywords[i].choices[0].word && settings_set_text(parameter, value) == SETTING_TAKEN) return NULL;
        for (int c = 0; c < MAX_CHOICES && keywords[i].choices[c].word; c++) {
            if (!blha_same(value, keywords[i].choices[c].word)) continue;
            if (parameter) settings_set(parameter, keywords[i].choices[c].value);
            return NULL;
        }
        return "unsupported value";
    }
    return "unknown keyword";
}

static const char *apply_setting(order *state, const char *line) {
    if (blha_after(line, "AmplitudeType "))
        return choose_type(state, blha_after(line, "AmplitudeType ")) ? NULL : "unsupported value";
    const char *fault =
        blha_after(line, "Extra ") ? apply_extra(state, blha_after(line, "Extra ")) : apply_keyword(line);
    state->has_refused_setting |= fault != NULL;
    return fault;
}

static void answer_request(order *state, const char *request, char answer[ANSWER_SIZE]) {
    const char *fault = NULL;
    if (strstr(request, "->")) {
        const bool can_serve = !state->has_refused_setting && !state->has_refused_type;
        const int id = can_serve ? process_register(request, state->type) : -1;
        if (id < 0) fault = can_serve ? "there is no such process here" : "it depends on a refused line";
        (void)snprintf(answer, ANSWER_SIZE, id < 0 ? " | Process not found" : " | 1 %d", id);
    } else {
        fault = apply_setting(state, request);
        (void)snprintf(answer, ANSWER_SIZE, " | %s%s", fault ? "Error: " : "OK", fault ? fault : "");
    }
    if (fault) blha_complain("%s:%d: %.200s: %s", state->path, state->number, request, fault);
    state->has_failed |= fault != NULL;
}

/* Callers search the contract for their own strings, so a request keeps its blanks. An earlier answer goes. */
static bool answer_line(order *state, const char *line) {
    char request[BLHA_LINE_SIZE], answer[ANSWER_SIZE] = "", whole[BLHA_LINE_SIZE + ANSWER_SIZE];
    blha_tidy(line, request);
    size_t length = *request ? strcspn(line, "#|") : strlen(line);
    while (length > 0 && (unsigned char)line[length - 1] <= ' ') length--;
    if (*request) answer_request(state, request, answer);
    (void)snprintf(whole, sizeof whole, "%.*s%s", (int)length, line, answer);
    char **more = realloc(state->contract, (size_t)(state->number + 1) * sizeof *more);
    if (!more) return false;
    state->contract = more;
    more[state->number] = NULL;
    return (more[state->number - 1] = strdup(whole)) != NULL;
}

static bool answer_order(order *state) {
    static const char *const powers[] = {"coupling_qcd_0", "coupling_ew_0", "coupling_qcd_1", "coupling_ew_1"};
    FILE *file = fopen(state->path, "rb");
    if (!file) {
        blha_complain("%s: cannot read the order: %s", state->path, strerror(errno));
        return false;
    }
    for (size_t i = 0; i < sizeof powers / sizeof *powers; i++) settings_set(powers[i], OPEN_POWER);
    char line[BLHA_LINE_SIZE];
    bool is_whole = true, has_process = false;
    for (state->number = 1; is_whole && blha_read_line(file, line); state->number++) {
        has_process |= strstr(line, "->") != NULL;
        is_whole = state->number < MAX_LINES && answer_line(state, line);
    }
    (void)fclose(file);
    if (!is_whole || !has_process)
        blha_complain("%s: %s", state->path,
                      is_whole ? "it orders no process, such as 21 21 -> 6 -6" : "it is too long");
    return is_whole && has_process;
}

void OLP_Start(const char *order_file, int *status) {
    order state = {.path = order_file, .type = BLHA_LOOP};
    const bool is_written =
        answer_order(&state) &&
        blha_write_contract(*state.answer_file ? state.answer_file : order_file, (const char *const *)state.contract);
    for (char **line = state.contract; line && *line; line++) free(*line);
    free(state.contract);
    ol_start();
    *status = is_written && !state.has_failed ? BLHA_DONE : BLHA_FAILED;
}
