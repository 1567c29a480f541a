! Fits, extends, saves and loads a surrogate.
module lassokrig_models
  use lassokrig_support
  use lassokrig_settings
  use lassokrig_bases
  use lassokrig_predictions
  use lassokrig_tables
  use lassokrig_results
  implicit none
  private

  ! A call that fails leaves it as it was. To keep the model before a change, assign it first.
  type, extends(predicting_model), public :: lassokrig_model
  contains
    generic :: fit => fit_one, fit_responses, fit_table
    generic :: extend => extend_one, extend_responses, extend_table
    procedure :: analyse, propagate, calibrate, sharpen, front, export
    procedure :: response, set_threads, save, load, to_bytes, from_bytes, data => training_data
    procedure, private :: fit_one, fit_responses, fit_table, assign
    procedure, private :: extend_one, extend_responses, extend_table
    generic :: assignment(=) => assign
  end type

contains

  impure elemental subroutine assign(self, other)
    class(lassokrig_model), intent(inout) :: self
    type(lassokrig_model), intent(in) :: other
    call share(self, other)
  end subroutine

  ! Gives `opened` the options of a fit. If it cannot, that is reported.
  logical function cannot_open(options, basis, inputs, opened, stat, errmsg, responses)
    type(lassokrig_options), intent(in), optional :: options
    type(lassokrig_basis), intent(in), optional :: basis
    integer, intent(in), optional :: inputs, responses
    type(handle_owner), intent(inout) :: opened
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    cannot_open = .true.
    if (present(inputs)) then
      if (misfitting(options, inputs, stat, errmsg, responses)) return
    end if
    if (failed(open_options(options, opened), stat, errmsg)) return
    if (present(basis)) then
      if (.not. c_associated(basis%c_handle())) then
        call raise(LKR_ERROR_ARGUMENT, "the basis has not been made", stat, errmsg)
        return
      end if
      if (failed(lkr_options_set_basis(opened%c_handle(), basis%c_handle()), stat, errmsg)) return
    end if
    cannot_open = .false.
  end function

  subroutine fit_one(self, x, y, options, basis, stat, errmsg)
    class(lassokrig_model), intent(inout) :: self
    real(dp), intent(in) :: x(:, :), y(:)
    type(lassokrig_options), intent(in), optional :: options
    type(lassokrig_basis), intent(in), optional :: basis
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(handle_owner) :: opened
    type(c_ptr) :: made
    integer(c_int32_t) :: status
    if (misshapen(y, [size(x, 1)], "y", stat, errmsg)) return
    if (cannot_open(options, basis, size(x, 2), opened, stat, errmsg)) return
    status = lkr_model_fit(opened%c_handle(), LKR_COL_MAJOR, size(x, 1, i8), size(x, 2, i8), x, &
                           0_i8, y, made)
    call adopt(self, status, made, lkr_model_free, stat, errmsg)
  end subroutine

  ! y has a column for each response.
  subroutine fit_responses(self, x, y, options, basis, stat, errmsg)
    class(lassokrig_model), intent(inout) :: self
    real(dp), intent(in) :: x(:, :), y(:, :)
    type(lassokrig_options), intent(in), optional :: options
    type(lassokrig_basis), intent(in), optional :: basis
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(handle_owner) :: opened
    type(c_ptr) :: made
    integer(c_int32_t) :: status
    if (misshapen_table(y, [size(x, 1), size(y, 2)], "y", stat, errmsg)) return
    if (cannot_open(options, basis, size(x, 2), opened, stat, errmsg, size(y, 2))) return
    status = lkr_model_fit_responses(opened%c_handle(), LKR_COL_MAJOR, size(x, 1, i8), &
                                     size(x, 2, i8), x, 0_i8, size(y, 2, i8), y, 0_i8, made)
    call adopt(self, status, made, lkr_model_free, stat, errmsg)
  end subroutine

  ! Adds rows.
  subroutine extend_one(self, x, y, options, stat, errmsg)
    class(lassokrig_model), intent(inout) :: self
    real(dp), intent(in) :: x(:, :), y(:)
    type(lassokrig_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(handle_owner) :: opened
    type(c_ptr) :: made
    integer(c_int32_t) :: status
    if (misshapen(y, [size(x, 1)], "y", stat, errmsg)) return
    if (cannot_open(options, inputs=size(x, 2), opened=opened, stat=stat, errmsg=errmsg)) return
    status = lkr_model_extend(opened%c_handle(), self%c_handle(), LKR_COL_MAJOR, size(x, 1, i8), &
                              size(x, 2, i8), x, 0_i8, y, made)
    call adopt(self, status, made, lkr_model_free, stat, errmsg)
  end subroutine

  subroutine extend_responses(self, x, y, options, stat, errmsg)
    class(lassokrig_model), intent(inout) :: self
    real(dp), intent(in) :: x(:, :), y(:, :)
    type(lassokrig_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(handle_owner) :: opened
    type(c_ptr) :: made
    integer(c_int32_t) :: status
    if (misshapen_table(y, [size(x, 1), size(y, 2)], "y", stat, errmsg)) return
    if (cannot_open(options, inputs=size(x, 2), opened=opened, stat=stat, errmsg=errmsg, &
                    responses=size(y, 2))) return
    status = lkr_model_extend_responses(opened%c_handle(), self%c_handle(), LKR_COL_MAJOR, &
                                        size(x, 1, i8), size(x, 2, i8), x, 0_i8, size(y, 2, i8), &
                                        y, 0_i8, made)
    call adopt(self, status, made, lkr_model_free, stat, errmsg)
  end subroutine

  ! From a table of named columns.
  subroutine fit_table(self, table, options, basis, stat, errmsg)
    class(lassokrig_model), intent(inout) :: self
    type(lassokrig_table), intent(in) :: table
    type(lassokrig_options), intent(in), optional :: options
    type(lassokrig_basis), intent(in), optional :: basis
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(handle_owner) :: opened
    type(c_ptr) :: made
    integer(c_int32_t) :: status
    if (cannot_open(options, basis, opened=opened, stat=stat, errmsg=errmsg)) return
    status = lkr_model_fit_table(opened%c_handle(), table%c_handle(), made)
    call adopt(self, status, made, lkr_model_free, stat, errmsg)
  end subroutine

  subroutine extend_table(self, table, options, stat, errmsg)
    class(lassokrig_model), intent(inout) :: self
    type(lassokrig_table), intent(in) :: table
    type(lassokrig_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(handle_owner) :: opened
    type(c_ptr) :: made
    integer(c_int32_t) :: status
    if (cannot_open(options, opened=opened, stat=stat, errmsg=errmsg)) return
    status = lkr_model_extend_table(opened%c_handle(), self%c_handle(), table%c_handle(), made)
    call adopt(self, status, made, lkr_model_free, stat, errmsg)
  end subroutine

  ! Runs one of the library's analyses by its name.
  subroutine analyse(self, name, result, table, options, stat, errmsg)
    class(lassokrig_model), intent(in) :: self
    character(*), intent(in) :: name
    type(lassokrig_result), intent(inout) :: result
    type(lassokrig_table), intent(in), optional :: table
    type(lassokrig_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call run_analysis(self%c_handle(), name, result, table, options, stat, errmsg)
  end subroutine

  ! The distribution of the responses, as the inputs follow `distributions`.
  subroutine propagate(self, result, options, stat, errmsg)
    class(lassokrig_model), intent(in) :: self
    type(lassokrig_result), intent(inout) :: result
    type(lassokrig_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call self%analyse("propagate", result, options=options, stat=stat, errmsg=errmsg)
  end subroutine

  ! The posterior of the inputs in the option `parameters`, from measurements.
  subroutine calibrate(self, measurements, result, options, stat, errmsg)
    class(lassokrig_model), intent(in) :: self
    type(lassokrig_table), intent(in) :: measurements
    type(lassokrig_result), intent(inout) :: result
    type(lassokrig_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call self%analyse("calibrate", result, measurements, options, stat, errmsg)
  end subroutine

  ! The runs that would narrow that posterior most.
  subroutine sharpen(self, measurements, result, options, stat, errmsg)
    class(lassokrig_model), intent(in) :: self
    type(lassokrig_table), intent(in) :: measurements
    type(lassokrig_result), intent(inout) :: result
    type(lassokrig_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call self%analyse("sharpen", result, measurements, options, stat, errmsg)
  end subroutine

  ! The predicted Pareto front of the option `objectives`.
  subroutine front(self, result, options, stat, errmsg)
    class(lassokrig_model), intent(in) :: self
    type(lassokrig_result), intent(inout) :: result
    type(lassokrig_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call self%analyse("front", result, options=options, stat=stat, errmsg=errmsg)
  end subroutine

  ! Gives `found` the model of one response. Most analyses need one.
  subroutine response(self, index, found, stat, errmsg)
    class(lassokrig_model), intent(in) :: self
    integer, intent(in) :: index
    type(lassokrig_model), intent(inout) :: found
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(c_ptr) :: made
    integer(c_int32_t) :: status
    if (outside(index, self%response_count(), "response", stat, errmsg)) return
    status = lkr_model_response(self%c_handle(), index - 1_i8, made)
    call adopt(found, status, made, lkr_model_free, stat, errmsg)
  end subroutine

  ! How many threads it predicts on (0 is all CPUs).
  subroutine set_threads(self, threads, stat, errmsg)
    class(lassokrig_model), intent(inout) :: self
    integer, intent(in) :: threads
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(c_ptr) :: made
    integer(c_int32_t) :: status
    status = lkr_model_with_threads(self%c_handle(), int(threads, i8), made)
    call adopt(self, status, made, lkr_model_free, stat, errmsg)
  end subroutine

  ! Writes it as C, an FMU or a workbook, by the file's extension. `result` says what was written.
  subroutine export(self, file, options, result, stat, errmsg)
    class(lassokrig_model), intent(in) :: self
    character(*), intent(in) :: file
    type(lassokrig_options), intent(in), optional :: options
    type(lassokrig_result), intent(inout), optional :: result
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(handle_owner) :: opened
    type(lassokrig_result) :: written
    type(c_ptr) :: made
    integer(c_int32_t) :: status
    if (cannot_open(options, opened=opened, stat=stat, errmsg=errmsg)) return
    status = lkr_model_export(opened%c_handle(), self%c_handle(), to_c(file), made)
    if (present(result)) then
      call adopt(result, status, made, lkr_result_free, stat, errmsg)
    else
      call adopt(written, status, made, lkr_result_free, stat, errmsg)
    end if
  end subroutine

  subroutine save(self, file, stat, errmsg)
    class(lassokrig_model), intent(in) :: self
    character(*), intent(in) :: file
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call check(lkr_model_save(self%c_handle(), to_c(file)), stat, errmsg)
  end subroutine

  subroutine load(self, file, stat, errmsg)
    class(lassokrig_model), intent(inout) :: self
    character(*), intent(in) :: file
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(c_ptr) :: made
    integer(c_int32_t) :: status
    status = lkr_model_load(to_c(file), made)
    call adopt(self, status, made, lkr_model_free, stat, errmsg)
  end subroutine

  function to_bytes(self, stat, errmsg) result(bytes)
    class(lassokrig_model), intent(in) :: self
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    character(:), allocatable, target :: bytes
    integer(i8) :: n(1)
    bytes = ""
    if (failed(lkr_model_save_buffer(self%c_handle(), 0_i8, c_null_ptr, n), stat, errmsg)) return
    bytes = repeat(" ", n(1))
    call check(lkr_model_save_buffer(self%c_handle(), n(1), c_loc(bytes)), stat, errmsg)
  end function

  subroutine from_bytes(self, bytes, stat, errmsg)
    class(lassokrig_model), intent(inout) :: self
    character(*), intent(in), target :: bytes
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(c_ptr) :: made
    integer(c_int32_t) :: status
    status = lkr_model_load_buffer(len(bytes, i8), c_loc(bytes), made)
    call adopt(self, status, made, lkr_model_free, stat, errmsg)
  end subroutine

  subroutine training_data(self, x, y, stat, errmsg)
    class(lassokrig_model), intent(in) :: self
    real(dp), intent(out), optional :: x(:, :), y(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    if (misshapen_table(x, [self%row_count(), self%input_count()], "x", stat, errmsg)) return
    if (misshapen(y, [self%row_count()], "y", stat, errmsg)) return
    call check(lkr_model_data(self%c_handle(), LKR_COL_MAJOR, int(self%row_count(), i8), &
                              int(self%input_count(), i8), x, y), stat, errmsg)
  end subroutine

end module
