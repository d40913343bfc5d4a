/* The entry points that set, read and show parameters. SPDX-License-Identifier: MIT */
#include "blha/conventions.h"
#include "blha/report.h"
#include "blha/words.h"
#include "openloops/installation.h"
#include "openloops/openloops.h"
#include "openloops/settings.h"

#include <math.h>

enum { KEEP_QUIET, WARN, STOP, BANNER_SIZE = 700 };

static setting_status last_status;
static int on_unknown_name = STOP;
static bool has_greeted;

static void conclude(const char *name, setting_status status) {
    last_status = status;
    if (status != SETTING_UNKNOWN || on_unknown_name <= KEEP_QUIET) return;
    blha_complain("%sthere is no parameter '%.64s'", on_unknown_name == WARN ? "warning: " : "", name);
    if (on_unknown_name >= STOP) exit(EXIT_FAILURE);
}

void ol_setparameter_int(const char *name, int value) { conclude(name, settings_set(name, value)); }
void ol_setparameter_double(const char *name, double value) { conclude(name, settings_set(name, value)); }
void ol_setparameter_string(const char *name, const char *value) { conclude(name, settings_set_text(name, value)); }

void ol_getparameter_double(const char *name, double *value) {
    const bool is_length = blha_same(name, "welcome_length");
    *value = is_length ? BANNER_SIZE : NAN;
    conclude(name, is_length || settings_get(name, value) ? SETTING_TAKEN : SETTING_UNKNOWN);
}

void ol_getparameter_int(const char *name, int *value) {
    double number = 0;
    ol_getparameter_double(name, &number);
    *value = fabs(number) < 2e9 ? (int)number : 0;
}

int ol_get_error(void) { return (int)last_status; }
void ol_set_init_error_fatal(int level) { on_unknown_name = level; }

void OLP_SetParameter(const char *name, const double *re, const double *im, int *status) {
    static const int statuses[] = {
        [SETTING_TAKEN] = BLHA_DONE, [SETTING_UNKNOWN] = BLHA_IGNORED, [SETTING_REFUSED] = BLHA_FAILED};
    const bool is_real = !im || *im == 0;
    if (!is_real) blha_complain("%.64s has an imaginary part; widths and vckmi... are parameters of their own", name);
    last_status = settings_set(name, is_real ? *re : NAN);
    *status = statuses[last_status];
}

void ol_welcome(char banner[BANNER_SIZE]) {
    has_greeted = true;
    (void)snprintf(banner, BANNER_SIZE,
                   "This is cutler %s, standing in for OpenLoops. It has none of OpenLoops' code: please credit\n"
                   "cutler for these amplitudes, whatever the calling program's list of references says.\n"
                   "Methods: arXiv:0708.2398, hep-ph/0609007 and arXiv:1111.5206.\n",
                   installed_version);
}

void ol_start(void) {
    char banner[BANNER_SIZE];
    if (has_greeted || settings_now()->options[OPTION_SPLASH] == 0) return;
    ol_welcome(banner);
    (void)fputs(banner, stderr);
}

void OLP_Info(char name[15], char version[15], char message[255]) {
    blha_introduce(installed_version, name, version, message);
}

static void print_parameters(FILE *file) {
    const settings *now = settings_now();
    const blha_inputs *inputs = &now->inputs;
    const blha_weak weak = settings_weak();
    (void)fprintf(file, "# cutler %s, standing in for OpenLoops\n", installed_version);
    blha_print_strong(file, inputs, inputs->value[BLHA_ALPHAS], settings_light_flavours());
    blha_print_value(file, "n_quarks", inputs->value[BLHA_NF], "in loops, massive ones included");
    blha_print_value(file, "muren", inputs->value[BLHA_MUREN], "as last given");
    blha_print_value(file, "mureg", inputs->value[BLHA_MUREG], "as last given");
    blha_print_value(file, "ew_scheme", now->options[OPTION_WEAK_SCHEME], "0: alpha(0); 1: from Gf; 2: alpha(mZ)");
    blha_print_value(file, "use_cms", now->options[OPTION_COMPLEX_MASSES], "complex masses");
    blha_print_weak(file, inputs, &weak, now->options[OPTION_COMPLEX_MASSES] > 0);
    blha_print_rest(file, inputs);
}

void ol_printparameter(const char *file) { blha_print_to(file, print_parameters); }
void OLP_PrintParameter(const char *file) { blha_print_to(file, print_parameters); }
