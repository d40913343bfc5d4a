! The Fortran interface of LIBRARY; include/LIBRARY.h documents each function. Entries and legs count from 0, as there.
! Names and messages are Fortran strings. SPDX-License-Identifier: MIT
module cutler_LIBRARY
  use cutler_types
  implicit none
  private :: raw_entry, raw_find, raw_message, raw_set, raw_get, raw_parameter_name

  interface
    function LIBRARY_entry_count() &
        result(answer) bind(c, name='LIBRARY_entry_count')
      import
      integer(c_int) :: answer
    end function

    function LIBRARY_find_process(leg_count, pdg, order) &
        result(answer) bind(c, name='LIBRARY_find_process')
      import
      integer(c_int), value :: leg_count
      integer(c_int), intent(in) :: pdg(*)
      integer(c_int), intent(out), optional :: order(*)
      integer(c_int) :: answer
    end function

    function LIBRARY_context_new() &
        result(answer) bind(c, name='LIBRARY_context_new')
      import
      type(c_ptr) :: answer
    end function

    subroutine LIBRARY_context_free(context) &
        bind(c, name='LIBRARY_context_free')
      import
      type(c_ptr), value :: context
    end subroutine

    function LIBRARY_leg_mass(context, entry, leg) &
        result(answer) bind(c, name='LIBRARY_leg_mass')
      import
      type(c_ptr), value :: context
      integer(c_int), value :: entry, leg
      real(c_double) :: answer
    end function

    function LIBRARY_amplitude(context, entry, count, momenta, mu, results) &
        result(answer) bind(c, name='LIBRARY_amplitude')
      import
      type(c_ptr), value :: context
      integer(c_int), value :: entry
      integer(c_size_t), value :: count
      real(c_double), intent(in) :: momenta(0:3, *)
      real(c_double), value :: mu
      type(cutler_amplitude_result), intent(out) :: results(*)
      integer(c_int) :: answer
    end function

    function LIBRARY_terms(context, entry, momenta, mu, capacity, terms) &
        result(answer) bind(c, name='LIBRARY_terms')
      import
      type(c_ptr), value :: context
      integer(c_int), value :: entry, capacity
      real(c_double), intent(in) :: momenta(0:3, *)
      real(c_double), value :: mu
      type(cutler_term), intent(out) :: terms(*)
      integer(c_int) :: answer
    end function

    function LIBRARY_checked_terms(context, entry, momenta, mu, capacity, terms, count) &
        result(answer) bind(c, name='LIBRARY_checked_terms')
      import
      type(c_ptr), value :: context
      integer(c_int), value :: entry, capacity
      real(c_double), intent(in) :: momenta(0:3, *)
      real(c_double), value :: mu
      type(cutler_term), intent(out) :: terms(*)
      integer(c_int), intent(out) :: count
      integer(c_int) :: answer
    end function

    function LIBRARY_process(context, entry, momenta, mu, result) &
        result(answer) bind(c, name='LIBRARY_process')
      import
      type(c_ptr), value :: context
      integer(c_int), value :: entry
      real(c_double), intent(in) :: momenta(0:3, *)
      real(c_double), value :: mu
      type(cutler_process_result), intent(out) :: result
      integer(c_int) :: answer
    end function

    function LIBRARY_born(context, entry, momenta, born) &
        result(answer) bind(c, name='LIBRARY_born')
      import
      type(c_ptr), value :: context
      integer(c_int), value :: entry
      real(c_double), intent(in) :: momenta(0:3, *)
      real(c_double), intent(out) :: born
      integer(c_int) :: answer
    end function

    function LIBRARY_checked_born(context, entry, momenta, result) &
        result(answer) bind(c, name='LIBRARY_checked_born')
      import
      type(c_ptr), value :: context
      integer(c_int), value :: entry
      real(c_double), intent(in) :: momenta(0:3, *)
      type(cutler_process_result), intent(out) :: result
      integer(c_int) :: answer
    end function

    function LIBRARY_colour_correlated(context, entry, momenta, correlated) &
        result(answer) bind(c, name='LIBRARY_colour_correlated')
      import
      type(c_ptr), value :: context
      integer(c_int), value :: entry
      real(c_double), intent(in) :: momenta(0:3, *)
      real(c_double), intent(out) :: correlated(*)
      integer(c_int) :: answer
    end function

    function LIBRARY_spin_correlated(context, entry, momenta, correlated) &
        result(answer) bind(c, name='LIBRARY_spin_correlated')
      import
      type(c_ptr), value :: context
      integer(c_int), value :: entry
      real(c_double), intent(in) :: momenta(0:3, *)
      complex(c_double_complex), intent(out) :: correlated(*)
      integer(c_int) :: answer
    end function

    function LIBRARY_spin_tensor(context, entry, momenta, gluon, spectator, tensor) &
        result(answer) bind(c, name='LIBRARY_spin_tensor')
      import
      type(c_ptr), value :: context
      integer(c_int), value :: entry, gluon, spectator
      real(c_double), intent(in) :: momenta(0:3, *)
      real(c_double), intent(out) :: tensor(0:3, 0:3)
      integer(c_int) :: answer
    end function

    function LIBRARY_process_batch(context, entry, count, momenta, &
        mu, alphas, results) &
        result(answer) bind(c, name='LIBRARY_process_batch')
      import
      type(c_ptr), value :: context
      integer(c_int), value :: entry
      integer(c_size_t), value :: count
      real(c_double), intent(in) :: momenta(0:3, *), mu(*)
      real(c_double), intent(in), optional :: alphas(*)
      type(cutler_process_result), intent(out) :: results(*)
      integer(c_int) :: answer
    end function

    function LIBRARY_born_batch(context, entry, count, momenta, &
        alphas, borns, statuses) &
        result(answer) bind(c, name='LIBRARY_born_batch')
      import
      type(c_ptr), value :: context
      integer(c_int), value :: entry
      integer(c_size_t), value :: count
      real(c_double), intent(in) :: momenta(0:3, *)
      real(c_double), intent(in), optional :: alphas(*)
      real(c_double), intent(out) :: borns(*)
      integer(c_int), intent(out), optional :: statuses(*)
      integer(c_int) :: answer
    end function

    ! These two have shorter names than in C, since Fortran allows 63 characters with the library's.
    function LIBRARY_colour_batch(context, entry, count, momenta, &
        alphas, correlated, statuses) &
        result(answer) bind(c, name='LIBRARY_colour_correlated_batch')
      import
      type(c_ptr), value :: context
      integer(c_int), value :: entry
      integer(c_size_t), value :: count
      real(c_double), intent(in) :: momenta(0:3, *)
      real(c_double), intent(in), optional :: alphas(*)
      real(c_double), intent(out) :: correlated(*)
      integer(c_int), intent(out), optional :: statuses(*)
      integer(c_int) :: answer
    end function

    function LIBRARY_spin_batch(context, entry, count, momenta, &
        alphas, correlated, statuses) &
        result(answer) bind(c, name='LIBRARY_spin_correlated_batch')
      import
      type(c_ptr), value :: context
      integer(c_int), value :: entry
      integer(c_size_t), value :: count
      real(c_double), intent(in) :: momenta(0:3, *)
      real(c_double), intent(in), optional :: alphas(*)
      complex(c_double_complex), intent(out) :: correlated(*)
      integer(c_int), intent(out), optional :: statuses(*)
      integer(c_int) :: answer
    end function

    subroutine LIBRARY_polarisation(p, q, vector) &
        bind(c, name='LIBRARY_polarisation')
      import
      real(c_double), intent(in) :: p(0:3), q(0:3)
      complex(c_double_complex), intent(out) :: vector(0:3)
    end subroutine

    function raw_entry(entry) &
        result(answer) bind(c, name='LIBRARY_entry')
      import
      integer(c_int), value :: entry
      type(c_ptr) :: answer
    end function

    function raw_find(name) &
        result(answer) bind(c, name='LIBRARY_find')
      import
      character(kind=c_char), intent(in) :: name(*)
      integer(c_int) :: answer
    end function

    function raw_message(context) &
        result(answer) bind(c, name='LIBRARY_message')
      import
      type(c_ptr), value :: context
      type(c_ptr) :: answer
    end function

    function raw_set(context, name, value) &
        result(answer) bind(c, name='LIBRARY_set')
      import
      type(c_ptr), value :: context
      character(kind=c_char), intent(in) :: name(*)
      real(c_double), value :: value
      integer(c_int) :: answer
    end function

    function raw_get(context, name, value) &
        result(answer) bind(c, name='LIBRARY_get')
      import
      type(c_ptr), value :: context
      character(kind=c_char), intent(in) :: name(*)
      real(c_double), intent(out) :: value
      integer(c_int) :: answer
    end function

    function raw_parameter_name(index) &
        result(answer) bind(c, name='LIBRARY_parameter_name')
      import
      integer(c_int), value :: index
      type(c_ptr) :: answer
    end function
  end interface

contains

  ! Not associated if there is no such entry.
  function LIBRARY_entry(entry) result(answer)
    integer(c_int), intent(in) :: entry
    type(cutler_entry), pointer :: answer
    answer => null()
    if (c_associated(raw_entry(entry))) call c_f_pointer(raw_entry(entry), answer)
  end function

  integer(c_int) function LIBRARY_find(name) result(answer)
    character(*), intent(in) :: name
    answer = raw_find(trim(name)//c_null_char)
  end function

  function LIBRARY_message(context) result(answer)
    type(c_ptr), intent(in) :: context
    character(:), allocatable :: answer
    answer = cutler_string(raw_message(context))
  end function

  integer(c_int) function LIBRARY_set(context, name, value) result(answer)
    type(c_ptr), intent(in) :: context
    character(*), intent(in) :: name
    real(c_double), intent(in) :: value
    answer = raw_set(context, trim(name)//c_null_char, value)
  end function

  integer(c_int) function LIBRARY_get(context, name, value) result(answer)
    type(c_ptr), intent(in) :: context
    character(*), intent(in) :: name
    real(c_double), intent(out) :: value
    answer = raw_get(context, trim(name)//c_null_char, value)
  end function

  ! Empty past the last.
  function LIBRARY_parameter_name(index) result(answer)
    integer(c_int), intent(in) :: index
    character(:), allocatable :: answer
    answer = cutler_string(raw_parameter_name(index))
  end function

end module
