/* The steps of loop lines, which all kernels of a library share. */
#ifndef EMIT_LOOP_KERNELS_H
#define EMIT_LOOP_KERNELS_H

#include "emit/code.h"
#include "lorentz/line_graphs.h"
#include "reduction/monomials.h"

/* Zero-initialise it. */
typedef struct {
    Interner names;
    LIST(LineStep) steps; /* by name */
} LoopKernels;

/* Notes that the library needs a step, in both chiralities if it has any, and returns the name of its LoopKernel. */
const char *loop_kernel_for(LoopKernels *kernels, LineStep step);
OperationCount emit_loop_kernels(Sources *sources, const LoopKernels *kernels);
void loop_kernels_free(LoopKernels *kernels);

#endif
