/* SPDX-License-Identifier: MIT */
#include "blha/inputs.h"

#include <complex.h>
#include <math.h>

double blha_w_mass(double alpha, double gf, double mz) {
    const double mz2 = mz * mz;
    return sqrt(mz2 / 2 + sqrt(mz2 * mz2 / 4 - BLHA_PI * alpha / (sqrt(2.0) * gf) * mz2));
}

static void derive_masses(const blha_inputs *inputs, blha_weak *weak) {
    const bool has_mw = blha_is_given(inputs, blha_mass(BLHA_W)), has_mz = blha_is_given(inputs, blha_mass(BLHA_Z));
    const bool has_couplings = blha_is_given(inputs, BLHA_ALPHA) && blha_is_given(inputs, BLHA_GF);
    if (blha_is_given(inputs, BLHA_SW2)) {
        const double cw = sqrt(1 - weak->sw2);
        if (!has_mw && has_couplings && !has_mz)
            weak->mw = sqrt(BLHA_PI * weak->alpha / (sqrt(2.0) * weak->gf * weak->sw2));
        else if (!has_mw)
            weak->mw = weak->mz * cw;
        if (!has_mz && (has_mw || has_couplings)) weak->mz = weak->mw / cw;
    } else if (has_couplings && has_mz && !has_mw) {
        weak->mw = blha_w_mass(weak->alpha, weak->gf, weak->mz);
    }
}

static double complex mass_squared(const blha_inputs *inputs, int pdg, double mass, bool is_complex) {
    return mass * (mass - (is_complex ? inputs->value[blha_width(pdg)] : 0) * I);
}

double blha_angle_of_masses(const blha_inputs *inputs, const blha_weak *weak, bool complex_angle) {
    const double complex w = mass_squared(inputs, BLHA_W, weak->mw, complex_angle);
    const double complex z = mass_squared(inputs, BLHA_Z, weak->mz, complex_angle);
    return copysign(cabs(z - w), weak->mz - weak->mw) / cabs(z);
}

double blha_alpha_per_gf(const blha_inputs *inputs, const blha_weak *weak, bool complex_angle) {
    const double sw2 = weak->has_own_angle ? weak->sw2 : blha_angle_of_masses(inputs, weak, complex_angle);
    return sqrt(2.0) * cabs(mass_squared(inputs, BLHA_W, weak->mw, complex_angle)) * sw2 / BLHA_PI;
}

blha_weak blha_derive(const blha_inputs *inputs, bool complex_angle) {
    const double *value = inputs->value;
    blha_weak weak = {value[BLHA_ALPHA],        value[BLHA_GF],           value[BLHA_SW2],
                      value[blha_mass(BLHA_W)], value[blha_mass(BLHA_Z)], false};
    derive_masses(inputs, &weak);
    /* Sherpa states the modulus of its complex angle, which must not be taken for a real angle. */
    const double of_masses = blha_angle_of_masses(inputs, &weak, complex_angle);
    weak.has_own_angle = blha_is_given(inputs, BLHA_SW2) && fabs(weak.sw2 - of_masses) > (complex_angle ? 1e-5 : 1e-15);
    if (!weak.has_own_angle) weak.sw2 = of_masses;
    const double alpha_per_gf = blha_alpha_per_gf(inputs, &weak, complex_angle);
    if (inputs->gf_is_newer)
        weak.alpha = weak.gf * alpha_per_gf;
    else
        weak.gf = weak.alpha / alpha_per_gf;
    return weak;
}

double blha_value_in_use(const blha_inputs *inputs, const blha_weak *weak, blha_parameter parameter) {
    if (parameter == BLHA_ALPHA) return weak->alpha;
    if (parameter == BLHA_GF) return weak->gf;
    if (parameter == BLHA_SW2) return weak->sw2;
    if (parameter == blha_mass(BLHA_W)) return weak->mw;
    if (parameter == blha_mass(BLHA_Z)) return weak->mz;
    if (parameter >= BLHA_YUKAWA && !blha_is_given(inputs, parameter))
        return blha_value_in_use(inputs, weak, blha_mass((int)parameter - BLHA_YUKAWA));
    return inputs->value[parameter];
}
