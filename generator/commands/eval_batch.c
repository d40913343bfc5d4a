#include "commands/eval_batch.h"

#include "commands/result_text.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    const Evaluation *evaluation;
    BatchOutput *output;
    const BatchItem *item;
    Error last_report; /* so that many descriptions do not repeat one complaint about a point */
} Renderer;

static double scale_of(const Session *session, const Point *point) {
    return session->options->mu == 0 && point->scale > 0 ? point->scale : session_mu(session);
}

static int leg_count_of(const Session *session, const Subject *subject) {
    return session->library.entry(subject->first_entry)->leg_count;
}

static void emit(Renderer *renderer, const Outcome *outcome) {
    BatchOutput *output = renderer->output;
    (renderer->evaluation->json ? outcome_as_json : outcome_as_table)(outcome, &output->results);
    output->has_invalid = output->has_invalid || outcome->result.status == CUTLER_INVALID;
    if (!outcome->message || strcmp(outcome->message, renderer->last_report.message) == 0) return;
    error_set(&renderer->last_report, "%s", outcome->message);
    text_printf(&output->messages, "cutler: %s%s\n", outcome->result.status == CUTLER_UNSTABLE ? "warning: " : "",
                outcome->message);
}

static Outcome blank_outcome(const Renderer *renderer, const Subject *subject) {
    const cutler_complex none = {NAN, NAN};
    const Point *point = &renderer->item->point;
    return (Outcome){.description = subject->description,
                     .point = point->number,
                     .mu = scale_of(renderer->evaluation->session, point),
                     .result = {none, none, none, none, none, none, NAN, CUTLER_INVALID, 0}};
}

static void refuse(Renderer *renderer, const Subject *subject, const char *message) {
    Outcome outcome = blank_outcome(renderer, subject);
    outcome.message = message;
    emit(renderer, &outcome);
}

/* Puts file and line before the library's reason, and numbers a leg as the file does. */
static void explain(const Renderer *renderer, const Outcome *outcome, const int *order, Error *message) {
    const Session *session = renderer->evaluation->session;
    const Point *point = &renderer->item->point;
    const char *source = renderer->evaluation->source, *reason = session->library.message(session->context);
    char *rest = NULL;
    const long leg = strncmp(reason, "leg ", 4) == 0 ? strtol(reason + 4, &rest, 10) : 0;
    if (outcome->result.status == CUTLER_UNSTABLE)
        error_set(message, "%s:%lld: point %lld of %s is unstable: %s", source, point->line[0], point->number,
                  outcome->description->name, reason);
    else if (leg >= 1 && leg <= point->leg_count)
        error_set(message, "%s:%lld: point %lld: leg %d%s", source, point->line[order[leg - 1]], point->number,
                  order[leg - 1] + 1, rest);
    else
        error_set(message, "%s:%lld: point %lld: %s", source, point->line[0], point->number, reason);
}

static cutler_term *find_terms(const Session *session, int entry, Outcome *outcome) {
    int capacity = 64;
    cutler_term *terms = NULL;
    do {
        capacity = outcome->term_count > capacity ? outcome->term_count : capacity;
        terms = reallocate(terms, (size_t)capacity, sizeof *terms);
        outcome->term_count =
            session->library.terms(session->context, entry, outcome->momenta, outcome->mu, capacity, terms);
    } while (outcome->term_count > capacity);
    return terms;
}

/* `known` is the result from a call for many points, if there was one. */
static void render_entry(Renderer *renderer, const Subject *subject, int entry, const int *order, const Result *known) {
    const Session *session = renderer->evaluation->session;
    const Point *point = &renderer->item->point;
    double momenta[MAX_LEGS][4];
    for (int leg = 0; leg < point->leg_count; leg++)
        memcpy(momenta[leg], point->momenta[order[leg]], sizeof momenta[leg]);
    Outcome outcome = blank_outcome(renderer, subject);
    outcome.entry = session->library.entry(entry);
    outcome.momenta = momenta[0];
    if (known && known->status <= CUTLER_RESCUED) {
        outcome.result = *known;
    } else { /* alone, so that the library's message is about this point */
        session_seed(session, subject, session->context, point->number);
        session_evaluate(session, session->context, entry, 1, outcome.momenta, outcome.mu, &outcome.result);
    }
    Error message;
    if (outcome.result.status > CUTLER_RESCUED) {
        explain(renderer, &outcome, order, &message);
        outcome.message = message.message;
    }
    cutler_term *terms = NULL;
    if (renderer->evaluation->coefficients && outcome.result.status != CUTLER_INVALID)
        outcome.terms = terms = find_terms(session, entry, &outcome);
    emit(renderer, &outcome);
    free(terms);
}

/* The entry of the subject's subprocess with the event's flavours, or -1. */
static int find_subprocess(const Subject *subject, const Point *event, int *order) {
    const Process *process = &subject->description->process;
    for (int i = 0; i < process->subprocesses.count; i++)
        if (subprocess_matches(&process->subprocesses.items[i], event->leg_count, event->pdg, order))
            return subject->first_entry + i;
    return -1;
}

static bool has_taker(const Session *session, const Point *event) {
    int order[MAX_LEGS];
    for (int i = 0; i < session->subjects.count; i++)
        if (find_subprocess(&session->subjects.items[i], event, order) >= 0) return true;
    return false;
}

static void render_event(Renderer *renderer, const Subject *subject) {
    const Session *session = renderer->evaluation->session;
    const Point *event = &renderer->item->point;
    int order[MAX_LEGS];
    const int entry = find_subprocess(subject, event, order);
    if (entry >= 0) render_entry(renderer, subject, entry, order, NULL);
    if (entry >= 0 || has_taker(session, event)) return;
    Text message = {0};
    text_printf(&message, "%s:%lld: event %lld is", renderer->evaluation->source, event->line[0], event->number);
    for (int leg = 0; leg < event->leg_count; leg++) {
        text_add(&message, leg == 2 ? " > " : " ");
        if (particle_name(event->pdg[leg]))
            text_add(&message, particle_name(event->pdg[leg]));
        else
            text_printf(&message, "%d", event->pdg[leg]);
    }
    text_printf(&message, ", which is not among the subprocesses %s %s",
                session->options->reaction || session->options->names.count ? "chosen from" : "of", session->file.path);
    refuse(renderer, subject, text_string(&message));
    text_free(&message);
}

static void render_subject(Renderer *renderer, const Subject *subject, const Result *known) {
    const Session *session = renderer->evaluation->session;
    const Point *point = &renderer->item->point;
    if (renderer->item->complaint[0]) {
        refuse(renderer, subject, renderer->item->complaint);
    } else if (point->is_event && subject->description->kind == DESCRIBES_PROCESS) {
        render_event(renderer, subject);
    } else if (point->leg_count != leg_count_of(session, subject)) {
        Error error;
        error_set(&error, "%s:%lld: point %lld has %d legs, but %s has %d%s", renderer->evaluation->source,
                  point->line[0], point->number, point->leg_count, subject->description->name,
                  leg_count_of(session, subject), session->subjects.count > 1 ? "; --name picks a description" : "");
        refuse(renderer, subject, error.message);
    } else {
        int order[MAX_LEGS];
        for (int leg = 0; leg < MAX_LEGS; leg++) order[leg] = leg;
        for (int i = 0; i < subject->entry_count; i++)
            render_entry(renderer, subject, subject->first_entry + i, order, known);
    }
}

/* One call for each run of well-formed points with one scale. A point left out is marked invalid. */
static void evaluate_together(const Session *session, const Subject *subject, const Batch *batch, Result *results) {
    const int leg_count = leg_count_of(session, subject);
    const size_t stride = 4 * (size_t)leg_count;
    double momenta[MAX_BATCH * MAX_LEGS * 4];
    for (int first = 0; first < batch->count;) {
        const double mu = scale_of(session, &batch->items[first].point);
        int count = 0;
        for (; first + count < batch->count; count++) {
            const BatchItem *item = &batch->items[first + count];
            if (item->complaint[0] || item->point.leg_count != leg_count || scale_of(session, &item->point) != mu)
                break;
            memcpy(momenta + (size_t)count * stride, item->point.momenta, stride * sizeof *momenta);
        }
        if (count > 1)
            session_evaluate(session, session->context, subject->first_entry, count, momenta, mu, results + first);
        else
            results[first].status = CUTLER_INVALID;
        first += count ? count : 1;
    }
}

void evaluate_batch(const Evaluation *evaluation, const Batch *batch, BatchOutput *output) {
    const Session *session = evaluation->session;
    const Subject *subjects = session->subjects.items;
    Result(*known)[MAX_BATCH] = reallocate(NULL, (size_t)session->subjects.count, sizeof *known);
    for (int i = 0; i < session->subjects.count; i++)
        if (subjects[i].description->kind == DESCRIBES_AMPLITUDE)
            evaluate_together(session, &subjects[i], batch, known[i]);
    Renderer renderer = {.evaluation = evaluation, .output = output};
    for (int point = 0; point < batch->count; point++) {
        renderer.item = &batch->items[point];
        for (int i = 0; i < session->subjects.count; i++)
            render_subject(&renderer, &subjects[i],
                           subjects[i].description->kind == DESCRIBES_AMPLITUDE ? &known[i][point] : NULL);
    }
    free(known);
}
