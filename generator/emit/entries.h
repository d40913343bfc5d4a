/* A library's table of entries, each bound to a kernel and a model. */
#ifndef EMIT_ENTRIES_H
#define EMIT_ENTRIES_H

#include "emit/model_tables.h"

#include <stdint.h>

/* Zero-initialise it. */
typedef struct {
    Text kernels, bindings;
    int count;
    Models models;
} Entries;

/* How an entry uses its kernel. */
typedef struct {
    const char *kernel;
    const int *leg_of;      /* the entry's leg for each of the kernel's */
    uint32_t inner_masses;  /* bit i: the mass of index i must not be zero; those of the legs are added */
    const int *coupling_of; /* the model's coupling for each of the kernel's */
    int coupling_count;
    bool takes_any_gauge; /* gluons' polarisations may have a time component */
    bool relies_on_parity;
} KernelUse;

/* Once for each kernel; the mode is "point" or "batch". */
void entries_declare_kernel(Entries *entries, const char *name, const char *mode);
void entries_add_amplitude(Entries *entries, const Description *description, const KernelUse *use);
void entries_add_subprocess(Entries *entries, const Description *description, const Subprocess *subprocess,
                            const KernelUse *use);
/* Adds generated/entries.c and generated/models.c, and frees the entries. */
void entries_emit(Entries *entries, Sources *sources);

#endif
