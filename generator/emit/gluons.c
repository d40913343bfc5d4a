#include "emit/gluons.h"

#include "diagrams/crossing.h"
#include "emit/cut_tables.h"
#include "reduce/corners.h"

#include <stdio.h>
#include <stdlib.h>

bool is_made_of_gluon_trees(const Amplitude *amplitude) {
    for (int leg = 0; leg < amplitude->leg_count; leg++)
        if (amplitude->pdg[leg] != GLUON) return false;
    return amplitude->loop != LOOP_SCALAR && !amplitude->loop_flavour;
}

static CutList cuts_of_ordering(int leg_count, CutMethod method) {
    CutList cuts = {.method = method, .leg_count = leg_count};
    cuts_add_ordering(&cuts);
    cuts_finish(&cuts);
    return cuts;
}

static bool has_cut_part(const Amplitude *amplitude) {
    return amplitude->part != PART_RATIONAL && !tree_vanishes(amplitude);
}

static void emit_ordering_once(Shared *shared, int leg_count, CutMethod method) {
    unsigned *emitted = method == CUTS_ORDERED_4D ? &shared->cut_orderings : &shared->rational_orderings;
    if (*emitted >> leg_count & 1U) return;
    *emitted |= 1U << leg_count;
    char name[32];
    (void)snprintf(name, sizeof name, "%s_%d", method == CUTS_ORDERED_4D ? "cuts" : "rational_cuts", leg_count);
    Text *text = code_file(shared->sources, name, ROLE_PLAIN, "The cuts of one ordering, and what each subtracts.",
                           "reduction/tables.h");
    text_add(text, "#include \"number/names.h\"\n\n");
    CutList cuts = cuts_of_ordering(leg_count, method);
    shared->samplings |= emit_cut_table(text, &cuts, name);
    cuts_free(&cuts);
}

static OperationCount count_corner(const CornerShape *shape) {
    Text scrap = {0};
    const OperationCount count =
        code_kernel(&scrap, corner_graph(shape), &(KernelFrame){.purpose = "", .signature = ""});
    text_free(&scrap);
    return count;
}

/* The distinct corners of one amplitude. */
typedef struct {
    Interner shapes;
    LIST(OperationCount) counts;
} CornerCounts;

static OperationCount count_once(CornerCounts *known, const CornerShape *shape) {
    const int number = intern(&known->shapes, shape, sizeof *shape);
    if (number == known->counts.count) PUSH(known->counts, count_corner(shape));
    return known->counts.items[number];
}

static void corner_counts_free(CornerCounts *known) {
    interner_free(&known->shapes);
    free(known->counts.items);
}

static void emit_branch(Text *text, CornerCounts *known, const char *name, const CornerShape *shapes, int count) {
    OperationCount total = {0};
    for (int c = 0; c < count; c++) count_add(&total, count_once(known, &shapes[c]));
    text_printf(text,
                "/* %lld additions, %lld multiplications, %lld divisions at each point. */\nstatic void %s(Corner "
                "*corners) {\n",
                total.additions, total.multiplications, total.divisions, name);
    for (int c = 0; c < count; c++) {
        char corner[64];
        corner_name(&shapes[c], corner);
        text_printf(text, "    CUTLER_VARIANT(%s)(&corners[%d]);\n", corner, c);
    }
    text_add(text, "}\n\n");
}

static void emit_cut(Text *functions, Text *driver, CornerCounts *known, const Amplitude *amplitude,
                     const CutList *cuts, int index) {
    const Topology *cut = &cuts->topologies.items[index];
    char name[96], branch_names[2][100] = {"NULL", "NULL"};
    topology_name(cuts, cut, name);
    const int branches = branch_count(cut);
    bool survives = amplitude->tree_function[0];
    for (int branch = 0; branch < branches && !amplitude->tree_function[0]; branch++) {
        CornerShape shapes[4];
        if (!corners_of_branch(amplitude, cut, branch, shapes)) continue;
        (void)snprintf(branch_names[branch], sizeof branch_names[branch], "%s%s", name,
                       branches == 1 ? ""
                       : branch      ? "_b"
                                     : "_a");
        emit_branch(functions, known, branch_names[branch], shapes, cut->line_count);
        survives = true;
    }
    text_printf(driver, "    gluons_cut(gluons, %d, %s, %s);", index, branch_names[0], branch_names[branches - 1]);
    if (amplitude->tree_function[0] || !survives)
        text_printf(driver, " /* %s%s */", name, survives ? "" : ": removed by helicity");
    text_add(driver, "\n");
}

static void emit_cuts(Text *text, Shared *shared, const Amplitude *amplitude) {
    emit_ordering_once(shared, amplitude->leg_count, CUTS_ORDERED_4D);
    CutList cuts = cuts_of_ordering(amplitude->leg_count, CUTS_ORDERED_4D);
    Text functions = {0}, driver = {0};
    CornerCounts known = {0};
    for (int i = 0; i < cuts.topologies.count; i++) emit_cut(&functions, &driver, &known, amplitude, &cuts, i);
    for (int i = 0; i < known.shapes.keys.count; i++) {
        char corner[64];
        corner_name(known.shapes.keys.items[i].bytes, corner);
        intern(&shared->corners, known.shapes.keys.items[i].bytes, sizeof(CornerShape));
        text_printf(text, "CornerKernel CUTLER_VARIANT(%s);\n", corner);
    }
    text_printf(text,
                "extern const CutTable CUTLER_NAME(cuts_%d);\n\n%sstatic void run_cuts(Gluons *gluons) {\n%s}\n\n",
                amplitude->leg_count, text_string(&functions), text_string(&driver));
    text_free(&functions);
    text_free(&driver);
    corner_counts_free(&known);
    cuts_free(&cuts);
}

void emit_gluons(Shared *shared, const Amplitude *amplitude, const KernelLabel *label) {
    const int n = amplitude->leg_count;
    shared->sources->needs |= NEEDS_BATCH;
    Text *text = code_file(shared->sources, label->name, ROLE_BATCH, label->description, "ordered/gluons.h");
    Text members = {0};
    text_add(text, "TreeKernel CUTLER_VARIANT(three_gluons);\nPropagatorKernel CUTLER_VARIANT(gluon_propagator);\n");
    if (amplitude->tree_function[0]) {
        text_printf(text, "cutler_tree_function %s;\n", amplitude->tree_function);
        text_printf(&members, "    .user_trees = %s,\n", amplitude->tree_function);
    }
    if (amplitude->part != PART_CUT) {
        emit_ordering_once(shared, n, CUTS_ORDERED_D);
        if (shared->largest_scalar_corner < n - 2) shared->largest_scalar_corner = n - 2;
        text_printf(text,
                    "extern const CutTable CUTLER_NAME(rational_cuts_%d);\nextern CornerKernel *const "
                    "CUTLER_VARIANT(scalar_corners)[];\n",
                    n);
        text_printf(&members,
                    "    .rational_cuts = &CUTLER_NAME(rational_cuts_%d),\n    .scalar_corners = "
                    "CUTLER_VARIANT(scalar_corners),\n",
                    n);
    }
    if (has_cut_part(amplitude)) {
        emit_cuts(text, shared, amplitude);
        text_printf(&members, "    .cuts = &CUTLER_NAME(cuts_%d),\n    .run_cuts = run_cuts,\n", n);
    }
    unsigned plus = 0;
    for (int leg = 0; leg < n; leg++) plus |= (unsigned)(amplitude->helicity[leg] > 0) << leg;
    text_printf(
        text,
        "static const GluonKernel kernel = {\n    .leg_count = %d,\n    .plus = 0x%x,\n    .is_quark_loop = %d,\n"
        "    .has_tree = %d,\n    .three_gluons = CUTLER_VARIANT(three_gluons),\n"
        "    .gluon_propagator = CUTLER_VARIANT(gluon_propagator),\n%s};\n\n"
        "const Evaluator CUTLER_VARIANT(%s) = {LANES, &kernel, gluons_scratch_size, gluons_evaluate, NULL, NULL, "
        "NULL, NULL, NULL};\n",
        n, plus, amplitude->loop == LOOP_QUARK, !tree_vanishes(amplitude), text_string(&members), label->name);
    text_free(&members);
}

static long long operations_in(OperationCount count) { return count.additions + count.multiplications; }

static long long rational_operations(int leg_count, CornerCounts *known) {
    CutList cuts = cuts_of_ordering(leg_count, CUTS_ORDERED_D);
    long long operations = cuts.operations;
    for (const Topology *cut = cuts.topologies.items; cut < cuts.topologies.items + cuts.topologies.count; cut++)
        for (int c = 0; c < cut->line_count; c++) {
            const CornerShape shape = scalar_corner(bit_count(cut->corner[c]));
            operations += sampling_point_count(cut->sampling) * operations_in(count_once(known, &shape));
        }
    cuts_free(&cuts);
    return operations;
}

void summarise_gluons(const Amplitude *amplitude, DescriptionSummary *summary) {
    CutList cuts = cuts_of_ordering(amplitude->leg_count, CUTS_ORDERED_4D);
    CornerCounts known = {0};
    for (const Topology *cut = cuts.topologies.items; cut < cuts.topologies.items + cuts.topologies.count; cut++) {
        CutSummary line = cut_summary(&cuts, cut);
        line.removed = true;
        for (int branch = 0; branch < branch_count(cut); branch++) {
            CornerShape shapes[4];
            if (!corners_of_branch(amplitude, cut, branch, shapes)) continue;
            line.removed = false;
            for (int c = 0; c < cut->line_count && has_cut_part(amplitude); c++)
                summary->operations += sampling_point_count(cut->sampling) / branch_count(cut) *
                                       operations_in(count_once(&known, &shapes[c]));
        }
        PUSH(summary->cuts, line);
    }
    if (has_cut_part(amplitude)) summary->operations += cuts.operations;
    if (amplitude->part != PART_CUT) summary->operations += rational_operations(amplitude->leg_count, &known);
    for (int i = 0; i < known.counts.count; i++) {
        summary->additions += known.counts.items[i].additions;
        summary->multiplications += known.counts.items[i].multiplications;
    }
    corner_counts_free(&known);
    cuts_free(&cuts);
}
