#include "integrate/amplitudes.h"

#include <stdlib.h>

Amplitudes amplitudes_of(const Library *library, cutler_context *context) {
    Amplitudes amplitudes = {library, context, .alphas = 1};
    (void)library->get(context, "alphas", &amplitudes.alphas);
    return amplitudes;
}

static void tally(Amplitudes *amplitudes, int status) {
    amplitudes->counts.evaluated++;
    amplitudes->counts.rescued += status == CUTLER_RESCUED;
    amplitudes->counts.unstable += status == CUTLER_UNSTABLE;
}

static double estimated_cost(const cutler_entry *entry, Want want) {
    double cost = 0.05;
    for (int leg = 0; leg < entry->leg_count; leg++) cost *= entry->pdg[leg] == PDG_GLUON ? 2.6 : 1.8;
    return want == WANT_LOOP || entry->is_loop_induced ? 25 * cost : cost;
}

static int answer(const Amplitudes *amplitudes, const Query *query, int n, const double *momenta, double factor) {
    const Library *library = amplitudes->library;
    const Call *call = query->call;
    double *values = query->values, raw[MAX_LEGS * MAX_LEGS];
    int status = CUTLER_INVALID;
    if (query->want == WANT_BORN) {
        status = library->born(amplitudes->context, call->entry, momenta, raw);
        values[0] = factor * raw[0];
    } else if (query->want == WANT_COLOUR) {
        status = library->colour_correlated(amplitudes->context, call->entry, momenta, raw);
        for (int i = 0; i < n; i++)
            for (int j = 0; j < n; j++) values[call->order[i] + MAX_LEGS * call->order[j]] = factor * raw[i + n * j];
    } else if (query->want == WANT_SPIN) {
        int gluon = 0;
        while (call->order[gluon] != query->gluon) gluon++;
        status = library->spin_tensor(amplitudes->context, call->entry, momenta, gluon, -1, raw);
        const double direction[4] = {0, query->direction.x, query->direction.y, query->direction.z};
        values[0] = factor * (raw[5] + raw[10] + raw[15] - raw[0]);
        values[1] = 0;
        for (int i = 0; i < 16; i++) values[1] += factor * raw[i] * direction[i / 4] * direction[i % 4];
    } else {
        cutler_process_result result;
        const double energy = query->p[0].e + (library->entry(call->entry)->incoming_count == 2 ? query->p[1].e : 0);
        status = library->process(amplitudes->context, call->entry, momenta, energy, &result);
        values[LOOP_BORN] = factor * result.born;
        values[LOOP_EPS2] = result.eps2;
        values[LOOP_EPS1] = result.eps1;
        values[LOOP_FINITE] = result.finite;
    }
    return status;
}

void amplitudes_answer(Amplitudes *amplitudes, Query *queries, int count) {
    for (int i = 0; i < count; i++) {
        const Query *query = &queries[i];
        const cutler_entry *entry = amplitudes->library->entry(query->call->entry);
        double momenta[4 * MAX_LEGS], factor = 1;
        for (int leg = 0; leg < entry->leg_count; leg++) {
            const Momentum p = query->p[query->call->order[leg]];
            double *k = &momenta[4 * leg];
            k[0] = p.e, k[1] = p.x, k[2] = p.y, k[3] = p.z;
        }
        for (int power = 0; power < entry->alphas_power; power++) factor /= amplitudes->alphas;
        tally(amplitudes, answer(amplitudes, query, entry->leg_count, momenta, factor));
        amplitudes->counts.cost += estimated_cost(entry, query->want);
    }
}
