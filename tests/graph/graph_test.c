/* The expression graph: what it folds, what it shares, and what it prints. */
#include "graph/print.h"
#include "harness.h"

#include <string.h>

static Graph *graph;
static Expr a, b, x;

static void begin(void) {
    graph = graph_new();
    a = graph_input(graph, IS_COMPLEX, "a");
    b = graph_input(graph, IS_COMPLEX, "b");
    x = graph_input(graph, IS_REAL, "x");
}

static bool same(Expr first, Expr second) { return first.node == second.node && first.turns == second.turns; }

static void trivia_make_no_nodes(void) {
    begin();
    const int nodes = graph->nodes.keys.count;
    CU_ASSERT(is_zero(sub(a, a)));
    CU_ASSERT(is_zero(mul(a, (Expr){0})));
    CU_ASSERT(same(mul(one(graph), a), a));
    CU_ASSERT(same(times_i(times_i(a)), neg(a)));
    CU_ASSERT(same(scaled(a, -1), neg(a)));
    CU_ASSERT_EQUAL(graph->nodes.keys.count, nodes);
    graph_free(graph);
}

static void equal_expressions_share_a_node(void) {
    begin();
    CU_ASSERT(same(mul(a, b), mul(b, a)));
    CU_ASSERT(same(sub(a, b), neg(sub(b, a))));
    CU_ASSERT(same(add(times_i(a), times_i(b)), times_i(add(b, a))));
    CU_ASSERT(same(inverse(times_i(a)), neg(times_i(inverse(a)))));
    CU_ASSERT(add(a, b).node != sub(a, b).node);
    graph_free(graph);
}

static void products_fuse_and_dead_nodes_are_not_printed(void) {
    begin();
    inverse(b);
    const Expr product = mul(a, b);
    graph_output(graph, sub(product, mul(x, a)), "out");
    Text body = {0};
    const OperationCount count = graph_print(graph, OVER_NUMBERS, &body);
    CU_ASSERT_PTR_NOT_NULL(strstr(text_string(&body), "c_fnma_real("));
    CU_ASSERT_EQUAL(count.multiplications, 6);
    CU_ASSERT_EQUAL(count.additions, 4);
    CU_ASSERT_EQUAL(count.divisions, 0);
    text_free(&body);
    graph_free(graph);
}

int main(int argc, char **argv) {
    const Test tests[] = {TEST(trivia_make_no_nodes), TEST(equal_expressions_share_a_node),
                          TEST(products_fuse_and_dead_nodes_are_not_printed)};
    return RUN_TESTS("graph", tests, argc, argv);
}
