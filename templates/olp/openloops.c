/* Two functions beyond the accord that Herwig calls when it takes the library for OpenLoops.
 * SPDX-License-Identifier: MIT */
#include "library.h"
#include "olp/blha.h"
#include "olp/calls.h"
#include "olp/words.h"

#include <math.h>

/* results[j] = <M|Ti.Tj|M> with gluon i = `emitter`, counted from 1, polarised along the space-like `vector`. */
OLP_EXPORT void ol_evaluate_sc(int label, const double *momenta, int emitter, const double vector[4], double *results);
OLP_EXPORT void ol_setparameter_string(const char *name, const char *value);

static bool correlate(const blha_call *call, int gluon, const double vector[4], double *results) {
    const double lowered[4] = {vector[0], -vector[1], -vector[2], -vector[3]};
    double square = 0;
    for (int mu = 0; mu < 4; mu++) square += vector[mu] * lowered[mu];
    for (int j = 0; j < call->entry->leg_count; j++) {
        const int pdg = call->entry->pdg[j];
        if (j == gluon || (pdg != BLHA_GLUON && !blha_is_quark(pdg))) continue;
        double tensor[16];
        const int status = LIBRARY_spin_tensor(call->context, call->channel->entry, call->momenta, gluon, j, tensor);
        if (!blha_accepted(call, status)) return false;
        for (int i = 0; i < 16; i++) results[j] -= call->weight * tensor[i] * lowered[i / 4] * lowered[i % 4] / square;
        results[gluon] -= results[j]; /* colour is conserved */
    }
    return true;
}

void ol_evaluate_sc(int label, const double *momenta, int emitter, const double vector[4], double *results) {
    blha_call call;
    bool done = blha_begin(&call, label, momenta);
    const int n = call.entry ? call.entry->leg_count : 1;
    for (int j = 0; j < n; j++) results[j] = 0;
    done = done && call.entry && emitter >= 1 && emitter <= n;
    if (done && call.entry->pdg[emitter - 1] == BLHA_GLUON) done = correlate(&call, emitter - 1, vector, results);
    blha_end(&call);
    for (int j = 0; j < n && !done; j++) results[j] = NAN;
}

/* Herwig sends the folders of an OpenLoops installation, which mean nothing here. */
void ol_setparameter_string(const char *name, const char *value) {
    double number = 0;
    int status = 0;
    if (blha_number(value, &number)) OLP_SetParameter(name, &number, NULL, &status);
}
