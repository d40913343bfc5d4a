#include "integrate/amplitudes.h"

#include <stdlib.h>

enum { MAX_CALL_POINTS = 64 };

/* Queries of one entry and kind, in the library's form. */
typedef struct {
    const Query *queries;
    size_t count;
    int entry, legs;
    double factor; /* takes alphas out */
    double momenta[MAX_CALL_POINTS * 4 * MAX_LEGS];
    int statuses[MAX_CALL_POINTS];
} Points;

Amplitudes amplitudes_of(const Library *library, cutler_context *context) {
    Amplitudes amplitudes = {library, context, .alphas = 1};
    (void)library->get(context, "alphas", &amplitudes.alphas);
    return amplitudes;
}

static double estimated_cost(const cutler_entry *entry, Want want) {
    static const double factors[] = {[WANT_BORN] = 1, [WANT_COLOUR] = 1.5, [WANT_SPIN] = 3, [WANT_LOOP] = 50};
    double cost = 0.025;
    for (int leg = 0; leg < entry->leg_count; leg++) cost *= entry->pdg[leg] == PDG_GLUON ? 2.6 : 1.8;
    return cost * factors[entry->is_loop_induced ? WANT_LOOP : want];
}

static void answer_borns(const Amplitudes *amplitudes, Points *points) {
    double borns[MAX_CALL_POINTS];
    amplitudes->library->born_batch(amplitudes->context, points->entry, points->count, points->momenta, NULL, borns,
                                    points->statuses);
    for (size_t k = 0; k < points->count; k++) points->queries[k].values[0] = points->factor * borns[k];
}

static void answer_colours(const Amplitudes *amplitudes, Points *points) {
    double matrices[MAX_CALL_POINTS * MAX_LEGS * MAX_LEGS];
    amplitudes->library->colour_correlated_batch(amplitudes->context, points->entry, points->count, points->momenta,
                                                 NULL, matrices, points->statuses);
    const double *value = matrices;
    for (size_t k = 0; k < points->count; k++) {
        const int *order = points->queries[k].call->order;
        for (int j = 0; j < points->legs; j++)
            for (int i = 0; i < points->legs; i++)
                points->queries[k].values[order[i] + MAX_LEGS * order[j]] = points->factor * *value++;
    }
}

static void answer_spins(const Amplitudes *amplitudes, Points *points) {
    for (size_t k = 0; k < points->count; k++) {
        const Query *query = &points->queries[k];
        const double direction[4] = {0, query->direction.x, query->direction.y, query->direction.z};
        double tensor[16];
        int gluon = 0;
        while (query->call->order[gluon] != query->gluon) gluon++;
        points->statuses[k] = amplitudes->library->spin_tensor(
            amplitudes->context, points->entry, points->momenta + 4 * k * (size_t)points->legs, gluon, -1, tensor);
        query->values[0] = points->factor * (tensor[5] + tensor[10] + tensor[15] - tensor[0]);
        query->values[1] = 0;
        for (int i = 0; i < 16; i++)
            query->values[1] += points->factor * tensor[i] * direction[i / 4] * direction[i % 4];
    }
}

static void answer_loops(const Amplitudes *amplitudes, Points *points) {
    const bool is_decay = amplitudes->library->entry(points->entry)->incoming_count == 1;
    cutler_process_result results[MAX_CALL_POINTS];
    double mu[MAX_CALL_POINTS] = {0};
    for (size_t k = 0; k < points->count; k++)
        mu[k] = points->queries[k].p[0].e + (is_decay ? 0 : points->queries[k].p[1].e);
    amplitudes->library->process_batch(amplitudes->context, points->entry, points->count, points->momenta, mu, NULL,
                                       results);
    for (size_t k = 0; k < points->count; k++) {
        double *values = points->queries[k].values;
        values[LOOP_BORN] = points->factor * results[k].born;
        values[LOOP_EPS2] = results[k].eps2;
        values[LOOP_EPS1] = results[k].eps1;
        values[LOOP_FINITE] = results[k].finite;
        points->statuses[k] = results[k].status;
    }
}

static void answer_alike(Amplitudes *amplitudes, const Query *queries, int count) {
    static void (*const answers[])(const Amplitudes *, Points *) = {[WANT_BORN] = answer_borns,
                                                                    [WANT_COLOUR] = answer_colours,
                                                                    [WANT_SPIN] = answer_spins,
                                                                    [WANT_LOOP] = answer_loops};
    const cutler_entry *entry = amplitudes->library->entry(queries->call->entry);
    Points points; /* too large to clear for nothing */
    points.queries = queries;
    points.count = (size_t)count;
    points.entry = queries->call->entry;
    points.legs = entry->leg_count;
    points.factor = pow(amplitudes->alphas, -entry->alphas_power);
    double *component = points.momenta;
    for (int k = 0; k < count; k++) {
        for (int leg = 0; leg < points.legs; leg++) {
            const Momentum p = queries[k].p[queries[k].call->order[leg]];
            *component++ = p.e, *component++ = p.x, *component++ = p.y, *component++ = p.z;
        }
    }
    answers[queries->want](amplitudes, &points);
    for (int k = 0; k < count; k++) {
        amplitudes->counts.rescued += points.statuses[k] == CUTLER_RESCUED;
        amplitudes->counts.unstable += points.statuses[k] == CUTLER_UNSTABLE;
    }
    amplitudes->counts.evaluated += count;
    amplitudes->counts.cost += count * estimated_cost(entry, queries->want);
}

void amplitudes_answer(Amplitudes *amplitudes, Query *queries, int count) {
    for (int first = 0, end = 0; first < count; first = end) {
        end = first + 1;
        for (int i = end; i < count && end - first < MAX_CALL_POINTS; i++) {
            if (queries[i].call->entry != queries[first].call->entry || queries[i].want != queries[first].want)
                continue;
            const Query alike = queries[i];
            queries[i] = queries[end];
            queries[end++] = alike;
        }
        answer_alike(amplitudes, queries + first, end - first);
    }
}
