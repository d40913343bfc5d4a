/* SPDX-License-Identifier: MIT */
#include "openloops/flows.h"

#include "blha/words.h"

#include <stdio.h>
#include <string.h>

static const char DAMAGED[] = "the file of colour flows beside its catalogue is missing or damaged";

typedef struct {
    const double *next, *end;
    bool is_damaged;
} cursor;

static void read_file(library *home) {
    char path[2 * BLHA_LINE_SIZE];
    (void)snprintf(path, sizeof path, "%s" FLOWS_SUFFIX, home->catalogue);
    FILE *file = fopen(path, "rb");
    if (!file) return;
    const long size = fseek(file, 0, SEEK_END) == 0 ? ftell(file) : 0;
    home->flows = size > 0 && fseek(file, 0, SEEK_SET) == 0 ? malloc((size_t)size) : NULL;
    if (home->flows) home->flow_numbers = fread(home->flows, sizeof(double), (size_t)size / sizeof(double), file);
    (void)fclose(file);
}

static int take(cursor *at, int least, int most) {
    at->is_damaged = at->is_damaged || at->next == at->end || !(*at->next >= least && *at->next <= most);
    return at->is_damaged ? least : (int)*at->next++;
}

static colour_flow take_flow(cursor *at, int leg_count, int basis_size, const int *leg_of) {
    colour_flow flow = {.term_count = 0};
    for (int leg = 0; leg < leg_count; leg++) {
        const int partner = take(at, NO_PARTNER, leg_count - 1);
        if (leg_of) flow.partner[leg_of[leg]] = (signed char)(partner == NO_PARTNER ? partner : leg_of[partner]);
    }
    flow.term_count = take(at, 0, basis_size);
    flow.terms = at->next;
    for (int i = 0; i < flow.term_count; i++) {
        take(at, 0, basis_size - 1);
        take(at, -1000000, 1000000);
    }
    return flow;
}

static int by_partners(const void *first, const void *second) { return memcmp(first, second, CUTLER_MAX_LEGS); }

const char *flows_read(flow_table *table, const match *bound) {
    enum { MOST = 1000000 };
    library *home = bound->library;
    if (!home->flows) read_file(home);
    if (!home->flows) return DAMAGED;
    cursor at = {home->flows, home->flows + home->flow_numbers, false};
    take(&at, FLOWS_FORMAT, FLOWS_FORMAT);
    for (int entry = 0; entry < bound->index; entry++) {
        const int basis_size = take(&at, 0, MOST), count = take(&at, 0, MOST);
        for (int i = 0; i < count; i++) take_flow(&at, home->records[entry].leg_count, basis_size, NULL);
    }
    table->basis_size = take(&at, 1, MOST);
    table->count = take(&at, 1, MOST);
    table->flows = malloc((size_t)table->count * sizeof *table->flows);
    table->square = malloc((size_t)table->basis_size * (size_t)table->basis_size * sizeof *table->square);
    const bool has_room = table->flows && table->square;
    for (int i = 0; has_room && i < table->count; i++)
        table->flows[i] = take_flow(&at, home->records[bound->index].leg_count, table->basis_size, bound->leg_of);
    if (has_room && !at.is_damaged) {
        qsort(table->flows, (size_t)table->count, sizeof *table->flows, by_partners);
        return NULL;
    }
    flows_free(table);
    return has_room ? DAMAGED : "memory ran out";
}

double flows_weight(const flow_table *table, int flow) {
    const double *terms = table->flows[flow].terms;
    double weight = 0;
    for (int i = 0; i < table->flows[flow].term_count; i++) {
        const double *row = table->square + (size_t)terms[2 * i] * (size_t)table->basis_size;
        for (int j = 0; j <= i; j++) weight += terms[2 * i + 1] * terms[2 * j + 1] * row[(size_t)terms[2 * j]];
    }
    return weight < 0 ? 0 : weight; /* by rounding */
}

void flows_free(flow_table *table) {
    free(table->flows);
    free(table->square);
    *table = (flow_table){0};
}
