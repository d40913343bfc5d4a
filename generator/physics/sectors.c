#include "physics/sectors.h"

#include <stdlib.h>

enum { LEFT_HANDED = 1, RIGHT_HANDED = 2, EITHER = 3 };

/* Follows the chiralities that each current can have up to the Born. */
static bool has_born(const Trees *trees, unsigned sector) {
    const Channel *channel = trees->channel;
    unsigned *possible = allocate((size_t)trees->currents.count, sizeof *possible);
    for (int i = 0; i < trees->currents.count; i++) {
        const TreeCurrent *current = &trees->currents.items[i];
        unsigned chiralities = 0;
        if (current->leaf != NOT_A_LEAF) chiralities = sector & current->legs ? RIGHT_HANDED : LEFT_HANDED;
        for (int s = 0; s < current->splits.count; s++)
            chiralities |= possible[current->splits.items[s].left] & possible[current->splits.items[s].right];
        const bool keeps_chirality = current->flavour && !channel_mass(channel, current->flavour);
        possible[i] = keeps_chirality || !chiralities ? chiralities : EITHER;
        if (current->field == FIELD_CHIRAL && channel_has_w(channel)) possible[i] = LEFT_HANDED;
    }
    const bool result = possible[trees->born] != 0;
    free(possible);
    return result;
}

/* A column spinor is an outgoing antiquark, whose helicity is opposite to its state. */
static uint16_t sector_of_helicities(const Channel *channel) {
    unsigned sector = 0;
    for (int leg = 0; leg < channel->parton_count; leg++)
        sector |= (unsigned)((channel->helicity[leg] > 0) != (channel->pdg[leg] < 0)) << leg;
    return (uint16_t)sector;
}

void sectors_find(Sectors *sectors, const Trees *trees) {
    static const int boson_states[] = {
        [REAL_W] = 3, [REAL_Z] = 3, [LEPTON_NEUTRINO] = 1, [CHARGED_LEPTONS] = 2, [NEUTRINOS] = 1};
    const Channel *channel = trees->channel;
    *sectors = (Sectors){0};
    unsigned fixed = 0;
    for (int leg = 0; leg < channel->parton_count; leg++) {
        const bool is_chiral = channel->pdg[leg] != GLUON && !channel_mass(channel, abs(channel->pdg[leg]));
        fixed |= (unsigned)(is_chiral || channel->is_ordered || channel->is_sampled) << leg;
    }
    const bool has_parity = channel->boson == NO_BOSON;
    if (has_parity && !fixed) fixed = 1;
    for (int leg = 0; leg < trees->leg_count; leg++)
        sectors->states[leg] = leg == channel->parton_count ? boson_states[channel->boson] : fixed >> leg & 1U ? 1 : 2;
    if (channel->is_ordered) PUSH(sectors->list, sector_of_helicities(channel));
    for (unsigned sector = 0; sector <= fixed && !channel->is_ordered; sector++) {
        const bool is_mirror_image = has_parity && (sector ^ fixed) < sector;
        if (!(sector & ~fixed) && !is_mirror_image && has_born(trees, sector)) PUSH(sectors->list, (uint16_t)sector);
    }
    sectors->summed_count = sectors->list.count;
    sectors->are_paired = sectors->summed_count % 2 == 0 && !channel->is_sampled;
    for (int i = 0; i < sectors->summed_count && has_parity && !channel->is_ordered; i++) {
        const unsigned mirrored = sectors->list.items[i] ^ fixed;
        PUSH(sectors->list, (uint16_t)mirrored);
    }
}

int helicity_count(const Sectors *sectors, unsigned legs) {
    int count = 1;
    for (int leg = 0; leg < MAX_LINES; leg++) count *= legs >> leg & 1U ? sectors->states[leg] : 1;
    return count;
}

int32_t helicity_spread(const Sectors *sectors, Pool *pool, unsigned part, unsigned whole) {
    Numbers spread = {0};
    for (int helicity = 0; helicity < helicity_count(sectors, part); helicity++) {
        int index = 0;
        for (int leg = 0; leg < MAX_LINES; leg++) {
            const unsigned below = (1U << leg) - 1;
            if (part >> leg & 1U)
                index += helicity / helicity_count(sectors, part & below) % sectors->states[leg] *
                         helicity_count(sectors, whole & below);
        }
        PUSH(spread, index);
    }
    return pool_list(pool, &spread);
}
