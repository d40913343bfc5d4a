! Calls every part of the Fortran modules, on the libraries of shipping_test.sh.
program wrapper
  use cutler_gggg
  use cutler_mhv
  implicit none
  real(c_double), parameter :: mu = 100
  real(c_double) :: p(0:3, 4), born, alphas, colour(4, 4), tensor(0:3, 0:3)
  complex(c_double_complex) :: spin(4, 4), vector(0:3)
  type(cutler_entry), pointer :: entry
  type(cutler_amplitude_result) :: amplitudes(1)
  type(cutler_process_result) :: virtual
  type(cutler_term) :: terms(20)
  type(c_ptr) :: context
  integer(c_int) :: order(4), n

  p = reshape([500, 0, 0, 500, 500, 0, 0, -500, 500, 300, 0, 400, 500, -300, 0, -400], [4, 4])
  call expect(gggg_entry_count() == 1 .and. .not. associated(gggg_entry(1)), 'entry count')
  entry => gggg_entry(gggg_find('gggg   '))
  call expect(cutler_string(entry%reaction) == 'g g > g g', 'reaction')
  call expect(entry%initial_states == 256 .and. entry%symmetry_factor == 2, 'entry')
  call expect(gggg_find_process(4, [21, 21, 21, 21]) == 0, 'find_process')
  call expect(gggg_find_process(4, [21, 21, 21, 21], order) == 0, 'find_process with order')
  call expect(sum(order) == 6, 'order')

  context = gggg_context_new()
  call expect(gggg_set(context, 'alphas', 0.1_c_double) == cutler_ok, 'set')
  call expect(gggg_get(context, 'alphas', alphas) == cutler_ok, 'get')
  call expect(abs(alphas - 0.1_c_double) + gggg_leg_mass(context, 0, 2) < 1e-15, 'values')
  call expect(gggg_get(context, gggg_parameter_name(0), alphas) == cutler_ok, 'parameter_name')
  call expect(gggg_set(context, 'nonsense', mu) == cutler_invalid, 'refusal')
  call expect(index(gggg_message(context), 'nonsense') > 0, 'message')
  call expect(gggg_born(context, 0, p, born) == cutler_ok, 'born')
  call expect(gggg_process(context, 0, p, mu, virtual) == cutler_ok, 'process')
  call expect(abs(virtual%born / born - 1) + abs(virtual%eps2 + 12) < 1e-9 .and. virtual%precision == 1, 'virtual')
  block
    real(c_double) :: borns(2)
    type(cutler_process_result) :: virtuals(2)
    call expect(gggg_born_batch(context, 0, 2_c_size_t, [p, p], [alphas, 2 * alphas], borns) == cutler_ok, 'born_batch')
    call expect(abs(borns(2) / borns(1) - 4) < 1e-9, 'a coupling for each point')
    call expect(gggg_process_batch(context, 0, 2_c_size_t, [p, p], [2 * mu, mu], results=virtuals) == cutler_ok, 'batch')
    call expect(abs(virtuals(2)%finite - virtual%finite) < 1e-9, 'a scale for each point')
    call expect(gggg_checked_born(context, 0, p, virtuals(1)) == cutler_ok, 'checked_born')
    call expect(abs(virtuals(1)%born / born - 1) + virtuals(1)%accuracy < 1e-9, 'its error')
  end block
  call expect(gggg_colour_correlated(context, 0, p, colour) == cutler_ok, 'colour_correlated')
  call expect(abs(colour(3, 3) / born - 3) < 1e-9, 'Casimir')
  spin = 1
  call expect(gggg_spin_correlated(context, 0, p, spin) == cutler_ok, 'spin_correlated')
  call expect(maxval(abs(spin)) < 1e-9 * born, 'flipping one of four gluons leaves no tree')
  call expect(gggg_spin_tensor(context, 0, p, 2, -1, tensor) == cutler_ok, 'spin_tensor')
  call expect(abs((tensor(1, 1) + tensor(2, 2) + tensor(3, 3) - tensor(0, 0)) / born - 1) < 1e-9, 'trace')
  call gggg_polarisation(p(:, 3), p(:, 4), vector)
  call expect(abs(sum(abs(vector)**2) - 1) < 1e-9, 'polarisation')
  call gggg_context_free(context)

  context = mhv_context_new()
  call expect(mhv_amplitude(context, 0, 1_c_size_t, p, mu, amplitudes) == cutler_ok, 'amplitude')
  n = mhv_terms(context, 0, p, mu, size(terms), terms)
  call expect(abs(sum(terms(:n)%coefficient * terms(:n)%integral(3)) / amplitudes(1)%cut - 1) < 1e-9, 'terms')
  call mhv_context_free(context)

contains

  subroutine expect(condition, what)
    logical, intent(in) :: condition
    character(*), intent(in) :: what
    if (.not. condition) error stop what
  end subroutine expect

end program wrapper
