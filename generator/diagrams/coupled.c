#include "diagrams/coupled.h"

#include <stdlib.h>
#include <string.h>

/* Terms of one group add up to one current. */
typedef struct {
    TreeVertexKind vertex;
    int line_after;
    Powers orders;
} Group;

typedef struct {
    Group group;
    int source, multiplicity;
    const Vertex *rule;
} Term;

typedef LIST(Term) Terms;

static bool same_group(const Group *a, const Group *b) { return memcmp(a, b, sizeof *a) == 0; }

static void add_term(const Trees *trees, Terms *terms, TreeVertexKind vertex, int line_after, int source,
                     const Vertex *rule) {
    const Powers orders = orders_sum(current_at(trees, source)->key.orders, (Powers){rule->qcd, rule->qed});
    const Term term = {{vertex, line_after, orders}, source, 1, rule};
    for (int i = 0; i < terms->count; i++) {
        Term *known = &terms->items[i];
        if (same_group(&known->group, &term.group) && known->source == source &&
            memcmp(known->rule->coupling, rule->coupling, sizeof rule->coupling) == 0) {
            known->multiplicity++;
            return;
        }
    }
    PUSH(*terms, term);
}

static int charge_parity_of(const Term *term) {
    const TreeVertexKind vertex = term->group.vertex;
    if (vertex == COUPLE_VECTOR_PART || vertex == COUPLE_AXIAL_PART) return vertex == COUPLE_VECTOR_PART ? -1 : 1;
    const Vertex *rule = term->rule;
    if (rule->pdg[0] != -rule->pdg[1] || rule->coupling[0] != rule->coupling[1]) return 0;
    return rule->structure == FFV ? -1 : 1;
}

/* The sum of the terms that are in the group of the first. */
static int sum_of_group(Trees *trees, const Term *terms, int count) {
    const Group group = terms->group;
    LIST(int) key = {0};
    int charge_parity = charge_parity_of(terms);
    for (const Term *term = terms; term < terms + count; term++) {
        if (!same_group(&term->group, &group)) continue;
        const Couplings couplings = couplings_of(term->rule);
        const int entries[] = {(int)group.vertex,  term->source,           couplings.index[0],     couplings.index[1],
                               term->multiplicity, charge_parity_of(term), term->rule->yukawa_mass};
        for (int i = 0; i < COUNT_OF(entries); i++) PUSH(key, entries[i]);
        if (charge_parity != charge_parity_of(term)) charge_parity = 0;
    }
    const int number = intern(&trees->coupled_keys, key.items, (size_t)key.count * sizeof *key.items);
    free(key.items);
    if (number < trees->coupled.count) return trees->coupled.items[number];
    const unsigned legs = current_at(trees, terms->source)->key.legs;
    const int sum =
        trees_add(trees, (CurrentKey){legs, tree_vertices[group.vertex].result, COUPLED, .orders = group.orders});
    PUSH(trees->coupled, sum);
    current_at(trees, sum)->charge_parity = charge_parity;
    current_at(trees, sum)->yukawa_mass = terms->rule->yukawa_mass;
    for (const Term *term = terms; term < terms + count; term++)
        if (same_group(&term->group, &group))
            trees_add_split(trees, sum, (Split){group.vertex, term->source, trees->unit, .rule = term->rule}, PRODUCT,
                            term->multiplicity);
    return sum;
}

static Absorptions sums_of(Trees *trees, Terms *terms) {
    Absorptions sums = {0};
    for (int i = 0; i < terms->count; i++) {
        const Group *group = &terms->items[i].group;
        int first = 0;
        while (!same_group(&terms->items[first].group, group)) first++;
        if (first < i || group->orders.qed > trees->crossed->orders.qed) continue;
        const int sum = sum_of_group(trees, terms->items + i, terms->count - i);
        PUSH(sums, (Absorption){sum, group->line_after});
    }
    free(terms->items);
    return sums;
}

/* A boson's current, and a vertex whose last particle it is. */
typedef struct {
    int source;
    const Vertex *rule;
} Attachment;

typedef LIST(Attachment) Attachments;

static Attachments attachments_of(const Trees *trees, unsigned legs) {
    const Model *model = trees->crossed->model;
    Attachments found = {0};
    for (int i = 0; i < trees->of_legs[legs].count; i++) {
        const int source = trees->of_legs[legs].items[i];
        const TreeCurrent *boson = current_at(trees, source);
        if (!is_propagated(trees, boson) || (boson->key.field != FIELD_VECTOR && boson->key.field != FIELD_SCALAR))
            continue;
        for (int v = 0; v < model->vertices.count; v++)
            if (model->vertices.items[v].pdg[2] == boson->key.particle)
                PUSH(found, (Attachment){source, &model->vertices.items[v]});
    }
    return found;
}

Absorptions absorbed_by_fermion(Trees *trees, unsigned legs, int fermion) {
    Attachments attachments = attachments_of(trees, legs);
    Terms terms = {0};
    for (int i = 0; i < attachments.count; i++) {
        const Vertex *rule = attachments.items[i].rule;
        if (rule->pdg[fermion > 0] == fermion)
            add_term(trees, &terms, rule->structure == FFV ? COUPLE_VECTOR : COUPLE_SCALAR, -rule->pdg[fermion < 0],
                     attachments.items[i].source, rule);
    }
    free(attachments.items);
    return sums_of(trees, &terms);
}

Absorptions absorbed_by_closed_quark(Trees *trees, unsigned legs, int quark, bool with_axial) {
    Attachments attachments = attachments_of(trees, legs);
    Terms terms = {0};
    for (int i = 0; i < attachments.count; i++) {
        const Vertex *rule = attachments.items[i].rule;
        const int source = attachments.items[i].source;
        const Particle *particle = model_particle(trees->crossed->model, rule->pdg[1]);
        if (!is_quark(particle) || rule->pdg[0] != -rule->pdg[1]) continue;
        if (quark ? particle->pdg != quark : particle->mass != 0) continue;
        if (rule->structure == FFS && quark) add_term(trees, &terms, COUPLE_SCALAR, quark, source, rule);
        if (rule->structure == FFV) add_term(trees, &terms, COUPLE_VECTOR_PART, quark, source, rule);
        if (rule->structure == FFV && with_axial && rule->coupling[0] != rule->coupling[1])
            add_term(trees, &terms, COUPLE_AXIAL_PART, quark, source, rule);
    }
    free(attachments.items);
    return sums_of(trees, &terms);
}

Absorptions absorbed_by_gluon(Trees *trees, unsigned legs, TreeVertexKind vertex) {
    Attachments attachments = attachments_of(trees, legs);
    Terms terms = {0};
    for (int i = 0; i < attachments.count; i++)
        if (attachments.items[i].rule->structure == GGS)
            add_term(trees, &terms, vertex, GLUON, attachments.items[i].source, attachments.items[i].rule);
    free(attachments.items);
    return sums_of(trees, &terms);
}

int coupled_current(Trees *trees, TreeVertexKind vertex, int source, const Vertex *rule) {
    const Powers orders = orders_sum(current_at(trees, source)->key.orders, (Powers){rule->qcd, rule->qed});
    return sum_of_group(trees, &(Term){{vertex, 0, orders}, source, 1, rule}, 1);
}
