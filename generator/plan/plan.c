#include "plan/plan.h"

#include <stdlib.h>

static void append_matrix(Plan *plan, ColourSum *sum, int i, int j, Numbers *matrix) {
    const ColourBasis *basis = &plan->trees.currents.items[plan->trees.born].basis;
    double *row = allocate((size_t)sum->born_count, sizeof *row);
    for (int a = 0; a < sum->born_count; a++) {
        Tensor exchanged = i == j ? (Tensor){0} : colour_exchange(&basis->elements.items[a], i, j);
        colour_sum_row(sum, i == j ? &basis->elements.items[a] : &exchanged, i != j, row);
        for (int b = 0; b < sum->born_count; b++) PUSH(*matrix, pool_ratio(&plan->pool, row[b]));
        colour_free(&exchanged);
    }
    free(row);
}

static ColourMatrices colour_matrices(Plan *plan, ColourSum *sum) {
    const CrossedProcess *crossed = plan->trees.crossed;
    Numbers born = {0}, exchange = {0};
    append_matrix(plan, sum, 0, 0, &born);
    for (int i = 0; i < crossed->parton_count && !crossed->is_ordered; i++)
        for (int j = i + 1; j < crossed->parton_count; j++) append_matrix(plan, sum, i, j, &exchange);
    ColourMatrices matrices = {.born = pool_list(&plan->pool, &born)};
    matrices.exchange = pool_list(&plan->pool, &exchange);
    matrices.quark_casimir = pool_ratio(&plan->pool, (COLOURS - (sum->leading_only ? 0 : 1.0 / COLOURS)) / 2);
    return matrices;
}

static void plan_colours_and_loops(Plan *plan) {
    const CrossedProcess *crossed = plan->trees.crossed;
    unsigned gluons = 0;
    plan->cuts = (CutList){.method = CUTS_OF_NUMERATORS,
                           .leg_count = plan->trees.leg_count,
                           .has_real_numerators = parity_halves(&plan->sectors)};
    plan->cuts.leg_mass[crossed->parton_count] = OFF_SHELL;
    for (int leg = 0; leg < crossed->parton_count; leg++) {
        gluons |= (unsigned)(crossed->pdg[leg] == GLUON) << leg;
        plan->cuts.leg_mass[leg] = (uint8_t)crossed_mass(crossed, abs(crossed->pdg[leg]));
    }
    const ColourBasis *born = &plan->trees.currents.items[plan->trees.born].basis;
    ColourSum sum;
    colour_sum_init(&sum, plan->trees.model, born, gluons, false);
    plan->exact = plan->of_loop = colour_matrices(plan, &sum);
    if (crossed->leading_colour) {
        colour_sum_free(&sum);
        colour_sum_init(&sum, plan->trees.model, born, gluons, true);
        plan->of_loop = colour_matrices(plan, &sum);
    }
    if (!crossed->born_only)
        open_loops_build(&plan->open_loops, &plan->trees, &plan->sectors, &sum, &plan->pool, &plan->cuts);
    colour_sum_free(&sum);
}

static void add_join(Plan *plan, const Split *split, int result, const int *number, TreeSteps *steps) {
    Numbers targets = {0};
    for (int i = 0; i < split->targets.count; i++)
        pool_append_combination(&plan->pool, &targets, &split->targets.items[i]);
    Join join = {number[split->left], number[split->right], result, .size = (uint8_t)split->vertex->result_size};
    const Current left = plan->currents.items[join.left], right = plan->currents.items[join.right];
    join.left_spread = helicity_spread(&plan->sectors, &plan->pool, left.legs, left.legs | right.legs);
    join.right_spread = helicity_spread(&plan->sectors, &plan->pool, right.legs, left.legs | right.legs);
    join.targets = pool_list(&plan->pool, &targets);
    PUSH(*steps, (TreeStep){STEP_JOIN, plan->joins.count, split->vertex->name});
    PUSH(plan->joins, join);
    plan->operations += 40LL * join.size * split->targets.count * left.helicities * right.helicities;
}

static void add_current(Plan *plan, int index, int *number) {
    const TreeCurrent *tree = &plan->trees.currents.items[index];
    const Current current = {plan->storage,
                             (uint16_t)tree->legs,
                             (uint16_t)tree->colour_count,
                             (uint16_t)helicity_count(&plan->sectors, tree->legs),
                             (uint8_t)fields[tree->field].size,
                             (uint8_t)crossed_mass(plan->trees.crossed, tree->flavour)};
    const int own = number[index] = plan->currents.count;
    PUSH(plan->currents, current);
    plan->storage += current.colours * current.helicities * current.size;
    if (tree->external != NOT_EXTERNAL && !tree->splits.count) {
        PUSH(plan->externals,
             (External){(uint8_t)tree->external, (uint8_t)(tree->legs ? __builtin_ctz(tree->legs) : 0), own});
        return;
    }
    TreeSteps *steps = tree->need == FOR_BORN ? &plan->born_steps : &plan->loop_steps;
    for (int i = 0; i < tree->splits.count; i++) add_join(plan, &tree->splits.items[i], own, number, steps);
    if (!is_on_shell(&plan->trees, tree->legs) && fields[tree->field].propagator_name)
        PUSH(*steps, (TreeStep){STEP_PROPAGATE, own, fields[tree->field].propagator_name});
    else if (tree->field == FIELD_GLUON)
        PUSH(plan->loop_steps, (TreeStep){STEP_DROP_POTENTIAL, own, NULL});
}

static void add_subtree(Plan *plan, const SubtreeDraft *draft, const int *number) {
    const Current *any = &plan->currents.items[number[draft->field == NO_CURRENT ? draft->seagulls : draft->field]];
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
        const Current *seagulls = &plan->currents.items[number[draft->seagulls]];
        subtree.seagulls = seagulls->offset;
        subtree.states += seagulls->colours * any->helicities;
    }
    PUSH(plan->subtrees, subtree);
}

static void lay_out_currents(Plan *plan) {
    const Trees *trees = &plan->trees;
    int *number = allocate((size_t)trees->currents.count, sizeof *number);
    for (Need need = FOR_BORN; need != UNUSED; need--) {
        for (int i = 0; i < trees->currents.count; i++)
            if (trees->currents.items[i].need == need) add_current(plan, i, number);
        if (need == FOR_BORN) plan->born_storage = plan->storage;
    }
    plan->born = number[trees->born];
    for (int i = 0; i < plan->open_loops.subtrees.keys.count; i++)
        add_subtree(plan, plan->open_loops.subtrees.keys.items[i].bytes, number);
    free(number);
}

Plan *plan_new(const CrossedProcess *crossed) {
    Plan *plan = allocate(1, sizeof *plan);
    trees_build(&plan->trees, crossed);
    sectors_find(&plan->sectors, &plan->trees);
    plan_colours_and_loops(plan);
    lay_out_currents(plan);
    const int passes = crossed->is_sampled ? 1 : plan->sectors.summed_count;
    plan->operations = passes * (plan->operations + plan->open_loops.operations) + plan->cuts.operations;
    return plan;
}

void plan_free(Plan *plan) {
    trees_free(&plan->trees);
    free(plan->sectors.list.items);
    pool_free(&plan->pool);
    cuts_free(&plan->cuts);
    open_loops_free(&plan->open_loops);
    free(plan->currents.items);
    free(plan->externals.items);
    free(plan->joins.items);
    free(plan->subtrees.items);
    free(plan->born_steps.items);
    free(plan->loop_steps.items);
    free(plan);
}
