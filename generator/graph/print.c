#include "graph/print.h"

#include <stdio.h>
#include <stdlib.h>

typedef struct {
    const Graph *graph;
    const char *real_prefix, *complex_prefix, *type_prefix;
    Text *body;
    int *uses;
    int *variable; /* of each printed node, from 1 */
    int variable_count;
    OperationCount count;
} Printer;

typedef struct {
    char text[64];
} Operand;

static const Node *node_at(const Printer *printer, int node) { return graph_node(printer->graph, node); }

static bool is_real(const Printer *printer, int node) { return node_at(printer, node)->flags & IS_REAL; }

static int operand_count(const Node *node) {
    if (node->operation == OP_CONSTANT || node->operation == OP_INPUT) return 0;
    return node->operation == OP_ADD || node->operation == OP_MULTIPLY ? 2 : 1;
}

static void count_uses(Printer *printer) {
    const Graph *graph = printer->graph;
    for (int i = 0; i < graph->outputs.count; i++) printer->uses[graph->outputs.items[i].value.node]++;
    /* Operands are older than their users, so one backward pass finds all that is live. */
    for (int i = graph->nodes.keys.count - 1; i >= 0; i--) {
        const Node *node = graph_node(graph, i);
        if (printer->uses[i] && operand_count(node) > 0) printer->uses[node->left]++;
        if (printer->uses[i] && operand_count(node) > 1) printer->uses[node->right]++;
    }
}

static void print_node(Printer *printer, int index);

static Operand wrapped(const char *prefix, const char *function, Operand inner) {
    Operand outer;
    (void)snprintf(outer.text, sizeof outer.text, "%.2s_%.7s(%.48s)", prefix, function, inner.text);
    return outer;
}

/* i^turns times a node, which is printed first if it has not been. */
static Operand operand(Printer *printer, int node, int turns, bool as_complex) {
    print_node(printer, node);
    Operand result;
    (void)snprintf(result.text, sizeof result.text, "t%d", printer->variable[node]);
    if (as_complex && is_real(printer, node)) result = wrapped(printer->complex_prefix, "real", result);
    if (turns & 1) result = wrapped(printer->complex_prefix, "times_i", result);
    if (turns & 2) result = wrapped(as_complex ? printer->complex_prefix : printer->real_prefix, "neg", result);
    return result;
}

static const char *prefix_of(const Printer *printer, const Node *node) {
    return node->flags & IS_REAL ? printer->real_prefix : printer->complex_prefix;
}

static int width_of(const Node *node) { return node->flags & IS_REAL ? 1 : 2; }

/* Counts a product, and returns the ending of the function that computes it. */
static const char *count_product(Printer *printer, const Node *product) {
    const bool full = !is_real(printer, product->right);
    printer->count.multiplications += full ? 4 : width_of(product);
    printer->count.additions += full ? 2 : 0;
    return full || product->flags & IS_REAL ? "" : "_real";
}

static bool can_fuse(const Printer *printer, const Node *sum, int term) {
    const Node *product = node_at(printer, term);
    return product->operation == OP_MULTIPLY && printer->uses[term] == 1 && product->flags == sum->flags;
}

static void spell_sum(Printer *printer, const Node *sum, Text *value) {
    const bool as_complex = !(sum->flags & IS_REAL), fuse_right = can_fuse(printer, sum, sum->right);
    printer->count.additions += width_of(sum);
    if (fuse_right || can_fuse(printer, sum, sum->left)) {
        const Node *product = node_at(printer, fuse_right ? sum->right : sum->left);
        const int turns = fuse_right ? sum->turns : 0;
        const Operand addend = operand(printer, fuse_right ? sum->left : sum->right, sum->turns - turns, as_complex);
        const Operand a = operand(printer, product->left, turns & 1, as_complex);
        const Operand b = operand(printer, product->right, 0, false);
        text_printf(value, "%s_%s%s(%s, %s, %s)", prefix_of(printer, sum), turns & 2 ? "fnma" : "fma",
                    count_product(printer, product), a.text, b.text, addend.text);
    } else if (as_complex && is_real(printer, sum->left) && is_real(printer, sum->right)) {
        const Operand re = operand(printer, sum->left, 0, false);
        const Operand im = operand(printer, sum->right, sum->turns & 2, false);
        text_printf(value, "%s_make(%s, %s)", printer->complex_prefix, re.text, im.text);
        printer->count.additions -= 2;
    } else {
        const Operand a = operand(printer, sum->left, 0, as_complex);
        const Operand b = operand(printer, sum->right, sum->turns & 1, as_complex);
        text_printf(value, "%s_%s(%s, %s)", prefix_of(printer, sum), sum->turns & 2 ? "sub" : "add", a.text, b.text);
    }
}

static void spell_node(Printer *printer, const Node *node, Text *value) {
    const char *prefix = prefix_of(printer, node);
    switch ((Operation)node->operation) {
    case OP_CONSTANT:
        text_printf(value, "%s_from(%g)", prefix, (double)node->factor);
        break;
    case OP_INPUT:
        text_add(value, graph_text(printer->graph, node->left));
        break;
    case OP_ADD:
        spell_sum(printer, node, value);
        break;
    case OP_MULTIPLY: {
        const Operand a = operand(printer, node->left, 0, false);
        const Operand b = operand(printer, node->right, 0, false);
        text_printf(value, "%s_mul%s(%s, %s)", prefix, count_product(printer, node), a.text, b.text);
        break;
    }
    case OP_SCALE:
        text_printf(value, "%s_scale(%s, %g)", prefix, operand(printer, node->left, 0, false).text,
                    (double)node->factor);
        printer->count.multiplications += width_of(node);
        break;
    case OP_INVERT:
        text_printf(value, "%s_inv(%s)", prefix, operand(printer, node->left, 0, false).text);
        printer->count.divisions++;
        break;
    }
}

/* Depth first, so that a value is computed just before its first use and its register is soon free. */
static void print_node(Printer *printer, int index) {
    if (printer->variable[index]) return;
    const Node *node = node_at(printer, index);
    Text value = {0};
    spell_node(printer, node, &value);
    printer->variable[index] = ++printer->variable_count;
    text_printf(printer->body, "    const %s%s t%d = %s;\n", printer->type_prefix,
                node->flags & IS_REAL ? "real" : "cplx", printer->variable_count, text_string(&value));
    text_free(&value);
}

OperationCount graph_print(const Graph *graph, NumberFamily family, Text *body) {
    const bool lanes = family == OVER_LANES;
    Printer printer = {.graph = graph,
                       .real_prefix = lanes ? "v" : "r",
                       .complex_prefix = lanes ? "vc" : "c",
                       .type_prefix = lanes ? "v" : "",
                       .body = body,
                       .uses = allocate((size_t)graph->nodes.keys.count, sizeof(int)),
                       .variable = allocate((size_t)graph->nodes.keys.count, sizeof(int))};
    count_uses(&printer);
    for (int i = 0; i < graph->outputs.count; i++) {
        const Output *output = &graph->outputs.items[i];
        const Operand value = operand(&printer, output->value.node, output->value.turns, true);
        text_printf(body, "    %s = %s;\n", graph_text(graph, output->text), value.text);
    }
    free(printer.uses);
    free(printer.variable);
    return printer.count;
}
