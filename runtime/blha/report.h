/* What the entry points tell people. SPDX-License-Identifier: MIT */
#ifndef CUTLER_BLHA_REPORT_H
#define CUTLER_BLHA_REPORT_H

#include "blha/inputs.h"

#include <stdio.h>

/* Writes a line to standard error. */
__attribute__((format(printf, 1, 2))) void blha_complain(const char *format, ...);
/* The same for a point, of which a run may hold millions: only the first few are explained. Returns false. */
bool blha_refuse_point(const char *kind_of_number, int number, const char *cause);

enum { BLHA_CAUSE_SIZE = 160 };

/* Returns `cause`. */
const char *blha_explain_obstacle(const char *name, blha_parameter obstacle, char cause[BLHA_CAUSE_SIZE]);

/* What OLP_Info gives. */
void blha_introduce(const char *generator_version, char name[15], char version[15], char message[255]);

/* The parts of OLP_PrintParameter. An empty path is standard output. */
void blha_print_to(const char *path, void (*print)(FILE *file));
void blha_print_value(FILE *file, const char *name, double value, const char *note);
/* With its origin; `used` differs from the input where that is derived. */
void blha_print_input(FILE *file, const blha_inputs *inputs, blha_parameter parameter, double used);
void blha_print_strong(FILE *file, const blha_inputs *inputs, double alphas, int nf);
void blha_print_weak(FILE *file, const blha_inputs *inputs, const blha_weak *weak, bool complex_masses);
/* All else that a caller has given or been refused. */
void blha_print_rest(FILE *file, const blha_inputs *inputs);

#endif
