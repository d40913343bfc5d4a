#include "emit/loop_kernels.h"

#include "lorentz/kernel_graphs.h"
#include "reduction/tables.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef char Name[80];
typedef char Signature[320];

const char *loop_kernel_for(LoopKernels *kernels, LineStep step) {
    static const char *const forms[] = {
        [MASSLESS_LINE] = "", [MASSIVE_LINE] = "massive_", [CHIRAL_LINE] = "chiral_", [PAIRED_LINE] = "paired_"};
    if (step.vertex && step.form == MASSIVE_LINE) step.form = MASSLESS_LINE;
    Name name;
    (void)snprintf(name, sizeof name, "%s%s%s", forms[step.form],
                   step.vertex ? step.vertex->name : lines[step.line].propagator_name,
                   step.is_transposed ? "_backwards"
                   : step.is_lowering ? "_lowering"
                                      : "");
    const int number = intern(&kernels->names, name, strlen(name) + 1);
    if (number == kernels->steps.count) PUSH(kernels->steps, step);
    return kernels->names.keys.items[number].bytes;
}

static OperationCount emit_matrix(Text *text, Graph *graph, const char *name) {
    Signature signature;
    (void)snprintf(signature, sizeof signature,
                   "static void %s_matrix(vcplx *restrict matrix, const vcplx *restrict subtree,\n"
                   "    const vreal *offset, const vreal *handedness)",
                   name);
    return code_kernel(
        text, graph,
        &(KernelFrame){"Matrix", signature, OVER_LANES, "    (void)subtree, (void)offset, (void)handedness;\n", NULL});
}

static OperationCount emit_part(Text *text, Graph *graph, const char *name, const char *part) {
    Signature signature;
    (void)snprintf(signature, sizeof signature,
                   "MATRIX_PART void %s_%s(vcplx *restrict sum, const vcplx *restrict matrix, const vcplx *restrict x)",
                   name, part);
    return code_kernel(text, graph,
                       &(KernelFrame){"On one monomial", signature, OVER_LANES, "    (void)matrix;\n", NULL});
}

/* Adds the step's functions to `text`, and its LoopKernel to `table`. */
static OperationCount emit_step(Text *text, Text *table, LineStep step, const char *name) {
    static const char *const slope_names[4] = {"l0", "l1", "l2", "l3"};
    const LineGraphs graphs = line_graphs(step);
    const bool is_quadratic = step.vertex && step.vertex->quadratic;
    OperationCount count = emit_matrix(text, graphs.matrix, name);
    count_add(&count, emit_part(text, graphs.constant, name, "constant"));
    Text slopes = {0};
    for (int mu = 0; mu < 4 && graphs.slopes[mu]; mu++) {
        count_add(&count, emit_part(text, graphs.slopes[mu], name, slope_names[mu]));
        text_printf(&slopes, "%s%s_%s", mu ? ", " : "", name, slope_names[mu]);
    }
    text_printf(text,
                "static void %s_sweep(vcplx *restrict out, const vcplx *restrict in, const Sweep *sweep) {\n"
                "    %s_line(out, in, sweep, (SweepParts){%d, %d, %d, %d, %d, %s_constant,\n        {%s}});\n}\n\n",
                name, step.is_lowering ? "lower" : "sweep", graphs.in_size, graphs.out_size, graphs.matrix_size,
                step.vertex && !step.is_transposed, is_quadratic && !step.is_transposed, name,
                slopes.length ? text_string(&slopes) : "NULL");
    text_printf(table, "    {%s_matrix, %s_sweep, %d, %d, %d, %d},\n", name, name, graphs.out_size, graphs.matrix_size,
                is_quadratic, step.form == CHIRAL_LINE);
    text_free(&slopes);
    return count;
}

/* A file for each, so that libraries share its object code in the cache. */
static OperationCount emit_line_kernel(Sources *sources, LineStep step, const char *name) {
    Text *text = code_file(sources, name, ROLE_POINT, "One step of a loop line.", "process/lines.h"), table = {0};
    OperationCount count = {0};
    for (int hand = 0; hand <= (step.form == CHIRAL_LINE); hand++) {
        Name own;
        (void)snprintf(own, sizeof own, "%s%s", name, step.form != CHIRAL_LINE ? "" : hand ? "_right" : "_left");
        step.is_right_handed = hand;
        count_add(&count, emit_step(text, &table, step, own));
    }
    text_printf(text, "const LoopKernel CUTLER_VARIANT(%s)[] = {\n%s};\n", name, text_string(&table));
    text_free(&table);
    return count;
}

static void emit_parities(Text *text) {
    for (int rank = 0; rank <= MAX_LINES; rank++) {
        Items items = items_begin(text, "static _Alignas(64) const double parities_%d[]", rank);
        for (int power = 0; power <= rank; power++)
            for (int degree = power, m = 0; degree <= rank; degree++)
                for (; m < block_size(degree - power); m++) items_add(&items, "%d", degree % 2 ? -1 : 1);
        while (items.count % NUMERATOR_ALIGNMENT) items_add(&items, "0");
        items_end(&items, "");
    }
    Items items = items_begin(text, "const double *const CUTLER_NAME(parities)[]");
    for (int rank = 0; rank <= MAX_LINES; rank++) items_add(&items, "parities_%d", rank);
    items_end(&items, "");
}

static void emit_monomials(Sources *sources) {
    enum { SIDE = MAX_LINES + 1 };
    const int count = block_size(MAX_LINES);
    int(*powers)[3] = allocate((size_t)count, sizeof *powers);
    for (int code = 0; code < SIDE * SIDE * SIDE; code++) {
        const int power[3] = {code % SIDE, code / SIDE % SIDE, code / SIDE / SIDE};
        if (spatial_index(power) < count) memcpy(powers[spatial_index(power)], power, sizeof power);
    }
    Text *text = code_file(sources, "monomials", ROLE_PLAIN,
                           "The neighbours of each monomial in l^1, l^2, l^3, and the signs under l -> -l.",
                           "reduction/monomials.h");
    text_add(text, "#include \"number/names.h\"\n\nconst Monomial CUTLER_NAME(monomials)[] = {\n");
    for (int m = 0; m < count; m++) {
        const int *p = powers[m];
        for (int i = 0; i < 3; i++) {
            const int lower[3] = {p[0] - (i == 0), p[1] - (i == 1), p[2] - (i == 2)};
            text_printf(text, "%s%d", i ? "," : "    {{", p[i] ? spatial_index(lower) : NO_MONOMIAL);
        }
        for (int t = 0; t < TAIL_BLOCK_SIZE; t++) {
            const int product[3] = {p[0] + powers[t][0], p[1] + powers[t][1], p[2] + powers[t][2]};
            text_printf(text, "%s%d", t ? "," : "},{", spatial_index(product));
        }
        text_add(text, "}},\n");
    }
    text_add(text, "};\n\n");
    emit_parities(text);
    free((void *)powers);
}

OperationCount emit_loop_kernels(Sources *sources, const LoopKernels *kernels) {
    emit_monomials(sources);
    OperationCount total = {0};
    for (int i = 0; i < kernels->steps.count; i++)
        count_add(&total, emit_line_kernel(sources, kernels->steps.items[i], kernels->names.keys.items[i].bytes));
    return total;
}

void loop_kernels_free(LoopKernels *kernels) {
    interner_free(&kernels->names);
    free(kernels->steps.items);
}
