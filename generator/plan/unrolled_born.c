#include "plan/unrolled_born.h"

#include "lorentz/algebra.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* In place of a slot. */
enum { VANISHES = -1, IS_ONE = -2, IS_MINUS_ONE = -3 };
enum { RIGHT_HANDED_STATE = 1, LONGITUDINAL_STATE = 2 };

typedef struct {
    int stage, slot;
    Expr value;
} Store;

/* A current in one choice of its legs' states. */
typedef struct {
    int current;
    unsigned states;
} Variant;

typedef struct {
    const Plan *plan;
    BornProgram program;
    LIST(Store) stores;
    Interner variants;
    LIST(int *) slots; /* of each variant: [colour][helicity][component] */
    int *pole_slots;   /* of each current */
} Unroller;

static int current_size(const Current *current) { return current->colours * current->helicities * current->size; }

static Graph *begin_stage(Unroller *unroller, unsigned legs) {
    PUSH(unroller->program.stages, (BornStage){graph_new(), legs});
    return unroller->program.stages.items[unroller->program.stages.count - 1].graph;
}

static int store_in(Unroller *unroller, int slot, Expr value) {
    PUSH(unroller->stores, (Store){unroller->program.stages.count - 1, slot, value});
    return slot;
}

static int store(Unroller *unroller, Expr value) {
    return is_zero(value) ? VANISHES : store_in(unroller, unroller->program.layout.slot_count++, value);
}

static Expr load(Graph *graph, int slot) {
    if (slot == VANISHES) return (Expr){0};
    return slot >= 0 ? graph_input(graph, IS_COMPLEX, "w[%d]", slot) : slot == IS_ONE ? one(graph) : neg(one(graph));
}

static void load_momentum(Graph *graph, unsigned legs, Expr momentum[4]) {
    for (int mu = 0; mu < 4; mu++)
        momentum[mu] = legs ? graph_input(graph, IS_REAL, "work->momenta[0x%x].p.at[%d]", legs, mu) : (Expr){0};
}

static bool has_complex_pole(const Plan *plan, const TreeStep *step) {
    return step->kind == STEP_PROPAGATE_COMPLEX && plan->currents.items[step->index].mass;
}

static void add_poles(Unroller *unroller) {
    const Plan *plan = unroller->plan;
    UnrolledLayout *layout = &unroller->program.layout;
    const TreeStep *steps = plan->born_steps.items;
    for (int i = 0; i < plan->born_steps.count; i++) layout->denominator_count += steps[i].kind != STEP_JOIN;
    int denominator_slot = layout->slot_count = WAVE_SLOTS * plan->trees.leg_count;
    layout->slot_count += layout->denominator_count;
    Graph *graph = begin_stage(unroller, 0);
    for (const TreeStep *step = steps; step < steps + plan->born_steps.count; step++) {
        if (step->kind == STEP_JOIN) continue;
        const Current *current = &plan->currents.items[step->index];
        const bool is_complex = has_complex_pole(plan, step);
        const Expr mass2 = !current->mass ? (Expr){0}
                                          : graph_input(graph, is_complex ? IS_COMPLEX : IS_REAL, "work->masses2[%d]%s",
                                                        current->mass, is_complex ? "" : ".re");
        const Expr denominator = sub(graph_input(graph, IS_REAL, "work->momenta[0x%x].square", current->legs), mass2);
        (void)store_in(unroller, denominator_slot++, denominator);
        unroller->pole_slots[step->index] = store(unroller, inverse(denominator));
    }
}

static bool wave_has_component(const Current *current, ExternalKind kind, int state, int component) {
    if (kind == EXTERNAL_GLUON || kind == EXTERNAL_VECTOR) return component || state == LONGITUDINAL_STATE;
    return current->mass || (component < 2) == ((state == RIGHT_HANDED_STATE) == (kind == EXTERNAL_ROW));
}

static void place_wave(Unroller *unroller, const External *external, int state, int *slots) {
    const Current *current = &unroller->plan->currents.items[external->current];
    unroller->program.layout.states[external->leg] |= (uint8_t)(1U << state);
    for (int k = 0; k < 4; k++)
        if (wave_has_component(current, (ExternalKind)external->kind, state, k))
            slots[k] = WAVE_SLOTS * external->leg + 4 * state + k;
}

static void add_strength(Unroller *unroller, unsigned legs, int *slots) {
    Graph *graph = begin_stage(unroller, legs);
    Expr momentum[4], potential[4], strength[FIELD_SIZE - STRENGTH];
    load_momentum(graph, legs, momentum);
    for (int mu = 0; mu < 4; mu++) potential[mu] = load(graph, slots[mu]);
    wedge(momentum, potential, strength);
    for (int k = STRENGTH; k < FIELD_SIZE; k++) slots[k] = store(unroller, strength[k - STRENGTH]);
}

/* As set_externals does. The two hands of a massless lepton have no component in common. */
static void place_external(Unroller *unroller, const External *external, unsigned sector, int *slots) {
    const Current *current = &unroller->plan->currents.items[external->current];
    for (int i = 0; i < current->helicities; i++, slots += current->size) {
        const int state = i | (int)(sector >> external->leg & 1U);
        if (external->kind == EXTERNAL_UNIT || external->kind == EXTERNAL_SCALAR) {
            *slots = external->kind == EXTERNAL_UNIT ? IS_MINUS_ONE : IS_ONE;
            continue;
        }
        place_wave(unroller, external, external->hands == RIGHT_HAND_ONLY ? RIGHT_HANDED_STATE : state, slots);
        if (external->hands == BOTH_HANDS_AT_ONCE) place_wave(unroller, external, !state, slots);
        if (external->kind == EXTERNAL_GLUON) add_strength(unroller, current->legs, slots);
    }
}

static Expr times_ratio(Graph *graph, const Plan *plan, Expr value, int index) {
    const Ratio *ratio = plan->pool.ratios.keys.items[index].bytes;
    if (ratio->denominator <= 2 && fabs(ratio->numerator) <= 16)
        return scaled(value, (float)(ratio->numerator / ratio->denominator));
    return mul(value, graph_input(graph, IS_REAL, "work->ratios[%d]", index));
}

static void load_couplings(Graph *graph, const Plan *plan, int slot, Expr coupling[2]) {
    if (slot >= plan->couplings.keys.count) return;
    const int *index = ((const Couplings *)plan->couplings.keys.items[slot].bytes)->index;
    for (int hand = 0; hand < 2; hand++) {
        if (index[hand] == NO_COUPLING) continue;
        const bool is_real = plan->trees.crossed->model->couplings.items[index[hand]].is_real;
        coupling[hand] = graph_input(graph, is_real ? IS_REAL : IS_COMPLEX, "work->couplings[%d][%d]%s", slot,
                                     index[0] == index[1] ? 0 : hand, is_real ? ".re" : "");
    }
}

static const TreeVertex *vertex_named(const char *name) {
    const TreeVertex *vertex = tree_vertices;
    while (strcmp(vertex->name, name) != 0) vertex++;
    return vertex;
}

static const int *slots_of(Unroller *unroller, int current, unsigned sector);

static void load_wave(Graph *graph, const Current *current, const int *slots, int colour, int helicity, Wave *wave) {
    slots += (colour * current->helicities + helicity) * current->size;
    for (int k = 0; k < current->size; k++) wave->value[k] = load(graph, slots[k]);
    load_momentum(graph, current->legs, wave->momentum);
}

/* As tree_join does. */
static void add_join(Unroller *unroller, Graph *graph, const TreeStep *step, unsigned sector, Expr *sums) {
    const Plan *plan = unroller->plan;
    const Join *join = &plan->joins.items[step->index];
    const Current *left = &plan->currents.items[join->left], *right = &plan->currents.items[join->right];
    const Current *result = &plan->currents.items[join->result];
    const int32_t *lists = plan->pool.values.items, *targets = lists + join->targets;
    Operands in = {0};
    load_couplings(graph, plan, join->coupling, in.coupling);
    for (int pair = 0; pair < left->colours * right->colours; pair++, targets += 1 + 2 * targets[0])
        for (int h = 0; h < left->helicities * right->helicities && targets[0]; h++) {
            const int i = h / right->helicities, j = h % right->helicities;
            load_wave(graph, left, slots_of(unroller, join->left, sector), pair / right->colours, i, &in.left);
            load_wave(graph, right, slots_of(unroller, join->right, sector), pair % right->colours, j, &in.right);
            Expr value[FIELD_SIZE] = {0};
            vertex_named(step->kernel)->build(&in, value);
            const int helicity = lists[join->left_spread + i] + lists[join->right_spread + j];
            for (int t = 0; t < targets[0]; t++) {
                Expr *sum = sums + (targets[1 + 2 * t] * result->helicities + helicity) * result->size;
                for (int k = 0; k < join->size; k++)
                    sum[k] = add(sum[k], times_ratio(graph, plan, value[k], targets[2 + 2 * t]));
            }
        }
}

static Expr mass_in_numerator(Graph *graph, const Current *current, bool is_complex) {
    if (!current->mass) return (Expr){0};
    if (current->mass_role == OVER_COMPLEX_MASS)
        return inverse(graph_input(graph, IS_COMPLEX, "work->masses2[%d]", current->mass));
    if (current->mass_role == OVER_REAL_MASS)
        return inverse(graph_input(graph, IS_REAL, "work->masses2[%d].re", current->mass));
    return graph_input(graph, is_complex ? IS_COMPLEX : IS_REAL, "work->masses[%d]%s", current->mass,
                       is_complex ? "" : ".re");
}

static void propagate(const Unroller *unroller, Graph *graph, const TreeStep *step, Expr *sums) {
    const Current *current = &unroller->plan->currents.items[step->index];
    const Field *field = fields;
    while (strcmp(field->propagator_name, step->kernel) != 0) field++;
    const bool is_complex = has_complex_pole(unroller->plan, step);
    const Expr pole = graph_input(graph, is_complex ? IS_COMPLEX : IS_REAL, "w[%d]%s",
                                  unroller->pole_slots[step->index], is_complex ? "" : ".re");
    Wave source = {0};
    load_momentum(graph, current->legs, source.momentum);
    for (int i = 0; i < current_size(current); i += current->size) {
        memcpy(source.value, sums + i, current->size * sizeof *sums);
        field->propagate(&source, mass_in_numerator(graph, current, is_complex), pole, sums + i);
    }
}

static int result_of(const Plan *plan, const TreeStep *step) {
    return step->kind == STEP_JOIN ? plan->joins.items[step->index].result : step->index;
}

static void work_out(Unroller *unroller, int index, unsigned sector, int *slots) {
    const Plan *plan = unroller->plan;
    const Current *current = &plan->currents.items[index];
    const TreeStep *first = plan->born_steps.items, *end = first + plan->born_steps.count;
    for (const TreeStep *step = first; step < end; step++) {
        if (step->kind != STEP_JOIN || result_of(plan, step) != index) continue;
        (void)slots_of(unroller, plan->joins.items[step->index].left, sector);
        (void)slots_of(unroller, plan->joins.items[step->index].right, sector);
    }
    Graph *graph = begin_stage(unroller, current->legs);
    Expr *sums = allocate((size_t)current_size(current), sizeof *sums);
    for (const TreeStep *step = first; step < end; step++) {
        if (result_of(plan, step) != index) continue;
        if (step->kind == STEP_JOIN)
            add_join(unroller, graph, step, sector, sums);
        else
            propagate(unroller, graph, step, sums);
    }
    for (int helicity = 0; helicity < current->helicities; helicity++)
        for (int i = 0; i < current->colours * current->size; i++) {
            const int place = (i / current->size * current->helicities + helicity) * current->size + i % current->size;
            slots[place] = store(unroller, sums[place]);
        }
    free(sums);
}

static const int *slots_of(Unroller *unroller, int current, unsigned sector) {
    const Plan *plan = unroller->plan;
    const Variant variant = {current, sector & plan->currents.items[current].legs};
    const int number = intern(&unroller->variants, &variant, sizeof variant);
    if (number < unroller->slots.count) return unroller->slots.items[number];
    const int size = current_size(&plan->currents.items[current]);
    int *slots = allocate((size_t)size, sizeof *slots);
    for (int i = 0; i < size; i++) slots[i] = VANISHES;
    PUSH(unroller->slots, slots);
    if (current < plan->externals.count)
        place_external(unroller, &plan->externals.items[current], variant.states, slots);
    else
        work_out(unroller, current, sector, slots);
    return slots;
}

static bool helicity_vanishes(const Current *born, const int *slots, int helicity) {
    for (int colour = 0; colour < born->colours; colour++)
        if (slots[colour * born->helicities + helicity] != VANISHES) return false;
    return true;
}

/* Moves the amplitudes of all sectors into one array, [colour][helicity], without the helicities that vanish. */
static void gather_amplitudes(Unroller *unroller) {
    const Plan *plan = unroller->plan;
    const Current *born = &plan->currents.items[plan->born];
    UnrolledLayout *layout = &unroller->program.layout;
    LIST(const int *) columns = {0};
    for (int i = 0; i < plan->sectors.summed_count; i++) {
        const int *slots = slots_of(unroller, plan->born, plan->sectors.list.items[i]);
        for (int helicity = 0; helicity < born->helicities; helicity++)
            if (!helicity_vanishes(born, slots, helicity)) PUSH(columns, slots + helicity);
    }
    layout->amplitudes = layout->slot_count;
    layout->helicities = columns.count;
    const int store_count = unroller->stores.count;
    for (int i = 0; i < born->colours * columns.count; i++) {
        const int old = columns.items[i % columns.count][i / columns.count * born->helicities],
                  slot = layout->slot_count++;
        if (old == VANISHES) (void)store_in(unroller, slot, (Expr){0});
        for (int k = 0; k < store_count; k++)
            if (unroller->stores.items[k].slot == old) unroller->stores.items[k].slot = slot;
    }
    free((void *)columns.items);
}

static void mark_inputs(const Graph *graph, int index, bool *is_seen, bool *is_read) {
    if (is_seen[index]) return;
    is_seen[index] = true;
    const Node *node = graph_node(graph, index);
    if (node->operation == OP_INPUT && strncmp(graph_text(graph, node->left), "w[", 2) == 0)
        is_read[strtol(graph_text(graph, node->left) + 2, NULL, 10)] = true;
    if (node->operation == OP_INPUT || node->operation == OP_CONSTANT) return;
    mark_inputs(graph, node->left, is_seen, is_read);
    if (node->operation == OP_ADD || node->operation == OP_MULTIPLY) mark_inputs(graph, node->right, is_seen, is_read);
}

static void keep_what_is_read(const Unroller *unroller) {
    const BornProgram *program = &unroller->program;
    const int first_denominator = WAVE_SLOTS * unroller->plan->trees.leg_count;
    bool *is_read = allocate((size_t)program->layout.slot_count, sizeof *is_read);
    for (int i = 0; i < program->layout.slot_count; i++)
        is_read[i] = i < first_denominator + program->layout.denominator_count || i >= program->layout.amplitudes;
    for (int stage = program->stages.count - 1; stage >= 0; stage--) {
        Graph *graph = program->stages.items[stage].graph;
        bool *is_seen = allocate((size_t)graph->nodes.keys.count, sizeof *is_seen);
        for (const Store *own = unroller->stores.items; own < unroller->stores.items + unroller->stores.count; own++) {
            if (own->stage != stage || !is_read[own->slot]) continue;
            graph_output(graph, own->value, "w[%d]", own->slot);
            mark_inputs(graph, own->value.node, is_seen, is_read);
        }
        free(is_seen);
    }
    free(is_read);
}

BornProgram born_program_new(const Plan *plan) {
    Unroller unroller = {plan, .pole_slots = allocate((size_t)plan->currents.count, sizeof(int))};
    add_poles(&unroller);
    gather_amplitudes(&unroller);
    keep_what_is_read(&unroller);
    for (int i = 0; i < unroller.slots.count; i++) free(unroller.slots.items[i]);
    free((void *)unroller.slots.items);
    free(unroller.stores.items);
    free(unroller.pole_slots);
    interner_free(&unroller.variants);
    return unroller.program;
}

void born_program_free(BornProgram *program) {
    for (int i = 0; i < program->stages.count; i++) graph_free(program->stages.items[i].graph);
    free(program->stages.items);
}
