#include "emit/process.h"

#include "emit/cut_tables.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Tables */

static void emit_tree_tables(Text *text, const Plan *plan) {
    Items items = items_begin(text, "static const uint16_t sectors[]");
    for (int i = 0; i < plan->sectors.list.count; i++) items_add(&items, "0x%x", plan->sectors.list.items[i]);
    items_end(&items, "0");
    items = items_begin(text, "static const Ratio ratios[]");
    for (int i = 0; i < plan->pool.ratios.keys.count; i++) {
        const Ratio *ratio = plan->pool.ratios.keys.items[i].bytes;
        items_add(&items, "{%.0f,%.0f}", ratio->numerator, ratio->denominator);
    }
    items_end(&items, "");
    items = items_begin(text, "static const int32_t lists[]");
    for (int i = 0; i < plan->pool.values.count; i++) items_add(&items, "%d", plan->pool.values.items[i]);
    items_end(&items, "");
    items = items_begin(text, "static const External externals[]");
    for (const External *external = plan->externals.items; external < plan->externals.items + plan->externals.count;
         external++)
        items_add(&items, "{%d,%d,%d}", external->kind, external->leg, external->current);
    items_end(&items, "");
    items = items_begin(text, "static const Current currents[]");
    for (const Current *c = plan->currents.items; c < plan->currents.items + plan->currents.count; c++)
        items_add(&items, "{%d,0x%x,%d,%d,%d,%d}", c->offset, c->legs, c->colours, c->helicities, c->size, c->mass);
    items_end(&items, "");
    items = items_begin(text, "static const Join joins[]");
    for (const Join *j = plan->joins.items; j < plan->joins.items + plan->joins.count; j++)
        items_add(&items, "{%d,%d,%d,%d,%d,%d,%d}", j->left, j->right, j->result, j->left_spread, j->right_spread,
                  j->targets, j->size);
    items_end(&items, "");
}

static void emit_loop_tables(Text *text, const Plan *plan) {
    Items items = items_begin(text, "static const Subtree subtrees[]");
    for (int i = 0; i < plan->subtrees.count; i++) {
        const Subtree *b = &plan->subtrees.items[i];
        items_add(&items, "{%d,%d,%d,%d,%d,0x%x,%d,%d,%d}", b->field, b->seagulls, b->spread, b->field_states,
                  b->states, b->legs, b->helicities, b->field_size, b->slope);
    }
    items_end(&items, "{0}");
    items = items_begin(text, "static const OpenLoop open_loops[]");
    for (int i = 0; i < plan->open_loops.list.count; i++) {
        const OpenLoop *c = &plan->open_loops.list.items[i];
        items_add(&items, "{%d,%s,0x%x,%d,%d,%d,0x%x,%d,%d,%d}", c->subtree_count,
                  braced_bytes(c->mass, MAX_LINES).text, c->chiral_lines, c->lane_subtree, c->is_paired, c->rank,
                  c->offset, c->subtrees, c->colours, c->outputs);
    }
    items_end(&items, "{0}");
}

static void emit_leg_members(Text *text, const Plan *plan) {
    const CrossedProcess *crossed = plan->trees.crossed;
    uint8_t field[MAX_LINES] = {0}, mass[MAX_LINES] = {0}, states[MAX_LINES];
    for (int leg = 0; leg < MAX_LINES; leg++) states[leg] = (uint8_t)plan->sectors.states[leg];
    for (int leg = 0; leg < crossed->parton_count; leg++) {
        field[leg] = (uint8_t)plan->trees.currents.items[leg].external;
        mass[leg] = (uint8_t)crossed_mass(crossed, abs(crossed->pdg[leg]));
    }
    text_printf(text,
                "    .leg_count = %d, .parton_count = %d, .boson = %d,\n    .field = %s, .mass = %s, .states = %s,\n"
                "    .nf = %d, .alphas_power = %d, .heavy_loops = 0x%x,\n    .is_ordered = %d, .is_dred = %d, "
                ".is_sampled = %d,\n",
                plan->trees.leg_count, crossed->parton_count, crossed->boson, braced_bytes(field, MAX_LINES).text,
                braced_bytes(mass, MAX_LINES).text, braced_bytes(states, MAX_LINES).text, crossed->nf,
                crossed_alphas_power(crossed), crossed_heavy_loops(crossed), crossed->is_ordered, crossed->is_dred,
                crossed->is_sampled);
}

static void emit_tables(Shared *shared, const Plan *plan, const KernelLabel *label) {
    const bool has_loop = !plan->trees.crossed->born_only;
    char name[80], cuts_name[80];
    (void)snprintf(name, sizeof name, "%s_tables", label->name);
    (void)snprintf(cuts_name, sizeof cuts_name, "%s_cuts", label->name);
    Text *text = code_file(shared->sources, name, ROLE_PLAIN, label->description, "process/tables.h");
    text_add(text, "#include \"number/names.h\"\n\n");
    emit_tree_tables(text, plan);
    if (has_loop) {
        emit_loop_tables(text, plan);
        shared->samplings |= emit_cut_table(text, &plan->cuts, cuts_name);
    }
    text_printf(text, "const ProcessTable CUTLER_NAME(%s) = {\n", name);
    emit_leg_members(text, plan);
    text_printf(text,
                "    .sector_count = %d, .summed_sector_count = %d, .sectors = sectors,\n"
                "    .ratio_count = %d, .ratios = ratios, .lists = lists,\n"
                "    .external_count = %d, .born_storage = %d, .current_storage = %d,\n"
                "    .externals = externals, .currents = currents, .joins = joins, .born = %d,\n"
                "    .exact = {%d, %d, %d}, .of_loop = {%d, %d, %d},\n",
                plan->sectors.list.count, plan->sectors.summed_count, plan->pool.ratios.keys.count,
                plan->externals.count, plan->born_storage, plan->storage, plan->born, plan->exact.born,
                plan->exact.exchange, plan->exact.quark_casimir, plan->of_loop.born, plan->of_loop.exchange,
                plan->of_loop.quark_casimir);
    if (has_loop)
        text_printf(
            text,
            "    .loop_rows = %d, .loop_matrix = %d, .subtrees = subtrees, .open_loops = open_loops,\n"
            "    .max_weights = %d, .max_sweep = %d, .max_states = %d, .max_monomials = %d,\n"
            "    .pairs_sectors = %d, .has_real_numerators = %d, .numerator_size = %d, .cuts = &CUTLER_NAME(%s),\n",
            plan->open_loops.row_count, plan->open_loops.matrix, plan->open_loops.max_weights,
            plan->open_loops.max_sweep, plan->open_loops.max_states, plan->cuts.max_monomials, plan->sectors.are_paired,
            plan->cuts.has_real_numerators, plan->cuts.numerator_size, cuts_name);
    text_add(text, "};\n");
}

/* Driver */

typedef struct {
    Text declarations, body;
    Interner declared;
    LoopKernels *loop_kernels;
} Driver;

/* Declares a kernel once, under a short name. */
static void declare(Driver *driver, const char *type, const char *name, const char *brackets) {
    const int known = driver->declared.keys.count;
    if (intern(&driver->declared, name, strlen(name)) == known)
        text_printf(&driver->declarations, "#define %s CUTLER_VARIANT(%s)\nextern %s %s%s;\n", name, name, type, name,
                    brackets);
}

typedef struct {
    char text[MAX_LINES + 1];
} LegList;

static LegList leg_list(unsigned legs) {
    LegList list = {{0}};
    for (int leg = 0, count = 0; leg < MAX_LINES; leg++)
        if (legs >> leg & 1U) list.text[count++] = (char)('1' + leg);
    return list;
}

static void emit_steps(Driver *driver, const Plan *plan, const char *function, const TreeSteps *steps) {
    text_printf(&driver->body, "static void %s(Work *work) {\n%s", function, steps->count ? "" : "    (void)work;\n");
    for (const TreeStep *step = steps->items; step && step < steps->items + steps->count; step++) {
        if (step->kernel)
            declare(driver, step->kind == STEP_JOIN ? "TreeKernel" : "PropagatorKernel", step->kernel, "");
        if (step->kind == STEP_JOIN) {
            const Join *join = &plan->joins.items[step->index];
            text_printf(&driver->body, "    tree_join(work, %d, %s); /* %s with %s */\n", step->index, step->kernel,
                        leg_list(plan->currents.items[join->left].legs).text,
                        leg_list(plan->currents.items[join->right].legs).text);
        } else if (step->kind == STEP_PROPAGATE) {
            text_printf(&driver->body, "    tree_propagate(work, %d, %s);\n", step->index, step->kernel);
        } else {
            text_printf(&driver->body, "    tree_drop_potential(work, %d);\n", step->index);
        }
    }
    text_add(&driver->body, "}\n\n");
}

/* Step 2i is the propagator before vertex i, which is step 2i + 1. */
static void emit_call(Driver *driver, const OpenLoopShape *shape, int position) {
    const int i = position / 2;
    const LoopVertex *vertex = &loop_vertices[shape->vertex[i]];
    const LineForm before = (LineForm)shape->form[i], after = (LineForm)shape->form[(i + 1) % shape->count];
    const bool is_vertex = position % 2, in_tail = position >= shape->head_steps;
    if (!is_vertex && !lines[vertex->from].propagator_name) return;
    const LineStep step = {is_vertex ? vertex : NULL, vertex->from, is_vertex && after >= CHIRAL_LINE ? after : before,
                           .is_transposed = in_tail};
    const char *name = loop_kernel_for(driver->loop_kernels, step);
    declare(driver, "const LoopKernel", name, "[]");
    text_printf(&driver->body, "    %s_%s(loop, %s);\n", in_tail ? "    tail" : "loop",
                is_vertex ? "absorb" : "propagate", name);
}

static void emit_shape(Driver *driver, int number, const OpenLoopShape *shape) {
    const LineKind first = loop_vertices[shape->vertex[0]].from;
    text_printf(&driver->body, "static void loop_%d(Loop *loop) {\n    loop_open(loop, %s, %d);\n", number,
                first == LINE_CLOSED_QUARK      ? "START_BOTH_HANDS"
                : shape->form[0] == PAIRED_LINE ? "START_BOTH_SECTORS"
                                                : "START_EACH_COMPONENT",
                line_size(first, (LineForm)shape->form[0]));
    for (int position = 0; position < shape->head_steps; position++) emit_call(driver, shape, position);
    text_add(&driver->body, "    do {\n        tail_open(loop);\n");
    for (int position = 2 * shape->count - 1; position >= shape->head_steps; position--)
        emit_call(driver, shape, position);
    text_add(&driver->body, "    } while (tail_trace(loop));\n}\n\n");
}

static void emit_loops(Driver *driver, const OpenLoopList *open_loops) {
    for (int i = 0; i < open_loops->shapes.keys.count; i++)
        emit_shape(driver, i, open_loops->shapes.keys.items[i].bytes);
    text_printf(&driver->body, "static void loops(Work *work) {\n%s",
                open_loops->list.count ? "" : "    (void)work;\n");
    for (int i = 0, first = 0; i < open_loops->shape_ends.count; first = open_loops->shape_ends.items[i++])
        text_printf(&driver->body, "    sum_loops(work, %d, %d, loop_%d);\n", first,
                    open_loops->shape_ends.items[i] - first, i);
    text_add(&driver->body, "}\n\n");
}

void emit_process(Shared *shared, const Plan *plan, const KernelLabel *label) {
    const bool has_loop = !plan->trees.crossed->born_only, has_masses = plan->cuts.mass_count > 1;
    shared->sources->needs |= NEEDS_POINT | (has_masses ? NEEDS_MASSIVE_INTEGRALS : 0U);
    for (int i = plan->cuts.first_cut; i < plan->cuts.topologies.count; i++) {
        const Topology *topology = &plan->cuts.topologies.items[i];
        if (topology->numerator >= 0) shared->loop_kernels.has_polynomial[topology->polynomial] = true;
    }
    emit_tables(shared, plan, label);
    Driver driver = {.loop_kernels = &shared->loop_kernels};
    emit_steps(&driver, plan, "born_currents", &plan->born_steps);
    if (has_loop) {
        emit_steps(&driver, plan, "loop_currents", &plan->loop_steps);
        emit_loops(&driver, &plan->open_loops);
        text_add(&driver.declarations, "extern Polynomial *const CUTLER_VARIANT(polynomials)[];\n");
    }
    Text *text = code_file(shared->sources, label->name, ROLE_POINT, label->description, "process/process.h");
    text_printf(
        text,
        "%s%sextern const ProcessTable CUTLER_NAME(%s_tables);\n\n%s"
        "/* About %lld operations a point. */\n"
        "static const ProcessKernel kernel = {\n    &CUTLER_NAME(%s_tables), born_currents, %s, %s};\n\n"
        "const Evaluator CUTLER_VARIANT(%s) = {1, &kernel, work_scratch_size, process_evaluate, process_correlate};\n",
        has_masses ? "#include \"reduction/massive.h\"\n\n" : "", text_string(&driver.declarations), label->name,
        text_string(&driver.body), plan->operations, label->name,
        has_loop ? "loop_currents, loops, CUTLER_VARIANT(polynomials)" : "NULL, NULL, NULL",
        has_masses ? "integral_with_masses" : "NULL", label->name);
    text_free(&driver.declarations);
    text_free(&driver.body);
    interner_free(&driver.declared);
}

void summarise_process(const Plan *plan, const int *leg_of, DescriptionSummary *summary) {
    const CrossedProcess *crossed = plan->trees.crossed;
    const int external_count = plan->trees.leg_count + (crossed->boson >= LEPTON_NEUTRINO);
    summary->operations = plan->operations;
    for (int i = 0; i < plan->cuts.topologies.count; i++) {
        if (plan->cuts.topologies.items[i].shape == NOT_A_CUT) continue;
        CutSummary line = cut_summary(&plan->cuts, &plan->cuts.topologies.items[i]);
        for (int c = 0; c < line.line_count; c++) {
            const unsigned kernel_legs = line.corner[c];
            line.corner[c] = 0;
            for (int leg = 0; leg < external_count; leg++)
                line.corner[c] |= (kernel_legs >> (leg < crossed->parton_count ? leg : crossed->parton_count) & 1U)
                                  << leg_of[leg];
        }
        PUSH(summary->cuts, line);
    }
}
