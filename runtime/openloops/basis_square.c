/* What libopenloops needs of a library beyond its C interface. It goes into the cache's libraries, and no shipped one.
 * SPDX-License-Identifier: MIT */
#include "api/born_rescue.h"
#include "api/environment.h"

/* square[a size + b] for b <= a, where size is that of the Born's colour basis: a colour structure with the
 * coefficients c has the squared amplitude sum c[a] c[b] square[a size + b], but for a constant factor. */
__attribute__((visibility("default"))) int CUTLER_NAME(basis_square)(cutler_context *context, int entry,
                                                                     const double *momenta, double *square);

static NOT_INLINED int square_at(cutler_context *context, int entry, const double *momenta, double *square) {
    Born born;
    if (!born_begin(&born, context, entry, momenta)) return CUTLER_INVALID;
    born.request.basis_square = square;
    return born_sum(&born, NO_GLUON, false);
}

int CUTLER_NAME(basis_square)(cutler_context *context, int entry, const double *momenta, double *square) {
    RETURN_IN_DEFAULT_ENVIRONMENT(int, square_at(context, entry, momenta, square));
}
