/* When a call can take a closed form. SPDX-License-Identifier: MIT */
#ifndef CUTLER_API_CLOSED_FORMS_H
#define CUTLER_API_CLOSED_FORMS_H

#include "api/context.h"

/* Null if there is none, or if the call asks for more than it gives. Otherwise the scratch memory is ready for it. */
static inline const ClosedEvaluator *ready_closed_form(cutler_context *context, const Binding *binding,
                                                       Request *request) {
    if (context->isa < 0 || context->min_precision > 1) return NULL;
    const ClosedEvaluator *closed = (*binding->evaluators)[context->isa][0]->closed;
    if (!closed || request->is_polarised || request->ward_leg || request->basis_square) return NULL;
    for (uint32_t rest = closed->real_masses; rest; rest &= rest - 1)
        if (request->model->width[__builtin_ctz(rest)] != 0) return NULL;
    return ready_scratch(context, closed->borns.scratch_size(closed->borns.kernel), request) ? closed : NULL;
}

#endif
