#include "closed/products.h"

#include <stdlib.h>

typedef LIST(Product) Sum;

typedef struct {
    const Plan *plan;
    const Ansatz *ansatz;
    Products *products;
    bool is_too_long;
} Walk;

static const Couplings *slot_at(const Plan *plan, int slot) { return plan->couplings.keys.items[slot].bytes; }

static void find_assumptions(const Plan *plan, Products *products) {
    const Model *model = plan->trees.crossed->model;
    for (int i = 0; i < 2 * plan->couplings.keys.count; i++) {
        const int index = slot_at(plan, i / 2)->index[i % 2];
        int first = 0;
        while (slot_at(plan, first / 2)->index[first % 2] != index) first++;
        PUSH(products->coupling_of, (uint16_t)(index == NO_COUPLING ? NO_COUPLING_INDEX : first));
        PUSH(products->is_real, index == NO_COUPLING || model->couplings.items[index].is_real);
    }
    for (int i = 0; i < model->particles.count; i++)
        if (model->particles.items[i].has_width) products->complex_masses |= 1U << model->particles.items[i].mass;
    products->complex_masses &= plan->masses;
}

void products_describe(const Plan *plan, Text *text) {
    Products products = {0};
    find_assumptions(plan, &products);
    text_printf(text, "%x", products.complex_masses);
    for (int i = 0; i < products.coupling_of.count; i++)
        text_printf(text, " %d%s", products.coupling_of.items[i], products.is_real.items[i] ? "r" : "");
    products_free(&products);
}

static Product times_atom(Walk *walk, Product product, uint8_t atom) {
    walk->is_too_long |= product.count == MAX_PRODUCT_LENGTH;
    if (walk->is_too_long) return product;
    int place = product.count++;
    for (; place && product.atom[place - 1] > atom; place--) product.atom[place] = product.atom[place - 1];
    product.atom[place] = atom;
    return product;
}

static Product single(Walk *walk, Atom atom) {
    const int number = intern(&walk->products->atoms, &atom, sizeof atom);
    walk->is_too_long |= number > UINT8_MAX;
    return times_atom(walk, (Product){0}, (uint8_t)number);
}

/* Replaces the first by their product, and frees the second. */
static void multiply(Walk *walk, Sum *sum, Sum other) {
    Sum result = {0};
    for (int i = 0; i < sum->count; i++)
        for (int j = 0; j < other.count; j++) {
            Product product = sum->items[i];
            for (int k = 0; k < other.items[j].count; k++) product = times_atom(walk, product, other.items[j].atom[k]);
            PUSH(result, product);
        }
    free(sum->items);
    free(other.items);
    *sum = result;
}

static Sum unit_sum(void) {
    Sum sum = {0};
    PUSH(sum, (Product){0});
    return sum;
}

static Sum of_vertex(Walk *walk, const Vertex *rule) {
    if (!rule) return unit_sum();
    const Couplings couplings = couplings_of(rule);
    const int slot = interned_number(&walk->plan->couplings, &couplings, sizeof couplings);
    const uint16_t *first = walk->products->coupling_of.items + 2 * (ptrdiff_t)slot;
    Sum sum = {0};
    for (int hand = 0; hand < 2; hand++) {
        if (first[hand] == NO_COUPLING_INDEX || (hand && first[1] == first[0])) continue;
        walk->is_too_long |= first[hand] > UINT8_MAX;
        const Product product =
            single(walk, (Atom){ATOM_COUPLING, (uint8_t)first[hand], 0, (int8_t)couplings.dimension});
        PUSH(sum, product);
    }
    return sum;
}

/* In the unitary gauge a vector has a second term, over its squared mass. Massless leptons cancel it. */
static Sum of_propagator(Walk *walk, const CurrentKey *key) {
    const Trees *trees = &walk->plan->trees;
    if (key->purpose != PHYSICAL || is_on_shell(trees, key->legs) || is_coloured(trees, key->particle))
        return unit_sum();
    const uint8_t mass = (uint8_t)crossed_mass(trees->crossed, key->particle);
    const uint8_t channel = invariant_of_legs(walk->ansatz, key->legs);
    /* A pair's photon has a pole like its Z, so that they share their fractions. */
    if (!mass && !is_pair_square(walk->ansatz, channel)) return unit_sum();
    const Product pole = single(walk, (Atom){ATOM_POLE, mass, channel, 0});
    Sum sum = {0};
    PUSH(sum, pole);
    if (key->field != FIELD_VECTOR || is_pair_square(walk->ansatz, channel)) return sum;
    const AtomKind kind = trees->crossed->model->complex_masses ? ATOM_OVER_COMPLEX_MASS : ATOM_OVER_REAL_MASS;
    const Product longitudinal = times_atom(walk, pole, single(walk, (Atom){(uint8_t)kind, mass, 0, 0}).atom[0]);
    PUSH(sum, longitudinal);
    return sum;
}

static Sum of_current(Walk *walk, int index);

static void add_current(Walk *walk, Sum *sum, int index) {
    Sum more = index == NO_CURRENT ? (Sum){0} : of_current(walk, index);
    for (int i = 0; i < more.count; i++) PUSH(*sum, more.items[i]);
    free(more.items);
}

static Sum of_current(Walk *walk, int index) {
    const TreeCurrent *current = current_at(&walk->plan->trees, index);
    if (index <= walk->plan->trees.unit) return unit_sum();
    Sum sum = {0};
    for (int i = 0; i < current->splits.count; i++) {
        const Split *split = &current->splits.items[i];
        Sum term = of_vertex(walk, split->rule);
        multiply(walk, &term, of_current(walk, split->left));
        multiply(walk, &term, of_current(walk, split->right));
        for (int k = 0; k < term.count; k++) PUSH(sum, term.items[k]);
        free(term.items);
    }
    multiply(walk, &sum, of_propagator(walk, &current->key));
    return sum;
}

static Sum of_loop(Walk *walk, const OpenLoop *loop) {
    const Plan *plan = walk->plan;
    Sum sum = unit_sum();
    for (int i = 0; i < loop->subtree_count; i++) {
        const SubtreeDraft *subtree =
            plan->open_loops.subtrees.keys.items[plan->pool.values.items[loop->subtrees + i]].bytes;
        Sum either = {0};
        add_current(walk, &either, subtree->field);
        add_current(walk, &either, subtree->seagulls);
        multiply(walk, &sum, either);
    }
    return sum;
}

static void keep(Products *products, Sum sum) {
    for (int i = 0; i < sum.count; i++) (void)intern(&products->products, &sum.items[i], sizeof *sum.items);
    free(sum.items);
}

bool products_find(const Plan *plan, const Ansatz *ansatz, Products *products) {
    *products = (Products){0};
    find_assumptions(plan, products);
    Walk walk = {plan, ansatz, products, false};
    keep(products, of_current(&walk, plan->trees.born));
    products->born_count = products->products.keys.count;
    for (int i = 0; i < plan->open_loops.list.count; i++)
        keep(products, of_loop(&walk, &plan->open_loops.list.items[i]));
    return !walk.is_too_long;
}

bool product_is_real(const Products *products, int index) {
    const Product *product = product_at(products, index);
    for (int i = 0; i < product->count; i++) {
        const Atom atom = atom_at(products, product->atom[i]);
        if (atom.kind == ATOM_COUPLING
                ? !products->is_real.items[atom.index]
                : atom.kind != ATOM_OVER_REAL_MASS && products->complex_masses >> atom.index & 1U)
            return false;
    }
    return true;
}

void products_free(Products *products) {
    interner_free(&products->atoms);
    interner_free(&products->products);
    free(products->coupling_of.items);
    free(products->is_real.items);
}
