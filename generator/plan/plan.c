#include "plan/plan.h"

#include "diagrams/loop_colour.h"
#include "diagrams/scope.h"
#include "diagrams/trees.h"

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
    const bool has_correlations = !crossed->is_ordered && crossed->parton_count <= MAX_CORRELATED_PARTONS;
    for (int i = 0; i < crossed->parton_count && has_correlations; i++)
        for (int j = i + 1; j < crossed->parton_count; j++) append_matrix(plan, sum, i, j, &exchange);
    ColourMatrices matrices = {.born = pool_list(&plan->pool, &born)};
    matrices.exchange = pool_list(&plan->pool, &exchange);
    matrices.quark_casimir = pool_ratio(&plan->pool, (COLOURS - (sum->leading_only ? 0 : 1.0 / COLOURS)) / 2);
    return matrices;
}

static void begin_colour_sum(const Plan *plan, bool leading_only, ColourSum *sum) {
    const CrossedProcess *crossed = plan->trees.crossed;
    unsigned gluons = 0;
    for (int leg = 0; leg < crossed->parton_count; leg++) gluons |= (unsigned)(crossed->pdg[leg] == GLUON) << leg;
    /* The singlet drops out of a Born of gluons alone, and taking it out of many is slow. */
    if (crossed->born_only && gluons == all_legs_of(&plan->trees)) gluons = 0;
    colour_sum_init(sum, plan->trees.model, &current_at(&plan->trees, plan->trees.born)->basis, gluons, leading_only);
}

static void drop_loops_without_colour(const Trees *trees, Loops *loops) {
    int kept = 0;
    for (int i = 0; i < loops->count; i++) {
        Tensors colours = {0};
        if (loops->items[i].kind != LOOP_WITH_BOSONS || loop_colours(trees, &loops->items[i], &colours))
            loops->items[kept++] = loops->items[i];
        tensors_free(&colours);
    }
    loops->count = kept;
}

static void plan_loops(Plan *plan, bool with_colourless_lines, ColourSum *sum) {
    const CrossedProcess *crossed = plan->trees.crossed;
    Loops loops = {0};
    if (!crossed->born_only) loops_find(&plan->trees, with_colourless_lines, &loops);
    drop_loops_without_colour(&plan->trees, &loops);
    sectors_find(&plan->sectors, &plan->trees, &loops);
    plan->cuts = (CutList){.method = CUTS_OF_NUMERATORS,
                           .leg_count = crossed->leg_count,
                           .has_real_numerators = parity_halves(&plan->sectors) && !crossed->is_loop_induced};
    for (int leg = 0; leg < crossed->leg_count; leg++)
        plan->cuts.leg_mass[leg] = (uint8_t)crossed_particle(crossed, leg)->mass;
    if (!crossed->born_only)
        open_loops_build(&plan->open_loops, &loops, &plan->trees, &plan->sectors, sum, &plan->pool, &plan->cuts);
    free(loops.items);
}

static bool plan_with_born(Plan *plan) {
    ColourSum sum;
    begin_colour_sum(plan, false, &sum);
    bool with_colourless_lines = false;
    const bool is_served =
        plan->trees.crossed->is_ordered || scope_check(&plan->trees, &sum, &with_colourless_lines, &plan->refusal);
    if (is_served) {
        plan->exact = plan->of_loop = colour_matrices(plan, &sum);
        if (plan->trees.crossed->leading_colour) {
            colour_sum_free(&sum);
            begin_colour_sum(plan, true, &sum);
            plan->of_loop = colour_matrices(plan, &sum);
        }
        plan_loops(plan, with_colourless_lines, &sum);
    }
    colour_sum_free(&sum);
    return is_served && (plan->sectors.list.count || FAIL(&plan->refusal, "no Born: it vanishes for every helicity"));
}

static bool plan_loop_induced(Plan *plan) {
    const CrossedProcess *crossed = plan->trees.crossed;
    if (!crossed->parton_count && trees_amplitude(&plan->trees, (Powers){0, crossed->orders.qed - 2}))
        return FAIL(&plan->refusal, "the reaction has a tree, so its quark loop is part of an electroweak correction");
    plan_loops(plan, false, NULL);
    if (!plan->open_loops.list.count || !plan->sectors.list.count)
        return FAIL(&plan->refusal, "no closed quark loop with a colourless boson on it gives this reaction%s",
                    crossed->heavy_loops ? "" : " without heavy_loops");
    ColourSum sum;
    begin_colour_sum(plan, false, &sum);
    plan->exact = plan->of_loop = colour_matrices(plan, &sum);
    colour_sum_free(&sum);
    return true;
}

Plan *plan_new(const CrossedProcess *crossed) {
    Plan *plan = allocate(1, sizeof *plan);
    trees_build(&plan->trees, crossed);
    plan->is_refused = !(crossed->is_loop_induced ? plan_loop_induced : plan_with_born)(plan);
    if (plan->is_refused) return plan;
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
    interner_free(&plan->couplings);
    free(plan->currents.items);
    free(plan->externals.items);
    free(plan->joins.items);
    free(plan->subtrees.items);
    free(plan->born_steps.items);
    free(plan->loop_steps.items);
    free(plan);
}
