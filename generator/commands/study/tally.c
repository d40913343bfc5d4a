#include "commands/study/tally.h"

#include <math.h>

static int bin_of(double value, int bins_in_decade) {
    const double bin = floor((log10(value) - LOWEST_DECADE) * bins_in_decade);
    return (int)fmin(fmax(bin, 0), DECADES * bins_in_decade - 1);
}

static void histogram_add(Histogram *histogram, double value) {
    histogram->bins[bin_of(value, FINE_BINS)]++;
    histogram->count++;
    histogram->largest = fmax(histogram->largest, value);
}

double histogram_quantile(const Histogram *histogram, double share) {
    if (histogram->count == 0) return NAN;
    long long below = 0;
    for (int bin = 0; share < 1 && bin < COUNT_OF(histogram->bins) - 1; bin++) {
        below += histogram->bins[bin];
        if ((double)below < share * (double)histogram->count) continue;
        return bin == 0 ? 0 : fmin(pow(10, LOWEST_DECADE + (bin + 0.5) / FINE_BINS), histogram->largest);
    }
    return histogram->largest;
}

long long histogram_coarse_bin(const Histogram *histogram, int bin) {
    enum { MERGED = FINE_BINS / COARSE_BINS };
    long long count = 0;
    for (int i = 0; i < MERGED; i++) count += histogram->bins[bin * MERGED + i];
    return count;
}

/* No estimate is blamed for the last rounding to double, nor for how wrong a result without any digit is. */
static double underestimate(const EventRecord *record, Stage stage) {
    return fmin(record->error[stage][TERM_FINITE], 1) / fmax(record->estimate[stage], ROUNDING_ERROR);
}

static void rank(RankedEvent *list, int count, RankedEvent newcomer) {
    int place = count;
    for (; place > 0 && list[place - 1].badness < newcomer.badness; place--)
        if (place < WORST_KEPT) list[place] = list[place - 1];
    if (place < WORST_KEPT) list[place] = newcomer;
}

static void add_to_rankings(Tally *tally, const EventRecord *record) {
    const double badness[RANKING_COUNT] = {
        [WORST_AFTER] = record->is_checked ? record->error[AFTER_RESCUE][TERM_FINITE] : INFINITY,
        [WORST_BEFORE] = record->is_checked ? record->error[BEFORE_RESCUE][TERM_FINITE] : 0,
        [WORST_ESTIMATE] =
            record->is_checked ? fmax(underestimate(record, BEFORE_RESCUE), underestimate(record, AFTER_RESCUE)) : 0,
    };
    for (int i = 0; i < RANKING_COUNT; i++)
        rank(tally->worst[i], tally->worst_count, (RankedEvent){tally->events, badness[i], *record});
    if (tally->worst_count < WORST_KEPT) tally->worst_count++;
}

static void add_to_depths(Tally *tally, const EventRecord *record) {
    const int bin = (int)fmin(-log10(record->depth) * COARSE_BINS, DEPTH_DECADES * COARSE_BINS - 1);
    DepthRow *row = &tally->depths[bin / COARSE_BINS];
    row->events++;
    row->rescued += record->status == CUTLER_RESCUED;
    row->in_quad_double += record->precision == 4;
    row->unstable += record->status == CUTLER_UNSTABLE;
    row->slowest = fmax(row->slowest, record->seconds);
    if (!record->is_checked) return;
    row->worst_before = fmax(row->worst_before, record->error[BEFORE_RESCUE][TERM_FINITE]);
    if (record->status <= CUTLER_RESCUED)
        row->worst_good = fmax(row->worst_good, record->error[AFTER_RESCUE][TERM_FINITE]);
    for (Stage stage = 0; stage < STAGE_COUNT; stage++)
        tally->by_depth[stage][bin][bin_of(record->error[stage][TERM_FINITE], COARSE_BINS)]++;
}

void tally_add(Tally *tally, const EventRecord *record) {
    add_to_rankings(tally, record);
    if (record->depth > 0) add_to_depths(tally, record);
    tally->events++;
    tally->statuses[record->status]++;
    tally->seconds += record->seconds;
    tally->unchecked += !record->is_checked;
    if (!record->is_checked) return;
    for (Stage stage = 0; stage < STAGE_COUNT; stage++) {
        for (int term = 0; term < TERM_COUNT; term++)
            histogram_add(&tally->errors[stage][term], record->error[stage][term]);
        histogram_add(&tally->ratios[stage], underestimate(record, stage));
    }
    tally->scatter[bin_of(record->estimate[BEFORE_RESCUE], COARSE_BINS)]
                  [bin_of(record->error[BEFORE_RESCUE][TERM_FINITE], COARSE_BINS)]++;
    if (record->status > CUTLER_RESCUED) return;
    const double error = fmax(record->error[AFTER_RESCUE][TERM_FINITE], record->born_error);
    tally->worst_born = fmax(tally->worst_born, record->born_error);
    tally->misses += error > tally->target;
    tally->bad_misses += error > 10 * tally->target;
}
