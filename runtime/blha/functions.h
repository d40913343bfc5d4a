/* A generated library's C interface, be it linked or loaded. SPDX-License-Identifier: MIT */
#ifndef CUTLER_BLHA_FUNCTIONS_H
#define CUTLER_BLHA_FUNCTIONS_H

#include "cutler_types.h"

typedef struct {
    const cutler_entry *(*entry)(int entry);
    cutler_context *(*context_new)(void);
    void (*context_free)(cutler_context *context);
    const char *(*message)(const cutler_context *context);
    int (*set)(cutler_context *context, const char *name, double value);
    int (*get)(const cutler_context *context, const char *name, double *value);
    double (*leg_mass)(const cutler_context *context, int entry, int leg);
    int (*process)(cutler_context *context, int entry, const double *momenta, double mu, cutler_process_result *result);
    int (*born)(cutler_context *context, int entry, const double *momenta, double *born);
    int (*colour_correlated)(cutler_context *context, int entry, const double *momenta, double *correlated);
    int (*spin_correlated)(cutler_context *context, int entry, const double *momenta, cutler_complex *correlated);
    int (*spin_tensor)(cutler_context *context, int entry, const double *momenta, int gluon, int spectator,
                       double tensor[16]);
} blha_functions;

/* Applies a macro to each member's name. */
// clang-format off
#define BLHA_EACH_FUNCTION(DO)                                                                                         \
    DO(entry) \
    DO(context_new) \
    DO(context_free) \
    DO(message) \
    DO(set) \
    DO(get) \
    DO(leg_mass) \
    DO(process) \
    DO(born) \
    DO(colour_correlated) \
    DO(spin_correlated) \
    DO(spin_tensor)
// clang-format on

#endif
