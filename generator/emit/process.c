#include "emit/process.h"

#include "emit/cut_tables.h"
#include "emit/process_tables.h"
#include "emit/unrolled_born.h"
#include "support/strings.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Lanes gain less as lines and numerators outgrow the caches. Beyond this they are not worth their memory. */
static const long long MOST_OPERATIONS_IN_LANES = 1000000000;

/* With more, squaring a single Born gains from having its helicities in lanes. */
enum { MOST_COLOURS_WITHOUT_LANES = 8 };

typedef struct {
    Text declarations, body;
    Interner declared;
    Shared *shared;
} Driver;

static void driver_free(Driver *driver) {
    text_free(&driver->declarations);
    text_free(&driver->body);
    interner_free(&driver->declared);
}

/* Declares a kernel once, under a short name. */
static void declare(Driver *driver, const char *type, const char *name) {
    const int known = driver->declared.keys.count;
    if (intern(&driver->declared, name, strlen(name)) == known)
        text_printf(&driver->declarations, "#define %s CUTLER_VARIANT(%s)\nextern %s %s;\n", name, name, type, name);
}

typedef struct {
    char text[MAX_LEGS + 1];
} LegList;

static LegList leg_list(unsigned legs) {
    LegList list = {{0}};
    for (int leg = 0, count = 0; leg < MAX_LEGS; leg++)
        if (legs >> leg & 1U) list.text[count++] = "123456789ABC"[leg];
    return list;
}

static void emit_step(Driver *driver, const Plan *plan, const TreeStep *step) {
    if (step->kind == STEP_JOIN) {
        const Join *join = &plan->joins.items[step->index];
        const unsigned right = plan->currents.items[join->right].legs;
        declare(driver, "TreeKernel", step->kernel);
        text_printf(&driver->body, "    tree_join(work, %d, %s); /* %s%s%s */\n", step->index, step->kernel,
                    leg_list(plan->currents.items[join->left].legs).text, right ? " with " : "", leg_list(right).text);
    } else if (step->kind == STEP_PROPAGATE) {
        declare(driver, "PropagatorKernel", step->kernel);
        text_printf(&driver->body, "    tree_propagate(work, %d, %s);\n", step->index, step->kernel);
    } else if (step->kind == STEP_PROPAGATE_COMPLEX) {
        char *name = format_string("complex_%s", step->kernel);
        declare(driver, "ComplexPropagatorKernel", name);
        text_printf(&driver->body, "    tree_propagate_complex(work, %d, %s);\n", step->index, name);
        driver->shared->needs_boson_kernels = true;
        free(name);
    } else {
        text_printf(&driver->body, "    tree_drop_potential(work, %d);\n", step->index);
    }
}

static void emit_steps(Driver *driver, const Plan *plan, const char *function, const TreeSteps *steps) {
    text_printf(&driver->body, "static void %s(TreeWork *work) {\n%s", function,
                steps->count ? "" : "    (void)work;\n");
    for (int i = 0; i < steps->count; i++) emit_step(driver, plan, &steps->items[i]);
    text_add(&driver->body, "}\n\n");
}

/* Step 2i is the propagator before vertex i, which is step 2i + 1. */
static void emit_call(Driver *driver, const OpenLoopShape *shape, int position, bool is_induced) {
    const int i = position / 2;
    const LoopVertex *vertex = &loop_vertices[shape->vertex[i]];
    const LineForm before = (LineForm)shape->form[i], after = (LineForm)shape->form[(i + 1) % shape->count];
    const bool is_vertex = position % 2, in_tail = !is_induced && position >= shape->head_steps;
    if (!is_vertex && !lines[vertex->from].propagator_name) return;
    const LineStep step = {is_vertex ? vertex : NULL, vertex->from, is_vertex && after >= CHIRAL_LINE ? after : before,
                           .is_transposed = in_tail, .is_lowering = is_induced && !is_vertex};
    const char *name = loop_kernel_for(&driver->shared->loop_kernels, step);
    const int known = driver->declared.keys.count;
    if (intern(&driver->declared, name, strlen(name)) == known)
        text_printf(&driver->declarations,
                    "#define %s CUTLER_VARIANT_OF(%s, CUTLER_ISA_NAME, CUTLER_PRECISION, point)\nextern const "
                    "LoopKernel %s[];\n",
                    name, name, name);
    text_printf(&driver->body, "    %s_%s(loop, %s);\n",
                is_induced ? "lower"
                : in_tail  ? "    tail"
                           : "loop",
                is_vertex ? "absorb" : "propagate", name);
}

static void emit_shape(Driver *driver, int number, const OpenLoopShape *shape, bool is_induced) {
    static const char *const starts[] = {[START_EACH_COMPONENT] = "START_EACH_COMPONENT",
                                         [START_BOTH_HANDS] = "START_BOTH_HANDS",
                                         [START_BOTH_SECTORS] = "START_BOTH_SECTORS"};
    text_printf(&driver->body, "static void loop_%d(Loop *loop) {\n    %s_open(loop, %s, %d);\n", number,
                is_induced ? "lower" : "loop", starts[shape->start],
                line_size(loop_vertices[shape->vertex[0]].from, (LineForm)shape->form[0]));
    for (int position = 0; position < (is_induced ? 2 * shape->count : shape->head_steps); position++)
        emit_call(driver, shape, position, is_induced);
    if (!is_induced) {
        text_add(&driver->body, "    do {\n        tail_open(loop);\n");
        for (int position = 2 * shape->count - 1; position >= shape->head_steps; position--)
            emit_call(driver, shape, position, false);
        text_add(&driver->body, "    } while (tail_trace(loop));\n");
    }
    text_add(&driver->body, "}\n\n");
}

static void emit_loops(Driver *driver, const OpenLoopList *open_loops, bool is_induced) {
    for (int i = 0; i < open_loops->shapes.keys.count; i++)
        emit_shape(driver, i, open_loops->shapes.keys.items[i].bytes, is_induced);
    text_printf(&driver->body, "static void loops(Work *work) {\n%s",
                open_loops->list.count ? "" : "    (void)work;\n");
    for (int i = 0, first = 0; i < open_loops->shape_ends.count; first = open_loops->shape_ends.items[i++])
        text_printf(&driver->body, "    %s_loops(work, %d, %d, loop_%d);\n", is_induced ? "lower" : "sum", first,
                    open_loops->shape_ends.items[i] - first, i);
    text_add(&driver->body, "}\n\n");
}

static void emit_closed_form(Sources *sources, const KernelLabel *label) {
    char *name = format_string("%s_closed", label->name);
    sources->needs |= NEEDS_CLOSED_FORMS;
    if (strstr(label->closed_form, "lane_massive_integral")) sources->needs |= NEEDS_MASSIVE_INTEGRALS;
    text_printf(code_file(sources, name, ROLE_BORN_BATCH, label->description, "closed/closed.h"),
                "%s\nconst ClosedEvaluator CUTLER_VARIANT(%s) = {\n"
                "    {LANES, true, &form, closed_scratch_size, closed_squares, NULL},\n"
                "    {LANES, &form, closed_scratch_size, closed_virtuals},\n    REAL_MASSES};\n",
                label->closed_form, name);
    free(name);
}

static bool has_tree_batches(const Plan *plan) {
    return !plan->trees.crossed->is_ordered && !plan->trees.crossed->is_loop_induced;
}

/* Sampled helicities would differ from lane to lane. */
static bool has_loop_batches(const Plan *plan, const KernelLabel *label) {
    const CrossedProcess *crossed = plan->trees.crossed;
    return !crossed->is_ordered && !crossed->born_only && !crossed->is_sampled && !label->closed_form &&
           plan->operations <= MOST_OPERATIONS_IN_LANES;
}

static void emit_born_evaluator(Text *text, const Plan *plan, const KernelLabel *label, const char *declaration,
                                const char *points, const char *unrolled) {
    text_printf(text,
                "static const BornKernel born_kernel = {&CUTLER_NAME(%s_tables), born_currents, %s};\n"
                "%s = {\n    %s, %d, &born_kernel, born_scratch_size, born_squares, born_flips};\n",
                label->name, unrolled, declaration, points,
                plan->trees.crossed->parton_count <= MAX_CORRELATED_PARTONS);
}

static void emit_born_batch(Text *text, const Plan *plan, const KernelLabel *label, bool is_unrolled) {
    char *declaration = format_string("const BornEvaluator CUTLER_VARIANT(%s_borns)", label->name);
    if (is_unrolled)
        text_printf(text,
                    "#define UNROLLED_BORN CUTLER_VARIANT(%s_unrolled)\nextern const UnrolledBorn UNROLLED_BORN;\n",
                    label->name);
    emit_born_evaluator(text, plan, label, declaration, "LANES", is_unrolled ? "&UNROLLED_BORN" : "NULL");
    free(declaration);
}

static void emit_batch_evaluators(Text *text, const Plan *plan, const KernelLabel *label, bool is_unrolled) {
    if (has_tree_batches(plan)) emit_born_batch(text, plan, label, is_unrolled);
    if (has_loop_batches(plan, label))
        text_printf(text,
                    "const VirtualEvaluator CUTLER_VARIANT(%s_virtuals) = {LANES, &kernel, work_scratch_size, "
                    "process_virtuals};\n",
                    label->name);
}

/* In double precision it points to the batches of the same instruction set. */
static void emit_point_evaluator(Text *text, const Plan *plan, const KernelLabel *label, bool is_unrolled) {
    const struct {
        const char *type, *member;
        bool exists;
    } batches[] = {{"Born", "borns", has_tree_batches(plan)},
                   {"Virtual", "virtuals", has_loop_batches(plan, label)},
                   {"Closed", "closed", label->closed_form}};
    Text members = {0};
    if (is_unrolled) {
        text_printf(&members, "    .one_born = &CUTLER_VARIANT_OF(%s_borns, CUTLER_ISA_NAME, 1, batch),\n",
                    label->name);
    } else if (has_tree_batches(plan) && plan->currents.items[plan->born].colours <= MOST_COLOURS_WITHOUT_LANES) {
        text_printf(text, "#if CUTLER_PRECISION == 1\n");
        emit_born_evaluator(text, plan, label, "static const BornEvaluator one_born", "1", "NULL");
        text_add(text, "#endif\n");
        text_add(&members, "    .one_born = &one_born,\n");
    }
    for (int i = 0; i < COUNT_OF(batches); i++) {
        if (!batches[i].exists) continue;
        char *symbol =
            format_string("CUTLER_VARIANT_OF(%s_%s, CUTLER_ISA_NAME, 1, batch)", label->name, batches[i].member);
        text_printf(text, "extern const %sEvaluator %s;\n", batches[i].type, symbol);
        text_printf(&members, "    .%s = &%s,\n", batches[i].member, symbol);
        free(symbol);
    }
    text_printf(
        text,
        "const Evaluator CUTLER_VARIANT(%s) = {\n"
        "    .points_per_call = 1, .kernel = &kernel, .scratch_size = work_scratch_size,\n"
        "    .evaluate = process_evaluate, .correlate = process_correlate,\n#if CUTLER_PRECISION == 1\n%s#endif\n};\n",
        label->name, text_string(&members));
    text_free(&members);
}

void emit_process(Shared *shared, const Plan *plan, const KernelLabel *label) {
    const bool has_loop = !plan->trees.crossed->born_only, has_masses = plan->cuts.mass_count > 1;
    const bool loops_in_lanes = has_loop_batches(plan, label), has_batches = loops_in_lanes || has_tree_batches(plan);
    shared->sources->needs |=
        NEEDS_POINT | (has_masses ? NEEDS_MASSIVE_INTEGRALS : 0U) | (loops_in_lanes ? NEEDS_LOOP_BATCHES : 0U);
    shared->needs_boson_kernels |= plan->trees.crossed->orders.qed > 0;
    emit_process_tables(shared, plan, label);
    if (label->closed_form) emit_closed_form(shared->sources, label);
    const bool is_unrolled = has_tree_batches(plan) && !label->closed_form && !(shared->sources->needs & NEEDS_PROBE) &&
                             emit_unrolled_born(shared->sources, plan, label);
    Driver driver = {.shared = shared};
    emit_steps(&driver, plan, "born_currents", &plan->born_steps);
    if (!loops_in_lanes) text_add(&driver.body, "#if !CUTLER_BATCH\n");
    if (has_loop) {
        emit_steps(&driver, plan, "loop_currents", &plan->loop_steps);
        emit_loops(&driver, &plan->open_loops, plan->trees.crossed->is_loop_induced);
    }
    Text *text = code_file(shared->sources, label->name, has_batches ? ROLE_POINT_AND_BORN_BATCH : ROLE_POINT,
                           label->description, "process/process.h");
    text_printf(text,
                "%s%sextern const ProcessTable CUTLER_NAME(%s_tables);\n\n%s"
                "/* About %lld operations a point. */\n"
                "static const ProcessKernel kernel = {\n    &CUTLER_NAME(%s_tables), born_currents, %s, %s};\n%s\n",
                has_masses ? "#include \"reduction/massive.h\"\n\n" : "", text_string(&driver.declarations),
                label->name, text_string(&driver.body), plan->operations, label->name,
                has_loop ? "loop_currents, loops" : "NULL, NULL", has_masses ? "integral_with_masses" : "NULL",
                loops_in_lanes ? "" : "#endif\n");
    if (has_batches) {
        text_add(text, "#if CUTLER_BATCH\n");
        emit_batch_evaluators(text, plan, label, is_unrolled);
        text_add(text, "#else\n");
    }
    if (shared->sources->needs & NEEDS_PROBE)
        text_add(text, "\n#include \"probe/kernel.h\"\n\n"
                       "bool cutler_probe(const ProbePoint *point, Coupling *values) {\n"
                       "    return probe_kernel(&kernel, point, values);\n}\n");
    else
        emit_point_evaluator(text, plan, label, is_unrolled);
    if (has_batches) text_add(text, "#endif\n");
    driver_free(&driver);
}

void summarise_process(const Plan *plan, const int *leg_of, DescriptionSummary *summary) {
    summary->operations = plan->operations;
    for (int i = 0; i < plan->cuts.topologies.count; i++) {
        if (plan->cuts.topologies.items[i].shape == NOT_A_CUT) continue;
        CutSummary line = cut_summary(&plan->cuts, &plan->cuts.topologies.items[i]);
        for (int c = 0; c < line.line_count; c++) {
            const unsigned kernel_legs = line.corner[c];
            line.corner[c] = 0;
            for (int leg = 0; leg < plan->trees.leg_count; leg++)
                line.corner[c] |= (kernel_legs >> leg & 1U) << leg_of[leg];
        }
        PUSH(summary->cuts, line);
    }
}
