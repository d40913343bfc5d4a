#include "colour/sum.h"

#include <stdlib.h>

/* The slot whose flow ends at this leg, or SLOT_NONE. */
static int flow_before(uint64_t flow, int leg) {
    for (int from = 0; from < MAX_COLOUR_LEGS; from++)
        if (flow_next(flow, from) == leg) return from;
    return SLOT_NONE;
}

/* With this done to one side, the sum over a gluon's colours is the plain one of U(N). */
static Tensor without_singlet(const Tensor *tensor, int gluon) {
    Tensor result = {0};
    for (int i = 0; i < tensor->count; i++) {
        const ColourTerm term = tensor->items[i];
        const uint64_t flow = term.key.flow;
        if (flow_next(flow, gluon) == gluon) continue;
        const uint64_t bypassed =
            flow_with(flow_with(flow, flow_before(flow, gluon), flow_next(flow, gluon)), gluon, gluon);
        PUSH(result, term);
        PUSH(result, (ColourTerm){{bypassed, term.key.power - 1}, -term.coefficient});
    }
    colour_tidy(&result);
    return result;
}

static int closed_loops(uint64_t flow, uint64_t conjugated) {
    int back[SLOT_NONE + 1] = {0}, loops = 0;
    for (int leg = 0; leg < MAX_COLOUR_LEGS; leg++) back[flow_next(conjugated, leg)] = leg;
    unsigned seen = 0;
    for (int start = 0; start < MAX_COLOUR_LEGS; start++) {
        if (seen >> start & 1U || flow_next(flow, start) == SLOT_NONE) continue;
        loops++;
        for (int leg = start; !(seen >> leg & 1U); leg = back[flow_next(flow, leg)]) seen |= 1U << leg;
    }
    return loops;
}

void colour_sum_init(ColourSum *sum, ColourModel model, const ColourBasis *born, unsigned gluons, bool leading_only) {
    *sum = (ColourSum){.model = model, .leading_only = leading_only, .born_count = born->elements.count};
    sum->born = allocate((size_t)sum->born_count, sizeof *sum->born);
    for (int b = 0; b < sum->born_count && !model.planar_legs; b++) {
        colour_add(&sum->born[b], 1, 0, &born->elements.items[b]);
        for (int i = 0; i < sum->born[b].count; i++) {
            const FlowKey key = sum->born[b].items[i].key;
            const int power = 2 * (int)key.power + closed_loops(key.flow, key.flow);
            if (sum->leading_power < power) sum->leading_power = power;
        }
        for (int leg = 0; leg < MAX_COLOUR_LEGS; leg++) {
            if (!(gluons >> leg & 1U)) continue;
            const Tensor projected = without_singlet(&sum->born[b], leg);
            colour_free(&sum->born[b]);
            sum->born[b] = projected;
        }
    }
}

void colour_sum_free(ColourSum *sum) {
    for (int b = 0; b < sum->born_count; b++) colour_free(&sum->born[b]);
    free(sum->born);
    free(sum->overlaps.items);
    interner_free(&sum->flows);
}

static double colours_to(int64_t power) {
    double product = 1;
    for (int64_t i = 0; i < power || i < -power; i++) product *= COLOURS;
    return power < 0 ? 1 / product : product;
}

/* The overlaps of one flow, computed once. */
static const double *overlaps_of(ColourSum *sum, FlowKey key) {
    const int first = intern(&sum->flows, &key, sizeof key) * sum->born_count;
    for (int b = sum->overlaps.count - first; b < sum->born_count; b++) {
        double overlap = 0;
        for (int i = 0; i < sum->born[b].count; i++) {
            const ColourTerm *term = &sum->born[b].items[i];
            const int64_t power = key.power + term->key.power + closed_loops(key.flow, term->key.flow);
            if (!sum->leading_only || power == sum->leading_power) overlap += term->coefficient * colours_to(power);
        }
        PUSH(sum->overlaps, overlap);
    }
    return sum->overlaps.items + first;
}

void colour_sum_row(ColourSum *sum, const Tensor *tensor, int order, double *row) {
    for (int b = 0; b < sum->born_count; b++) row[b] = 0;
    for (int i = 0; i < tensor->count; i++) {
        const ColourTerm *term = &tensor->items[i];
        if (sum->model.planar_legs) {
            row[0] += term->coefficient;
            continue;
        }
        const double *overlaps = overlaps_of(sum, (FlowKey){term->key.flow, term->key.power - order});
        const double factor = term->coefficient * colours_to(order);
        for (int b = 0; b < sum->born_count; b++) row[b] += factor * overlaps[b];
    }
}

/* A leg's charge is a generator on the flow that leaves it, minus one on the flow that enters it. Exchanging a gluon
 * swaps the ends of two flows, less 1/N times doing nothing. */
Tensor colour_exchange(const Tensor *tensor, int i, int j) {
    Tensor result = {0};
    for (int t = 0; t < tensor->count; t++) {
        const FlowKey key = tensor->items[t].key;
        for (int sides = 0; sides < 4; sides++) {
            const int a = sides & 1 ? flow_before(key.flow, i) : i, b = sides & 2 ? flow_before(key.flow, j) : j;
            if (a == SLOT_NONE || b == SLOT_NONE) continue;
            const int after_a = flow_next(key.flow, a), after_b = flow_next(key.flow, b);
            if (after_a == SLOT_NONE || after_b == SLOT_NONE) continue;
            const double half = tensor->items[t].coefficient * (sides == 0 || sides == 3 ? 0.5 : -0.5);
            PUSH(result,
                 (ColourTerm){{flow_with(flow_with(key.flow, a, after_b), b, after_a), key.power + (a == b)}, half});
            PUSH(result, (ColourTerm){{key.flow, key.power - 1}, -half});
        }
    }
    colour_tidy(&result);
    return result;
}
