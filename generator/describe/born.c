#include "describe/born.h"

#include "describe/particles.h"

#include <stdlib.h>

/* A subprocess with every leg crossed to outgoing. */
typedef struct {
    int gluons, quarks, leptons, bosons;
    int charge;           /* in thirds */
    int boson_charge;     /* of the W, the Z or the lepton pair */
    int net[PDG_TOP + 1]; /* quarks less antiquarks, by PDG code */
    int lepton[MAX_LEGS];
} Census;

static Census take_census(const Subprocess *subprocess) {
    Census census = {0};
    for (int i = 0; i < subprocess->leg_count; i++) {
        const int pdg = i < 2 ? antiparticle(subprocess->pdg[i]) : subprocess->pdg[i];
        const Family family = particle_family(pdg);
        census.gluons += family == FAMILY_GLUON;
        census.quarks += family == FAMILY_QUARK;
        census.bosons += family == FAMILY_BOSON;
        census.charge += particle_charge(pdg);
        if (family == FAMILY_QUARK) census.net[abs(pdg)] += pdg > 0 ? 1 : -1;
        if (family == FAMILY_LEPTON) census.lepton[census.leptons++] = pdg;
        if (family == FAMILY_LEPTON || family == FAMILY_BOSON) census.boson_charge += particle_charge(pdg);
    }
    return census;
}

static bool is_lepton_pair(int first, int second) {
    return (first > 0) != (second > 0) && (abs(first) + 1) / 2 == (abs(second) + 1) / 2;
}

static bool check_electroweak_part(const Census *census, Error *error) {
    if (census->gluons + census->quarks == 0)
        return FAIL(error, "the reaction has no quarks or gluons, so it has no QCD correction at one loop");
    if (census->leptons % 2) return FAIL(error, "no Born: lepton number is not conserved");
    if (census->bosons > 1) return FAIL(error, "a second electroweak boson is not supported");
    if (census->leptons > 2) return FAIL(error, "a second lepton pair is not supported: it needs a second boson");
    if (census->bosons && census->leptons)
        return FAIL(error, "a second electroweak boson is not supported, and the lepton pair already takes one");
    if (census->leptons && !is_lepton_pair(census->lepton[0], census->lepton[1]))
        return FAIL(error, "no Born: lepton number or lepton flavour is not conserved");
    return true;
}

static bool refuse_too_many(int leg_count, Error *error) {
    return FAIL(error, "too many legs (%d): a process has at most %d, with a lepton pair counted as one", leg_count,
                MAX_PROCESS_LEGS);
}

bool subprocess_check_content(const Subprocess *subprocess, Error *error) {
    const int legs = subprocess->leg_count;
    if (legs > MAX_LEGS) return refuse_too_many(legs, error);
    for (int i = 0; i < legs; i++)
        if (!particle_check(subprocess->pdg[i], error)) return false;
    const Census census = take_census(subprocess);
    if (!check_electroweak_part(&census, error)) return false;
    if (legs - census.leptons / 2 > MAX_PROCESS_LEGS) return refuse_too_many(legs, error);
    if (legs < 3 || (legs == 3 && particle_family(subprocess->pdg[2]) != FAMILY_BOSON))
        return FAIL(error, "too few legs (%d): a process needs two outgoing particles, or one W or Z", legs);
    return true;
}

/* A W turns one quark into its partner of the same generation; every other line keeps its flavour. */
static bool flavours_match(const Census *census) {
    int changes = 0;
    for (int down = 1; down < PDG_TOP; down += 2) {
        if (census->net[down] + census->net[down + 1] != 0) return false;
        changes += abs(census->net[down]);
    }
    return changes == (census->boson_charge != 0);
}

/* Null if there is a Born. */
static const char *obstacle(const Subprocess *subprocess) {
    const Census census = take_census(subprocess);
    const bool electroweak = census.bosons || census.leptons;
    if (census.charge != 0) return "electric charge is not conserved";
    if (electroweak && census.quarks == 0)
        return "the boson needs an external quark line, and loop-induced processes are not supported";
    if (flavours_match(&census)) return NULL;
    if (!electroweak) return "QCD conserves quark flavour, and W exchange between quark lines is not supported";
    return census.boson_charge ? "quark flavour is not conserved by one W with a diagonal CKM matrix"
                               : "quark flavour is not conserved, as it must be by a Z or a photon";
}

bool subprocess_has_born(const Subprocess *subprocess) { return obstacle(subprocess) == NULL; }

bool subprocess_check(const Subprocess *subprocess, int nf, Error *error) {
    if (nf < 0 || nf > PDG_TOP) return FAIL(error, "nf must be from 0 to %d, not %d", PDG_TOP, nf);
    if (!subprocess_check_content(subprocess, error)) return false;
    const char *cause = obstacle(subprocess);
    return !cause || FAIL(error, "no Born: %s", cause);
}
