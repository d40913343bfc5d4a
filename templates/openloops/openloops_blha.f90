! The one routine of OpenLoops' module of this name that POWHEG-BOX-RES uses. SPDX-License-Identifier: MIT
module openloops_blha
  use, intrinsic :: iso_c_binding, only: c_char, c_size_t
  implicit none
  private
  public :: olp_printparameter

  interface
    subroutine print_padded(file, length) bind(c, name="cutler_print_padded")
      import :: c_char, c_size_t
      character(kind=c_char), intent(in) :: file(*)
      integer(c_size_t), value :: length
    end subroutine
  end interface

contains

  subroutine olp_printparameter(file)
    character(len=*), intent(in) :: file
    call print_padded(file, len(file, c_size_t))
  end subroutine
end module
