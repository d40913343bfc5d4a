/* The registered processes. Each is bound to a library as late as possible, and again when a parameter changes.
 * SPDX-License-Identifier: MIT */
#ifndef OPENLOOPS_PROCESSES_H
#define OPENLOOPS_PROCESSES_H

#include "blha/results.h"
#include "openloops/flows.h"

typedef struct {
    int id;
    blha_amplitude_type type; /* what the accord's calls give */
    process_record record;    /* with the caller's order of legs */
    bool has_qcd_correction;  /* and no other, by the powers at its registration */
    unsigned revision;        /* of the parameters that it was bound under; 0 before that */
    match bound;
    flow_table flows;
    blha_call call;                  /* ready but for the point, if there is a library */
    double masses2[CUTLER_MAX_LEGS]; /* of the caller's legs */
    char fault[512];                 /* why there is no library */
} process;

/* An id, or -1. */
int process_register(const char *text, blha_amplitude_type type);
int process_count(void);
/* Null, after a message, if there is none. */
process *process_with_id(int id);
/* Binds it, which may take a build. False, after a message, if it cannot be evaluated. */
bool process_ready(process *wanted, bool needs_loop);

#endif
