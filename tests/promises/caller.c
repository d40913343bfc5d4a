/* A program written against release f376fea, which uses each function and member of the C interface. It prints what it
 * is told as lines of JSON. */
#include "LIBRARY.h"

#include <math.h>
#include <stdio.h>

static const double MU = 120;
static const double MASSLESS[4][4] = {
    {500, 0, 0, 500}, {500, 0, 0, -500}, {500, 180, 240, 400}, {500, -180, -240, -400}};

static void print_list(const char *name, int status, const double *values, int count) {
    printf("{\"is_good\": %d, \"%s\": [", status == CUTLER_OK || status == CUTLER_RESCUED, name);
    for (int i = 0; i < count; i++) printf("%s%.12g", i ? ", " : "", values[i]);
    puts("]}");
}

static void print_entries(void) {
    for (int i = 0; i < LIBRARY_entry_count(); i++) {
        const cutler_entry *entry = LIBRARY_entry(i);
        printf("{\"name\": \"%s\", \"reaction\": \"%s\", \"members\": [%d, %d, %d, %d, %d, %d, %d, %d, %d, %d]}\n",
               entry->name, entry->reaction, entry->kind, entry->part, entry->leg_count, entry->pdg[3], entry->nf,
               entry->alphas_power, entry->alpha_power, entry->has_loop, entry->initial_states, entry->symmetry_factor);
    }
    int order[CUTLER_MAX_LEGS] = {0};
    const int found = LIBRARY_find_process(4, (const int[]){21, 21, -6, 6}, order);
    printf("{\"found\": [%d, %d, %d, %d]}\n", found, order[2], order[3], LIBRARY_find("absent"));
    printf("{\"constants\": [%d, %d, %d, %d, %d, %d, %d]}\n", CUTLER_UNSTABLE, CUTLER_INVALID, CUTLER_AMPLITUDE,
           CUTLER_PROCESS, CUTLER_PART_FULL, CUTLER_PART_CUT, CUTLER_PART_RATIONAL);
}

static void print_parameters(const cutler_context *context) {
    const char *const names[] = {"alphas",       "alpha", "mt", "mb", "mc",   "ms",    "mu",       "md",
                                 "wt",           "wb",    "mw", "mz", "ww",   "wz",    "gs",       "e",
                                 "sw2",          "cw2",   "gw", "gf", "seed", "lanes", "accuracy", "min_precision",
                                 "max_precision"};
    for (size_t i = 0; i < sizeof names / sizeof *names; i++) {
        double value = 0;
        const int status = LIBRARY_get(context, names[i], &value);
        print_list(names[i], status, &value, 1);
    }
    printf("{\"lists_names\": %d}\n", LIBRARY_parameter_name(0) && !LIBRARY_parameter_name(100000));
}

static void print_amplitude(cutler_context *context) {
    const int entry = LIBRARY_find("gluons");
    cutler_amplitude_result r;
    const int status = LIBRARY_amplitude(context, entry, 1, (const double *)MASSLESS, MU, &r);
    print_list("amplitude", status,
               (const double[]){r.tree.re, r.tree.im, r.eps2.re, r.eps1.re, r.cut.re, r.rational.re, r.finite.re,
                                r.finite.im, r.accuracy < 1e-6, r.status == status, r.precision >= 1},
               11);
    cutler_term terms[16];
    const int count = LIBRARY_terms(context, entry, (const double *)MASSLESS, MU, 16, terms);
    for (int i = 0; i < count; i++) {
        const cutler_term *t = &terms[i];
        if (t->line_count == 4)
            print_list("box", CUTLER_OK, (const double[]){t->corner[0], t->coefficient.re, t->integral[2].re * 1e12},
                       3);
    }
}

static void print_process(cutler_context *context) {
    const int entry = LIBRARY_find("tops");
    const double mass = LIBRARY_leg_mass(context, entry, 2), k = sqrt(500 * 500 - mass * mass);
    const double p[16] = {500, 0,        0,        500,     500, 0,         0,         -500,
                          500, 0.36 * k, 0.48 * k, 0.8 * k, 500, -0.36 * k, -0.48 * k, -0.8 * k};
    cutler_process_result r;
    const int status = LIBRARY_process(context, entry, p, MU, &r);
    print_list(
        "process", status,
        (const double[]){r.born, r.eps2, r.eps1, r.finite, r.accuracy < 1e-6, r.status == status, r.precision >= 1}, 7);
    double values[16];
    cutler_complex flips[16];
    print_list("born", LIBRARY_born(context, entry, p, values), values, 1);
    print_list("colour_correlated", LIBRARY_colour_correlated(context, entry, p, values), values, 16);
    print_list("spin_tensor", LIBRARY_spin_tensor(context, entry, p, 0, 2, values), values, 16);
    print_list("spin_correlated", LIBRARY_spin_correlated(context, entry, p, flips), (const double *)flips, 32);
    LIBRARY_polarisation(MASSLESS[2], MASSLESS[1], flips);
    print_list("polarisation", CUTLER_OK, (const double *)flips, 8);

    const int refusal = LIBRARY_process(context, entry, (const double *)MASSLESS, MU, &r);
    printf("{\"off_shell\": [%d, %d, %d]}\n", refusal, isnan(r.finite) != 0, *LIBRARY_message(context) != 0);
}

int main(void) {
    cutler_context *context = LIBRARY_context_new();
    if (!context) return 1;
    print_entries();
    print_parameters(context);
    if (LIBRARY_set(context, "mt", 170) != CUTLER_OK || LIBRARY_set(context, "alphas", 0.1) != CUTLER_OK) return 1;
    print_amplitude(context);
    print_process(context);
    LIBRARY_context_free(context);
    return 0;
}
