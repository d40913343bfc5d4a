/* SPDX-License-Identifier: MIT */
#include "blha/names.h"

#include "blha/words.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

#define LENGTH(array) ((int)(sizeof(array) / sizeof *(array)))

/* Those that are set before every point come first. */
static const struct {
    const char *name;
    blha_parameter parameter;
} plain_names[] = {
    {"alphas", BLHA_ALPHAS},
    {"mu", BLHA_MU},
    {"alpha", BLHA_ALPHA},
    {"mureg", BLHA_MUREG},
    {"alpha_qcd", BLHA_ALPHAS},
    {"alpha_s", BLHA_ALPHAS},
    {"muren", BLHA_MUREN},
    {"renscale", BLHA_MU},
    {"as", BLHA_ALPHAS},
    {"alpha_qed", BLHA_ALPHA},
    {"alphaew", BLHA_ALPHA},
    {"aew", BLHA_ALPHA},
    {"Gf", BLHA_GF},
    {"gmu", BLHA_GF},
    {"sw2", BLHA_SW2},
    {"sin_th_2", BLHA_SW2},
    {"nf", BLHA_NF},
    {"qcd(nf)", BLHA_NF},
    {"njetnf", BLHA_NF},
    {"minnf_alphasrun", BLHA_ACTIVE_NF},
    {"nf_alphasrun", BLHA_ACTIVE_NF},
    {"nq_nondecoupled", BLHA_ACTIVE_NF},
    {"polenorm", BLHA_POLE_NORM},
    {"ir_on", BLHA_POLES},
    {"accuracy", BLHA_ACCURACY},
    {"accuracytarget", BLHA_ACCURACY},
    {"precision", BLHA_ACCURACY},
    {"max_precision", BLHA_MAX_PRECISION},
    {"seed", BLHA_SEED},
    {"ckmorder", BLHA_CKM_ORDER},
    {"ckm_lambda", BLHA_WOLFENSTEIN},
    {"ckm_a", BLHA_WOLFENSTEIN + 1},
    {"ckm_rho", BLHA_WOLFENSTEIN + 2},
    {"ckm_eta", BLHA_WOLFENSTEIN + 3},
};

static const char *const irrelevant_names[] = {
    "mbms",          "verbose",        "splash",           "no_splash",        "install_path", "preset",
    "redlib1",       "redlib2",        "me_cache",         "allowed_libs",     "wf_v_select",  "psp_tolerance",
    "stability_log", "stability_mode", "stability_logdir", "ew_renorm_scheme", "hp_mode",
};

static const struct {
    const char *name;
    double value;
    const char *otherwise;
} fixed_switches[BLHA_FIXED_SWITCHES] = {
    {"NJetNc", 3, "cutler has three colours"},
    {"nc", 3, "cutler has three colours"},
    {"NJetOmit16PiSq", 0, "loops keep their factor of 1/(16 pi^2)"},
    {"ct_on", 1, "loops are always renormalised"},
    {"r2_on", 1, "loops always have their rational terms"},
    {"fermion_loops", 1, "closed quark loops cannot be left out"},
    {"nonfermion_loops", 1, "closed quark loops cannot be had alone"},
    {"add_associated_ew", 0, "electroweak loops are not supported"},
};

/* The short names follow m or w, as in mZ; either kind comes before _mass, _width or _yuk. */
static const struct {
    const char *short_name, *long_name;
    int pdg;
} particles[] = {
    {"d", "down", 1},   {"u", "up", 2},  {"s", "strange", 3},   {"c", "charm", 4},
    {"b", "bottom", 5}, {"t", "top", 6}, {"e", "electron", 11}, {"tau", "tau", 15},
    {"z", "z", 23},     {"w", "w", 24},  {"h", "h", 25},        {"mu", "muon", 13},
};

static const struct {
    const char *prefix, *suffix, *call;
    blha_parameter first;
} properties[] = {
    {"m", "_mass", "mass(", BLHA_MASS}, {"w", "_width", "width(", BLHA_WIDTH}, {"ym", "_yuk", "yuk(", BLHA_YUKAWA}};

static bool is_joined(const char *name, const char *start, const char *end) {
    const char *rest = blha_after(name, start);
    return rest && blha_same(rest, end);
}

/* `code` is what follows the opening bracket. */
static blha_parameter property_by_code(blha_parameter first, const char *code) {
    char *end = NULL;
    const long pdg = strtol(code, &end, 10);
    if (end == code || strcmp(end, ")") != 0 || pdg == 0) return BLHA_UNKNOWN;
    if (first == BLHA_IRRELEVANT || pdg <= -BLHA_PARTICLES || pdg >= BLHA_PARTICLES) return BLHA_IRRELEVANT;
    return (blha_parameter)(first + labs(pdg));
}

static blha_parameter property_named(const char *name) {
    for (int p = 0; p < LENGTH(properties); p++) {
        const char *code = blha_after(name, properties[p].call);
        if (code) return property_by_code(properties[p].first, code);
        for (int i = 0; i < LENGTH(particles); i++)
            if (is_joined(name, properties[p].prefix, particles[i].short_name) ||
                is_joined(name, particles[i].short_name, properties[p].suffix) ||
                is_joined(name, particles[i].long_name, properties[p].suffix))
                return (blha_parameter)((int)properties[p].first + particles[i].pdg);
    }
    /* The scale of a Yukawa coupling, which is renormalised on shell. */
    const char *code = blha_after(name, "muy(");
    return code ? property_by_code(BLHA_IRRELEVANT, code) : BLHA_UNKNOWN;
}

/* The PDG code of a quark, or 0. */
static int quark_of_letter(char letter) {
    const char word[] = {letter, '\0'};
    for (int i = 0; i < BLHA_TOP; i++)
        if (blha_same(word, particles[i].short_name)) return particles[i].pdg;
    return 0;
}

/* Vud, CVdu, VCKMdu, or VCKMIdu for the imaginary part. */
static blha_parameter ckm_entry(const char *name) {
    static const char *const prefixes[] = {"vckmi", "vckm", "cv", "v"};
    for (int i = 0; i < LENGTH(prefixes); i++) {
        const char *pair = blha_after(name, prefixes[i]);
        if (!pair || strlen(pair) != 2) continue;
        const int first = quark_of_letter(pair[0]), second = quark_of_letter(pair[1]);
        if (!first || !second || first % 2 == second % 2) break;
        const int up = first % 2 ? second : first, down = first + second - up;
        return (blha_parameter)((i == 0 ? BLHA_CKM_IMAGINARY : BLHA_CKM) + 3 * (up / 2 - 1) + down / 2);
    }
    return BLHA_UNKNOWN;
}

blha_parameter blha_parameter_named(const char *name) {
    if (strcmp(name, "mU") == 0) return blha_mass(2); /* GoSam's spelling; any other is the scale */
    for (int i = 0; i < LENGTH(plain_names); i++)
        if (blha_same(name, plain_names[i].name)) return plain_names[i].parameter;
    for (int i = 0; i < LENGTH(irrelevant_names); i++)
        if (blha_same(name, irrelevant_names[i])) return BLHA_IRRELEVANT;
    for (int i = 0; i < BLHA_FIXED_SWITCHES; i++)
        if (blha_same(name, fixed_switches[i].name)) return (blha_parameter)(BLHA_FIXED + i);
    const blha_parameter property = property_named(name);
    return property != BLHA_UNKNOWN ? property : ckm_entry(name);
}

static bool is_fixed(blha_parameter parameter) { return parameter >= BLHA_FIXED && parameter < BLHA_CKM; }

blha_name blha_name_of(blha_parameter parameter) {
    blha_name name = {""};
    const int entry = ((int)parameter - BLHA_CKM) % BLHA_CKM_ENTRIES, property = (int)parameter - BLHA_MASS;
    if (property >= 0)
        (void)snprintf(name.text, sizeof name.text, "%s%d)", properties[property / BLHA_PARTICLES].call,
                       property % BLHA_PARTICLES);
    else if (entry >= 0 && blha_is_ckm(parameter))
        (void)snprintf(name.text, sizeof name.text, "%s%c%c", parameter < BLHA_CKM_IMAGINARY ? "V" : "VCKMI",
                       "uct"[entry / 3], "dsb"[entry % 3]);
    else if (is_fixed(parameter))
        (void)snprintf(name.text, sizeof name.text, "%s", fixed_switches[parameter - BLHA_FIXED].name);
    for (int i = 0; i < LENGTH(plain_names) && !*name.text; i++)
        if (plain_names[i].parameter == parameter)
            (void)snprintf(name.text, sizeof name.text, "%s", plain_names[i].name);
    return name;
}

double blha_plain_default(blha_parameter parameter) {
    if (is_fixed(parameter)) return fixed_switches[parameter - BLHA_FIXED].value;
    const bool is_diagonal = parameter == BLHA_CKM || parameter == BLHA_CKM + 4 || parameter == BLHA_CKM + 8;
    if (parameter == BLHA_ACCURACY) return 1e-6;
    if (parameter == BLHA_MAX_PRECISION) return 4;
    return is_diagonal || parameter == BLHA_POLES || parameter == BLHA_SEED;
}

static const char *unless_whole(double value, double most, const char *fault) {
    return value <= most && value == floor(value) ? NULL : fault;
}

const char *blha_range_fault(blha_parameter parameter, double value) {
    if (!isfinite(value)) return "it is not a finite number";
    if (parameter == BLHA_IRRELEVANT || blha_is_ckm(parameter)) return NULL;
    if (is_fixed(parameter))
        return value == blha_plain_default(parameter) ? NULL : fixed_switches[parameter - BLHA_FIXED].otherwise;
    if (parameter > BLHA_WOLFENSTEIN && parameter < BLHA_FIXED) return NULL;
    if (value < 0) return "it is negative";
    switch ((int)parameter) {
    case BLHA_SW2:
        return value > 0 && value < 1 ? NULL : "it must lie between 0 and 1";
    case BLHA_WOLFENSTEIN:
        return value < 1 ? NULL : "it must be less than 1";
    case BLHA_NF:
    case BLHA_ACTIVE_NF:
        return unless_whole(value, BLHA_TOP, "it must be 0, 1, ... or 6");
    case BLHA_POLE_NORM:
        return unless_whole(value, 1, "it must be 0 or 1");
    case BLHA_POLES:
        return unless_whole(value, 2, "it must be 0, 1 or 2");
    case BLHA_SEED:
        return unless_whole(value, 0x1p53, "it must be a whole number up to 2^53");
    case BLHA_MAX_PRECISION:
        return value == 1 || value == 2 || value == 4 ? NULL : "it must be 1, 2 or 4";
    case BLHA_MUREN:
    case BLHA_MUREG:
    case BLHA_ALPHA:
    case BLHA_GF:
    case BLHA_ACCURACY:
    case BLHA_MASS + BLHA_Z:
    case BLHA_MASS + BLHA_W:
        return value > 0 ? NULL : "it must be positive";
    default:
        return NULL;
    }
}
