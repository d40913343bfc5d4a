#include "diagrams/currents.h"

#include "support/bits.h"

#include <stdlib.h>
#include <string.h>

bool is_on_shell(const Trees *trees, unsigned legs) { return bit_count(legs) >= trees->leg_count - 1; }

bool is_propagated(const Trees *trees, const TreeCurrent *current) {
    return current->key.purpose == PHYSICAL && current->colour_count && !is_on_shell(trees, current->key.legs);
}

bool is_coloured(const Trees *trees, int pdg) { return model_particle(trees->crossed->model, pdg)->colour != 1; }

FieldKind field_of_particle(const Model *model, int pdg) {
    const Spin spin = model_particle(model, pdg)->spin;
    if (spin == SPIN_FERMION) return pdg > 0 ? FIELD_FERMION : FIELD_ANTIFERMION;
    return pdg == GLUON ? FIELD_GLUON : spin == SPIN_VECTOR ? FIELD_VECTOR : FIELD_SCALAR;
}

Couplings couplings_of(const Vertex *rule) {
    const Structure structure = rule->structure;
    const int second = structure == FFV || structure == FFS ? rule->coupling[1] : rule->coupling[0];
    return (Couplings){{rule->coupling[0], second}, structure == GGS ? -1 : structure == VVS || structure == SSS};
}

double fermion_sign(const Trees *trees, unsigned left, unsigned right) {
    int swaps = 0;
    for (unsigned rest = left & trees->fermion_legs; rest; rest &= rest - 1)
        swaps += bit_count(right & trees->fermion_legs & ((rest & -rest) - 1));
    return swaps % 2 ? -1 : 1;
}

int trees_add(Trees *trees, CurrentKey key) {
    if (key.purpose != COUPLED) PUSH(trees->of_legs[key.legs], trees->currents.count);
    PUSH(trees->currents, (TreeCurrent){.key = key});
    return trees->currents.count - 1;
}

int trees_find(const Trees *trees, CurrentKey key) {
    const CurrentList *list = &trees->of_legs[key.legs];
    for (int i = 0; i < list->count; i++)
        if (memcmp(&current_at(trees, list->items[i])->key, &key, sizeof key) == 0) return list->items[i];
    return NO_CURRENT;
}

int trees_find_or_add(Trees *trees, CurrentKey key) {
    const int found = trees_find(trees, key);
    return found == NO_CURRENT ? trees_add(trees, key) : found;
}

static int add_given(Trees *trees, CurrentKey key, Representation charge, int leg) {
    const int index = trees_add(trees, key);
    Tensor colour = colour_of_leg(trees->model, charge, leg);
    free(colour_basis_express(&current_at(trees, index)->basis, &colour).items);
    colour_free(&colour);
    current_at(trees, index)->colour_count = 1;
    return index;
}

void trees_begin(Trees *trees, const CrossedProcess *crossed) {
    *trees = (Trees){.crossed = crossed, .leg_count = crossed->leg_count};
    trees->keeps_chirality = crossed_keeps_chirality(crossed);
    trees->model.planar_legs = crossed->is_ordered ? crossed->parton_count : 0;
    trees->of_legs = allocate((size_t)all_legs_of(trees) + 1, sizeof *trees->of_legs);
    for (int leg = 0; leg < crossed->leg_count; leg++) {
        const int pdg = model_antiparticle(crossed->model, crossed->pdg[leg]);
        const Representation charge = leg >= crossed->parton_count ? SINGLET
                                      : pdg == GLUON               ? OCTET
                                      : pdg > 0                    ? TRIPLET
                                                                   : ANTITRIPLET;
        add_given(trees, (CurrentKey){1U << leg, field_of_particle(crossed->model, pdg), .particle = pdg}, charge, leg);
        trees->fermion_legs |= (unsigned)(crossed_particle(crossed, leg)->spin == SPIN_FERMION) << leg;
    }
    trees->unit = add_given(trees, (CurrentKey){0, FIELD_NUMBER, .purpose = SEAGULL_TERMS}, SINGLET, 0);
}

void trees_add_split(Trees *trees, int result, Split split, ColourRule rule, double factor) {
    TreeCurrent *sum = current_at(trees, result);
    const TreeCurrent *a = current_at(trees, split.left), *b = current_at(trees, split.right);
    factor *= fermion_sign(trees, a->key.legs, b->key.legs);
    bool has_colour = false;
    for (int pair = 0; pair < a->colour_count * b->colour_count; pair++) {
        Tensor colour = colour_join(trees->model, rule, &a->basis.elements.items[pair / b->colour_count],
                                    &b->basis.elements.items[pair % b->colour_count]);
        const Combination targets = colour_basis_express(&sum->basis, &colour);
        for (int i = 0; i < targets.count; i++) targets.items[i].coefficient *= factor;
        has_colour |= targets.count > 0;
        PUSH(split.targets, targets);
        colour_free(&colour);
    }
    sum->colour_count = sum->basis.elements.count;
    if (has_colour)
        PUSH(sum->splits, split);
    else
        free(split.targets.items);
}

void trees_add_seagull(Trees *trees, int left, int right) {
    const TreeCurrent a = *current_at(trees, left), b = *current_at(trees, right);
    const Powers orders = orders_sum(orders_sum(a.key.orders, b.key.orders), (Powers){1, 0});
    const int index =
        trees_find_or_add(trees, (CurrentKey){a.key.legs | b.key.legs, FIELD_NUMBER, SEAGULL_TERMS, .orders = orders});
    TreeCurrent *result = current_at(trees, index);
    Split split = {.vertex = VECTOR_PRODUCT, .left = left, .right = right};
    for (int pair = 0; pair < a.colour_count * b.colour_count; pair++) {
        Combination target = {0};
        PUSH(target, (Component){result->colour_count + pair, fermion_sign(trees, a.key.legs, b.key.legs)});
        PUSH(split.targets, target);
    }
    result->colour_count += split.targets.count;
    PUSH(result->splits, split);
}

void trees_need(Trees *trees, int current, Need need) {
    TreeCurrent *marked = current_at(trees, current);
    if (marked->need >= need) return;
    marked->need = need;
    for (int i = 0; i < marked->splits.count; i++) {
        trees_need(trees, marked->splits.items[i].left, need);
        trees_need(trees, marked->splits.items[i].right, need);
    }
}

void trees_free(Trees *trees) {
    for (int i = 0; i < trees->currents.count; i++) {
        TreeCurrent *current = current_at(trees, i);
        for (int s = 0; s < current->splits.count; s++) {
            for (int t = 0; t < current->splits.items[s].targets.count; t++)
                free(current->splits.items[s].targets.items[t].items);
            free(current->splits.items[s].targets.items);
        }
        free(current->splits.items);
        colour_basis_free(&current->basis);
    }
    free(trees->currents.items);
    for (unsigned legs = 0; legs <= all_legs_of(trees); legs++) free(trees->of_legs[legs].items);
    free(trees->of_legs);
    interner_free(&trees->coupled_keys);
    free(trees->coupled.items);
}
