#include "reduce/integral_list.h"

#include <stdlib.h>
#include <string.h>

static Cycle cycle_of_topology(const Topology *topology) {
    Cycle cycle = {.line_count = topology->line_count};
    memcpy(cycle.corner, topology->corner, sizeof cycle.corner);
    memcpy(cycle.mass, topology->mass, sizeof cycle.mass);
    return cycle;
}

static unsigned kind_of(const Integral *integral) {
    return (unsigned)integral_has_mass(integral) << 16U | (4U - integral->line_count) << 8U | integral->massive_legs;
}

/* Turned so that integrals of one kind look alike, and can share a vector. `key` is the same for equal integrals. */
static Integral integral_of(const CutList *cuts, const Cycle *cycle, Integral *key) {
    Integral best = {0};
    const int count = cycle->line_count;
    for (int turn = 0; turn < 2 * count; turn++) {
        const Cycle seen = cycle_oriented(cycle, (Orientation){turn % count, turn >= count});
        Integral integral = {.line_count = (uint8_t)count};
        memcpy(integral.mass, seen.mass, sizeof integral.mass);
        memcpy(integral.invariant, seen.corner, (size_t)count * sizeof *seen.corner);
        for (int i = 0; count == 4 && i < 2; i++) integral.invariant[4 + i] = seen.corner[i] | seen.corner[i + 1];
        Integral plain = integral;
        for (int i = 0; i < (count == 4 ? 6 : count); i++) {
            const unsigned legs = integral.invariant[i], others = ((1U << cuts->leg_count) - 1) ^ legs;
            const int shell = cuts_shell_of(cuts, legs);
            if (shell && (count > 2 || i < count - 1)) integral.massive_legs |= (uint8_t)(1U << i);
            plain.invariant[i] = (uint16_t)(shell != OFF_SHELL ? 0x8000U | (unsigned)shell
                                            : legs < others    ? legs
                                                               : others);
        }
        plain.massive_legs = integral.massive_legs;
        if (!turn || memcmp(&plain, key, sizeof plain) < 0) best = integral, *key = plain;
    }
    return best;
}

typedef struct {
    Integral integral, key;
    int topology;
} IntegralUse;

static int compare_uses(const void *first, const void *second) {
    const IntegralUse *a = first, *b = second;
    if (kind_of(&a->key) != kind_of(&b->key)) return kind_of(&a->key) < kind_of(&b->key) ? -1 : 1;
    const int order = memcmp(&a->key, &b->key, sizeof a->key);
    return order ? order : a->topology - b->topology;
}

void list_integrals(CutList *cuts) {
    IntegralUse *uses = allocate((size_t)cuts->topologies.count, sizeof *uses);
    int count = 0;
    for (int i = 0; i < cuts->topologies.count && cuts->method != CUTS_ORDERED_D; i++) {
        if (cuts->topologies.items[i].shape == NOT_A_CUT || cuts->topologies.items[i].line_count > 4) continue;
        const Cycle cycle = cycle_of_topology(&cuts->topologies.items[i]);
        uses[count].integral = integral_of(cuts, &cycle, &uses[count].key);
        uses[count++].topology = i;
    }
    qsort(uses, (size_t)count, sizeof *uses, compare_uses);
    for (int i = 0; i < count; i++) {
        /* An ordering reports each cut's own coefficient. */
        if (!i || cuts->method != CUTS_OF_NUMERATORS || memcmp(&uses[i].key, &uses[i - 1].key, sizeof(Integral)) != 0)
            PUSH(cuts->integrals, uses[i].integral);
        cuts->topologies.items[uses[i].topology].integral = cuts->integrals.count - 1;
    }
    free(uses);
}
