/* Numbers the currents that a kernel needs, gives each its storage, and lists the steps that fill them. */
#include "plan/plan.h"

#include <stdlib.h>

typedef struct {
    Plan *plan;
    int *number; /* of each of the trees' currents among the plan's, or NO_CURRENT */
} Layout;

static int coupling_slot(Plan *plan, const Vertex *rule) {
    if (!rule) return 0;
    /* Twice the real part of 1 + one_loop alphas/(4 pi), in units of alphas/(2 pi). */
    if (rule->structure == GGS) plan->operator_correction = rule->one_loop;
    const Couplings couplings = couplings_of(rule);
    return intern(&plan->couplings, &couplings, sizeof couplings);
}

static void add_join(const Layout *layout, const Split *split, int result, TreeSteps *steps) {
    Plan *plan = layout->plan;
    const TreeVertex *vertex = &tree_vertices[split->vertex];
    Numbers targets = {0};
    for (int i = 0; i < split->targets.count; i++)
        pool_append_combination(&plan->pool, &targets, &split->targets.items[i]);
    Join join = {layout->number[split->left], layout->number[split->right], result,
                 .size = (uint8_t)vertex->result_size, .coupling = (uint16_t)coupling_slot(plan, split->rule)};
    const Current left = plan->currents.items[join.left], right = plan->currents.items[join.right];
    join.left_spread = helicity_spread(&plan->sectors, &plan->pool, left.legs, left.legs | right.legs);
    join.right_spread = helicity_spread(&plan->sectors, &plan->pool, right.legs, left.legs | right.legs);
    join.targets = pool_list(&plan->pool, &targets);
    PUSH(*steps, (TreeStep){STEP_JOIN, plan->joins.count, vertex->name});
    PUSH(plan->joins, join);
    plan->operations += 40LL * join.size * split->targets.count * left.helicities * right.helicities;
}

static ExternalKind external_kind(FieldKind field) {
    static const ExternalKind kinds[FIELD_COUNT] = {
        [FIELD_GLUON] = EXTERNAL_GLUON,   [FIELD_FERMION] = EXTERNAL_COLUMN, [FIELD_ANTIFERMION] = EXTERNAL_ROW,
        [FIELD_VECTOR] = EXTERNAL_VECTOR, [FIELD_SCALAR] = EXTERNAL_SCALAR,  [FIELD_NUMBER] = EXTERNAL_UNIT};
    return kinds[field];
}

static void add_external(Plan *plan, const CurrentKey *key, int own) {
    const HandChoice chirality = plan->sectors.superposed & key->legs     ? BOTH_HANDS_AT_ONCE
                                 : plan->sectors.right_handed & key->legs ? RIGHT_HAND_ONLY
                                                                          : BY_STATE;
    PUSH(plan->externals, (External){(uint8_t)external_kind(key->field),
                                     (uint8_t)(key->legs ? __builtin_ctz(key->legs) : 0), (uint8_t)chirality, own});
}

static void add_propagator(Plan *plan, const CurrentKey *key, int own, TreeSteps *steps) {
    if (key->purpose != PHYSICAL || !key->particle) return;
    const Particle *particle = model_particle(plan->trees.crossed->model, key->particle);
    const bool is_complex = particle->has_width || key->field == FIELD_VECTOR || key->field == FIELD_SCALAR;
    if (!is_on_shell(&plan->trees, key->legs))
        PUSH(*steps,
             (TreeStep){is_complex ? STEP_PROPAGATE_COMPLEX : STEP_PROPAGATE, own, fields[key->field].propagator_name});
    else if (key->field == FIELD_GLUON)
        PUSH(plan->loop_steps, (TreeStep){STEP_DROP_POTENTIAL, own, NULL});
}

static MassRole mass_role(const Plan *plan, FieldKind field) {
    if (field != FIELD_VECTOR) return MASS_IN_NUMERATOR;
    return plan->trees.crossed->model->complex_masses ? OVER_COMPLEX_MASS : OVER_REAL_MASS;
}

/* After those that it is made of. */
static void add_current(const Layout *layout, int index) {
    if (layout->number[index] != NO_CURRENT) return;
    Plan *plan = layout->plan;
    const TreeCurrent *tree = current_at(&plan->trees, index);
    for (int i = 0; i < tree->splits.count; i++) {
        add_current(layout, tree->splits.items[i].left);
        add_current(layout, tree->splits.items[i].right);
    }
    const CurrentKey *key = &tree->key;
    const Current current = {plan->storage,
                             (uint16_t)key->legs,
                             (uint16_t)tree->colour_count,
                             (uint16_t)helicity_count(&plan->sectors, key->legs),
                             (uint8_t)fields[key->field].size,
                             (uint8_t)(key->purpose == PHYSICAL ? crossed_mass(plan->trees.crossed, key->particle) : 0),
                             (uint8_t)mass_role(plan, key->field)};
    const int own = layout->number[index] = plan->currents.count;
    PUSH(plan->currents, current);
    plan->storage += current.colours * current.helicities * current.size;
    plan->masses |= 1U << current.mass;
    if (index <= plan->trees.unit) {
        add_external(plan, key, own);
        return;
    }
    TreeSteps *steps = tree->need == FOR_BORN ? &plan->born_steps : &plan->loop_steps;
    for (int i = 0; i < tree->splits.count; i++) add_join(layout, &tree->splits.items[i], own, steps);
    add_propagator(plan, key, own, steps);
}

static void add_subtree(const Layout *layout, const SubtreeDraft *draft) {
    Plan *plan = layout->plan;
    const Current *any =
        &plan->currents.items[layout->number[draft->field == NO_CURRENT ? draft->seagulls : draft->field]];
    Subtree subtree = {.spread = draft->spread,
                       .legs = any->legs,
                       .helicities = any->helicities,
                       .field_size = FIELD_SIZE,
                       .slope = (uint8_t)draft->slope};
    if (draft->field != NO_CURRENT) {
        subtree.field = any->offset;
        subtree.field_size = any->size;
        subtree.states = subtree.field_states = any->colours * any->helicities;
    }
    if (draft->seagulls != NO_CURRENT) {
        const Current *seagulls = &plan->currents.items[layout->number[draft->seagulls]];
        subtree.seagulls = seagulls->offset;
        subtree.states += seagulls->colours * any->helicities;
    }
    PUSH(plan->subtrees, subtree);
}

static void note_masses_of_loops(Plan *plan) {
    plan->masses |= crossed_heavy_loops(plan->trees.crossed);
    for (int i = 0; i < plan->open_loops.list.count; i++)
        for (int line = 0; line < MAX_LINES; line++) plan->masses |= 1U << plan->open_loops.list.items[i].mass[line];
    for (int i = 0; i < plan->open_loops.counterterms.keys.count; i++)
        plan->masses |= 1U << ((const Counterterm *)plan->open_loops.counterterms.keys.items[i].bytes)->mass;
}

void lay_out_currents(Plan *plan) {
    const Trees *trees = &plan->trees;
    const Layout layout = {plan, allocate((size_t)trees->currents.count, sizeof(int))};
    for (int i = 0; i < trees->currents.count; i++) layout.number[i] = NO_CURRENT;
    for (int leg = 0; leg < trees->leg_count; leg++) add_current(&layout, leg);
    /* All externals are set together, and a batch of Borns has no room beyond the Born's currents. */
    if (current_at(trees, trees->unit)->need != UNUSED) add_current(&layout, trees->unit);
    for (Need need = FOR_BORN; need != UNUSED; need--) {
        for (int i = 0; i < trees->currents.count; i++)
            if (current_at(trees, i)->need == need) add_current(&layout, i);
        if (need == FOR_BORN) plan->born_storage = plan->storage, plan->born_current_count = plan->currents.count;
    }
    if (trees->crossed->is_loop_induced) plan->born_storage = plan->storage;
    plan->born = layout.number[trees->born];
    for (int i = 0; i < plan->open_loops.subtrees.keys.count; i++)
        add_subtree(&layout, plan->open_loops.subtrees.keys.items[i].bytes);
    note_masses_of_loops(plan);
    plan->masses &= ~1U;
    free(layout.number);
}
