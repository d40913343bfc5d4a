#include "commands/eval_batch.h"

#include "commands/result_text.h"
#include "events/reshuffle.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* GeV. Showers give the gluon, the leptons and the quarks up to the bottom masses of their own, all below this. */
static const double HEAVIEST_SHOWER_MASS = 6;

typedef struct {
    const Evaluation *evaluation;
    BatchOutput *output;
    const char *source; /* the point file's name, for messages */
    const BatchItem *item;
    bool shows_momenta;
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
    return (Outcome){
        .description = subject->description,
        .parameters = renderer->evaluation->parameters.items[subject - renderer->evaluation->session->subjects.items],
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
    const char *source = renderer->source, *reason = session->library.message(session->context);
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
    outcome.shows_momenta = renderer->shows_momenta;
    if (known && known->status <= CUTLER_RESCUED) {
        outcome.result = *known;
    } else { /* alone, so that the library's message is about this point */
        session_seed(session, subject, session->context, point->number);
        session_evaluate_alone(session, session->context, entry, outcome.momenta, outcome.mu, &outcome.result);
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
        if (subprocess_matches(&process->subprocesses.items[i], event->incoming_count, event->leg_count, event->pdg,
                               order))
            return subject->first_entry + i;
    return -1;
}

/* Maps the masses that a generator gave light particles onto the entry's. Any other difference is left for the library
 * to refuse, since it means other parameters. */
static void remove_shower_masses(Renderer *renderer, int entry, const int *order, Point *event) {
    const Session *session = renderer->evaluation->session;
    double mass[MAX_LEGS];
    memcpy(mass, event->mass, sizeof mass);
    int changed = -1;
    for (int i = 0; i < event->leg_count; i++) {
        const double own = session->library.leg_mass(session->context, entry, i), stated = event->mass[order[i]];
        if (stated == 0 || fmax(own, stated) > HEAVIEST_SHOWER_MASS) continue;
        mass[order[i]] = own;
        /* Below this the difference is rounding, as the library sees it. */
        const double energy = event->momenta[order[i]][0];
        if (changed < 0 && fabs(stated * stated - own * own) > 1e-9 * energy * energy) changed = order[i];
    }
    if (changed < 0) return;
    const double stated = event->mass[changed];
    if (!reshuffle_masses(event, mass) || renderer->output->notice.length) return;
    text_printf(&renderer->output->notice,
                "cutler: note: %s:%lld: leg %d has a mass of %g GeV, as for a shower, where the process has %g; this "
                "event and any like it are mapped onto the process's masses\n",
                renderer->source, event->line[changed], changed + 1, stated, mass[changed]);
}

static bool render_event(Renderer *renderer, const Subject *subject) {
    const BatchItem *item = renderer->item;
    int order[MAX_LEGS];
    const int entry = find_subprocess(subject, &item->point, order);
    if (entry < 0) return false;
    BatchItem mapped = {.point = item->point};
    remove_shower_masses(renderer, entry, order, &mapped.point);
    renderer->item = &mapped;
    render_entry(renderer, subject, entry, order, NULL);
    renderer->item = item;
    return true;
}

static void refuse_event(Renderer *renderer, const Subject *subject) {
    const Session *session = renderer->evaluation->session;
    const Point *event = &renderer->item->point;
    Text message = {0};
    text_printf(&message, "%s:%lld: event %lld is", renderer->source, event->line[0], event->number);
    for (int leg = 0; leg < event->leg_count; leg++) {
        text_add(&message, leg == event->incoming_count ? " > " : " ");
        const char *name =
            model_file_particle_name(process_model_file(&subject->description->process), event->pdg[leg]);
        if (name)
            text_add(&message, name);
        else
            text_printf(&message, "%d", event->pdg[leg]);
    }
    text_printf(&message, ", which is not among the subprocesses %s %s",
                session->options->reaction || session->options->names.count ? "chosen from" : "of", session->file.path);
    refuse(renderer, subject, text_string(&message));
    text_free(&message);
}

static void keep_order(int order[MAX_LEGS]) {
    for (int leg = 0; leg < MAX_LEGS; leg++) order[leg] = leg;
}

/* The results of the calls for many points: [entry][point]. */
typedef Result Known[MAX_BATCH];

static void render_subject(Renderer *renderer, const Subject *subject, Known *known, int place) {
    const Session *session = renderer->evaluation->session;
    const Point *point = &renderer->item->point;
    if (renderer->item->complaint[0]) {
        refuse(renderer, subject, renderer->item->complaint);
    } else if (point->leg_count != leg_count_of(session, subject)) {
        Error error;
        error_set(&error, "%s:%lld: point %lld has %d legs, but %s has %d%s", renderer->source, point->line[0],
                  point->number, point->leg_count, subject->description->name, leg_count_of(session, subject),
                  session->subjects.count > 1 ? "; --name picks a description" : "");
        refuse(renderer, subject, error.message);
    } else {
        int order[MAX_LEGS];
        keep_order(order);
        const bool is_known = session_takes_batches(session, subject);
        for (int entry = subject->first_entry; entry < subject->first_entry + subject->entry_count; entry++)
            render_entry(renderer, subject, entry, order, is_known ? &known[entry][place] : NULL);
    }
}

/* One call for each run of well-formed points with one scale. A point left out is marked invalid. */
static void evaluate_together(const Session *session, const Subject *subject, int entry, const Batch *batch,
                              Result *results) {
    const bool takes_events = subject->description->kind == DESCRIBES_AMPLITUDE;
    const int leg_count = leg_count_of(session, subject);
    const size_t stride = 4 * (size_t)leg_count;
    double momenta[MAX_BATCH * MAX_LEGS * 4];
    for (int first = 0; first < batch->count;) {
        const double mu = scale_of(session, &batch->items[first].point);
        int count = 0;
        for (; first + count < batch->count; count++) {
            const BatchItem *item = &batch->items[first + count];
            if (item->complaint[0] || item->point.leg_count != leg_count || scale_of(session, &item->point) != mu ||
                (item->point.is_event && !takes_events))
                break;
            memcpy(momenta + (size_t)count * stride, item->point.momenta, stride * sizeof *momenta);
        }
        if (count)
            session_evaluate(session, session->context, entry, count, momenta, mu, results + first);
        else
            results[first].status = CUTLER_INVALID;
        first += count ? count : 1;
    }
}

/* An event goes to the processes that have its flavours. If none has, it is invalid once, under the first one's name.
 */
static void render_point(Renderer *renderer, Known *known, int point) {
    const Session *session = renderer->evaluation->session;
    const Subject *first_process = NULL;
    bool is_taken = false;
    for (int i = 0; i < session->subjects.count; i++) {
        const Subject *subject = &session->subjects.items[i];
        const bool is_amplitude = subject->description->kind == DESCRIBES_AMPLITUDE;
        if (is_amplitude || !renderer->item->point.is_event) {
            render_subject(renderer, subject, known, point);
            continue;
        }
        if (!first_process) first_process = subject;
        is_taken = render_event(renderer, subject) || is_taken;
    }
    if (first_process && !is_taken) refuse_event(renderer, first_process);
}

void evaluate_batch(const Evaluation *evaluation, const Batch *batch, BatchOutput *output) {
    const Session *session = evaluation->session;
    const Subject *subjects = session->subjects.items;
    Known *known = reallocate(NULL, (size_t)session->library.entry_count(), sizeof *known);
    for (const Subject *subject = subjects; subject < subjects + session->subjects.count; subject++)
        for (int i = 0; i < subject->entry_count && session_takes_batches(session, subject); i++)
            evaluate_together(session, subject, subject->first_entry + i, batch, known[subject->first_entry + i]);
    Renderer renderer = {evaluation, output, .source = input_name(evaluation->paths.items[batch->file])};
    for (int point = 0; point < batch->count; point++) {
        renderer.item = &batch->items[point];
        render_point(&renderer, known, point);
    }
    free(known);
}

static bool draw_point(const Evaluation *evaluation, int entry, Point *point, Error *error) {
    const Session *session = evaluation->session;
    Rambo rambo = {.energy = evaluation->energy, .cuts = PAPER_CUTS, .seed = (uint64_t)evaluation->seed};
    *point = (Point){.number = 1, .leg_count = session->library.entry(entry)->leg_count, .line = {1}};
    double masses = 0;
    for (int leg = 0; leg < point->leg_count; leg++) masses += session->library.leg_mass(session->context, entry, leg);
    if (rambo.energy == 0) rambo.energy = DEFAULT_ENERGY * fmax(1, ceil(1.25 * masses / DEFAULT_ENERGY));
    return session_prepare_rambo(session, entry, &rambo, error) && rambo_event(&rambo, 0, point->momenta, error);
}

static bool is_same_point(const Point *a, const Point *b) {
    bool same = a->leg_count == b->leg_count;
    for (int i = 0; same && i < 4 * a->leg_count; i++) same = a->momenta[i / 4][i % 4] == b->momenta[i / 4][i % 4];
    return same;
}

bool evaluate_drawn_point(const Evaluation *evaluation, BatchOutput *output, Error *error) {
    const Session *session = evaluation->session;
    BatchItem item = {0};
    Renderer renderer = {evaluation, output, "the drawn point", .item = &item};
    int order[MAX_LEGS];
    keep_order(order);
    for (int i = 0; i < session->subjects.count; i++) {
        const Subject *subject = &session->subjects.items[i];
        for (int entry = subject->first_entry; entry < subject->first_entry + subject->entry_count; entry++) {
            const Point before = item.point;
            if (!draw_point(evaluation, entry, &item.point, error)) return false;
            renderer.shows_momenta = evaluation->json || !is_same_point(&before, &item.point);
            render_entry(&renderer, subject, entry, order, NULL);
        }
    }
    return true;
}
