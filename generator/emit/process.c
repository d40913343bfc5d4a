#include "emit/process.h"

#include "emit/cut_tables.h"
#include "emit/process_tables.h"
#include "support/strings.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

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
static void declare(Driver *driver, const char *type, const char *name, const char *brackets) {
    const int known = driver->declared.keys.count;
    if (intern(&driver->declared, name, strlen(name)) == known)
        text_printf(&driver->declarations, "#define %s CUTLER_VARIANT(%s)\nextern %s %s%s;\n", name, name, type, name,
                    brackets);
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
        declare(driver, "TreeKernel", step->kernel, "");
        text_printf(&driver->body, "    tree_join(work, %d, %s); /* %s%s%s */\n", step->index, step->kernel,
                    leg_list(plan->currents.items[join->left].legs).text, right ? " with " : "", leg_list(right).text);
    } else if (step->kind == STEP_PROPAGATE) {
        declare(driver, "PropagatorKernel", step->kernel, "");
        text_printf(&driver->body, "    tree_propagate(work, %d, %s);\n", step->index, step->kernel);
    } else if (step->kind == STEP_PROPAGATE_COMPLEX) {
        char *name = format_string("complex_%s", step->kernel);
        declare(driver, "ComplexPropagatorKernel", name, "");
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
    declare(driver, "const LoopKernel", name, "[]");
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

static void emit_born_batch(Shared *shared, const Plan *plan, const KernelLabel *label) {
    Driver driver = {.shared = shared};
    emit_steps(&driver, plan, "born_currents", &plan->born_steps);
    char *name = format_string("%s_borns", label->name);
    text_printf(code_file(shared->sources, name, ROLE_BORN_BATCH, label->description, "trees/trees.h"),
                "%sextern const ProcessTable CUTLER_NAME(%s_tables);\n\n%s"
                "static const BornKernel kernel = {&CUTLER_NAME(%s_tables), born_currents};\n\n"
                "const BornEvaluator CUTLER_VARIANT(%s) = {LANES, %d, &kernel, born_scratch_size, born_squares};\n",
                text_string(&driver.declarations), label->name, text_string(&driver.body), label->name, name,
                plan->trees.crossed->parton_count <= MAX_CORRELATED_PARTONS);
    free(name);
    driver_free(&driver);
}

/* Defines BORNS, which points to the batch of the same instruction set. */
static void declare_born_batch(Driver *driver, const Plan *plan, const KernelLabel *label) {
    const CrossedProcess *crossed = plan->trees.crossed;
    if (crossed->is_ordered || crossed->is_loop_induced) {
        text_add(&driver->declarations, "#define BORNS NULL\n");
        return;
    }
    emit_born_batch(driver->shared, plan, label);
    text_printf(&driver->declarations,
                "#if CUTLER_PRECISION == 1\n#define BORNS &BORN_BATCH\n"
                "#define BORN_BATCH CUTLER_VARIANT_OF(%s_borns, CUTLER_ISA_NAME, 1, batch)\n"
                "extern const BornEvaluator BORN_BATCH;\n#else\n#define BORNS NULL\n#endif\n",
                label->name);
}

/* Defines CLOSED likewise. */
static void declare_closed_form(Driver *driver, const KernelLabel *label) {
    if (!label->closed_form) {
        text_add(&driver->declarations, "#define CLOSED NULL\n");
        return;
    }
    Sources *sources = driver->shared->sources;
    char *name = format_string("%s_closed", label->name);
    sources->needs |=
        NEEDS_CLOSED_FORMS | (strstr(label->closed_form, "massive_lane.h") ? NEEDS_MASSIVE_INTEGRALS : 0U);
    text_printf(code_file(sources, name, ROLE_BORN_BATCH, label->description, "closed/closed.h"),
                "%s\nconst ClosedEvaluator CUTLER_VARIANT(%s) = {\n"
                "    {LANES, true, &form, closed_scratch_size, closed_squares}, REAL_MASSES, closed_virtuals};\n",
                label->closed_form, name);
    text_printf(&driver->declarations,
                "#if CUTLER_PRECISION == 1\n#define CLOSED &CLOSED_FORM\n"
                "#define CLOSED_FORM CUTLER_VARIANT_OF(%s, CUTLER_ISA_NAME, 1, batch)\n"
                "extern const ClosedEvaluator CLOSED_FORM;\n#else\n#define CLOSED NULL\n#endif\n",
                name);
    free(name);
}

void emit_process(Shared *shared, const Plan *plan, const KernelLabel *label) {
    const bool has_loop = !plan->trees.crossed->born_only, has_masses = plan->cuts.mass_count > 1;
    shared->sources->needs |= NEEDS_POINT | (has_masses ? NEEDS_MASSIVE_INTEGRALS : 0U);
    shared->needs_boson_kernels |= plan->trees.crossed->orders.qed > 0;
    emit_process_tables(shared, plan, label);
    Driver driver = {.shared = shared};
    declare_born_batch(&driver, plan, label);
    declare_closed_form(&driver, label);
    emit_steps(&driver, plan, "born_currents", &plan->born_steps);
    if (has_loop) {
        emit_steps(&driver, plan, "loop_currents", &plan->loop_steps);
        emit_loops(&driver, &plan->open_loops, plan->trees.crossed->is_loop_induced);
    }
    Text *text = code_file(shared->sources, label->name, ROLE_POINT, label->description, "process/process.h");
    text_printf(text,
                "%s%sextern const ProcessTable CUTLER_NAME(%s_tables);\n\n%s"
                "/* About %lld operations a point. */\n"
                "static const ProcessKernel kernel = {\n    &CUTLER_NAME(%s_tables), born_currents, %s, %s};\n\n"
                "const Evaluator CUTLER_VARIANT(%s) = {1, &kernel, work_scratch_size, process_evaluate, "
                "process_correlate, BORNS, CLOSED};\n",
                has_masses ? "#include \"reduction/massive.h\"\n\n" : "", text_string(&driver.declarations),
                label->name, text_string(&driver.body), plan->operations, label->name,
                has_loop ? "loop_currents, loops" : "NULL, NULL", has_masses ? "integral_with_masses" : "NULL",
                label->name);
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
