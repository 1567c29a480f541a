! Predicts at one point after another, without allocating or locking.
module lassokrig_evaluators
  use lassokrig_support
  use lassokrig_models
  use lassokrig_learners
  implicit none
  private

  ! Each thread creates its own. It keeps its model alive.
  type, extends(handle_owner), public :: lassokrig_evaluator
    integer, private :: inputs = 0, responses = 0
  contains
    procedure :: create, follow, input_count, response_count
    generic :: predict => predict_one, predict_responses
    procedure, private :: predict_one, predict_responses, assign
    generic :: assignment(=) => assign
  end type

contains

  impure elemental subroutine assign(self, other)
    class(lassokrig_evaluator), intent(inout) :: self
    type(lassokrig_evaluator), intent(in) :: other
    call share(self, other)
    self%inputs = other%inputs
    self%responses = other%responses
  end subroutine

  ! For those responses in that order, or else for all.
  subroutine create(self, model, responses, stat, errmsg)
    class(lassokrig_evaluator), intent(inout) :: self
    type(lassokrig_model), intent(in) :: model
    integer, intent(in), optional :: responses(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(c_ptr) :: made
    integer(c_int32_t) :: status
    integer :: j
    if (present(responses)) then
      do j = 1, size(responses)
        if (outside(responses(j), model%response_count(), "response", stat, errmsg)) return
      end do
      ! With one more entry, an empty list is not taken for an absent one.
      status = lkr_evaluator_create(model%c_handle(), size(responses, kind=i8), &
                                    [responses - 1_i8, 0_i8], made)
    else
      status = lkr_evaluator_create(model%c_handle(), 0_i8, out=made)
    end if
    call adopt(self, status, made, lkr_evaluator_free, stat, errmsg)
    self%inputs = self%input_count()
    self%responses = self%response_count()
  end subroutine

  ! Moves on to the learner's latest model.
  subroutine follow(self, learner, stat, errmsg)
    class(lassokrig_evaluator), intent(inout) :: self
    type(lassokrig_learner), intent(in) :: learner
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call check(lkr_evaluator_follow(self%c_handle(), learner%c_handle()), stat, errmsg)
  end subroutine

  integer function input_count(self)
    class(lassokrig_evaluator), intent(in) :: self
    input_count = read_size(lkr_evaluator_shape, self, 1)
  end function

  integer function response_count(self)
    class(lassokrig_evaluator), intent(in) :: self
    response_count = read_size(lkr_evaluator_shape, self, 2)
  end function

  ! jacobian(j, k) is the derivative of response j by input k. What is left out costs nothing.
  subroutine predict_responses(self, x, mean, jacobian, sd, sd_observed, sd_bound, stat, errmsg)
    class(lassokrig_evaluator), intent(inout) :: self
    real(dp), intent(in) :: x(:)
    real(dp), intent(out), optional :: mean(:), jacobian(:, :), sd(:), sd_observed(:), sd_bound(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    if (misshapen(mean, [self%responses], "mean", stat, errmsg)) return
    if (misshapen_table(jacobian, [self%responses, self%inputs], "jacobian", stat, errmsg)) return
    if (misshapen(sd, [self%responses], "sd", stat, errmsg)) return
    if (misshapen(sd_observed, [self%responses], "sd_observed", stat, errmsg)) return
    if (misshapen(sd_bound, [self%responses], "sd_bound", stat, errmsg)) return
    call check(lkr_evaluator_predict(self%c_handle(), LKR_COL_MAJOR, size(x, kind=i8), x, &
                                     int(self%responses, i8), mean, jacobian, sd, sd_observed, &
                                     sd_bound), stat, errmsg)
  end subroutine

  ! For an evaluator of one response.
  subroutine predict_one(self, x, mean, gradient, sd, sd_observed, sd_bound, stat, errmsg)
    class(lassokrig_evaluator), intent(inout) :: self
    real(dp), intent(in) :: x(:)
    real(dp), intent(out) :: mean
    real(dp), intent(out), optional :: gradient(:), sd, sd_observed, sd_bound
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(dp), target :: four(4)
    ! One that is not associated is passed on as absent.
    real(dp), pointer, contiguous :: to_sd(:), to_observed(:), to_bound(:)
    if (misshapen(gradient, [self%inputs], "gradient", stat, errmsg)) return
    nullify(to_sd, to_observed, to_bound)
    if (present(sd)) to_sd => four(2:2)
    if (present(sd_observed)) to_observed => four(3:3)
    if (present(sd_bound)) to_bound => four(4:4)
    if (failed(lkr_evaluator_predict(self%c_handle(), LKR_COL_MAJOR, size(x, kind=i8), x, 1_i8, &
                                     four(1:1), gradient, to_sd, to_observed, to_bound), &
               stat, errmsg)) return
    call hand_out(four, mean, sd, sd_observed, sd_bound)
  end subroutine

end module
