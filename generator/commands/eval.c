/* cutler eval: rank 0 reads batches of points, deals them out in turn, and prints what comes back in order. */
#include "commands/commands.h"
#include "commands/eval_batch.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* An amplitude's lanes hold different points, so its batches must not depend on the number of ranks. A process alone
 * answers point by point, so that another program can converse with it through pipes. */
static int batch_size(const Session *session, const Team *team) {
    for (int i = 0; i < session->subjects.count; i++)
        if (session->subjects.items[i].description->kind == DESCRIBES_AMPLITUDE) return MAX_BATCH;
    return team->size > 1 ? 8 : 1;
}

static int common_leg_count(const Session *session) {
    const int count = session->library.entry(session->subjects.items[0].first_entry)->leg_count;
    for (int i = 1; i < session->subjects.count; i++)
        if (session->library.entry(session->subjects.items[i].first_entry)->leg_count != count) return 0;
    return count;
}

typedef struct {
    PointReader *reader;
    int batch_size;
    PointStatus status;
    Error error;
} Input;

static bool has_ended(const Input *input) { return input->status == POINTS_END || input->status == POINTS_FAILED; }

static void read_batch(Input *input, Batch *batch) {
    batch->count = 0;
    while (batch->count < input->batch_size && !has_ended(input)) {
        BatchItem *item = &batch->items[batch->count];
        item->point = (Point){0};
        item->complaint[0] = '\0';
        input->status = point_reader_next(input->reader, &item->point, &input->error);
        if (input->status == POINT_MALFORMED) {
            item->point.scale = 0;
            (void)snprintf(item->complaint, sizeof item->complaint, "%.*s", MAX_COMPLAINT - 1, input->error.message);
        }
        if (!has_ended(input)) batch->count++;
    }
}

static void send_batch(const Team *team, int rank, const Batch *batch) {
    team_send(team, rank, &batch->count, sizeof batch->count);
    if (batch->count) team_send(team, rank, batch->items, (size_t)batch->count * sizeof *batch->items);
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
        team_receive(team, 0, batch->items, (size_t)batch->count * sizeof *batch->items);
        BatchOutput output = {0};
        evaluate_batch(evaluation, batch, &output);
        send_text(team, &output.results);
        send_text(team, &output.messages);
        team_send(team, 0, &output.has_invalid, sizeof output.has_invalid);
    }
}

/* Returns whether all the points were valid. */
static bool print_output(BatchOutput *output) {
    (void)fputs(text_string(&output->results), stdout);
    (void)fflush(stdout);
    (void)fputs(text_string(&output->messages), stderr);
    text_free(&output->results);
    text_free(&output->messages);
    return !output->has_invalid;
}

/* One batch for each rank. Returns whether all the points were valid. */
static bool run_round(const Evaluation *evaluation, const Team *team, Input *input, Batch batches[2]) {
    read_batch(input, &batches[0]);
    int busy = 1;
    for (; busy < team->size; busy++) {
        read_batch(input, &batches[1]);
        if (batches[1].count == 0) break;
        send_batch(team, busy, &batches[1]);
    }
    BatchOutput output = {0};
    evaluate_batch(evaluation, &batches[0], &output);
    bool all_valid = print_output(&output);
    for (int rank = 1; rank < busy; rank++) {
        receive_text(team, rank, &output.results);
        receive_text(team, rank, &output.messages);
        team_receive(team, rank, &output.has_invalid, sizeof output.has_invalid);
        all_valid = print_output(&output) && all_valid;
    }
    return all_valid;
}

static int lead(const Evaluation *evaluation, const Team *team, const char *path, Batch batches[2]) {
    Input input = {.batch_size = batch_size(evaluation->session, team)};
    input.reader = point_reader_open(path, common_leg_count(evaluation->session), &input.error);
    if (!input.reader) input.status = POINTS_FAILED;
    bool all_valid = true;
    while (!has_ended(&input) && !ferror(stdout)) all_valid = run_round(evaluation, team, &input, batches) && all_valid;
    batches[1].count = 0;
    for (int rank = 1; rank < team->size; rank++) send_batch(team, rank, &batches[1]);
    point_reader_close(input.reader);
    if (input.status == POINTS_FAILED) return report_error(&input.error);
    return all_valid ? EXIT_DONE : EXIT_BAD_INPUT;
}

/* Before the compiler runs for minutes. It opens nothing, since a pipe can be read only once. */
static bool is_readable(const char *path, Error *error) {
    return strcmp(path, "-") == 0 || access(path, R_OK) == 0 || FAIL(error, "%s: %s", path, strerror(errno));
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

static int run(const SessionOptions *options, const char *points, Evaluation evaluation) {
    Error error;
    Team team;
    if (!team_join(&team, &error)) return report_error(&error);
    Session session = {0};
    evaluation.session = &session;
    evaluation.source = input_name(points);
    Batch *batches = allocate(2, sizeof *batches);
    const bool ready = team_agree(&team, team.rank > 0 || is_readable(points, &error), &error) &&
                       session_open(&session, options, &team, &error) &&
                       (!evaluation.coefficients || allows_coefficients(&session, &error));
    int status = EXIT_DONE;
    if (team.rank == 0)
        status = ready ? lead(&evaluation, &team, points, batches) : report_error(&error);
    else if (ready)
        serve(&evaluation, &team, batches);
    free(batches);
    session_close(&session);
    team_leave(&team);
    return status;
}

int command_eval(int argc, char **argv) {
    SessionOptions session = {0};
    Evaluation evaluation = {0};
    const char *points = NULL;
    const Option options[] = {
        {"FILE.lua", .required = true, .text = &session.path},
        {"--points", 0, "FILE", "momenta or Les Houches events, gzipped or not; - is standard input", .required = true,
         .text = &points},
        {"--json", .help = "print one JSON object for each point and description", .flag = &evaluation.json},
        {"--coefficients", .help = "also print each integral of an amplitude, with its coefficient",
         .flag = &evaluation.coefficients},
        SESSION_OPTIONS(session),
    };
    const Usage usage = {
        "eval",
        "Evaluates every description at every point, compiling into the cache what it needs.\n"
        "A point has one leg to a line, E px py pz in GeV, and a blank line after it. Les Houches events\n"
        "pick their subprocess by flavour, and bring their scale unless --mu is given.\n",
        "  cutler eval processes/six-gluons.lua --points processes/six-gluons.txt\n"
        "  cutler eval processes/top-pair.lua --name tt --points events.lhe.gz --set mt=172.5 --json\n"
        "  mpirun -n 16 cutler eval processes/jets.lua --name jjj --points events.lhe.gz --json\n",
        options, COUNT_OF(options)};
    int status = EXIT_DONE;
    if (!options_parse(&usage, argc, argv, &status)) return status;
    status = run(&session, points, evaluation);
    session_options_free(&session);
    return status;
}
