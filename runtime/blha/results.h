/* One evaluation, with its results as callers lay them out. SPDX-License-Identifier: MIT
 *
 * Legs count from 0, in the caller's order. The functions return a cutler_status; after CUTLER_INVALID, blha_fault says
 * why and the results are the caller's to spoil. */
#ifndef CUTLER_BLHA_RESULTS_H
#define CUTLER_BLHA_RESULTS_H

#include "blha/conventions.h"
#include "blha/tuning.h"

enum { BLHA_MAX_PAIRS = CUTLER_MAX_LEGS * CUTLER_MAX_LEGS };

typedef struct {
    const blha_functions *library;
    cutler_context *context; /* tuned */
    const blha_inputs *inputs;
    int index;
    const cutler_entry *entry;
    const int *leg_of; /* the caller's leg for each of the entry's */
    unsigned conventions;
    double muren, mureg;
    double weight;      /* from the context's Born to the caller's */
    double loop_factor; /* alphas/(2 pi) */
    const char *fault;  /* null, unless the cause of a refusal is not the context's */
    double momenta[4 * CUTLER_MAX_LEGS];
} blha_call;

/* Fills in the weights and the momenta, of which the caller has five numbers to a leg. */
int blha_prepare(blha_call *call, const double *momenta, double alphas, double alpha);
const char *blha_fault(const blha_call *call);

/* Double pole, single pole, finite part and Born. */
int blha_loop(blha_call *call, double results[4], double *accuracy);
/* The squared loop of a loop-induced process. */
int blha_born(blha_call *call, double *born, double *accuracy);
/* matrix[i + n j] = <M|Ti.Tj|M> */
int blha_colour_matrix(blha_call *call, double *matrix);
/* results[i + j(j-1)/2] = matrix[i + n j] for i < j. */
void blha_pack_pairs(int leg_count, const double *matrix, double *results);
/* results[j] = <M|T_emitter.Tj|M> with the emitter polarised along a space-like vector; zeros unless it is a gluon. */
int blha_spin_along(blha_call *call, int emitter, const double vector[4], double *results);
/* POWHEG's tensor, from polarisation vectors with no time component; zeros unless the emitter is a gluon or photon. */
int blha_spin_tensor(blha_call *call, int emitter, double tensor[16]);

/* What OLP_EvalSubProcess2 gives. */
int blha_evaluate(blha_call *call, blha_amplitude_type type, double *results, double *accuracy);
int blha_result_count(blha_amplitude_type type, int leg_count, unsigned conventions);
/* Sets them to NaN. */
void blha_spoil(double *results, int count);

#endif
