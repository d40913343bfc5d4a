#include "reduce/cycles.h"

#include <string.h>

int first_leg_of(unsigned legs, int leg_count) {
    for (int leg = 0; leg < leg_count; leg++)
        if (legs >> leg & 1U && !(legs >> (leg + leg_count - 1) % leg_count & 1U)) return leg;
    return 0;
}

Cycle cycle_oriented(const Cycle *cycle, Orientation orientation) {
    const int count = cycle->line_count;
    Cycle result = {.line_count = count};
    for (int i = 0; i < count; i++) {
        const int line = (orientation.first_line + (orientation.reversed ? count - i : i)) % count;
        result.mass[i] = cycle->mass[line];
        result.corner[i] = cycle->corner[orientation.reversed ? (line + count - 1) % count : line];
    }
    return result;
}

int compare_cycles(const Cycle *a, const Cycle *b) {
    if (a->line_count != b->line_count) return b->line_count - a->line_count;
    for (int i = 0; i < a->line_count; i++) {
        const int size = bit_count(a->corner[i]) - bit_count(b->corner[i]);
        if (size || a->corner[i] != b->corner[i]) return size ? size : a->corner[i] - b->corner[i];
    }
    return memcmp(a->mass, b->mass, sizeof a->mass);
}

Cycle cycle_canonical(const Cycle *cycle, bool may_reverse, Orientation *best) {
    Cycle result = *cycle;
    *best = (Orientation){0, false};
    for (int reversed = 0; reversed <= may_reverse; reversed++)
        for (int line = 0; line < cycle->line_count; line++) {
            const Orientation orientation = {line, reversed};
            const Cycle candidate = cycle_oriented(cycle, orientation);
            if (compare_cycles(&candidate, &result) < 0) result = candidate, *best = orientation;
        }
    return result;
}

Cycle cycle_pinched(const uint16_t *corner, const uint8_t *mass, int line_count, unsigned kept, int *line_of) {
    Cycle cycle = {0};
    const int first = __builtin_ctz(kept);
    for (int i = 0; i < line_count; i++) {
        const int line = (first + i) % line_count;
        if (kept >> line & 1U) {
            line_of[cycle.line_count] = line;
            cycle.mass[cycle.line_count++] = mass[line];
        }
        cycle.corner[cycle.line_count - 1] |= corner[line];
    }
    return cycle;
}
