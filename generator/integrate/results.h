/* What an integration has found so far: in pb, or in GeV for a decay. */
#ifndef INTEGRATE_RESULTS_H
#define INTEGRATE_RESULTS_H

#include <stdbool.h>

typedef enum { LO, NLO, ORDER_COUNT } Order;

/* The seven-point variation, as factors on mur and muf. The first is the central choice. */
enum { SCALE_COUNT = 7 };
extern const double scale_factors[SCALE_COUNT][2];

/* Of the total or of one bin. NLO includes LO. */
typedef struct {
    double value[ORDER_COUNT][SCALE_COUNT];
    double error[ORDER_COUNT];                         /* of the central value: one standard deviation */
    double pdf_down[ORDER_COUNT], pdf_up[ORDER_COUNT]; /* both positive; zero without pdf_errors */
} Estimate;

typedef struct {
    bool has_nlo, is_decay;
    bool is_adapting; /* the grids still move: only the total's central values are set, and they are provisional */
    Estimate total;
    int bin_count;
    Estimate *bins; /* counted through all histograms */
    int member_count;
    double *members[ORDER_COUNT];            /* the total for each member of the PDF set, with pdf_errors */
    long long points;                        /* adaptation included */
    long long amplitudes, rescued, unstable; /* evaluations; an unstable one enters with its best value */
    long long invalid;                       /* points left out, since an amplitude or a scale was not a number */
} Results;

void results_free(Results *results);
/* The least and the largest value over the scales. */
void scale_envelope(const Estimate *estimate, Order order, double *low, double *high);

#endif
