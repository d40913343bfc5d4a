/* Coefficients times scalar integrals. SPDX-License-Identifier: MIT */
#include "reduction/reduction.h"

static bool is_needed(const Coefficient *coefficient) {
    return !m_all(m_and(c_is_zero(coefficient->value), r_is_zero(coefficient->noise)));
}

/* Evaluates as many integrals of one kind as the lanes hold, and returns how many. */
static int evaluate_massless(const Reduction *reduction, int first) {
    const CutTable *table = reduction->table;
    const Integral *integral = &table->integrals[first];
    int count = 1;
    while (count < INNER_LANES && first + count < table->integral_count && !integral_has_mass(&integral[count]) &&
           integral[count].line_count == integral->line_count && integral[count].massive_legs == integral->massive_legs)
        count++;
    vreal invariants[6];
    for (int i = 0; i < invariant_count(integral->line_count); i++) {
        invariants[i] = v_spread(momentum_of(reduction, integral->invariant[i])->square);
#if !CUTLER_BATCH
        for (int lane = 1; lane < count; lane++)
            v_set_lane(&invariants[i], lane, momentum_of(reduction, integral[lane].invariant[i])->square);
#endif
    }
    const vreal mu2 = v_spread(reduction->mu2);
    LaneLaurent result;
    massless_integral(integral->line_count, integral->massive_legs, invariants, &mu2, &result);
#if CUTLER_BATCH
    reduction->integrals[first] = (Series){result.eps2, result.eps1, result.finite};
#else
    for (int lane = 0; lane < count; lane++)
        reduction->integrals[first + lane] =
            (Series){vc_lane(result.eps2, lane), vc_lane(result.eps1, lane), vc_lane(result.finite, lane)};
#endif
    return count;
}

#if !CUTLER_BATCH || CUTLER_PRECISION == 1
/* An integral's estimate is nearly a bound, while noise stands for a typical error. */
static const double INTEGRAL_ERROR_SHARE = 0.25;

/* Returns its error. */
static real evaluate_massive(const Reduction *reduction, int index, real coefficient_size) {
    const Integral *integral = &reduction->table->integrals[index];
    real invariants[6];
    cplx masses2[4];
    for (int i = 0; i < invariant_count(integral->line_count); i++)
        invariants[i] = momentum_of(reduction, integral->invariant[i])->square;
    for (int i = 0; i < integral->line_count; i++) masses2[i] = reduction->masses2[integral->mass[i]];
#if CUTLER_BATCH
    (void)coefficient_size;
    LaneLaurent value;
    real error;
    massive_in_lanes(reduction->massive, integral->line_count, invariants, masses2, reduction->mu2,
                     reduction->event_count, m_from(false), &value, &error);
    reduction->integrals[index] = (Series){value.eps2, value.eps1, value.finite};
    return r_scale(error, INTEGRAL_ERROR_SHARE);
#else
    const double tolerated = reduction->tolerated_error / r_double(coefficient_size);
    return r_from(INTEGRAL_ERROR_SHARE * reduction->massive(integral->line_count, invariants, masses2, &reduction->mu2,
                                                            tolerated, &reduction->integrals[index]));
#endif
}

void reduction_evaluate_integrals(const Reduction *reduction) {
    for (int i = 0, evaluated = 0; i < reduction->table->integral_count; i++) {
        const bool is_massive = integral_has_mass(&reduction->table->integrals[i]);
        reduction->integral_errors[i] = is_massive ? evaluate_massive(reduction, i, r_from(1)) : r_zero();
        if (!is_massive && i >= evaluated) evaluated = i + evaluate_massless(reduction, i);
    }
}
#endif

real reduction_integrate(Reduction *reduction, Series *sum) {
    const CutTable *table = reduction->table;
    *sum = (Series){c_zero(), c_zero(), c_zero()};
    real noise = r_zero();
    for (int i = 0, evaluated = 0; i < table->integral_count; i++) {
        const Coefficient *coefficient = &reduction->coefficients[i];
        if (!is_needed(coefficient)) continue;
        if (!integral_has_mass(&table->integrals[i]) && i >= evaluated) evaluated = i + evaluate_massless(reduction, i);
#if !CUTLER_BATCH || CUTLER_PRECISION == 1
        if (integral_has_mass(&table->integrals[i])) {
            const real size = c_size(coefficient->value);
            noise = r_fma(size, evaluate_massive(reduction, i, size), noise);
        }
#endif
        const Series *integral = &reduction->integrals[i];
        sum->eps2 = c_fma(coefficient->value, integral->eps2, sum->eps2);
        sum->eps1 = c_fma(coefficient->value, integral->eps1, sum->eps1);
        sum->finite = c_fma(coefficient->value, integral->finite, sum->finite);
        noise = r_fma(coefficient->noise, r_add(c_size(integral->finite), c_size(integral->eps2)), noise);
    }
    return noise;
}

int reduction_list_terms(const Reduction *reduction, const Event *event, cplx factor, const Request *request) {
    const CutTable *table = reduction->table;
    int count = 0;
    for (int i = 0; i < table->integral_count; i++) {
        const Integral *integral = &table->integrals[i];
        if (!is_needed(&reduction->coefficients[i]) || ++count > request->term_capacity) continue;
        cutler_term *term = &request->terms[count - 1];
        *term = (cutler_term){.line_count = integral->line_count};
        for (int c = 0; c < integral->line_count; c++) term->corner[c] = integral->invariant[c];
        const real unit = event_unit_power(event, 2 * integral->line_count - 4);
        const Series *value = &reduction->integrals[i];
        term->coefficient = event_complex(c_mul_real(c_mul(reduction->coefficients[i].value, factor), r_inv(unit)), 0);
        term->integral[0] = event_complex(c_mul_real(value->eps2, unit), 0);
        term->integral[1] = event_complex(c_mul_real(value->eps1, unit), 0);
        term->integral[2] = event_complex(c_mul_real(value->finite, unit), 0);
    }
    return count;
}
