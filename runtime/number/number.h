/* Arithmetic, written once over a number type. SPDX-License-Identifier: MIT
 *
 * variant.h picks the precision (1, 2 or 4 doubles to a number) and the lanes. There are two families:
 *
 *   vreal, vcplx, vmask   LANES numbers side by side      v_add, vc_mul, vm_and, ...
 *   real,  cplx,  mask    one number                      r_add,  c_mul,  m_and, ...
 *
 * With CUTLER_BATCH, each lane holds an event, and the second family is another name for the first.
 * Complex numbers are struct { re, im }. All values are passed and returned by value. All-zero bytes are zero.
 * The operations, spelt for the second family:
 *
 *   r_from(double)  r_from_parts(const double[4])  r_ratio(double, double)  r_pi()  r_leading(a)
 *   r_add r_sub r_mul r_div (a, b)   r_neg r_abs r_sqrt r_inv r_log (a)   r_scale(a, double)   r_max r_min (a, b)
 *   r_fma(a, b, c) = c + a b   r_fnma(a, b, c) = c - a b   r_atan2(y, x)
 *   r_less r_equal (a, b) -> mask   r_select(mask, if_true, if_false)   m_and m_or m_not   m_any m_all -> bool
 *
 *   c_make(re, im)  c_real(re)  c_from(double, double)  c_zero()
 *   c_add c_sub c_mul c_div (a, b)   c_neg c_conj c_inv c_sqrt c_log c_times_i (a)   c_scale(a, double)
 *   c_mul_real(a, real)   c_fma c_fnma (a, b, c)   c_fma_real c_fnma_real (a, real, c)   c_select(mask, a, b)
 *   c_norm(a) = |a|^2   c_size(a) = |re| + |im|
 *
 * Between the families, without CUTLER_BATCH (with it, spread and sum return their argument):
 *
 *   v_spread(real)  vc_spread(cplx)   v_sum(vreal)  vc_sum(vcplx)
 *   v_lane(vreal, int)  vc_lane   v_set_lane(vreal *, int, real)  vc_set_lane
 *
 * To and from doubles, always:
 *
 *   v_lane_double(vreal, int)   v_set_lane_double(vreal *, int, double)   v_load_doubles(const double *)
 *   v_load_parts(const double *first, size_t stride): part k of lane i is first[k stride + i], for k < 4
 *   r_double(real), without CUTLER_BATCH;  PRECISION_EPSILON, a double
 *   r_part(real, k), without CUTLER_BATCH;  v_lane_part(vreal, lane, k)   v_store_doubles   vm_lane(vmask, int)
 *
 * Further operations of both families:
 *
 *   r_zero() r_zeta2()   r_half r_twice r_square r_log1p r_dilog (a)   r_neg_if r_only_if (mask, a)   m_xor m_from
 *   r_is_zero r_is_negative r_is_positive r_is_nan r_is_finite c_is_zero (a) -> mask   c_equal(a, b)
 *   c_half c_twice c_square c_abs c_log1p c_dilog (a)
 *
 * r_leading rounds to double and returns a real. The sign of a zero never counts: on the negative axis, c_log and
 * c_sqrt take the upper side. Complex numbers must be small and large enough for |a|^2 to be a double. Beyond double
 * precision an infinity turns into NaN. Compile with -ffp-contract=off. */
#ifndef CUTLER_NUMBER_H
#define CUTLER_NUMBER_H

#include "number/constants.h"
#include "number/variant.h"

/* Arguments of the AVX-512 builtins. */
#define CURRENT_ROUNDING 4
#define ALL_EIGHT_LANES 0xff

#if CUTLER_PRECISION == 2
#define EACH_PART(first, second, third, fourth) first, second
#else
#define EACH_PART(first, second, third, fourth) first, second, third, fourth
#endif

#define FAMILY_LANES LANES
#define Word LaneWord
#define Bits LaneBits
#define Mask vmask
#define Real vreal
#define Cplx vcplx
#define W(name) vw_##name
#define M(name) vm_##name
#define R(name) v_##name
#define C(name) vc_##name
#include "number/family.h"

#if CUTLER_BATCH
#define FAMILY_LANES LANES
#define Word LaneWord
#define Bits LaneBits
#else
#define FAMILY_LANES 1
#define Word double
#define Bits uint64_t
#endif
#define Mask mask
#define Real real
#define Cplx cplx
#define W(name) rw_##name
#define M(name) m_##name
#define R(name) r_##name
#define C(name) c_##name
#include "number/family.h"

#include "number/lanes.h"

#endif
