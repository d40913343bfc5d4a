/* SPDX-License-Identifier: MIT */
#include "integrals/massive_lane.h"

#include "integrals/integrals.h"

void lane_massive_integral(int line_count, const double *invariants, const double *masses2, double mu2,
                           double series[6], double *error) {
    real own_invariants[6];
    cplx own_masses2[4];
    for (int i = 0; i < (line_count == 4 ? 6 : line_count == 3 ? 3 : line_count - 1); i++)
        own_invariants[i] = r_from(invariants[i]);
    for (int i = 0; i < line_count; i++) own_masses2[i] = c_from(masses2[i], 0);
    const real own_mu2 = r_from(mu2);
    Laurent value;
    *error = massive_integral(line_count, own_invariants, own_masses2, &own_mu2, 0, &value);
    const cplx terms[3] = {value.eps2, value.eps1, value.finite};
    for (int i = 0; i < 3; i++) *series++ = r_double(terms[i].re), *series++ = r_double(terms[i].im);
}
