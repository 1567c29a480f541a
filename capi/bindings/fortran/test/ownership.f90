! What only the Fortran module has: shared handles, shape checks and `stat`. Run it with a sanitizer.
! With any argument it makes a mistake without `stat`, which must stop it.
program ownership
  use, intrinsic :: iso_fortran_env, only: dp => real64
  use lassokrig
  implicit none
  real(dp), parameter :: x(5, 1) = reshape([0, 1, 2, 3, 4] * 1.0_dp, [5, 1])

  type :: study
    type(lassokrig_model) :: model
  end type

  if (command_argument_count() > 0) call misspell()
  call test_assignment_shares()
  call test_bitwise_copies_borrow()
  call test_failure_keeps_the_model()
  call test_shapes_and_indices()
  call test_options_are_values()
  call test_single_points()
  call test_several_responses()
  call test_evaluators()

contains

  subroutine expect(condition, what)
    logical, intent(in) :: condition
    character(*), intent(in) :: what
    if (.not. condition) error stop "failed: " // what
  end subroutine

  subroutine misspell()
    type(lassokrig_options) :: options
    call options%set("methid", "lasso")
  end subroutine

  subroutine fit_line(model, slope)
    type(lassokrig_model), intent(inout) :: model
    real(dp), intent(in) :: slope
    type(lassokrig_options) :: options
    call options%set("method", "universal")
    call model%fit(x, slope * x(:, 1), options)
  end subroutine

  logical function has_slope(model, slope)
    type(lassokrig_model), intent(in) :: model
    real(dp), intent(in) :: slope
    real(dp) :: mean(1)
    call model%predict(reshape([1.5_dp], [1, 1]), mean)
    has_slope = abs(mean(1) - 1.5_dp * slope) < 1e-9_dp
  end function

  subroutine test_assignment_shares()
    type(lassokrig_model) :: kept
    type(lassokrig_model), allocatable :: many(:)
    block
      type(lassokrig_model) :: first
      call fit_line(first, 2.0_dp)
      kept = first
      call fit_line(first, 3.0_dp)
      call expect(has_slope(first, 3.0_dp), "a second fit replaces the first")
    end block
    kept = kept
    call expect(has_slope(kept, 2.0_dp), "a copy outlives the original")
    allocate(many(3))
    many = kept
    call kept%free()
    call expect(kept%row_count() == 0, "free empties a model")
    call expect(has_slope(many(3), 2.0_dp), "an array shares it")
  end subroutine

  subroutine test_bitwise_copies_borrow()
    type(study) :: first, second
    type(lassokrig_model), allocatable :: sourced
    call fit_line(first%model, 2.0_dp)
    allocate(sourced, source=first%model)
    call expect(has_slope(sourced, 2.0_dp), "a sourced copy works")
    deallocate(sourced)
    second = first
    second%model = first%model
    call first%model%free()
    call expect(has_slope(second%model, 2.0_dp), "a component shares it")
  end subroutine

  subroutine test_failure_keeps_the_model()
    type(lassokrig_model) :: model
    character(200) :: message
    real(dp) :: mean(5)
    integer :: stat
    call model%predict(x, mean, stat=stat)
    call expect(stat == LKR_ERROR_ARGUMENT, "an empty model cannot predict")
    call fit_line(model, 2.0_dp)
    call model%load("no such file", stat, message)
    call expect(lassokrig_status_name(stat) == "LKR_ERROR_IO", "a missing file")
    call expect(index(message, "no such file") > 0, "the message names the file")
    call expect(has_slope(model, 2.0_dp), "a failure keeps the model")
  end subroutine

  subroutine test_shapes_and_indices()
    type(lassokrig_model) :: model
    character(200) :: message
    real(dp) :: short(4), variance
    integer :: stat
    call model%fit(x, x(:4, 1), stat=stat, errmsg=message)
    call expect(message == "y has shape (4), but (5) is needed", "a short response")
    call fit_line(model, 2.0_dp)
    call model%predict(x, short, stat=stat)
    call expect(stat == LKR_ERROR_ARGUMENT, "a short output")
    call model%predict(x(5:1:-2, :), short(:3), stat=stat)
    call expect(stat == LKR_OK .and. all(abs(short(:3) - [8, 4, 0]) < 1e-9_dp), "a strided table")
    variance = model%variance(member=2, stat=stat, errmsg=message)
    call expect(message == "member is 2, but must be from 1 to 1", "members count from 1")
  end subroutine

  subroutine test_options_are_values()
    type(lassokrig_options) :: first, second
    type(lassokrig_model) :: model
    call first%set("method", "ordinary")
    second = first
    call second%set("method", "universal")
    call model%fit(x, x(:, 1)**2, first)
    call expect(model%method() == "ordinary", "a copy of the options is apart")
    call model%fit(x, x(:, 1)**2, second)
    call expect(model%method() == "universal", "the last value counts")
  end subroutine

  subroutine test_single_points()
    type(lassokrig_model) :: model
    real(dp) :: mean, sd, observed, lists(1, 3), slope(1)
    integer :: stat
    call model%fit(x, sin(x(:, 1)))
    call model%predict([1.5_dp], mean, sd, observed)
    call model%predict(reshape([1.5_dp], [1, 1]), lists(:, 1), lists(:, 2), lists(:, 3))
    call expect(sd > 0 .and. all(abs([mean, sd, observed] - lists(1, :)) < 1e-12_dp), "a point")
    call fit_line(model, 2.0_dp)
    call model%predict([1.5_dp], mean)
    call model%predict_gradient([1.5_dp], slope)
    call expect(abs(mean - 3) + abs(slope(1) - 2) < 1e-9_dp, "the mean and the slope at a point")
    call model%predict([1.5_dp, 2.0_dp], mean, stat=stat)
    call expect(stat == LKR_ERROR_ARGUMENT, "a point with too many inputs")
  end subroutine

  subroutine test_several_responses()
    type(lassokrig_options) :: options
    type(lassokrig_model) :: model
    character(200) :: message
    real(dp) :: means(2), variance
    integer :: stat
    call options%set("method", "universal")
    call model%fit(x, reshape([2 * x, 1 - x], [5, 2]), options)
    call model%predict([1.5_dp], means)
    call expect(all(abs(means - [3.0_dp, -0.5_dp]) < 1e-9_dp), "each response at a point")
    variance = model%variance(stat=stat)
    call expect(stat == LKR_ERROR_UNSUPPORTED, "a member needs one response")
    call expect(model%member_count() == 0, "several responses have no members")
    call options%set("failed_runs", transpose(x))
    call model%fit(x, x(:, 1), options, stat=stat, errmsg=message)
    call expect(index(message, "'failed_runs' needs a column for each") > 0, "a transposed table")
  end subroutine

  subroutine test_evaluators()
    type(lassokrig_options) :: options
    type(lassokrig_model) :: model
    type(lassokrig_evaluator) :: both, second
    character(200) :: message
    real(dp) :: means(3), jacobian(2, 1), mean, slope(1), sd, bound
    integer :: stat, chosen(1)
    chosen = 2
    call both%predict([1.5_dp], mean, stat=stat)
    call expect(stat == LKR_ERROR_ARGUMENT, "an empty evaluator cannot predict")
    call options%set("method", "universal")
    call model%fit(x, reshape([2 * x, 1 - x], [5, 2]), options)
    call both%create(model)
    call second%create(model, chosen)
    call second%create(model, [3], stat, message)
    call expect(message == "response is 3, but must be from 1 to 2", "responses count from 1")
    call second%create(model, chosen(:0), stat)
    call expect(stat == LKR_ERROR_ARGUMENT, "an evaluator of no response")
    call model%free()
    call both%predict([1.5_dp], means(1:3:2), jacobian)
    call expect(all(abs([means(1:3:2), jacobian] - [6, -1, 4, -2] / 2.0_dp) < 1e-9_dp), "slopes")
    call both%predict([1.5_dp], sd=means, stat=stat, errmsg=message)
    call expect(message == "sd has shape (3), but (2) is needed", "a long output")
    both = second
    call second%free()
    call both%predict([1.5_dp], mean, slope, sd, sd_bound=bound)
    call expect(abs(mean + 0.5_dp) + abs(slope(1) + 1) < 1e-9_dp .and. bound >= sd, "one response")
  end subroutine

end program
