#include "emit/cut_tables.h"

#include <stdlib.h>

static void emit_topologies(Text *text, const CutList *cuts, const char *name) {
    text_add(text, "/* line_count, shape, sampling, {rank, time_rank}, {mass}, {corner}, numerator, integral,\n"
                   " * first_term, term_count, first_uncut, uncut_count, level_count, {reach}, {place} */\n");
    text_printf(text, "static const Topology %s_topologies[] = {\n", name);
    for (const Topology *t = cuts->topologies.items; t < cuts->topologies.items + cuts->topologies.count; t++) {
        char label[96];
        topology_name(cuts, t, label);
        text_printf(text, "    {%d,%d,%d,{%d,%d},%s,%s,%d,%d,%d,%d,%d,%d,", t->line_count, t->shape, t->sampling,
                    t->degrees.rank, t->degrees.time_rank, braced_bytes(t->mass, MAX_LINES).text,
                    braced_shorts(t->corner, MAX_LINES).text, t->numerator, t->integral, t->first_term, t->term_count,
                    t->first_uncut, t->uncut_count);
        text_printf(text, "%d,{{%d,%d},{%d,%d},{%d,%d}},{%d,%d,%d}}, /* %s */\n", t->level_count, t->reach[0].rank,
                    t->reach[0].time_rank, t->reach[1].rank, t->reach[1].time_rank, t->reach[2].rank,
                    t->reach[2].time_rank, t->place[0], t->place[1], t->place[2], label);
    }
    text_printf(text, "%s};\n\n", cuts->topologies.count ? "" : "    {0}\n");
}

unsigned emit_cut_table(Text *text, const CutList *cuts, const char *name) {
    emit_topologies(text, cuts, name);
    text_add(text, "/* topology, shift, is_reversed, uncut_count, {uncut} */\n");
    Items items = items_begin(text, "static const Term %s_terms[]", name);
    for (int i = 0; i < cuts->terms.count; i++) {
        const Term *t = &cuts->terms.items[i];
        items_add(&items, "{%d,%d,%d,%d,%s}", t->topology, t->shift, t->is_reversed, t->uncut_count,
                  braced_shorts(t->uncut, COUNT_OF(t->uncut)).text);
    }
    items_end(&items, "{0}");
    text_add(text, "/* legs, mass */\n");
    items = items_begin(text, "static const UncutLine %s_uncut[]", name);
    for (int i = 0; i < cuts->uncut.count; i++)
        items_add(&items, "{%d,%d}", cuts->uncut.items[i].legs, cuts->uncut.items[i].mass);
    items_end(&items, "{0}");
    text_add(text, "/* line_count, massive_legs, {mass}, {invariant} */\n");
    items = items_begin(text, "static const Integral %s_integrals[]", name);
    for (const Integral *i = cuts->integrals.items; i < cuts->integrals.items + cuts->integrals.count; i++)
        items_add(&items, "{%d,%d,%s,%s}", i->line_count, i->massive_legs, braced_bytes(i->mass, 4).text,
                  braced_shorts(i->invariant, 6).text);
    items_end(&items, "{0}");
    items = items_begin(text, "static const uint16_t %s_momentum_of[]", name);
    int momentum_count = 0;
    for (unsigned legs = 0; legs < 1U << cuts->leg_count; legs++) {
        const int index = cuts_momentum_index(cuts, legs);
        items_add(&items, "%d", index);
        if (momentum_count <= index) momentum_count = index + 1;
    }
    items_end(&items, "");
    text_printf(
        text,
        "extern const Sampling *const CUTLER_NAME(samplings)[];\n"
        "const CutTable CUTLER_NAME(%s) = {\n    .topology_count = %d, .first_cut = %d, .integral_count = %d,\n"
        "    .topologies = %s_topologies, .terms = %s_terms,\n    .uncut = %s_uncut, .integrals = %s_integrals,\n"
        "    .samplings = CUTLER_NAME(samplings), .momentum_of = %s_momentum_of,\n"
        "    .momentum_count = %d, .mass_count = %d, .masses = %#x, .place_count = %d};\n\n",
        name, cuts->topologies.count, cuts->first_cut, cuts->integrals.count, name, name, name, name, name,
        momentum_count, cuts->mass_count, cuts->masses, cuts->place_count);
    unsigned used = 0;
    for (int i = 0; i < cuts->topologies.count && cuts->method != CUTS_OF_NUMERATORS; i++)
        used |= 1U << cuts->topologies.items[i].sampling;
    return used;
}

static void add_row(Items *items, double row[2][MAX_SAMPLES]) {
    for (int j = 0; j < 2 * MAX_SAMPLES; j++) {
        const double value = row[j / MAX_SAMPLES][j % MAX_SAMPLES];
        if (value == 0)
            items_add(items, "0");
        else
            items_add(items, "%a", value);
    }
}

static void emit_sampling(Text *text, SamplingKind kind) {
    SamplingTables *tables = allocate(1, sizeof *tables);
    sampling_compute(kind, tables);
    const Sampling *sizes = &tables->sizes;
    const char *name = sampling_name(kind);
    text_printf(text, "/* %d points for %d coefficients; condition number %.1f. */\n", sizes->point_count,
                sizes->coefficient_count, tables->condition_number);
    Items items = items_begin(text, "static _Alignas(64) const double %s_points[]", name);
    for (int k = 0; k < 4; k++)
        for (int axis = 0; axis < sizes->axis_count; axis++) add_row(&items, tables->points[k][axis]);
    items_end(&items, "0");
    items = items_begin(text, "static _Alignas(64) const double %s_inverse[]", name);
    for (int k = 0; k < 4; k++)
        for (int row = 0; row < sizes->coefficient_count + sizes->spare_count; row++)
            add_row(&items, tables->inverse[k][row]);
    items_end(&items, "");
    text_printf(text, "static const Sampling %s = {%d, %d, %d, %d, %s, %s_points, %s_inverse};\n\n", name,
                sizes->point_count, sizes->axis_count, sizes->coefficient_count, sizes->spare_count,
                braced_bytes(sizes->slot, MAX_COEFFICIENTS).text, name, name);
    free(tables);
}

void emit_samplings(Sources *sources, unsigned used) {
    Text *text =
        code_file(sources, "samplings", ROLE_PLAIN,
                  "The fixed points on each kind of cut, and the inverse sampling matrices.", "reduction/tables.h");
    text_add(text, "#include \"kinematics/evaluator.h\"\n\n");
    for (SamplingKind kind = 0; kind < SAMPLING_COUNT; kind++)
        if (used >> kind & 1U) emit_sampling(text, kind);
    Items items = items_begin(text, "const Sampling *const CUTLER_NAME(samplings)[]");
    for (SamplingKind kind = 0; kind < SAMPLING_COUNT; kind++)
        items_add(&items, "%s%s", used >> kind & 1U ? "&" : "", used >> kind & 1U ? sampling_name(kind) : "NULL");
    items_end(&items, "");
}

CutSummary cut_summary(const CutList *cuts, const Topology *topology) {
    CutSummary summary = {.line_count = topology->line_count};
    topology_name(cuts, topology, summary.name);
    for (int c = 0; c < topology->line_count; c++)
        summary.corner[c] = topology->corner[c], summary.flavour[c] = topology->mass[c];
    return summary;
}
