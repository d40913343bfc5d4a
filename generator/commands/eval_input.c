#include "commands/eval_input.h"

#include "commands/card_settings.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

bool input_is_readable(const Words *paths, Error *error) {
    for (int i = 0; i < paths->count; i++) {
        const char *path = paths->items[i];
        if (strcmp(path, "-") != 0 && access(path, R_OK) != 0) return FAIL(error, "%s: %s", path, strerror(errno));
    }
    return true;
}

static int common_leg_count(const Session *session) {
    const int count = session->library.entry(session->subjects.items[0].first_entry)->leg_count;
    for (int i = 1; i < session->subjects.count; i++)
        if (session->library.entry(session->subjects.items[i].first_entry)->leg_count != count) return 0;
    return count;
}

/* `failure` is null if the file was whole. */
static void end_file(Input *input, const Error *failure) {
    if (failure) text_printf(&input->failures, "cutler: %s\n", failure->message);
    input->has_failed = input->has_failed || failure;
    point_reader_close(input->reader);
    input->reader = NULL;
    input->has_checked_banner = false;
    input->file++;
}

static void check_banner(Input *input) {
    const Banner *banner = point_reader_banner(input->reader);
    const Session *session = input->evaluation->session;
    const char *name = point_reader_name(input->reader);
    input->has_checked_banner = true;
    Text differences = {0};
    const long long line =
        card_differences(&banner->card, &session->file, &session->library, session->context, &differences);
    if (line && strcmp(differences.bytes, text_string(&input->last_differences)) != 0)
        report_warning("%s:%lld: the events were made with other parameters: %s%s", name, line, differences.bytes,
                       session->options->card ? "" : "; --card with this file takes its values");
    text_free(&input->last_differences);
    input->last_differences = differences;
    if (banner->is_faulty)
        report_warning("%s; the rest of the banner was not compared with the parameters", banner->fault.message);
}

static void check_scale(Input *input, const Point *point) {
    const Session *session = input->evaluation->session;
    if (!point->is_event || point->scale > 0 || session->options->mu > 0 || input->has_warned_of_scale) return;
    input->has_warned_of_scale = true;
    report_warning(
        "%s:%lld: event %lld has no positive scale, so it and any like it get mu = %g GeV; --mu sets another",
        point_reader_name(input->reader), point->line[0], point->number, session_mu(session));
}

static void read_from_file(Input *input, Batch *batch) {
    Error error;
    batch->file = input->file;
    if (!input->reader)
        input->reader = point_reader_open(input->evaluation->paths.items[input->file],
                                          common_leg_count(input->evaluation->session), &error);
    PointStatus status = input->reader ? POINT_READ : POINTS_FAILED;
    while (input->reader && batch->count < input->batch_size) {
        BatchItem *item = &batch->items[batch->count];
        status = point_reader_next(input->reader, &item->point, &error);
        if (status == POINTS_END || status == POINTS_FAILED) break;
        batch->count++;
        item->point.number = ++input->count;
        item->complaint[0] = '\0';
        if (!input->has_checked_banner) check_banner(input);
        check_scale(input, &item->point);
        if (status == POINT_READ) continue;
        item->point.scale = 0;
        (void)snprintf(item->complaint, sizeof item->complaint, "%.*s", MAX_COMPLAINT - 1, error.message);
    }
    if (status == POINTS_END || status == POINTS_FAILED) end_file(input, status == POINTS_FAILED ? &error : NULL);
}

void input_read_batch(Input *input, Batch *batch) {
    batch->count = 0;
    while (batch->count == 0 && input->file < input->evaluation->paths.count) read_from_file(input, batch);
}

void input_close(Input *input) {
    point_reader_close(input->reader);
    text_free(&input->failures);
    text_free(&input->last_differences);
}
