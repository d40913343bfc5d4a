#include "reduce/cuts.h"

#include "reduce/integral_list.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_CUT_LINES = 5, QUARK_MASSES = 6 };

static unsigned all_legs(const CutList *cuts) { return (1U << cuts->leg_count) - 1; }

int cuts_momentum_index(const CutList *cuts, unsigned legs) {
    if (cuts->method == CUTS_OF_NUMERATORS) return (int)legs;
    return first_leg_of(legs, cuts->leg_count) * cuts->leg_count + bit_count(legs ? legs : all_legs(cuts)) - 1;
}

int cuts_shell_of(const CutList *cuts, unsigned legs) {
    const unsigned fewer = bit_count(legs) == 1 ? legs : all_legs(cuts) ^ legs;
    return bit_count(fewer) == 1 ? cuts->leg_mass[__builtin_ctz(fewer)] : OFF_SHELL;
}

bool cycle_is_scaleless(const CutList *cuts, const Cycle *cycle) {
    if (cycle->line_count > 2 || cycle->mass[0] || cycle->mass[1]) return false;
    return cycle->line_count == 1 || cuts_shell_of(cuts, cycle->corner[0]) == 0;
}

static int number_of(CutList *cuts, const Cycle *cycle, Orientation *orientation) {
    if (cycle_is_scaleless(cuts, cycle)) return -1;
    const Cycle key = cycle_canonical(cycle, cuts->method == CUTS_OF_NUMERATORS, orientation);
    const int number = intern(&cuts->cycles, &key, sizeof key);
    if (number == cuts->numerators.count) PUSH(cuts->numerators, (Numerator){0});
    return number;
}

static const Cycle *cycle_at(const CutList *cuts, int number) { return cuts->cycles.keys.items[number].bytes; }

static void widen(Degrees *degrees, Degrees more) {
    if (degrees->rank < more.rank) degrees->rank = more.rank;
    if (degrees->time_rank < more.time_rank) degrees->time_rank = more.time_rank;
}

int cuts_add_numerator(CutList *cuts, const Cycle *cycle, Degrees degrees, Orientation *orientation) {
    const int number = number_of(cuts, cycle, orientation);
    cuts->numerators.items[number].exists = true;
    widen(&cuts->numerators.items[number].degrees, degrees);
    return number;
}

void cuts_add_ordering(CutList *cuts) {
    uint16_t corner[16] = {0};
    const uint8_t mass[16] = {0};
    for (int leg = 0; leg < cuts->leg_count; leg++) corner[leg] = (uint16_t)(1U << leg);
    for (unsigned kept = 1; kept <= all_legs(cuts); kept++) {
        if (bit_count(kept) > (cuts->method == CUTS_ORDERED_4D ? 4 : MAX_CUT_LINES)) continue;
        int line_of[MAX_LINES];
        Orientation orientation;
        const Cycle cycle = cycle_pinched(corner, mass, cuts->leg_count, kept, line_of);
        number_of(cuts, &cycle, &orientation);
    }
}

/* How a cycle lies on the one that is left when some of its lines are pinched. */
typedef struct {
    int other; /* the number of whichever of the two does not hold this */
    unsigned kept;
    Orientation orientation; /* of the longer one, as the shorter one sees it */
} Pinch;

/* A cycle while the list is being finished. */
typedef struct {
    Cycle cycle;
    int number;
    int level_count;
    Degrees reach[MAX_LEVELS];
    LIST(Pinch) terms;
} Draft;

typedef LIST(Draft) Drafts;

static Draft *draft_at(Drafts *drafts, int number) {
    while (drafts->count <= number) PUSH(*drafts, (Draft){0});
    return &drafts->items[number];
}

/* Keeps some of a cycle's lines. `other` is the number of what is left, or -1 if that has no scale. */
static Pinch pinch_of(CutList *cuts, const Cycle *source, unsigned kept) {
    int line_of[MAX_LINES];
    Orientation orientation = {0};
    const Cycle child = cycle_pinched(source->corner, source->mass, source->line_count, kept, line_of);
    const int number = number_of(cuts, &child, &orientation);
    return (Pinch){number, kept, {line_of[orientation.first_line], orientation.reversed}};
}

static void reach(Draft *draft, int level, Degrees degrees) {
    if (draft->level_count <= level) draft->level_count = level + 1;
    widen(&draft->reach[level], degrees);
}

/* Notes what runtime/reduction/steps.h passes from a cycle to its higher levels, and to those with one line less. */
static void divide(CutList *cuts, int number, Drafts *drafts) {
    const Cycle source = *cycle_at(cuts, number);
    Draft own = *draft_at(drafts, number);
    reach(&own, 0, cuts->numerators.items[number].degrees);
    for (int level = 0; source.line_count < MAX_CUT_LINES && level + 1 < MAX_LEVELS; level++) {
        Degrees gradient = degrees_divided(own.reach[level]);
        if (!gradient.rank--) continue;
        if (gradient.time_rank > gradient.rank) gradient.time_rank = gradient.rank;
        reach(&own, level + 1, gradient);
    }
    const bool is_divided = source.line_count >= MAX_CUT_LINES || (source.line_count > 1 && own.reach[0].rank);
    if (is_divided && source.line_count == 2) reach(&own, 1, (Degrees){0, 0});
    for (int line = 0; is_divided && line < source.line_count && line < FOLDED_LINES; line++) {
        const Pinch pinch = pinch_of(cuts, &source, ((1U << source.line_count) - 1) ^ 1U << line);
        PUSH(own.terms, pinch);
        for (int level = 0; pinch.other >= 0 && level < MAX_LEVELS && (!level || own.reach[level].rank); level++)
            reach(draft_at(drafts, pinch.other), level, degrees_divided(own.reach[level]));
    }
    drafts->items[number] = own;
}

/* Makes a cycle a term of each of its cuts. */
static void distribute(CutList *cuts, int number, Drafts *drafts) {
    const Cycle source = *cycle_at(cuts, number);
    for (unsigned kept = 1; kept + 1 < 1U << source.line_count; kept++) {
        const Pinch pinch = pinch_of(cuts, &source, kept);
        if (pinch.other < 0) continue;
        Draft *draft = draft_at(drafts, pinch.other);
        PUSH(draft->terms, (Pinch){number, kept, pinch.orientation});
    }
}

static void choose_shape(const CutList *cuts, const Cycle *cycle, Topology *topology) {
    const bool flat = cuts->method == CUTS_ORDERED_4D, massless_first = cuts_shell_of(cuts, cycle->corner[0]) == 0;
    const int count = cycle->line_count;
    Shape shape = count > MAX_CUT_LINES ? NOT_A_CUT : count == MAX_CUT_LINES ? PENTAGON : TADPOLE;
    SamplingKind sampling = SAMPLE_PENTAGON;
    if (count == 4) {
        shape = flat ? BOX_4D : BOX;
        sampling = flat ? SAMPLE_BOX_4D : SAMPLE_BOX;
    } else if (count == 3 && flat) {
        shape = massless_first ? SPLIT_TRIANGLE_4D : TRIANGLE_4D;
        sampling = massless_first ? SAMPLE_SPLIT_TRIANGLE_4D : SAMPLE_TRIANGLE_4D;
    } else if (count == 3) {
        shape = TRIANGLE;
        sampling = SAMPLE_TRIANGLE;
    } else if (count == 2) {
        shape = flat ? BUBBLE_4D : BUBBLE;
        sampling = flat ? SAMPLE_BUBBLE_4D : SAMPLE_BUBBLE;
    }
    topology->shape = (uint8_t)shape;
    topology->sampling = (uint8_t)(cuts->method == CUTS_OF_NUMERATORS ? 0 : sampling);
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

static Term term_of(const CutList *cuts, const Pinch *pinch, const Cycle *longer, int topology) {
    unsigned before = 0;
    for (int line = 0; line < pinch->orientation.first_line; line++) before |= longer->corner[line];
    return (Term){topology, (uint16_t)cuts_momentum_index(cuts, before), pinch->orientation.reversed, 0, {0}};
}

static void add_term(CutList *cuts, Topology *cut, const Pinch *pinch, int topology) {
    const Cycle *source = cycle_at(cuts, pinch->other), seen = cycle_oriented(source, pinch->orientation);
    const int count = source->line_count;
    Term term = term_of(cuts, pinch, source, topology);
    unsigned legs = 0;
    for (int i = 1; i < count; i++) {
        legs |= seen.corner[i - 1];
        const int line = (pinch->orientation.first_line + (pinch->orientation.reversed ? count - i : i)) % count;
        if (pinch->kept >> line & 1U) continue;
        add_uncut(cuts, cut, legs, seen.mass[i]);
        term.uncut[term.uncut_count++] = (uint16_t)(cuts_momentum_index(cuts, legs) * cuts->mass_count + seen.mass[i]);
    }
    PUSH(cuts->terms, term);
    cuts->operations += (16LL * count + 32) * sampling_point_count(cut->sampling);
}

static void place_levels(CutList *cuts, const Draft *draft, Topology *topology) {
    /* Each line's quotient is formed, shifted and added, in four replicas. */
    const long long per_monomial = 4LL * (cuts->has_real_numerators ? 2 : 4) * (1 + 2 * draft->terms.count);
    topology->level_count = (uint8_t)draft->level_count;
    for (int level = 0; level < draft->level_count; level++) {
        const int size = level && topology->line_count == 2 ? BUBBLE_FORMS : monomial_count(draft->reach[level]);
        topology->reach[level] = draft->reach[level];
        topology->place[level] = cuts->place_count;
        cuts->place_count += size;
        cuts->operations += per_monomial * size;
    }
}

static Topology topology_of(CutList *cuts, const Draft *draft) {
    const Numerator numerator = cuts->numerators.items[draft->number];
    Topology topology = {.line_count = (uint8_t)draft->cycle.line_count, .numerator = -1, .integral = -1};
    memcpy(topology.corner, draft->cycle.corner, sizeof topology.corner);
    memcpy(topology.mass, draft->cycle.mass, sizeof topology.mass);
    choose_shape(cuts, &draft->cycle, &topology);
    if (numerator.exists) {
        topology.degrees = numerator.degrees;
        topology.numerator = cuts->numerator_size;
        const int size = aligned_size(monomial_count(numerator.degrees));
        cuts->numerator_size += size;
        if (cuts->max_monomials < size) cuts->max_monomials = size;
    }
    place_levels(cuts, draft, &topology);
    for (int line = 0; line < topology.line_count; line++) cuts->masses |= 1U << topology.mass[line];
    cuts->numerator_of[draft->number] = topology.numerator;
    cuts->first_cut += topology.line_count > MAX_CUT_LINES;
    return topology;
}

static int compare_drafts(const void *a, const void *b) {
    return compare_cycles(&((const Draft *)a)->cycle, &((const Draft *)b)->cycle);
}

static int highest_mass(const Drafts *drafts) {
    int highest = 0;
    for (int i = 0; i < drafts->count; i++)
        for (int line = 0; line < MAX_LINES; line++)
            if (highest < drafts->items[i].cycle.mass[line]) highest = drafts->items[i].cycle.mass[line];
    return highest;
}

void cuts_finish(CutList *cuts) {
    Drafts drafts = {0};
    for (int count = MAX_LINES; count > 0; count--)
        for (int number = 0; number < cuts->numerators.count; number++)
            if (cycle_at(cuts, number)->line_count == count)
                (cuts->method == CUTS_OF_NUMERATORS ? divide : distribute)(cuts, number, &drafts);
    if (cuts->numerators.count) draft_at(&drafts, cuts->numerators.count - 1);
    for (int i = 0; i < drafts.count; i++) drafts.items[i].cycle = *cycle_at(cuts, i), drafts.items[i].number = i;
    if (drafts.count) qsort(drafts.items, (size_t)drafts.count, sizeof *drafts.items, compare_drafts);
    int *index_of = allocate((size_t)drafts.count, sizeof *index_of);
    for (int i = 0; i < drafts.count; i++) index_of[drafts.items[i].number] = i;

    cuts->numerator_of = allocate((size_t)drafts.count, sizeof *cuts->numerator_of);
    cuts->mass_count = highest_mass(&drafts) + 1;
    cuts->max_monomials = NUMERATOR_ALIGNMENT;
    cuts->place_count = cuts->method == CUTS_OF_NUMERATORS;
    for (int i = 0; i < drafts.count; i++) {
        const Draft *draft = &drafts.items[i];
        Topology topology = topology_of(cuts, draft);
        topology.first_term = cuts->terms.count;
        topology.term_count = draft->terms.count;
        topology.first_uncut = cuts->uncut.count;
        if (cuts->method != CUTS_OF_NUMERATORS) add_lines_inside_corners(cuts, &topology);
        for (int j = 0; j < draft->terms.count; j++) {
            const Pinch *pinch = &draft->terms.items[j];
            const int other = pinch->other < 0 ? -1 : index_of[pinch->other];
            if (cuts->method == CUTS_OF_NUMERATORS)
                PUSH(cuts->terms, term_of(cuts, pinch, &draft->cycle, other));
            else
                add_term(cuts, &topology, pinch, other);
        }
        PUSH(cuts->topologies, topology);
        free(draft->terms.items);
    }
    list_integrals(cuts);
    free(index_of);
    free(drafts.items);
}

void cuts_free(CutList *cuts) {
    interner_free(&cuts->cycles);
    free(cuts->numerators.items);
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
        const int mass = topology->mass[c];
        if (mass > QUARK_MASSES)
            length += snprintf(name + length, (size_t)(96 - length), "m%dx", mass);
        else if (mass)
            name[length++] = " duscbt"[mass];
        const int first = cuts->method == CUTS_OF_NUMERATORS ? 0 : first_leg_of(topology->corner[c], cuts->leg_count);
        for (int i = 0; i < cuts->leg_count; i++) {
            const int leg = (first + i) % cuts->leg_count;
            if (topology->corner[c] >> leg & 1U) name[length++] = "123456789ABC"[leg];
        }
    }
    name[length] = '\0';
}
