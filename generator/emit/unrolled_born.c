#include "emit/unrolled_born.h"

#include "plan/unrolled_born.h"
#include "support/strings.h"

#include <stdlib.h>

/* A compiler takes about a second for ten thousand operations. Short functions keep that so, and the stack small. */
enum { MOST_OPERATIONS = 32000, MOST_CURRENT_STORAGE = 6000, OUTPUTS_IN_A_FUNCTION = 16 };

/* Returns its operations. */
static long long print_stage(const BornStage *stage, int *function_count, Text *text) {
    long long operations = 0;
    for (int first = 0; first < stage->graph->outputs.count; first += OUTPUTS_IN_A_FUNCTION) {
        Graph part = *stage->graph;
        part.outputs.items += first;
        part.outputs.count -= first;
        if (part.outputs.count > OUTPUTS_IN_A_FUNCTION) part.outputs.count = OUTPUTS_IN_A_FUNCTION;
        Text body = {0};
        const OperationCount count = graph_print(&part, OVER_NUMBERS, &body);
        text_add(text, stage->legs ? "/* Legs " : "/* The poles");
        for (int leg = 0; leg < MAX_LEGS; leg++)
            if (stage->legs >> leg & 1U) text_printf(text, "%X", leg + 1);
        text_printf(
            text,
            ": %lld additions, %lld multiplications, %lld divisions. */\n"
            "NUMBER_CALLED void step_%d(const TreeWork *restrict work, cplx *restrict w) {\n    (void)work;\n%s}\n\n",
            count.additions, count.multiplications, count.divisions, (*function_count)++, text_string(&body));
        operations += count.additions + count.multiplications;
        text_free(&body);
    }
    return operations;
}

bool emit_unrolled_born(Sources *sources, const Plan *plan, const KernelLabel *label) {
    if (plan->born_storage * plan->sectors.summed_count > MOST_CURRENT_STORAGE) return false;
    BornProgram program = born_program_new(plan);
    Text steps = {0};
    int function_count = 0;
    long long operations = 0;
    for (int i = 0; i < program.stages.count; i++)
        operations += print_stage(&program.stages.items[i], &function_count, &steps);
    const bool is_small = operations <= MOST_OPERATIONS;
    if (is_small) {
        char *name = format_string("%s_unrolled", label->name);
        Text *text = code_file(sources, name, ROLE_BORN_BATCH, label->description, "trees/trees.h");
        text_printf(text, "%s/* %lld operations. */\nstatic void fill(const TreeWork *work, cplx *w) {\n",
                    text_string(&steps), operations);
        for (int i = 0; i < function_count; i++) text_printf(text, "    step_%d(work, w);\n", i);
        const UnrolledLayout *layout = &program.layout;
        text_printf(text, "}\n\nconst UnrolledBorn CUTLER_VARIANT(%s) = {{%s, %d, %d, %d, %d}, fill};\n", name,
                    braced_bytes(layout->states, MAX_LEGS).text, layout->denominator_count, layout->amplitudes,
                    layout->helicities, layout->slot_count);
        free(name);
    }
    text_free(&steps);
    born_program_free(&program);
    return is_small;
}
