! OpenLoops' Fortran module, as far as POWHEG-BOX-RES uses it, over the C functions of openloops.h. Momenta are
! p(0:3, legs). Nothing here may need the Fortran run-time library. SPDX-License-Identifier: MIT
module openloops
  use, intrinsic :: iso_c_binding, only: c_char, c_double, c_int, c_size_t
  implicit none
  private
  public :: set_parameter, get_parameter, set_init_error_fatal, register_process, n_external, start, finish
  public :: evaluate_tree, evaluate_loop, evaluate_loop2, evaluate_ccmatrix, evaluate_scpowheg
  public :: tree_colbasis_dim, tree_colourflow, evaluate_tree_colvect2

  integer, parameter :: max_legs = 12

  interface set_parameter
    module procedure set_integer, set_double, set_string
  end interface

  interface get_parameter
    module procedure get_integer, get_double
  end interface

  interface register_process
    module procedure register_codes, register_string
  end interface

  interface
    subroutine cutler_set_padded(name, length, number) bind(c)
      import
      character(kind=c_char), intent(in) :: name(*)
      integer(c_size_t), value :: length
      real(c_double), value :: number
    end subroutine

    subroutine cutler_set_padded_text(name, length, text, text_length) bind(c)
      import
      character(kind=c_char), intent(in) :: name(*), text(*)
      integer(c_size_t), value :: length, text_length
    end subroutine

    real(c_double) function cutler_get_padded(name, length) bind(c)
      import
      character(kind=c_char), intent(in) :: name(*)
      integer(c_size_t), value :: length
    end function

    integer(c_int) function cutler_register_padded(reaction, length, amplitude_type) bind(c)
      import
      character(kind=c_char), intent(in) :: reaction(*)
      integer(c_size_t), value :: length
      integer(c_int), value :: amplitude_type
    end function

    integer(c_int) function cutler_register_codes(codes, count, amplitude_type) bind(c)
      import
      integer(c_int), intent(in) :: codes(*)
      integer(c_int), value :: count, amplitude_type
    end function

    integer(c_int) function ol_get_error() bind(c)
      import
    end function

    subroutine set_init_error_fatal(level) bind(c, name="ol_set_init_error_fatal")
      import
      integer(c_int), value :: level
    end subroutine

    integer(c_int) function n_external(id) bind(c, name="ol_n_external")
      import
      integer(c_int), value :: id
    end function

    subroutine start() bind(c, name="ol_start")
      import
    end subroutine

    subroutine finish() bind(c, name="ol_finish")
      import
    end subroutine

    subroutine ol_evaluate_tree(id, p, born) bind(c)
      import
      integer(c_int), value :: id
      real(c_double), intent(in) :: p(*)
      real(c_double), intent(out) :: born
    end subroutine

    subroutine ol_evaluate_loop(id, p, born, loop, accuracy) bind(c)
      import
      integer(c_int), value :: id
      real(c_double), intent(in) :: p(*)
      real(c_double), intent(out) :: born, loop(3), accuracy
    end subroutine

    subroutine ol_evaluate_loop2(id, p, square, accuracy) bind(c)
      import
      integer(c_int), value :: id
      real(c_double), intent(in) :: p(*)
      real(c_double), intent(out) :: square, accuracy
    end subroutine

    subroutine ol_evaluate_ccmatrix(id, p, born, matrix, charged) bind(c)
      import
      integer(c_int), value :: id
      real(c_double), intent(in) :: p(*)
      real(c_double), intent(out) :: born, matrix(*), charged
    end subroutine

    subroutine ol_evaluate_scpowheg(id, p, emitter, born, tensor) bind(c)
      import
      integer(c_int), value :: id, emitter
      real(c_double), intent(in) :: p(*)
      real(c_double), intent(out) :: born, tensor(4, 4)
    end subroutine

    subroutine tree_colbasis_dim(id, flows, element_size, helicities) bind(c, name="ol_tree_colbasis_dim")
      import
      integer(c_int), value :: id
      integer(c_int), intent(out) :: flows, element_size, helicities
    end subroutine

    subroutine ol_tree_colourflow(id, labels) bind(c)
      import
      integer(c_int), value :: id
      integer(c_int), intent(out) :: labels(*)
    end subroutine

    subroutine ol_evaluate_tree_colvect2(id, p, weights) bind(c)
      import
      integer(c_int), value :: id
      real(c_double), intent(in) :: p(*)
      real(c_double), intent(out) :: weights(*)
    end subroutine
  end interface

contains

  subroutine set_double(name, number, error)
    character(len=*), intent(in) :: name
    real(c_double), intent(in) :: number
    integer, intent(out), optional :: error
    call cutler_set_padded(name, len(name, c_size_t), number)
    if (present(error)) error = ol_get_error()
  end subroutine

  subroutine set_integer(name, number, error)
    character(len=*), intent(in) :: name
    integer, intent(in) :: number
    integer, intent(out), optional :: error
    call set_double(name, real(number, c_double), error)
  end subroutine

  subroutine set_string(name, text, error)
    character(len=*), intent(in) :: name, text
    integer, intent(out), optional :: error
    call cutler_set_padded_text(name, len(name, c_size_t), text, len(text, c_size_t))
    if (present(error)) error = ol_get_error()
  end subroutine

  subroutine get_double(name, number)
    character(len=*), intent(in) :: name
    real(c_double), intent(out) :: number
    number = cutler_get_padded(name, len(name, c_size_t))
  end subroutine

  subroutine get_integer(name, number)
    character(len=*), intent(in) :: name
    integer, intent(out) :: number
    number = int(cutler_get_padded(name, len(name, c_size_t)))
  end subroutine

  ! The first two are incoming, and 0 is a gluon.
  integer function register_codes(codes, amplitude_type)
    integer, intent(in) :: codes(:), amplitude_type
    integer(c_int) :: plain(max_legs + 1)
    integer :: legs
    legs = min(size(codes), size(plain))
    plain(:legs) = codes(:legs)
    register_codes = cutler_register_codes(plain, legs, amplitude_type)
  end function

  integer function register_string(reaction, amplitude_type)
    character(len=*), intent(in) :: reaction
    integer, intent(in) :: amplitude_type
    register_string = cutler_register_padded(reaction, len(reaction, c_size_t), amplitude_type)
  end function

  ! Legs that the caller leaves out have no energy, and so the point is refused.
  subroutine widen(p, wide)
    real(c_double), intent(in) :: p(:, :)
    real(c_double), intent(out) :: wide(5, max_legs)
    integer :: legs
    legs = min(size(p, 2), max_legs)
    wide = 0
    wide(:4, :legs) = p(:4, :legs)
  end subroutine

  subroutine evaluate_tree(id, p, born)
    integer, intent(in) :: id
    real(c_double), intent(in) :: p(:, :)
    real(c_double), intent(out) :: born
    real(c_double) :: wide(5, max_legs)
    call widen(p, wide)
    call ol_evaluate_tree(id, wide, born)
  end subroutine

  subroutine evaluate_loop(id, p, born, loop, accuracy)
    integer, intent(in) :: id
    real(c_double), intent(in) :: p(:, :)
    real(c_double), intent(out) :: born, loop(0:2), accuracy
    real(c_double) :: wide(5, max_legs)
    call widen(p, wide)
    call ol_evaluate_loop(id, wide, born, loop, accuracy)
  end subroutine

  subroutine evaluate_loop2(id, p, square, accuracy)
    integer, intent(in) :: id
    real(c_double), intent(in) :: p(:, :)
    real(c_double), intent(out) :: square, accuracy
    real(c_double) :: wide(5, max_legs)
    call widen(p, wide)
    call ol_evaluate_loop2(id, wide, square, accuracy)
  end subroutine

  subroutine evaluate_ccmatrix(id, p, born, matrix, charged)
    integer, intent(in) :: id
    real(c_double), intent(in) :: p(:, :)
    real(c_double), intent(out) :: born, matrix(:, :), charged
    real(c_double) :: wide(5, max_legs), plain(max_legs**2)
    integer :: legs, j
    call widen(p, wide)
    call ol_evaluate_ccmatrix(id, wide, born, plain, charged)
    legs = n_external(id)
    matrix = 0
    do j = 1, legs
      matrix(:legs, j) = plain(legs*(j - 1) + 1:legs*j)
    end do
  end subroutine

  subroutine evaluate_scpowheg(id, p, emitter, born, tensor)
    integer, intent(in) :: id, emitter
    real(c_double), intent(in) :: p(:, :)
    real(c_double), intent(out) :: born, tensor(4, 4)
    real(c_double) :: wide(5, max_legs)
    call widen(p, wide)
    call ol_evaluate_scpowheg(id, wide, emitter, born, tensor)
  end subroutine

  integer function flow_count(id)
    integer, intent(in) :: id
    integer :: element_size, helicities
    call tree_colbasis_dim(id, flow_count, element_size, helicities)
  end function

  ! The caller's arrays may be larger than they need be.
  subroutine tree_colourflow(id, labels)
    integer, intent(in) :: id
    integer, intent(out) :: labels(:, :, :)
    call copy_labels(n_external(id), flow_count(id))
  contains
    subroutine copy_labels(legs, flows)
      integer, intent(in) :: legs, flows
      integer(c_int) :: plain(2, legs, flows)
      call ol_tree_colourflow(id, plain)
      labels = 0
      labels(:2, :legs, :flows) = plain
    end subroutine
  end subroutine

  subroutine evaluate_tree_colvect2(id, p, weights)
    integer, intent(in) :: id
    real(c_double), intent(in) :: p(:, :)
    real(c_double), intent(out) :: weights(:)
    real(c_double) :: wide(5, max_legs), plain(size(weights))
    call widen(p, wide)
    plain = 0
    call ol_evaluate_tree_colvect2(id, wide, plain)
    weights = plain
  end subroutine
end module
