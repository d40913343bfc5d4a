/* SPDX-License-Identifier: MIT */
#include "olp/names.h"

#include "olp/words.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static const struct {
    const char *name;
    blha_parameter parameter;
} plain_names[] = {
    {"alphas", BLHA_ALPHAS},
    {"alpha_s", BLHA_ALPHAS},
    {"as", BLHA_ALPHAS},
    {"alpha_qcd", BLHA_ALPHAS},
    {"alpha", BLHA_ALPHA},
    {"alpha_qed", BLHA_ALPHA},
    {"alphaew", BLHA_ALPHA},
    {"aew", BLHA_ALPHA},
    {"gf", BLHA_GF},
    {"gmu", BLHA_GF},
    {"sw2", BLHA_SW2},
    {"sin_th_2", BLHA_SW2},
    {"nf", BLHA_NF},
    {"qcd(nf)", BLHA_NF},
    {"njetnf", BLHA_NF},
    {"accuracy", BLHA_ACCURACY},
    {"seed", BLHA_SEED},
    {"accuracytarget", BLHA_ACCURACY},
    {"mbms", BLHA_IRRELEVANT},
    {"precision", BLHA_ACCURACY},
    {"ckmorder", BLHA_CKM_MIXING},
    {"max_precision", BLHA_MAX_PRECISION},
};

/* The short names follow m or w, as in mZ; the long ones come before _mass or _width. */
static const struct {
    const char *short_name, *long_name;
    int pdg;
} particles[] = {
    {"d", "down", 1},   {"u", "up", 2},  {"s", "strange", 3},   {"c", "charm", 4},
    {"b", "bottom", 5}, {"t", "top", 6}, {"e", "electron", 11}, {"tau", "tau", 15},
    {"z", "z", 23},     {"w", "w", 24},  {"h", "h", 25},        {"mu", "muon", 13},
};

static blha_parameter property_by_name(const char *name) {
    for (size_t i = 0; i < sizeof particles / sizeof *particles; i++) {
        const char *suffix = blha_after(name, particles[i].long_name);
        if (suffix && blha_same(suffix, "_mass")) return blha_mass(particles[i].pdg);
        if (suffix && blha_same(suffix, "_width")) return blha_width(particles[i].pdg);
        if (!*name || !blha_same(name + 1, particles[i].short_name)) continue;
        if (blha_after(name, "m")) return blha_mass(particles[i].pdg);
        if (blha_after(name, "w")) return blha_width(particles[i].pdg);
    }
    return BLHA_UNKNOWN;
}

/* `code` is what follows "mass(" or "width(". */
static blha_parameter property_by_code(blha_parameter property, const char *code) {
    char *end = NULL;
    const long pdg = strtol(code, &end, 10);
    if (end == code || strcmp(end, ")") != 0 || pdg == 0) return BLHA_UNKNOWN;
    if (pdg <= -BLHA_PARTICLES || pdg >= BLHA_PARTICLES) return BLHA_IRRELEVANT;
    return (blha_parameter)(property + labs(pdg));
}

/* The place of a letter among the first six quarks, from 1, or 0. */
static int quark_of_letter(char letter) {
    const char word[] = {letter, '\0'};
    for (int i = 0; i < BLHA_TOP; i++)
        if (blha_same(word, particles[i].short_name)) return particles[i].pdg;
    return 0;
}

/* Vud, CVdu or VCKMdu. */
static blha_parameter ckm_entry(const char *name) {
    const char *pair = blha_after(name, "vckm");
    if (!pair) pair = blha_after(name, "cv");
    if (!pair) pair = blha_after(name, "v");
    if (!pair || strlen(pair) != 2) return BLHA_UNKNOWN;
    const int first = quark_of_letter(pair[0]), second = quark_of_letter(pair[1]);
    if (!first || !second || first % 2 == second % 2) return BLHA_UNKNOWN;
    return (first + 1) / 2 == (second + 1) / 2 ? BLHA_CKM_DIAGONAL : BLHA_CKM_MIXING;
}

blha_parameter blha_parameter_named(const char *name) {
    for (size_t i = 0; i < sizeof plain_names / sizeof *plain_names; i++)
        if (blha_same(name, plain_names[i].name)) return plain_names[i].parameter;
    const char *code = blha_after(name, "mass(");
    if (code) return property_by_code(BLHA_MASS, code);
    code = blha_after(name, "width(");
    if (code) return property_by_code(BLHA_WIDTH, code);
    const blha_parameter property = property_by_name(name);
    return property != BLHA_UNKNOWN ? property : ckm_entry(name);
}

const char *blha_range_fault(blha_parameter parameter, double value) {
    if (!isfinite(value)) return "it is not a finite number";
    if (parameter == BLHA_IRRELEVANT || parameter == BLHA_CKM_DIAGONAL || parameter == BLHA_CKM_MIXING) return NULL;
    if (value < 0) return "it is negative";
    if (parameter == BLHA_SW2 && (value == 0 || value >= 1)) return "it must lie between 0 and 1";
    if (parameter == BLHA_NF && (value > BLHA_TOP || value != floor(value))) return "it must be 0, 1, ... or 6";
    if (parameter == BLHA_MAX_PRECISION && value != 1 && value != 2 && value != 4) return "it must be 1, 2 or 4";
    const bool must_be_positive = parameter == BLHA_ALPHA || parameter == BLHA_GF || parameter == BLHA_ACCURACY ||
                                  parameter == blha_mass(BLHA_W) || parameter == blha_mass(BLHA_Z);
    return must_be_positive && value == 0 ? "it must be positive" : NULL;
}
