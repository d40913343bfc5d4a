/* What a study keeps of its events, in constant memory. */
#ifndef COMMANDS_STUDY_TALLY_H
#define COMMANDS_STUDY_TALLY_H

#include "commands/study/measure.h"

/* Bins of log10 from LOWEST_DECADE up. The first and last also take what lies beyond them. */
enum {
    LOWEST_DECADE = -17,
    DECADES = 20,
    FINE_BINS = 100, /* in a decade, which fixes a median to about 1% */
    COARSE_BINS = 4, /* in a decade, for plots */
    COARSE_COUNT = DECADES * COARSE_BINS,
    WORST_KEPT = 10,
    DEPTH_DECADES = 16,
};

typedef struct {
    long long bins[DECADES * FINE_BINS], count;
    double largest;
} Histogram;

/* NaN if the histogram is empty. */
double histogram_quantile(const Histogram *histogram, double share);
long long histogram_coarse_bin(const Histogram *histogram, int bin);

typedef enum { WORST_AFTER, WORST_BEFORE, WORST_ESTIMATE, RANKING_COUNT } Ranking;

typedef struct {
    long long event; /* from 0 */
    double badness;
    EventRecord record;
} RankedEvent;

typedef struct {
    long long events, rescued, in_quad_double, unstable;
    double worst_before, worst_good, slowest;
} DepthRow;

typedef struct {
    double target;
    long long events, statuses[CUTLER_INVALID + 1], unchecked;
    long long misses, bad_misses; /* reported good, yet off by more than the target, and than ten times the target */
    double seconds, worst_born;   /* of the points that are reported good */
    Histogram errors[STAGE_COUNT][TERM_COUNT];
    Histogram ratios[STAGE_COUNT];                 /* of the finite part's true error to the estimate */
    long long scatter[COARSE_COUNT][COARSE_COUNT]; /* [estimate][true error], before rescue */
    /* Depths count down from 1: by decades, and by coarse bins against the finite part's error. */
    DepthRow depths[DEPTH_DECADES];
    long long by_depth[STAGE_COUNT][DEPTH_DECADES * COARSE_BINS][COARSE_COUNT];
    RankedEvent worst[RANKING_COUNT][WORST_KEPT];
    int worst_count;
} Tally;

/* Events must come in order. */
void tally_add(Tally *tally, const EventRecord *record);

#endif
