/* A kernel's answer to a probe. SPDX-License-Identifier: MIT */
#ifndef CUTLER_PROBE_KERNEL_H
#define CUTLER_PROBE_KERNEL_H

#include "probe/probe.h"
#include "process/process.h"

#define probe_kernel CUTLER_VARIANT(probe_kernel)
bool probe_kernel(const ProcessKernel *kernel, const ProbePoint *point, Coupling *values);

/* What the generator looks up; the probed kernel's own file defines it. */
__attribute__((visibility("default"))) Probe cutler_probe;

#endif
