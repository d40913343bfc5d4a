#include "plan/sectors.h"

#include <stdlib.h>

enum { LEFT_HANDED = 1, RIGHT_HANDED = 2, EITHER = 3 };

/* Follows the chiralities that each current can have up to the Born. */
static bool has_born(const Trees *trees, unsigned sector) {
    const CrossedProcess *crossed = trees->crossed;
    unsigned *possible = allocate((size_t)trees->currents.count, sizeof *possible);
    for (int i = 0; i < trees->currents.count; i++) {
        const TreeCurrent *current = &trees->currents.items[i];
        unsigned chiralities = 0;
        if (current->external != NOT_EXTERNAL) chiralities = sector & current->legs ? RIGHT_HANDED : LEFT_HANDED;
        for (int s = 0; s < current->splits.count; s++)
            chiralities |= possible[current->splits.items[s].left] & possible[current->splits.items[s].right];
        const bool keeps_chirality = current->flavour && !crossed_mass(crossed, current->flavour);
        possible[i] = keeps_chirality || !chiralities ? chiralities : EITHER;
        if (current->field == FIELD_CHIRAL && crossed_has_w(crossed)) possible[i] = LEFT_HANDED;
    }
    const bool result = possible[trees->born] != 0;
    free(possible);
    return result;
}

/* A column spinor is an outgoing antiquark, whose helicity is opposite to its state. */
static uint16_t sector_of_helicities(const CrossedProcess *crossed) {
    unsigned sector = 0;
    for (int leg = 0; leg < crossed->parton_count; leg++)
        sector |= (unsigned)((crossed->helicity[leg] > 0) != (crossed->pdg[leg] < 0)) << leg;
    return (uint16_t)sector;
}

void sectors_find(Sectors *sectors, const Trees *trees) {
    static const int boson_states[] = {
        [REAL_W] = 3, [REAL_Z] = 3, [LEPTON_NEUTRINO] = 1, [CHARGED_LEPTONS] = 2, [NEUTRINOS] = 1};
    const CrossedProcess *crossed = trees->crossed;
    *sectors = (Sectors){0};
    unsigned fixed = 0;
    for (int leg = 0; leg < crossed->parton_count; leg++) {
        const bool is_chiral = crossed->pdg[leg] != GLUON && !crossed_mass(crossed, abs(crossed->pdg[leg]));
        fixed |= (unsigned)(is_chiral || crossed->is_ordered || crossed->is_sampled) << leg;
    }
    const bool has_parity = crossed->boson == NO_BOSON;
    if (has_parity && !fixed) fixed = 1;
    for (int leg = 0; leg < trees->leg_count; leg++)
        sectors->states[leg] = leg == crossed->parton_count ? boson_states[crossed->boson] : fixed >> leg & 1U ? 1 : 2;
    if (crossed->is_ordered) PUSH(sectors->list, sector_of_helicities(crossed));
    for (unsigned sector = 0; sector <= fixed && !crossed->is_ordered; sector++) {
        const bool is_mirror_image = has_parity && (sector ^ fixed) < sector;
        if (!(sector & ~fixed) && !is_mirror_image && has_born(trees, sector)) PUSH(sectors->list, (uint16_t)sector);
    }
    sectors->summed_count = sectors->list.count;
    sectors->are_paired = sectors->summed_count % 2 == 0 && !crossed->is_sampled;
    for (int i = 0; i < sectors->summed_count && has_parity && !crossed->is_ordered; i++) {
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
