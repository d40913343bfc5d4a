/* cutler integrate: cross sections and widths at LO and NLO. */
#include "commands/commands.h"
#include "commands/integrate/output.h"
#include "commands/integrate/round.h"
#include "integrate/processes.h"
#include "package/folder.h"
#include "support/lines.h"
#include "support/machine.h"
#include "support/threads.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

/* An amplitude's error averages out over the points, so it may be far above the result's. */
static const double DEFAULT_ACCURACY = 1e-3;
static const double SAVE_SECONDS = 3, LOG_SECONDS = 15;

typedef struct {
    SessionOptions session;
    const char *folder;
    double precision;
    long long seed, threads;
    bool json;
} IntegrateOptions;

typedef struct {
    const IntegrateOptions *options;
    const Team *team;
    const char *path;
    const Description *description;
    Session session;
    LIST(cutler_context *) contexts;
    Integration *run;
    double started, first_progress, last_shown, last_saved;
} Task;

static bool open_task(Task *task, Error *error) {
    const IntegrateOptions *options = task->options;
    const int threads = options->threads ? (int)options->threads : task->team->size > 1 ? 1 : usable_cores();
    bool good = processes_for(task->description, &task->session.file, error);
    task->session.settings.is_quiet = task->team->rank > 0;
    if (good && !session_load(&task->session, &options->session, error)) return false;
    for (int i = 0; good && i < threads && i < MAX_THREADS; i++) {
        cutler_context *context = session_new_context(&task->session, error);
        if (!context) return false;
        PUSH(task->contexts, context);
    }
    Strings warnings = {0};
    const IntegrationSetup setup = {task->description,    &task->session.file,  &task->session.library,
                                    task->contexts.items, task->contexts.count, (uint64_t)options->seed};
    if (good) task->run = integration_new(&setup, &warnings, error);
    for (int i = 0; task->team->rank == 0 && i < warnings.count; i++)
        (void)fprintf(stderr, "cutler: warning: %s: %s\n", task->description->name, warnings.items[i]);
    strings_free(&warnings);
    return task->run ||
           FAIL(error, "%s:%d: %s: %s", task->path, task->description->line, task->description->name, error->message);
}

static void close_task(Task *task) {
    integration_free(task->run);
    for (int i = 0; i < task->contexts.count; i++) task->session.library.context_free(task->contexts.items[i]);
    free((void *)task->contexts.items);
    session_close(&task->session);
}

static Report report_of(const Task *task, const Results *results, bool is_finished) {
    return (Report){task->description, &task->session, results, task->options->seed, is_finished};
}

/* On a terminal one line is redrawn, and a log gets a line now and then. */
static void show_progress(Task *task, const Report *report) {
    const bool is_terminal = isatty(STDERR_FILENO);
    if (!is_terminal && seconds_now() < task->last_shown + LOG_SECONDS) return;
    task->last_shown = seconds_now();
    const Order order = report->results->has_nlo ? NLO : LO;
    const double done = integration_progress(task->run, task->options->precision);
    const double left = (task->last_shown - task->started) * (1 - done) / fmax(done - task->first_progress, 1e-9);
    Text line = {0};
    text_printf(&line, "%s: %s ", task->description->name, order_name(order));
    add_measurement(&line, report->results->total.value[order][0], report->results->total.error[order], "+-");
    text_printf(&line, " %s, %s%s %.0f %s left", report_unit(report), report->results->is_adapting ? "adapting, " : "",
                report->results->is_adapting ? "at most" : "about",
                ceil(left / (left < 120    ? 1
                             : left < 7200 ? 60
                                           : 3600)),
                left < 120    ? "s"
                : left < 7200 ? "min"
                              : "h");
    (void)fprintf(stderr, is_terminal ? "\r%s\033[K" : "cutler: %s\n", line.bytes);
    text_free(&line);
}

static bool after_round(Task *task, Error *error) {
    Results results = integration_results(task->run);
    const Report report = report_of(task, &results, false);
    show_progress(task, &report);
    const bool is_due = task->options->folder && seconds_now() >= task->last_saved + SAVE_SECONDS;
    const bool good = !is_due || output_save(task->options->folder, &report, task->run, error);
    if (is_due) task->last_saved = seconds_now();
    results_free(&results);
    return good;
}

static bool resume(Task *task, Error *error) {
    bool has_resumed = false;
    const Report report = report_of(task, NULL, false);
    if (task->options->folder && !output_resume(task->options->folder, &report, task->run, &has_resumed, error))
        return false;
    if (has_resumed) (void)fprintf(stderr, "cutler: %s resumes from its checkpoint\n", task->description->name);
    task->started = task->last_shown = seconds_now();
    task->last_saved = -INFINITY;
    task->first_progress = integration_progress(task->run, task->options->precision);
    return true;
}

/* The result is printed first, so that a full disk does not lose it. */
static bool finish(const Task *task, Error *error) {
    Results results = integration_results(task->run);
    const Report report = report_of(task, &results, true);
    Text text = {0};
    (task->options->json ? report_json : report_table)(&report, &text);
    (void)fputs(text.bytes, stdout);
    (void)fflush(stdout);
    text_free(&text);
    if (results.unstable || results.invalid)
        (void)fprintf(
            stderr,
            "cutler: warning: %s: %lld of %lld amplitudes were unstable, and entered with their best values; %lld of "
            "%lld points were left out, for an amplitude or a scale that was not a number\n",
            task->description->name, results.unstable, results.amplitudes, results.invalid, results.points);
    const bool good = !task->options->folder || output_save(task->options->folder, &report, task->run, error);
    results_free(&results);
    return good;
}

static bool integrate(Task *task, Error *error) {
    const Team *team = task->team;
    const bool is_first = team->rank == 0;
    /* Rank 0 goes first, so that the others find the library in a shared cache. */
    bool good = team_agree(team, !is_first || (open_task(task, error) && resume(task, error)), error) &&
                team_agree(team, is_first || open_task(task, error), error);
    if (good) share_state(task->run, team);
    for (int jobs; good && (jobs = integration_plan(task->run, task->options->precision)) > 0;) {
        run_round(task->run, jobs, task->contexts.count, team);
        good = team_agree(team, !is_first || after_round(task, error), error);
    }
    if (is_first && task->run && isatty(STDERR_FILENO)) (void)fputs("\r\033[K", stderr);
    return good && team_agree(team, !is_first || finish(task, error), error);
}

static bool read_file(const IntegrateOptions *options, DescriptionFile *file, Error *error) {
    if (!descriptions_read(options->session.path, false, &options->session.names, file, error)) return false;
    for (int i = 0; i < file->descriptions.count; i++)
        if (file->descriptions.items[i].cross_section) return true;
    return FAIL(error,
                "%s: there is nothing to integrate; that takes a cross_section { name = \"tt\", reaction = \"e+ e- > t "
                "t~\", energy = 500 }",
                input_name(file->path));
}

static int run(const IntegrateOptions *options) {
    Team team;
    Error error;
    if (!team_join(&team, &error)) return report_error(&error);
    DescriptionFile file = {0};
    bool good = team_agree(&team,
                           read_file(options, &file, &error) && (team.rank > 0 || !options->folder ||
                                                                 folder_check(options->folder, "integrate", &error)),
                           &error);
    for (int i = 0; good && i < file.descriptions.count; i++) {
        Task task = {options, &team, input_name(file.path), .description = &file.descriptions.items[i]};
        good = !task.description->cross_section || integrate(&task, &error);
        close_task(&task);
    }
    description_file_free(&file);
    team_leave(&team);
    if (team.rank > 0) return EXIT_DONE;
    if (!good) return report_error(&error);
    if (options->folder) (void)fprintf(stderr, "cutler: the page is %s/index.html\n", options->folder);
    return EXIT_DONE;
}

int command_integrate(int argc, char **argv) {
    IntegrateOptions chosen = {.session.accuracy = DEFAULT_ACCURACY, .precision = 1e-3, .seed = 1};
    const char *energy = NULL, *pdf = NULL, *mur = NULL, *muf = NULL;
    const Option options[] = {
        {"FILE.lua", .required = true, .text = &chosen.session.path, .declares = "cross_section"},
        {"--precision", 0, "TARGET", "the relative error to reach at both orders (1e-3)", .real = &chosen.precision,
         .least = 1e-9, .most = 1},
        {"--output", 'o', "DIR", "the folder for the checkpoint, the results and the page", .text = &chosen.folder},
        {"--seed", 0, "N", "picks the points (1)", .integer = &chosen.seed},
        {"--threads", 0, "N", "how many threads (all cores; under MPI, 1 for each rank)", .integer = &chosen.threads,
         .least = 1, .most = MAX_THREADS},
        {"--json", .help = "print one JSON object for each cross section", .flag = &chosen.json},
        NAME_OPTION(&chosen.session.names),
        {"--card", 0, "FILE", "parameters from an SLHA card", .text = &chosen.session.card},
        {"--set", 0, "NAME=VALUE", "a parameter, such as mt, mw or alpha; may be repeated",
         .words = &chosen.session.settings},
        {"--accuracy", 0, "TARGET", "redo an amplitude in higher precision if it misses this (1e-3)",
         .real = &chosen.session.accuracy, .least = 1e-100, .most = 1},
        {"--energy", 0, "GEV", "with a reaction: the collision energy", .text = &energy, .is_field = true},
        {"--pdf", 0, "SET", "with a reaction: the parton densities", .text = &pdf, .is_field = true},
        {"--mur", 0, "SCALE", "with a reaction: the renormalisation scale, in GeV or as an expression", .text = &mur,
         .is_field = true},
        {"--muf", 0, "SCALE", "with a reaction: the factorisation scale, likewise", .text = &muf, .is_field = true},
    };
    const Usage usage = {
        "integrate",
        "Integrates each cross_section of the file at LO and NLO, with its scale variation and histograms.\n"
        "With -o, the same command resumes a run that was stopped, or takes it to a finer precision.\n",
        "  cutler integrate \"e+ e- > t t~\" --energy 500\n"
        "  cutler integrate \"p p > t t~\" --energy 13000 --pdf CT10nlo --mur mt -o tops\n"
        "  mpirun -n 64 cutler integrate my-cuts.lua --name wj -o wj\n",
        options, COUNT_OF(options)};
    int status = EXIT_DONE;
    if (!options_parse(&usage, argc, argv, &status)) return status;
    status = run(&chosen);
    session_options_free(&chosen.session);
    return status;
}
