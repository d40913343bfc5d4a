#include "physics/channel.h"

#include <stdlib.h>
#include <string.h>

enum { FLAVOURS = 6, Z_BOSON = 23, W_BOSON = 24 };

int channel_leg_count(const Channel *channel) { return channel->parton_count + (channel->boson != NO_BOSON); }

int channel_alphas_power(const Channel *channel) { return channel->parton_count - 2; }

bool channel_has_w(const Channel *channel) { return channel->boson == REAL_W || channel->boson == LEPTON_NEUTRINO; }

int channel_mass(const Channel *channel, int flavour) {
    return flavour > channel->nf && flavour <= FLAVOURS ? flavour : 0;
}

unsigned channel_heavy_loops(const Channel *channel) {
    if (channel->is_ordered) return channel->loop_flavour ? 1U << channel->loop_flavour : 0;
    return channel->heavy_loops ? (2U << FLAVOURS) - (2U << channel->nf) : 0;
}

static int partner_of(int flavour) { return flavour % 2 ? flavour + 1 : flavour - 1; }

/* Whether renaming the flavours leaves every mass and coupling as it is. */
static bool is_symmetry(const Channel *channel, const int *name) {
    for (int flavour = 1; flavour <= FLAVOURS; flavour++) {
        if (flavour > channel->nf && name[flavour] != flavour) return false;
        if (channel->boson != NO_BOSON && name[flavour] % 2 != flavour % 2) return false;
        if (channel_has_w(channel) && name[partner_of(flavour)] != partner_of(name[flavour])) return false;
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
static void find_least(const Channel *channel, const Partons *partons, int *name, int flavour, unsigned taken,
                       Partons *least) {
    if (flavour > FLAVOURS) {
        if (!is_symmetry(channel, name)) return;
        const Partons candidate = renamed_and_sorted(partons, channel->parton_count, name);
        if (!least->key[0] || comes_before(candidate.key, least->key)) *least = candidate;
    }
    for (int choice = 1; choice <= FLAVOURS && flavour <= FLAVOURS; choice++) {
        if (taken >> choice & 1U) continue;
        name[flavour] = choice;
        find_least(channel, partons, name, flavour + 1, taken | 1U << choice, least);
    }
}

Channel channel_of_subprocess(const Process *process, const Subprocess *subprocess, int leg_of[MAX_LEGS]) {
    Channel channel = {.nf = process->nf, .born_only = process->born_only};
    if (!process->born_only) {
        channel.heavy_loops = process->heavy_loops && process->nf < FLAVOURS;
        channel.is_dred = process->scheme == SCHEME_DRED;
        channel.leading_colour = process->leading_colour;
        channel.is_sampled = process->sampled_helicities;
    }
    Partons partons = {0}, least = {0};
    int electroweak_leg[2] = {0}, neutrinos = 0;
    for (int leg = 0; leg < subprocess->leg_count; leg++) {
        const int code = abs(subprocess->pdg[leg]);
        const int outgoing = leg < 2 && code != GLUON ? -subprocess->pdg[leg] : subprocess->pdg[leg];
        if (code <= FLAVOURS || code == GLUON) {
            partons.pdg[channel.parton_count] = outgoing;
            partons.leg[channel.parton_count++] = leg;
        } else if (code == Z_BOSON || code == W_BOSON) {
            channel.boson = code == Z_BOSON ? REAL_Z : REAL_W;
            electroweak_leg[0] = leg;
        } else {
            neutrinos += code % 2 == 0;
            channel.boson = neutrinos == 2 ? NEUTRINOS : neutrinos ? LEPTON_NEUTRINO : CHARGED_LEPTONS;
            electroweak_leg[outgoing > 0] = leg;
        }
    }
    int name[FLAVOURS + 1] = {0};
    find_least(&channel, &partons, name, 1, 0, &least);
    memcpy(channel.pdg, least.pdg, sizeof channel.pdg);
    memcpy(leg_of, least.leg, sizeof least.leg);
    for (int i = channel.parton_count; i < subprocess->leg_count; i++)
        leg_of[i] = electroweak_leg[i - channel.parton_count];
    return channel;
}

Channel channel_of_amplitude(const Amplitude *amplitude, int leg_of[MAX_LEGS]) {
    Channel channel = {.parton_count = amplitude->leg_count,
                       .nf = amplitude->loop_flavour == 5 ? 4 : 5,
                       .is_ordered = true,
                       .loop = (int)amplitude->loop,
                       .loop_flavour = amplitude->loop_flavour};
    for (int leg = 0; leg < amplitude->leg_count; leg++) {
        channel.pdg[leg] = amplitude->pdg[leg];
        channel.helicity[leg] = amplitude->helicity[leg];
        leg_of[leg] = leg;
    }
    return channel;
}
