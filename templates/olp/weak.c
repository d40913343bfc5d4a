/* From the electroweak inputs that the caller gave to the others. SPDX-License-Identifier: MIT */
#include "olp/parameters.h"

#include <math.h>

static bool is_given(const blha_inputs *inputs, blha_parameter parameter) {
    return inputs->origin[parameter] != BLHA_DEFAULT;
}

/* Fills in a mass that was not given, from sw2 = 1 - mw^2/mz^2 and mw^2 sw2 = pi alpha / (sqrt(2) Gf). */
static void derive_masses(const blha_inputs *inputs, blha_weak *weak) {
    const bool has_mw = is_given(inputs, blha_mass(BLHA_W)), has_mz = is_given(inputs, blha_mass(BLHA_Z));
    const bool has_couplings = is_given(inputs, BLHA_ALPHA) && is_given(inputs, BLHA_GF);
    const double mw2_sw2 = has_couplings ? BLHA_PI * weak->alpha / (sqrt(2.0) * weak->gf) : 0;
    const double mz2 = weak->mz * weak->mz;
    if (is_given(inputs, BLHA_SW2)) {
        const double cw = sqrt(1 - weak->sw2);
        if (!has_mw) weak->mw = has_couplings && !has_mz ? sqrt(mw2_sw2 / weak->sw2) : weak->mz * cw;
        if (!has_mz && (has_mw || has_couplings)) weak->mz = weak->mw / cw;
    } else if (has_couplings && has_mz && !has_mw) {
        weak->mw = sqrt(mz2 / 2 + sqrt(mz2 * mz2 / 4 - mw2_sw2 * mz2));
    }
}

blha_weak blha_derive(const blha_inputs *inputs, bool complex_angle) {
    const double *value = inputs->value;
    blha_weak weak = {value[BLHA_ALPHA], value[BLHA_GF], value[BLHA_SW2], value[blha_mass(BLHA_W)],
                      value[blha_mass(BLHA_Z)]};
    derive_masses(inputs, &weak);
    /* With complex masses m^2 - i m width, a W's couplings enter through their moduli alone. */
    const double w_im = complex_angle ? weak.mw * value[blha_width(BLHA_W)] : 0, w_re = weak.mw * weak.mw;
    const double z_im = complex_angle ? weak.mz * value[blha_width(BLHA_Z)] : 0, z_re = weak.mz * weak.mz;
    if (!is_given(inputs, BLHA_SW2))
        weak.sw2 = copysign(hypot(z_re - w_re, z_im - w_im), z_re - w_re) / hypot(z_re, z_im);
    const double alpha_per_gf = sqrt(2.0) * hypot(w_re, w_im) * weak.sw2 / BLHA_PI;
    if (inputs->gf_is_newer)
        weak.alpha = weak.gf * alpha_per_gf;
    else
        weak.gf = weak.alpha / alpha_per_gf;
    return weak;
}
