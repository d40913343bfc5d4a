/* SPDX-License-Identifier: MIT */
#include "blha/particles.h"

int blha_count_of(blha_legs legs, int pdg) {
    int count = 0;
    for (int i = 0; i < legs.count; i++) count += abs(legs.pdg[i]) == pdg;
    return count;
}

/* Outgoing minus incoming, with antiparticles negative. */
static int net_number(blha_legs legs, int pdg) {
    int net = 0;
    for (int i = 0; i < legs.count; i++)
        net += (i < legs.incoming ? -1 : 1) * ((legs.pdg[i] == pdg) - (legs.pdg[i] == -pdg));
    return net;
}

bool blha_is_conserved(blha_legs legs) {
    int thirds = 3 * net_number(legs, BLHA_W), quarks = 0;
    for (int quark = 1; quark <= BLHA_TOP; quark++) {
        quarks += net_number(legs, quark);
        thirds += (quark % 2 ? -1 : 2) * net_number(legs, quark);
    }
    for (int lepton = BLHA_ELECTRON; lepton <= BLHA_TAU; lepton += 2) {
        if (net_number(legs, lepton) + net_number(legs, lepton + 1) != 0) return false;
        thirds -= 3 * net_number(legs, lepton);
    }
    return thirds == 0 && quarks == 0;
}

bool blha_feels_mixing(blha_legs legs, int alpha_power) {
    int colourless = 0, sources = blha_count_of(legs, BLHA_W);
    for (int i = 0; i < legs.count; i++) colourless += !blha_is_parton(legs.pdg[i]);
    for (int quark = 1; quark <= BLHA_TOP; quark++) sources += net_number(legs, quark) != 0;
    for (int lepton = BLHA_ELECTRON; lepton <= BLHA_TAU; lepton += 2)
        sources += blha_count_of(legs, lepton) && blha_count_of(legs, lepton + 1);
    return colourless < legs.count && (sources > 0 || alpha_power > colourless);
}

unsigned blha_charged_leptons(blha_legs legs) {
    unsigned leptons = 0;
    for (int lepton = BLHA_ELECTRON; lepton <= BLHA_TAU; lepton += 2)
        if (blha_count_of(legs, lepton) || blha_count_of(legs, lepton + 1)) leptons |= 1U << lepton;
    return leptons;
}
