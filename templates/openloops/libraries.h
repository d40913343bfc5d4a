/* The compiled libraries that the prefix and the cache hold. SPDX-License-Identifier: MIT */
#ifndef OPENLOOPS_LIBRARIES_H
#define OPENLOOPS_LIBRARIES_H

#include "blha/tuning.h"
#include "openloops/catalogue.h"

typedef struct library {
    struct library *next;
    char *catalogue, *path;
    long long size;
    process_record *records; /* one for each entry */
    int record_count;
    bool is_cached, is_unusable;
    void *handle; /* null until it is opened */
    blha_functions functions;
    int (*basis_square)(cutler_context *context, int entry, const double *momenta, double *square);
    blha_tuned tuned;
    double *flows; /* null until they are asked for */
    size_t flow_numbers;
} library;

/* The first of a list, in which the prefix's come first. Each call looks for catalogues that have appeared. */
library *libraries_known(void);
/* Reads a catalogue that has just been written, and may have replaced another. */
void libraries_add(const char *catalogue);
/* False if it cannot be used here, which is explained once. */
bool library_open(library *opened);
void libraries_close(void);

#endif
