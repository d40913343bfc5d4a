/* SPDX-License-Identifier: MIT */
#include "integrals/massive_lane.h"

void lane_massive_integral(int line_count, LaneIntegral *integral) {
    real invariants[6];
    cplx masses2[4];
    for (int i = 0; i < invariant_count(line_count); i++) invariants[i] = r_from(integral->invariants[i]);
    for (int i = 0; i < line_count; i++) masses2[i] = c_from(integral->masses2[i][0], integral->masses2[i][1]);
    const real mu2 = r_from(integral->mu2);
    Laurent value;
    integral->error = massive_integral(line_count, invariants, masses2, &mu2, 0, &value);
    const cplx terms[3] = {value.eps2, value.eps1, value.finite};
    for (int i = 0; i < 3; i++) {
        integral->series[i][0] = r_double(terms[i].re);
        integral->series[i][1] = r_double(terms[i].im);
    }
}
