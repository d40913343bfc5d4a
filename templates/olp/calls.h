/* One evaluation, on a context that no other thread is using. SPDX-License-Identifier: MIT */
#ifndef OLP_CALLS_H
#define OLP_CALLS_H

#include "cutler_types.h"
#include "olp/contract.h"

typedef struct blha_worker blha_worker;

typedef struct {
    int label;
    const blha_channel *channel; /* null if the label is not served */
    const cutler_entry *entry;
    blha_worker *worker;
    cutler_context *context;
    double momenta[4 * CUTLER_MAX_LEGS];
    double weight;      /* from the context's Born to the caller's */
    double loop_factor; /* alphas/(2 pi) */
} blha_call;

/* False, after a message, if nothing can be evaluated. End the call in either case. */
bool blha_begin(blha_call *call, int label, const double *momenta);
/* Explains a status of CUTLER_INVALID, and returns whether it was another. */
bool blha_accepted(const blha_call *call, int status);
void blha_end(const blha_call *call);

/* Calls are refused until this says true. Saying false frees the contexts. */
void blha_set_started(bool is_started);

/* The version-1 call, for C and for Fortran. */
void blha_evaluate_version_1(int label, const double *momenta, double mu, const double *alphas, double *results);

#endif
