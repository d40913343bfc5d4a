! POWHEG-BOX-RES's sequence of calls, on the prefix of processes.lua. The top pair's values are MadLoop 2.5.3's.
program powheg
  use openloops
  use openloops_blha, only: olp_printparameter
  implicit none
  double precision, parameter :: pi = 3.14159265358979323846d0, alphas = 0.118d0
  double precision :: p(0:3, 4), born, loop(0:2), accuracy, cc(4, 4), unused, tensor(0:3, 0:3), weights(2), t, u
  double precision :: spare(0:3, 6)
  integer :: id, flows, element_size, helicities, labels(2, 4, 2), with_first
  character(len=20) :: padded = 't_mass'
  logical :: exists

  call set_parameter('order_ew', 0)
  call set_parameter('use_cms', 1d0)
  call set_parameter('minnf_alphasrun', 5)
  call set_parameter('preset', '2')
  call set_parameter('alpha_qed', 1/132.507d0)
  call set_parameter(padded, 173d0)
  call set_parameter('t_width', 1.4d0)
  call start()
  padded = 'powheg.txt'
  call olp_printparameter(padded)
  inquire (file=padded, exist=exists)
  call require(exists, 'olp_printparameter')

  id = register_process([0, 0, -6, 6], 1)
  call require(id == 1 .and. register_process([0, 0, 6, 6], 1) < 0, 'register_process')
  p(:, 1) = [500d0, 0d0, 0d0, 500d0]
  p(:, 2) = [500d0, 0d0, 0d0, -500d0]
  p(:, 4) = [500d0, 115.02211927622558d0, 454.3288463536202d0, -20.644889154323483d0]
  p(:, 3) = [500d0, -p(1:3, 4)]
  call set_parameter('alpha_qcd', alphas)
  spare = 0
  spare(:, 1:4) = p
  call evaluate_tree(id, spare(:, 1:4), born)
  call require(is_near(born, 0.390289649377d0), 'evaluate_tree')
  call evaluate_ccmatrix(id, p, born, cc, unused)
  call require(is_near(cc(3, 3), 4*born/3) .and. all(abs(sum(cc, 1)) < 1d-12), 'evaluate_ccmatrix')
  call evaluate_scpowheg(id, p, 2, born, tensor)
  call require(is_near(tensor(1, 1) + tensor(2, 2) + tensor(3, 3) - tensor(0, 0), born), 'evaluate_scpowheg')
  call set_parameter('mu', 91.188d0)
  call evaluate_loop(id, p, born, loop, accuracy)
  loop = loop/(born*alphas/(2*pi))
  call require(is_near(loop(0), -53.5434103234d0) .and. is_near(loop(2), -6d0), 'evaluate_loop')

  ! The flow in which the top takes the first gluon's colour has the top's propagator of that gluon.
  call tree_colbasis_dim(id, flows, element_size, helicities)
  call require(flows == 2 .and. helicities == 16, 'tree_colbasis_dim')
  call tree_colourflow(id, labels)
  call require(all(labels(2, 3, :) == 0) .and. all(labels(1, 4, :) == 0) .and. all(labels(:, 1:2, :) > 0), 'labels')
  with_first = merge(1, 2, labels(2, 4, 1) == labels(1, 1, 1))
  call require(labels(2, 4, with_first) == labels(1, 1, with_first), 'the top and the first gluon')
  call require(labels(2, 4, 3 - with_first) == labels(1, 2, 3 - with_first), 'the top and the second gluon')
  call evaluate_tree_colvect2(id, p, weights)
  t = p(0, 4) - p(3, 4)
  u = p(0, 4) + p(3, 4)
  call require(is_near(weights(with_first)/weights(3 - with_first), (u/t)**2), 'the flows of g g > t t~')

  ! A gluon in the s channel passes the colour on, and leaves 1/N of the amplitude where it is not.
  id = register_process([2, -2, 1, -1], 1)
  p(1:3, 3) = [300d0, 0d0, 400d0]
  p(1:3, 4) = -p(1:3, 3)
  call tree_colourflow(id, labels)
  call evaluate_tree_colvect2(id, p, weights)
  with_first = merge(1, 2, labels(2, 3, 1) == labels(1, 1, 1))
  call require(labels(2, 1, 1) == 0 .and. labels(1, 2, 1) == 0, 'the labels of incoming quarks')
  call require(is_near(weights(with_first)/weights(3 - with_first), 9d0), 'the flows of u u~ > d d~')
  call finish()

contains

  logical function is_near(got, expected)
    double precision, intent(in) :: got, expected
    is_near = abs(got/expected - 1) < 1d-8
  end function

  subroutine require(holds, what)
    logical, intent(in) :: holds
    character(len=*), intent(in) :: what
    if (holds) return
    print *, 'failed: ', what
    stop 1
  end subroutine
end program
