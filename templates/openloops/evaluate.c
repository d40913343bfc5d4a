/* The entry points that evaluate. SPDX-License-Identifier: MIT */
#include "blha/report.h"
#include "openloops/openloops.h"
#include "openloops/processes.h"
#include "openloops/settings.h"

#include <math.h>

enum { MAX_WARNINGS = 5, TENSOR_SIZE = 16 };

typedef enum { OF_TREE, OF_LOOP, OF_SQUARED_LOOP, OF_ANY } subject;

/* Most callers ignore the accuracy, so a missed target is said too. */
static bool accepted(const process *evaluated, int status) {
    static int warnings;
    if (status == CUTLER_UNSTABLE && warnings < MAX_WARNINGS)
        blha_complain("warning: process %d: %s%s", evaluated->id, blha_fault(&evaluated->call),
                      ++warnings == MAX_WARNINGS ? " (this is not said again)" : "");
    return status != CUTLER_INVALID || blha_refuse_point("process", evaluated->id, blha_fault(&evaluated->call));
}

/* The library repairs momenta that are a little off, and refuses the others. */
static void check_momenta(const process *evaluated, const double *momenta, double tolerance) {
    static int warnings;
    const process_record *record = &evaluated->record;
    const double energy = momenta[0] + (record->incoming_count == 2 ? momenta[5] : 0), allowed = tolerance * energy;
    double balance[4] = {0};
    bool is_off = false;
    for (int leg = 0; leg < record->leg_count; leg++) {
        const double *p = momenta + 5 * leg, sign = leg < record->incoming_count ? 1 : -1;
        for (int mu = 0; mu < 4; mu++) balance[mu] += sign * p[mu];
        is_off |=
            fabs(p[0] * p[0] - p[1] * p[1] - p[2] * p[2] - p[3] * p[3] - evaluated->masses2[leg]) > allowed * energy;
    }
    for (int mu = 0; mu < 4; mu++) is_off |= fabs(balance[mu]) > allowed;
    if (is_off && warnings < MAX_WARNINGS)
        blha_complain("warning: process %d: momenta are off shell or unbalanced by more than psp_tolerance%s",
                      evaluated->id, ++warnings == MAX_WARNINGS ? " (this is not said again)" : "");
}

static bool begin(process *evaluated, subject wanted, const double *momenta) {
    if (!evaluated) return false;
    const bool is_induced = evaluated->record.kind == RECORD_LOOP_INDUCED;
    if (wanted != OF_ANY && is_induced != (wanted == OF_SQUARED_LOOP))
        return blha_refuse_point("process", evaluated->id,
                                 is_induced ? "it is loop-induced, and has no tree" : "it is not loop-induced");
    if (!process_ready(evaluated, wanted == OF_LOOP)) return false;
    const settings *now = settings_now();
    blha_call *call = &evaluated->call;
    call->muren = now->inputs.value[BLHA_MUREN];
    call->mureg = now->inputs.value[BLHA_MUREG];
    check_momenta(evaluated, momenta, now->options[OPTION_TOLERANCE]);
    const double alpha = call->entry->alpha_power > 0 ? settings_alpha() : 0;
    return accepted(evaluated, blha_prepare(call, momenta, now->inputs.value[BLHA_ALPHAS], alpha));
}

static void fill_square(int id, subject wanted, const double *momenta, double *born, double *accuracy) {
    process *evaluated = process_with_id(id);
    if (begin(evaluated, wanted, momenta) && accepted(evaluated, blha_born(&evaluated->call, born, accuracy))) return;
    *born = NAN;
    *accuracy = HUGE_VAL;
}

void ol_evaluate_tree(int id, const double *momenta, double *born) {
    double accuracy = 0;
    fill_square(id, OF_TREE, momenta, born, &accuracy);
}

void ol_evaluate_loop2(int id, const double *momenta, double *square, double *accuracy) {
    fill_square(id, OF_SQUARED_LOOP, momenta, square, accuracy);
}

void ol_evaluate_loop(int id, const double *momenta, double *born, double loop[3], double *accuracy) {
    process *evaluated = process_with_id(id);
    double results[4];
    if (!begin(evaluated, OF_LOOP, momenta) || !accepted(evaluated, blha_loop(&evaluated->call, results, accuracy))) {
        blha_spoil(results, 4);
        *accuracy = HUGE_VAL;
    }
    for (int i = 0; i < 3; i++) loop[i] = results[2 - i];
    *born = results[3];
}

void ol_evaluate_associated(int id, const double *momenta, int which, double *result) {
    (void)momenta;
    (void)which;
    blha_refuse_point("process", id,
                      "associated contributions need electroweak loops, and cutler has only those of QCD");
    *result = NAN;
}

/* The diagonal holds Casimir times Born, which spares a second evaluation. */
static bool find_born(process *evaluated, const double *matrix, double *born) {
    const process_record *record = &evaluated->record;
    double accuracy = 0;
    for (int i = 0; i < record->leg_count; i++) {
        if (!blha_is_parton(record->pdg[i])) continue;
        *born = matrix[i + record->leg_count * i] / (record->pdg[i] == BLHA_GLUON ? 3 : 4.0 / 3);
        return true;
    }
    return accepted(evaluated, blha_born(&evaluated->call, born, &accuracy));
}

static void colour_matrix(int id, subject wanted, const double *momenta, double *born, double *matrix,
                          double *charged) {
    process *evaluated = process_with_id(id);
    *charged = 0;
    if (begin(evaluated, wanted, momenta) && accepted(evaluated, blha_colour_matrix(&evaluated->call, matrix)) &&
        find_born(evaluated, matrix, born))
        return;
    *born = NAN;
    blha_spoil(matrix, ol_n_external(id) * ol_n_external(id));
}

static void colour_pairs(int id, subject wanted, const double *momenta, double *born, double *pairs, double *charged) {
    double matrix[BLHA_MAX_PAIRS] = {0};
    colour_matrix(id, wanted, momenta, born, matrix, charged);
    blha_pack_pairs(ol_n_external(id), matrix, pairs);
}

static void spin_along(int id, subject wanted, const double *momenta, int emitter, const double *vector,
                       double *results) {
    process *evaluated = process_with_id(id);
    if (!begin(evaluated, wanted, momenta) ||
        !accepted(evaluated, blha_spin_along(&evaluated->call, emitter - 1, vector, results)))
        blha_spoil(results, evaluated ? evaluated->record.leg_count : 1);
}

void ol_evaluate_cc(int id, const double *momenta, double *born, double *pairs, double *charged) {
    colour_pairs(id, OF_TREE, momenta, born, pairs, charged);
}

void ol_evaluate_cc2(int id, const double *momenta, double *square, double *pairs, double *charged) {
    colour_pairs(id, OF_SQUARED_LOOP, momenta, square, pairs, charged);
}

void ol_evaluate_ccmatrix(int id, const double *momenta, double *born, double *matrix, double *charged) {
    colour_matrix(id, OF_TREE, momenta, born, matrix, charged);
}

void ol_evaluate_ccmatrix2(int id, const double *momenta, double *square, double *matrix, double *charged) {
    colour_matrix(id, OF_SQUARED_LOOP, momenta, square, matrix, charged);
}

/* Herwig and WHIZARD know no other for loop-induced processes. */
void ol_evaluate_sc(int id, const double *momenta, int emitter, const double vector[4], double *results) {
    spin_along(id, OF_ANY, momenta, emitter, vector, results);
}

void ol_evaluate_sc2(int id, const double *momenta, int emitter, const double vector[4], double *results) {
    spin_along(id, OF_SQUARED_LOOP, momenta, emitter, vector, results);
}

void ol_evaluate_scpowheg(int id, const double *momenta, int emitter, double *born, double tensor[TENSOR_SIZE]) {
    process *evaluated = process_with_id(id);
    double accuracy = 0;
    if (begin(evaluated, OF_ANY, momenta) && accepted(evaluated, blha_born(&evaluated->call, born, &accuracy)) &&
        accepted(evaluated, blha_spin_tensor(&evaluated->call, emitter - 1, tensor)))
        return;
    *born = NAN;
    blha_spoil(tensor, TENSOR_SIZE);
}

/* Null, after a message, on failure. */
static const flow_table *flows_of(process *coloured) {
    if (!coloured || !process_ready(coloured, false)) return NULL;
    const char *fault = coloured->flows.flows ? NULL : flows_read(&coloured->flows, &coloured->bound);
    if (coloured->record.kind == RECORD_LOOP_INDUCED) fault = "it is loop-induced, and has no tree";
    if (fault) blha_refuse_point("process", coloured->id, fault);
    return fault ? NULL : &coloured->flows;
}

void ol_tree_colbasis_dim(int id, int *flow_count, int *element_size, int *helicity_count) {
    process *coloured = process_with_id(id);
    const flow_table *table = flows_of(coloured);
    *flow_count = table ? table->count : 0;
    *element_size = 0;
    *helicity_count = table != NULL;
    for (int leg = 0; table && leg < coloured->record.leg_count; leg++) {
        const int pdg = abs(coloured->record.pdg[leg]);
        *element_size += blha_is_parton(pdg);
        *helicity_count *= pdg == BLHA_HIGGS ? 1 : pdg >= BLHA_Z ? 3 : 2;
    }
}

void ol_tree_colourflow(int id, int *labels) {
    const flow_table *table = flows_of(process_with_id(id));
    const int n = ol_n_external(id);
    for (int flow = 0; table && flow < table->count; flow++, labels += 2 * n) {
        for (int i = 0; i < 2 * n; i++) labels[i] = 0;
        for (int leg = 0; leg < n; leg++)
            if (table->flows[flow].partner[leg] != NO_PARTNER)
                labels[2 * leg] = labels[2 * table->flows[flow].partner[leg] + 1] = leg + 1;
    }
}

void ol_evaluate_tree_colvect2(int id, const double *momenta, double *weights) {
    process *evaluated = process_with_id(id);
    const int known = evaluated ? evaluated->flows.count : 0;
    const flow_table *table = flows_of(evaluated);
    if (table && begin(evaluated, OF_TREE, momenta)) {
        const blha_call *call = &evaluated->call;
        if (accepted(evaluated, evaluated->bound.library->basis_square(call->context, call->index, call->momenta,
                                                                       table->square))) {
            for (int flow = 0; flow < table->count; flow++) weights[flow] = call->weight * flows_weight(table, flow);
            return;
        }
    }
    blha_spoil(weights, table ? table->count : known);
}

void OLP_EvalSubProcess2(const int *id, const double *momenta, const double *mu, double *results, double *accuracy) {
    process *evaluated = process_with_id(*id);
    settings *now = settings_now();
    now->inputs.value[BLHA_MUREN] = *mu;
    if (!now->mureg_is_apart) now->inputs.value[BLHA_MUREG] = *mu;
    if (begin(evaluated, OF_ANY, momenta) &&
        accepted(evaluated, blha_evaluate(&evaluated->call, evaluated->type, results, accuracy)))
        return;
    blha_spoil(results,
               evaluated ? blha_result_count(evaluated->type, evaluated->record.leg_count, BLHA_SHORT_TREE) : 1);
    *accuracy = HUGE_VAL;
}

void OLP_EvalSubProcess(const int *id, const double *momenta, const double *mu, const double *alphas, double *results) {
    double accuracy = 0;
    if (alphas) settings_now()->inputs.value[BLHA_ALPHAS] = *alphas;
    OLP_EvalSubProcess2(id, momenta, mu, results, &accuracy);
}
