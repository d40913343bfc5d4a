#include "diagrams/currents.h"

#include "support/bits.h"

#include <stdlib.h>

static unsigned all_legs(const Trees *trees) { return (1U << trees->leg_count) - 1; }

bool is_on_shell(const Trees *trees, unsigned legs) { return bit_count(legs) >= trees->leg_count - 1; }

int flavour_after(const CrossedProcess *crossed, int flavour, const TreeCurrent *absorbed) {
    if (absorbed->field == FIELD_GLUON) return flavour;
    if (absorbed->field != FIELD_CHIRAL) return absorbed->flavour == flavour ? flavour : 0;
    if (crossed_has_w(crossed)) return flavour % 2 ? flavour + 1 : flavour - 1;
    return absorbed->external == (flavour % 2 ? EXTERNAL_BOSON_ON_DOWN : EXTERNAL_BOSON_ON_UP) ? flavour : 0;
}

static int add_current(Trees *trees, TreeCurrent current) {
    PUSH(trees->of_legs[current.legs], trees->currents.count);
    PUSH(trees->currents, current);
    return trees->currents.count - 1;
}

static void add_external(Trees *trees, int leg, FieldKind field, int flavour, ExternalKind kind) {
    TreeCurrent external = {
        .legs = 1U << leg, .field = field, .flavour = flavour, .external = (int)kind, .colour_count = 1};
    Tensor colour = colour_of_leg(trees->model, fields[field].colour, leg);
    free(colour_basis_express(&external.basis, &colour).items);
    colour_free(&colour);
    add_current(trees, external);
}

static void add_externals(Trees *trees) {
    const CrossedProcess *crossed = trees->crossed;
    for (int leg = 0; leg < crossed->parton_count; leg++) {
        const int pdg = crossed->pdg[leg];
        if (pdg == GLUON)
            add_external(trees, leg, FIELD_GLUON, 0, EXTERNAL_GLUON);
        else
            add_external(trees, leg, pdg < 0 ? FIELD_QUARK : FIELD_ANTIQUARK, abs(pdg),
                         pdg < 0 ? EXTERNAL_QUARK : EXTERNAL_ANTIQUARK);
    }
    const ExternalKind last = crossed_has_w(crossed) ? EXTERNAL_BOSON_ON_DOWN : EXTERNAL_VECTOR_ON_LIGHT;
    for (ExternalKind kind = EXTERNAL_BOSON_ON_DOWN; crossed->boson != NO_BOSON && kind <= last; kind++)
        add_external(trees, crossed->parton_count, kind < EXTERNAL_VECTOR_ON_DOWN ? FIELD_CHIRAL : FIELD_VECTOR, 0,
                     kind);
    trees->unit = add_current(
        trees, (TreeCurrent){.field = FIELD_SINGLET, .external = EXTERNAL_UNIT, .is_seagull = true, .colour_count = 1});
}

static int find_or_add(Trees *trees, TreeCurrent wanted) {
    for (int i = 0; i < trees->of_legs[wanted.legs].count; i++) {
        const int index = trees->of_legs[wanted.legs].items[i];
        const TreeCurrent *current = &trees->currents.items[index];
        if (current->field == wanted.field && current->flavour == wanted.flavour &&
            current->external == wanted.external && current->is_seagull == wanted.is_seagull)
            return index;
    }
    return add_current(trees, wanted);
}

double fermion_sign(const Trees *trees, unsigned left, unsigned right) {
    int swaps = 0, right_so_far = 0;
    for (int leg = 0; leg < trees->crossed->parton_count; leg++) {
        if (trees->crossed->pdg[leg] == GLUON) continue;
        if (left >> leg & 1U) swaps += right_so_far;
        right_so_far += (int)(right >> leg & 1U);
    }
    return swaps % 2 ? -1 : 1;
}

static void add_split(Trees *trees, const TreeVertex *vertex, int left, int right, int flavour) {
    const unsigned left_legs = trees->currents.items[left].legs, right_legs = trees->currents.items[right].legs;
    const double sign = fermion_sign(trees, left_legs, right_legs);
    const int index =
        find_or_add(trees, (TreeCurrent){left_legs | right_legs, vertex->result, flavour, .external = NOT_EXTERNAL});
    TreeCurrent *result = &trees->currents.items[index];
    const TreeCurrent *a = &trees->currents.items[left], *b = &trees->currents.items[right];
    Split split = {vertex, left, right, {0}};
    bool has_colour = false;
    for (int pair = 0; pair < a->colour_count * b->colour_count; pair++) {
        Tensor colour = colour_join(trees->model, vertex->colour, &a->basis.elements.items[pair / b->colour_count],
                                    &b->basis.elements.items[pair % b->colour_count]);
        const Combination targets = colour_basis_express(&result->basis, &colour);
        for (int i = 0; i < targets.count; i++) targets.items[i].coefficient *= sign;
        has_colour |= targets.count > 0;
        PUSH(split.targets, targets);
        colour_free(&colour);
    }
    result->colour_count = result->basis.elements.count;
    if (has_colour)
        PUSH(result->splits, split);
    else
        free(split.targets.items);
}

static void add_seagull(Trees *trees, int left, int right) {
    const TreeCurrent a = trees->currents.items[left], b = trees->currents.items[right];
    const int index =
        find_or_add(trees, (TreeCurrent){a.legs | b.legs, FIELD_SINGLET, 0,
                                         a.field == FIELD_VECTOR ? a.external : NOT_EXTERNAL, .is_seagull = true});
    TreeCurrent *result = &trees->currents.items[index];
    Split split = {&seagull_vertex, left, right, {0}};
    for (int pair = 0; pair < a.colour_count * b.colour_count; pair++) {
        Combination target = {0};
        PUSH(target, (Component){result->colour_count + pair, fermion_sign(trees, a.legs, b.legs)});
        PUSH(split.targets, target);
    }
    result->colour_count += split.targets.count;
    PUSH(result->splits, split);
}

static void join_pair(Trees *trees, int left, int right) {
    const TreeCurrent a = trees->currents.items[left], b = trees->currents.items[right];
    if (a.is_seagull || b.is_seagull || !a.colour_count || !b.colour_count) return;
    const unsigned legs = a.legs | b.legs, root = 1U << (trees->crossed->parton_count - 1);
    const bool repeated = a.field == b.field && a.legs > b.legs;
    for (int v = 0; v < tree_vertex_count && !repeated; v++) {
        const TreeVertex *vertex = &tree_vertices[v];
        if (vertex->left != a.field || vertex->right != b.field) continue;
        if ((vertex->result == FIELD_SINGLET) != (legs == all_legs(trees))) continue;
        if (vertex->result == FIELD_SINGLET && a.legs != root && b.legs != root) continue;
        const int flavour = b.flavour ? flavour_after(trees->crossed, b.flavour, &a) : 0;
        if (b.flavour && !flavour) continue;
        add_split(trees, vertex, left, right, a.flavour ? 0 : flavour);
    }
    /* With all legs but one, seagull terms integrate to zero. */
    const bool are_gauge_fields = (a.field == FIELD_GLUON || a.field == FIELD_VECTOR) && b.field == FIELD_GLUON;
    if (are_gauge_fields && !repeated && bit_count(legs) != trees->leg_count - 1 && !is_on_shell(trees, a.legs) &&
        !is_on_shell(trees, b.legs))
        add_seagull(trees, left, right);
}

/* Splits with a single leg come first: their colours make a basis in which the others are short sums. */
static void build_currents_of(Trees *trees, unsigned legs) {
    const int size = bit_count(legs);
    for (int smaller = 1; 2 * smaller <= size; smaller++)
        for (unsigned left = (legs - 1) & legs; left; left = (left - 1) & legs) {
            if (bit_count(left) != smaller && bit_count(left) != size - smaller) continue;
            for (int i = 0; i < trees->of_legs[left].count; i++)
                for (int j = 0; j < trees->of_legs[legs ^ left].count; j++)
                    join_pair(trees, trees->of_legs[left].items[i], trees->of_legs[legs ^ left].items[j]);
        }
}

void trees_build(Trees *trees, const CrossedProcess *crossed) {
    *trees = (Trees){.crossed = crossed, .leg_count = crossed_leg_count(crossed)};
    trees->model.planar_legs = crossed->is_ordered ? crossed->parton_count : 0;
    add_externals(trees);
    for (unsigned legs = 1; legs <= all_legs(trees); legs++) build_currents_of(trees, legs);
    trees->born = find_or_add(trees, (TreeCurrent){all_legs(trees), FIELD_SINGLET, 0, .external = NOT_EXTERNAL});
    trees_need(trees, trees->born, FOR_BORN);
}

void trees_need(Trees *trees, int current, Need need) {
    TreeCurrent *marked = &trees->currents.items[current];
    if (marked->need >= need) return;
    marked->need = need;
    for (int i = 0; i < marked->splits.count; i++) {
        trees_need(trees, marked->splits.items[i].left, need);
        trees_need(trees, marked->splits.items[i].right, need);
    }
}

void trees_free(Trees *trees) {
    for (int i = 0; i < trees->currents.count; i++) {
        TreeCurrent *current = &trees->currents.items[i];
        for (int s = 0; s < current->splits.count; s++) {
            for (int t = 0; t < current->splits.items[s].targets.count; t++)
                free(current->splits.items[s].targets.items[t].items);
            free(current->splits.items[s].targets.items);
        }
        free(current->splits.items);
        colour_basis_free(&current->basis);
    }
    free(trees->currents.items);
    for (int legs = 0; legs < COUNT_OF(trees->of_legs); legs++) free(trees->of_legs[legs].items);
}
