/* SPDX-License-Identifier: MIT */
#include "openloops/processes.h"

#include "blha/report.h"
#include "openloops/generator.h"
#include "openloops/openloops.h"
#include "openloops/settings.h"

#include <string.h>

enum { NO_PROCESS = -1, OFF_SHELL_PHOTON = 2002 };

static const char NEEDS_EW_LOOPS[] = "its correction would need electroweak loops, and cutler has only those of QCD";

static process **processes;
static int count;

/* Null, or what is wrong. Nothing but these numbers goes on to the generator. */
static const char *read_legs(const char *text, process_record *record) {
    for (char *end = NULL; *(text += strspn(text, " \t\r\n")); text = end) {
        const char *after_arrow = blha_after(text, *text == '>' ? ">" : "->");
        if (after_arrow && record->incoming_count == 0 && record->leg_count > 0) {
            record->incoming_count = record->leg_count;
            text = after_arrow;
        }
        const long code = strtol(text, &end, 10);
        if (end == text || code < -OFF_SHELL_PHOTON || code > OFF_SHELL_PHOTON)
            return "expected PDG codes around an arrow";
        if (*end == '(') return "polarised beams are not supported";
        if (record->leg_count == CUTLER_MAX_LEGS) return "it has too many legs";
        record->pdg[record->leg_count++] = code == 0                        ? BLHA_GLUON
                                           : labs(code) == OFF_SHELL_PHOTON ? BLHA_PHOTON
                                                                            : (int)code;
    }
    return record->incoming_count > 0 ? NULL : "expected PDG codes around an arrow";
}

static bool has_colour(const process_record *record) {
    for (int i = 0; i < record->leg_count; i++)
        if (blha_is_parton(record->pdg[i])) return true;
    return false;
}

static const char *read_request(const char *text, process *wanted) {
    const settings *now = settings_now();
    const double *options = now->options;
    process_record *record = &wanted->record;
    const char *fault = read_legs(text, record);
    if (fault) return fault;
    for (option o = OPTION_MODEL; o <= OPTION_ORDER_QCD; o++)
        if (now->is_refused[o]) return "the model or a coupling power was refused";
    record->kind = wanted->type == BLHA_LOOP           ? RECORD_LOOP
                   : wanted->type == BLHA_LOOP_INDUCED ? RECORD_LOOP_INDUCED
                                                       : RECORD_TREE;
    record->heavy_top_limit = options[OPTION_MODEL] == MODEL_HEFT && blha_count_of(record_legs(record), BLHA_HIGGS);
    record->alphas_power = (int)options[OPTION_BORN_QCD];
    record->alpha_power = (int)options[OPTION_BORN_EW];
    const double qcd = options[OPTION_CORRECTION_QCD];
    wanted->has_qcd_correction =
        options[OPTION_CORRECTION_EW] <= 0 && (qcd == 1 || qcd == OPEN_POWER) && has_colour(record);
    if (record->kind == RECORD_LOOP && !wanted->has_qcd_correction) return NEEDS_EW_LOOPS;
    return NULL;
}

static bool is_same_request(const process *a, const process *b) {
    process_record kindless = a->record; /* a tree may have been asked for its loop since */
    kindless.kind = b->record.kind;
    return a->type == b->type && a->has_qcd_correction == b->has_qcd_correction &&
           memcmp(&kindless, &b->record, sizeof kindless) == 0;
}

static int keep(const process *wanted) {
    for (int i = 0; i < count; i++)
        if (is_same_request(processes[i], wanted)) return i + 1;
    process **more = realloc(processes, (size_t)(count + 1) * sizeof(process *));
    if (more) processes = more;
    process *kept = more ? malloc(sizeof *kept) : NULL;
    if (!kept) return NO_PROCESS;
    *kept = *wanted;
    processes[count++] = kept;
    return kept->id = count;
}

static void look_for(const process_record *request, answer *reply) {
    library *known = libraries_known();
    process_record wanted = *request;
    (void)choose_schemes(&wanted); /* the masses may yet change */
    process_record tree = wanted;
    tree.kind = RECORD_TREE;
    *reply = (answer){ANSWER_ABSENT, "there is no such process"};
    if (!blha_is_conserved(record_legs(request))) return;
    if (is_catalogued(known, &wanted))
        reply->kind = ANSWER_OK;
    else if (wanted.kind != RECORD_LOOP_INDUCED || !is_catalogued(known, &tree))
        generator_ask("check", &wanted, 1, reply);
}

int process_register(const char *text, blha_amplitude_type type) {
    process wanted = {.type = type};
    answer reply = {.kind = ANSWER_FAILED};
    const char *fault = read_request(text, &wanted);
    if (!fault) look_for(&wanted.record, &reply);
    if (reply.kind == ANSWER_OK) return keep(&wanted);
    /* Callers try their luck with processes that do not exist. */
    if (reply.kind == ANSWER_FAILED || settings_now()->options[OPTION_VERBOSE] > 0)
        blha_complain("the process \"%.200s\" is refused: %.1500s", text, fault ? fault : reply.text);
    return NO_PROCESS;
}

int ol_register_process(const char *reaction, int type) {
    static const int codes[] = {1, 2, 4, 11, 12};
    static const blha_amplitude_type types[] = {BLHA_TREE, BLHA_COLOUR_TREE, BLHA_SPIN_TREE, BLHA_LOOP,
                                                BLHA_LOOP_INDUCED};
    for (size_t i = 0; i < sizeof codes / sizeof *codes; i++)
        if (type == codes[i]) return process_register(reaction, types[i]);
    blha_complain("the process \"%.200s\" is refused: its type must be 1, 2, 4, 11 or 12, not %d", reaction, type);
    return NO_PROCESS;
}

int process_count(void) { return count; }

process *process_with_id(int id) {
    if (id >= 1 && id <= count) return processes[id - 1];
    blha_refuse_point("process", id, "no process is registered with this id");
    return NULL;
}

int ol_n_external(int id) { return id >= 1 && id <= count ? processes[id - 1]->record.leg_count : 0; }

void ol_finish(void) {
    for (; count > 0; count--) {
        flows_free(&processes[count - 1]->flows);
        free(processes[count - 1]);
    }
    free(processes);
    processes = NULL;
    libraries_close();
}
