/* The corners of ordered gluon amplitudes. */
#include "emit/gluons.h"
#include "reduce/corners.h"
#include "reduce/recursion.h"

#include <stdio.h>

/* The most legs for which the recursion is unrolled, in double and beyond it. More would take too much stack. */
enum { UNROLLED_IN_DOUBLE = 7, UNROLLED_ALWAYS = 2 };

static void emit_steps(Text *text, LoopParticle loop) {
    static const char *const names[STEP_COUNT] = {"open", "absorb", "propagate", "close"};
    static const char *const parameters[STEP_COUNT] = {
        "cplx *line, const Corner *corner", "cplx *sum, const cplx *line, const cplx *field, const cplx *l",
        "cplx *line, const cplx *sum, const cplx *pole, const cplx *l", "Corner *corner, const cplx *line"};
    static const char *const prologues[STEP_COUNT] = {"    (void)corner;\n", NULL, "    (void)l;\n", NULL};
    const char *name = loop_name(loop);
    for (RecursionStep step = 0; step < STEP_COUNT; step++) {
        char signature[128];
        (void)snprintf(signature, sizeof signature, "static void %s_%s(%s)", names[step], name, parameters[step]);
        code_kernel(text, step_graph(loop, step),
                    &(KernelFrame){.purpose = "Step", .signature = signature, .prologue = prologues[step]});
    }
    text_printf(text,
                "__attribute__((unused)) static const LineSteps %s_steps = {\n"
                "    %d, %d, open_%s, absorb_%s, propagate_%s, close_%s};\n\n",
                name, line_components(loop), line_states(loop), name, name, name, name);
}

/* `has_steps` has a bit for each kind of loop whose steps are in the file. */
static void emit_corner(Text *text, const CornerShape *shape, unsigned *has_steps) {
    const bool takes_steps = shape->method == BY_RECURSION && shape->size > UNROLLED_ALWAYS;
    const bool is_unrolled = !takes_steps || shape->size <= UNROLLED_IN_DOUBLE;
    if (takes_steps && !(*has_steps >> shape->loop & 1U)) emit_steps(text, shape->loop);
    *has_steps |= (unsigned)takes_steps << shape->loop;
    char name[64], signature[128];
    corner_name(shape, name);
    text_printf(text, "CornerKernel CUTLER_VARIANT(%s);\n", name);
    (void)snprintf(signature, sizeof signature, "void CUTLER_VARIANT(%s)(Corner *corner)", name);
    if (takes_steps && is_unrolled) text_add(text, "#if CUTLER_PRECISION == 1\n");
    if (is_unrolled)
        code_kernel(text, corner_graph(shape), &(KernelFrame){.purpose = "Corner", .signature = signature});
    if (!takes_steps) return;
    text_printf(text, "%s%s { corner_recurse(corner, &%s_steps); }\n%s\n", is_unrolled ? "#else\n" : "", signature,
                loop_name(shape->loop), is_unrolled ? "#endif\n" : "");
}

void emit_corners(Shared *shared) {
    unsigned has_steps = 0;
    if (shared->corners.keys.count) {
        Text *text = code_file(shared->sources, "corners", ROLE_BATCH,
                               "Trees with two cut legs, for both states of each.", "ordered/gluons.h");
        for (int i = 0; i < shared->corners.keys.count; i++)
            emit_corner(text, shared->corners.keys.items[i].bytes, &has_steps);
    }
    if (!shared->largest_scalar_corner) return;
    Text *text = code_file(shared->sources, "scalar_corners", ROLE_BATCH,
                           "Trees with two cut scalars, for the rational part.", "ordered/gluons.h");
    for (int size = 1; size <= shared->largest_scalar_corner; size++) {
        const CornerShape shape = scalar_corner(size);
        emit_corner(text, &shape, &has_steps);
    }
    Items items = items_begin(text, "CornerKernel *const CUTLER_VARIANT(scalar_corners)[]");
    for (int size = 1; size <= shared->largest_scalar_corner; size++)
        items_add(&items, "CUTLER_VARIANT(scalar_recursion_%d)", size);
    items_end(&items, "");
}
