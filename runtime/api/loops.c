/* The entry points for one-loop amplitudes and processes. SPDX-License-Identifier: MIT */
#include "api/closed_forms.h"
#include "api/environment.h"
#include "api/rescue.h"

#include <math.h>
#include <stdlib.h>

enum { GLUON_CODE = 21 };

static const Binding *begin_loop(cutler_context *context, int entry, cutler_kind kind, double mu, Request *request) {
    const Binding *binding = begin_request(context, entry, kind, request);
    if (!binding) return NULL;
    request->mu = mu;
    if (!binding->entry.has_loop)
        refuse(context, "%s was generated with its Born only", binding->entry.name);
    else if (!(mu > 0 && isfinite(mu)))
        refuse(context, "the scale must be a positive number, not %g", mu);
    else
        return binding;
    return NULL;
}

static cutler_amplitude_result amplitude_result(const Binding *binding, const Verdict *verdict) {
    const Outcome *outcome = &verdict->outcome;
    cutler_amplitude_result result = {.tree = outcome->tree,
                                      .accuracy = verdict->accuracy,
                                      .status = verdict->status,
                                      .precision = verdict->precision};
    if (binding->entry.part != CUTLER_PART_RATIONAL)
        result.eps2 = outcome->eps2, result.eps1 = outcome->eps1, result.cut = outcome->cut;
    if (binding->entry.part != CUTLER_PART_CUT) result.rational = outcome->rational;
    result.finite = finite_part(binding, outcome);
    return result;
}

static void evaluate_amplitudes(cutler_context *context, const Binding *binding, Request *request, size_t count,
                                const double *momenta, cutler_amplitude_result *results) {
    const size_t capacity = count < MAX_PENDING ? count : MAX_PENDING;
    Point *points = malloc(capacity * sizeof *points);
    Verdict *verdicts = malloc(capacity * sizeof *verdicts);
    if (!points || !verdicts) refuse(context, "out of memory");
    for (size_t next = 0; points && verdicts && next < count;) {
        size_t index[MAX_PENDING];
        int filled = 0;
        for (; next < count && (size_t)filled < capacity; next++)
            if (read_point(context, binding, request, momenta + next * 4 * (size_t)binding->entry.leg_count,
                           &points[filled]))
                index[filled++] = next;
        if (!evaluate_with_rescue(context, binding, request, points, filled, verdicts)) break;
        for (int i = 0; i < filled; i++) results[index[i]] = amplitude_result(binding, &verdicts[i]);
    }
    free(points);
    free(verdicts);
}

static NOT_INLINED int amplitudes_at(cutler_context *context, int entry, size_t count, const double *momenta, double mu,
                                     cutler_amplitude_result *results) {
    const cutler_complex none = {NAN, NAN};
    for (size_t i = 0; i < count; i++)
        results[i] = (cutler_amplitude_result){none, none, none, none, none, none, NAN, CUTLER_INVALID, 0};
    Request request;
    const Binding *binding = begin_loop(context, entry, CUTLER_AMPLITUDE, mu, &request);
    if (!binding) return CUTLER_INVALID;
    if (count) evaluate_amplitudes(context, binding, &request, count, momenta, results);
    int worst = CUTLER_OK;
    for (size_t i = 0; i < count; i++)
        if (worst < results[i].status) worst = results[i].status;
    return worst;
}

int CUTLER_NAME(amplitude)(cutler_context *context, int entry, size_t count, const double *momenta, double mu,
                           cutler_amplitude_result *results) {
    RETURN_IN_DEFAULT_ENVIRONMENT(int, amplitudes_at(context, entry, count, momenta, mu, results));
}

static bool evaluate_one(cutler_context *context, const Binding *binding, Request *request, const double *momenta,
                         Verdict *verdict) {
    Point point;
    return read_point(context, binding, request, momenta, &point) &&
           evaluate_with_rescue(context, binding, request, &point, 1, verdict);
}

static unsigned in_entry_order(const Binding *binding, unsigned kernel_legs) {
    unsigned legs = 0;
    for (int i = 0; i < binding->entry.leg_count; i++) legs |= (kernel_legs >> i & 1U) << binding->leg_of[i];
    return legs;
}

static NOT_INLINED int terms_at(cutler_context *context, int entry, const double *momenta, double mu, int capacity,
                                cutler_term *terms, int *count) {
    *count = 0;
    Request request;
    Verdict verdict;
    cutler_term unused;
    const Binding *binding = begin_loop(context, entry, CUTLER_AMPLITUDE, mu, &request);
    if (!binding) return CUTLER_INVALID;
    request.terms = terms ? terms : &unused;
    request.term_capacity = terms ? capacity : 0;
    if (!evaluate_one(context, binding, &request, momenta, &verdict)) return CUTLER_INVALID;
    *count = binding->entry.part == CUTLER_PART_RATIONAL ? 0 : verdict.outcome.term_count;
    for (int i = 0; terms && i < *count && i < capacity; i++)
        for (int c = 0; c < terms[i].line_count; c++) terms[i].corner[c] = in_entry_order(binding, terms[i].corner[c]);
    if (!verdict.is_limit || *count == 0) return verdict.status;
    refuse(context, "a Gram determinant vanishes here, so the terms are those of a neighbouring point");
    return CUTLER_UNSTABLE;
}

int CUTLER_NAME(checked_terms)(cutler_context *context, int entry, const double *momenta, double mu, int capacity,
                               cutler_term *terms, int *count) {
    RETURN_IN_DEFAULT_ENVIRONMENT(int, terms_at(context, entry, momenta, mu, capacity, terms, count));
}

int CUTLER_NAME(terms)(cutler_context *context, int entry, const double *momenta, double mu, int capacity,
                       cutler_term *terms) {
    int count = 0;
    return CUTLER_NAME(checked_terms)(context, entry, momenta, mu, capacity, terms, &count) == CUTLER_INVALID ? -1
                                                                                                              : count;
}

/* Vigna's SplitMix64, as a function of the seed and the number of draws. */
static double next_random(cutler_context *context) {
    uint64_t z = (uint64_t)context->seed * 0xd1342543de82ef95U + ++context->draws * 0x9e3779b97f4a7c15U;
    z = (z ^ (z >> 30U)) * 0xbf58476d1ce4e5b9U;
    z = (z ^ (z >> 27U)) * 0x94d049bb133111ebU;
    return (double)((z ^ (z >> 31U)) >> 11U) * 0x1p-53;
}

static bool settle_in_closed_form(cutler_context *context, const Binding *binding, Request *request, const Point *point,
                                  cutler_process_result *result) {
    const ClosedEvaluator *closed = ready_closed_form(context, binding, request);
    if (!closed) return false;
    cutler_process_result found;
    evaluate_in_lanes(context, binding, &closed->virtuals, request, point, &request->mu, 1, &found);
    if (found.status != CUTLER_OK) return false;
    found.born *= born_factor(alphas_in_use(context), binding, request);
    *result = found;
    return true;
}

static NOT_INLINED int process_at(cutler_context *context, int entry, const double *momenta, double mu,
                                  cutler_process_result *result) {
    *result = (cutler_process_result){NAN, NAN, NAN, NAN, NAN, CUTLER_INVALID, 0};
    Request request;
    Verdict verdict;
    const Binding *binding = begin_loop(context, entry, CUTLER_PROCESS, mu, &request);
    if (!binding) return CUTLER_INVALID;
    if (request.ward_leg && !binding->takes_any_gauge && binding->entry.pdg[(int)context->ward_leg - 1] == GLUON_CODE)
        return refuse(context,
                      "the loop of %s takes a gluon for ward_leg only if it is generated with ward_identities = true",
                      binding->entry.name);
    request.random = next_random(context);
    Point point;
    if (!read_point(context, binding, &request, momenta, &point)) return CUTLER_INVALID;
    if (settle_in_closed_form(context, binding, &request, &point, result)) return CUTLER_OK;
    if (!evaluate_with_rescue(context, binding, &request, &point, 1, &verdict)) return CUTLER_INVALID;
    const Outcome *outcome = &verdict.outcome;
    *result = (cutler_process_result){.born = outcome->tree.re * born_factor(alphas_in_use(context), binding, &request),
                                      .eps2 = outcome->eps2.re,
                                      .eps1 = outcome->eps1.re,
                                      .finite = binding->entry.is_loop_induced ? 0 : outcome->full.re,
                                      .accuracy = verdict.accuracy,
                                      .status = verdict.status,
                                      .precision = verdict.precision};
    return result->status;
}

int CUTLER_NAME(process)(cutler_context *context, int entry, const double *momenta, double mu,
                         cutler_process_result *result) {
    RETURN_IN_DEFAULT_ENVIRONMENT(int, process_at(context, entry, momenta, mu, result));
}
