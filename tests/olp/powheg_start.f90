! In a file of its own, since a compiler refuses two ways of calling one routine.
subroutine start_as_powheg(status)
  implicit none
  integer :: status, stage, seed
  character(len=29) :: path
  path = 'contract.olc'
  stage = 1
  seed = 12
  call OLP_Start(path, status, stage, seed)
end subroutine
