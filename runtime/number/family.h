/* Defines one family of operations. SPDX-License-Identifier: MIT
 *
 * number.h includes this file once for each family. It first names the types (Word, Bits, Mask, Real, Cplx), the
 * prefixes of their operations (W, M, R, C) and FAMILY_LANES. The files below therefore have no include guards. */
#include "number/family/word.h"

#if CUTLER_PRECISION == 1
#include "number/family/double.h"
#else
#include "number/family/expansion.h"
#endif
#if CUTLER_PRECISION == 2
#include "number/family/double_double.h"
#elif CUTLER_PRECISION == 4
#include "number/family/quad_double.h"
#endif

#include "number/family/algebra.h"

#include "number/family/functions.h"

#undef FAMILY_LANES
#undef Word
#undef Bits
#undef Mask
#undef Real
#undef Cplx
#undef W
#undef M
#undef R
#undef C
