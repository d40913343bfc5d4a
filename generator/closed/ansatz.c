#include "closed/ansatz.h"

#include "support/bits.h"

#include <stdlib.h>
#include <string.h>

enum { ALL_LEGS = (1 << CLOSED_LEGS) - 1 };

static bool splits_pair(const Ansatz *ansatz, unsigned legs) {
    return ansatz->has_pair && (legs >> ansatz->leg[CLOSED_LEGS - 1] ^ legs >> ansatz->leg[CLOSED_LEGS]) & 1U;
}

static bool is_massless_lepton(const Particle *particle) {
    return particle->spin == SPIN_FERMION && particle->colour == 1 && !particle->mass;
}

/* Two leptons count as one leg if nothing but their own boson meets them. */
static bool find_legs(const Plan *plan, Ansatz *ansatz) {
    const CrossedProcess *crossed = plan->trees.crossed;
    ansatz->has_pair = crossed->leg_count == LEGS_WITH_PAIR;
    if (crossed->leg_count != CLOSED_LEGS + ansatz->has_pair) return false;
    int count = 0;
    for (int leg = 0; leg < crossed->leg_count; leg++)
        if (!ansatz->has_pair || !is_massless_lepton(crossed_particle(crossed, leg)))
            ansatz->leg[count++] = (uint8_t)leg;
    if (count != CLOSED_LEGS - ansatz->has_pair) return false;
    for (int leg = 0; count < crossed->leg_count; leg++)
        if (is_massless_lepton(crossed_particle(crossed, leg))) ansatz->leg[count++] = (uint8_t)leg;
    for (int i = 0; i < plan->currents.count; i++) {
        const unsigned legs = plan->currents.items[i].legs;
        if (splits_pair(ansatz, legs) && bit_count(legs) > 1 && !is_on_shell(&plan->trees, legs)) return false;
    }
    return true;
}

static uint8_t invariant_of_mass(const Ansatz *ansatz, int mass) {
    for (int i = 0; i < ansatz->mass_count; i++)
        if (ansatz->mass[i] == mass) return (uint8_t)(FIRST_MASS + i);
    return NO_INVARIANT;
}

uint8_t invariant_of_legs(const Ansatz *ansatz, unsigned legs) {
    unsigned own = 0;
    for (int i = 0; i < CLOSED_LEGS; i++) own |= (legs >> ansatz->leg[i] & 1U) << i;
    const int count = bit_count(own);
    if (count % CLOSED_LEGS == 0 || splits_pair(ansatz, legs)) return NO_INVARIANT;
    return count == 2 ? (uint8_t)__builtin_ctz((own & 1U ? own : ALL_LEGS ^ own) & ~1U)
                      : ansatz->leg_mass[__builtin_ctz(count == 1 ? own : ALL_LEGS ^ own)];
}

static bool is_coloured_mass(const Model *model, int mass) {
    for (int i = 0; i < model->particles.count; i++)
        if (model->particles.items[i].mass == mass) return model->particles.items[i].colour != 1;
    return false;
}

/* A heavy quark that runs in no loop of the kernel can still enter the coupling's counterterm. */
static unsigned inner_masses(const Plan *plan) {
    const CrossedProcess *crossed = plan->trees.crossed;
    int gluons = 0;
    for (int leg = 0; leg < crossed->leg_count; leg++) gluons += crossed->pdg[leg] == GLUON;
    unsigned masses = plan->cuts.masses;
    for (int i = 0; i < plan->currents.count; i++) masses |= 1U << plan->currents.items[i].mass;
    for (int i = 0; i < plan->open_loops.counterterms.keys.count; i++)
        masses |= 1U << ((const Counterterm *)plan->open_loops.counterterms.keys.items[i].bytes)->mass;
    return gluons == crossed->orders.qcd || crossed->born_only ? masses : masses | crossed_heavy_loops(crossed);
}

static bool find_masses(const Plan *plan, Ansatz *ansatz) {
    const CrossedProcess *crossed = plan->trees.crossed;
    unsigned of_legs = 0;
    for (int leg = 0; leg < crossed->leg_count; leg++) of_legs |= 1U << crossed_particle(crossed, leg)->mass;
    for (int mass = 1; mass < MASS_COUNT; mass++) {
        const bool is_coloured = is_coloured_mass(crossed->model, mass);
        if (plan->cuts.masses >> mass & 1U && !is_coloured) return false;
        if (!(of_legs >> mass & 1U) && !(inner_masses(plan) >> mass & 1U && is_coloured)) continue;
        if (ansatz->mass_count + ansatz->has_pair == MAX_CLOSED_MASSES) return false;
        ansatz->mass[ansatz->mass_count++] = (uint8_t)mass;
    }
    for (int leg = 0; leg < CLOSED_LEGS; leg++)
        ansatz->leg_mass[leg] = invariant_of_mass(ansatz, crossed_particle(crossed, ansatz->leg[leg])->mass);
    if (ansatz->has_pair) ansatz->leg_mass[CLOSED_LEGS - 1] = (uint8_t)(FIRST_MASS + ansatz->mass_count);
    return true;
}

/* Counts on beyond the room that there is. */
static void add_factor(Ansatz *ansatz, FactorKind kind, int a, int b, int c) {
    const Factor factor = {(uint8_t)kind, (uint8_t)a, (uint8_t)b, (uint8_t)c};
    for (int i = 0; i < ansatz->factor_count && i < MAX_FACTORS; i++)
        if (memcmp(&ansatz->factors[i], &factor, sizeof factor) == 0) return;
    if (ansatz->factor_count++ < MAX_FACTORS) ansatz->factors[ansatz->factor_count - 1] = factor;
}

/* The Gram determinant of two legs, in its irreducible factors. */
static void add_gram_of_two(Ansatz *ansatz, int first, int second) {
    const int channel = first ^ second, a = ansatz->leg_mass[first], b = ansatz->leg_mass[second];
    if (a && b && a != b)
        add_factor(ansatz, FACTOR_KALLEN, channel, a < b ? a : b, a < b ? b : a);
    else if (a || b)
        add_factor(ansatz, a == b ? FACTOR_THRESHOLD : FACTOR_SHELL, channel, a ? a : b, 0);
}

static void find_factors(const Plan *plan, Ansatz *ansatz) {
    for (int i = CHANNEL_S; i < FIRST_MASS + ansatz->mass_count + ansatz->has_pair; i++)
        if (i != CHANNEL_U) add_factor(ansatz, FACTOR_INVARIANT, i, 0, 0);
    add_factor(ansatz, FACTOR_INVARIANT, CHANNEL_U, 0, 0);
    for (const Current *current = plan->currents.items; current < plan->currents.items + plan->currents.count;
         current++) {
        const int channel = invariant_of_legs(ansatz, current->legs);
        if (channel && channel < FIRST_MASS && current->mass &&
            is_coloured_mass(plan->trees.crossed->model, current->mass))
            add_factor(ansatz, FACTOR_SHELL, channel, invariant_of_mass(ansatz, current->mass), 0);
    }
    for (int i = 0; i < CLOSED_LEGS; i++)
        for (int j = i + 1; j < CLOSED_LEGS; j++) add_gram_of_two(ansatz, i, j);
    if (plan->cuts.integrals.count) add_factor(ansatz, FACTOR_GRAM, 0, 0, 0);
    for (int i = 0; i < ansatz->mass_count; i++)
        if (is_coloured_mass(plan->trees.crossed->model, ansatz->mass[i]) || plan->couplings.keys.count)
            add_factor(ansatz, FACTOR_ROOT, FIRST_MASS + i, 0, 0);
}

static int add_integral(Ansatz *ansatz, Integral integral) {
    for (int i = 0; i < ansatz->integrals.count; i++)
        if (memcmp(&ansatz->integrals.items[i], &integral, sizeof integral) == 0) return i;
    PUSH(ansatz->integrals, integral);
    return ansatz->integrals.count - 1;
}

static int bubble_at_rest(Ansatz *ansatz, uint8_t mass) {
    return add_integral(ansatz, (Integral){.line_count = 2, .mass = {mass, mass}});
}

static Fold fold_of(Ansatz *ansatz, const Integral *probed) {
    Integral integral = *probed;
    for (int i = 0; i < COUNT_OF(integral.mass); i++) integral.mass[i] = invariant_of_mass(ansatz, probed->mass[i]);
    for (int i = 0; i < COUNT_OF(integral.invariant); i++)
        integral.invariant[i] = invariant_of_legs(ansatz, probed->invariant[i]);
    const uint8_t first = integral.mass[0], second = integral.mass[1], mass = first ? first : second;
    if (integral.line_count == 1) return (Fold){bubble_at_rest(ansatz, mass), 1, mass};
    if (integral.line_count == 2 && mass) {
        const int square = integral.invariant[0];
        if (first == second && !square) return (Fold){bubble_at_rest(ansatz, mass), 0, NO_INVARIANT};
        if (!(first && second) && (!square || square == mass))
            return (Fold){bubble_at_rest(ansatz, mass), square ? 2 : 1, NO_INVARIANT};
    }
    return (Fold){add_integral(ansatz, integral), 0, NO_INVARIANT};
}

bool ansatz_find(const Plan *plan, Ansatz *ansatz) {
    *ansatz = (Ansatz){0};
    if (!find_legs(plan, ansatz) || !find_masses(plan, ansatz)) return false;
    find_factors(plan, ansatz);
    for (int mass = 0; mass < MASS_COUNT; mass++) {
        const uint8_t invariant = mass ? invariant_of_mass(ansatz, mass) : NO_INVARIANT;
        const Fold fold = {invariant ? bubble_at_rest(ansatz, invariant) : -1, 0, NO_INVARIANT};
        PUSH(ansatz->folds, fold);
    }
    for (int i = 0; i < plan->cuts.integrals.count; i++) {
        const Fold fold = fold_of(ansatz, &plan->cuts.integrals.items[i]);
        PUSH(ansatz->folds, fold);
    }
    return ansatz->factor_count <= MAX_FACTORS;
}

void ansatz_free(Ansatz *ansatz) {
    free(ansatz->integrals.items);
    free(ansatz->folds.items);
}
