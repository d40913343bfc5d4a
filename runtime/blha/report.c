/* SPDX-License-Identifier: MIT */
#include "blha/report.h"

#include "blha/words.h"

#include <errno.h>
#include <math.h>
#include <stdarg.h>
#include <stdatomic.h>
#include <string.h>

enum { MAX_COMPLAINTS = 20 };

static atomic_int complaints;

void blha_complain(const char *format, ...) {
    char message[2048];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    (void)fprintf(stderr, "cutler: %s\n", message);
}

bool blha_refuse_point(const char *kind_of_number, int number, const char *cause) {
    if (atomic_load(&complaints) >= MAX_COMPLAINTS) return false;
    const bool is_last = atomic_fetch_add(&complaints, 1) == MAX_COMPLAINTS - 1;
    blha_complain("%s %d: %s%s", kind_of_number, number, cause,
                  is_last ? " (further refused points give NaN in silence)" : "");
    return false;
}

const char *blha_explain_obstacle(const char *name, blha_parameter obstacle, char cause[BLHA_CAUSE_SIZE]) {
    (void)snprintf(cause, BLHA_CAUSE_SIZE, "the results are NaN until %s has a value that is not refused%s", name,
                   obstacle >= BLHA_YUKAWA ? "; a massless fermion has no Yukawa coupling" : "");
    return cause;
}

void blha_introduce(const char *generator_version, char name[15], char version[15], char message[255]) {
    (void)snprintf(name, 15, "cutler");
    (void)snprintf(version, 15, "%s", generator_version);
    (void)snprintf(message, 255,
                   "cutler: one-loop QCD by numerical unitarity, after Ellis, Giele and Kunszt, arXiv:0708.2398");
}

void blha_print_to(const char *path, void (*print)(FILE *file)) {
    FILE *file = path && *path ? fopen(path, "w") : stdout;
    if (file) {
        (void)fprintf(file, "# cutler parameters, format 1\n");
        print(file);
    }
    if (!file || (file != stdout && fclose(file) != 0))
        blha_complain("%s: cannot write the parameters: %s", path, strerror(errno));
}

void blha_print_value(FILE *file, const char *name, double value, const char *note) {
    (void)fprintf(file, "%-12s %-24s # %s\n", name, blha_spell(value).text, note);
}

void blha_print_input(FILE *file, const blha_inputs *inputs, blha_parameter parameter, double used) {
    static const char *const origins[] = {"default", "from the order", "from the model file", "set by the caller"};
    const bool is_as_given = fabs(used - inputs->value[parameter]) <= 1e-14 * fabs(used);
    blha_print_value(file, blha_name_of(parameter).text, is_as_given ? inputs->value[parameter] : used,
                     is_as_given ? origins[inputs->origin[parameter]] : "derived");
}

static void print_particle(FILE *file, const blha_inputs *inputs, int pdg, double mass) {
    blha_print_input(file, inputs, blha_mass(pdg), mass);
    blha_print_input(file, inputs, blha_width(pdg), inputs->value[blha_width(pdg)]);
}

void blha_print_strong(FILE *file, const blha_inputs *inputs, double alphas, int nf) {
    blha_print_value(file, "alphas", alphas, "as last given, MS-bar; cutler does not run it");
    blha_print_value(file, "gs", sqrt(4 * BLHA_PI * alphas), "derived: sqrt(4 pi alphas)");
    blha_print_value(file, "nf", nf, "massless quarks");
    (void)fprintf(file, "# A particle has no width in a process where it is external.\n");
    for (int quark = nf + 1; quark <= BLHA_TOP; quark++)
        print_particle(file, inputs, quark, inputs->value[blha_mass(quark)]);
}

void blha_print_weak(FILE *file, const blha_inputs *inputs, const blha_weak *weak, bool complex_masses) {
    const double e = sqrt(4 * BLHA_PI * weak->alpha), sw = sqrt(weak->sw2), cw = sqrt(1 - weak->sw2);
    (void)fprintf(file, complex_masses ? "# Complex-mass scheme: widths enter the couplings. sw2 is a modulus.\n"
                                       : "# Fixed widths: they enter the propagators, and no coupling.\n");
    blha_print_input(file, inputs, BLHA_ALPHA, weak->alpha);
    blha_print_input(file, inputs, BLHA_GF, weak->gf);
    blha_print_input(file, inputs, BLHA_SW2, weak->sw2);
    blha_print_value(file, "cw2", 1 - weak->sw2, "derived");
    blha_print_value(file, "e", e, "derived: sqrt(4 pi alpha)");
    blha_print_value(file, "gw", e / sw, "derived: e/sw; a W couples with gw/sqrt(2)");
    blha_print_value(file, "gz", e / (sw * cw), "derived: e/(sw cw); a Z couples with gz (T3 - Q sw2)");
    print_particle(file, inputs, BLHA_Z, weak->mz);
    print_particle(file, inputs, BLHA_W, weak->mw);
}

void blha_print_rest(FILE *file, const blha_inputs *inputs) {
    print_particle(file, inputs, BLHA_HIGGS, inputs->value[blha_mass(BLHA_HIGGS)]);
    for (blha_parameter p = BLHA_ACTIVE_NF; p < BLHA_PARAMETERS; p++) {
        const bool is_shown_above = p >= BLHA_MASS && p < BLHA_YUKAWA && !blha_is_lepton((int)p - BLHA_MASS);
        if (p == BLHA_ACCURACY || (blha_is_given(inputs, p) && !is_shown_above))
            blha_print_input(file, inputs, p, inputs->value[p]);
    }
    for (blha_parameter p = BLHA_UNKNOWN; p < BLHA_PARAMETERS; p++)
        if (inputs->is_refused[p])
            (void)fprintf(file, "# The last value of %s was refused: results that depend on it are NaN.\n",
                          blha_name_of(p).text);
}
