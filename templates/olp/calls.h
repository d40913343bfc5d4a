/* Lends each call a context that no other thread is using. SPDX-License-Identifier: MIT */
#ifndef OLP_CALLS_H
#define OLP_CALLS_H

#include "blha/contract.h"
#include "blha/results.h"

typedef struct blha_worker blha_worker;

typedef struct {
    int label;
    const blha_channel *channel; /* null if the label is not served */
    int leg_count;               /* then 1 */
    blha_worker *worker;
    blha_call call;
} blha_request;

/* False, after a message, if nothing can be evaluated. End the request in either case. */
bool blha_begin(blha_request *request, int label, const double *momenta, double mu);
/* Explains a status of CUTLER_INVALID, and returns whether it was another. */
bool blha_accepted(const blha_request *request, int status);
void blha_end(const blha_request *request);

/* Calls are refused until this says true. Saying false frees the contexts. */
void blha_set_started(bool is_started);

/* The version-1 call, for C and for Fortran. */
void blha_evaluate_version_1(int label, const double *momenta, double mu, const double *alphas, double *results);

#endif
