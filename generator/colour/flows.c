#include "colour/flows.h"

#include <math.h>
#include <stdlib.h>

static const uint64_t NO_FLOW = ((uint64_t)1 << (4 * SLOT_COUNT)) - 1;

static int compare_terms(const void *first, const void *second) {
    const FlowKey *a = first, *b = second;
    if (a->flow != b->flow) return a->flow < b->flow ? -1 : 1;
    return (a->power > b->power) - (a->power < b->power);
}

void colour_tidy(Tensor *tensor) {
    if (!tensor->count) return;
    qsort(tensor->items, (size_t)tensor->count, sizeof *tensor->items, compare_terms);
    int kept = 0;
    for (int i = 0; i < tensor->count;) {
        ColourTerm sum = tensor->items[i++];
        for (; i < tensor->count && compare_terms(&sum, &tensor->items[i]) == 0; i++)
            sum.coefficient += tensor->items[i].coefficient;
        if (fabs(sum.coefficient) > 1e-9) tensor->items[kept++] = sum;
    }
    tensor->count = kept;
}

void colour_add(Tensor *sum, double factor, int power, const Tensor *other) {
    for (int i = 0; i < other->count; i++) {
        const ColourTerm term = other->items[i];
        PUSH(*sum, (ColourTerm){{term.key.flow, term.key.power + power}, factor * term.coefficient});
    }
    colour_tidy(sum);
}

void colour_free(Tensor *tensor) {
    free(tensor->items);
    *tensor = (Tensor){0};
}

/* Planar words: a run of neighbouring legs. A loop line winds one way round, and so grows at one end only. */

enum { GROWS_LEFT = 1, GROWS_RIGHT = 2 };

typedef struct {
    int first, length, winding;
} Word;

static uint64_t flow_of_word(Word word) { return (uint64_t)(word.first | word.length << 8 | word.winding << 16); }

static Word word_of_flow(uint64_t flow) {
    return (Word){(int)(flow & 255U), (int)(flow >> 8U & 255U), (int)(flow >> 16U)};
}

static void add_word_product(Tensor *sum, int leg_count, ColourTerm left, ColourTerm right, double sign) {
    const Word a = word_of_flow(left.key.flow), b = word_of_flow(right.key.flow);
    if (a.winding == GROWS_LEFT || b.winding == GROWS_RIGHT) return;
    if (a.length && b.length && (a.first + a.length) % leg_count != b.first) return;
    const Word product = {a.length ? a.first : b.first, a.length + b.length, a.winding | b.winding};
    PUSH(*sum, (ColourTerm){{flow_of_word(product), 0}, sign * left.coefficient * right.coefficient});
}

static void add_planar(Tensor *sum, int leg_count, ColourRule rule, ColourTerm left, ColourTerm right) {
    if (rule == TRACE) {
        PUSH(*sum, (ColourTerm){{0, 0}, left.coefficient * right.coefficient});
        return;
    }
    const double sign = rule == REVERSED_PRODUCT || rule == TRACELESS_REVERSED_PRODUCT ? -1 : 1;
    add_word_product(sum, leg_count, left, right, sign);
    add_word_product(sum, leg_count, right, left, -sign);
}

void colour_keep_faces(ColourModel model, Tensor *line, unsigned faces) {
    if (!model.planar_legs) return;
    for (int i = 0; i < line->count; i++) {
        const Word word = word_of_flow(line->items[i].key.flow);
        const int face = (word.first + (word.winding == GROWS_RIGHT ? word.length : 0)) % model.planar_legs;
        if (!(faces >> face & 1U)) line->items[i].coefficient = 0;
    }
    colour_tidy(line);
}

/* Exact flows */

/* Removes a slot: what flowed into it goes on to where it led. */
static ColourTerm splice(ColourTerm term, int slot) {
    const int next = flow_next(term.key.flow, slot);
    term.key.flow = flow_with(term.key.flow, slot, SLOT_NONE);
    term.key.power += next == slot;
    for (int from = 0; from < SLOT_COUNT; from++) {
        if (flow_next(term.key.flow, from) != slot) continue;
        term.key.flow = flow_with(term.key.flow, from, next);
        if (from == next && from < MAX_COLOUR_LEGS) term.coefficient = 0; /* tr T^a */
    }
    return term;
}

static ColourTerm matrix_product(ColourTerm left, ColourTerm right) {
    uint64_t a = left.key.flow;
    for (int from = 0; from < SLOT_COUNT; from++)
        if (flow_next(a, from) == SLOT_OPEN) a = flow_with(a, from, SLOT_LINK);
    const uint64_t b =
        flow_with(flow_with(right.key.flow, SLOT_LINK, flow_next(right.key.flow, SLOT_OPEN)), SLOT_OPEN, SLOT_NONE);
    /* The two use different slots, and an unused one is all ones. */
    return splice((ColourTerm){{a & b, left.key.power + right.key.power}, left.coefficient * right.coefficient},
                  SLOT_LINK);
}

static void add_exact(Tensor *sum, ColourRule rule, ColourTerm left, ColourTerm right) {
    const bool reversed =
        rule == REVERSED_PRODUCT || rule == TRACELESS_REVERSED_PRODUCT || rule == SINGLET_REVERSED_PRODUCT;
    const ColourTerm product = reversed ? matrix_product(right, left) : matrix_product(left, right);
    if (rule <= TRACELESS_REVERSED_PRODUCT) PUSH(*sum, product);
    if (rule == COMMUTATOR) {
        ColourTerm other = matrix_product(right, left);
        other.coefficient = -other.coefficient;
        PUSH(*sum, other);
    }
    if (rule < TRACELESS_PRODUCT) return;
    ColourTerm trace = splice(product, SLOT_OPEN);
    if (rule < TRACE) trace.key.flow = flow_with(trace.key.flow, SLOT_OPEN, SLOT_OPEN);
    if (rule <= TRACELESS_REVERSED_PRODUCT) trace.coefficient = -trace.coefficient;
    if (rule <= TRACELESS_REVERSED_PRODUCT || rule == TRACE_OF_SINGLETS) trace.key.power--;
    PUSH(*sum, trace);
}

Tensor colour_join(ColourModel model, ColourRule rule, const Tensor *left, const Tensor *right) {
    Tensor sum = {0};
    for (int i = 0; i < left->count; i++)
        for (int j = 0; j < right->count; j++)
            if (model.planar_legs)
                add_planar(&sum, model.planar_legs, rule, left->items[i], right->items[j]);
            else
                add_exact(&sum, rule, left->items[i], right->items[j]);
    colour_tidy(&sum);
    return sum;
}

Tensor colour_of_leg(ColourModel model, Representation charge, int leg) {
    uint64_t flow = NO_FLOW;
    if (charge == OCTET || charge == TRIPLET) flow = flow_with(flow, SLOT_OPEN, leg);
    if (charge == OCTET || charge == ANTITRIPLET) flow = flow_with(flow, leg, SLOT_OPEN);
    if (flow == NO_FLOW) flow = flow_with(flow, SLOT_OPEN, SLOT_OPEN);
    Tensor tensor = {0};
    PUSH(tensor, (ColourTerm){{model.planar_legs ? flow_of_word((Word){leg, 1, 0}) : flow, 0}, 1});
    return tensor;
}

Tensor colour_of_cut_line(ColourModel model, Representation charge) {
    if (!model.planar_legs) return colour_of_leg(model, charge, SLOT_CUT);
    Tensor tensor = {0};
    for (int winding = GROWS_LEFT; winding <= GROWS_RIGHT; winding++)
        PUSH(tensor, (ColourTerm){{flow_of_word((Word){0, 0, winding}), 0}, 1});
    return tensor;
}

Tensor colour_close_loop(ColourModel model, const Tensor *line) {
    Tensor closed = {0};
    for (int i = 0; i < line->count; i++) {
        ColourTerm term = line->items[i];
        const uint64_t flow = term.key.flow;
        const bool is_colourless = flow_next(flow, SLOT_OPEN) == SLOT_OPEN && flow_next(flow, SLOT_CUT) == SLOT_NONE;
        if (is_colourless && !model.planar_legs) {
            term.key.flow = flow_with(flow, SLOT_OPEN, SLOT_NONE);
            PUSH(closed, term);
            continue;
        }
        term.key.flow =
            flow_with(flow_with(flow, SLOT_OPEN, flow_next(flow, SLOT_CUT)), SLOT_CUT, flow_next(flow, SLOT_OPEN));
        PUSH(closed,
             model.planar_legs ? (ColourTerm){{0, 0}, term.coefficient} : splice(splice(term, SLOT_OPEN), SLOT_CUT));
    }
    colour_tidy(&closed);
    return closed;
}
