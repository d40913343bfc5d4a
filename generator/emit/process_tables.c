#include "emit/process_tables.h"

#include "emit/cut_tables.h"

#include <stdio.h>

static Items table_begin(Text *text, const char *type, const char *name, const char *columns) {
    text_printf(text, "/* %s */\n", columns);
    return items_begin(text, "static const %s %s[]", type, name);
}

static void emit_numbers(Text *text, const Plan *plan) {
    Items items = table_begin(text, "uint16_t", "sectors", "Bit i: the state of leg i");
    for (int i = 0; i < plan->sectors.list.count; i++) items_add(&items, "0x%x", plan->sectors.list.items[i]);
    items_end(&items, "0");
    items = table_begin(text, "Ratio", "ratios", "numerator, denominator");
    for (int i = 0; i < plan->pool.ratios.keys.count; i++) {
        const Ratio *ratio = plan->pool.ratios.keys.items[i].bytes;
        items_add(&items, "{%.0f,%.0f}", ratio->numerator, ratio->denominator);
    }
    items_end(&items, "");
    items = table_begin(text, "double", "ratio_values", "The same, rounded");
    for (int i = 0; i < plan->pool.ratios.keys.count; i++) {
        const Ratio *ratio = plan->pool.ratios.keys.items[i].bytes;
        items_add(&items, "%.17g", ratio->numerator / ratio->denominator);
    }
    items_end(&items, "");
    items = table_begin(text, "int32_t", "lists", "The lists that the other tables point into");
    for (int i = 0; i < plan->pool.values.count; i++) items_add(&items, "%d", plan->pool.values.items[i]);
    items_end(&items, "");
    items = table_begin(text, "int8_t", "coupling_dimensions", "The power of GeV in each slot's couplings");
    for (int i = 0; i < plan->couplings.keys.count; i++)
        items_add(&items, "%d", ((const Couplings *)plan->couplings.keys.items[i].bytes)->dimension);
    items_end(&items, "0");
}

static void emit_trees(Text *text, const Plan *plan) {
    Items items = table_begin(text, "External", "externals", "kind, leg, hands, current");
    for (const External *e = plan->externals.items; e < plan->externals.items + plan->externals.count; e++)
        items_add(&items, "{%d,%d,%d,%d}", e->kind, e->leg, e->hands, e->current);
    items_end(&items, "");
    items = table_begin(text, "Current", "currents", "offset, legs, colours, helicities, size, mass, mass_role");
    for (const Current *c = plan->currents.items; c < plan->currents.items + plan->currents.count; c++)
        items_add(&items, "{%d,0x%x,%d,%d,%d,%d,%d}", c->offset, c->legs, c->colours, c->helicities, c->size, c->mass,
                  c->mass_role);
    items_end(&items, "");
    items =
        table_begin(text, "Join", "joins", "left, right, result, left_spread, right_spread, targets, size, coupling");
    for (int i = 0; i < plan->joins.count; i++) {
        const Join *j = &plan->joins.items[i];
        items_add(&items, "{%d,%d,%d,%d,%d,%d,%d,%d}", j->left, j->right, j->result, j->left_spread, j->right_spread,
                  j->targets, j->size, j->coupling);
    }
    items_end(&items, "{0}");
}

static void emit_loops(Text *text, const Plan *plan) {
    Items items = table_begin(text, "Subtree", "subtrees",
                              "field, seagulls, spread, field_states, states, legs, helicities, field_size, slope");
    for (int i = 0; i < plan->subtrees.count; i++) {
        const Subtree *s = &plan->subtrees.items[i];
        items_add(&items, "{%d,%d,%d,%d,%d,0x%x,%d,%d,%d}", s->field, s->seagulls, s->spread, s->field_states,
                  s->states, s->legs, s->helicities, s->field_size, s->slope);
    }
    items_end(&items, "{0}");
    items = table_begin(text, "OpenLoop", "open_loops",
                        "subtree_count, mass, chiral_lines, lane_subtree, is_paired, rank, rational_term, offset, "
                        "subtrees, colours,\n * outputs");
    for (int i = 0; i < plan->open_loops.list.count; i++) {
        const OpenLoop *l = &plan->open_loops.list.items[i];
        items_add(&items, "{%d,%s,0x%x,%d,%d,%d,%d,0x%x,%d,%d,%d}", l->subtree_count,
                  braced_bytes(l->mass, MAX_LINES).text, l->chiral_lines, l->lane_subtree, l->is_paired, l->rank,
                  l->rational_term, l->offset, l->subtrees, l->colours, l->outputs);
    }
    items_end(&items, "{0}");
    items = table_begin(text, "Counterterm", "counterterms", "mass, is_yukawa");
    for (int i = 0; i < plan->open_loops.counterterms.keys.count; i++) {
        const Counterterm *counterterm = plan->open_loops.counterterms.keys.items[i].bytes;
        items_add(&items, "{%d,%d}", counterterm->mass, counterterm->is_yukawa);
    }
    items_end(&items, "{0}");
}

static void emit_leg_members(Text *text, const Plan *plan) {
    const CrossedProcess *crossed = plan->trees.crossed;
    uint8_t field[MAX_LEGS] = {0}, mass[MAX_LEGS] = {0}, states[MAX_LEGS] = {0};
    unsigned chiral_quarks = 0;
    for (int leg = 0; leg < crossed->leg_count; leg++) {
        field[leg] = plan->externals.items[leg].kind;
        mass[leg] = plan->currents.items[leg].mass;
        states[leg] = (uint8_t)plan->sectors.states[leg];
        if (plan->trees.keeps_chirality && is_quark(crossed_particle(crossed, leg)) && !mass[leg])
            chiral_quarks |= 1U << leg;
    }
    text_printf(
        text,
        "    .leg_count = %d, .parton_count = %d,\n    .field = %s, .mass = %s, .states = %s, .chiral_quarks = 0x%x,\n"
        "    .nf = %d, .alphas_power = %d, .masses = 0x%x, .heavy_loops = 0x%x,\n"
        "    .coupling_count = %d, .coupling_dimensions = coupling_dimensions, .operator_correction = %.17g,\n"
        "    .is_ordered = %d, .is_dred = %d, .is_sampled = %d, .is_loop_induced = %d,\n",
        crossed->leg_count, crossed->parton_count, braced_bytes(field, MAX_LEGS).text,
        braced_bytes(mass, MAX_LEGS).text, braced_bytes(states, MAX_LEGS).text, chiral_quarks,
        crossed_light_flavours(crossed), crossed->orders.qcd, plan->masses, crossed_heavy_loops(crossed),
        plan->couplings.keys.count, plan->operator_correction, crossed->is_ordered, crossed->is_dred,
        crossed->is_sampled, crossed->is_loop_induced);
}

static void emit_tree_members(Text *text, const Plan *plan) {
    text_printf(text,
                "    .sector_count = %d, .summed_sector_count = %d, .sectors = sectors,\n"
                "    .ratio_count = %d, .ratios = ratios, .ratio_values = ratio_values, .lists = lists,\n"
                "    .external_count = %d, .born_current_count = %d, .born_storage = %d, .current_storage = %d,\n"
                "    .externals = externals, .currents = currents, .joins = joins, .born = %d,\n"
                "    .exact = {%d, %d, %d}, .of_loop = {%d, %d, %d},\n",
                plan->sectors.list.count, plan->sectors.summed_count, plan->pool.ratios.keys.count,
                plan->externals.count, plan->born_current_count, plan->born_storage, plan->storage, plan->born,
                plan->exact.born, plan->exact.exchange, plan->exact.quark_casimir, plan->of_loop.born,
                plan->of_loop.exchange, plan->of_loop.quark_casimir);
}

static void emit_loop_members(Text *text, const Plan *plan, const char *cuts_name) {
    const OpenLoopList *loops = &plan->open_loops;
    text_printf(text,
                "    .loop_rows = %d, .loop_matrix = %d, .subtrees = subtrees, .open_loops = open_loops,\n"
                "    .max_weights = %d, .max_sweep = %d, .max_states = %d, .max_monomials = %d,\n"
                "    .pairs_sectors = %d, .has_real_numerators = %d, .numerator_masses = 0x%x, .numerator_size = %d,\n"
                "    .counterterm_count = %d, .counterterms = counterterms, .cuts = &CUTLER_NAME(%s),\n",
                loops->row_count, loops->matrix, loops->max_weights, loops->max_sweep, loops->max_states,
                plan->cuts.max_monomials, plan->sectors.are_paired, plan->cuts.has_real_numerators, loops->masses,
                plan->cuts.numerator_size, loops->counterterms.keys.count, cuts_name);
}

void emit_process_tables(Shared *shared, const Plan *plan, const KernelLabel *label) {
    const bool has_loop = !plan->trees.crossed->born_only;
    char name[80], cuts_name[80];
    (void)snprintf(name, sizeof name, "%s_tables", label->name);
    (void)snprintf(cuts_name, sizeof cuts_name, "%s_cuts", label->name);
    Text *text = code_file(shared->sources, name, ROLE_PLAIN, label->description, "trees/tables.h");
    text_add(text, "#include \"number/names.h\"\n\n");
    emit_numbers(text, plan);
    emit_trees(text, plan);
    if (has_loop) {
        emit_loops(text, plan);
        shared->samplings |= emit_cut_table(text, &plan->cuts, cuts_name);
    }
    text_printf(text, "const ProcessTable CUTLER_NAME(%s) = {\n", name);
    emit_leg_members(text, plan);
    emit_tree_members(text, plan);
    if (has_loop) emit_loop_members(text, plan, cuts_name);
    text_add(text, "};\n");
}
