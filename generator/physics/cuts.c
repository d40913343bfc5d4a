#include "physics/cuts.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_CUT_LINES = 5, NO_NUMERATOR = -1, NO_EXCESS = -99 };

int monomial_count(int rank) { return (rank + 1) * (rank + 2) * (rank + 3) * (rank + 4) / 24; }

int bit_count(unsigned bits) { return __builtin_popcount(bits); }

int first_leg_of(unsigned legs, int leg_count) {
    for (int leg = 0; leg < leg_count; leg++)
        if (legs >> leg & 1U && !(legs >> (leg + leg_count - 1) % leg_count & 1U)) return leg;
    return 0;
}

static unsigned all_legs(const CutList *cuts) { return (1U << cuts->leg_count) - 1; }

int cuts_momentum_index(const CutList *cuts, unsigned legs) {
    if (cuts->method == CUTS_OF_NUMERATORS) return (int)legs;
    return first_leg_of(legs, cuts->leg_count) * cuts->leg_count + bit_count(legs ? legs : all_legs(cuts)) - 1;
}

/* The index of the mass that a set of legs is always on the shell of, or OFF_SHELL. */
static int shell_of(const CutList *cuts, unsigned legs) {
    const unsigned fewer = bit_count(legs) == 1 ? legs : all_legs(cuts) ^ legs;
    return bit_count(fewer) == 1 ? cuts->leg_mass[__builtin_ctz(fewer)] : OFF_SHELL;
}

static Cycle oriented(const Cycle *cycle, Orientation orientation) {
    const int count = cycle->line_count;
    Cycle result = {.line_count = count};
    for (int i = 0; i < count; i++) {
        const int line = (orientation.first_line + (orientation.reversed ? count - i : i)) % count;
        result.mass[i] = cycle->mass[line];
        result.corner[i] = cycle->corner[orientation.reversed ? (line + count - 1) % count : line];
    }
    return result;
}

/* The smallest corner comes first: a cut's basis wants a massless one there. */
static int compare_cycles(const Cycle *a, const Cycle *b) {
    if (a->line_count != b->line_count) return b->line_count - a->line_count;
    for (int i = 0; i < a->line_count; i++) {
        const int size = bit_count(a->corner[i]) - bit_count(b->corner[i]);
        if (size || a->corner[i] != b->corner[i]) return size ? size : a->corner[i] - b->corner[i];
    }
    return memcmp(a->mass, b->mass, sizeof a->mass);
}

static Cycle canonical(const CutList *cuts, const Cycle *cycle, Orientation *best) {
    Cycle result = *cycle;
    *best = (Orientation){0, false};
    for (int reversed = 0; reversed <= (cuts->method == CUTS_OF_NUMERATORS); reversed++)
        for (int line = 0; line < cycle->line_count; line++) {
            const Orientation orientation = {line, reversed};
            const Cycle candidate = oriented(cycle, orientation);
            if (compare_cycles(&candidate, &result) < 0) result = candidate, *best = orientation;
        }
    return result;
}

bool cycle_is_scaleless(const CutList *cuts, const Cycle *cycle) {
    if (cycle->line_count > 2 || cycle->mass[0] || cycle->mass[1]) return false;
    return cycle->line_count == 1 || shell_of(cuts, cycle->corner[0]) == 0;
}

static int number_of(CutList *cuts, const Cycle *cycle, Orientation *orientation) {
    if (cycle_is_scaleless(cuts, cycle)) return -1;
    const Cycle key = canonical(cuts, cycle, orientation);
    const int number = intern(&cuts->cycles, &key, sizeof key);
    if (number == cuts->ranks.count) PUSH(cuts->ranks, NO_NUMERATOR);
    return number;
}

static const Cycle *cycle_at(const CutList *cuts, int number) { return cuts->cycles.keys.items[number].bytes; }

int cuts_add_numerator(CutList *cuts, const Cycle *cycle, int rank, Orientation *orientation) {
    const int number = number_of(cuts, cycle, orientation);
    if (number >= 0 && cuts->ranks.items[number] < rank) cuts->ranks.items[number] = rank;
    return number;
}

/* Keeps only some of the lines. `line_of` gives the original of each. */
static Cycle pinched(const uint16_t *corner, const uint8_t *mass, int line_count, unsigned kept, int *line_of) {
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

void cuts_add_ordering(CutList *cuts) {
    uint16_t corner[16] = {0};
    const uint8_t mass[16] = {0};
    for (int leg = 0; leg < cuts->leg_count; leg++) corner[leg] = (uint16_t)(1U << leg);
    for (unsigned kept = 1; kept <= all_legs(cuts); kept++) {
        if (bit_count(kept) > (cuts->method == CUTS_ORDERED_4D ? 4 : MAX_CUT_LINES)) continue;
        int line_of[MAX_LINES];
        Orientation orientation;
        const Cycle cycle = pinched(corner, mass, cuts->leg_count, kept, line_of);
        number_of(cuts, &cycle, &orientation);
    }
}

/* A cycle while the list is being finished. */
typedef struct {
    Cycle cycle;
    int number;
    int excess;           /* the most by which a numerator's rank exceeds its lines, over all that reach this cut */
    LIST(uint32_t) terms; /* with cycle numbers for topology indices */
} Draft;

typedef LIST(Draft) Drafts;

/* Makes a cycle a term of each of its cuts. Those are numbered after it if they are new, so one pass finds all. */
static void distribute(CutList *cuts, int number, Drafts *drafts) {
    const Cycle source = *cycle_at(cuts, number);
    const int rank = cuts->ranks.items[number];
    for (unsigned kept = 1; kept < 1U << source.line_count; kept++) {
        if (bit_count(kept) > MAX_CUT_LINES) continue;
        int line_of[MAX_LINES];
        Orientation orientation;
        const Cycle child = pinched(source.corner, source.mass, source.line_count, kept, line_of);
        const int cut = number_of(cuts, &child, &orientation);
        if (cut < 0 || (cut == number && rank == NO_NUMERATOR)) continue;
        while (drafts->count <= cut) PUSH(*drafts, (Draft){.excess = NO_EXCESS});
        Draft *draft = &drafts->items[cut];
        PUSH(draft->terms, kept | (uint32_t)line_of[orientation.first_line] << TERM_LINE_SHIFT |
                               (orientation.reversed ? TERM_REVERSED : 0U) | (uint32_t)number << TERM_TOPOLOGY_SHIFT);
        if (rank != NO_NUMERATOR && draft->excess < rank - source.line_count) draft->excess = rank - source.line_count;
    }
}

static void choose_shape(const CutList *cuts, const Draft *draft, Topology *topology) {
    const bool ordered = cuts->method != CUTS_OF_NUMERATORS, flat = cuts->method == CUTS_ORDERED_4D;
    const int count = draft->cycle.line_count, degree = count + (ordered ? 0 : draft->excess);
    const bool massless_first = shell_of(cuts, draft->cycle.corner[0]) == 0;
    Shape shape = count == 5 ? PENTAGON : TADPOLE;
    SamplingKind sampling = count == 5 ? SAMPLE_PENTAGON : SAMPLE_TADPOLE;
    if (count == 4) {
        shape = flat ? BOX_4D : BOX;
        sampling = flat ? SAMPLE_BOX_4D : ordered ? SAMPLE_BOX_FEWEST : SAMPLE_BOX;
    } else if (count == 3 && flat) {
        shape = massless_first ? SPLIT_TRIANGLE_4D : TRIANGLE_4D;
        sampling = massless_first ? SAMPLE_SPLIT_TRIANGLE_4D : SAMPLE_TRIANGLE_4D;
    } else if (count == 3) {
        shape = TRIANGLE;
        sampling = ordered ? SAMPLE_TRIANGLE_FEWEST : degree < 3 ? SAMPLE_TRIANGLE_RANK_2 : SAMPLE_TRIANGLE;
    } else if (count == 2) {
        shape = flat ? BUBBLE_4D : massless_first ? LIGHT_LIKE_BUBBLE : BUBBLE;
        sampling = flat ? SAMPLE_BUBBLE_4D : degree < 2 ? SAMPLE_BUBBLE_RANK_1 : SAMPLE_BUBBLE;
    }
    topology->shape = (uint8_t)(count > MAX_CUT_LINES || degree < 0 ? NOT_A_CUT : shape);
    topology->sampling = (uint8_t)sampling;
}

static void add_uncut(CutList *cuts, Topology *cut, unsigned legs, uint8_t mass) {
    for (int i = cut->first_uncut; i < cuts->uncut.count; i++)
        if (cuts->uncut.items[i].legs == legs && cuts->uncut.items[i].mass == mass) return;
    PUSH(cuts->uncut, (UncutLine){(uint16_t)legs, mass});
    cut->uncut_count++;
}

/* Trees need every line of the ordering, whether or not a higher cut has it. */
static void add_lines_inside_corners(CutList *cuts, Topology *cut) {
    unsigned legs = 0;
    for (int c = 0; c < cut->line_count; c++) {
        const int first = first_leg_of(cut->corner[c], cuts->leg_count), size = bit_count(cut->corner[c]);
        for (int i = 0; i < size; i++) {
            legs |= 1U << (first + i) % cuts->leg_count;
            if (i + 1 < size) add_uncut(cuts, cut, legs, 0);
        }
    }
}

static void add_term(CutList *cuts, Topology *cut, uint32_t term, const Cycle *source, int source_rank) {
    const Orientation orientation = {(int)(term >> TERM_LINE_SHIFT & 7U), (term & TERM_REVERSED) != 0};
    const Cycle seen = oriented(source, orientation);
    const int count = source->line_count;
    unsigned legs = 0;
    for (int i = 1; i < count; i++) {
        legs |= seen.corner[i - 1];
        const int line = (orientation.first_line + (orientation.reversed ? count - i : i)) % count;
        if (!(term >> line & 1U)) add_uncut(cuts, cut, legs, seen.mass[i]);
    }
    PUSH(cuts->terms, term);
    cut->term_count++;
    const int products = (source_rank < 0 ? 0 : monomial_count(source_rank)) + 2 * count + 4;
    cuts->operations += 8LL * products * sampling_point_count(cut->sampling);
}

static unsigned kind_of(const Integral *integral) {
    const bool has_mass = integral->mass[0] || integral->mass[1] || integral->mass[2] || integral->mass[3];
    return (unsigned)has_mass << 16U | (4U - integral->line_count) << 8U | integral->massive_legs;
}

/* Turned so that integrals of one kind look alike, and can share a vector. `key` is the same for equal integrals. */
static Integral integral_of(const CutList *cuts, const Cycle *cycle, Integral *key) {
    Integral best = {0};
    const int count = cycle->line_count;
    for (int turn = 0; turn < 2 * count; turn++) {
        const Cycle seen = oriented(cycle, (Orientation){turn % count, turn >= count});
        Integral integral = {.line_count = (uint8_t)count};
        memcpy(integral.mass, seen.mass, sizeof integral.mass);
        memcpy(integral.invariant, seen.corner, (size_t)count * sizeof *seen.corner);
        for (int i = 0; count == 4 && i < 2; i++) integral.invariant[4 + i] = seen.corner[i] | seen.corner[i + 1];
        Integral plain = integral;
        for (int i = 0; i < (count == 4 ? 6 : count); i++) {
            const unsigned legs = integral.invariant[i], others = all_legs(cuts) ^ legs;
            const int shell = shell_of(cuts, legs);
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

static void list_integrals(CutList *cuts, const Draft *drafts) {
    IntegralUse *uses = allocate((size_t)cuts->topologies.count, sizeof *uses);
    int count = 0;
    for (int i = 0; i < cuts->topologies.count && cuts->method != CUTS_ORDERED_D; i++) {
        if (cuts->topologies.items[i].shape == NOT_A_CUT || drafts[i].cycle.line_count > 4) continue;
        uses[count].integral = integral_of(cuts, &drafts[i].cycle, &uses[count].key);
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

static Topology topology_of(CutList *cuts, const Draft *draft) {
    const int rank = cuts->ranks.items[draft->number];
    Topology topology = {.line_count = (uint8_t)draft->cycle.line_count, .numerator = -1, .integral = -1};
    memcpy(topology.corner, draft->cycle.corner, sizeof topology.corner);
    memcpy(topology.mass, draft->cycle.mass, sizeof topology.mass);
    choose_shape(cuts, draft, &topology);
    if (rank != NO_NUMERATOR) {
        topology.rank = (uint8_t)rank;
        topology.numerator = cuts->numerator_size;
        cuts->numerator_size += monomial_count(rank);
        if (cuts->max_rank < rank) cuts->max_rank = rank;
    }
    cuts->numerator_of[draft->number] = topology.numerator;
    cuts->first_cut += topology.line_count > MAX_CUT_LINES;
    for (int i = 0; i < topology.line_count; i++)
        if (cuts->mass_count <= topology.mass[i]) cuts->mass_count = topology.mass[i] + 1;
    return topology;
}

static int compare_drafts(const void *a, const void *b) {
    return compare_cycles(&((const Draft *)a)->cycle, &((const Draft *)b)->cycle);
}

void cuts_finish(CutList *cuts) {
    Drafts drafts = {0};
    for (int number = 0; number < cuts->ranks.count; number++) distribute(cuts, number, &drafts);
    while (drafts.count < cuts->ranks.count) PUSH(drafts, (Draft){.excess = NO_EXCESS});
    for (int i = 0; i < drafts.count; i++) drafts.items[i].cycle = *cycle_at(cuts, i), drafts.items[i].number = i;
    if (drafts.count) qsort(drafts.items, (size_t)drafts.count, sizeof *drafts.items, compare_drafts);
    uint32_t *index_of = allocate((size_t)drafts.count, sizeof *index_of);
    for (int i = 0; i < drafts.count; i++) index_of[drafts.items[i].number] = (uint32_t)i;

    cuts->numerator_of = allocate((size_t)drafts.count, sizeof *cuts->numerator_of);
    cuts->mass_count = 1;
    for (int i = 0; i < drafts.count; i++) {
        const Draft *draft = &drafts.items[i];
        Topology topology = topology_of(cuts, draft);
        topology.first_term = cuts->terms.count;
        topology.first_uncut = cuts->uncut.count;
        if (cuts->method != CUTS_OF_NUMERATORS) add_lines_inside_corners(cuts, &topology);
        for (int j = 0; j < draft->terms.count && topology.shape != NOT_A_CUT; j++) {
            const uint32_t term = draft->terms.items[j], number = term >> TERM_TOPOLOGY_SHIFT;
            const uint32_t placement = term & ((1U << TERM_TOPOLOGY_SHIFT) - 1);
            add_term(cuts, &topology, placement | index_of[number] << TERM_TOPOLOGY_SHIFT, cycle_at(cuts, (int)number),
                     cuts->ranks.items[number]);
        }
        PUSH(cuts->topologies, topology);
        free(draft->terms.items);
    }
    list_integrals(cuts, drafts.items);
    free(index_of);
    free(drafts.items);
}

void cuts_free(CutList *cuts) {
    interner_free(&cuts->cycles);
    free(cuts->ranks.items);
    free(cuts->topologies.items);
    free(cuts->terms.items);
    free(cuts->uncut.items);
    free(cuts->integrals.items);
    free(cuts->numerator_of);
}

void topology_name(const CutList *cuts, const Topology *topology, char name[96]) {
    static const char *const kinds[MAX_LINES + 1] = {"",         "tadpole", "bubble",   "triangle", "box",
                                                     "pentagon", "hexagon", "heptagon", "octagon"};
    int length = snprintf(name, 96, "%s", kinds[topology->line_count]);
    for (int c = 0; c < topology->line_count; c++) {
        name[length++] = '_';
        if (topology->mass[c]) name[length++] = " duscbt"[topology->mass[c]];
        const int first = cuts->method == CUTS_OF_NUMERATORS ? 0 : first_leg_of(topology->corner[c], cuts->leg_count);
        for (int i = 0; i < cuts->leg_count; i++) {
            const int leg = (first + i) % cuts->leg_count;
            if (topology->corner[c] >> leg & 1U) name[length++] = "123456789ABC"[leg];
        }
    }
    name[length] = '\0';
}
