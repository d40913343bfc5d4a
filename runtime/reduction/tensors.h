/* Tensor integrals: the reduction run backwards, for numerators that are too many to reduce one by one.
 * SPDX-License-Identifier: MIT */
#ifndef CUTLER_REDUCTION_TENSORS_H
#define CUTLER_REDUCTION_TENSORS_H

#include "reduction/reduction.h"

/* Entry topology->numerator + m of both arrays belongs to monomial m of that topology; the padding gets zeros. For any
 * numerators N, the sum of finite[i] N[i] is the finite part that reduce_numerators gives, with the rational part. The
 * sum of check[i] N[i] is both poles times fixed phases, plus a sample of the first sum's error, like the noise of
 * reduce_numerators. Needs the scratch memory of reduction_take_scratch, the momenta, masses, mu2 and `massive`. */
#define reduction_tensors CUTLER_VARIANT(reduction_tensors)
void reduction_tensors(Reduction *reduction, cplx *finite, cplx *check);

#endif
