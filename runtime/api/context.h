/* What a cutler_context holds. SPDX-License-Identifier: MIT */
#ifndef CUTLER_API_CONTEXT_H
#define CUTLER_API_CONTEXT_H

#include "api/derive.h"
#include "kinematics/evaluator.h"
#include "library.h"

/* What the parameters come to in one of the library's models. */
typedef struct {
    bool is_current;
    ModelValues values;
    Coupling *couplings;
    uint32_t zero_masses; /* bit i: the mass of index i is zero */
    const char *fault;    /* null, or why the couplings cannot be used */
} ModelState;

/* As SPINUP in Les Houches events. */
enum { ALL_HELICITIES = 9, MAX_POLARISED_LEGS = 11 };

struct cutler_context {

    Input *inputs;                 /* one for each of the library's parameters */
    ModelState *models;            /* and one for each of its models */
    double alphas;                 /* of the request that was last begun */
    const double *alphas_of_point; /* null, or what a batch puts in its place */
    double accuracy, min_precision, max_precision, lanes, seed, ward_leg;
    double helicity[MAX_POLARISED_LEGS]; /* of each of an entry's legs */
    bool is_polarised;                   /* any of those is fixed */
    uint64_t draws;                      /* of random numbers since the seed was set */
    int isa;
    void *scratch;
    size_t scratch_size;
    char message[256];
};

/* Leaves a message, and returns CUTLER_INVALID. */
#define refuse CUTLER_NAME(refuse)
__attribute__((format(printf, 2, 3))) int refuse(cutler_context *context, const char *format, ...);

/* Gives the settings, which are no parameters of a model, their defaults. */
#define reset_settings CUTLER_NAME(reset_settings)
void reset_settings(cutler_context *context);

/* The real part of a step's value. It is quick for a parameter that is set or has a default. */
#define step_value CUTLER_NAME(step_value)
double step_value(const cutler_context *context, const ModelTable *model, uint16_t index);

/* An entry's masses and couplings, derived anew if a parameter has changed. Null if it refuses. */
#define ready_model CUTLER_NAME(ready_model)
const ModelValues *ready_model(cutler_context *context, const Binding *binding);

/* Checks an entry's number and kind and the parameters that it needs, and starts a request. Null if it refuses. */
#define begin_request CUTLER_NAME(begin_request)
const Binding *begin_request(cutler_context *context, int entry, cutler_kind kind, Request *request);

/* Puts the settings helicityN and ward_leg into a request. False if it refuses. */
#define choose_states CUTLER_NAME(choose_states)
bool choose_states(cutler_context *context, const Binding *binding, Request *request);

/* Gives the request scratch memory of this size, with its contents kept. False if it refuses. */
#define ready_scratch CUTLER_NAME(ready_scratch)
bool ready_scratch(cutler_context *context, size_t size, Request *request);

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
double born_factor(double alphas, const Binding *binding, const Request *request);

static inline double alphas_in_use(const cutler_context *context) {
    return context->alphas_of_point ? *context->alphas_of_point : context->alphas;
}

#endif
