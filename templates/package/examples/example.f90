! Evaluates the first entry of LIBRARY at the point on standard input. SPDX-License-Identifier: MIT
program example
  use, intrinsic :: iso_fortran_env, only: error_unit
  use cutler_LIBRARY
  implicit none
  real(c_double), parameter :: mu = 100
  real(c_double) :: momenta(0:3, cutler_max_legs)
  type(cutler_entry), pointer :: first
  type(cutler_amplitude_result) :: amplitudes(1)
  type(cutler_process_result) :: virtual
  type(c_ptr) :: context
  integer :: leg, status

  first => LIBRARY_entry(0)
  do leg = 1, first%leg_count
    read (*, *) momenta(:, leg)
  end do

  context = LIBRARY_context_new()
  if (.not. c_associated(context)) stop 1
  status = LIBRARY_set(context, 'alphas', 0.118_c_double)
  if (first%kind == cutler_amplitude) then
    status = LIBRARY_amplitude(context, 0, 1_c_size_t, momenta, mu, amplitudes)
    print '(a, 2es19.10e3)', 'finite', amplitudes(1)%finite
  else
    status = LIBRARY_process(context, 0, momenta, mu, virtual)
    print '(a, es19.10e3)', 'born', virtual%born, 'finite', virtual%finite
  end if
  if (status > cutler_rescued) write (error_unit, '(a)') LIBRARY_message(context)
  call LIBRARY_context_free(context)
  if (status > cutler_rescued) stop 1
end program example
