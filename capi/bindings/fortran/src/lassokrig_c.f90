! The C ABI as it is. Written by capi/bindings/generate.py from lassokrig.h: do not edit.
! Leave an array out to pass NULL. A single output is an array of one.
module lassokrig_c
  use, intrinsic :: iso_c_binding
  implicit none

  integer(c_int32_t), parameter :: LKR_VERSION_MAJOR = 1
  integer(c_int32_t), parameter :: LKR_VERSION_MINOR = 2
  integer(c_int32_t), parameter :: LKR_VERSION_PATCH = 0
  integer(c_int32_t), parameter :: LKR_OK = 0
  integer(c_int32_t), parameter :: LKR_ERROR_ARGUMENT = 1
  integer(c_int32_t), parameter :: LKR_ERROR_OPTION = 2
  integer(c_int32_t), parameter :: LKR_ERROR_DATA = 3
  integer(c_int32_t), parameter :: LKR_ERROR_NUMERICAL = 4
  integer(c_int32_t), parameter :: LKR_ERROR_MEMORY = 5
  integer(c_int32_t), parameter :: LKR_ERROR_LIMIT = 6
  integer(c_int32_t), parameter :: LKR_ERROR_IO = 7
  integer(c_int32_t), parameter :: LKR_ERROR_FORMAT = 8
  integer(c_int32_t), parameter :: LKR_ERROR_VERSION = 9
  integer(c_int32_t), parameter :: LKR_ERROR_CANCELLED = 10
  integer(c_int32_t), parameter :: LKR_ERROR_CALLBACK = 11
  integer(c_int32_t), parameter :: LKR_ERROR_CAPACITY = 12
  integer(c_int32_t), parameter :: LKR_ERROR_UNSUPPORTED = 13
  integer(c_int32_t), parameter :: LKR_ERROR_UNDEFINED = 14
  integer(c_int32_t), parameter :: LKR_ERROR_INTERNAL = 15
  integer(c_int32_t), parameter :: LKR_ROW_MAJOR = 101
  integer(c_int32_t), parameter :: LKR_COL_MAJOR = 102
  integer(c_int32_t), parameter :: LKR_STOP_CONVERGED = 1
  integer(c_int32_t), parameter :: LKR_STOP_SATURATED = 2
  integer(c_int32_t), parameter :: LKR_STOP_STEP_LIMIT = 3
  integer(c_int32_t), parameter :: LKR_STOP_TIME_LIMIT = 4
  integer(c_int32_t), parameter :: LKR_STOP_STALLED = 5
  integer(c_int32_t), parameter :: LKR_KIND_REAL = 1
  integer(c_int32_t), parameter :: LKR_KIND_INTEGER = 2
  integer(c_int32_t), parameter :: LKR_KIND_BOOLEAN = 3
  integer(c_int32_t), parameter :: LKR_KIND_TEXT = 4
  integer(c_int32_t), parameter :: LKR_AT_STEP = 1
  integer(c_int32_t), parameter :: LKR_AT_LAMBDA = 2
  integer(c_int32_t), parameter :: LKR_AT_L1_NORM = 3

  abstract interface
    function lkr_progress_fn( &
        user, stage, fraction) &
        bind(c)
      import
      type(c_ptr), value :: user
      character(kind=c_char), intent(in), optional :: stage(*)
      real(c_double), value :: fraction
      integer(c_int32_t) :: lkr_progress_fn
    end function
    function lkr_objective_fn( &
        user, d, x, value) &
        bind(c)
      import
      type(c_ptr), value :: user
      integer(c_int64_t), value :: d
      real(c_double), intent(in), optional :: x(*)
      real(c_double), intent(inout), optional :: value(*)
      integer(c_int32_t) :: lkr_objective_fn
    end function
    function lkr_basis_fn( &
        user, d, x, p, values) &
        bind(c)
      import
      type(c_ptr), value :: user
      integer(c_int64_t), value :: d
      real(c_double), intent(in), optional :: x(*)
      integer(c_int64_t), value :: p
      real(c_double), intent(inout), optional :: values(*)
      integer(c_int32_t) :: lkr_basis_fn
    end function
  end interface

  interface
    function lkr_last_error( &
        ) &
        bind(c, name="lkr_last_error")
      import
      type(c_ptr) :: lkr_last_error
    end function
    function lkr_last_error_column( &
        ) &
        bind(c, name="lkr_last_error_column")
      import
      type(c_ptr) :: lkr_last_error_column
    end function
    function lkr_last_error_option( &
        ) &
        bind(c, name="lkr_last_error_option")
      import
      type(c_ptr) :: lkr_last_error_option
    end function
    function lkr_last_error_row( &
        index) &
        bind(c, name="lkr_last_error_row")
      import
      integer(c_int64_t), value :: index
      integer(c_int64_t) :: lkr_last_error_row
    end function
    function lkr_version( &
        ) &
        bind(c, name="lkr_version")
      import
      type(c_ptr) :: lkr_version
    end function
    function lkr_blas_info( &
        ) &
        bind(c, name="lkr_blas_info")
      import
      type(c_ptr) :: lkr_blas_info
    end function
    function lkr_simd_target( &
        ) &
        bind(c, name="lkr_simd_target")
      import
      type(c_ptr) :: lkr_simd_target
    end function
    function lkr_status_name( &
        status) &
        bind(c, name="lkr_status_name")
      import
      integer(c_int32_t), value :: status
      type(c_ptr) :: lkr_status_name
    end function
    function lkr_stop_name( &
        stop) &
        bind(c, name="lkr_stop_name")
      import
      integer(c_int32_t), value :: stop
      type(c_ptr) :: lkr_stop_name
    end function
    function lkr_options_create( &
        out) &
        bind(c, name="lkr_options_create")
      import
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: lkr_options_create
    end function
    subroutine lkr_options_free( &
        options) &
        bind(c, name="lkr_options_free")
      import
      type(c_ptr), value :: options
    end subroutine
    function lkr_options_set( &
        options, name, value) &
        bind(c, name="lkr_options_set")
      import
      type(c_ptr), value :: options
      character(kind=c_char), intent(in), optional :: name(*)
      character(kind=c_char), intent(in), optional :: value(*)
      integer(c_int32_t) :: lkr_options_set
    end function
    function lkr_options_set_integer( &
        options, name, value) &
        bind(c, name="lkr_options_set_integer")
      import
      type(c_ptr), value :: options
      character(kind=c_char), intent(in), optional :: name(*)
      integer(c_int64_t), value :: value
      integer(c_int32_t) :: lkr_options_set_integer
    end function
    function lkr_options_set_real( &
        options, name, value) &
        bind(c, name="lkr_options_set_real")
      import
      type(c_ptr), value :: options
      character(kind=c_char), intent(in), optional :: name(*)
      real(c_double), value :: value
      integer(c_int32_t) :: lkr_options_set_real
    end function
    function lkr_options_set_reals( &
        options, name, count, values) &
        bind(c, name="lkr_options_set_reals")
      import
      type(c_ptr), value :: options
      character(kind=c_char), intent(in), optional :: name(*)
      integer(c_int64_t), value :: count
      real(c_double), intent(in), optional :: values(*)
      integer(c_int32_t) :: lkr_options_set_reals
    end function
    function lkr_options_set_texts( &
        options, name, count, values) &
        bind(c, name="lkr_options_set_texts")
      import
      type(c_ptr), value :: options
      character(kind=c_char), intent(in), optional :: name(*)
      integer(c_int64_t), value :: count
      type(c_ptr), intent(in) :: values(*)
      integer(c_int32_t) :: lkr_options_set_texts
    end function
    function lkr_options_set_progress( &
        options, callback, user) &
        bind(c, name="lkr_options_set_progress")
      import
      type(c_ptr), value :: options
      type(c_funptr), value :: callback
      type(c_ptr), value :: user
      integer(c_int32_t) :: lkr_options_set_progress
    end function
    function lkr_options_set_basis( &
        options, basis) &
        bind(c, name="lkr_options_set_basis")
      import
      type(c_ptr), value :: options
      type(c_ptr), value :: basis
      integer(c_int32_t) :: lkr_options_set_basis
    end function
    function lkr_option_count( &
        ) &
        bind(c, name="lkr_option_count")
      import
      integer(c_int64_t) :: lkr_option_count
    end function
    function lkr_option_name( &
        index) &
        bind(c, name="lkr_option_name")
      import
      integer(c_int64_t), value :: index
      type(c_ptr) :: lkr_option_name
    end function
    function lkr_option_type( &
        index) &
        bind(c, name="lkr_option_type")
      import
      integer(c_int64_t), value :: index
      type(c_ptr) :: lkr_option_type
    end function
    function lkr_option_default( &
        index) &
        bind(c, name="lkr_option_default")
      import
      integer(c_int64_t), value :: index
      type(c_ptr) :: lkr_option_default
    end function
    function lkr_option_range( &
        index) &
        bind(c, name="lkr_option_range")
      import
      integer(c_int64_t), value :: index
      type(c_ptr) :: lkr_option_range
    end function
    function lkr_option_scope( &
        index) &
        bind(c, name="lkr_option_scope")
      import
      integer(c_int64_t), value :: index
      type(c_ptr) :: lkr_option_scope
    end function
    function lkr_option_help( &
        index) &
        bind(c, name="lkr_option_help")
      import
      integer(c_int64_t), value :: index
      type(c_ptr) :: lkr_option_help
    end function
    function lkr_model_fit( &
        options, layout, n, d, x, ldx, y, out) &
        bind(c, name="lkr_model_fit")
      import
      type(c_ptr), value :: options
      integer(c_int32_t), value :: layout
      integer(c_int64_t), value :: n
      integer(c_int64_t), value :: d
      real(c_double), intent(in), optional :: x(*)
      integer(c_int64_t), value :: ldx
      real(c_double), intent(in), optional :: y(*)
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: lkr_model_fit
    end function
    subroutine lkr_model_free( &
        model) &
        bind(c, name="lkr_model_free")
      import
      type(c_ptr), value :: model
    end subroutine
    function lkr_model_predict( &
        model, layout, m, d, x, ldx, mean, sd) &
        bind(c, name="lkr_model_predict")
      import
      type(c_ptr), value :: model
      integer(c_int32_t), value :: layout
      integer(c_int64_t), value :: m
      integer(c_int64_t), value :: d
      real(c_double), intent(in), optional :: x(*)
      integer(c_int64_t), value :: ldx
      real(c_double), intent(inout), optional :: mean(*)
      real(c_double), intent(inout), optional :: sd(*)
      integer(c_int32_t) :: lkr_model_predict
    end function
    function lkr_model_predict_observed( &
        model, layout, m, d, x, ldx, mean, sd, sd_observed) &
        bind(c, name="lkr_model_predict_observed")
      import
      type(c_ptr), value :: model
      integer(c_int32_t), value :: layout
      integer(c_int64_t), value :: m
      integer(c_int64_t), value :: d
      real(c_double), intent(in), optional :: x(*)
      integer(c_int64_t), value :: ldx
      real(c_double), intent(inout), optional :: mean(*)
      real(c_double), intent(inout), optional :: sd(*)
      real(c_double), intent(inout), optional :: sd_observed(*)
      integer(c_int32_t) :: lkr_model_predict_observed
    end function
    function lkr_model_predict_quantiles( &
        model, layout, m, d, x, ldx, k, probabilities, quantiles, observed) &
        bind(c, name="lkr_model_predict_quantiles")
      import
      type(c_ptr), value :: model
      integer(c_int32_t), value :: layout
      integer(c_int64_t), value :: m
      integer(c_int64_t), value :: d
      real(c_double), intent(in), optional :: x(*)
      integer(c_int64_t), value :: ldx
      integer(c_int64_t), value :: k
      real(c_double), intent(in), optional :: probabilities(*)
      real(c_double), intent(inout), optional :: quantiles(*)
      real(c_double), intent(inout), optional :: observed(*)
      integer(c_int32_t) :: lkr_model_predict_quantiles
    end function
    function lkr_model_predict_gradient( &
        model, layout, m, d, x, ldx, mean_gradient, sd_gradient) &
        bind(c, name="lkr_model_predict_gradient")
      import
      type(c_ptr), value :: model
      integer(c_int32_t), value :: layout
      integer(c_int64_t), value :: m
      integer(c_int64_t), value :: d
      real(c_double), intent(in), optional :: x(*)
      integer(c_int64_t), value :: ldx
      real(c_double), intent(inout), optional :: mean_gradient(*)
      real(c_double), intent(inout), optional :: sd_gradient(*)
      integer(c_int32_t) :: lkr_model_predict_gradient
    end function
    function lkr_model_predict_covariance( &
        model, layout, m, d, x, ldx, mean, covariance) &
        bind(c, name="lkr_model_predict_covariance")
      import
      type(c_ptr), value :: model
      integer(c_int32_t), value :: layout
      integer(c_int64_t), value :: m
      integer(c_int64_t), value :: d
      real(c_double), intent(in), optional :: x(*)
      integer(c_int64_t), value :: ldx
      real(c_double), intent(inout), optional :: mean(*)
      real(c_double), intent(inout), optional :: covariance(*)
      integer(c_int32_t) :: lkr_model_predict_covariance
    end function
    function lkr_model_sample( &
        model, layout, m, d, x, ldx, seed, draws, samples) &
        bind(c, name="lkr_model_sample")
      import
      type(c_ptr), value :: model
      integer(c_int32_t), value :: layout
      integer(c_int64_t), value :: m
      integer(c_int64_t), value :: d
      real(c_double), intent(in), optional :: x(*)
      integer(c_int64_t), value :: ldx
      integer(c_int64_t), value :: seed
      integer(c_int64_t), value :: draws
      real(c_double), intent(inout), optional :: samples(*)
      integer(c_int32_t) :: lkr_model_sample
    end function
    function lkr_model_extend( &
        options, model, layout, m, d, x, ldx, y, out) &
        bind(c, name="lkr_model_extend")
      import
      type(c_ptr), value :: options
      type(c_ptr), value :: model
      integer(c_int32_t), value :: layout
      integer(c_int64_t), value :: m
      integer(c_int64_t), value :: d
      real(c_double), intent(in), optional :: x(*)
      integer(c_int64_t), value :: ldx
      real(c_double), intent(in), optional :: y(*)
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: lkr_model_extend
    end function
    function lkr_model_with_threads( &
        model, threads, out) &
        bind(c, name="lkr_model_with_threads")
      import
      type(c_ptr), value :: model
      integer(c_int64_t), value :: threads
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: lkr_model_with_threads
    end function
    function lkr_model_fit_responses( &
        options, layout, n, d, x, ldx, r, y, ldy, out) &
        bind(c, name="lkr_model_fit_responses")
      import
      type(c_ptr), value :: options
      integer(c_int32_t), value :: layout
      integer(c_int64_t), value :: n
      integer(c_int64_t), value :: d
      real(c_double), intent(in), optional :: x(*)
      integer(c_int64_t), value :: ldx
      integer(c_int64_t), value :: r
      real(c_double), intent(in), optional :: y(*)
      integer(c_int64_t), value :: ldy
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: lkr_model_fit_responses
    end function
    function lkr_model_extend_responses( &
        options, model, layout, m, d, x, ldx, r, y, ldy, out) &
        bind(c, name="lkr_model_extend_responses")
      import
      type(c_ptr), value :: options
      type(c_ptr), value :: model
      integer(c_int32_t), value :: layout
      integer(c_int64_t), value :: m
      integer(c_int64_t), value :: d
      real(c_double), intent(in), optional :: x(*)
      integer(c_int64_t), value :: ldx
      integer(c_int64_t), value :: r
      real(c_double), intent(in), optional :: y(*)
      integer(c_int64_t), value :: ldy
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: lkr_model_extend_responses
    end function
    function lkr_model_predict_responses( &
        model, layout, m, d, x, ldx, r, mean, sd, sd_observed) &
        bind(c, name="lkr_model_predict_responses")
      import
      type(c_ptr), value :: model
      integer(c_int32_t), value :: layout
      integer(c_int64_t), value :: m
      integer(c_int64_t), value :: d
      real(c_double), intent(in), optional :: x(*)
      integer(c_int64_t), value :: ldx
      integer(c_int64_t), value :: r
      real(c_double), intent(inout), optional :: mean(*)
      real(c_double), intent(inout), optional :: sd(*)
      real(c_double), intent(inout), optional :: sd_observed(*)
      integer(c_int32_t) :: lkr_model_predict_responses
    end function
    function lkr_model_validate_responses( &
        options, model, layout, n, r, residuals, sd, q2) &
        bind(c, name="lkr_model_validate_responses")
      import
      type(c_ptr), value :: options
      type(c_ptr), value :: model
      integer(c_int32_t), value :: layout
      integer(c_int64_t), value :: n
      integer(c_int64_t), value :: r
      real(c_double), intent(inout), optional :: residuals(*)
      real(c_double), intent(inout), optional :: sd(*)
      real(c_double), intent(inout), optional :: q2(*)
      integer(c_int32_t) :: lkr_model_validate_responses
    end function
    function lkr_model_response_count( &
        model, count) &
        bind(c, name="lkr_model_response_count")
      import
      type(c_ptr), value :: model
      integer(c_int64_t), intent(inout), optional :: count(*)
      integer(c_int32_t) :: lkr_model_response_count
    end function
    function lkr_model_response_name_at( &
        model, response, capacity, text, length) &
        bind(c, name="lkr_model_response_name_at")
      import
      type(c_ptr), value :: model
      integer(c_int64_t), value :: response
      integer(c_int64_t), value :: capacity
      character(kind=c_char), intent(inout), optional :: text(*)
      integer(c_int64_t), intent(inout), optional :: length(*)
      integer(c_int32_t) :: lkr_model_response_name_at
    end function
    function lkr_model_response( &
        model, response, out) &
        bind(c, name="lkr_model_response")
      import
      type(c_ptr), value :: model
      integer(c_int64_t), value :: response
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: lkr_model_response
    end function
    function lkr_model_component_count( &
        model, count) &
        bind(c, name="lkr_model_component_count")
      import
      type(c_ptr), value :: model
      integer(c_int64_t), intent(inout), optional :: count(*)
      integer(c_int32_t) :: lkr_model_component_count
    end function
    function lkr_evaluator_create( &
        model, r, responses, out) &
        bind(c, name="lkr_evaluator_create")
      import
      type(c_ptr), value :: model
      integer(c_int64_t), value :: r
      integer(c_int64_t), intent(in), optional :: responses(*)
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: lkr_evaluator_create
    end function
    subroutine lkr_evaluator_free( &
        evaluator) &
        bind(c, name="lkr_evaluator_free")
      import
      type(c_ptr), value :: evaluator
    end subroutine
    function lkr_evaluator_shape( &
        evaluator, d, r) &
        bind(c, name="lkr_evaluator_shape")
      import
      type(c_ptr), value :: evaluator
      integer(c_int64_t), intent(inout), optional :: d(*)
      integer(c_int64_t), intent(inout), optional :: r(*)
      integer(c_int32_t) :: lkr_evaluator_shape
    end function
    function lkr_evaluator_predict( &
        evaluator, layout, d, x, r, mean, jacobian, sd, sd_observed, sd_bound) &
        bind(c, name="lkr_evaluator_predict")
      import
      type(c_ptr), value :: evaluator
      integer(c_int32_t), value :: layout
      integer(c_int64_t), value :: d
      real(c_double), intent(in), optional :: x(*)
      integer(c_int64_t), value :: r
      real(c_double), intent(inout), optional :: mean(*)
      real(c_double), intent(inout), optional :: jacobian(*)
      real(c_double), intent(inout), optional :: sd(*)
      real(c_double), intent(inout), optional :: sd_observed(*)
      real(c_double), intent(inout), optional :: sd_bound(*)
      integer(c_int32_t) :: lkr_evaluator_predict
    end function
    function lkr_model_save( &
        model, path) &
        bind(c, name="lkr_model_save")
      import
      type(c_ptr), value :: model
      character(kind=c_char), intent(in), optional :: path(*)
      integer(c_int32_t) :: lkr_model_save
    end function
    function lkr_model_load( &
        path, out) &
        bind(c, name="lkr_model_load")
      import
      character(kind=c_char), intent(in), optional :: path(*)
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: lkr_model_load
    end function
    function lkr_model_save_buffer( &
        model, capacity, bytes, count) &
        bind(c, name="lkr_model_save_buffer")
      import
      type(c_ptr), value :: model
      integer(c_int64_t), value :: capacity
      type(c_ptr), value :: bytes
      integer(c_int64_t), intent(inout), optional :: count(*)
      integer(c_int32_t) :: lkr_model_save_buffer
    end function
    function lkr_model_load_buffer( &
        count, bytes, out) &
        bind(c, name="lkr_model_load_buffer")
      import
      integer(c_int64_t), value :: count
      type(c_ptr), value :: bytes
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: lkr_model_load_buffer
    end function
    function lkr_model_export( &
        options, model, path, out) &
        bind(c, name="lkr_model_export")
      import
      type(c_ptr), value :: options
      type(c_ptr), value :: model
      character(kind=c_char), intent(in), optional :: path(*)
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: lkr_model_export
    end function
    function lkr_model_shape( &
        model, n, d) &
        bind(c, name="lkr_model_shape")
      import
      type(c_ptr), value :: model
      integer(c_int64_t), intent(inout), optional :: n(*)
      integer(c_int64_t), intent(inout), optional :: d(*)
      integer(c_int32_t) :: lkr_model_shape
    end function
    function lkr_model_memory( &
        model, bytes) &
        bind(c, name="lkr_model_memory")
      import
      type(c_ptr), value :: model
      integer(c_int64_t), intent(inout), optional :: bytes(*)
      integer(c_int32_t) :: lkr_model_memory
    end function
    function lkr_model_data( &
        model, layout, n, d, x, y) &
        bind(c, name="lkr_model_data")
      import
      type(c_ptr), value :: model
      integer(c_int32_t), value :: layout
      integer(c_int64_t), value :: n
      integer(c_int64_t), value :: d
      real(c_double), intent(inout), optional :: x(*)
      real(c_double), intent(inout), optional :: y(*)
      integer(c_int32_t) :: lkr_model_data
    end function
    function lkr_model_input_name( &
        model, input, capacity, text, length) &
        bind(c, name="lkr_model_input_name")
      import
      type(c_ptr), value :: model
      integer(c_int64_t), value :: input
      integer(c_int64_t), value :: capacity
      character(kind=c_char), intent(inout), optional :: text(*)
      integer(c_int64_t), intent(inout), optional :: length(*)
      integer(c_int32_t) :: lkr_model_input_name
    end function
    function lkr_model_response_name( &
        model, capacity, text, length) &
        bind(c, name="lkr_model_response_name")
      import
      type(c_ptr), value :: model
      integer(c_int64_t), value :: capacity
      character(kind=c_char), intent(inout), optional :: text(*)
      integer(c_int64_t), intent(inout), optional :: length(*)
      integer(c_int32_t) :: lkr_model_response_name
    end function
    function lkr_model_method( &
        model, capacity, text, length) &
        bind(c, name="lkr_model_method")
      import
      type(c_ptr), value :: model
      integer(c_int64_t), value :: capacity
      character(kind=c_char), intent(inout), optional :: text(*)
      integer(c_int64_t), intent(inout), optional :: length(*)
      integer(c_int32_t) :: lkr_model_method
    end function
    function lkr_model_level_count( &
        model, input, count) &
        bind(c, name="lkr_model_level_count")
      import
      type(c_ptr), value :: model
      integer(c_int64_t), value :: input
      integer(c_int64_t), intent(inout), optional :: count(*)
      integer(c_int32_t) :: lkr_model_level_count
    end function
    function lkr_model_level_name( &
        model, input, level, capacity, text, length) &
        bind(c, name="lkr_model_level_name")
      import
      type(c_ptr), value :: model
      integer(c_int64_t), value :: input
      integer(c_int64_t), value :: level
      integer(c_int64_t), value :: capacity
      character(kind=c_char), intent(inout), optional :: text(*)
      integer(c_int64_t), intent(inout), optional :: length(*)
      integer(c_int32_t) :: lkr_model_level_name
    end function
    function lkr_model_solver( &
        model, capacity, text, length) &
        bind(c, name="lkr_model_solver")
      import
      type(c_ptr), value :: model
      integer(c_int64_t), value :: capacity
      character(kind=c_char), intent(inout), optional :: text(*)
      integer(c_int64_t), intent(inout), optional :: length(*)
      integer(c_int32_t) :: lkr_model_solver
    end function
    function lkr_model_summary( &
        model, capacity, text, length) &
        bind(c, name="lkr_model_summary")
      import
      type(c_ptr), value :: model
      integer(c_int64_t), value :: capacity
      character(kind=c_char), intent(inout), optional :: text(*)
      integer(c_int64_t), intent(inout), optional :: length(*)
      integer(c_int32_t) :: lkr_model_summary
    end function
    function lkr_model_warning_count( &
        model, count) &
        bind(c, name="lkr_model_warning_count")
      import
      type(c_ptr), value :: model
      integer(c_int64_t), intent(inout), optional :: count(*)
      integer(c_int32_t) :: lkr_model_warning_count
    end function
    function lkr_model_warning( &
        model, index, capacity, text, length) &
        bind(c, name="lkr_model_warning")
      import
      type(c_ptr), value :: model
      integer(c_int64_t), value :: index
      integer(c_int64_t), value :: capacity
      character(kind=c_char), intent(inout), optional :: text(*)
      integer(c_int64_t), intent(inout), optional :: length(*)
      integer(c_int32_t) :: lkr_model_warning
    end function
    function lkr_model_leave_one_out( &
        model, n, residuals, sd, q2) &
        bind(c, name="lkr_model_leave_one_out")
      import
      type(c_ptr), value :: model
      integer(c_int64_t), value :: n
      real(c_double), intent(inout), optional :: residuals(*)
      real(c_double), intent(inout), optional :: sd(*)
      real(c_double), intent(inout), optional :: q2(*)
      integer(c_int32_t) :: lkr_model_leave_one_out
    end function
    function lkr_model_validate( &
        options, model, n, residuals, sd, q2) &
        bind(c, name="lkr_model_validate")
      import
      type(c_ptr), value :: options
      type(c_ptr), value :: model
      integer(c_int64_t), value :: n
      real(c_double), intent(inout), optional :: residuals(*)
      real(c_double), intent(inout), optional :: sd(*)
      real(c_double), intent(inout), optional :: q2(*)
      integer(c_int32_t) :: lkr_model_validate
    end function
    function lkr_model_member_count( &
        model, count) &
        bind(c, name="lkr_model_member_count")
      import
      type(c_ptr), value :: model
      integer(c_int64_t), intent(inout), optional :: count(*)
      integer(c_int32_t) :: lkr_model_member_count
    end function
    function lkr_model_member_weight( &
        model, member, weight) &
        bind(c, name="lkr_model_member_weight")
      import
      type(c_ptr), value :: model
      integer(c_int64_t), value :: member
      real(c_double), intent(inout), optional :: weight(*)
      integer(c_int32_t) :: lkr_model_member_weight
    end function
    function lkr_model_member_name( &
        model, member, capacity, text, length) &
        bind(c, name="lkr_model_member_name")
      import
      type(c_ptr), value :: model
      integer(c_int64_t), value :: member
      integer(c_int64_t), value :: capacity
      character(kind=c_char), intent(inout), optional :: text(*)
      integer(c_int64_t), intent(inout), optional :: length(*)
      integer(c_int32_t) :: lkr_model_member_name
    end function
    function lkr_model_response_transform( &
        model, member, sign, shift) &
        bind(c, name="lkr_model_response_transform")
      import
      type(c_ptr), value :: model
      integer(c_int64_t), value :: member
      integer(c_int32_t), intent(inout), optional :: sign(*)
      real(c_double), intent(inout), optional :: shift(*)
      integer(c_int32_t) :: lkr_model_response_transform
    end function
    function lkr_model_input_transform( &
        model, member, input, sign, shift) &
        bind(c, name="lkr_model_input_transform")
      import
      type(c_ptr), value :: model
      integer(c_int64_t), value :: member
      integer(c_int64_t), value :: input
      integer(c_int32_t), intent(inout), optional :: sign(*)
      real(c_double), intent(inout), optional :: shift(*)
      integer(c_int32_t) :: lkr_model_input_transform
    end function
    function lkr_model_formula( &
        model, member, digits, capacity, text, length) &
        bind(c, name="lkr_model_formula")
      import
      type(c_ptr), value :: model
      integer(c_int64_t), value :: member
      integer(c_int64_t), value :: digits
      integer(c_int64_t), value :: capacity
      character(kind=c_char), intent(inout), optional :: text(*)
      integer(c_int64_t), intent(inout), optional :: length(*)
      integer(c_int32_t) :: lkr_model_formula
    end function
    function lkr_model_coefficients( &
        model, member, capacity, values, count) &
        bind(c, name="lkr_model_coefficients")
      import
      type(c_ptr), value :: model
      integer(c_int64_t), value :: member
      integer(c_int64_t), value :: capacity
      real(c_double), intent(inout), optional :: values(*)
      integer(c_int64_t), intent(inout), optional :: count(*)
      integer(c_int32_t) :: lkr_model_coefficients
    end function
    function lkr_model_term_name( &
        model, member, term, capacity, text, length) &
        bind(c, name="lkr_model_term_name")
      import
      type(c_ptr), value :: model
      integer(c_int64_t), value :: member
      integer(c_int64_t), value :: term
      integer(c_int64_t), value :: capacity
      character(kind=c_char), intent(inout), optional :: text(*)
      integer(c_int64_t), intent(inout), optional :: length(*)
      integer(c_int32_t) :: lkr_model_term_name
    end function
    function lkr_model_basis( &
        model, member, out) &
        bind(c, name="lkr_model_basis")
      import
      type(c_ptr), value :: model
      integer(c_int64_t), value :: member
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: lkr_model_basis
    end function
    function lkr_model_basis_coefficients( &
        model, member, capacity, values, count) &
        bind(c, name="lkr_model_basis_coefficients")
      import
      type(c_ptr), value :: model
      integer(c_int64_t), value :: member
      integer(c_int64_t), value :: capacity
      real(c_double), intent(inout), optional :: values(*)
      integer(c_int64_t), intent(inout), optional :: count(*)
      integer(c_int32_t) :: lkr_model_basis_coefficients
    end function
    function lkr_model_path( &
        model, member, out) &
        bind(c, name="lkr_model_path")
      import
      type(c_ptr), value :: model
      integer(c_int64_t), value :: member
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: lkr_model_path
    end function
    function lkr_model_kernel( &
        model, member, capacity, text, length) &
        bind(c, name="lkr_model_kernel")
      import
      type(c_ptr), value :: model
      integer(c_int64_t), value :: member
      integer(c_int64_t), value :: capacity
      character(kind=c_char), intent(inout), optional :: text(*)
      integer(c_int64_t), intent(inout), optional :: length(*)
      integer(c_int32_t) :: lkr_model_kernel
    end function
    function lkr_model_length_scales( &
        model, member, d, length_scales) &
        bind(c, name="lkr_model_length_scales")
      import
      type(c_ptr), value :: model
      integer(c_int64_t), value :: member
      integer(c_int64_t), value :: d
      real(c_double), intent(inout), optional :: length_scales(*)
      integer(c_int32_t) :: lkr_model_length_scales
    end function
    function lkr_model_metric( &
        model, member, d, metric) &
        bind(c, name="lkr_model_metric")
      import
      type(c_ptr), value :: model
      integer(c_int64_t), value :: member
      integer(c_int64_t), value :: d
      real(c_double), intent(inout), optional :: metric(*)
      integer(c_int32_t) :: lkr_model_metric
    end function
    function lkr_model_variance( &
        model, member, variance) &
        bind(c, name="lkr_model_variance")
      import
      type(c_ptr), value :: model
      integer(c_int64_t), value :: member
      real(c_double), intent(inout), optional :: variance(*)
      integer(c_int32_t) :: lkr_model_variance
    end function
    function lkr_model_noise( &
        model, member, noise) &
        bind(c, name="lkr_model_noise")
      import
      type(c_ptr), value :: model
      integer(c_int64_t), value :: member
      real(c_double), intent(inout), optional :: noise(*)
      integer(c_int32_t) :: lkr_model_noise
    end function
    function lkr_model_jitter( &
        model, member, jitter) &
        bind(c, name="lkr_model_jitter")
      import
      type(c_ptr), value :: model
      integer(c_int64_t), value :: member
      real(c_double), intent(inout), optional :: jitter(*)
      integer(c_int32_t) :: lkr_model_jitter
    end function
    function lkr_model_log_likelihood( &
        model, member, value) &
        bind(c, name="lkr_model_log_likelihood")
      import
      type(c_ptr), value :: model
      integer(c_int64_t), value :: member
      real(c_double), intent(inout), optional :: value(*)
      integer(c_int32_t) :: lkr_model_log_likelihood
    end function
    function lkr_model_log_likelihood_at( &
        model, member, d, length_scales, variance, noise, value, gradient) &
        bind(c, name="lkr_model_log_likelihood_at")
      import
      type(c_ptr), value :: model
      integer(c_int64_t), value :: member
      integer(c_int64_t), value :: d
      real(c_double), intent(in), optional :: length_scales(*)
      real(c_double), value :: variance
      real(c_double), value :: noise
      real(c_double), intent(inout), optional :: value(*)
      real(c_double), intent(inout), optional :: gradient(*)
      integer(c_int32_t) :: lkr_model_log_likelihood_at
    end function
    function lkr_model_evaluation_count( &
        model, member, count) &
        bind(c, name="lkr_model_evaluation_count")
      import
      type(c_ptr), value :: model
      integer(c_int64_t), value :: member
      integer(c_int64_t), intent(inout), optional :: count(*)
      integer(c_int32_t) :: lkr_model_evaluation_count
    end function
    function lkr_model_moments( &
        options, model, mean, variance, mean_error, variance_error) &
        bind(c, name="lkr_model_moments")
      import
      type(c_ptr), value :: options
      type(c_ptr), value :: model
      real(c_double), intent(inout), optional :: mean(*)
      real(c_double), intent(inout), optional :: variance(*)
      real(c_double), intent(inout), optional :: mean_error(*)
      real(c_double), intent(inout), optional :: variance_error(*)
      integer(c_int32_t) :: lkr_model_moments
    end function
    function lkr_model_sobol( &
        options, model, d, first, total, first_error, total_error) &
        bind(c, name="lkr_model_sobol")
      import
      type(c_ptr), value :: options
      type(c_ptr), value :: model
      integer(c_int64_t), value :: d
      real(c_double), intent(inout), optional :: first(*)
      real(c_double), intent(inout), optional :: total(*)
      real(c_double), intent(inout), optional :: first_error(*)
      real(c_double), intent(inout), optional :: total_error(*)
      integer(c_int32_t) :: lkr_model_sobol
    end function
    function lkr_model_sobol_group( &
        options, model, size, inputs, closed, total, closed_error, total_error) &
        bind(c, name="lkr_model_sobol_group")
      import
      type(c_ptr), value :: options
      type(c_ptr), value :: model
      integer(c_int64_t), value :: size
      integer(c_int64_t), intent(in), optional :: inputs(*)
      real(c_double), intent(inout), optional :: closed(*)
      real(c_double), intent(inout), optional :: total(*)
      real(c_double), intent(inout), optional :: closed_error(*)
      real(c_double), intent(inout), optional :: total_error(*)
      integer(c_int32_t) :: lkr_model_sobol_group
    end function
    function lkr_model_direction_count( &
        model, count) &
        bind(c, name="lkr_model_direction_count")
      import
      type(c_ptr), value :: model
      integer(c_int64_t), intent(inout), optional :: count(*)
      integer(c_int32_t) :: lkr_model_direction_count
    end function
    function lkr_model_direction( &
        model, index, d, weights, logarithmic, share) &
        bind(c, name="lkr_model_direction")
      import
      type(c_ptr), value :: model
      integer(c_int64_t), value :: index
      integer(c_int64_t), value :: d
      real(c_double), intent(inout), optional :: weights(*)
      integer(c_int32_t), intent(inout), optional :: logarithmic(*)
      real(c_double), intent(inout), optional :: share(*)
      integer(c_int32_t) :: lkr_model_direction
    end function
    function lkr_model_direction_text( &
        model, index, capacity, text, length) &
        bind(c, name="lkr_model_direction_text")
      import
      type(c_ptr), value :: model
      integer(c_int64_t), value :: index
      integer(c_int64_t), value :: capacity
      character(kind=c_char), intent(inout), optional :: text(*)
      integer(c_int64_t), intent(inout), optional :: length(*)
      integer(c_int32_t) :: lkr_model_direction_text
    end function
    function lkr_latin_hypercube( &
        options, layout, n, d, lower, upper, x) &
        bind(c, name="lkr_latin_hypercube")
      import
      type(c_ptr), value :: options
      integer(c_int32_t), value :: layout
      integer(c_int64_t), value :: n
      integer(c_int64_t), value :: d
      real(c_double), intent(in), optional :: lower(*)
      real(c_double), intent(in), optional :: upper(*)
      real(c_double), intent(inout), optional :: x(*)
      integer(c_int32_t) :: lkr_latin_hypercube
    end function
    function lkr_model_expected_improvement( &
        options, model, layout, m, d, x, ldx, improvement) &
        bind(c, name="lkr_model_expected_improvement")
      import
      type(c_ptr), value :: options
      type(c_ptr), value :: model
      integer(c_int32_t), value :: layout
      integer(c_int64_t), value :: m
      integer(c_int64_t), value :: d
      real(c_double), intent(in), optional :: x(*)
      integer(c_int64_t), value :: ldx
      real(c_double), intent(inout), optional :: improvement(*)
      integer(c_int32_t) :: lkr_model_expected_improvement
    end function
    function lkr_model_suggest( &
        options, model, d, lower, upper, x, value) &
        bind(c, name="lkr_model_suggest")
      import
      type(c_ptr), value :: options
      type(c_ptr), value :: model
      integer(c_int64_t), value :: d
      real(c_double), intent(in), optional :: lower(*)
      real(c_double), intent(in), optional :: upper(*)
      real(c_double), intent(inout), optional :: x(*)
      real(c_double), intent(inout), optional :: value(*)
      integer(c_int32_t) :: lkr_model_suggest
    end function
    function lkr_minimize( &
        options, objective, user, d, lower, upper, x, value, evaluations, stop) &
        bind(c, name="lkr_minimize")
      import
      type(c_ptr), value :: options
      type(c_funptr), value :: objective
      type(c_ptr), value :: user
      integer(c_int64_t), value :: d
      real(c_double), intent(in), optional :: lower(*)
      real(c_double), intent(in), optional :: upper(*)
      real(c_double), intent(inout), optional :: x(*)
      real(c_double), intent(inout), optional :: value(*)
      integer(c_int64_t), intent(inout), optional :: evaluations(*)
      integer(c_int32_t), intent(inout), optional :: stop(*)
      integer(c_int32_t) :: lkr_minimize
    end function
    function lkr_model_outliers( &
        model, capacity, values, count) &
        bind(c, name="lkr_model_outliers")
      import
      type(c_ptr), value :: model
      integer(c_int64_t), value :: capacity
      integer(c_int64_t), intent(inout), optional :: values(*)
      integer(c_int64_t), intent(inout), optional :: count(*)
      integer(c_int32_t) :: lkr_model_outliers
    end function
    function lkr_model_distance( &
        model, layout, m, d, x, ldx, distance) &
        bind(c, name="lkr_model_distance")
      import
      type(c_ptr), value :: model
      integer(c_int32_t), value :: layout
      integer(c_int64_t), value :: m
      integer(c_int64_t), value :: d
      real(c_double), intent(in), optional :: x(*)
      integer(c_int64_t), value :: ldx
      real(c_double), intent(inout), optional :: distance(*)
      integer(c_int32_t) :: lkr_model_distance
    end function
    function lkr_model_dependence( &
        model, capacity, text, length) &
        bind(c, name="lkr_model_dependence")
      import
      type(c_ptr), value :: model
      integer(c_int64_t), value :: capacity
      character(kind=c_char), intent(inout), optional :: text(*)
      integer(c_int64_t), intent(inout), optional :: length(*)
      integer(c_int32_t) :: lkr_model_dependence
    end function
    function lkr_model_report( &
        options, model, capacity, text, length) &
        bind(c, name="lkr_model_report")
      import
      type(c_ptr), value :: options
      type(c_ptr), value :: model
      integer(c_int64_t), value :: capacity
      character(kind=c_char), intent(inout), optional :: text(*)
      integer(c_int64_t), intent(inout), optional :: length(*)
      integer(c_int32_t) :: lkr_model_report
    end function
    function lkr_model_shapley( &
        options, model, d, effects, errors) &
        bind(c, name="lkr_model_shapley")
      import
      type(c_ptr), value :: options
      type(c_ptr), value :: model
      integer(c_int64_t), value :: d
      real(c_double), intent(inout), optional :: effects(*)
      real(c_double), intent(inout), optional :: errors(*)
      integer(c_int32_t) :: lkr_model_shapley
    end function
    function lkr_model_samples_runs( &
        options, model, from_runs) &
        bind(c, name="lkr_model_samples_runs")
      import
      type(c_ptr), value :: options
      type(c_ptr), value :: model
      integer(c_int32_t), intent(inout), optional :: from_runs(*)
      integer(c_int32_t) :: lkr_model_samples_runs
    end function
    function lkr_model_effect_curve( &
        model, input, capacity, x, mean, count, is_joint) &
        bind(c, name="lkr_model_effect_curve")
      import
      type(c_ptr), value :: model
      integer(c_int64_t), value :: input
      integer(c_int64_t), value :: capacity
      real(c_double), intent(inout), optional :: x(*)
      real(c_double), intent(inout), optional :: mean(*)
      integer(c_int64_t), intent(inout), optional :: count(*)
      integer(c_int32_t), intent(inout), optional :: is_joint(*)
      integer(c_int32_t) :: lkr_model_effect_curve
    end function
    function lkr_model_advise( &
        options, model, m, d, lower, upper, out) &
        bind(c, name="lkr_model_advise")
      import
      type(c_ptr), value :: options
      type(c_ptr), value :: model
      integer(c_int64_t), value :: m
      integer(c_int64_t), value :: d
      real(c_double), intent(in), optional :: lower(*)
      real(c_double), intent(in), optional :: upper(*)
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: lkr_model_advise
    end function
    subroutine lkr_advice_free( &
        advice) &
        bind(c, name="lkr_advice_free")
      import
      type(c_ptr), value :: advice
    end subroutine
    function lkr_advice_runs( &
        advice, layout, m, d, x, values, exploring, bounds) &
        bind(c, name="lkr_advice_runs")
      import
      type(c_ptr), value :: advice
      integer(c_int32_t), value :: layout
      integer(c_int64_t), value :: m
      integer(c_int64_t), value :: d
      real(c_double), intent(inout), optional :: x(*)
      real(c_double), intent(inout), optional :: values(*)
      integer(c_int32_t), intent(inout), optional :: exploring(*)
      integer(c_int32_t), intent(inout), optional :: bounds(*)
      integer(c_int32_t) :: lkr_advice_runs
    end function
    function lkr_advice_response( &
        advice, response) &
        bind(c, name="lkr_advice_response")
      import
      type(c_ptr), value :: advice
      integer(c_int64_t), intent(inout), optional :: response(*)
      integer(c_int32_t) :: lkr_advice_response
    end function
    function lkr_advice_best_run( &
        advice, row, feasible) &
        bind(c, name="lkr_advice_best_run")
      import
      type(c_ptr), value :: advice
      integer(c_int64_t), intent(inout), optional :: row(*)
      integer(c_int32_t), intent(inout), optional :: feasible(*)
      integer(c_int32_t) :: lkr_advice_best_run
    end function
    function lkr_advice_optimum( &
        advice, d, x, mean, sd, chance) &
        bind(c, name="lkr_advice_optimum")
      import
      type(c_ptr), value :: advice
      integer(c_int64_t), value :: d
      real(c_double), intent(inout), optional :: x(*)
      real(c_double), intent(inout), optional :: mean(*)
      real(c_double), intent(inout), optional :: sd(*)
      real(c_double), intent(inout), optional :: chance(*)
      integer(c_int32_t) :: lkr_advice_optimum
    end function
    function lkr_advice_converged( &
        advice, converged) &
        bind(c, name="lkr_advice_converged")
      import
      type(c_ptr), value :: advice
      integer(c_int32_t), intent(inout), optional :: converged(*)
      integer(c_int32_t) :: lkr_advice_converged
    end function
    function lkr_advice_note_count( &
        advice, count) &
        bind(c, name="lkr_advice_note_count")
      import
      type(c_ptr), value :: advice
      integer(c_int64_t), intent(inout), optional :: count(*)
      integer(c_int32_t) :: lkr_advice_note_count
    end function
    function lkr_advice_note( &
        advice, index, capacity, text, length) &
        bind(c, name="lkr_advice_note")
      import
      type(c_ptr), value :: advice
      integer(c_int64_t), value :: index
      integer(c_int64_t), value :: capacity
      character(kind=c_char), intent(inout), optional :: text(*)
      integer(c_int64_t), intent(inout), optional :: length(*)
      integer(c_int32_t) :: lkr_advice_note
    end function
    function lkr_model_probability( &
        options, model, probability, lower, upper, error, outside) &
        bind(c, name="lkr_model_probability")
      import
      type(c_ptr), value :: options
      type(c_ptr), value :: model
      real(c_double), intent(inout), optional :: probability(*)
      real(c_double), intent(inout), optional :: lower(*)
      real(c_double), intent(inout), optional :: upper(*)
      real(c_double), intent(inout), optional :: error(*)
      real(c_double), intent(inout), optional :: outside(*)
      integer(c_int32_t) :: lkr_model_probability
    end function
    function lkr_table_create( &
        n, out) &
        bind(c, name="lkr_table_create")
      import
      integer(c_int64_t), value :: n
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: lkr_table_create
    end function
    subroutine lkr_table_free( &
        table) &
        bind(c, name="lkr_table_free")
      import
      type(c_ptr), value :: table
    end subroutine
    function lkr_table_add_numbers( &
        table, names, role, layout, n, d, x, ldx) &
        bind(c, name="lkr_table_add_numbers")
      import
      type(c_ptr), value :: table
      type(c_ptr), intent(in) :: names(*)
      character(kind=c_char), intent(in), optional :: role(*)
      integer(c_int32_t), value :: layout
      integer(c_int64_t), value :: n
      integer(c_int64_t), value :: d
      real(c_double), intent(in), optional :: x(*)
      integer(c_int64_t), value :: ldx
      integer(c_int32_t) :: lkr_table_add_numbers
    end function
    function lkr_table_add_texts( &
        table, name, role, n, texts) &
        bind(c, name="lkr_table_add_texts")
      import
      type(c_ptr), value :: table
      character(kind=c_char), intent(in), optional :: name(*)
      character(kind=c_char), intent(in), optional :: role(*)
      integer(c_int64_t), value :: n
      type(c_ptr), intent(in) :: texts(*)
      integer(c_int32_t) :: lkr_table_add_texts
    end function
    function lkr_table_add_levels( &
        table, name, role, n, codes, k, levels) &
        bind(c, name="lkr_table_add_levels")
      import
      type(c_ptr), value :: table
      character(kind=c_char), intent(in), optional :: name(*)
      character(kind=c_char), intent(in), optional :: role(*)
      integer(c_int64_t), value :: n
      integer(c_int64_t), intent(in), optional :: codes(*)
      integer(c_int64_t), value :: k
      type(c_ptr), intent(in) :: levels(*)
      integer(c_int32_t) :: lkr_table_add_levels
    end function
    function lkr_table_set_role( &
        table, name, role, response, input) &
        bind(c, name="lkr_table_set_role")
      import
      type(c_ptr), value :: table
      character(kind=c_char), intent(in), optional :: name(*)
      character(kind=c_char), intent(in), optional :: role(*)
      character(kind=c_char), intent(in), optional :: response(*)
      character(kind=c_char), intent(in), optional :: input(*)
      integer(c_int32_t) :: lkr_table_set_role
    end function
    function lkr_model_fit_table( &
        options, table, out) &
        bind(c, name="lkr_model_fit_table")
      import
      type(c_ptr), value :: options
      type(c_ptr), value :: table
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: lkr_model_fit_table
    end function
    function lkr_model_extend_table( &
        options, model, table, out) &
        bind(c, name="lkr_model_extend_table")
      import
      type(c_ptr), value :: options
      type(c_ptr), value :: model
      type(c_ptr), value :: table
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: lkr_model_extend_table
    end function
    function lkr_learner_create( &
        options, model, out) &
        bind(c, name="lkr_learner_create")
      import
      type(c_ptr), value :: options
      type(c_ptr), value :: model
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: lkr_learner_create
    end function
    subroutine lkr_learner_free( &
        learner) &
        bind(c, name="lkr_learner_free")
      import
      type(c_ptr), value :: learner
    end subroutine
    function lkr_learner_add( &
        options, learner, layout, m, d, x, ldx, r, y, ldy) &
        bind(c, name="lkr_learner_add")
      import
      type(c_ptr), value :: options
      type(c_ptr), value :: learner
      integer(c_int32_t), value :: layout
      integer(c_int64_t), value :: m
      integer(c_int64_t), value :: d
      real(c_double), intent(in), optional :: x(*)
      integer(c_int64_t), value :: ldx
      integer(c_int64_t), value :: r
      real(c_double), intent(in), optional :: y(*)
      integer(c_int64_t), value :: ldy
      integer(c_int32_t) :: lkr_learner_add
    end function
    function lkr_learner_add_table( &
        options, learner, table) &
        bind(c, name="lkr_learner_add_table")
      import
      type(c_ptr), value :: options
      type(c_ptr), value :: learner
      type(c_ptr), value :: table
      integer(c_int32_t) :: lkr_learner_add_table
    end function
    function lkr_learner_model( &
        learner, out) &
        bind(c, name="lkr_learner_model")
      import
      type(c_ptr), value :: learner
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: lkr_learner_model
    end function
    function lkr_evaluator_follow( &
        evaluator, learner) &
        bind(c, name="lkr_evaluator_follow")
      import
      type(c_ptr), value :: evaluator
      type(c_ptr), value :: learner
      integer(c_int32_t) :: lkr_evaluator_follow
    end function
    function lkr_analyse( &
        options, model, name, table, out) &
        bind(c, name="lkr_analyse")
      import
      type(c_ptr), value :: options
      type(c_ptr), value :: model
      character(kind=c_char), intent(in), optional :: name(*)
      type(c_ptr), value :: table
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: lkr_analyse
    end function
    subroutine lkr_result_free( &
        result) &
        bind(c, name="lkr_result_free")
      import
      type(c_ptr), value :: result
    end subroutine
    function lkr_result_count( &
        result, count) &
        bind(c, name="lkr_result_count")
      import
      type(c_ptr), value :: result
      integer(c_int64_t), intent(inout), optional :: count(*)
      integer(c_int32_t) :: lkr_result_count
    end function
    function lkr_result_find( &
        result, name, index) &
        bind(c, name="lkr_result_find")
      import
      type(c_ptr), value :: result
      character(kind=c_char), intent(in), optional :: name(*)
      integer(c_int64_t), intent(inout), optional :: index(*)
      integer(c_int32_t) :: lkr_result_find
    end function
    function lkr_result_entry( &
        result, index, kind, rank, rows, columns, parts) &
        bind(c, name="lkr_result_entry")
      import
      type(c_ptr), value :: result
      integer(c_int64_t), value :: index
      integer(c_int32_t), intent(inout), optional :: kind(*)
      integer(c_int64_t), intent(inout), optional :: rank(*)
      integer(c_int64_t), intent(inout), optional :: rows(*)
      integer(c_int64_t), intent(inout), optional :: columns(*)
      integer(c_int64_t), intent(inout), optional :: parts(*)
      integer(c_int32_t) :: lkr_result_entry
    end function
    function lkr_result_name( &
        result, index, part, capacity, text, length) &
        bind(c, name="lkr_result_name")
      import
      type(c_ptr), value :: result
      integer(c_int64_t), value :: index
      integer(c_int64_t), value :: part
      integer(c_int64_t), value :: capacity
      character(kind=c_char), intent(inout), optional :: text(*)
      integer(c_int64_t), intent(inout), optional :: length(*)
      integer(c_int32_t) :: lkr_result_name
    end function
    function lkr_result_numbers( &
        result, index, layout, capacity, values, count) &
        bind(c, name="lkr_result_numbers")
      import
      type(c_ptr), value :: result
      integer(c_int64_t), value :: index
      integer(c_int32_t), value :: layout
      integer(c_int64_t), value :: capacity
      real(c_double), intent(inout), optional :: values(*)
      integer(c_int64_t), intent(inout), optional :: count(*)
      integer(c_int32_t) :: lkr_result_numbers
    end function
    function lkr_result_text( &
        result, index, row, capacity, text, length) &
        bind(c, name="lkr_result_text")
      import
      type(c_ptr), value :: result
      integer(c_int64_t), value :: index
      integer(c_int64_t), value :: row
      integer(c_int64_t), value :: capacity
      character(kind=c_char), intent(inout), optional :: text(*)
      integer(c_int64_t), intent(inout), optional :: length(*)
      integer(c_int32_t) :: lkr_result_text
    end function
    function lkr_result_json( &
        result, capacity, text, length) &
        bind(c, name="lkr_result_json")
      import
      type(c_ptr), value :: result
      integer(c_int64_t), value :: capacity
      character(kind=c_char), intent(inout), optional :: text(*)
      integer(c_int64_t), intent(inout), optional :: length(*)
      integer(c_int32_t) :: lkr_result_json
    end function
    function lkr_path_fit( &
        options, layout, n, p, x, ldx, y, out) &
        bind(c, name="lkr_path_fit")
      import
      type(c_ptr), value :: options
      integer(c_int32_t), value :: layout
      integer(c_int64_t), value :: n
      integer(c_int64_t), value :: p
      real(c_double), intent(in), optional :: x(*)
      integer(c_int64_t), value :: ldx
      real(c_double), intent(in), optional :: y(*)
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: lkr_path_fit
    end function
    function lkr_path_cross_validate( &
        options, layout, n, p, x, ldx, y, out) &
        bind(c, name="lkr_path_cross_validate")
      import
      type(c_ptr), value :: options
      integer(c_int32_t), value :: layout
      integer(c_int64_t), value :: n
      integer(c_int64_t), value :: p
      real(c_double), intent(in), optional :: x(*)
      integer(c_int64_t), value :: ldx
      real(c_double), intent(in), optional :: y(*)
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: lkr_path_cross_validate
    end function
    subroutine lkr_path_free( &
        path) &
        bind(c, name="lkr_path_free")
      import
      type(c_ptr), value :: path
    end subroutine
    function lkr_path_shape( &
        path, steps, p) &
        bind(c, name="lkr_path_shape")
      import
      type(c_ptr), value :: path
      integer(c_int64_t), intent(inout), optional :: steps(*)
      integer(c_int64_t), intent(inout), optional :: p(*)
      integer(c_int32_t) :: lkr_path_shape
    end function
    function lkr_path_stop( &
        path, stop) &
        bind(c, name="lkr_path_stop")
      import
      type(c_ptr), value :: path
      integer(c_int32_t), intent(inout), optional :: stop(*)
      integer(c_int32_t) :: lkr_path_stop
    end function
    function lkr_path_column_name( &
        path, column, capacity, text, length) &
        bind(c, name="lkr_path_column_name")
      import
      type(c_ptr), value :: path
      integer(c_int64_t), value :: column
      integer(c_int64_t), value :: capacity
      character(kind=c_char), intent(inout), optional :: text(*)
      integer(c_int64_t), intent(inout), optional :: length(*)
      integer(c_int32_t) :: lkr_path_column_name
    end function
    function lkr_path_lambdas( &
        path, capacity, values, count) &
        bind(c, name="lkr_path_lambdas")
      import
      type(c_ptr), value :: path
      integer(c_int64_t), value :: capacity
      real(c_double), intent(inout), optional :: values(*)
      integer(c_int64_t), intent(inout), optional :: count(*)
      integer(c_int32_t) :: lkr_path_lambdas
    end function
    function lkr_path_l1_norms( &
        path, capacity, values, count) &
        bind(c, name="lkr_path_l1_norms")
      import
      type(c_ptr), value :: path
      integer(c_int64_t), value :: capacity
      real(c_double), intent(inout), optional :: values(*)
      integer(c_int64_t), intent(inout), optional :: count(*)
      integer(c_int32_t) :: lkr_path_l1_norms
    end function
    function lkr_path_entries( &
        path, step, capacity, values, count) &
        bind(c, name="lkr_path_entries")
      import
      type(c_ptr), value :: path
      integer(c_int64_t), value :: step
      integer(c_int64_t), value :: capacity
      integer(c_int64_t), intent(inout), optional :: values(*)
      integer(c_int64_t), intent(inout), optional :: count(*)
      integer(c_int32_t) :: lkr_path_entries
    end function
    function lkr_path_drops( &
        path, step, capacity, values, count) &
        bind(c, name="lkr_path_drops")
      import
      type(c_ptr), value :: path
      integer(c_int64_t), value :: step
      integer(c_int64_t), value :: capacity
      integer(c_int64_t), intent(inout), optional :: values(*)
      integer(c_int64_t), intent(inout), optional :: count(*)
      integer(c_int32_t) :: lkr_path_drops
    end function
    function lkr_path_set_aside( &
        path, capacity, values, count) &
        bind(c, name="lkr_path_set_aside")
      import
      type(c_ptr), value :: path
      integer(c_int64_t), value :: capacity
      integer(c_int64_t), intent(inout), optional :: values(*)
      integer(c_int64_t), intent(inout), optional :: count(*)
      integer(c_int32_t) :: lkr_path_set_aside
    end function
    function lkr_path_coefficients( &
        path, position, at, p, intercept, coefficients) &
        bind(c, name="lkr_path_coefficients")
      import
      type(c_ptr), value :: path
      integer(c_int32_t), value :: position
      real(c_double), value :: at
      integer(c_int64_t), value :: p
      real(c_double), intent(inout), optional :: intercept(*)
      real(c_double), intent(inout), optional :: coefficients(*)
      integer(c_int32_t) :: lkr_path_coefficients
    end function
    function lkr_path_predict( &
        path, position, at, layout, m, p, x, ldx, predictions) &
        bind(c, name="lkr_path_predict")
      import
      type(c_ptr), value :: path
      integer(c_int32_t), value :: position
      real(c_double), value :: at
      integer(c_int32_t), value :: layout
      integer(c_int64_t), value :: m
      integer(c_int64_t), value :: p
      real(c_double), intent(in), optional :: x(*)
      integer(c_int64_t), value :: ldx
      real(c_double), intent(inout), optional :: predictions(*)
      integer(c_int32_t) :: lkr_path_predict
    end function
    function lkr_path_refit( &
        path, step, p, intercept, coefficients, error) &
        bind(c, name="lkr_path_refit")
      import
      type(c_ptr), value :: path
      integer(c_int64_t), value :: step
      integer(c_int64_t), value :: p
      real(c_double), intent(inout), optional :: intercept(*)
      real(c_double), intent(inout), optional :: coefficients(*)
      real(c_double), intent(inout), optional :: error(*)
      integer(c_int32_t) :: lkr_path_refit
    end function
    function lkr_path_curve( &
        path, capacity, lambdas, errors, standard_errors, count) &
        bind(c, name="lkr_path_curve")
      import
      type(c_ptr), value :: path
      integer(c_int64_t), value :: capacity
      real(c_double), intent(inout), optional :: lambdas(*)
      real(c_double), intent(inout), optional :: errors(*)
      real(c_double), intent(inout), optional :: standard_errors(*)
      integer(c_int64_t), intent(inout), optional :: count(*)
      integer(c_int32_t) :: lkr_path_curve
    end function
    function lkr_path_choice( &
        path, lambda, step) &
        bind(c, name="lkr_path_choice")
      import
      type(c_ptr), value :: path
      real(c_double), intent(inout), optional :: lambda(*)
      real(c_double), intent(inout), optional :: step(*)
      integer(c_int32_t) :: lkr_path_choice
    end function
    function lkr_basis_create( &
        options, layout, n, d, x, ldx, out) &
        bind(c, name="lkr_basis_create")
      import
      type(c_ptr), value :: options
      integer(c_int32_t), value :: layout
      integer(c_int64_t), value :: n
      integer(c_int64_t), value :: d
      real(c_double), intent(in), optional :: x(*)
      integer(c_int64_t), value :: ldx
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: lkr_basis_create
    end function
    function lkr_basis_with_degrees( &
        like, p, d, degrees, out) &
        bind(c, name="lkr_basis_with_degrees")
      import
      type(c_ptr), value :: like
      integer(c_int64_t), value :: p
      integer(c_int64_t), value :: d
      integer(c_int64_t), intent(in), optional :: degrees(*)
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: lkr_basis_with_degrees
    end function
    function lkr_basis_from_callback( &
        callback, user, d, p, names, out) &
        bind(c, name="lkr_basis_from_callback")
      import
      type(c_funptr), value :: callback
      type(c_ptr), value :: user
      integer(c_int64_t), value :: d
      integer(c_int64_t), value :: p
      type(c_ptr), intent(in) :: names(*)
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: lkr_basis_from_callback
    end function
    subroutine lkr_basis_free( &
        basis) &
        bind(c, name="lkr_basis_free")
      import
      type(c_ptr), value :: basis
    end subroutine
    function lkr_basis_shape( &
        basis, p, d) &
        bind(c, name="lkr_basis_shape")
      import
      type(c_ptr), value :: basis
      integer(c_int64_t), intent(inout), optional :: p(*)
      integer(c_int64_t), intent(inout), optional :: d(*)
      integer(c_int32_t) :: lkr_basis_shape
    end function
    function lkr_basis_term_name( &
        basis, term, capacity, text, length) &
        bind(c, name="lkr_basis_term_name")
      import
      type(c_ptr), value :: basis
      integer(c_int64_t), value :: term
      integer(c_int64_t), value :: capacity
      character(kind=c_char), intent(inout), optional :: text(*)
      integer(c_int64_t), intent(inout), optional :: length(*)
      integer(c_int32_t) :: lkr_basis_term_name
    end function
    function lkr_basis_term_degrees( &
        basis, term, d, degrees) &
        bind(c, name="lkr_basis_term_degrees")
      import
      type(c_ptr), value :: basis
      integer(c_int64_t), value :: term
      integer(c_int64_t), value :: d
      integer(c_int64_t), intent(inout), optional :: degrees(*)
      integer(c_int32_t) :: lkr_basis_term_degrees
    end function
    function lkr_basis_evaluate( &
        basis, layout, m, d, x, ldx, p, design) &
        bind(c, name="lkr_basis_evaluate")
      import
      type(c_ptr), value :: basis
      integer(c_int32_t), value :: layout
      integer(c_int64_t), value :: m
      integer(c_int64_t), value :: d
      real(c_double), intent(in), optional :: x(*)
      integer(c_int64_t), value :: ldx
      integer(c_int64_t), value :: p
      real(c_double), intent(inout), optional :: design(*)
      integer(c_int32_t) :: lkr_basis_evaluate
    end function
  end interface
end module
