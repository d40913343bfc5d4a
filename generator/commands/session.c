#include "commands/session.h"

#include "describe/notation.h"
#include "support/spelling.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

void session_options_free(SessionOptions *options) {
    free((void *)options->names.items);
    free((void *)options->settings.items);
}

const char *status_name(int status) {
    static const char *const names[] = {"ok", "rescued", "unstable", "invalid"};
    return names[status];
}

bool subprocess_matches(const Subprocess *subprocess, int incoming_count, int leg_count, const int *pdg, int *order) {
    if (subprocess->incoming_count != incoming_count || subprocess->leg_count != leg_count) return false;
    bool taken[MAX_LEGS] = {false};
    for (int leg = 0; leg < leg_count; leg++) {
        const int end = leg < incoming_count ? incoming_count : leg_count;
        int other = leg < incoming_count ? 0 : incoming_count;
        while (other < end && (taken[other] || pdg[other] != subprocess->pdg[leg])) other++;
        if (other == end) return false;
        taken[other] = true;
        order[leg] = other;
    }
    return true;
}

static void drop_description(DescriptionFile *file, int index) {
    Description *description = &file->descriptions.items[index];
    free(description->amplitude.tree_source);
    free(description->process.subprocesses.items);
    memmove(description, description + 1, (size_t)(--file->descriptions.count - index) * sizeof *description);
}

static bool is_among(const char *word, const Words *words) {
    for (int i = 0; i < words->count; i++)
        if (strcmp(word, words->items[i]) == 0) return true;
    return false;
}

static bool check_names(const DescriptionFile *file, const Words *names, Error *error) {
    Words known = {0};
    for (int i = 0; i < file->descriptions.count; i++) PUSH(known, file->descriptions.items[i].name);
    bool good = true;
    for (int i = 0; good && i < names->count; i++) {
        if (is_among(names->items[i], &known)) continue;
        good = FAIL(error, "%s: no description is named \"%s\"", file->path, names->items[i]);
        error_suggest(error, names->items[i], known.items, known.count);
    }
    free((void *)known.items);
    return good;
}

bool descriptions_read(const char *path, bool trust_c, const Words *names, DescriptionFile *file, Error *error) {
    if (!description_file_read_with(path, trust_c, file, error) || !check_names(file, names, error)) return false;
    for (int i = file->descriptions.count - 1; names->count && i >= 0; i--)
        if (!is_among(file->descriptions.items[i].name, names)) drop_description(file, i);
    return true;
}

/* Keeps the subprocesses that the reaction names, with their legs in its order. */
static bool narrow_process(Process *process, const char *reaction, Error *error) {
    Process narrow = *process;
    memset(&narrow.subprocesses, 0, sizeof narrow.subprocesses);
    const bool parsed = reaction_parse(reaction, &narrow, error);
    int kept = 0, order[MAX_LEGS];
    for (int i = 0; parsed && i < narrow.subprocesses.count; i++) {
        const Subprocess wanted = narrow.subprocesses.items[i];
        bool is_held = false;
        for (int j = 0; !is_held && j < process->subprocesses.count; j++)
            is_held = subprocess_matches(&process->subprocesses.items[j], wanted.incoming_count, wanted.leg_count,
                                         wanted.pdg, order);
        if (is_held) narrow.subprocesses.items[kept++] = wanted;
    }
    narrow.subprocesses.count = kept;
    free(process->subprocesses.items);
    *process = narrow;
    return parsed;
}

static bool choose_reaction(DescriptionFile *file, const char *reaction, Error *error) {
    Error cause = {"no description has this subprocess"};
    for (int i = file->descriptions.count - 1; i >= 0; i--) {
        Description *description = &file->descriptions.items[i];
        if (description->kind != DESCRIBES_PROCESS || !narrow_process(&description->process, reaction, &cause) ||
            description->process.subprocesses.count == 0)
            drop_description(file, i);
    }
    return file->descriptions.count > 0 ||
           FAIL(error, "%s: --reaction \"%s\": %s", file->path, reaction, cause.message);
}

static bool check_trees(const DescriptionFile *file, Error *error) {
    for (int i = 0; i < file->descriptions.count; i++) {
        const Description *description = &file->descriptions.items[i];
        if (description->amplitude.tree_function[0] && !description->amplitude.tree_source)
            return FAIL(error,
                        "%s:%d: cutler cannot run %s without its code: name its C file as tree_source, or use "
                        "`cutler generate` and link it yourself",
                        file->path, description->line, description->amplitude.tree_function);
    }
    return true;
}

cutler_context *session_new_context(const Session *session, Error *error) {
    const Library *library = &session->library;
    const double accuracy = session->options->accuracy;
    cutler_context *context = settings_new_context(&session->settings, library, error);
    if (!context || accuracy == 0 || library->set(context, "accuracy", accuracy) == CUTLER_OK) return context;
    error_set(error, "--accuracy %g: %s", accuracy, library->message(context));
    library->context_free(context);
    return NULL;
}

/* The cache builds one vector width, so it must know of `lanes` before any context does. */
static LoadOptions load_options(const Session *session) {
    LoadOptions load = session->options->load;
    const Setting *lanes = settings_find(&session->settings, "lanes");
    if (lanes) load.lanes = lanes->value == 2 || lanes->value == 4 ? (int)lanes->value : 0;
    return load;
}

bool session_load(Session *session, const SessionOptions *options, Error *error) {
    const Description *descriptions = session->file.descriptions.items;
    const int count = session->file.descriptions.count;
    session->options = options;
    if (!settings_gather(&session->settings, &session->file, options->card, &options->settings, error)) return false;
    const LoadOptions load = load_options(session);
    if (!library_load(descriptions, count, &load, &session->library, error) ||
        !settings_settle(&session->settings, &session->file, &session->library, error))
        return false;
    for (int i = 0; i < count; i++) {
        const Description *description = &descriptions[i];
        const int entries = description->kind == DESCRIBES_PROCESS ? description->process.subprocesses.count : 1;
        PUSH(session->subjects, (Subject){description, session->library.find(description->name), entries});
    }
    session->context = session_new_context(session, error);
    if (session->context) session->seed = session_value(session, "seed");
    return session->context != NULL;
}

static bool open_alone(Session *session, const SessionOptions *options, Error *error) {
    return descriptions_read(options->path, options->trust_c, &options->names, &session->file, error) &&
           (!options->reaction || choose_reaction(&session->file, options->reaction, error)) &&
           check_trees(&session->file, error) && session_load(session, options, error);
}

bool session_open(Session *session, const SessionOptions *options, const Team *team, Error *error) {
    session->settings.is_quiet = team->rank > 0;
    /* Rank 0 goes first, so that the others find the library in a shared cache. */
    return team_agree(team, team->rank > 0 || open_alone(session, options, error), error) &&
           team_agree(team, team->rank == 0 || open_alone(session, options, error), error);
}

void session_close(Session *session) {
    if (session->context) session->library.context_free(session->context);
    library_unload(&session->library);
    settings_free(&session->settings);
    free(session->subjects.items);
    description_file_free(&session->file);
    *session = (Session){0};
}

double session_mu(const Session *session) { return session->options->mu > 0 ? session->options->mu : DEFAULT_MU; }

double session_value(const Session *session, const char *name) {
    double value = NAN;
    session->library.get(session->context, name, &value);
    return value;
}

enum { PROCESS_CHUNK = 64 };

static Result as_result(cutler_process_result found) {
    return (Result){.tree.re = found.born,
                    .eps2.re = found.eps2,
                    .eps1.re = found.eps1,
                    .finite.re = found.finite,
                    .accuracy = found.accuracy,
                    .status = found.status,
                    .precision = found.precision};
}

static bool has_virtual(const cutler_entry *about) { return about->has_loop || about->is_loop_induced; }

void session_evaluate_alone(const Session *session, cutler_context *context, int entry, const double *momenta,
                            double mu, Result *result) {
    const Library *library = &session->library;
    const cutler_entry *about = library->entry(entry);
    if (about->kind == CUTLER_AMPLITUDE) {
        library->amplitude(context, entry, 1, momenta, mu, result);
        return;
    }
    cutler_process_result found;
    if (has_virtual(about))
        library->process(context, entry, momenta, mu, &found);
    else
        library->checked_born(context, entry, momenta, &found);
    *result = as_result(found);
}

static void evaluate_chunk(const Library *library, cutler_context *context, int entry, int count, const double *momenta,
                           double mu, Result *results) {
    cutler_process_result found[PROCESS_CHUNK];
    double scales[PROCESS_CHUNK] = {0};
    for (int i = 0; i < count; i++) scales[i] = mu;
    library->process_batch(context, entry, (size_t)count, momenta, scales, NULL, found);
    for (int i = 0; i < count; i++) results[i] = as_result(found[i]);
}

void session_evaluate(const Session *session, cutler_context *context, int entry, int count, const double *momenta,
                      double mu, Result *results) {
    const Library *library = &session->library;
    const cutler_entry *about = library->entry(entry);
    if (about->kind == CUTLER_AMPLITUDE) {
        library->amplitude(context, entry, (size_t)count, momenta, mu, results);
        return;
    }
    const int step = has_virtual(about) && !session->options->one_at_a_time ? PROCESS_CHUNK : 1;
    for (int first = 0; first < count; first += step) {
        const double *own = momenta + 4 * (ptrdiff_t)first * about->leg_count;
        if (step == 1)
            session_evaluate_alone(session, context, entry, own, mu, results + first);
        else
            evaluate_chunk(library, context, entry, count - first < step ? count - first : step, own, mu,
                           results + first);
    }
}

bool session_takes_batches(const Session *session, const Subject *subject) {
    const Description *description = subject->description;
    return description->kind == DESCRIBES_AMPLITUDE ||
           !(description->process.sampled_helicities || session->options->one_at_a_time);
}

void session_seed(const Session *session, const Subject *subject, cutler_context *context, long long point) {
    if (subject->description->process.sampled_helicities)
        session->library.set(context, "seed", fmod(session->seed * 1000003 + (double)point, 0x1p32));
}

bool session_prepare_rambo(const Session *session, int entry, Rambo *rambo, Error *error) {
    const cutler_entry *about = session->library.entry(entry);
    rambo->leg_count = about->leg_count;
    rambo->is_decay = about->incoming_count == 1;
    for (int leg = 0; leg < about->leg_count; leg++)
        rambo->mass[leg] = session->library.leg_mass(session->context, entry, leg);
    double momenta[MAX_LEGS][4];
    if (!rambo_event(rambo, 0, momenta, error)) return FAIL(error, "%s: %s", about->name, error->message);
    Result result;
    session_evaluate_alone(session, session->context, entry, momenta[0], session_mu(session), &result);
    return result.status != CUTLER_INVALID ||
           FAIL(error, "%s: %s", about->name, session->library.message(session->context));
}
