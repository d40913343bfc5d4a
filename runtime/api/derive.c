/* SPDX-License-Identifier: MIT */
#undef CUTLER_PRECISION
#define CUTLER_PRECISION 4 /* couplings are derived seldom, so once, for every precision */

#include "api/derive.h"

#include "number/number.h"

#include <math.h>
#include <stdlib.h>

/* Below 2^-8, 24 terms of the exponential's series reach 2^-270. */
enum { EXPONENTIAL_TERMS = 24, EXPONENTIAL_HALVINGS = 8 };

static cplx exponential(cplx x) {
    int halvings = 0;
    const double size = r_double(c_size(x));
    if (!isfinite(size)) return c_from(NAN, NAN);
    (void)frexp(size, &halvings);
    halvings = halvings > 0 ? halvings + EXPONENTIAL_HALVINGS : EXPONENTIAL_HALVINGS;
    x = c_scale(x, ldexp(1, -halvings));
    cplx sum = c_from(1, 0);
    for (int term = EXPONENTIAL_TERMS; term > 0; term--)
        sum = c_add(c_from(1, 0), c_mul_real(c_mul(sum, x), r_ratio(1, term)));
    for (int i = 0; i < halvings; i++) sum = c_mul(sum, sum);
    return sum;
}

static cplx function_of(StepOperation operation, cplx a) {
    switch (operation) {
    case STEP_NEGATE:
        return c_neg(a);
    case STEP_REAL_PART:
        return c_real(a.re);
    case STEP_IMAGINARY_PART:
        return c_real(a.im);
    case STEP_ABS:
        return c_real(r_is_zero(a.im) ? r_abs(a.re) : c_abs(a));
    case STEP_SQRT:
        return c_is_zero(a) ? a : c_sqrt(a);
    case STEP_REAL_SQRT:
        return r_is_negative(a.re) ? c_from(NAN, 0) : c_real(r_sqrt(a.re));
    case STEP_LOG:
        return c_is_zero(a) ? c_from(NAN, 0) : c_log(a);
    case STEP_REAL_LOG:
        return r_is_positive(a.re) ? c_real(r_log(a.re)) : c_from(NAN, 0);
    default:
        return exponential(a);
    }
}

static cplx carry_out(const ModelTable *model, const Input *inputs, const StepTable *step, const cplx *values) {
    const cplx a = values[step->a], b = values[step->b];
    switch ((StepOperation)step->operation) {
    case STEP_NUMBER:
        return c_real(r_ratio(model->fractions[step->index][0], model->fractions[step->index][1]));
    case STEP_INPUT:
        return inputs[step->index].is_set ? c_from(inputs[step->index].value, 0) : a;
    case STEP_IF_SET:
        return inputs[step->index].is_set ? a : b;
    case STEP_PI:
        return c_real(r_pi());
    case STEP_I:
        return c_from(0, 1);
    case STEP_ADD:
        return c_add(a, b);
    case STEP_MULTIPLY:
        return c_mul(a, b);
    case STEP_DIVIDE:
        return c_is_zero(b) ? c_from(NAN, 0) : c_div(a, b);
    default:
        return function_of((StepOperation)step->operation, a);
    }
}

static void mark_operands(const ModelTable *model, const Input *inputs, bool *needed) {
    for (int i = model->step_count - 1; i > 0; i--) {
        const StepTable *step = &model->steps[i];
        if (!needed[i]) continue;
        if (step->operation == STEP_IF_SET) {
            needed[inputs[step->index].is_set ? step->a : step->b] = true;
        } else if (step->operation != STEP_INPUT || !inputs[step->index].is_set) {
            needed[step->a] = needed[step->b] = true;
        }
    }
}

bool derive(const ModelTable *model, const Input *inputs, const uint16_t *steps, int count, Coupling *values) {
    cplx *all = calloc((size_t)model->step_count, sizeof *all + sizeof(bool));
    if (!all) return false;
    bool *needed = (bool *)(all + model->step_count);
    for (int i = 0; i < count; i++) needed[steps[i]] = true;
    mark_operands(model, inputs, needed);
    for (int i = 0; i < model->step_count; i++)
        if (needed[i]) all[i] = carry_out(model, inputs, &model->steps[i], all);
    for (int i = 0; i < count; i++) {
        for (int part = 0; part < CUTLER_PRECISION; part++) {
            values[i].re[part] = r_part(all[steps[i]].re, part);
            values[i].im[part] = r_part(all[steps[i]].im, part);
        }
    }
    free(all);
    return true;
}
