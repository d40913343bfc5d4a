#include "diagrams/trees.h"

#include "diagrams/boson_vertices.h"
#include "diagrams/coupled.h"
#include "support/bits.h"

#include <stdlib.h>

static const Powers ONE_GLUON = {1, 0}, NO_ORDERS = {0, 0};

/* The leg at which the amplitude is closed. */
static unsigned root_of(const Trees *trees) {
    return 1U << (trees->crossed->parton_count ? trees->crossed->parton_count - 1 : 0);
}

/* Each colourless leg outside a current, and the current itself if it is colourless, costs one more e to attach. */
static bool can_be_completed(const Trees *trees, const CurrentKey *key) {
    const CrossedProcess *crossed = trees->crossed;
    const unsigned rest = all_legs_of(trees) ^ key->legs, partons = (1U << crossed->parton_count) - 1;
    int still_to_come = bit_count(rest & ~partons);
    if (!is_coloured(trees, key->particle)) still_to_come += rest & partons || crossed->is_loop_induced ? 1 : -1;
    return key->orders.qed + still_to_come <= crossed->orders.qed && key->orders.qcd <= crossed->orders.qcd + 2;
}

static void join(Trees *trees, Joint joint) {
    const CurrentKey a = current_at(trees, joint.left)->key, b = current_at(trees, joint.right)->key;
    const CurrentKey key = {a.legs | b.legs, tree_vertices[joint.vertex].result,
                            joint.purpose,   joint.particle,
                            joint.partner,   orders_sum(orders_sum(a.orders, b.orders), joint.orders)};
    if (key.particle && !can_be_completed(trees, &key)) return;
    trees_add_split(trees, trees_find_or_add(trees, key),
                    (Split){joint.vertex, joint.left, joint.right, .rule = joint.rule}, joint.colour, joint.factor);
}

static void close_amplitude(Trees *trees, int left, int right) {
    const CurrentKey a = current_at(trees, left)->key, b = current_at(trees, right)->key;
    if (a.purpose != PHYSICAL || b.purpose != PHYSICAL || (a.legs != root_of(trees) && b.legs != root_of(trees)))
        return;
    if (a.particle != model_antiparticle(trees->crossed->model, b.particle)) return;
    if (a.field == FIELD_FERMION || (a.field == b.field && a.legs > b.legs)) return;
    const TreeVertexKind vertex = a.field == FIELD_ANTIFERMION ? SPINOR_PRODUCT
                                  : a.field == FIELD_SCALAR    ? SCALAR_PRODUCT
                                                               : VECTOR_PRODUCT;
    join(trees, (Joint){vertex, left, right, is_coloured(trees, a.particle) ? TRACE : TRACE_OF_SINGLETS, .factor = 1});
}

static void join_by_qcd(Trees *trees, int left, int right) {
    const CurrentKey a = current_at(trees, left)->key, b = current_at(trees, right)->key;
    Joint joint = {.left = left, .right = right, .factor = 1, .particle = GLUON, .orders = ONE_GLUON};
    if (a.field == FIELD_ANTIFERMION && b.particle == -a.particle && (a.purpose == PHYSICAL || b.purpose == PHYSICAL)) {
        joint.vertex = QUARK_PAIR, joint.colour = TRACELESS_REVERSED_PRODUCT;
    } else if (a.field != FIELD_GLUON || b.purpose != PHYSICAL || (b.field == FIELD_GLUON && a.legs > b.legs)) {
        return;
    } else if (b.field == FIELD_GLUON) {
        joint.vertex = THREE_GLUONS, joint.colour = COMMUTATOR;
    } else {
        joint.vertex = b.particle > 0 ? GLUON_ON_QUARK : GLUON_ON_ANTIQUARK;
        joint.colour = b.particle > 0 ? PRODUCT : REVERSED_PRODUCT;
        joint.particle = b.particle;
    }
    join(trees, joint);
}

static void join_pair(Trees *trees, int left, int right) {
    const TreeCurrent *first = current_at(trees, left), *second = current_at(trees, right);
    const CurrentKey a = first->key, b = second->key;
    if (a.purpose == SEAGULL_TERMS || b.purpose == SEAGULL_TERMS || !first->colour_count || !second->colour_count)
        return;
    const unsigned legs = a.legs | b.legs;
    /* With all legs but one, seagull terms integrate to zero. */
    if (a.field == FIELD_GLUON && b.field == FIELD_GLUON && a.legs < b.legs && !trees->crossed->born_only &&
        bit_count(legs) != trees->leg_count - 1 && !is_on_shell(trees, a.legs) && !is_on_shell(trees, b.legs))
        trees_add_seagull(trees, left, right);
    if (legs == all_legs_of(trees)) {
        close_amplitude(trees, left, right);
        return;
    }
    if (is_coloured(trees, a.particle) && is_coloured(trees, b.particle)) join_by_qcd(trees, left, right);
    if (!trees->crossed->orders.qed) return;
    Joints joints = joints_to_bosons(trees, left, right);
    for (int i = 0; i < joints.count; i++) join(trees, joints.items[i]);
    free(joints.items);
}

/* Lets a fermion absorb the colourless bosons of these legs. */
static void join_bosons(Trees *trees, unsigned legs, int line) {
    const CurrentKey key = current_at(trees, line)->key;
    const bool is_column = key.field == FIELD_FERMION;
    Absorptions absorbed = absorbed_by_fermion(trees, legs, key.particle);
    for (int i = 0; i < absorbed.count; i++) {
        const Absorption boson = absorbed.items[i];
        const TreeVertexKind vertex = current_at(trees, boson.current)->key.field == FIELD_CHIRAL
                                          ? (is_column ? VECTOR_ON_FERMION : VECTOR_ON_ANTIFERMION)
                                          : (is_column ? SCALAR_ON_FERMION : SCALAR_ON_ANTIFERMION);
        join(trees, (Joint){vertex, boson.current, line, PRODUCT, 1, .particle = boson.line_after});
    }
    free(absorbed.items);
}

/* Lets a parton meet the scalars of these legs that couple to G^2. */
static void join_gluon_scale(Trees *trees, unsigned legs, int line) {
    const CurrentKey key = current_at(trees, line)->key;
    const TreeVertexKind vertex = key.field == FIELD_GLUON ? SCALE_ON_GLUON
                                  : key.particle > 0       ? SCALE_ON_COLUMN
                                                           : SCALE_ON_ROW;
    Absorptions absorbed = absorbed_by_gluon(trees, legs, COUPLE_GLUON_SCALE);
    for (int i = 0; i < absorbed.count; i++)
        join(trees, (Joint){vertex, absorbed.items[i].current, line, PRODUCT, 1, key.particle, .orders = NO_ORDERS,
                            .purpose = key.field == FIELD_GLUON ? PHYSICAL : CONTACT});
    free(absorbed.items);
}

static void join_sets(Trees *trees, unsigned left, unsigned right) {
    for (int i = 0; i < trees->of_legs[left].count; i++)
        for (int j = 0; j < trees->of_legs[right].count; j++)
            join_pair(trees, trees->of_legs[left].items[i], trees->of_legs[right].items[j]);
    if (!trees->crossed->orders.qed || (left | right) == all_legs_of(trees)) return;
    for (int j = 0; j < trees->of_legs[right].count; j++) {
        const int line = trees->of_legs[right].items[j];
        const CurrentKey key = current_at(trees, line)->key;
        if (!is_propagated(trees, current_at(trees, line))) continue;
        if (key.field == FIELD_FERMION || key.field == FIELD_ANTIFERMION) join_bosons(trees, left, line);
        if (is_coloured(trees, key.particle)) join_gluon_scale(trees, left, line);
    }
}

/* Splits with a single leg come first: their colours make a basis in which the others are short sums. */
static void build_currents_of(Trees *trees, unsigned legs) {
    const int size = bit_count(legs);
    for (int smaller = 1; 2 * smaller <= size; smaller++)
        for (unsigned left = (legs - 1) & legs; left; left = (left - 1) & legs)
            if (bit_count(left) == smaller || bit_count(left) == size - smaller) join_sets(trees, left, legs ^ left);
}

static CurrentKey amplitude_key(const Trees *trees, Powers orders) {
    return (CurrentKey){all_legs_of(trees), FIELD_NUMBER, .orders = orders};
}

void trees_build(Trees *trees, const CrossedProcess *crossed) {
    trees_begin(trees, crossed);
    for (unsigned legs = 1; legs <= all_legs_of(trees); legs++)
        if (!crossed->born_only || !(legs & root_of(trees)) || legs == all_legs_of(trees))
            build_currents_of(trees, legs);
    const CurrentKey key = amplitude_key(trees, crossed->orders);
    trees->born = crossed->is_loop_induced ? trees_add(trees, key) : trees_find_or_add(trees, key);
    trees_need(trees, trees->born, FOR_BORN);
}

const TreeCurrent *trees_amplitude(const Trees *trees, Powers orders) {
    const int index = trees_find(trees, amplitude_key(trees, orders));
    return index != NO_CURRENT && current_at(trees, index)->splits.count ? current_at(trees, index) : NULL;
}
