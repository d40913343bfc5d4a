#include "plan/pool.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

int32_t pool_list(Pool *pool, Numbers *list) {
    const int number = intern(&pool->lists, list->items, (size_t)list->count * sizeof *list->items);
    if (number == pool->offsets.count) {
        PUSH(pool->offsets, pool->values.count);
        for (int i = 0; i < list->count; i++) PUSH(pool->values, list->items[i]);
    }
    free(list->items);
    *list = (Numbers){0};
    return pool->offsets.items[number];
}

/* By continued fractions. Colour factors have denominators up to a few thousand, so no other ratio is this close. */
static Ratio nearest_ratio(double value) {
    Ratio before = {0, 1}, ratio = {1, 0};
    for (double rest = value; ratio.denominator < 1e6;) {
        const double whole = floor(rest + 1e-9);
        const Ratio next = {whole * ratio.numerator + before.numerator + 0.0,
                            whole * ratio.denominator + before.denominator};
        before = ratio;
        ratio = next;
        if (fabs(ratio.numerator / ratio.denominator - value) < 1e-10) return ratio;
        rest = 1 / (rest - whole);
    }
    (void)fprintf(stderr, "cutler: internal error: the colour factor %.17g is not a simple ratio\n", value);
    abort();
}

int32_t pool_ratio(Pool *pool, double value) {
    const Ratio ratio = nearest_ratio(value);
    return intern(&pool->ratios, &ratio, sizeof ratio);
}

void pool_append_combination(Pool *pool, Numbers *list, const Combination *combination) {
    PUSH(*list, combination->count);
    for (int i = 0; i < combination->count; i++) {
        PUSH(*list, combination->items[i].index);
        PUSH(*list, pool_ratio(pool, combination->items[i].coefficient));
    }
}

void pool_free(Pool *pool) {
    free(pool->values.items);
    free(pool->offsets.items);
    interner_free(&pool->lists);
    interner_free(&pool->ratios);
}
