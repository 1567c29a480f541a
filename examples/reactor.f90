! The cells of a reactor heat up, and OpenMP threads share a surrogate of their source term. Where
! its sd is too large, a thread computes the true term and adds it, and all threads gain from that.
program reactor
  use, intrinsic :: iso_fortran_env, only: dp => real64
  use lassokrig
  implicit none
  integer, parameter :: cells = 24, steps = 40
  real(dp), parameter :: tolerance = 0.02_dp
  type(lassokrig_options) :: one_thread
  type(lassokrig_model) :: model
  type(lassokrig_learner) :: learner
  real(dp) :: cold(cells, 3)
  integer :: cell, runs, misses

  ! Temperature, fuel and pressure.
  call lassokrig_latin_hypercube(cold, lower=[1000.0_dp, 0.5_dp, 1.0_dp], &
                                 upper=[1300.0_dp, 1.0_dp, 2.0_dp])
  call one_thread%set("threads", 1)
  call model%fit(cold, [(source(cold(cell, :)), cell = 1, cells)], one_thread)
  call learner%create(model)

  runs = 0
  misses = 0
  !$omp parallel reduction(+:runs, misses)
  call burn(runs, misses)
  !$omp end parallel

  call learner%model(model)
  print "(i0, a, i0, a, i0, a)", runs, " of ", cells * steps, " states were computed, and ", &
    misses, " were missed by over three times the tolerance"
  if (model%row_count() /= cells + runs) error stop "a run was lost"
  if (runs > cells * steps / 3) error stop "the surrogate saved too little"
  if (misses > cells * steps / 10) error stop "the gate let too much through"

contains

  ! Each thread has its own evaluator, which is freed on return.
  subroutine burn(runs, misses)
    integer, intent(inout) :: runs, misses
    type(lassokrig_evaluator) :: evaluator
    real(dp) :: share, state(3), term, sd
    integer :: step, cell
    call evaluator%create(model)
    do step = 1, steps
      share = real(step, dp) / steps
      !$omp do schedule(dynamic)
      do cell = 1, cells
        state = cold(cell, :) + share * ([2200.0_dp, 0.1_dp, 2.5_dp] - cold(cell, :)) * 0.9_dp
        call evaluator%follow(learner)
        call evaluator%predict(state, term, sd=sd)
        if (sd > tolerance) then
          term = source(state)
          call learner%add(state, term)
          runs = runs + 1
        end if
        ! A real solver would go on with the term, and could not afford this check.
        if (abs(term - source(state)) > 3 * tolerance) misses = misses + 1
      end do
    end do
  end subroutine

  ! The log of a reaction rate that falls off when the gas is hot.
  pure real(dp) function source(state)
    real(dp), intent(in) :: state(3)
    source = log(0.1_dp + 2e5_dp * exp(-12000 / state(1)) * state(2) * state(3) / &
                 (1 + exp((state(1) - 1900) / 60)))
  end function

end program
