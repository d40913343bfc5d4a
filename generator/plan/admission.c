#include "plan/admission.h"

#include "plan/plan.h"

bool plan_admits(const ProcessRequest *request, Error *error) {
    int leg_of[MAX_LEGS];
    const CrossedProcess crossed = crossed_of_subprocess(&request->options, &request->subprocess, leg_of);
    /* A Born with no electroweak exchange between partons, and no effective vertex, has all the loops that it needs. */
    const int colourless = crossed.leg_count - crossed.parton_count;
    if (!crossed.is_loop_induced && crossed.orders.qed == colourless && crossed.orders.qcd == crossed.parton_count - 2)
        return true;
    Plan *plan = plan_new(&crossed);
    const bool is_admitted = !plan->is_refused;
    if (!is_admitted) *error = plan->refusal;
    plan_free(plan);
    return is_admitted;
}
