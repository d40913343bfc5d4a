/* cutler eval: rank 0 reads batches of points, deals them out in turn, and prints what comes back in order. */
#include "commands/commands.h"
#include "commands/conditions.h"
#include "commands/eval_input.h"

#include <stdio.h>
#include <stdlib.h>

/* An amplitude's lanes hold different points, so its batches must not depend on the number of ranks. A process alone
 * answers point by point, so that another program can converse with it through pipes. */
static int batch_size(const Session *session, const Team *team) {
    for (int i = 0; i < session->subjects.count; i++)
        if (session->subjects.items[i].description->kind == DESCRIBES_AMPLITUDE) return MAX_BATCH;
    return team->size > 1 ? 8 : 1;
}

static void send_batch(const Team *team, int rank, const Batch *batch) {
    team_send(team, rank, &batch->count, sizeof batch->count);
    if (batch->count == 0) return;
    team_send(team, rank, &batch->file, sizeof batch->file);
    team_send(team, rank, batch->items, (size_t)batch->count * sizeof *batch->items);
}

static void send_text(const Team *team, Text *text) {
    team_send(team, 0, &text->length, sizeof text->length);
    team_send(team, 0, text_string(text), text->length);
    text_free(text);
}

static void receive_text(const Team *team, int rank, Text *text) {
    size_t length = 0;
    team_receive(team, rank, &length, sizeof length);
    char *bytes = allocate(length + 1, 1);
    team_receive(team, rank, bytes, length);
    text_append(text, bytes, length);
    free(bytes);
}

/* An empty batch ends the work. */
static void serve(const Evaluation *evaluation, const Team *team, Batch *batch) {
    for (;;) {
        team_receive(team, 0, &batch->count, sizeof batch->count);
        if (batch->count == 0) return;
        team_receive(team, 0, &batch->file, sizeof batch->file);
        team_receive(team, 0, batch->items, (size_t)batch->count * sizeof *batch->items);
        BatchOutput output = {0};
        evaluate_batch(evaluation, batch, &output);
        send_text(team, &output.results);
        send_text(team, &output.messages);
        send_text(team, &output.notice);
        team_send(team, 0, &output.has_invalid, sizeof output.has_invalid);
    }
}

/* What has been printed so far. */
typedef struct {
    bool has_invalid, has_notice;
} Printed;

static void print_output(BatchOutput *output, Printed *printed) {
    if (!printed->has_notice) (void)fputs(text_string(&output->notice), stderr);
    (void)fputs(text_string(&output->results), stdout);
    (void)fflush(stdout);
    (void)fputs(text_string(&output->messages), stderr);
    printed->has_notice = printed->has_notice || output->notice.length;
    printed->has_invalid = printed->has_invalid || output->has_invalid;
    text_free(&output->results);
    text_free(&output->messages);
    text_free(&output->notice);
}

/* One batch for each rank. False if no point was left. */
static bool run_round(const Team *team, Input *input, Batch batches[2], Printed *printed) {
    input_read_batch(input, &batches[0]);
    int busy = 1;
    for (; busy < team->size; busy++) {
        input_read_batch(input, &batches[1]);
        if (batches[1].count == 0) break;
        send_batch(team, busy, &batches[1]);
    }
    BatchOutput output = {0};
    evaluate_batch(input->evaluation, &batches[0], &output);
    print_output(&output, printed);
    for (int rank = 1; rank < busy; rank++) {
        receive_text(team, rank, &output.results);
        receive_text(team, rank, &output.messages);
        receive_text(team, rank, &output.notice);
        team_receive(team, rank, &output.has_invalid, sizeof output.has_invalid);
        print_output(&output, printed);
    }
    (void)fputs(text_string(&input->failures), stderr);
    text_free(&input->failures);
    return batches[0].count > 0;
}

static int print_files(const Evaluation *evaluation, const Team *team, Batch batches[2]) {
    Input input = {evaluation, .batch_size = batch_size(evaluation->session, team)};
    Printed printed = {0};
    while (run_round(team, &input, batches, &printed) && !ferror(stdout)) continue;
    input_close(&input);
    return input.has_failed || printed.has_invalid ? EXIT_BAD_INPUT : EXIT_DONE;
}

static int print_drawn_point(const Evaluation *evaluation) {
    BatchOutput output = {0};
    Printed printed = {0};
    Error error;
    const bool drawn = evaluate_drawn_point(evaluation, &output, &error);
    print_output(&output, &printed);
    if (!drawn) return report_error(&error);
    return printed.has_invalid ? EXIT_BAD_INPUT : EXIT_DONE;
}

static int lead(const Evaluation *evaluation, const Team *team, Batch batches[2]) {
    Text conditions = {0};
    if (!evaluation->json) conditions_as_table(evaluation->session, &conditions);
    (void)fputs(text_string(&conditions), stdout);
    text_free(&conditions);
    const int status = evaluation->paths.count ? print_files(evaluation, team, batches) : print_drawn_point(evaluation);
    batches[1].count = 0;
    for (int rank = 1; rank < team->size; rank++) send_batch(team, rank, &batches[1]);
    return status;
}

static bool allows_coefficients(const Session *session, Error *error) {
    for (int i = 0; i < session->subjects.count; i++) {
        const Description *description = session->subjects.items[i].description;
        if (description->kind == DESCRIBES_PROCESS)
            return FAIL(error, "%s:%d: --coefficients needs an ordered amplitude, but %s is a process",
                        session->file.path, description->line, description->name);
    }
    return true;
}

static int run(const SessionOptions *options, Evaluation evaluation) {
    Error error;
    Team team;
    if (!team_join(&team, &error)) return report_error(&error);
    Session session = {0};
    evaluation.session = &session;
    Batch *batches = allocate(2, sizeof *batches);
    const bool ready = team_agree(&team, team.rank > 0 || input_is_readable(&evaluation.paths, &error), &error) &&
                       session_open(&session, options, &team, &error) &&
                       (!evaluation.coefficients || allows_coefficients(&session, &error));
    for (int i = 0; ready && i < session.subjects.count; i++)
        PUSH(evaluation.parameters, parameters_as_json(&session, session.subjects.items[i].description));
    int status = EXIT_DONE;
    if (team.rank == 0)
        status = ready ? lead(&evaluation, &team, batches) : report_error(&error);
    else if (ready)
        serve(&evaluation, &team, batches);
    free(batches);
    strings_free(&evaluation.parameters);
    session_close(&session);
    team_leave(&team);
    return status;
}

int command_eval(int argc, char **argv) {
    SessionOptions session = {0};
    Evaluation evaluation = {.seed = 1};
    const Option options[] = {
        {"FILE.lua", .required = true, .text = &session.path},
        {"--points", 0, "FILE...", "momenta, or Les Houches or HepMC3 events, gzipped or not; - is standard input",
         .words = &evaluation.paths, .takes_several = true},
        {"--json", .help = "print one JSON object for each point and description", .flag = &evaluation.json},
        {"--coefficients", .help = "also print each integral of an amplitude, with its coefficient",
         .flag = &evaluation.coefficients},
        ONE_AT_A_TIME_OPTION(session),
        SESSION_OPTIONS(session),
        EVENT_OPTIONS(&evaluation.energy, &evaluation.seed),
    };
    const Usage usage = {
        "eval",
        "Evaluates every description at every point, compiling into the cache what it needs.\n"
        "A point has one leg to a line, E px py pz in GeV, and a blank line after it. Events pick their\n"
        "subprocess by flavour, and bring their scale unless --mu is given. Without --points it draws\n"
        "one point, the same each time, and prints it too.\n",
        "  cutler eval \"g g > t t~\"\n"
        "  cutler eval \"u u~ > b b~\" --nf 4 --set mb=4.92 --mu 10\n"
        "  cutler eval \"g+ g+ g- g- g- g-\" --field part=cut --coefficients\n"
        "  cutler eval \"p p > t t~\" --points run1.lhe.gz run2.lhe.gz --card run1.lhe.gz --json\n"
        "  mpirun -n 16 cutler eval \"p p > j j j\" --points events.lhe.gz --json\n",
        options, COUNT_OF(options)};
    int status = EXIT_DONE;
    if (!options_parse(&usage, argc, argv, &status)) return status;
    if (evaluation.paths.count && (evaluation.energy > 0 || evaluation.seed != 1))
        status = usage_error(&usage, "--energy and --seed draw a point, so they cannot go with --points");
    else
        status = run(&session, evaluation);
    free((void *)evaluation.paths.items);
    session_options_free(&session);
    return status;
}
