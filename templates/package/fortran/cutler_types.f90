! The types of cutler_types.h. One copy serves all libraries in a program. SPDX-License-Identifier: MIT
module cutler_types
  use, intrinsic :: iso_c_binding
  implicit none

  integer(c_int), parameter :: cutler_max_legs = 12
  integer(c_int), parameter :: cutler_ok = 0, cutler_rescued = 1, cutler_unstable = 2, cutler_invalid = 3
  integer(c_int), parameter :: cutler_amplitude = 0, cutler_process = 1
  integer(c_int), parameter :: cutler_part_full = 0, cutler_part_cut = 1, cutler_part_rational = 2

  type, bind(c) :: cutler_entry
    type(c_ptr) :: name, reaction ! for cutler_string
    integer(c_int) :: kind, part, leg_count, pdg(cutler_max_legs), nf, alphas_power, alpha_power, has_loop
    integer(c_int) :: initial_states, symmetry_factor, incoming_count, is_loop_induced
  end type cutler_entry

  type, bind(c) :: cutler_amplitude_result
    complex(c_double_complex) :: tree, eps2, eps1, cut, rational, finite
    real(c_double) :: accuracy
    integer(c_int) :: status, precision
  end type cutler_amplitude_result

  type, bind(c) :: cutler_process_result
    real(c_double) :: born, eps2, eps1, finite, accuracy
    integer(c_int) :: status, precision
  end type cutler_process_result

  type, bind(c) :: cutler_term
    integer(c_int) :: line_count, corner(4)
    complex(c_double_complex) :: coefficient, integral(3)
  end type cutler_term

contains

  ! A copy of a C string; empty for a null pointer.
  function cutler_string(address) result(string)
    type(c_ptr), intent(in) :: address
    character(:), allocatable :: string
    character(kind=c_char), pointer :: letters(:)
    integer :: i
    interface
      function c_length(text) bind(c, name='strlen')
        import
        type(c_ptr), value :: text
        integer(c_size_t) :: c_length
      end function c_length
    end interface

    string = ''
    if (.not. c_associated(address)) return
    call c_f_pointer(address, letters, [c_length(address)])
    do i = 1, size(letters)
      string = string//letters(i)
    end do
  end function cutler_string

end module cutler_types
