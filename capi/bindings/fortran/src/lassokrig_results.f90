! Analyses by name, and what they give.
module lassokrig_results
  use lassokrig_support
  use lassokrig_settings
  use lassokrig_tables
  implicit none
  private
  public :: lassokrig_analyse, lassokrig_ask, lassokrig_tell, run_analysis

  ! Named numbers, lists, tables and texts, as in result%number("parameters.a.mean").
  type, extends(handle_owner), public :: lassokrig_result
  contains
    procedure :: entry_count, entry_name, has, row_count, number, numbers, matrix, json
    procedure :: text => text_of
    procedure, private :: assign
    generic :: assignment(=) => assign
  end type

contains

  impure elemental subroutine assign(self, other)
    class(lassokrig_result), intent(inout) :: self
    type(lassokrig_result), intent(in) :: other
    call share(self, other)
  end subroutine

  subroutine run_analysis(model, name, result, table, options, stat, errmsg)
    type(c_ptr), intent(in) :: model
    character(*), intent(in) :: name
    type(lassokrig_result), intent(inout) :: result
    type(lassokrig_table), intent(in), optional :: table
    type(lassokrig_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(handle_owner) :: opened
    type(c_ptr) :: columns, made
    integer(c_int32_t) :: status
    columns = c_null_ptr
    if (present(table)) columns = table%c_handle()
    if (present(table) .and. .not. c_associated(columns)) then
      call raise(LKR_ERROR_ARGUMENT, "the table has not been made", stat, errmsg)
      return
    end if
    if (failed(open_options(options, opened), stat, errmsg)) return
    status = lkr_analyse(opened%c_handle(), model, to_c(name), columns, made)
    call adopt(result, status, made, lkr_result_free, stat, errmsg)
  end subroutine

  ! An analysis that takes no model. model%analyse runs the others.
  subroutine lassokrig_analyse(name, result, table, options, stat, errmsg)
    character(*), intent(in) :: name
    type(lassokrig_result), intent(inout) :: result
    type(lassokrig_table), intent(in), optional :: table
    type(lassokrig_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call run_analysis(c_null_ptr, name, result, table, options, stat, errmsg)
  end subroutine

  ! The next runs of a study whose runs you make.
  subroutine lassokrig_ask(runs, result, options, stat, errmsg)
    type(lassokrig_table), intent(in) :: runs
    type(lassokrig_result), intent(inout) :: result
    type(lassokrig_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call lassokrig_analyse("ask", result, runs, options, stat, errmsg)
  end subroutine

  ! How the runs of such a study stand.
  subroutine lassokrig_tell(runs, result, options, stat, errmsg)
    type(lassokrig_table), intent(in) :: runs
    type(lassokrig_result), intent(inout) :: result
    type(lassokrig_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call lassokrig_analyse("tell", result, runs, options, stat, errmsg)
  end subroutine

  integer function entry_count(self)
    class(lassokrig_result), intent(in) :: self
    integer(i8) :: n(1)
    n = 0
    if (c_associated(self%c_handle())) call check(lkr_result_count(self%c_handle(), n))
    entry_count = int(n(1))
  end function

  function entry_name(self, index, stat, errmsg) result(text)
    class(lassokrig_result), intent(in) :: self
    integer, intent(in) :: index
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    character(:), allocatable :: text
    text = ""
    if (outside(index, self%entry_count(), "index", stat, errmsg)) return
    text = read_text_at(lkr_result_name, self, index - 1_i8, -1_i8, stat, errmsg)
  end function

  logical function has(self, name)
    class(lassokrig_result), intent(in) :: self
    character(*), intent(in) :: name
    integer(i8) :: index(1)
    has = lkr_result_find(self%c_handle(), to_c(name), index) == LKR_OK
  end function

  ! Fills `place` with the entry's index, rows and columns. If it cannot, that is reported.
  logical function lacks(self, name, place, stat, errmsg)
    class(lassokrig_result), intent(in) :: self
    character(*), intent(in) :: name
    integer(i8), intent(out) :: place(3)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    place = 0
    lacks = failed(lkr_result_find(self%c_handle(), to_c(name), place(1:1)), stat, errmsg)
    if (lacks) return
    call check(lkr_result_entry(self%c_handle(), place(1), rows=place(2:2), columns=place(3:3)))
  end function

  integer function row_count(self, name, stat, errmsg)
    class(lassokrig_result), intent(in) :: self
    character(*), intent(in) :: name
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(i8) :: place(3)
    row_count = 0
    if (.not. lacks(self, name, place, stat, errmsg)) row_count = int(place(2))
  end function

  function matrix(self, name, stat, errmsg) result(values)
    class(lassokrig_result), intent(in) :: self
    character(*), intent(in) :: name
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(dp), allocatable :: values(:, :)
    integer(i8) :: place(3)
    logical :: is_lacking
    is_lacking = lacks(self, name, place, stat, errmsg)
    allocate(values(place(2), place(3)), source=0.0_dp)
    if (is_lacking) return
    call check(lkr_result_numbers(self%c_handle(), place(1), LKR_COL_MAJOR, size(values, kind=i8), &
                                  values), stat, errmsg)
  end function

  ! A boolean is 1 or 0. A table comes one column after another.
  function numbers(self, name, stat, errmsg) result(values)
    class(lassokrig_result), intent(in) :: self
    character(*), intent(in) :: name
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(dp), allocatable :: values(:)
    values = pack(matrix(self, name, stat, errmsg), .true.)
  end function

  real(dp) function number(self, name, stat, errmsg)
    class(lassokrig_result), intent(in) :: self
    character(*), intent(in) :: name
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(i8) :: place(3)
    real(dp) :: value(1)
    number = 0
    if (lacks(self, name, place, stat, errmsg)) return
    if (place(2) * place(3) /= 1) then
      call raise(LKR_ERROR_UNSUPPORTED, "the entry '" // name // "' is not one value", stat, errmsg)
    else if (.not. failed(lkr_result_numbers(self%c_handle(), place(1), LKR_COL_MAJOR, 1_i8, &
                                             value), stat, errmsg)) then
      number = value(1)
    end if
  end function

  ! The first text, or that of a row.
  function text_of(self, name, row, stat, errmsg) result(text)
    class(lassokrig_result), intent(in) :: self
    character(*), intent(in) :: name
    integer, intent(in), optional :: row
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    character(:), allocatable :: text
    integer(i8) :: place(3)
    integer :: wanted
    text = ""
    wanted = 1
    if (present(row)) wanted = row
    if (lacks(self, name, place, stat, errmsg)) return
    if (outside(wanted, int(place(2)), "row", stat, errmsg)) return
    text = read_text_at(lkr_result_text, self, place(1), wanted - 1_i8, stat, errmsg)
  end function

  function json(self, stat, errmsg) result(text)
    class(lassokrig_result), intent(in) :: self
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    character(:), allocatable :: text
    text = read_text(lkr_result_json, self, stat, errmsg)
  end function

end module
