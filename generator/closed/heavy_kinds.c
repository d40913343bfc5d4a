#include "closed/heavy_kinds.h"

#include <string.h>

/* The lines, and then the invariant between each two: 01, 02, 12, 03, 13, 23. M is the mass; a and b are channels. */
static const char *const patterns[HEAVY_KIND_COUNT] = {
    [BUBBLE_AT_REST] = "MM 0",
    [MIXED_BUBBLE] = "0M a",
    [HEAVY_BUBBLE] = "MM a",
    [HEAVY_TRIANGLE] = "MMM 00a",
    [COLLINEAR_TRIANGLE] = "00M 0Ma",
    [TRIANGLE_WITH_ONE_GLUON] = "0MM Ma0",
    [SOFT_TRIANGLE] = "0MM MMa",
    [TRIANGLE_WITH_TWO_GLUONS] = "00M aMM",
    [HEAVY_BOX] = "MMMM 0a00b0",
    [BOX_WITH_THREE_GLUONS] = "000M 0a0MbM",
    [BOX_WITH_TWO_GLUONS] = "00MM 0aMMb0",
    [SOFT_BOX] = "0MMM MMba00",
};

static uint8_t between(const Integral *integral, int i, int j) {
    const int low = i < j ? i : j, gap = i + j - 2 * low, count = integral->line_count;
    return (uint8_t)integral->invariant[gap == 1 ? low : gap == count - 1 ? count - 1 : 4 + low];
}

static bool matches(char letter, uint8_t invariant, HeavyIntegral *found) {
    if (letter == '0' || !invariant) return letter == '0' && !invariant;
    uint8_t *known = letter == 'M' ? &found->mass : letter == 'a' ? &found->a : &found->b;
    if (!*known) *known = invariant;
    return *known == invariant && (letter == 'M') == (invariant >= FIRST_MASS);
}

static bool matches_in_order(const Integral *integral, const char *pattern, const int *line, HeavyIntegral *found) {
    const char *pair = pattern + integral->line_count + 1;
    for (int j = 0; j < integral->line_count; j++) {
        if (!matches(pattern[j], integral->mass[line[j]], found)) return false;
        for (int i = 0; i < j; i++)
            if (line[i] == line[j] || !matches(*pair++, between(integral, line[i], line[j]), found)) return false;
    }
    return true;
}

HeavyIntegral heavy_kind_of(const Integral *integral) {
    const int count = integral->line_count;
    for (int kind = BUBBLE_AT_REST; kind < HEAVY_KIND_COUNT; kind++)
        for (int order = 0; (int)strcspn(patterns[kind], " ") == count && order < 4 * 4 * 4 * 4; order++) {
            const int line[4] = {order % 4 % count, order / 4 % 4 % count, order / 16 % 4 % count, order / 64 % count};
            HeavyIntegral found = {.kind = (uint8_t)kind};
            if (matches_in_order(integral, patterns[kind], line, &found)) return found;
        }
    return (HeavyIntegral){NOT_HEAVY, 0, 0, 0};
}
