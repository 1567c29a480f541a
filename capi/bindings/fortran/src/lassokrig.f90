! Kriging with a selected trend, LARS paths and sparse polynomial chaos. Use this module alone.
!
! A table x(n, d) has a row for each point. Inputs, columns, terms and members count from 1, and a
! path's steps and the codes of a categorical input's levels from 0. What can fail takes `stat` and
! `errmsg`, as ALLOCATE does: without `stat`, a failure stops the program with its message.
module lassokrig
  use lassokrig_c, only: LKR_OK, LKR_ERROR_ARGUMENT, LKR_ERROR_OPTION, LKR_ERROR_DATA, &
    LKR_ERROR_NUMERICAL, LKR_ERROR_MEMORY, LKR_ERROR_LIMIT, LKR_ERROR_IO, LKR_ERROR_FORMAT, &
    LKR_ERROR_VERSION, LKR_ERROR_CANCELLED, LKR_ERROR_CALLBACK, LKR_ERROR_UNSUPPORTED, &
    LKR_ERROR_UNDEFINED, LKR_ERROR_INTERNAL, LKR_AT_STEP, LKR_AT_LAMBDA, LKR_AT_L1_NORM, &
    LKR_STOP_CONVERGED, LKR_STOP_SATURATED, LKR_STOP_STEP_LIMIT, LKR_STOP_TIME_LIMIT, &
    LKR_STOP_STALLED
  use lassokrig_support, only: lassokrig_version, lassokrig_blas_info, lassokrig_simd_target, &
    lassokrig_status_name, lassokrig_stop_name, lassokrig_error_rows, lassokrig_error_column, &
    lassokrig_error_option
  use lassokrig_settings, only: lassokrig_options, lassokrig_option_info, lassokrig_option_table, &
    lassokrig_progress
  use lassokrig_bases, only: lassokrig_basis, lassokrig_basis_function
  use lassokrig_paths, only: lassokrig_path
  use lassokrig_studies, only: lassokrig_advice
  use lassokrig_tables, only: lassokrig_table
  use lassokrig_results, only: lassokrig_result, lassokrig_analyse, lassokrig_ask, lassokrig_tell
  use lassokrig_models, only: lassokrig_model
  use lassokrig_learners, only: lassokrig_learner
  use lassokrig_evaluators, only: lassokrig_evaluator
  use lassokrig_search, only: lassokrig_latin_hypercube, lassokrig_minimize, lassokrig_objective
  implicit none
  public
end module
