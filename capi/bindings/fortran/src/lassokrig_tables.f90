! A table of named columns. The C header lists the roles.
module lassokrig_tables
  use lassokrig_support
  implicit none
  private

  ! Assignment shares it, so both names then see a column that is added.
  type, extends(handle_owner), public :: lassokrig_table
  contains
    procedure :: create, set_role
    generic :: add => add_numbers, add_columns, add_texts, add_levels
    procedure, private :: add_numbers, add_columns, add_texts, add_levels, assign
    generic :: assignment(=) => assign
  end type

contains

  impure elemental subroutine assign(self, other)
    class(lassokrig_table), intent(inout) :: self
    type(lassokrig_table), intent(in) :: other
    call share(self, other)
  end subroutine

  function text_or(text, otherwise) result(chosen)
    character(*), intent(in), optional :: text
    character(*), intent(in) :: otherwise
    character(:), allocatable :: chosen
    chosen = to_c(otherwise)
    if (present(text)) chosen = to_c(text)
  end function

  subroutine create(self, rows, stat, errmsg)
    class(lassokrig_table), intent(inout) :: self
    integer, intent(in) :: rows
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(c_ptr) :: made
    integer(c_int32_t) :: status
    status = lkr_table_create(int(rows, i8), made)
    call adopt(self, status, made, lkr_table_free, stat, errmsg)
  end subroutine

  ! NaN is a missing value.
  subroutine add_numbers(self, name, values, role, stat, errmsg)
    class(lassokrig_table), intent(inout) :: self
    character(*), intent(in) :: name
    real(dp), intent(in) :: values(:)
    character(*), intent(in), optional :: role
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call add_columns(self, [name], reshape(values, [size(values), 1]), role, stat, errmsg)
  end subroutine

  subroutine add_columns(self, names, x, role, stat, errmsg)
    class(lassokrig_table), intent(inout) :: self
    character(*), intent(in) :: names(:)
    real(dp), intent(in) :: x(:, :)
    character(*), intent(in), optional :: role
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    character(:), allocatable, target :: buffer
    if (misshapen_table(x, [size(x, 1), size(names)], "x", stat, errmsg)) return
    buffer = joined(names)
    call check(lkr_table_add_numbers(self%c_handle(), pointers_into(buffer), &
                                     text_or(role, "auto"), LKR_COL_MAJOR, size(x, 1, i8), &
                                     size(x, 2, i8), x, 0_i8), stat, errmsg)
  end subroutine

  ! A blank text is a missing value.
  subroutine add_texts(self, name, texts, role, stat, errmsg)
    class(lassokrig_table), intent(inout) :: self
    character(*), intent(in) :: name, texts(:)
    character(*), intent(in), optional :: role
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    character(:), allocatable, target :: buffer
    buffer = joined(texts)
    call check(lkr_table_add_texts(self%c_handle(), to_c(name), text_or(role, "auto"), &
                                   size(texts, 1, i8), pointers_into(buffer)), stat, errmsg)
  end subroutine

  ! Codes count from 0, and -1 is a missing value.
  subroutine add_levels(self, name, codes, levels, role, stat, errmsg)
    class(lassokrig_table), intent(inout) :: self
    character(*), intent(in) :: name, levels(:)
    integer, intent(in) :: codes(:)
    character(*), intent(in), optional :: role
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    character(:), allocatable, target :: buffer
    buffer = joined(levels)
    call check(lkr_table_add_levels(self%c_handle(), to_c(name), text_or(role, "auto"), &
                                    size(codes, 1, i8), int(codes, i8), size(levels, 1, i8), &
                                    pointers_into(buffer)), stat, errmsg)
  end subroutine

  ! A noise is of a response. A gradient is of a response, by an input.
  subroutine set_role(self, name, role, response, input, stat, errmsg)
    class(lassokrig_table), intent(inout) :: self
    character(*), intent(in) :: name, role
    character(*), intent(in), optional :: response, input
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call check(lkr_table_set_role(self%c_handle(), to_c(name), to_c(role), text_or(response, ""), &
                                  text_or(input, "")), stat, errmsg)
  end subroutine

end module
