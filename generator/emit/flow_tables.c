#include "emit/flow_tables.h"

#include "diagrams/trees.h"
#include "openloops/catalogue.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static void add_number(Text *tables, double number) { text_append(tables, (const char *)&number, sizeof number); }

/* Returns a row of the basis's size for each flow. Powers of the number of colours go into the coefficients. */
static double *expand_basis(const ColourBasis *basis, int parton_count, Interner *flows) {
    const size_t size = (size_t)basis->elements.count;
    const uint64_t partons = ((uint64_t)1 << (4 * parton_count)) - 1;
    double *rows = allocate((size_t)basis->flows.keys.count * size + 1, sizeof *rows);
    for (size_t b = 0; b < size; b++)
        for (int t = 0; t < basis->elements.items[b].count; t++) {
            const ColourTerm *term = &basis->elements.items[b].items[t];
            const uint64_t flow = term->key.flow & partons;
            rows[(size_t)intern(flows, &flow, sizeof flow) * size + b] +=
                term->coefficient * pow(COLOURS, (double)term->key.power);
        }
    return rows;
}

/* Flows lead from outgoing quarks to outgoing antiquarks, which is where colour comes in. */
static void add_partners(Text *tables, const CrossedProcess *crossed, const int *leg_of, uint64_t flow) {
    int partner[MAX_LEGS];
    for (int leg = 0; leg < crossed->leg_count; leg++) partner[leg] = NO_PARTNER;
    for (int leg = 0; leg < crossed->parton_count; leg++)
        if (flow_next(flow, leg) < crossed->parton_count) partner[leg_of[flow_next(flow, leg)]] = leg_of[leg];
    for (int leg = 0; leg < crossed->leg_count; leg++) add_number(tables, partner[leg]);
}

static void add_row(Text *tables, const double *row, int size) {
    int count = 0;
    for (int b = 0; b < size; b++) count += row[b] != 0;
    add_number(tables, count);
    for (int b = 0; b < size; b++) {
        if (row[b] == 0) continue;
        add_number(tables, b);
        add_number(tables, row[b]);
    }
}

static void add_subprocess(Text *tables, const Process *process, const Subprocess *subprocess) {
    int leg_of[MAX_LEGS];
    const CrossedProcess crossed = crossed_of_subprocess(process, subprocess, leg_of);
    Trees trees;
    trees_build(&trees, &crossed);
    const ColourBasis *basis = &current_at(&trees, trees.born)->basis;
    const int size = basis->elements.count;
    Interner flows = {0};
    double *rows = expand_basis(basis, crossed.parton_count, &flows);
    add_number(tables, size);
    add_number(tables, flows.keys.count);
    for (int f = 0; f < flows.keys.count; f++) {
        uint64_t flow = 0;
        memcpy(&flow, flows.keys.items[f].bytes, sizeof flow);
        add_partners(tables, &crossed, leg_of, flow);
        add_row(tables, rows + (size_t)f * (size_t)size, size);
    }
    free(rows);
    interner_free(&flows);
    trees_free(&trees);
}

void emit_flow_tables(const DescriptionFile *file, Text *tables) {
    add_number(tables, FLOWS_FORMAT);
    for (int d = 0; d < file->descriptions.count; d++) {
        const Process *process = &file->descriptions.items[d].process;
        for (int s = 0; s < process->subprocesses.count; s++)
            add_subprocess(tables, process, &process->subprocesses.items[s]);
    }
}
