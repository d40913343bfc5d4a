/* Evaluates a Born and its correlations until they meet the accuracy target. SPDX-License-Identifier: MIT */
#ifndef CUTLER_API_BORN_RESCUE_H
#define CUTLER_API_BORN_RESCUE_H

#include "api/context.h"

enum { NO_GLUON = -1 };

/* The correlations of one call, in the kernel's order of legs. */
typedef struct {
    cutler_context *context;
    const Binding *binding;
    Request request;
    Point point;
    double factor;
    int leg_count;
    Correlations sums;
    double error;  /* estimated, relative to the Born */
    int precision; /* doubles to a number */
} Born;

/* False if the context refuses. */
#define born_begin CUTLER_NAME(born_begin)
bool born_begin(Born *born, cutler_context *context, int entry, const double *momenta);

/* Fills `sums`, and returns their status. */
#define born_sum CUTLER_NAME(born_sum)
int born_sum(Born *born, int gluon, bool with_colour);

/* The relative error of a Born without gs, by law. */
#define born_rounding CUTLER_NAME(born_rounding)
double born_rounding(const Binding *binding, double born, Conditioning conditioning, int level);

#endif
