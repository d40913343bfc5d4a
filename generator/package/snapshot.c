#include "package/snapshot.h"

#include "package/closed_forms.h"
#include "package/contents.h"
#include "package/samples.h"
#include "support/hash.h"
#include "support/progress.h"
#include "support/strings.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    const Description *descriptions;
    const DescriptionSummary *summaries;
    int count;
    Library library;
    const SnapshotOptions *options;
    int place; /* in the earlier snapshot */
    Snapshot *snapshot;
} Recorder;

static void add_structure(Snapshot *snapshot, const Description *description, const DescriptionSummary *summary) {
    snapshot_add(snapshot, format_string("description %s", description->name), description_as_lua(description));
    snapshot_add(snapshot, format_string("operations of %s", description->name),
                 format_string("%lld additions, %lld multiplications", summary->additions, summary->multiplications));
    for (int i = 0; i < summary->cuts.count; i++)
        snapshot_add(snapshot, format_string("cut %s of %s", summary->cuts.items[i].name, description->name),
                     copy_string(summary->cuts.items[i].removed ? "removed" : "kept"));
}

static void add_hashes(Snapshot *snapshot, const Sources *emitted) {
    Sources all = {0};
    contents_add(&all, emitted, "LIBRARY", true);
    for (int i = 0; i < all.files.count; i++) {
        const Hash hash = hash_text(&all.files.items[i]->text);
        snapshot_add(snapshot, format_string("source %s", all.files.items[i]->path), copy_string(hash.hex));
    }
    sources_free(&all);
}

static bool has_corners(const CutSummary *cut, const cutler_term *term) {
    int shared = 0;
    for (int i = 0; cut->line_count == term->line_count && i < term->line_count; i++)
        for (int j = 0; j < term->line_count; j++) shared += cut->corner[i] == term->corner[j];
    return shared == term->line_count;
}

static const char *cut_name(const Recorder *recorder, const char *description, const cutler_term *term) {
    for (int d = 0; d < recorder->count; d++) {
        const DescriptionSummary *summary = &recorder->summaries[d];
        for (int i = 0; strcmp(recorder->descriptions[d].name, description) == 0 && i < summary->cuts.count; i++)
            if (has_corners(&summary->cuts.items[i], term)) return summary->cuts.items[i].name;
    }
    return "unnamed";
}

/* Cuts that differ only in their lines' masses can share a name. */
static void add_term(Snapshot *snapshot, int first_term, const char *cut, const char *point, char *value) {
    char *start = format_string(TERM_KEY "%s at %s", cut, point);
    int namesakes = 0;
    for (int i = first_term; i < snapshot->count; i++) namesakes += starts_with(snapshot->items[i].key, start);
    snapshot_add(snapshot, namesakes ? format_string("%s, no. %d", start, namesakes + 1) : copy_string(start), value);
    free(start);
}

/* What each integral adds to the finite part, so that a change can be traced to a cut. */
static void add_terms(const Recorder *recorder, const Sample *sample, const char *point) {
    const Library *library = &recorder->library;
    cutler_context *context = sample_context(library);
    const int count = context ? library->terms(context, sample->entry, sample->momenta[0], SAMPLE_MU, 0, NULL) : 0;
    cutler_term *terms = allocate(count > 0 ? (size_t)count : 0, sizeof *terms);
    if (count > 0) (void)library->terms(context, sample->entry, sample->momenta[0], SAMPLE_MU, count, terms);
    const double scale = sample_scale(sample, 0);
    for (int i = 0, first = recorder->snapshot->count; i < count && scale > 0; i++) {
        const cutler_complex c = terms[i].coefficient, f = terms[i].integral[2];
        const double re = c.re * f.re - c.im * f.im, im = c.re * f.im + c.im * f.re;
        if (!isfinite(re) || !isfinite(im)) continue;
        const double size = fmax(scale, fmax(fabs(re), fabs(im)));
        add_term(recorder->snapshot, first, cut_name(recorder, library->entry(sample->entry)->name, &terms[i]), point,
                 format_string("%.2g %.10g %.10g", size, sample_rounded(re, size), sample_rounded(im, size)));
    }
    free(terms);
    if (context) library->context_free(context);
}

static bool take_momenta(Recorder *recorder, Sample *sample, const char *point, Error *error) {
    char *key = format_string("momenta of %s", point);
    const Snapshot *earlier = recorder->options->earlier;
    const char *stored = earlier ? snapshot_find(earlier, key, &recorder->place) : NULL;
    double numbers[4 * MAX_LEGS];
    memcpy(numbers, sample->momenta, sizeof numbers);
    const bool valid = !stored || snapshot_numbers(stored, numbers, COUNT_OF(numbers)) == 4 * sample->leg_count;
    memcpy(sample->momenta, numbers, sizeof numbers);
    Text text = {0};
    for (int i = 0; i < 4 * sample->leg_count; i++) text_printf(&text, "%s%.17g", i ? " " : "", numbers[i]);
    snapshot_add(recorder->snapshot, key, text.bytes);
    return valid || FAIL(error, "the snapshot's momenta of %s are damaged", point);
}

static bool add_point(Recorder *recorder, int entry_index, int index, Error *error) {
    const cutler_entry *entry = recorder->library.entry(entry_index);
    char *point = format_string("point %d of %s (%s)", index + 1, entry->name, entry->reaction);
    Sample sample = {.entry = entry_index};
    const bool done = sample_draw(&recorder->library, (uint64_t)recorder->options->seed, index, &sample, error) &&
                      take_momenta(recorder, &sample, point, error) &&
                      sample_evaluate(&recorder->library, &sample, error);
    const bool is_amplitude = entry->kind == CUTLER_AMPLITUDE;
    for (int i = 0; done && i < sample.value_count; i += is_amplitude ? 2 : 1) {
        Text value = {0};
        text_printf(&value, "%.2g %.10g", sample_scale(&sample, i), sample.values[i]);
        if (is_amplitude) text_printf(&value, " %.10g", sample.values[i + 1]);
        snapshot_add(recorder->snapshot, format_string(VALUE_KEY "%s at %s", sample_value_name(&sample, i), point),
                     value.bytes);
    }
    if (done && is_amplitude && index == 0) add_terms(recorder, &sample, point);
    free(point);
    return done;
}

static bool add_points(Recorder *recorder, Error *error) {
    const int points = recorder->options->points, total = points * recorder->library.entry_count();
    bool done = true;
    for (int i = 0; done && i < total; i++) {
        progress_show("evaluating", i, total);
        done = add_point(recorder, i / points, i % points, error);
    }
    progress_clear();
    return done;
}

bool snapshot_take(const Description *descriptions, int count, const SnapshotOptions *options, Snapshot *snapshot,
                   Sources *emitted, Error *error) {
    DescriptionSummary *summaries = allocate((size_t)count, sizeof *summaries);
    if (!emit_library(descriptions, count, find_closed_form, emitted, summaries, error)) {
        free(summaries);
        return false;
    }
    snapshot_add(snapshot, copy_string("points"), format_string("%d", options->points));
    snapshot_add(snapshot, copy_string("seed"), format_string("%lld", options->seed));
    for (int i = 0; i < count; i++) add_structure(snapshot, &descriptions[i], &summaries[i]);
    add_hashes(snapshot, emitted);

    Recorder recorder = {descriptions, summaries, count, .options = options, .snapshot = snapshot};
    const LoadOptions loading = {.emitted = emitted, .summaries = summaries};
    const bool done =
        library_load(descriptions, count, &loading, &recorder.library, error) && add_points(&recorder, error);
    library_unload(&recorder.library);
    for (int i = 0; i < count; i++) description_summary_free(&summaries[i]);
    free(summaries);
    return done;
}
