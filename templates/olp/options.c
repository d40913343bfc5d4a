/* The entry points that set and show parameters. SPDX-License-Identifier: MIT */
#include "library.h"
#include "olp/blha.h"
#include "olp/contract.h"
#include "olp/parameters.h"
#include "olp/words.h"

#include <errno.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

void OLP_Info(char name[15], char version[15], char message[255]) {
    (void)snprintf(name, 15, "cutler");
    (void)snprintf(version, 15, "%s", blha_agreed.generator_version);
    (void)snprintf(message, 255, "One-loop QCD by numerical unitarity, after Ellis, Giele and Kunszt, arXiv:0708.2398");
}

static int set_named(const char *spelling, double re, double im) {
    char name[BLHA_LINE_SIZE];
    const blha_parameter parameter = blha_tidy(spelling, name) ? blha_parameter_named(name) : BLHA_UNKNOWN;
    if (parameter == BLHA_UNKNOWN) return BLHA_IGNORED;
    const char *fault = im != 0 ? "it has an imaginary part" : blha_set(parameter, re, BLHA_FROM_CALLER);
    if (fault) blha_complain("%s = %g is refused: %s", name, re, fault);
    return fault ? BLHA_FAILED : BLHA_DONE;
}

void OLP_SetParameter(const char *name, const double *re, const double *im, int *status) {
    *status = set_named(name, *re, im ? *im : 0);
}

void OLP_Option(const char *assignment, int *status) {
    char name[BLHA_LINE_SIZE];
    (void)snprintf(name, sizeof name, "%s", assignment);
    char *equals = strchr(name, '=');
    double value = 0;
    if (!equals || !blha_number(equals + 1, &value)) {
        blha_complain("the option '%s' is not of the form name=number", assignment);
        *status = BLHA_FAILED;
        return;
    }
    *equals = '\0';
    *status = set_named(name, value, 0);
}

static void print_value(FILE *file, const char *name, double value, const char *note) {
    (void)fprintf(file, "%-12s %-24.16g # %s\n", name, value, note);
}

static void print_input(FILE *file, const char *name, const blha_inputs *inputs, blha_parameter parameter,
                        double used) {
    static const char *const origins[] = {"default", "from the order", "from the model file", "set by the caller"};
    const bool is_as_given = fabs(used - inputs->value[parameter]) <= 1e-14 * fabs(used);
    print_value(file, name, used, is_as_given ? origins[inputs->origin[parameter]] : "derived");
}

static void print_particle(FILE *file, const blha_inputs *inputs, int pdg, double mass, double width) {
    char name[32];
    (void)snprintf(name, sizeof name, "mass(%d)", pdg);
    print_input(file, name, inputs, blha_mass(pdg), mass);
    (void)snprintf(name, sizeof name, "width(%d)", pdg);
    print_input(file, name, inputs, blha_width(pdg), width);
}

static void print_weak(FILE *file, const blha_inputs *inputs, bool complex_angle) {
    const blha_weak weak = blha_derive(inputs, complex_angle);
    const double e = sqrt(4 * BLHA_PI * weak.alpha), sw = sqrt(weak.sw2), cw = sqrt(1 - weak.sw2);
    (void)fprintf(file, complex_angle ? "# Complex-mass scheme: widths enter sw2 and Gf, through moduli.\n"
                                      : "# Fixed widths: they enter the propagators, and no coupling.\n");
    print_input(file, "alpha", inputs, BLHA_ALPHA, weak.alpha);
    print_input(file, "Gf", inputs, BLHA_GF, weak.gf);
    print_input(file, "sw2", inputs, BLHA_SW2, weak.sw2);
    print_value(file, "cw2", 1 - weak.sw2, "derived");
    print_value(file, "e", e, "derived: sqrt(4 pi alpha)");
    print_value(file, "gw", e / sw, "derived: e/sw; a W couples with gw/sqrt(2)");
    print_value(file, "gz", e / (sw * cw), "derived: e/(sw cw); a Z couples with gz (T3 - Q sw2)");
    print_particle(file, inputs, BLHA_Z, weak.mz, inputs->value[blha_width(BLHA_Z)]);
    print_particle(file, inputs, BLHA_W, weak.mw, inputs->value[blha_width(BLHA_W)]);
}

static void print_parameters(FILE *file) {
    blha_inputs inputs = {0};
    blha_refresh(&inputs);
    int nf = BLHA_TOP;
    bool has_scheme[2] = {false, false}, strips = false;
    for (int i = 0; i < blha_agreed.channel_count; i++) {
        const blha_channel *channel = &blha_agreed.channels[i];
        if (channel->entry < 0) continue;
        has_scheme[(channel->conventions & BLHA_COMPLEX_ANGLE) != 0] = true;
        strips |= (channel->conventions & BLHA_STRIP_COUPLINGS) != 0;
        if (LIBRARY_entry(channel->entry)->nf < nf) nf = LIBRARY_entry(channel->entry)->nf;
    }
    (void)fprintf(file, "# cutler parameters, format 1\n");
    if (strips) (void)fprintf(file, "# CouplingsStrippedOff: results have gs = e = 1 in place of the values below.\n");
    print_value(file, "alphas", blha_alphas(), "as last given, MS-bar with nf flavours; cutler does not run it");
    print_value(file, "gs", sqrt(4 * BLHA_PI * blha_alphas()), "derived: sqrt(4 pi alphas)");
    print_value(file, "nf", nf, "massless quarks");
    for (int quark = nf + 1; quark <= BLHA_TOP; quark++)
        print_particle(file, &inputs, quark, inputs.value[blha_mass(quark)], inputs.value[blha_width(quark)]);
    for (int scheme = 0; scheme < 2; scheme++)
        if (has_scheme[scheme]) print_weak(file, &inputs, scheme == 1);
    print_input(file, "accuracy", &inputs, BLHA_ACCURACY, inputs.value[BLHA_ACCURACY]);
}

void OLP_PrintParameter(const char *file) {
    if (!file || !*file) {
        print_parameters(stdout);
        return;
    }
    FILE *stream = fopen(file, "w");
    if (stream) print_parameters(stream);
    if (!stream || fclose(stream) != 0) blha_complain("%s: cannot write the parameters: %s", file, strerror(errno));
}
