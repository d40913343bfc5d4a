#include "commands/study/measure.h"

#include "support/threads.h"

#include <math.h>
#include <string.h>

enum { HIGHEST_PRECISION = 4 };

int sample_chunk_size(const Sample *sample) {
    enum { WIDEST_VECTOR = 8 };
    const Subject *subject = sample->subject;
    if (subject->description->kind == DESCRIBES_AMPLITUDE) return MAX_CHUNK_EVENTS;
    return subject->entry_count == 1 && session_takes_batches(sample->session, subject) ? WIDEST_VECTOR : 1;
}

int sample_entry(const Sample *sample, long long event) {
    return sample->subject->first_entry + (int)(event % sample->subject->entry_count);
}

bool sample_event(const Sample *sample, long long event, double momenta[][4], Error *error) {
    /* The subprocesses of a description differ only in massless partons, so one set of masses serves them all. */
    return region_event(&sample->rambo, &sample->region, event, momenta, error);
}

bool contexts_open(const Session *session, Contexts *contexts, Error *error) {
    contexts->plain = session_new_context(session, error);
    contexts->usual = session_new_context(session, error);
    contexts->precise = session_new_context(session, error);
    if (!contexts->plain || !contexts->usual || !contexts->precise) return false;
    session->library.set(contexts->plain, "min_precision", 1);
    session->library.set(contexts->plain, "max_precision", 1);
    session->library.set(contexts->precise, "max_precision", HIGHEST_PRECISION);
    return true;
}

void contexts_close(const Session *session, Contexts *contexts) {
    cutler_context *const all[] = {contexts->plain, contexts->usual, contexts->precise};
    for (int i = 0; i < COUNT_OF(all); i++)
        if (all[i]) session->library.context_free(all[i]);
}

typedef struct {
    const Sample *sample;
    long long first;
    int count;
    double momenta[MAX_CHUNK_EVENTS][MAX_LEGS][4];
} Chunk;

/* Evaluates the chosen events in one call, and leaves the others' results alone. */
static void evaluate_chosen(const Chunk *chunk, cutler_context *context, const bool *chosen, Result *results) {
    const Sample *sample = chunk->sample;
    const size_t stride = 4 * (size_t)sample->rambo.leg_count;
    double momenta[MAX_CHUNK_EVENTS * MAX_LEGS * 4];
    Result found[MAX_CHUNK_EVENTS];
    int place[MAX_CHUNK_EVENTS], count = 0;
    for (int i = 0; i < chunk->count; i++) {
        if (!chosen[i]) continue;
        memcpy(momenta + (size_t)count * stride, chunk->momenta[i], stride * sizeof *momenta);
        place[count++] = i;
    }
    if (count == 0) return;
    session_seed(sample->session, sample->subject, context, chunk->first);
    const int entry = sample_entry(sample, chunk->first);
    if (sample_chunk_size(sample) == 1)
        session_evaluate_alone(sample->session, context, entry, momenta, session_mu(sample->session), found);
    else
        session_evaluate(sample->session, context, entry, count, momenta, session_mu(sample->session), found);
    for (int i = 0; i < count; i++) results[place[i]] = found[i];
}

static double size_of(cutler_complex z) { return hypot(z.re, z.im); }

/* x -> y -> z -> x: a rotation that rounds nothing, yet changes every spinor and reference direction. */
static void rotate(int leg_count, double momenta[][4]) {
    for (int leg = 0; leg < leg_count; leg++) {
        double *p = momenta[leg];
        const double z = p[3];
        p[3] = p[2];
        p[2] = p[1];
        p[1] = z;
    }
}

static bool has_tree(const Result *result) { return size_of(result->tree) > 1e-12 * size_of(result->finite); }

/* An amplitude's phase depends on the frame. */
static void align_phase(const Result *model, Result *result) {
    const bool by_tree = has_tree(result);
    const cutler_complex a = by_tree ? model->tree : model->finite, b = by_tree ? result->tree : result->finite;
    const double angle = atan2(a.im, a.re) - atan2(b.im, b.re), c = cos(angle), s = sin(angle);
    cutler_complex *const values[] = {&result->eps2, &result->eps1, &result->finite};
    for (int i = 0; i < COUNT_OF(values); i++)
        *values[i] = (cutler_complex){c * values[i]->re - s * values[i]->im, s * values[i]->re + c * values[i]->im};
}

static double relative_error(cutler_complex got, cutler_complex truth, double least_size) {
    const double miss = hypot(got.re - truth.re, got.im - truth.im);
    if (miss == 0) return 0;
    return isnan(miss) ? INFINITY : miss / fmax(size_of(truth), least_size);
}

static void compare(const Sample *sample, const Result *result, const Result *truth, double errors[TERM_COUNT]) {
    double unit = 1;
    if (sample->subject->description->kind == DESCRIBES_AMPLITUDE)
        unit = size_of(has_tree(truth) ? truth->tree : truth->finite);
    errors[TERM_EPS2] = relative_error(result->eps2, truth->eps2, unit);
    errors[TERM_EPS1] = relative_error(result->eps1, truth->eps1, unit);
    errors[TERM_FINITE] = sample->subject->description->process.loop_induced
                              ? relative_error(result->tree, truth->tree, 0)
                              : relative_error(result->finite, truth->finite, unit);
}

static bool confirms(const Sample *sample, const Result *result, const Result *copy) {
    double errors[TERM_COUNT];
    compare(sample, result, copy, errors);
    return fmax(fmax(errors[TERM_EPS2], errors[TERM_EPS1]), errors[TERM_FINITE]) <=
           fmax(result->accuracy, ROUNDING_ERROR);
}

/* An event that was returned in this same precision is rotated, so that it rounds differently. */
static void evaluate_again(const Chunk *chunk, cutler_context *context, int precision, const bool *chosen,
                           const Result *returned, Result *truth) {
    const Sample *sample = chunk->sample;
    Chunk copy = *chunk;
    for (int i = 0; i < chunk->count; i++)
        if (returned[i].precision == precision) rotate(sample->rambo.leg_count, copy.momenta[i]);
    sample->session->library.set(context, "min_precision", precision);
    evaluate_chosen(&copy, context, chosen, truth);
    if (sample->subject->description->kind != DESCRIBES_AMPLITUDE) return;
    for (int i = 0; i < chunk->count; i++)
        if (returned[i].precision == precision) align_phase(&returned[i], &truth[i]);
}

/* Quad-double is ten times slower than double-double, so outside the corners it is spared where a rotated copy agrees
 * within the estimate. */
static void find_truth(const Chunk *chunk, cutler_context *context, const Result *returned, Result *truth) {
    bool chosen[MAX_CHUNK_EVENTS] = {false};
    const int most_spared = chunk->sample->region.corner == NO_CORNER ? 2 : 1;
    for (int i = 0; i < chunk->count; i++) chosen[i] = returned[i].precision <= most_spared;
    evaluate_again(chunk, context, 2, chosen, returned, truth);
    for (int i = 0; i < chunk->count; i++)
        chosen[i] = !chosen[i] || (returned[i].precision == 2 && !confirms(chunk->sample, &returned[i], &truth[i]));
    evaluate_again(chunk, context, HIGHEST_PRECISION, chosen, returned, truth);
}

static void record_stage(const Sample *sample, const Result *result, const Result *truth, Stage stage,
                         EventRecord *record) {
    compare(sample, result, truth, record->error[stage]);
    for (int term = 0; !record->is_checked && term < TERM_COUNT; term++) record->error[stage][term] = NAN;
    record->estimate[stage] = isnan(result->accuracy) ? INFINITY : result->accuracy;
}

static double born_error(const Sample *sample, cutler_context *context, long long event, const double *momenta,
                         const Result *result, const Result *truth) {
    if (sample->subject->description->kind == DESCRIBES_AMPLITUDE) return 0;
    /* A squared loop is the same work by either call. */
    if (sample->subject->description->process.loop_induced) return relative_error(result->tree, truth->tree, 0);
    cutler_complex alone = {0};
    const int status = sample->session->library.born(context, sample_entry(sample, event), momenta, &alone.re);
    return fmax(relative_error(result->tree, truth->tree, 0),
                status <= CUTLER_RESCUED ? relative_error(alone, truth->tree, 0) : 0);
}

bool measure_chunk(const Sample *sample, const Contexts *contexts, long long first, int count, EventRecord *records,
                   Error *error) {
    Chunk chunk = {.sample = sample, .first = first, .count = count};
    bool chosen[MAX_CHUNK_EVENTS] = {false};
    for (int i = 0; i < count; i++) {
        if (!sample_event(sample, first + i, chunk.momenta[i], error)) return false;
        chosen[i] = true;
    }
    Result before[MAX_CHUNK_EVENTS] = {0}, after[MAX_CHUNK_EVENTS] = {0}, truth[MAX_CHUNK_EVENTS] = {0};
    const double start = cpu_seconds();
    evaluate_chosen(&chunk, contexts->usual, chosen, after);
    const double seconds = (cpu_seconds() - start) / count;
    for (int i = 0; i < count; i++) {
        before[i] = after[i];
        chosen[i] = after[i].status != CUTLER_OK || after[i].precision != 1;
    }
    evaluate_chosen(&chunk, contexts->plain, chosen, before);
    find_truth(&chunk, contexts->precise, after, truth);
    for (int i = 0; i < count; i++) {
        records[i] = (EventRecord){
            .born_error = born_error(sample, contexts->usual, first + i, chunk.momenta[i][0], &after[i], &truth[i]),
            .seconds = seconds,
            .depth = event_depth(&sample->rambo, &sample->region, first + i),
            .status = after[i].status,
            .precision = after[i].precision,
            .is_checked = truth[i].status <= CUTLER_RESCUED};
        record_stage(sample, &before[i], &truth[i], BEFORE_RESCUE, &records[i]);
        record_stage(sample, &after[i], &truth[i], AFTER_RESCUE, &records[i]);
    }
    return true;
}
