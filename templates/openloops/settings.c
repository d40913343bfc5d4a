/* SPDX-License-Identifier: MIT */
#include "openloops/settings.h"

#include "blha/report.h"
#include "blha/words.h"
#include "openloops/catalogue.h"

#include <math.h>

enum { ALPHA_ZERO = 0, FROM_GF = 1, ALPHA_MZ = 2, WITH_ANGLE = 20, REAL_IN_GF = 2, HIGHEST_POWER = 99 };

static const struct {
    const char *name;
    option option;
    double initial, least, most;
} option_table[] = {
    {"ew_scheme", OPTION_WEAK_SCHEME, FROM_GF, ALPHA_ZERO, WITH_ANGLE + ALPHA_MZ},
    {"use_cms", OPTION_COMPLEX_MASSES, 1, 0, REAL_IN_GF},
    {"complex_mass_scheme", OPTION_COMPLEX_MASSES, 1, 0, REAL_IN_GF},
    {"cms", OPTION_COMPLEX_MASSES, 1, 0, REAL_IN_GF},
    {"model", OPTION_MODEL, MODEL_SM, MODEL_SM, MODEL_HEFT},
    {"coupling_qcd_0", OPTION_BORN_QCD, OPEN_POWER, OPEN_POWER, HIGHEST_POWER},
    {"coupling_ew_0", OPTION_BORN_EW, OPEN_POWER, OPEN_POWER, HIGHEST_POWER},
    {"coupling_qcd_1", OPTION_CORRECTION_QCD, OPEN_POWER, OPEN_POWER, HIGHEST_POWER},
    {"coupling_ew_1", OPTION_CORRECTION_EW, OPEN_POWER, OPEN_POWER, HIGHEST_POWER},
    {"order_ew", OPTION_ORDER_EW, OPEN_POWER, OPEN_POWER, HIGHEST_POWER},
    {"order_qcd", OPTION_ORDER_QCD, OPEN_POWER, OPEN_POWER, HIGHEST_POWER},
    {"psp_tolerance", OPTION_TOLERANCE, 1e-9, 0, HUGE_VAL},
    {"verbose", OPTION_VERBOSE, 0, -HUGE_VAL, HUGE_VAL},
    {"splash", OPTION_SPLASH, 1, -HUGE_VAL, HUGE_VAL},
};

static const blha_assignment defaults[] = {
    {BLHA_ALPHAS, 0.1258086856923967},
    {BLHA_MU, 100},
    {BLHA_MUREN, 100},
    {BLHA_MUREG, 100},
    {BLHA_GF, 1.16637e-5},
    {BLHA_NF, BLHA_TOP},
    {BLHA_MASS + BLHA_TOP, 172},
    {BLHA_MASS + BLHA_W, 80.399},
    {BLHA_MASS + BLHA_Z, 91.1876},
    {BLHA_MASS + BLHA_HIGGS, 125},
};

enum { OPTION_NAMES = sizeof option_table / sizeof *option_table, DEFAULTS = sizeof defaults / sizeof *defaults };

static settings state;

settings *settings_now(void) {
    if (state.inputs.revision != 0) return &state;
    for (blha_parameter p = BLHA_UNKNOWN; p < BLHA_PARAMETERS; p++) state.inputs.value[p] = blha_plain_default(p);
    for (int i = 0; i < DEFAULTS; i++) state.inputs.value[defaults[i].parameter] = defaults[i].value;
    for (int i = 0; i < OPTION_NAMES; i++) state.options[option_table[i].option] = option_table[i].initial;
    state.inputs.revision = 1;
    return &state;
}

static int weak_scheme(void) { return (int)state.options[OPTION_WEAK_SCHEME]; }
static bool alpha_is_derived(void) { return weak_scheme() % WITH_ANGLE == FROM_GF; }

static double given_alpha(void) {
    if (blha_is_given(&state.inputs, BLHA_ALPHA)) return state.inputs.value[BLHA_ALPHA];
    return weak_scheme() % WITH_ANGLE == ALPHA_ZERO ? 1 / 137.035999074 : 1 / 128.0;
}

blha_weak settings_weak(void) {
    const blha_inputs *inputs = &settings_now()->inputs;
    const double *value = inputs->value, complex_masses = state.options[OPTION_COMPLEX_MASSES];
    blha_weak weak = {given_alpha(), value[BLHA_GF], 0, value[blha_mass(BLHA_W)], value[blha_mass(BLHA_Z)], false};
    if (weak_scheme() >= WITH_ANGLE && blha_is_given(inputs, BLHA_SW2)) weak.mw = weak.mz * sqrt(1 - value[BLHA_SW2]);
    weak.sw2 = blha_angle_of_masses(inputs, &weak, complex_masses > 0);
    const double alpha_per_gf = blha_alpha_per_gf(inputs, &weak, complex_masses == 1);
    if (alpha_is_derived())
        weak.alpha = weak.gf * alpha_per_gf;
    else
        weak.gf = weak.alpha / alpha_per_gf;
    return weak;
}

static void warn_of_ignored(blha_parameter parameter, const char *use) {
    static bool has_warned[BLHA_PARAMETERS];
    if (!blha_is_given(&state.inputs, parameter) || has_warned[parameter]) return;
    has_warned[parameter] = true;
    blha_complain("warning: %s is ignored, since ew_scheme = %d derives it; ew_scheme = %s would use it",
                  blha_name_of(parameter).text, weak_scheme(), use);
}

double settings_alpha(void) {
    static unsigned revision;
    static double derived;
    if (weak_scheme() < WITH_ANGLE) warn_of_ignored(BLHA_SW2, "20, 21 or 22");
    if (!alpha_is_derived()) return given_alpha();
    warn_of_ignored(BLHA_ALPHA, "0 or 2");
    if (revision != state.inputs.revision) derived = settings_weak().alpha;
    revision = state.inputs.revision;
    return derived;
}

int settings_light_flavours(void) {
    int nf = 0;
    while (nf < BLHA_TOP && settings_now()->inputs.value[blha_mass(nf + 1)] == 0) nf++;
    return nf;
}

bool settings_has_mixing(void) { return settings_now()->inputs.value[BLHA_CKM_ORDER] > 0; }

const char *settings_refused_option(bool is_electroweak) {
    for (int i = 0; i < OPTION_NAMES; i++) {
        const option o = option_table[i].option;
        if (state.is_refused[o] && (o == OPTION_MODEL || (o < OPTION_MODEL && is_electroweak)))
            return option_table[i].name;
    }
    return NULL;
}

static setting_status refuse(const char *name, double value, const char *fault) {
    blha_complain("%s = %s is refused: %s", name, blha_spell(value).text, fault);
    return SETTING_REFUSED;
}

/* A power of one coupling, corrected by the other, whose own power is left open. */
static void expand_order(option order, double power) {
    const bool of_ew = order == OPTION_ORDER_EW;
    state.options[of_ew ? OPTION_BORN_EW : OPTION_BORN_QCD] = power;
    state.options[of_ew ? OPTION_CORRECTION_EW : OPTION_CORRECTION_QCD] = power < 0 ? OPEN_POWER : 0;
    if (power < 0) return;
    state.options[of_ew ? OPTION_BORN_QCD : OPTION_BORN_EW] = OPEN_POWER;
    state.options[of_ew ? OPTION_CORRECTION_QCD : OPTION_CORRECTION_EW] = 1;
}

static setting_status set_option(int row, double value) {
    const option o = option_table[row].option;
    const bool is_scheme = o != OPTION_WEAK_SCHEME || fmod(value, WITH_ANGLE) <= ALPHA_MZ;
    const bool is_good = value >= option_table[row].least && value <= option_table[row].most && is_scheme &&
                         (o >= OPTION_TOLERANCE || value == floor(value));
    if (o <= OPTION_MODEL && (state.options[o] != value || state.is_refused[o])) state.inputs.revision++;
    state.is_refused[o] = !is_good;
    if (!is_good) return refuse(option_table[row].name, value, "it has no such value");
    state.options[o] = value;
    if (o == OPTION_ORDER_EW || o == OPTION_ORDER_QCD) expand_order(o, value);
    return SETTING_TAKEN;
}

static setting_status set_parameter(blha_parameter parameter, const char *name, double value) {
    blha_inputs *inputs = &state.inputs;
    const char *fault = blha_range_fault(parameter == BLHA_MU ? BLHA_MUREN : parameter, value);
    if (parameter <= BLHA_MUREG) {
        inputs->value[parameter] = fault ? NAN : value;
        if (parameter == BLHA_MU) inputs->value[BLHA_MUREN] = inputs->value[BLHA_MUREG] = inputs->value[BLHA_MU];
        if (parameter == BLHA_MU || parameter == BLHA_MUREG) state.mureg_is_apart = parameter == BLHA_MUREG;
    } else {
        const bool is_new = inputs->value[parameter] != value || !blha_is_given(inputs, parameter);
        if (fault || inputs->is_refused[parameter] || (is_new && parameter != BLHA_ALPHA)) inputs->revision++;
        inputs->is_refused[parameter] = fault != NULL;
        if (!fault) inputs->value[parameter] = value;
    }
    if (fault) return refuse(name, value, fault);
    inputs->origin[parameter] = BLHA_FROM_CALLER;
    return SETTING_TAKEN;
}

/* Either a row of the options, or else a parameter. */
typedef struct {
    int row;
    blha_parameter parameter;
} setting;

enum { NO_ROW = -1 };

static setting find_tidy(const char *name) {
    setting found = {NO_ROW, blha_parameter_named(name)};
    if (found.parameter > BLHA_IRRELEVANT) return found;
    if (blha_same(name, "n_quarks")) found.parameter = BLHA_NF;
    for (int i = 0; i < OPTION_NAMES; i++)
        if (blha_same(name, option_table[i].name)) found.row = i;
    return found;
}

/* Fortran pads its names. */
static setting find(const char *name) {
    char tidy[BLHA_LINE_SIZE];
    settings_now();
    const setting found = find_tidy(name);
    return found.row == NO_ROW && found.parameter == BLHA_UNKNOWN && blha_tidy(name, tidy) ? find_tidy(tidy) : found;
}

setting_status settings_set(const char *name, double value) {
    const setting found = find(name);
    if (found.row != NO_ROW) return set_option(found.row, value);
    if (found.parameter <= BLHA_IRRELEVANT) return found.parameter == BLHA_UNKNOWN ? SETTING_UNKNOWN : SETTING_TAKEN;
    return set_parameter(found.parameter, name, value);
}

static setting_status set_model(int row, const char *model) {
    const bool mixes = blha_same(model, "sm_ckm");
    if (mixes && !settings_has_mixing()) set_parameter(BLHA_CKM_ORDER, "ckmorder", 1);
    if (mixes || blha_same(model, "sm") || blha_same(model, "smdiag")) return set_option(row, MODEL_SM);
    if (blha_same(model, "heft")) return set_option(row, MODEL_HEFT);
    blha_complain("model = %.64s is refused: the models are sm, smdiag, sm_ckm and heft", model);
    state.is_refused[OPTION_MODEL] = true;
    state.inputs.revision++;
    return SETTING_REFUSED;
}

setting_status settings_set_text(const char *name, const char *text) {
    const setting found = find(name);
    char tidy[BLHA_LINE_SIZE];
    double value = 0;
    blha_tidy(text, tidy);
    if (found.row != NO_ROW && option_table[found.row].option == OPTION_MODEL) return set_model(found.row, tidy);
    return settings_set(name, blha_value(tidy, &value) ? value : NAN);
}

bool settings_get(const char *name, double *value) {
    const setting found = find(name);
    const blha_weak weak = settings_weak();
    if (found.row == NO_ROW && found.parameter == BLHA_UNKNOWN) return false;
    const blha_parameter parameter = found.parameter == BLHA_MU ? BLHA_MUREN : found.parameter;
    *value = found.row != NO_ROW ? state.options[option_table[found.row].option]
                                 : blha_value_in_use(&state.inputs, &weak, parameter);
    return true;
}
