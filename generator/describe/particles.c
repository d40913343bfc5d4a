#include "describe/particles.h"

#include "support/spelling.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { PDG_PHOTON = 22, PDG_HIGGS = 25, LARGEST_CODE = 99999999 };

typedef struct {
    int pdg;
    const char *name, *anti_name; /* no anti_name if it is its own antiparticle */
    Family family;
    int charge;
} Particle;

static const Particle particles[] = {
    {PDG_GLUON, "g", NULL, FAMILY_GLUON, 0}, {1, "d", "d~", FAMILY_QUARK, -1},
    {2, "u", "u~", FAMILY_QUARK, 2},         {3, "s", "s~", FAMILY_QUARK, -1},
    {4, "c", "c~", FAMILY_QUARK, 2},         {PDG_BOTTOM, "b", "b~", FAMILY_QUARK, -1},
    {PDG_TOP, "t", "t~", FAMILY_QUARK, 2},   {11, "e-", "e+", FAMILY_LEPTON, -3},
    {12, "ve", "ve~", FAMILY_LEPTON, 0},     {13, "mu-", "mu+", FAMILY_LEPTON, -3},
    {14, "vm", "vm~", FAMILY_LEPTON, 0},     {15, "ta-", "ta+", FAMILY_LEPTON, -3},
    {16, "vt", "vt~", FAMILY_LEPTON, 0},     {PDG_Z, "z", NULL, FAMILY_BOSON, 0},
    {PDG_W, "w+", "w-", FAMILY_BOSON, 3},
};

typedef struct {
    const char *word;
    int pdg;
} Spelling;

static const Spelling unsupported[] = {
    {"a", PDG_PHOTON}, {"gamma", PDG_PHOTON}, {"photon", PDG_PHOTON}, {"h", PDG_HIGGS}, {"higgs", PDG_HIGGS}};

/* What other programs and people call them, where that is too far off for a spelling suggestion. */
static const Spelling other_names[] = {
    {"gluon", PDG_GLUON}, {"q", 2},     {"q~", -2},    {"qbar", -2},  {"down", 1},  {"dbar", -1}, {"dx", -1},
    {"db", -1},           {"up", 2},    {"ubar", -2},  {"ux", -2},    {"ub", -2},   {"sbar", -3}, {"sx", -3},
    {"charm", 4},         {"cbar", -4}, {"cx", -4},    {"bottom", 5}, {"bbar", -5}, {"bx", -5},   {"top", 6},
    {"tbar", -6},         {"tx", -6},   {"l-", 11},    {"l+", -11},   {"nu", 12},   {"nue", 12},  {"nu_e", 12},
    {"vl", 12},           {"vl~", -12}, {"z0", PDG_Z}, {"w", PDG_W},  {"e", 11}};

static const Particle *find(int pdg) {
    for (int i = 0; i < COUNT_OF(particles); i++)
        if (pdg == particles[i].pdg || (pdg == -particles[i].pdg && particles[i].anti_name)) return &particles[i];
    return NULL;
}

const char *particle_name(int pdg) {
    const Particle *particle = find(pdg);
    if (!particle) return NULL;
    return pdg > 0 ? particle->name : particle->anti_name;
}

Family particle_family(int pdg) {
    const Particle *particle = find(pdg);
    return particle ? particle->family : FAMILY_UNKNOWN;
}

int particle_charge(int pdg) {
    const Particle *particle = find(pdg);
    if (!particle) return 0;
    return pdg > 0 ? particle->charge : -particle->charge;
}

int antiparticle(int pdg) { return find(pdg) && find(-pdg) ? -pdg : pdg; }

bool particle_check(int pdg, Error *error) {
    if (pdg == PDG_PHOTON) return FAIL(error, "external photons are not supported");
    if (pdg == PDG_HIGGS) return FAIL(error, "the Higgs boson is not supported");
    return find(pdg) || FAIL(error, "unknown particle: the model has none with the PDG code %d", pdg);
}

static int spelt(const char *word, const Spelling *spellings, int count) {
    for (int i = 0; i < count; i++)
        if (strcasecmp(word, spellings[i].word) == 0) return spellings[i].pdg;
    return 0;
}

static bool refuse_word(const char *word, Error *error) {
    const char *names[2 * COUNT_OF(particles)];
    int count = 0;
    for (int i = 0; i < COUNT_OF(particles); i++) {
        names[count++] = particles[i].name;
        if (particles[i].anti_name) names[count++] = particles[i].anti_name;
    }
    const char *meant = particle_name(spelt(word, other_names, COUNT_OF(other_names)));
    error_set(error, "unknown particle \"%s\"", word);
    error_suggest(error, meant ? meant : word, names, count);
    return false;
}

bool particle_code(const char *word, int *pdg, Error *error) {
    char *end = NULL;
    const long number = strtol(word, &end, 10);
    if (end != word && *end == '\0' && number >= -LARGEST_CODE && number <= LARGEST_CODE) {
        *pdg = (int)number;
        return particle_check(*pdg, error);
    }
    *pdg = spelt(word, unsupported, COUNT_OF(unsupported));
    for (int i = 0; i < COUNT_OF(particles); i++) {
        if (strcasecmp(word, particles[i].name) == 0) *pdg = particles[i].pdg;
        if (particles[i].anti_name && strcasecmp(word, particles[i].anti_name) == 0) *pdg = -particles[i].pdg;
    }
    return *pdg ? particle_check(*pdg, error) : refuse_word(word, error);
}
