#include "commands/study/report.h"

#include "commands/json.h"
#include "commands/study/depths.h"
#include "commands/study/gram.h"

#include <math.h>
#include <stdlib.h>

const char *const TERM_KEYS[TERM_COUNT] = {"eps2", "eps1", "finite"};
const char *const RANKING_TITLES[RANKING_COUNT] = {"Largest errors after rescue", "Largest errors before rescue",
                                                   "Most underestimated errors"};
static const char *const STAGE_KEYS[STAGE_COUNT] = {"before", "after"};

static const char *reaction_of(const Sample *sample, long long event) {
    return sample->session->library.entry(sample_entry(sample, event))->reaction;
}

/* The event was drawn before, so this cannot fail. */
static void redraw(const Sample *sample, long long event, double momenta[][4]) {
    Error unused;
    sample_event(sample, event, momenta, &unused);
}

double event_gram(const Sample *sample, long long event) {
    double momenta[MAX_LEGS][4];
    redraw(sample, event, momenta);
    return smallest_gram(sample->rambo.leg_count, rambo_incoming(&sample->rambo), momenta,
                         sample->subject->description->kind == DESCRIBES_AMPLITUDE);
}

void event_as_csv(const Sample *sample, long long event, const EventRecord *record, Text *csv) {
    if (event >= MAX_CSV_EVENTS) return;
    if (event == 0)
        text_add(csv, "event,legs,status,precision,estimate_before,eps2_before,eps1_before,finite_before,"
                      "estimate_after,eps2_after,eps1_after,finite_after,born_after,depth\n");
    text_printf(csv, "%lld,%s,%s,%d", event + 1, reaction_of(sample, event), status_name(record->status),
                record->precision);
    for (int stage = 0; stage < STAGE_COUNT; stage++) {
        const double *error = record->error[stage];
        text_printf(csv, ",%.3g,%.3g,%.3g,%.3g", record->estimate[stage], error[TERM_EPS2], error[TERM_EPS1],
                    error[TERM_FINITE]);
    }
    text_printf(csv, isnan(record->depth) ? ",%.3g,\n" : ",%.3g,%.3g\n", record->born_error, record->depth);
}

static void spread_as_row(const char *label, const Histogram *before, const Histogram *after, Text *out) {
    text_printf(out, "  %-16s", label);
    const Histogram *const stages[] = {before, after};
    for (int i = 0; i < STAGE_COUNT; i++)
        text_printf(out, "   %9.1e %9.1e %9.1e", histogram_quantile(stages[i], 0.5),
                    histogram_quantile(stages[i], 0.99), histogram_quantile(stages[i], 1));
    text_add(out, "\n");
}

void tally_as_text(const Sample *sample, const Tally *tally, Text *out) {
    const Description *description = sample->subject->description;
    const double events = (double)tally->events;
    char *legs = description_legs(description);
    text_printf(out, "%s: %s, %lld events, %.1f µs each\n", sample->name, legs, tally->events,
                1e6 * tally->seconds / events);
    free(legs);
    text_printf(out, "  %-16s   %29s   %29s\n  %-16s", "", "before rescue", "after rescue", "relative error");
    for (int stage = 0; stage < STAGE_COUNT; stage++) text_printf(out, "   %9s %9s %9s", "median", "99%", "worst");
    text_add(out, "\n");
    for (int term = 0; term < TERM_COUNT; term++)
        spread_as_row(TERM_KEYS[term], &tally->errors[BEFORE_RESCUE][term], &tally->errors[AFTER_RESCUE][term], out);
    spread_as_row("true / estimated", &tally->ratios[BEFORE_RESCUE], &tally->ratios[AFTER_RESCUE], out);
    if (sample->region.corner != NO_CORNER) depths_as_text(tally, out);
    if (description->kind != DESCRIBES_AMPLITUDE)
        text_printf(out, "  worst error of a Born that is reported good: %.1e\n", tally->worst_born);
    text_printf(out, "  rescued %lld (%.3g%%), unstable %lld, invalid %lld, unchecked %lld\n",
                tally->statuses[CUTLER_RESCUED], 100 * (double)tally->statuses[CUTLER_RESCUED] / events,
                tally->statuses[CUTLER_UNSTABLE], tally->statuses[CUTLER_INVALID], tally->unchecked);
    text_printf(out, "  reported good but off by more than the target %g: %lld; by more than ten times: %lld\n",
                tally->target, tally->misses, tally->bad_misses);
}

static void histogram_as_json(const char *key, const Histogram *histogram, bool with_bins, Text *out) {
    json_open(out, key, '{');
    json_measured(out, "median", histogram_quantile(histogram, 0.5));
    json_measured(out, "p99", histogram_quantile(histogram, 0.99));
    json_measured(out, "worst", histogram_quantile(histogram, 1));
    if (with_bins) json_open(out, "histogram", '[');
    for (int bin = 0; with_bins && bin < COARSE_COUNT; bin++)
        json_integer(out, NULL, histogram_coarse_bin(histogram, bin));
    text_add(out, with_bins ? "]}" : "}");
}

static void conditions_as_json(const Sample *sample, Text *out) {
    const Session *session = sample->session;
    json_integer(out, "seed", (long long)sample->rambo.seed);
    json_setting(out, "energy", sample->rambo.energy);
    json_setting(out, "mu", session_mu(session));
    json_open(out, "cuts", '{');
    json_setting(out, "min_et", sample->rambo.cuts.min_et);
    json_setting(out, "max_eta", sample->rambo.cuts.max_eta);
    json_setting(out, "min_dr", sample->rambo.cuts.min_delta_r);
    text_add(out, "}");
    if (sample->region.corner != NO_CORNER) json_string(out, "corner", CORNER_NAMES[sample->region.corner]);
    json_open(out, "resonances", '[');
    for (int i = 0; i < sample->region.resonances.count; i++) {
        const Resonance *resonance = &sample->region.resonances.items[i];
        json_open(out, NULL, '{');
        json_open(out, "legs", '[');
        for (unsigned legs = resonance->legs; legs; legs &= legs - 1) json_integer(out, NULL, __builtin_ctz(legs) + 1);
        text_add(out, "]");
        json_setting(out, "mass", resonance->mass);
        json_setting(out, "width", resonance->width);
        text_add(out, "}");
    }
    text_add(out, "]");
    json_open(out, "parameters", '{');
    for (int i = 0; session->library.parameter_name(i); i++)
        json_setting(out, session->library.parameter_name(i),
                     session_value(session, session->library.parameter_name(i)));
    text_add(out, "}");
}

void tally_as_json(const Sample *sample, const Tally *tally, Text *out) {
    char *lua = description_as_lua(sample->subject->description);
    json_open(out, NULL, '{');
    json_string(out, "name", sample->subject->description->name);
    json_string(out, "description", lua);
    free(lua);
    conditions_as_json(sample, out);
    json_setting(out, "target", tally->target);
    json_integer(out, "events", tally->events);
    for (int status = 0; status <= CUTLER_INVALID; status++)
        json_integer(out, status_name(status), tally->statuses[status]);
    json_integer(out, "unchecked", tally->unchecked);
    json_integer(out, "good_past_target", tally->misses);
    json_integer(out, "good_past_ten_targets", tally->bad_misses);
    if (sample->subject->description->kind != DESCRIBES_AMPLITUDE) json_measured(out, "worst_born", tally->worst_born);
    if (sample->region.corner != NO_CORNER) depths_as_json(tally, out);
    json_measured(out, "us_per_point", 1e6 * tally->seconds / (double)tally->events);
    json_open(out, "log10_bins", '{');
    json_integer(out, "from", LOWEST_DECADE);
    json_setting(out, "width", 1.0 / COARSE_BINS);
    text_add(out, "}");
    for (int stage = 0; stage < STAGE_COUNT; stage++) {
        json_open(out, STAGE_KEYS[stage], '{');
        for (int term = 0; term < TERM_COUNT; term++)
            histogram_as_json(TERM_KEYS[term], &tally->errors[stage][term], true, out);
        histogram_as_json("true_over_estimated", &tally->ratios[stage], false, out);
        text_add(out, "}");
    }
    text_add(out, "}");
}

static void event_as_point(const Sample *sample, const RankedEvent *ranked, int number, Text *out) {
    const EventRecord *record = &ranked->record;
    text_printf(out, "# point %d: event %lld, %s, %s, smallest Gram determinant %.2e\n", number, ranked->event + 1,
                reaction_of(sample, ranked->event), status_name(record->status), event_gram(sample, ranked->event));
    for (int stage = 0; stage < STAGE_COUNT; stage++)
        text_printf(out, "# %s rescue: error %.2e, estimated %.2e\n", STAGE_KEYS[stage],
                    record->error[stage][TERM_FINITE], record->estimate[stage]);
    double p[MAX_LEGS][4];
    redraw(sample, ranked->event, p);
    for (int leg = 0; leg < sample->rambo.leg_count; leg++)
        text_printf(out, "%24.16e %24.16e %24.16e %24.16e\n", p[leg][0], p[leg][1], p[leg][2], p[leg][3]);
    text_add(out, "\n");
}

void worst_as_points(const Sample *sample, const Tally *tally, Text *out) {
    text_printf(out, "# The worst of %lld events of %s at mu = %.10g GeV. `cutler eval --points` reads this file.\n\n",
                tally->events, sample->name, session_mu(sample->session));
    for (int ranking = 0; ranking < RANKING_COUNT; ranking++) {
        text_printf(out, "# %s\n\n", RANKING_TITLES[ranking]);
        for (int place = 0; place < tally->worst_count; place++)
            event_as_point(sample, &tally->worst[ranking][place], ranking * tally->worst_count + place + 1, out);
    }
}
