! The conventions of the C header: statuses, handles, lists and text.
module lassokrig_support
  use lassokrig_c
  implicit none
  public

  integer, parameter :: dp = c_double, i8 = c_int64_t

  type, private :: shared_handle
    type(c_ptr) :: pointer
    procedure(lkr_model_free), pointer, nopass :: free
    integer :: owners
  end type

  ! Each extension's assignment shares the handle, and its last owner frees it.
  type :: handle_owner
    type(shared_handle), pointer, private :: shared => null()
    ! Where this owner lives. A copy made bit by bit is elsewhere, and only borrows.
    integer(c_intptr_t), private :: home = 0
  contains
    procedure :: c_handle
    procedure :: free => release
    final :: finalize
  end type

  private :: c_handle, release, finalize, address, differs

  interface
    function c_strlen(text) bind(c, name="strlen")
      import
      type(c_ptr), value :: text
      integer(c_size_t) :: c_strlen
    end function
  end interface

contains

  ! The handle for module lassokrig_c, or c_null_ptr if there is none yet.
  pure type(c_ptr) function c_handle(self)
    class(handle_owner), intent(in) :: self
    c_handle = c_null_ptr
    if (associated(self%shared)) c_handle = self%shared%pointer
  end function

  integer(c_intptr_t) function address(home)
    integer(c_intptr_t), intent(in), target :: home
    address = transfer(c_loc(home), address)
  end function

  impure elemental subroutine release(self)
    class(handle_owner), intent(inout) :: self
    if (self%home == address(self%home)) then
      self%shared%owners = self%shared%owners - 1
      if (self%shared%owners == 0) then
        call self%shared%free(self%shared%pointer)
        deallocate(self%shared)
      end if
    end if
    self%shared => null()
    self%home = 0
  end subroutine

  impure elemental subroutine finalize(self)
    type(handle_owner), intent(inout) :: self
    call release(self)
  end subroutine

  impure elemental subroutine share(self, other)
    class(handle_owner), intent(inout) :: self
    class(handle_owner), intent(in) :: other
    type(shared_handle), pointer :: shared
    shared => other%shared
    if (associated(shared)) shared%owners = shared%owners + 1
    call release(self)
    self%shared => shared
    if (associated(shared)) self%home = address(self%home)
  end subroutine

  ! Makes `self` the owner of the handle that a call gave. If it failed, `self` stays as it was.
  subroutine adopt(self, status, pointer, free, stat, errmsg)
    class(handle_owner), intent(inout) :: self
    integer(c_int32_t), intent(in) :: status
    type(c_ptr), intent(in) :: pointer
    procedure(lkr_model_free) :: free
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    if (failed(status, stat, errmsg)) return
    call release(self)
    allocate(self%shared)
    self%shared%pointer = pointer
    self%shared%free => free
    self%shared%owners = 1
    self%home = address(self%home)
  end subroutine

  subroutine raise(status, message, stat, errmsg)
    integer(c_int32_t), intent(in) :: status
    character(*), intent(in) :: message
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    if (.not. present(stat)) error stop "lassokrig: " // message
    stat = status
    if (present(errmsg)) errmsg = message
  end subroutine

  subroutine check(status, stat, errmsg)
    integer(c_int32_t), intent(in) :: status
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    if (present(stat)) stat = LKR_OK
    if (status /= LKR_OK) call raise(status, from_c(lkr_last_error()), stat, errmsg)
  end subroutine

  logical function failed(status, stat, errmsg)
    integer(c_int32_t), intent(in) :: status
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call check(status, stat, errmsg)
    failed = status /= LKR_OK
  end function

  ! Whether `list` is there and has not the shape `needed`, which is then reported.
  logical function misshapen(list, needed, name, stat, errmsg)
    real(dp), optional :: list(:)
    integer, intent(in) :: needed(1)
    character(*), intent(in) :: name
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    if (present(stat)) stat = LKR_OK
    misshapen = present(list)
    if (misshapen) misshapen = differs(shape(list), needed, name, stat, errmsg)
  end function

  ! The same for a table. One function for both needs an assumed rank, which flang 19 lacks.
  logical function misshapen_table(table, needed, name, stat, errmsg)
    real(dp), optional :: table(:, :)
    integer, intent(in) :: needed(2)
    character(*), intent(in) :: name
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    if (present(stat)) stat = LKR_OK
    misshapen_table = present(table)
    if (misshapen_table) misshapen_table = differs(shape(table), needed, name, stat, errmsg)
  end function

  logical function differs(found, needed, name, stat, errmsg)
    integer, intent(in) :: found(:), needed(:)
    character(*), intent(in) :: name
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    character(200) :: given, wanted
    if (present(stat)) stat = LKR_OK
    differs = any(found /= needed)
    if (.not. differs) return
    write(given, '(*(i0, :, ", "))') found
    write(wanted, '(*(i0, :, ", "))') needed
    call raise(LKR_ERROR_ARGUMENT, name // " has shape (" // trim(given) // "), but (" // &
               trim(wanted) // ") is needed", stat, errmsg)
  end function

  ! Whether `index` is not from 1 to `count`, which is then reported.
  logical function outside(index, count, name, stat, errmsg)
    integer, intent(in) :: index, count
    character(*), intent(in) :: name
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    character(200) :: message
    if (present(stat)) stat = LKR_OK
    outside = index < 1 .or. index > count
    if (.not. outside) return
    write(message, '(a, " is ", i0, ", but must be from 1 to ", i0)') name, index, count
    call raise(LKR_ERROR_ARGUMENT, trim(message), stat, errmsg)
  end function

  pure subroutine hand_out(four, first, second, third, fourth)
    real(dp), intent(in) :: four(4)
    real(dp), intent(out), optional :: first, second, third, fourth
    if (present(first)) first = four(1)
    if (present(second)) second = four(2)
    if (present(third)) third = four(3)
    if (present(fourth)) fourth = four(4)
  end subroutine

  pure function to_c(text)
    character(*), intent(in) :: text
    character(len_trim(text) + 1) :: to_c
    to_c = trim(text) // c_null_char
  end function

  function from_c(pointer) result(text)
    type(c_ptr), intent(in) :: pointer
    character(:), allocatable :: text
    character(kind=c_char), pointer :: letters(:)
    call c_f_pointer(pointer, letters, [c_strlen(pointer)])
    allocate(character(size(letters)) :: text)
    if (size(letters) > 0) text = transfer(letters, text)
  end function

  ! The texts end to end, each closed by a NUL.
  pure function joined(texts)
    character(*), intent(in) :: texts(:)
    character(sum(len_trim(texts)) + size(texts)) :: joined
    integer :: i, start
    start = 1
    do i = 1, size(texts)
      joined(start:start + len_trim(texts(i))) = to_c(texts(i))
      start = start + len_trim(texts(i)) + 1
    end do
  end function

  ! A pointer to each text in what `joined` gave.
  function pointers_into(buffer) result(pointers)
    character(*), intent(in), target :: buffer
    type(c_ptr), allocatable :: pointers(:)
    integer :: i, start
    allocate(pointers(count([(buffer(i:i) == c_null_char, i = 1, len(buffer))])))
    start = 1
    do i = 1, size(pointers)
      pointers(i) = c_loc(buffer(start:start))
      start = start + index(buffer(start:), c_null_char)
    end do
  end function

  ! The first or the second size that a *_shape function gives, or 0 without a handle.
  integer function read_size(reader, owner, which)
    procedure(lkr_model_shape) :: reader
    class(handle_owner), intent(in) :: owner
    integer, intent(in) :: which
    integer(i8) :: sizes(2)
    sizes = 0
    if (c_associated(owner%c_handle())) call check(reader(owner%c_handle(), sizes(1:1), sizes(2:2)))
    read_size = int(sizes(which))
  end function

  function read_text(reader, owner, stat, errmsg) result(text)
    procedure(lkr_model_method) :: reader
    class(handle_owner), intent(in) :: owner
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    character(:), allocatable :: text
    integer(i8) :: n(1)
    text = ""
    if (failed(reader(owner%c_handle(), 0_i8, length=n), stat, errmsg)) return
    text = repeat(" ", n(1) + 1)
    call check(reader(owner%c_handle(), n(1) + 1, text), stat, errmsg)
    text = text(:n(1))
  end function

  ! The text of the item `index`, of `count` items.
  function read_item(reader, owner, index, count, name, stat, errmsg) result(text)
    procedure(lkr_model_input_name) :: reader
    class(handle_owner), intent(in) :: owner
    integer, intent(in) :: index, count
    character(*), intent(in) :: name
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    character(:), allocatable :: text
    integer(i8) :: n(1)
    text = ""
    if (outside(index, count, name, stat, errmsg)) return
    if (failed(reader(owner%c_handle(), index - 1_i8, 0_i8, length=n), stat, errmsg)) return
    text = repeat(" ", n(1) + 1)
    call check(reader(owner%c_handle(), index - 1_i8, n(1) + 1, text), stat, errmsg)
    text = text(:n(1))
  end function

  ! The text that a reader gives for two integers, which are passed on as they are.
  function read_text_at(reader, owner, first, second, stat, errmsg) result(text)
    procedure(lkr_model_term_name) :: reader
    class(handle_owner), intent(in) :: owner
    integer(i8), intent(in) :: first, second
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    character(:), allocatable :: text
    integer(i8) :: n(1)
    text = ""
    if (failed(reader(owner%c_handle(), first, second, 0_i8, length=n), stat, errmsg)) return
    text = repeat(" ", n(1) + 1)
    call check(reader(owner%c_handle(), first, second, n(1) + 1, text), stat, errmsg)
    text = text(:n(1))
  end function

  ! What this thread's last failure in the library was about. Each may be empty.
  function lassokrig_error_rows() result(rows)
    integer, allocatable :: rows(:)
    allocate(rows(0))
    do while (lkr_last_error_row(size(rows, 1, i8)) >= 0)
      rows = [rows, int(lkr_last_error_row(size(rows, 1, i8))) + 1]
    end do
  end function

  function lassokrig_error_column() result(text)
    character(:), allocatable :: text
    text = from_c(lkr_last_error_column())
  end function

  function lassokrig_error_option() result(text)
    character(:), allocatable :: text
    text = from_c(lkr_last_error_option())
  end function

  function lassokrig_version() result(text)
    character(:), allocatable :: text
    text = from_c(lkr_version())
  end function

  function lassokrig_blas_info() result(text)
    character(:), allocatable :: text
    text = from_c(lkr_blas_info())
  end function

  function lassokrig_simd_target() result(text)
    character(:), allocatable :: text
    text = from_c(lkr_simd_target())
  end function

  function lassokrig_status_name(status) result(text)
    integer, intent(in) :: status
    character(:), allocatable :: text
    text = from_c(lkr_status_name(int(status, c_int32_t)))
  end function

  function lassokrig_stop_name(stop) result(text)
    integer, intent(in) :: stop
    character(:), allocatable :: text
    text = from_c(lkr_stop_name(int(stop, c_int32_t)))
  end function

end module
