#include "diagrams/crossing.h"

#include <stdlib.h>
#include <string.h>

enum { FLAVOURS = 6, Z_BOSON = 23, W_BOSON = 24 };

int crossed_leg_count(const CrossedProcess *crossed) { return crossed->parton_count + (crossed->boson != NO_BOSON); }

int crossed_alphas_power(const CrossedProcess *crossed) { return crossed->parton_count - 2; }

bool crossed_has_w(const CrossedProcess *crossed) {
    return crossed->boson == REAL_W || crossed->boson == LEPTON_NEUTRINO;
}

int crossed_mass(const CrossedProcess *crossed, int flavour) {
    return flavour > crossed->nf && flavour <= FLAVOURS ? flavour : 0;
}

unsigned crossed_heavy_loops(const CrossedProcess *crossed) {
    if (crossed->is_ordered) return crossed->loop_flavour ? 1U << crossed->loop_flavour : 0;
    return crossed->heavy_loops ? (2U << FLAVOURS) - (2U << crossed->nf) : 0;
}

static int partner_of(int flavour) { return flavour % 2 ? flavour + 1 : flavour - 1; }

/* Whether renaming the flavours leaves every mass and coupling as it is. */
static bool is_symmetry(const CrossedProcess *crossed, const int *name) {
    for (int flavour = 1; flavour <= FLAVOURS; flavour++) {
        if (flavour > crossed->nf && name[flavour] != flavour) return false;
        if (crossed->boson != NO_BOSON && name[flavour] % 2 != flavour % 2) return false;
        if (crossed_has_w(crossed) && name[partner_of(flavour)] != partner_of(name[flavour])) return false;
    }
    return true;
}

static int sort_key(int pdg) { return 2 * abs(pdg) + (pdg < 0); }

typedef struct {
    int key[MAX_LEGS], pdg[MAX_LEGS], leg[MAX_LEGS];
} Partons;

static Partons renamed_and_sorted(const Partons *partons, int count, const int *name) {
    Partons sorted = {0};
    for (int i = 0; i < count; i++) {
        const int old = partons->pdg[i], pdg = old == GLUON ? old : old < 0 ? -name[-old] : name[old];
        int at = i;
        for (; at > 0 && sorted.key[at - 1] > sort_key(pdg); at--)
            sorted.key[at] = sorted.key[at - 1], sorted.pdg[at] = sorted.pdg[at - 1],
            sorted.leg[at] = sorted.leg[at - 1];
        sorted.key[at] = sort_key(pdg), sorted.pdg[at] = pdg, sorted.leg[at] = partons->leg[i];
    }
    return sorted;
}

static bool comes_before(const int *a, const int *b) {
    for (int i = 0; i < MAX_LEGS; i++)
        if (a[i] != b[i]) return a[i] < b[i];
    return false;
}

/* Tries every way to name the flavours from `flavour` on. */
static void find_least(const CrossedProcess *crossed, const Partons *partons, int *name, int flavour, unsigned taken,
                       Partons *least) {
    if (flavour > FLAVOURS) {
        if (!is_symmetry(crossed, name)) return;
        const Partons candidate = renamed_and_sorted(partons, crossed->parton_count, name);
        if (!least->key[0] || comes_before(candidate.key, least->key)) *least = candidate;
    }
    for (int choice = 1; choice <= FLAVOURS && flavour <= FLAVOURS; choice++) {
        if (taken >> choice & 1U) continue;
        name[flavour] = choice;
        find_least(crossed, partons, name, flavour + 1, taken | 1U << choice, least);
    }
}

CrossedProcess crossed_of_subprocess(const Process *process, const Subprocess *subprocess, int leg_of[MAX_LEGS]) {
    CrossedProcess crossed = {.nf = process->nf, .born_only = process->born_only};
    if (!process->born_only) {
        crossed.heavy_loops = process->heavy_loops && process->nf < FLAVOURS;
        crossed.is_dred = process->scheme == SCHEME_DRED;
        crossed.leading_colour = process->leading_colour;
        crossed.is_sampled = process->sampled_helicities;
    }
    Partons partons = {0}, least = {0};
    int electroweak_leg[2] = {0}, neutrinos = 0;
    for (int leg = 0; leg < subprocess->leg_count; leg++) {
        const int code = abs(subprocess->pdg[leg]);
        const int outgoing = leg < 2 && code != GLUON ? -subprocess->pdg[leg] : subprocess->pdg[leg];
        if (code <= FLAVOURS || code == GLUON) {
            partons.pdg[crossed.parton_count] = outgoing;
            partons.leg[crossed.parton_count++] = leg;
        } else if (code == Z_BOSON || code == W_BOSON) {
            crossed.boson = code == Z_BOSON ? REAL_Z : REAL_W;
            electroweak_leg[0] = leg;
        } else {
            neutrinos += code % 2 == 0;
            crossed.boson = neutrinos == 2 ? NEUTRINOS : neutrinos ? LEPTON_NEUTRINO : CHARGED_LEPTONS;
            electroweak_leg[outgoing > 0] = leg;
        }
    }
    int name[FLAVOURS + 1] = {0};
    find_least(&crossed, &partons, name, 1, 0, &least);
    memcpy(crossed.pdg, least.pdg, sizeof crossed.pdg);
    memcpy(leg_of, least.leg, sizeof least.leg);
    for (int i = crossed.parton_count; i < subprocess->leg_count; i++)
        leg_of[i] = electroweak_leg[i - crossed.parton_count];
    return crossed;
}

CrossedProcess crossed_of_amplitude(const Amplitude *amplitude, int leg_of[MAX_LEGS]) {
    CrossedProcess crossed = {.parton_count = amplitude->leg_count,
                              .nf = amplitude->loop_flavour == 5 ? 4 : 5,
                              .is_ordered = true,
                              .loop = (int)amplitude->loop,
                              .loop_flavour = amplitude->loop_flavour};
    for (int leg = 0; leg < amplitude->leg_count; leg++) {
        crossed.pdg[leg] = amplitude->pdg[leg];
        crossed.helicity[leg] = amplitude->helicity[leg];
        leg_of[leg] = leg;
    }
    return crossed;
}
