#include "plan/sectors.h"

#include "plan/chirality.h"

#include <stdlib.h>

typedef LIST(unsigned) Choices;

/* A column spinor is an outgoing antiquark, whose helicity is opposite to its state. */
static uint16_t sector_of_helicities(const CrossedProcess *crossed) {
    unsigned sector = 0;
    for (int leg = 0; leg < crossed->parton_count; leg++)
        sector |= (unsigned)((crossed->helicity[leg] > 0) != (crossed->pdg[leg] < 0)) << leg;
    return (uint16_t)sector;
}

static int state_count(const Particle *particle) {
    return particle->spin == SPIN_VECTOR && !particle->mass ? 2 : (int)particle->spin;
}

static Choices allowed_chiralities(const Trees *trees, const Loops *loops, unsigned chiral) {
    Choices allowed = {0};
    for (unsigned choice = 0; choice <= chiral; choice++)
        if (!(choice & ~chiral) && chiralities_allowed(trees, loops, choice)) PUSH(allowed, choice);
    return allowed;
}

/* Whether no two of the choices differ on these legs alone. */
static bool follow_from_the_rest(const Choices *allowed, unsigned legs) {
    for (int i = 0; i < allowed->count; i++)
        for (int j = 0; j < i; j++)
            if (!((allowed->items[i] ^ allowed->items[j]) & ~legs)) return false;
    return true;
}

/* Leptons are summed inside a sector, where they cost little, but with no more states than can occur. */
static void drop_lepton_states(Sectors *sectors, const Trees *trees, const Choices *allowed, unsigned leptons) {
    unsigned ever = 0, always = ~0U;
    for (int i = 0; i < allowed->count; i++) ever |= allowed->items[i], always &= allowed->items[i];
    for (int leg = 0; leg < trees->leg_count; leg++) {
        const unsigned bit = 1U << leg;
        if (!(leptons & bit)) continue;
        if ((ever ^ always) & bit) {
            if (!trees->keeps_chirality || !follow_from_the_rest(allowed, sectors->superposed | bit)) continue;
            sectors->superposed |= bit;
        }
        sectors->right_handed |= always & bit;
        sectors->states[leg] = 1;
    }
}

static bool is_among(const Choices *allowed, unsigned quarks, unsigned sector) {
    for (int i = 0; i < allowed->count; i++)
        if (!((allowed->items[i] ^ sector) & quarks)) return true;
    return false;
}

static void list_sectors(Sectors *sectors, const Choices *allowed, unsigned quarks, unsigned fixed, bool has_parity) {
    for (unsigned sector = 0; sector <= fixed; sector++) {
        const bool is_mirror_image = has_parity && (sector ^ fixed) < sector;
        if (!(sector & ~fixed) && !is_mirror_image && is_among(allowed, quarks, sector))
            PUSH(sectors->list, (uint16_t)sector);
    }
    sectors->summed_count = sectors->list.count;
    for (int i = 0; i < sectors->summed_count && has_parity; i++) {
        const unsigned mirrored = sectors->list.items[i] ^ fixed;
        PUSH(sectors->list, (uint16_t)mirrored);
    }
}

void sectors_find(Sectors *sectors, const Trees *trees, const Loops *loops) {
    const CrossedProcess *crossed = trees->crossed;
    const unsigned partons = (1U << crossed->parton_count) - 1;
    *sectors = (Sectors){0};
    unsigned chiral = 0;
    for (int leg = 0; leg < trees->leg_count; leg++) {
        sectors->states[leg] = state_count(crossed_particle(crossed, leg));
        if (!crossed_particle(crossed, leg)->mass) chiral |= trees->fermion_legs & 1U << leg;
    }
    unsigned fixed = crossed->is_ordered || crossed->is_sampled ? partons : chiral & partons;
    if (crossed->is_ordered) {
        PUSH(sectors->list, sector_of_helicities(crossed));
        sectors->summed_count = 1;
    } else {
        const bool has_parity = partons && !crossed->is_polarised && has_mirror_symmetry(trees, loops);
        if (has_parity && !fixed) fixed = 1;
        Choices allowed = allowed_chiralities(trees, loops, chiral);
        drop_lepton_states(sectors, trees, &allowed, chiral & ~partons);
        list_sectors(sectors, &allowed, chiral & partons, fixed, has_parity);
        free(allowed.items);
    }
    for (int leg = 0; leg < trees->leg_count; leg++)
        if (fixed >> leg & 1U) sectors->states[leg] = 1;
    sectors->are_paired = sectors->summed_count % 2 == 0 && !crossed->is_sampled && !crossed->is_loop_induced;
}

int helicity_count(const Sectors *sectors, unsigned legs) {
    int count = 1;
    for (int leg = 0; leg < MAX_LEGS; leg++) count *= legs >> leg & 1U ? sectors->states[leg] : 1;
    return count;
}

int32_t helicity_spread(const Sectors *sectors, Pool *pool, unsigned part, unsigned whole) {
    Numbers spread = {0};
    for (int helicity = 0; helicity < helicity_count(sectors, part); helicity++) {
        int index = 0;
        for (int leg = 0; leg < MAX_LEGS; leg++) {
            const unsigned below = (1U << leg) - 1;
            if (part >> leg & 1U)
                index += helicity / helicity_count(sectors, part & below) % sectors->states[leg] *
                         helicity_count(sectors, whole & below);
        }
        PUSH(spread, index);
    }
    return pool_list(pool, &spread);
}
