/* Finds or builds a process's library, and tunes it. SPDX-License-Identifier: MIT */
#include "blha/report.h"
#include "openloops/generator.h"
#include "openloops/processes.h"
#include "openloops/settings.h"

enum { MAX_BATCH = 4000 };

/* With the first goes every other process that lacks a library, since subprocesses share most of their code. */
static void build_with_others(const process_record *first, int id, answer *reply) {
    const int registered = process_count();
    process_record *records = malloc((size_t)registered * sizeof *records);
    library *known = libraries_known();
    int count = 1;
    *reply = (answer){ANSWER_FAILED, "memory ran out"};
    if (!records) return;
    records[0] = *first;
    for (int i = 1; i <= registered && count < MAX_BATCH; i++) {
        process_record other = process_with_id(i)->record;
        if (i != id && !choose_schemes(&other) && !find_match(known, &other).library) records[count++] = other;
    }
    generator_ask("build", records, count, reply);
    free(records);
}

static const char *find_library(process *wanted, answer *reply) {
    process_record record = wanted->record;
    const char *fault = choose_schemes(&record);
    if (fault) return fault;
    wanted->bound = find_match(libraries_known(), &record);
    if (wanted->bound.library) return NULL;
    build_with_others(&record, wanted->id, reply);
    if (reply->kind != ANSWER_OK) return reply->text;
    libraries_add(reply->text);
    wanted->bound = find_match(libraries_known(), &record);
    return wanted->bound.library ? NULL : "the library that cutler built cannot be loaded";
}

/* Without mixing the matrix is the unit one, and so are the elements that a caller leaves out of its own. */
static blha_inputs inputs_for_library(bool feels_mixing) {
    static bool has_said;
    blha_inputs inputs = settings_now()->inputs;
    const bool mixes = settings_has_mixing();
    bool has_elements = false;
    for (blha_parameter p = BLHA_CKM; blha_is_ckm(p); p++) has_elements |= blha_is_given(&inputs, p);
    for (blha_parameter p = BLHA_CKM; blha_is_ckm(p) && (has_elements || !mixes); p++) {
        if (!mixes) inputs.value[p] = blha_plain_default(p);
        inputs.origin[p] = BLHA_FROM_CALLER;
    }
    if (!mixes || has_elements || !feels_mixing || has_said || blha_is_given(&inputs, BLHA_WOLFENSTEIN)) return inputs;
    has_said = true;
    blha_complain("quarks mix, but no CKM element was given: the measured matrix is assumed. The parameters vckmdu ... "
                  "vckmbt and vckmidu ... set another");
    return inputs;
}

static const char *prepare_call(process *wanted, char cause[BLHA_CAUSE_SIZE]) {
    library *home = wanted->bound.library;
    const process_record *record = &home->records[wanted->bound.index];
    const blha_inputs *inputs = &settings_now()->inputs, tuning = inputs_for_library(record->mixing);
    const blha_weak weak = settings_weak();
    const cutler_entry *entry = home->functions.entry(wanted->bound.index);
    const unsigned conventions =
        BLHA_AVERAGED | BLHA_SHORT_TREE | (wanted->record.kind == RECORD_TREE ? BLHA_TREES_ONLY : 0) |
        (record->heavy_loops ? BLHA_HEAVY_LOOPS : 0) | (record->complex_masses ? BLHA_COMPLEX_MASSES : 0) |
        (record->mixing ? BLHA_MIXING : 0) | (record->heavy_top_limit ? BLHA_HEAVY_TOP_LIMIT : 0);
    const blha_parameter obstacle = blha_obstacle(inputs, entry, conventions);
    const char *refused = settings_refused_option(entry->alpha_power > 0);
    if (obstacle != BLHA_UNKNOWN || refused)
        return blha_explain_obstacle(refused ? refused : blha_name_of(obstacle).text, obstacle, cause);
    const char *fault = blha_tune(&home->tuned, &home->functions, &tuning, &weak);
    if (fault) return fault;
    wanted->call = (blha_call){&home->functions,     home->tuned.context, inputs,       wanted->bound.index, entry,
                               wanted->bound.leg_of, conventions,         .fault = NULL};
    for (int leg = 0; leg < entry->leg_count; leg++) {
        const double mass = home->functions.leg_mass(home->tuned.context, wanted->bound.index, leg);
        wanted->masses2[wanted->bound.leg_of[leg]] = mass * mass;
    }
    return NULL;
}

static void bind(process *wanted) {
    answer reply;
    char cause[BLHA_CAUSE_SIZE];
    flows_free(&wanted->flows);
    const char *fault = find_library(wanted, &reply);
    if (!fault) fault = prepare_call(wanted, cause);
    (void)snprintf(wanted->fault, sizeof wanted->fault, "%.500s", fault ? fault : "");
    wanted->revision = settings_now()->inputs.revision;
}

bool process_ready(process *wanted, bool needs_loop) {
    if (needs_loop && wanted->record.kind == RECORD_TREE) {
        if (!wanted->has_qcd_correction)
            return blha_refuse_point("process", wanted->id,
                                     "it was registered with no QCD correction, and cutler has no electroweak loops");
        wanted->record.kind = RECORD_LOOP;
        wanted->revision = 0;
    }
    if (wanted->revision != settings_now()->inputs.revision) bind(wanted);
    return !*wanted->fault || blha_refuse_point("process", wanted->id, wanted->fault);
}
