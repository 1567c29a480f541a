! Options by name.
module lassokrig_settings
  use lassokrig_support
  implicit none
  private
  public :: lassokrig_options, lassokrig_option_info, lassokrig_option_table, lassokrig_progress
  public :: open_options, misfitting

  abstract interface
    ! Told the stage and the share of the work done. Returns .false. to cancel.
    logical function lassokrig_progress(stage, fraction)
      import
      character(*), intent(in) :: stage
      real(dp), intent(in) :: fraction
    end function
  end interface

  type :: lassokrig_option_info
    character(:), allocatable :: name, type, default, range, scope, help
  end type

  ! One of the values is allocated. Texts are in C's form.
  type :: setting
    character(:), allocatable :: name, text, texts
    integer(i8), allocatable :: whole
    real(dp), allocatable :: reals(:)
    integer :: columns = -1  ! Of the table that `reals` holds row after row.
  end type

  ! A plain value: assignment copies it.
  type :: lassokrig_options
    private
    type(setting), allocatable :: settings(:)
    type(c_funptr) :: progress = c_null_funptr
  contains
    generic :: set => set_text, set_texts, set_logical, set_integer, set_long, set_integers, &
      set_real, set_reals, set_table
    procedure :: set_progress
    procedure, private :: set_text, set_texts, set_logical, set_integer, set_long, set_integers
    procedure, private :: set_real, set_reals, set_table
  end type

contains

  subroutine lassokrig_option_table(table)
    type(lassokrig_option_info), allocatable, intent(out) :: table(:)
    integer(i8) :: i
    allocate(table(lkr_option_count()))
    do i = 1, size(table)
      table(i)%name = from_c(lkr_option_name(i - 1))
      table(i)%type = from_c(lkr_option_type(i - 1))
      table(i)%default = from_c(lkr_option_default(i - 1))
      table(i)%range = from_c(lkr_option_range(i - 1))
      table(i)%scope = from_c(lkr_option_scope(i - 1))
      table(i)%help = from_c(lkr_option_help(i - 1))
    end do
  end subroutine

  integer(c_int32_t) function apply(item, options) result(status)
    type(setting), intent(in), target :: item
    type(c_ptr), intent(in) :: options
    type(c_ptr), allocatable :: pointers(:)
    if (allocated(item%text)) then
      status = lkr_options_set(options, item%name, item%text)
    else if (allocated(item%whole)) then
      status = lkr_options_set_integer(options, item%name, item%whole)
    else if (allocated(item%reals)) then
      status = lkr_options_set_reals(options, item%name, size(item%reals, kind=i8), item%reals)
    else
      allocate(pointers, source=pointers_into(item%texts))
      status = lkr_options_set_texts(options, item%name, size(pointers, kind=i8), pointers)
    end if
  end function

  ! Gives `opened` a new C handle with these options, or with the defaults.
  integer(c_int32_t) function open_options(options, opened) result(status)
    type(lassokrig_options), intent(in), optional :: options
    type(handle_owner), intent(inout) :: opened
    type(c_ptr) :: pointer
    integer :: i
    status = lkr_options_create(pointer)
    if (status /= LKR_OK) return
    call adopt(opened, status, pointer, lkr_options_free)
    if (.not. present(options)) return
    if (c_associated(options%progress)) then
      status = lkr_options_set_progress(pointer, c_funloc(report), &
                                        transfer(options%progress, c_null_ptr))
    end if
    if (.not. allocated(options%settings)) return
    do i = 1, size(options%settings)
      if (status == LKR_OK) status = apply(options%settings(i), pointer)
    end do
  end function

  ! Whether a table among the options has not a column for each input, which is then reported. The
  ! library sees only a list of numbers, so it cannot tell that a table was transposed.
  logical function misfitting(options, inputs, stat, errmsg, responses)
    type(lassokrig_options), intent(in), optional :: options
    integer, intent(in) :: inputs
    integer, intent(in), optional :: responses
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    character(200) :: message
    integer :: i, needed
    if (present(stat)) stat = LKR_OK
    misfitting = .false.
    if (.not. present(options)) return
    if (.not. allocated(options%settings)) return
    do i = 1, size(options%settings)
      associate (name => options%settings(i)%name, columns => options%settings(i)%columns)
        needed = inputs
        if (present(responses) .and. name == to_c("gradients")) needed = inputs * responses
        misfitting = columns >= 0 .and. columns /= needed
        if (.not. misfitting) cycle
        write(message, '(3a, i0, a)') "option '", name(:len(name) - 1), &
          "' needs a column for each of the ", inputs, " inputs"
        if (needed > inputs) message = trim(message) // " and each response"
      end associate
      call raise(LKR_ERROR_OPTION, trim(message), stat, errmsg)
      return
    end do
  end function

  ! Keeps the item once the library has accepted it.
  subroutine add(self, name, item, stat, errmsg)
    class(lassokrig_options), intent(inout) :: self
    character(*), intent(in) :: name
    type(setting), intent(inout) :: item
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(handle_owner) :: trial
    type(setting), allocatable :: longer(:)
    integer :: i
    item%name = to_c(name)
    if (failed(open_options(opened=trial), stat, errmsg)) return
    if (failed(apply(item, trial%c_handle()), stat, errmsg)) return
    if (.not. allocated(self%settings)) allocate(self%settings(0))
    do i = 1, size(self%settings)
      if (self%settings(i)%name == item%name) exit
    end do
    if (i > size(self%settings)) then
      allocate(longer(i))
      longer(:i - 1) = self%settings
      call move_alloc(longer, self%settings)
    end if
    self%settings(i) = item
  end subroutine

  subroutine set_text(self, name, value, stat, errmsg)
    class(lassokrig_options), intent(inout) :: self
    character(*), intent(in) :: name, value
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(setting) :: item
    item%text = to_c(value)
    call add(self, name, item, stat, errmsg)
  end subroutine

  subroutine set_texts(self, name, value, stat, errmsg)
    class(lassokrig_options), intent(inout) :: self
    character(*), intent(in) :: name, value(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(setting) :: item
    item%texts = joined(value)
    call add(self, name, item, stat, errmsg)
  end subroutine

  subroutine set_long(self, name, value, stat, errmsg)
    class(lassokrig_options), intent(inout) :: self
    character(*), intent(in) :: name
    integer(i8), intent(in) :: value
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(setting) :: item
    item%whole = value
    call add(self, name, item, stat, errmsg)
  end subroutine

  subroutine set_integer(self, name, value, stat, errmsg)
    class(lassokrig_options), intent(inout) :: self
    character(*), intent(in) :: name
    integer(c_int32_t), intent(in) :: value
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call self%set_long(name, int(value, i8), stat, errmsg)
  end subroutine

  subroutine set_logical(self, name, value, stat, errmsg)
    class(lassokrig_options), intent(inout) :: self
    character(*), intent(in) :: name
    logical, intent(in) :: value
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call self%set_long(name, merge(1_i8, 0_i8, value), stat, errmsg)
  end subroutine

  subroutine set_reals(self, name, value, stat, errmsg)
    class(lassokrig_options), intent(inout) :: self
    character(*), intent(in) :: name
    real(dp), intent(in) :: value(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(setting) :: item
    allocate(item%reals, source=value)
    call add(self, name, item, stat, errmsg)
  end subroutine

  ! A table with a column for each input.
  subroutine set_table(self, name, value, stat, errmsg)
    class(lassokrig_options), intent(inout) :: self
    character(*), intent(in) :: name
    real(dp), intent(in) :: value(:, :)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(setting) :: item
    allocate(item%reals, source=reshape(transpose(value), [size(value)]))
    item%columns = size(value, 2)
    call add(self, name, item, stat, errmsg)
  end subroutine

  subroutine set_real(self, name, value, stat, errmsg)
    class(lassokrig_options), intent(inout) :: self
    character(*), intent(in) :: name
    real(dp), intent(in) :: value
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call self%set_reals(name, [value], stat, errmsg)
  end subroutine

  subroutine set_integers(self, name, value, stat, errmsg)
    class(lassokrig_options), intent(inout) :: self
    character(*), intent(in) :: name
    integer, intent(in) :: value(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call self%set_reals(name, real(value, dp), stat, errmsg)
  end subroutine

  ! Without `progress`, removes it.
  subroutine set_progress(self, progress)
    class(lassokrig_options), intent(inout) :: self
    procedure(lassokrig_progress), optional :: progress
    self%progress = c_null_funptr
    if (present(progress)) self%progress = c_funloc(progress)
  end subroutine

  ! `user` is the address of the caller's procedure, so there is nothing to keep alive.
  recursive integer(c_int32_t) function report(user, stage, fraction) bind(c, name="")
    type(c_ptr), value :: user, stage
    real(c_double), value :: fraction
    procedure(lassokrig_progress), pointer :: progress
    call c_f_procpointer(transfer(user, c_null_funptr), progress)
    report = merge(0_c_int32_t, 1_c_int32_t, progress(from_c(stage), fraction))
  end function

end module
