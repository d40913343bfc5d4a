/* From a caller's parameters to those of a context. SPDX-License-Identifier: MIT */
#ifndef CUTLER_BLHA_TUNING_H
#define CUTLER_BLHA_TUNING_H

#include "blha/functions.h"
#include "blha/inputs.h"

/* Its context has gs = e = 1, so that new couplings cost a few multiplications. Zero-initialise it. */
typedef struct {
    cutler_context *context;
    bool is_tuned;
    double values[BLHA_PARAMETERS]; /* that the context was given; NaN for those that it was not */
} blha_tuned;

/* Null, or why the parameters cannot be used. */
const char *blha_tune(blha_tuned *tuned, const blha_functions *library, const blha_inputs *inputs,
                      const blha_weak *weak);
/* What the C interface calls a parameter; empty if it has none such. */
blha_name blha_library_name(blha_parameter parameter);

/* Whether a process's results depend on a parameter, or would if it had another value. */
bool blha_matters(blha_parameter parameter, const cutler_entry *entry, unsigned conventions);
/* A parameter that keeps this process from being what the caller wants, or BLHA_UNKNOWN. */
blha_parameter blha_obstacle(const blha_inputs *inputs, const cutler_entry *entry, unsigned conventions);
/* False only if no process has an obstacle. */
bool blha_may_obstruct(const blha_inputs *inputs);

static inline blha_legs blha_legs_of(const cutler_entry *entry) {
    return (blha_legs){entry->pdg, entry->leg_count, entry->incoming_count};
}

#endif
