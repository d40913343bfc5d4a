/* SPDX-License-Identifier: MIT */
#include "blha/results.h"

#include "blha/virtual.h"

#include <math.h>
#include <string.h>

enum { NO_SPECTATOR = -1, SPATIAL_PAIRS = 6 };

static int refuse(blha_call *call, const char *fault) {
    call->fault = fault;
    return CUTLER_INVALID;
}

const char *blha_fault(const blha_call *call) {
    return call->fault ? call->fault : call->library->message(call->context);
}

void blha_spoil(double *results, int count) {
    for (int i = 0; i < count; i++) results[i] = NAN;
}

/* The C interface averages, and divides by the factor for identical particles. */
static double undo_averages(const cutler_entry *entry, unsigned conventions) {
    double colours = 1, weight = 1;
    for (int i = 0; i < entry->incoming_count; i++)
        if (blha_is_parton(entry->pdg[i])) colours *= entry->pdg[i] == BLHA_GLUON ? 8 : 3;
    if (!(conventions & BLHA_AVERAGE_COLOURS)) weight *= colours;
    if (!(conventions & BLHA_AVERAGE_SPINS)) weight *= entry->initial_states / colours;
    return conventions & BLHA_SYMMETRY_FACTOR ? weight : weight * entry->symmetry_factor;
}

int blha_prepare(blha_call *call, const double *momenta, double alphas, double alpha) {
    const cutler_entry *entry = call->entry;
    call->fault = NULL;
    for (size_t leg = 0; leg < (size_t)entry->leg_count; leg++)
        memcpy(call->momenta + 4 * leg, momenta + 5 * call->leg_of[leg], 4 * sizeof *momenta);
    double weight = (call->conventions & BLHA_AVERAGED) == BLHA_AVERAGED ? 1 : undo_averages(entry, call->conventions);
    call->weight = weight;
    call->loop_factor = 1 / (2 * BLHA_PI);
    if (call->conventions & BLHA_STRIP_COUPLINGS) return CUTLER_OK;
    for (int i = 0; i < entry->alphas_power; i++) weight *= 4 * BLHA_PI * alphas;
    for (int i = 0; i < entry->alpha_power; i++) weight *= 4 * BLHA_PI * alpha;
    call->weight = weight;
    call->loop_factor *= alphas;
    return alphas >= 0 && isfinite(alphas) ? CUTLER_OK : refuse(call, "alphas is negative or not finite");
}

int blha_loop(blha_call *call, double results[4], double *accuracy) {
    if (call->entry->is_loop_induced) return refuse(call, "a loop-induced process has no tree to interfere with");
    if (!(call->mureg > 0 && isfinite(call->mureg))) return refuse(call, "mureg is not a positive number");
    cutler_process_result loop;
    const int status = call->library->process(call->context, call->index, call->momenta, call->muren, &loop);
    if (status == CUTLER_INVALID) return status;
    const double error = loop.accuracy * (fabs(loop.finite) > 1 ? fabs(loop.finite) : 1);
    if (blha_adapt_virtual(call, &loop) == CUTLER_INVALID) return CUTLER_INVALID;
    const double born = call->weight * loop.born;
    results[0] = born * call->loop_factor * loop.eps2;
    results[1] = born * call->loop_factor * loop.eps1;
    results[2] = born * call->loop_factor * loop.finite;
    results[3] = born;
    *accuracy = isnan(error) ? HUGE_VAL : error / (fabs(loop.finite) > 1 ? fabs(loop.finite) : 1);
    return status;
}

int blha_born(blha_call *call, double *born, double *accuracy) {
    cutler_process_result square = {0};
    const int status = call->entry->is_loop_induced
                           ? call->library->process(call->context, call->index, call->momenta, call->muren, &square)
                           : call->library->born(call->context, call->index, call->momenta, &square.born);
    *born = call->weight * square.born;
    *accuracy = isnan(square.accuracy) ? HUGE_VAL : square.accuracy;
    return status;
}

int blha_colour_matrix(blha_call *call, double *matrix) {
    double correlated[BLHA_MAX_PAIRS];
    const int n = call->entry->leg_count;
    const int status = call->library->colour_correlated(call->context, call->index, call->momenta, correlated);
    for (int j = 0; j < n; j++)
        for (int i = 0; i < n; i++)
            matrix[call->leg_of[i] + n * call->leg_of[j]] = call->weight * correlated[i + n * j];
    return status;
}

void blha_pack_pairs(int leg_count, const double *matrix, double *results) {
    for (int j = 1; j < leg_count; j++)
        for (int i = 0; i < j; i++) results[i + j * (j - 1) / 2] = matrix[i + leg_count * j];
}

/* The entry's leg for one of the caller's, or -1. */
static int entry_leg(const blha_call *call, int leg) {
    for (int i = 0; i < call->entry->leg_count; i++)
        if (call->leg_of[i] == leg) return i;
    return -1;
}

int blha_spin_along(blha_call *call, int emitter, const double vector[4], double *results) {
    const int gluon = entry_leg(call, emitter), n = call->entry->leg_count;
    if (gluon < 0) return refuse(call, "the emitter is not a leg");
    for (int j = 0; j < n; j++) results[j] = 0;
    const double lowered[4] = {vector[0], -vector[1], -vector[2], -vector[3]};
    double square = 0;
    for (int mu = 0; mu < 4; mu++) square += vector[mu] * lowered[mu];
    for (int j = 0; j < n && call->entry->pdg[gluon] == BLHA_GLUON; j++) {
        if (j == gluon || !blha_is_parton(call->entry->pdg[j])) continue;
        double tensor[16], sum = 0;
        if (call->library->spin_tensor(call->context, call->index, call->momenta, gluon, j, tensor) == CUTLER_INVALID)
            return CUTLER_INVALID;
        for (int i = 0; i < 16; i++) sum -= call->weight * tensor[i] * lowered[i / 4] * lowered[i % 4] / square;
        results[call->leg_of[j]] = sum;
        results[emitter] -= sum; /* colour is conserved */
    }
    return CUTLER_OK;
}

int blha_spin_tensor(blha_call *call, int emitter, double tensor[16]) {
    const int leg = entry_leg(call, emitter);
    if (leg < 0) return refuse(call, "the emitter is not a leg");
    for (int i = 0; i < 16; i++) tensor[i] = 0;
    if (call->entry->pdg[leg] != BLHA_GLUON && call->entry->pdg[leg] != BLHA_PHOTON) return CUTLER_OK;
    double any[16]; /* gauge */
    const int status = call->library->spin_tensor(call->context, call->index, call->momenta, leg, NO_SPECTATOR, any);
    const double *p = call->momenta + 4 * leg;
    for (int a = 1; a < 4; a++)
        for (int b = 1; b < 4; b++) {
            const double along_a = p[a] / p[0], along_b = p[b] / p[0];
            tensor[4 * a + b] =
                call->weight * (any[4 * a + b] - along_a * any[b] - any[4 * a] * along_b + along_a * along_b * any[0]);
        }
    return status;
}

static int fill_helicity_flips(blha_call *call, bool with_colour, double *results) {
    cutler_complex correlated[BLHA_MAX_PAIRS];
    const int n = call->entry->leg_count;
    const int status = call->library->spin_correlated(call->context, call->index, call->momenta, correlated);
    for (int i = 0; i < n; i++)
        for (int j = 0; j < n; j++) {
            /* A gluon is not its own spectator, and its own place holds the plain flip times its Casimir. */
            const double weight = i == j ? 0 : call->weight / (with_colour ? 1 : 3);
            const cutler_complex flip = correlated[i + n * (with_colour ? j : i)];
            double *pair = results + 2 * (call->leg_of[i] + n * call->leg_of[j]);
            pair[0] = weight * flip.re;
            pair[1] = weight * flip.im;
        }
    return status;
}

/* xx, xy, yy, xz, yz and zz for each gluon. */
static int fill_spin_tensors(blha_call *call, double *results) {
    for (int i = 0; i < call->entry->leg_count; i++) {
        double tensor[16] = {0}, *next = results + SPATIAL_PAIRS * call->leg_of[i];
        if (call->entry->pdg[i] == BLHA_GLUON && blha_spin_tensor(call, call->leg_of[i], tensor) == CUTLER_INVALID)
            return CUTLER_INVALID;
        for (int b = 1; b < 4; b++)
            for (int a = 1; a <= b; a++) *next++ = tensor[4 * a + b];
    }
    return CUTLER_OK;
}

/* OpenLoops has it in the first place; GoSam has a tree in the Born's, and a squared loop in the finite part's. */
static int fill_square(blha_call *call, double *results, double *accuracy) {
    const int status = blha_born(call, results, accuracy);
    if (call->conventions & BLHA_SHORT_TREE) return status;
    results[1] = results[2] = results[3] = 0;
    results[call->entry->is_loop_induced ? 2 : 3] = results[0];
    return status;
}

static int fill_colour_pairs(blha_call *call, double *results) {
    double matrix[BLHA_MAX_PAIRS] = {0};
    const int status = blha_colour_matrix(call, matrix);
    blha_pack_pairs(call->entry->leg_count, matrix, results);
    return status;
}

int blha_evaluate(blha_call *call, blha_amplitude_type type, double *results, double *accuracy) {
    *accuracy = 0;
    switch (type) {
    case BLHA_LOOP:
        return blha_loop(call, results, accuracy);
    case BLHA_COLOUR_TREE:
        return fill_colour_pairs(call, results);
    case BLHA_SPIN_TREE:
    case BLHA_PLAIN_SPIN_TREE:
        return fill_helicity_flips(call, type == BLHA_SPIN_TREE, results);
    case BLHA_SPIN_TENSOR_TREE:
        return fill_spin_tensors(call, results);
    default:
        return fill_square(call, results, accuracy);
    }
}

int blha_result_count(blha_amplitude_type type, int leg_count, unsigned conventions) {
    if (type == BLHA_COLOUR_TREE) return leg_count * (leg_count - 1) / 2;
    if (type == BLHA_SPIN_TREE || type == BLHA_PLAIN_SPIN_TREE) return 2 * leg_count * leg_count;
    if (type == BLHA_SPIN_TENSOR_TREE) return SPATIAL_PAIRS * leg_count;
    return type != BLHA_LOOP && conventions & BLHA_SHORT_TREE ? 1 : 4;
}
