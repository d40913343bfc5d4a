/* cutler study: the distribution of errors over random events, as a page, plots and numbers. */
#include "commands/commands.h"
#include "commands/study/page.h"
#include "commands/study/report.h"
#include "commands/study/survey.h"
#include "package/folder.h"
#include "support/machine.h"
#include "support/threads.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

typedef struct {
    SessionOptions session;
    const char *folder;
    long long events, seed, threads;
    double energy;
    PhaseSpaceCuts cuts; /* NaN where not given */
    bool no_cuts, json;
} StudyOptions;

typedef struct {
    Sources files;
    Text *page, *numbers;
} Output;

static PhaseSpaceCuts chosen_cuts(const StudyOptions *options) {
    PhaseSpaceCuts cuts = options->no_cuts ? NO_CUTS : PAPER_CUTS;
    if (!isnan(options->cuts.min_et)) cuts.min_et = options->cuts.min_et;
    if (!isnan(options->cuts.max_eta)) cuts.max_eta = options->cuts.max_eta;
    if (!isnan(options->cuts.min_delta_r)) cuts.min_delta_r = options->cuts.min_delta_r;
    return cuts;
}

static bool prepare_samples(const Session *session, const StudyOptions *options, Sample *samples, Error *error) {
    for (int i = 0; i < session->subjects.count; i++) {
        const Subject *subject = &session->subjects.items[i];
        const Description *description = subject->description;
        if (description->process.born_only)
            return FAIL(error, "%s:%d: %s is born_only, so it has no loop to study", session->file.path,
                        description->line, description->name);
        samples[i] =
            (Sample){session,
                     subject,
                     {.energy = options->energy, .cuts = chosen_cuts(options), .seed = (uint64_t)options->seed}};
        if (!session_prepare_rambo(session, subject->first_entry, &samples[i].rambo, error)) return false;
        if (samples[i].rambo.leg_count == 3) samples[i].rambo.energy = samples[i].rambo.mass[2];
    }
    return true;
}

static void report(const Sample *sample, const Tally *tally, bool json, Output *output) {
    Text text = {0}, numbers = {0};
    tally_as_text(sample, tally, &text);
    tally_as_json(sample, tally, &numbers);
    printf("%s\n", text_string(json ? &numbers : &text));
    (void)fflush(stdout);
    text_printf(output->numbers, "%s\n%s", sample->subject == sample->session->subjects.items ? "" : ",",
                text_string(&numbers));
    text_free(&text);
    text_free(&numbers);
    worst_as_points(sample, tally, add_study_file(sample, "worst.txt", &output->files));
    page_add(sample, tally, output->page, &output->files);
}

static bool study_samples(const Session *session, const Sample *samples, const StudyOptions *options, const Team *team,
                          Error *error) {
    /* MPI starts a rank for each core. */
    const int default_threads = team->size > 1 ? 1 : (int)fmin(usable_cores(), MAX_THREADS);
    const Survey survey = {team, options->threads ? (int)options->threads : default_threads, options->events};
    Output output = {0};
    output.page = sources_add(&output.files, "index.html", ROLE_OTHER);
    output.numbers = sources_add(&output.files, "study.json", ROLE_OTHER);
    page_begin(session, output.page);
    text_add(output.numbers, "{\"format\": 1, \"studies\": [");
    bool good = true;
    for (int i = 0; good && i < session->subjects.count; i++) {
        Tally *tally = allocate(1, sizeof *tally);
        tally->target = session_value(session, "accuracy");
        good = survey_run(&survey, &samples[i], tally, add_study_file(&samples[i], "events.csv", &output.files), error);
        if (good && team->rank == 0) report(&samples[i], tally, options->json, &output);
        free(tally);
    }
    page_end(output.page);
    text_add(output.numbers, "\n]}\n");
    good = good && (team->rank > 0 || folder_write(options->folder, "study", &output.files, error));
    sources_free(&output.files);
    return good;
}

static int run(const StudyOptions *options) {
    Error error;
    Team team;
    if (!team_join(&team, &error)) return report_error(&error);
    Session session = {0};
    bool good = team_agree(&team, team.rank > 0 || folder_check(options->folder, "study", &error), &error) &&
                session_open(&session, &options->session, &team, &error);
    Sample *samples = allocate((size_t)session.subjects.count + 1, sizeof *samples);
    good = good && team_agree(&team, prepare_samples(&session, options, samples, &error), &error) &&
           study_samples(&session, samples, options, &team, &error);
    free(samples);
    session_close(&session);
    team_leave(&team);
    if (team.rank > 0) return EXIT_DONE;
    if (!good) return report_error(&error);
    (void)fprintf(stderr, "cutler: the page is %s/index.html\n", options->folder);
    return EXIT_DONE;
}

int command_study(int argc, char **argv) {
    StudyOptions study = {.events = 10000, .seed = 1, .energy = DEFAULT_ENERGY, .cuts = {NAN, NAN, NAN}};
    const Option options[] = {
        {"FILE.lua", .required = true, .text = &study.session.path},
        {"--output", 'o', "DIR", "the folder for the page, the plots and the numbers", .required = true,
         .text = &study.folder},
        {"--events", 0, "N", "how many events each description gets (10000)", .integer = &study.events, .least = 1,
         .most = 1e15},
        EVENT_OPTIONS(&study.energy, &study.seed),
        {"--min-et", 0, "SHARE", "the least transverse energy, over the collision energy (0.01)",
         .real = &study.cuts.min_et, .most = 0.5},
        {"--max-eta", 0, "ETA", "the largest |pseudorapidity| (3)", .real = &study.cuts.max_eta, .most = 1000},
        {"--min-dr", 0, "R", "the least separation Delta R (0.4)", .real = &study.cuts.min_delta_r, .most = 1000},
        {"--no-cuts", .help = "apply no cut but those given", .flag = &study.no_cuts},
        {"--threads", 0, "N", "how many threads (all cores; under MPI, 1 for each rank)", .integer = &study.threads,
         .least = 1, .most = MAX_THREADS},
        {"--json", .help = "print the summary as one JSON object for each description", .flag = &study.json},
        SESSION_OPTIONS(study.session),
    };
    const Usage usage = {
        "study",
        "Evaluates RAMBO events, and compares each with the same event in higher precision. Prints a summary, and\n"
        "writes DIR/index.html with its plots as SVG, the numbers as JSON and CSV, and the worst points for eval.\n",
        "  cutler study \"g+ g+ g- g- g- g-\" --events 100000 -o six-study\n"
        "  cutler study \"g g > t t~ g\" --no-cuts -o top-study\n"
        "  mpirun -n 64 cutler study \"p p > j j j\" --events 1e7 -o jets-study\n",
        options, COUNT_OF(options)};
    int status = EXIT_DONE;
    if (!options_parse(&usage, argc, argv, &status)) return status;
    status = run(&study);
    session_options_free(&study.session);
    return status;
}
