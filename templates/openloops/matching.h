/* Which of the libraries' entries serves a process under the present parameters. SPDX-License-Identifier: MIT */
#ifndef OPENLOOPS_MATCHING_H
#define OPENLOOPS_MATCHING_H

#include "openloops/libraries.h"

/* Fills in the flavour scheme and the rest that the parameters choose. Null, or why no library could serve them. */
const char *choose_schemes(process_record *wanted);

typedef struct {
    library *library; /* open; null if nothing matches */
    int index;
    int leg_of[CUTLER_MAX_LEGS]; /* the wanted leg for each of the entry's */
} match;

match find_match(library *known, const process_record *wanted);
/* Whether an entry would serve under some parameters, and so the process exists. */
bool is_catalogued(library *known, const process_record *wanted);

#endif
