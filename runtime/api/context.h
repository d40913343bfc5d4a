/* What a cutler_context holds. SPDX-License-Identifier: MIT */
#ifndef CUTLER_API_CONTEXT_H
#define CUTLER_API_CONTEXT_H

#include "kinematics/evaluator.h"
#include "library.h"

struct cutler_context {
    Parameters parameters;
    double accuracy, min_precision, max_precision, lanes, seed;
    uint64_t draws; /* of random numbers since the seed was set */
    int isa;
    void *scratch;
    size_t scratch_size;
    char message[256];
};

/* Leaves a message, and returns CUTLER_INVALID. */
#define refuse CUTLER_NAME(refuse)
__attribute__((format(printf, 2, 3))) int refuse(cutler_context *context, const char *format, ...);

/* Checks an entry's number and kind and the parameters that it needs, and starts a request. Null if it refuses. */
#define begin_request CUTLER_NAME(begin_request)
const Binding *begin_request(cutler_context *context, int entry, cutler_kind kind, Request *request);

/* The evaluator of a precision level, with the request's scratch memory made ready for it and its contents kept.
 * Null if it refuses. */
#define ready_evaluator CUTLER_NAME(ready_evaluator)
const Evaluator *ready_evaluator(cutler_context *context, const Binding *binding, int level, Request *request);

/* Checks the caller's momenta, and puts them in the kernel's order. */
#define read_point CUTLER_NAME(read_point)
bool read_point(cutler_context *context, const Binding *binding, const Request *request, const double *momenta,
                Point *point);

/* What turns a kernel's summed square into the Born: couplings, averages and the symmetry factor. */
#define born_factor CUTLER_NAME(born_factor)
double born_factor(const cutler_context *context, const cutler_entry *entry);

#endif
