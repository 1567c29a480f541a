! What can be read from a model as a whole.
module lassokrig_description
  use lassokrig_support
  implicit none
  private

  type, extends(handle_owner), public :: described_model
  contains
    procedure :: row_count, input_count, input_name, level_count, level_name
    procedure :: response_count, response_name, component_count, member_count
    procedure :: method, solver, summary, warning_count, warning, memory
  end type

contains

  integer function read_count(reader, self)
    procedure(lkr_model_member_count) :: reader
    class(described_model), intent(in) :: self
    integer(i8) :: n(1)
    n = 0
    if (c_associated(self%c_handle())) call check(reader(self%c_handle(), n))
    read_count = int(n(1))
  end function

  integer function row_count(self)
    class(described_model), intent(in) :: self
    row_count = read_size(lkr_model_shape, self, 1)
  end function

  integer function input_count(self)
    class(described_model), intent(in) :: self
    input_count = read_size(lkr_model_shape, self, 2)
  end function

  integer function warning_count(self)
    class(described_model), intent(in) :: self
    warning_count = read_count(lkr_model_warning_count, self)
  end function

  ! With several responses it is 0: the members belong to each response's own model.
  integer function member_count(self)
    class(described_model), intent(in) :: self
    member_count = 0
    if (self%response_count() == 1) member_count = read_count(lkr_model_member_count, self)
  end function

  integer function response_count(self)
    class(described_model), intent(in) :: self
    response_count = read_count(lkr_model_response_count, self)
  end function

  ! How many principal components the responses are sums of, or 0 if each has its own fit.
  integer function component_count(self)
    class(described_model), intent(in) :: self
    component_count = read_count(lkr_model_component_count, self)
  end function

  ! About how many bytes it keeps alive.
  integer(i8) function memory(self)
    class(described_model), intent(in) :: self
    integer(i8) :: bytes(1)
    bytes = 0
    if (c_associated(self%c_handle())) call check(lkr_model_memory(self%c_handle(), bytes))
    memory = bytes(1)
  end function

  ! 0 for a numeric input.
  integer function level_count(self, input, stat, errmsg)
    class(described_model), intent(in) :: self
    integer, intent(in) :: input
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(i8) :: n(1)
    level_count = 0
    if (outside(input, self%input_count(), "input", stat, errmsg)) return
    if (failed(lkr_model_level_count(self%c_handle(), input - 1_i8, n), stat, errmsg)) return
    level_count = int(n(1))
  end function

  ! `code` is what a table holds for the level, and counts from 0.
  function level_name(self, input, code, stat, errmsg) result(text)
    class(described_model), intent(in) :: self
    integer, intent(in) :: input, code
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    character(:), allocatable :: text
    text = ""
    if (outside(input, self%input_count(), "input", stat, errmsg)) return
    text = read_text_at(lkr_model_level_name, self, input - 1_i8, int(code, i8), stat, errmsg)
  end function

  function input_name(self, input, stat, errmsg) result(text)
    class(described_model), intent(in) :: self
    integer, intent(in) :: input
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    character(:), allocatable :: text
    text = read_item(lkr_model_input_name, self, input, self%input_count(), "input", stat, errmsg)
  end function

  function warning(self, index, stat, errmsg) result(text)
    class(described_model), intent(in) :: self
    integer, intent(in) :: index
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    character(:), allocatable :: text
    text = read_item(lkr_model_warning, self, index, self%warning_count(), "index", stat, errmsg)
  end function

  ! `response` is needed if there are several.
  function response_name(self, response, stat, errmsg) result(text)
    class(described_model), intent(in) :: self
    integer, intent(in), optional :: response
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    character(:), allocatable :: text
    if (present(response)) then
      text = read_item(lkr_model_response_name_at, self, response, self%response_count(), &
                       "response", stat, errmsg)
    else
      text = read_text(lkr_model_response_name, self, stat, errmsg)
    end if
  end function

  function method(self) result(text)
    class(described_model), intent(in) :: self
    character(:), allocatable :: text
    text = read_text(lkr_model_method, self)
  end function

  ! "exact", or "vecchia" if it predicts from a low-rank fit, the nearest rows, or both.
  function solver(self, stat, errmsg) result(text)
    class(described_model), intent(in) :: self
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    character(:), allocatable :: text
    text = read_text(lkr_model_solver, self, stat, errmsg)
  end function

  function summary(self) result(text)
    class(described_model), intent(in) :: self
    character(:), allocatable :: text
    text = read_text(lkr_model_summary, self)
  end function

end module
