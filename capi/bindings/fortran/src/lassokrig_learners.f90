! A model that grows in place, while threads use it.
module lassokrig_learners
  use lassokrig_support
  use lassokrig_settings
  use lassokrig_tables
  use lassokrig_models
  implicit none
  private

  ! Threads may call add and model on a shared one at any time. Copies share one handle.
  type, extends(handle_owner), public :: lassokrig_learner
  contains
    procedure :: create, model => latest_model
    generic :: add => add_run, add_run_of_responses, add_runs, add_responses, add_table
    procedure, private :: add_run, add_run_of_responses, add_runs, add_responses, add_table, assign
    generic :: assignment(=) => assign
  end type

contains

  impure elemental subroutine assign(self, other)
    class(lassokrig_learner), intent(inout) :: self
    type(lassokrig_learner), intent(in) :: other
    call share(self, other)
  end subroutine

  subroutine create(self, model, options, stat, errmsg)
    class(lassokrig_learner), intent(inout) :: self
    type(lassokrig_model), intent(in) :: model
    type(lassokrig_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(handle_owner) :: opened
    type(c_ptr) :: made
    integer(c_int32_t) :: status
    if (failed(open_options(options, opened), stat, errmsg)) return
    status = lkr_learner_create(opened%c_handle(), model%c_handle(), made)
    call adopt(self, status, made, lkr_learner_free, stat, errmsg)
  end subroutine

  ! Later runs do not change it.
  subroutine latest_model(self, model, stat, errmsg)
    class(lassokrig_learner), intent(in) :: self
    type(lassokrig_model), intent(inout) :: model
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(c_ptr) :: made
    integer(c_int32_t) :: status
    status = lkr_learner_model(self%c_handle(), made)
    call adopt(model, status, made, lkr_model_free, stat, errmsg)
  end subroutine

  subroutine add_run(self, x, y, options, stat, errmsg)
    class(lassokrig_learner), intent(in) :: self
    real(dp), intent(in) :: x(:), y
    type(lassokrig_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call add_run_of_responses(self, x, [y], options, stat, errmsg)
  end subroutine

  subroutine add_run_of_responses(self, x, y, options, stat, errmsg)
    class(lassokrig_learner), intent(in) :: self
    real(dp), intent(in) :: x(:), y(:)
    type(lassokrig_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call add_responses(self, reshape(x, [1, size(x)]), reshape(y, [1, size(y)]), options, stat, &
                       errmsg)
  end subroutine

  subroutine add_runs(self, x, y, options, stat, errmsg)
    class(lassokrig_learner), intent(in) :: self
    real(dp), intent(in) :: x(:, :), y(:)
    type(lassokrig_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call add_responses(self, x, reshape(y, [size(y), 1]), options, stat, errmsg)
  end subroutine

  subroutine add_responses(self, x, y, options, stat, errmsg)
    class(lassokrig_learner), intent(in) :: self
    real(dp), intent(in) :: x(:, :), y(:, :)
    type(lassokrig_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(handle_owner) :: opened
    if (misshapen_table(y, [size(x, 1), size(y, 2)], "y", stat, errmsg)) return
    if (misfitting(options, size(x, 2), stat, errmsg, size(y, 2))) return
    if (failed(open_options(options, opened), stat, errmsg)) return
    call check(lkr_learner_add(opened%c_handle(), self%c_handle(), LKR_COL_MAJOR, size(x, 1, i8), &
                               size(x, 2, i8), x, 0_i8, size(y, 2, i8), y, 0_i8), stat, errmsg)
  end subroutine

  subroutine add_table(self, table, options, stat, errmsg)
    class(lassokrig_learner), intent(in) :: self
    type(lassokrig_table), intent(in) :: table
    type(lassokrig_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(handle_owner) :: opened
    if (failed(open_options(options, opened), stat, errmsg)) return
    call check(lkr_learner_add_table(opened%c_handle(), self%c_handle(), table%c_handle()), stat, &
               errmsg)
  end subroutine

end module
