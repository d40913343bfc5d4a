/* What the kernels of one library share, collected as they are emitted. Zero-initialise it. */
#ifndef EMIT_SHARED_H
#define EMIT_SHARED_H

#include "emit/code.h"
#include "emit/library.h"
#include "emit/loop_kernels.h"

typedef struct {
    Sources *sources;
    unsigned samplings; /* a bit for each SamplingKind */
    LoopKernels loop_kernels;
    bool needs_boson_kernels;
    unsigned cut_orderings, rational_orderings; /* bit n: the table of cuts for n gluons exists */
    Interner corners;                           /* CornerShape */
    int largest_scalar_corner;
} Shared;

/* A kernel's place in the library. */
typedef struct {
    char name[64];
    const char *description; /* as Lua */
    const char *closed_form; /* null, or what print_closed_form gave */
} KernelLabel;

#endif
