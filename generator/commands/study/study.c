/* cutler study: the distribution of errors over random events, as a page, plots and numbers. */
#include "commands/commands.h"
#include "commands/study/page.h"
#include "commands/study/report.h"
#include "commands/study/survey.h"
#include "package/folder.h"
#include "support/machine.h"
#include "support/spelling.h"
#include "support/strings.h"
#include "support/threads.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    SessionOptions session;
    const char *folder;
    long long events, seed, threads;
    double energy, depth;
    Words corners, resonances;
    PhaseSpaceCuts cuts; /* NaN where not given */
    bool no_cuts, json;
} StudyOptions;

typedef struct {
    Sources files;
    Text *page, *numbers;
    int count; /* of the samples reported so far */
} Output;

typedef LIST(Sample) Samples;

static PhaseSpaceCuts chosen_cuts(const StudyOptions *options) {
    PhaseSpaceCuts cuts = options->no_cuts ? NO_CUTS : PAPER_CUTS;
    if (!isnan(options->cuts.min_et)) cuts.min_et = options->cuts.min_et;
    if (!isnan(options->cuts.max_eta)) cuts.max_eta = options->cuts.max_eta;
    if (!isnan(options->cuts.min_delta_r)) cuts.min_delta_r = options->cuts.min_delta_r;
    return cuts;
}

/* Bit c stands for corner c. Ordinary events are studied unless a corner is named. */
typedef struct {
    unsigned named, if_they_apply;
    Region region;
} Choice;

static bool choose_regions(const StudyOptions *options, Choice *choice, Error *error) {
    *choice = (Choice){.named = options->corners.count ? 0 : 1U << NO_CORNER, .region.deepest = options->depth};
    for (int i = 0; i < options->corners.count; i++) {
        const char *name = options->corners.items[i];
        unsigned corner = 0;
        while (corner < CORNER_COUNT && strcmp(name, CORNER_NAMES[corner]) != 0) corner++;
        if (corner < CORNER_COUNT) {
            choice->named |= 1U << corner;
        } else if (strcmp(name, "all") == 0) {
            choice->if_they_apply = ~(1U << NO_CORNER);
        } else {
            (void)FAIL(error, "there is no corner \"%s\"", name);
            error_suggest(error, name, CORNER_NAMES, CORNER_COUNT);
            return false;
        }
    }
    for (int i = 0; i < options->resonances.count; i++)
        if (!resonances_add(&choice->region.resonances, options->resonances.items[i], error)) return false;
    return true;
}

static bool add_regions(Sample sample, const Choice *choice, Samples *samples, Error *error) {
    const char *name = sample.subject->description->name;
    sample.region = choice->region;
    for (PhaseSpaceCorner corner = 0; corner < CORNER_COUNT; corner++) {
        sample.region.corner = corner;
        const char *needs = corner_needs(&sample.rambo, &sample.region);
        if (needs && choice->named >> corner & 1U)
            return FAIL(error, "%s has no %s corner, which needs %s", name, CORNER_NAMES[corner], needs);
        if (needs || !((choice->named | choice->if_they_apply) >> corner & 1U)) continue;
        double momenta[MAX_LEGS][4];
        if (!sample_event(&sample, 0, momenta, error)) return FAIL(error, "%s: %s", name, error->message);
        sample.name = corner == NO_CORNER ? copy_string(name) : format_string("%s-%s", name, CORNER_NAMES[corner]);
        PUSH(*samples, sample);
    }
    return true;
}

static bool prepare_samples(const Session *session, const StudyOptions *options, const Choice *choice, Samples *samples,
                            Error *error) {
    for (int i = 0; i < session->subjects.count; i++) {
        const Subject *subject = &session->subjects.items[i];
        const Description *description = subject->description;
        if (description->process.born_only)
            return FAIL(error, "%s:%d: %s is born_only, so it has no loop to study", session->file.path,
                        description->line, description->name);
        Sample sample = {
            .session = session,
            .subject = subject,
            .rambo = {.energy = options->energy, .cuts = chosen_cuts(options), .seed = (uint64_t)options->seed}};
        if (!session_prepare_rambo(session, subject->first_entry, &sample.rambo, error)) return false;
        if (sample.rambo.is_decay || sample.rambo.leg_count == 3)
            sample.rambo.energy = sample.rambo.mass[sample.rambo.is_decay ? 0 : 2];
        if (!add_regions(sample, choice, samples, error)) return false;
    }
    return true;
}

static void report(const Sample *sample, const Tally *tally, bool json, Output *output) {
    Text text = {0}, numbers = {0};
    tally_as_text(sample, tally, &text);
    tally_as_json(sample, tally, &numbers);
    printf("%s\n", text_string(json ? &numbers : &text));
    (void)fflush(stdout);
    text_printf(output->numbers, "%s\n%s", output->count++ ? "," : "", text_string(&numbers));
    text_free(&text);
    text_free(&numbers);
    worst_as_points(sample, tally, add_study_file(sample, "worst.txt", &output->files));
    page_add(sample, tally, output->page, &output->files);
}

static bool study_samples(const Session *session, const Samples *samples, const StudyOptions *options, const Team *team,
                          Error *error) {
    /* MPI starts a rank for each core. */
    const int default_threads = team->size > 1 ? 1 : (int)fmin(usable_cores(), MAX_THREADS);
    const Survey survey = {team, options->threads ? (int)options->threads : default_threads, options->events};
    Output output = {0};
    output.page = sources_add(&output.files, "index.html", ROLE_OTHER);
    output.numbers = sources_add(&output.files, "study.json", ROLE_OTHER);
    page_begin(samples->items, samples->count, output.page);
    text_add(output.numbers, "{\"format\": 1, \"studies\": [");
    bool good = true;
    for (int i = 0; good && i < samples->count; i++) {
        const Sample *sample = &samples->items[i];
        Tally *tally = allocate(1, sizeof *tally);
        tally->target = session_value(session, "accuracy");
        good = survey_run(&survey, sample, tally, add_study_file(sample, "events.csv", &output.files), error);
        if (good && team->rank == 0) report(sample, tally, options->json, &output);
        free(tally);
    }
    page_end(output.page);
    text_add(output.numbers, "\n]}\n");
    good = good && (team->rank > 0 || folder_write(options->folder, "study", &output.files, error));
    sources_free(&output.files);
    return good;
}

static int run(const StudyOptions *options, const Choice *choice) {
    Error error;
    Team team;
    if (!team_join(&team, &error)) return report_error(&error);
    Session session = {0};
    bool good = team_agree(&team, team.rank > 0 || folder_check(options->folder, "study", &error), &error) &&
                session_open(&session, &options->session, &team, &error);
    Samples samples = {0};
    good = good && team_agree(&team, prepare_samples(&session, options, choice, &samples, &error), &error) &&
           study_samples(&session, &samples, options, &team, &error);
    for (int i = 0; i < samples.count; i++) free(samples.items[i].name);
    free(samples.items);
    session_close(&session);
    team_leave(&team);
    if (team.rank > 0) return EXIT_DONE;
    if (!good) return report_error(&error);
    (void)fprintf(stderr, "cutler: the page is %s/index.html\n", options->folder);
    return EXIT_DONE;
}

int command_study(int argc, char **argv) {
    StudyOptions study = {
        .events = 10000, .seed = 1, .energy = DEFAULT_ENERGY, .depth = 1e-12, .cuts = {NAN, NAN, NAN}};
    const Option options[] = {
        {"FILE.lua", .required = true, .text = &study.session.path},
        {"--output", 'o', "DIR", "the folder for the page, the plots and the numbers", .required = true,
         .text = &study.folder},
        {"--events", 0, "N", "how many events each description gets (10000)", .integer = &study.events, .least = 1,
         .most = 1e15},
        EVENT_OPTIONS(&study.energy, &study.seed),
        {"--corner", 0, "NAME", "soft, collinear, beam-collinear, threshold, forward, low-pt, boosted, resonance; all",
         .words = &study.corners},
        {"--depth", 0, "LEAST", "how small a corner's small parameter gets (1e-12)", .real = &study.depth,
         .least = 1e-15, .most = 0.01},
        {"--resonance", 0, "LEGS=MASS,WIDTH", "draw these legs' mass from a peak, as in 3+5=173,1.5; may be repeated",
         .words = &study.resonances},
        {"--min-et", 0, "SHARE", "the least transverse energy, over the collision energy (0.01)",
         .real = &study.cuts.min_et, .most = 0.5},
        {"--max-eta", 0, "ETA", "the largest |pseudorapidity| (3)", .real = &study.cuts.max_eta, .most = 1000},
        {"--min-dr", 0, "R", "the least separation Delta R (0.4)", .real = &study.cuts.min_delta_r, .most = 1000},
        {"--no-cuts", .help = "apply no cut but those given", .flag = &study.no_cuts},
        {"--threads", 0, "N", "how many threads (all cores; under MPI, 1 for each rank)", .integer = &study.threads,
         .least = 1, .most = MAX_THREADS},
        {"--json", .help = "print the summary as one JSON object for each description", .flag = &study.json},
        ONE_AT_A_TIME_OPTION(study.session),
        SESSION_OPTIONS(study.session),
    };
    const Usage usage = {
        "study",
        "Evaluates RAMBO events, and compares each with the same event in higher precision. Prints a summary, and\n"
        "writes DIR/index.html with its plots as SVG, the numbers as JSON and CSV, and the worst points for eval.\n",
        "  cutler study \"g+ g+ g- g- g- g-\" --events 100000 -o six-study\n"
        "  cutler study \"g g > t t~ g\" --no-cuts -o top-study\n"
        "  cutler study \"g g > t t~\" --corner all --events 2000 -o top-corners\n"
        "  mpirun -n 64 cutler study \"p p > j j j\" --events 1e7 -o jets-study\n",
        options, COUNT_OF(options)};
    int status = EXIT_DONE;
    if (!options_parse(&usage, argc, argv, &status)) return status;
    Choice choice;
    Error error;
    status = choose_regions(&study, &choice, &error) ? run(&study, &choice) : usage_error(&usage, "%s", error.message);
    free(study.corners.items);
    free(study.resonances.items);
    session_options_free(&study.session);
    return status;
}
