#include "diagrams/boson_vertices.h"

typedef struct {
    const Trees *trees;
    int left, right;
    CurrentKey a, b;
    Joints joints;
} Pair;

static bool is_boson(FieldKind field) { return field == FIELD_VECTOR || field == FIELD_SCALAR; }

/* Finds a different place in the vertex for each of `count` particles, and then the one that is left. */
static bool find_places(const Vertex *rule, const int *particles, int count, int place[MAX_VERTEX_LEGS]) {
    unsigned taken = 0;
    for (int i = 0; i < count; i++) {
        place[i] = 0;
        while (place[i] < MAX_VERTEX_LEGS && (taken >> place[i] & 1U || rule->pdg[place[i]] != particles[i]))
            place[i]++;
        if (place[i] == MAX_VERTEX_LEGS) return false;
        taken |= 1U << place[i];
    }
    place[count] = __builtin_ctz(~taken);
    return true;
}

static void add_joint(Pair *pair, TreeVertexKind vertex, ColourRule colour, double factor, const Vertex *rule,
                      int place) {
    const int particle = model_antiparticle(pair->trees->crossed->model, rule->pdg[place]);
    PUSH(pair->joints, (Joint){vertex, pair->left, pair->right, colour, factor, particle,
                               .orders = {rule->qcd, rule->qed}, .rule = rule});
}

static void try_cubic(Pair *pair, const Vertex *rule) {
    const CurrentKey *a = &pair->a, *b = &pair->b;
    int place[MAX_VERTEX_LEGS];
    if (!find_places(rule, (const int[]){a->particle, b->particle}, 2, place)) return;
    if (a->field == FIELD_ANTIFERMION && b->field == FIELD_FERMION)
        add_joint(pair, rule->structure == FFV ? FERMIONS_TO_VECTOR : FERMIONS_TO_SCALAR,
                  is_coloured(pair->trees, a->particle) ? SINGLET_REVERSED_PRODUCT : PRODUCT, 1, rule, place[2]);
    if (a->field == FIELD_SCALAR && b->field == FIELD_VECTOR)
        add_joint(pair, SCALAR_ON_VECTOR, PRODUCT, 1, rule, place[2]);
    if (a->field != b->field || a->legs > b->legs) return;
    if (rule->structure == VVV)
        add_joint(pair, THREE_VECTORS, PRODUCT, (place[0] + 1) % 3 == place[1] ? 1 : -1, rule, place[2]);
    if (rule->structure == VVS) add_joint(pair, VECTORS_TO_SCALAR, PRODUCT, 1, rule, place[2]);
    if (rule->structure == SSS) add_joint(pair, SCALARS_TO_SCALAR, PRODUCT, 1, rule, place[2]);
    if (rule->structure == GGS) add_joint(pair, GLUONS_TO_SCALAR, SINGLET_PRODUCT, 1, rule, place[2]);
}

/* Each term of a quartic vertex is a product of two scalar products. The left current is the first of those. */
static void try_quartic(Pair *pair, const Vertex *rule) {
    int place[MAX_VERTEX_LEGS];
    if (!find_places(rule, (const int[]){pair->a.particle, pair->a.partner, pair->b.particle}, 3, place)) return;
    const bool are_neighbours = (place[0] ^ place[1]) == 1;
    const double factor = rule->structure == SSSS ? 1.0 / 3 : rule->structure == VVSS ? 1 : are_neighbours ? 2 : -1;
    add_joint(pair, pair->b.field == FIELD_VECTOR ? SCALAR_ON_VECTOR : SCALARS_TO_SCALAR, PRODUCT, factor, rule,
              place[3]);
}

static void add_boson_pair(Pair *pair) {
    const int first = pair->a.particle, second = pair->b.particle;
    PUSH(pair->joints,
         (Joint){pair->a.field == FIELD_VECTOR ? VECTOR_PRODUCT : SCALAR_PRODUCT, pair->left, pair->right, PRODUCT, 1,
                 first < second ? first : second, first < second ? second : first, .purpose = BOSON_PAIR});
}

Joints joints_to_bosons(const Trees *trees, int left, int right) {
    Pair pair = {trees, left, right, current_at(trees, left)->key, current_at(trees, right)->key, {0}};
    if (pair.b.purpose != PHYSICAL) return pair.joints;
    const Model *model = trees->crossed->model;
    for (int i = 0; i < model->vertices.count; i++) {
        const Vertex *rule = &model->vertices.items[i];
        if (!rule->pdg[3] && pair.a.purpose == PHYSICAL) try_cubic(&pair, rule);
        if (rule->pdg[3] && pair.a.purpose == BOSON_PAIR) try_quartic(&pair, rule);
    }
    if (pair.a.field == pair.b.field && is_boson(pair.a.field) && pair.a.legs < pair.b.legs) add_boson_pair(&pair);
    return pair.joints;
}
