/* Other conventions for the virtual correction than the C interface's. SPDX-License-Identifier: MIT */
#ifndef CUTLER_BLHA_VIRTUAL_H
#define CUTLER_BLHA_VIRTUAL_H

#include "blha/results.h"

/* Takes a result at mu = muren to the caller's mureg, active flavours, subtraction and normalisation of the poles. */
int blha_adapt_virtual(blha_call *call, cutler_process_result *loop);

#endif
