! A Fortran 77 style caller of the library of mixed.lh: no interfaces, padded strings, hidden lengths.
program caller
  implicit none
  double precision, parameter :: pi = 3.14159265358979323846d0, cf = 4d0/3
  double precision :: p(0:4, 4), r(4), second(4), accuracy, vector(8), alphas(1)
  character(len=15) :: name, version
  character(len=255) :: message
  character(len=40) :: padded
  integer :: status
  logical :: exists

  padded = 'mZ=      91.1876000000'
  call OLP_Option(padded, status)
  call require(status == 1, 'OLP_Option before OLP_Start')
  call start_as_powheg(status)
  call require(status == 1, 'OLP_Start with a stage and a seed')
  call OLP_Start('contract.olc'//char(0), status)
  call require(status == 1, 'OLP_Start with a terminated name')
  padded = 'contract.olcXXXX'
  call OLP_Start(padded(1:12), status)
  call require(status == 1, 'OLP_Start with a bare name')

  p(:, 1) = [500d0, 0d0, 0d0, 500d0, 0d0]
  p(:, 2) = [500d0, 0d0, 0d0, -500d0, 0d0]
  p(:, 3) = [500d0, 300d0, 0d0, 400d0, 0d0]
  p(:, 4) = [500d0, -300d0, 0d0, -400d0, 0d0]
  alphas(1) = 0.11d0
  call OLP_EvalSubProcess(1, p, 1000d0, alphas, r)
  call require(all(abs(r(1:3)/r(4)/(0.11d0/(2*pi)*cf) - [-2d0, -3d0, pi**2 - 8]) < 1d-9), 'the Drell-Yan form factor')

  padded = 'alphas'
  call OLP_SetParameter(padded, 0.22d0, 0d0, status)
  call OLP_EvalSubProcess2(1, p, 1000d0, second, accuracy)
  call require(status == 1 .and. abs(second(3)/r(3) - 2) < 1d-12 .and. accuracy < 1d-6, 'OLP_EvalSubProcess2')

  call OLP_Polvec(p(0:3, 1), p(0:3, 2), vector)
  call require(abs(sum(vector(3:6)**2) - 1) < 1d-14 .and. all(abs(vector([1, 2, 7, 8])) < 1d-14), 'OLP_Polvec')
  call OLP_Info(name, version, message)
  call require(name == 'cutler' .and. index(version//message, char(0)) == 0, 'OLP_Info')
  padded = 'fortran-parameters.txt'
  call OLP_PrintParameter(padded)
  inquire (file=padded, exist=exists)
  call require(exists, 'OLP_PrintParameter')
  call OLP_Finalize()

contains

  subroutine require(holds, what)
    logical, intent(in) :: holds
    character(len=*), intent(in) :: what
    if (holds) return
    print *, 'failed: ', what
    stop 1
  end subroutine
end program
