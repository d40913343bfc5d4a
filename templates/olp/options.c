/* The entry points that set and show parameters. SPDX-License-Identifier: MIT */
#include "blha/contract.h"
#include "blha/report.h"
#include "blha/words.h"
#include "library.h"
#include "olp/blha.h"
#include "olp/parameters.h"

#include <math.h>
#include <string.h>

void OLP_Info(char name[15], char version[15], char message[255]) {
    blha_introduce(blha_agreed.generator_version, name, version, message);
}

static blha_parameter parameter_spelt(const char *spelling) {
    char name[BLHA_LINE_SIZE];
    const blha_parameter parameter = blha_parameter_named(spelling);
    return parameter == BLHA_UNKNOWN && blha_tidy(spelling, name) ? blha_parameter_named(name) : parameter;
}

static int set_named(const char *name, double re, double im) {
    const blha_parameter parameter = parameter_spelt(name);
    if (parameter == BLHA_UNKNOWN) return BLHA_IGNORED;
    const bool may_be_complex = parameter >= BLHA_CKM && parameter < BLHA_CKM_IMAGINARY;
    const char *fault = blha_set(parameter, im == 0 || may_be_complex ? re : NAN, BLHA_FROM_CALLER);
    if (im != 0 && !may_be_complex) fault = "it has an imaginary part";
    if (im != 0 && !fault) /* GoSam's CVdu is the conjugate of Vud */
        fault = blha_set(parameter + BLHA_CKM_ENTRIES, blha_after(name, "cv") ? -im : im, BLHA_FROM_CALLER);
    if (fault) blha_complain("%s = %s is refused: %s", name, blha_spell(re).text, fault);
    return fault ? blha_agreed.failure_status : BLHA_DONE;
}

void OLP_SetParameter(const char *name, const double *re, const double *im, int *status) {
    *status = set_named(name, *re, im ? *im : 0);
}

void OLP_Option(const char *assignment, int *status) {
    char name[BLHA_LINE_SIZE];
    (void)snprintf(name, sizeof name, "%s", assignment);
    char *equals = strchr(name, '=');
    double value = 0;
    if (equals) *equals = '\0';
    if (equals && blha_value(equals + 1, &value)) {
        *status = set_named(name, value, 0);
        return;
    }
    blha_complain("the option '%s' is not of the form name=number", assignment);
    if (equals && parameter_spelt(name) != BLHA_UNKNOWN) blha_set(parameter_spelt(name), NAN, BLHA_FROM_CALLER);
    *status = blha_agreed.failure_status;
}

static void print_parameters(FILE *file) {
    blha_inputs inputs = {0};
    blha_refresh(&inputs);
    int nf = BLHA_TOP;
    bool has_scheme[2] = {false, false};
    unsigned conventions = 0;
    for (int i = 0; i < blha_agreed.channel_count; i++) {
        const blha_channel *channel = &blha_agreed.channels[i];
        if (channel->entry < 0) continue;
        has_scheme[(channel->conventions & BLHA_COMPLEX_MASSES) != 0] = true;
        conventions |= channel->conventions;
        if (LIBRARY_entry(channel->entry)->nf < nf) nf = LIBRARY_entry(channel->entry)->nf;
    }
    if (conventions & BLHA_STRIP_COUPLINGS)
        (void)fprintf(file, "# CouplingsStrippedOff: results have gs = e = 1 in place of the values below.\n");
    blha_print_strong(file, &inputs, blha_alphas(), nf);
    if (blha_mureg() != 0) blha_print_value(file, "mureg", blha_mureg(), "as last given");
    for (int scheme = 0; scheme < 2; scheme++) {
        const blha_weak weak = blha_derive(&inputs, scheme == 1);
        if (has_scheme[scheme]) blha_print_weak(file, &inputs, &weak, scheme == 1);
    }
    if (conventions & BLHA_MIXING) (void)fprintf(file, "# Quarks mix. CKM elements not listed have measured values.\n");
    blha_print_rest(file, &inputs);
}

void OLP_PrintParameter(const char *file) { blha_print_to(file, print_parameters); }
