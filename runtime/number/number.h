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
 *   r_double(real), without CUTLER_BATCH;  PRECISION_EPSILON, a double */
