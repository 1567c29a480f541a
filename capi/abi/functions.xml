<abi-corpus version='2.1' soname='liblassokrig.so.1'>
  <elf-function-symbols>
    <elf-symbol name='lkr_advice_best_run' version='LASSOKRIG_1.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='lkr_advice_converged' version='LASSOKRIG_1.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='lkr_advice_free' version='LASSOKRIG_1.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='lkr_advice_note' version='LASSOKRIG_1.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='lkr_advice_note_count' version='LASSOKRIG_1.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='lkr_advice_optimum' version='LASSOKRIG_1.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='lkr_advice_response' version='LASSOKRIG_1.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='lkr_advice_runs' version='LASSOKRIG_1.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='lkr_analyse' version='LASSOKRIG_1.2' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='lkr_basis_create' version='LASSOKRIG_1.0' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='lkr_basis_evaluate' version='LASSOKRIG_1.0' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='lkr_basis_free' version='LASSOKRIG_1.0' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='lkr_basis_from_callback' version='LASSOKRIG_1.0' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='lkr_basis_shape' version='LASSOKRIG_1.0' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='lkr_basis_term_degrees' version='LASSOKRIG_1.0' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='lkr_basis_term_name' version='LASSOKRIG_1.0' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='lkr_basis_with_degrees' version='LASSOKRIG_1.0' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='lkr_blas_info' version='LASSOKRIG_1.0' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='lkr_evaluator_create' version='LASSOKRIG_1.2' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='lkr_evaluator_follow' version='LASSOKRIG_1.2' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='lkr_evaluator_free' version='LASSOKRIG_1.2' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='lkr_evaluator_predict' version='LASSOKRIG_1.2' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='lkr_evaluator_shape' version='LASSOKRIG_1.2' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='lkr_last_error' version='LASSOKRIG_1.0' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='lkr_last_error_column' version='LASSOKRIG_1.2' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='lkr_last_error_option' version='LASSOKRIG_1.2' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='lkr_last_error_row' version='LASSOKRIG_1.2' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='lkr_latin_hypercube' version='LASSOKRIG_1.0' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='lkr_learner_add' version='LASSOKRIG_1.2' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='lkr_learner_add_table' version='LASSOKRIG_1.2' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='lkr_learner_create' version='LASSOKRIG_1.2' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='lkr_learner_free' version='LASSOKRIG_1.2' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='lkr_learner_model' version='LASSOKRIG_1.2' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='lkr_minimize' version='LASSOKRIG_1.0' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='lkr_model_advise' version='LASSOKRIG_1.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='lkr_model_basis' version='LASSOKRIG_1.0' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='lkr_model_basis_coefficients' version='LASSOKRIG_1.0' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='lkr_model_coefficients' version='LASSOKRIG_1.0' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='lkr_model_component_count' version='LASSOKRIG_1.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='lkr_model_data' version='LASSOKRIG_1.0' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='lkr_model_dependence' version='LASSOKRIG_1.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='lkr_model_direction' version='LASSOKRIG_1.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='lkr_model_direction_count' version='LASSOKRIG_1.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='lkr_model_direction_text' version='LASSOKRIG_1.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='lkr_model_distance' version='LASSOKRIG_1.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='lkr_model_effect_curve' version='LASSOKRIG_1.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='lkr_model_evaluation_count' version='LASSOKRIG_1.0' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='lkr_model_expected_improvement' version='LASSOKRIG_1.0' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='lkr_model_export' version='LASSOKRIG_1.2' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='lkr_model_extend' version='LASSOKRIG_1.0' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='lkr_model_extend_responses' version='LASSOKRIG_1.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='lkr_model_extend_table' version='LASSOKRIG_1.2' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='lkr_model_fit' version='LASSOKRIG_1.0' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='lkr_model_fit_responses' version='LASSOKRIG_1.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='lkr_model_fit_table' version='LASSOKRIG_1.2' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='lkr_model_formula' version='LASSOKRIG_1.0' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='lkr_model_free' version='LASSOKRIG_1.0' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='lkr_model_input_name' version='LASSOKRIG_1.0' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='lkr_model_input_transform' version='LASSOKRIG_1.0' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='lkr_model_jitter' version='LASSOKRIG_1.0' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='lkr_model_kernel' version='LASSOKRIG_1.0' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='lkr_model_leave_one_out' version='LASSOKRIG_1.0' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='lkr_model_length_scales' version='LASSOKRIG_1.0' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='lkr_model_level_count' version='LASSOKRIG_1.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='lkr_model_level_name' version='LASSOKRIG_1.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='lkr_model_load' version='LASSOKRIG_1.0' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='lkr_model_load_buffer' version='LASSOKRIG_1.0' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='lkr_model_log_likelihood' version='LASSOKRIG_1.0' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='lkr_model_log_likelihood_at' version='LASSOKRIG_1.0' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='lkr_model_member_count' version='LASSOKRIG_1.0' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='lkr_model_member_name' version='LASSOKRIG_1.0' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='lkr_model_member_weight' version='LASSOKRIG_1.0' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='lkr_model_memory' version='LASSOKRIG_1.2' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='lkr_model_method' version='LASSOKRIG_1.0' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='lkr_model_metric' version='LASSOKRIG_1.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='lkr_model_moments' version='LASSOKRIG_1.0' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='lkr_model_noise' version='LASSOKRIG_1.0' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='lkr_model_outliers' version='LASSOKRIG_1.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='lkr_model_path' version='LASSOKRIG_1.0' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='lkr_model_predict' version='LASSOKRIG_1.0' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='lkr_model_predict_covariance' version='LASSOKRIG_1.0' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='lkr_model_predict_gradient' version='LASSOKRIG_1.0' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='lkr_model_predict_observed' version='LASSOKRIG_1.0' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='lkr_model_predict_quantiles' version='LASSOKRIG_1.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='lkr_model_predict_responses' version='LASSOKRIG_1.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='lkr_model_probability' version='LASSOKRIG_1.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='lkr_model_report' version='LASSOKRIG_1.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='lkr_model_response' version='LASSOKRIG_1.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='lkr_model_response_count' version='LASSOKRIG_1.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='lkr_model_response_name' version='LASSOKRIG_1.0' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='lkr_model_response_name_at' version='LASSOKRIG_1.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='lkr_model_response_transform' version='LASSOKRIG_1.0' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='lkr_model_sample' version='LASSOKRIG_1.0' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='lkr_model_samples_runs' version='LASSOKRIG_1.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='lkr_model_save' version='LASSOKRIG_1.0' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='lkr_model_save_buffer' version='LASSOKRIG_1.0' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='lkr_model_shape' version='LASSOKRIG_1.0' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='lkr_model_shapley' version='LASSOKRIG_1.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='lkr_model_sobol' version='LASSOKRIG_1.0' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='lkr_model_sobol_group' version='LASSOKRIG_1.0' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='lkr_model_solver' version='LASSOKRIG_1.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='lkr_model_suggest' version='LASSOKRIG_1.0' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='lkr_model_summary' version='LASSOKRIG_1.0' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='lkr_model_term_name' version='LASSOKRIG_1.0' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='lkr_model_validate' version='LASSOKRIG_1.0' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='lkr_model_validate_responses' version='LASSOKRIG_1.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='lkr_model_variance' version='LASSOKRIG_1.0' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='lkr_model_warning' version='LASSOKRIG_1.0' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='lkr_model_warning_count' version='LASSOKRIG_1.0' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='lkr_model_with_threads' version='LASSOKRIG_1.0' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='lkr_option_count' version='LASSOKRIG_1.0' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='lkr_option_default' version='LASSOKRIG_1.0' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='lkr_option_help' version='LASSOKRIG_1.0' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='lkr_option_name' version='LASSOKRIG_1.0' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='lkr_option_range' version='LASSOKRIG_1.0' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='lkr_option_scope' version='LASSOKRIG_1.0' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='lkr_option_type' version='LASSOKRIG_1.0' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='lkr_options_create' version='LASSOKRIG_1.0' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='lkr_options_free' version='LASSOKRIG_1.0' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='lkr_options_set' version='LASSOKRIG_1.0' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='lkr_options_set_basis' version='LASSOKRIG_1.0' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='lkr_options_set_integer' version='LASSOKRIG_1.0' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='lkr_options_set_progress' version='LASSOKRIG_1.0' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='lkr_options_set_real' version='LASSOKRIG_1.0' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='lkr_options_set_reals' version='LASSOKRIG_1.0' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='lkr_options_set_texts' version='LASSOKRIG_1.0' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='lkr_path_choice' version='LASSOKRIG_1.0' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='lkr_path_coefficients' version='LASSOKRIG_1.0' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='lkr_path_column_name' version='LASSOKRIG_1.0' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='lkr_path_cross_validate' version='LASSOKRIG_1.0' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='lkr_path_curve' version='LASSOKRIG_1.0' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='lkr_path_drops' version='LASSOKRIG_1.0' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='lkr_path_entries' version='LASSOKRIG_1.0' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='lkr_path_fit' version='LASSOKRIG_1.0' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='lkr_path_free' version='LASSOKRIG_1.0' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='lkr_path_l1_norms' version='LASSOKRIG_1.0' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='lkr_path_lambdas' version='LASSOKRIG_1.0' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='lkr_path_predict' version='LASSOKRIG_1.0' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='lkr_path_refit' version='LASSOKRIG_1.0' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='lkr_path_set_aside' version='LASSOKRIG_1.0' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='lkr_path_shape' version='LASSOKRIG_1.0' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='lkr_path_stop' version='LASSOKRIG_1.0' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='lkr_result_count' version='LASSOKRIG_1.2' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='lkr_result_entry' version='LASSOKRIG_1.2' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='lkr_result_find' version='LASSOKRIG_1.2' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='lkr_result_free' version='LASSOKRIG_1.2' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='lkr_result_json' version='LASSOKRIG_1.2' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='lkr_result_name' version='LASSOKRIG_1.2' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='lkr_result_numbers' version='LASSOKRIG_1.2' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='lkr_result_text' version='LASSOKRIG_1.2' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='lkr_simd_target' version='LASSOKRIG_1.0' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='lkr_status_name' version='LASSOKRIG_1.0' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='lkr_stop_name' version='LASSOKRIG_1.0' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='lkr_table_add_levels' version='LASSOKRIG_1.2' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='lkr_table_add_numbers' version='LASSOKRIG_1.2' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='lkr_table_add_texts' version='LASSOKRIG_1.2' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='lkr_table_create' version='LASSOKRIG_1.2' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='lkr_table_free' version='LASSOKRIG_1.2' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='lkr_table_set_role' version='LASSOKRIG_1.2' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='lkr_version' version='LASSOKRIG_1.0' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
  </elf-function-symbols>
  <abi-instr address-size='64' path='unity_capi_cxx.cxx' language='LANG_C_plus_plus_14'>
    <type-decl name='char' size-in-bits='8' id='a84c031d'/>
    <type-decl name='double' size-in-bits='64' id='a0eb0f08'/>
    <type-decl name='int' size-in-bits='32' id='95e97e5e'/>
    <type-decl name='long int' size-in-bits='64' id='95e97e5f'/>
    <typedef-decl name='__int32_t' type-id='95e97e5e' id='33f57a65'/>
    <typedef-decl name='__int64_t' type-id='95e97e5f' id='0c9942d2'/>
    <typedef-decl name='int32_t' type-id='33f57a65' id='3ff5601b'/>
    <typedef-decl name='int64_t' type-id='0c9942d2' id='9da381c4'/>
    <typedef-decl name='lkr_advice' type-id='65f26397' id='a3e181b6'/>
    <typedef-decl name='lkr_basis' type-id='07079f83' id='d96b1d18'/>
    <typedef-decl name='lkr_basis_fn' type-id='ac4e7d1e' id='69508ad5'/>
    <typedef-decl name='lkr_evaluator' type-id='0846da60' id='24363c93'/>
    <typedef-decl name='lkr_kind' type-id='3ff5601b' id='ac0bfec4'/>
    <typedef-decl name='lkr_layout' type-id='3ff5601b' id='8848c42c'/>
    <typedef-decl name='lkr_learner' type-id='fe029f84' id='d9576cd3'/>
    <typedef-decl name='lkr_model' type-id='7ce78ea0' id='b5e580ef'/>
    <typedef-decl name='lkr_objective_fn' type-id='1b11fa23' id='9c583522'/>
    <typedef-decl name='lkr_options' type-id='62cc9657' id='e765773c'/>
    <typedef-decl name='lkr_path' type-id='c6085024' id='82031551'/>
    <typedef-decl name='lkr_position' type-id='3ff5601b' id='1e3a6a0d'/>
    <typedef-decl name='lkr_progress_fn' type-id='90568e29' id='c9b83b7a'/>
    <typedef-decl name='lkr_result' type-id='132c1c6a' id='ca4cedeb'/>
    <typedef-decl name='lkr_status' type-id='3ff5601b' id='2067a07c'/>
    <typedef-decl name='lkr_stop' type-id='3ff5601b' id='95e00a4a'/>
    <typedef-decl name='lkr_table' type-id='3c056d65' id='f2cce086'/>
    <pointer-type-def type-id='a84c031d' size-in-bits='64' id='26a90f95'/>
    <qualified-type-def type-id='a84c031d' const='yes' id='9b45d938'/>
    <pointer-type-def type-id='9b45d938' size-in-bits='64' id='80f4b756'/>
    <qualified-type-def type-id='80f4b756' const='yes' id='b99c00c9'/>
    <pointer-type-def type-id='b99c00c9' size-in-bits='64' id='13956559'/>
    <qualified-type-def type-id='a0eb0f08' const='yes' id='c80c3491'/>
    <pointer-type-def type-id='c80c3491' size-in-bits='64' id='a6370261'/>
    <qualified-type-def type-id='9da381c4' const='yes' id='f07b7694'/>
    <pointer-type-def type-id='f07b7694' size-in-bits='64' id='505bed1a'/>
    <qualified-type-def type-id='a3e181b6' const='yes' id='e84f38a6'/>
    <pointer-type-def type-id='e84f38a6' size-in-bits='64' id='40b60464'/>
    <qualified-type-def type-id='d96b1d18' const='yes' id='a349aa88'/>
    <pointer-type-def type-id='a349aa88' size-in-bits='64' id='aef79d06'/>
    <qualified-type-def type-id='24363c93' const='yes' id='f3445743'/>
    <pointer-type-def type-id='f3445743' size-in-bits='64' id='5d959a4b'/>
    <qualified-type-def type-id='d9576cd3' const='yes' id='78305043'/>
    <pointer-type-def type-id='78305043' size-in-bits='64' id='9d0e954b'/>
    <qualified-type-def type-id='b5e580ef' const='yes' id='cec36fdf'/>
    <pointer-type-def type-id='cec36fdf' size-in-bits='64' id='72a93eaf'/>
    <qualified-type-def type-id='e765773c' const='yes' id='7ae1928c'/>
    <pointer-type-def type-id='7ae1928c' size-in-bits='64' id='1719db52'/>
    <qualified-type-def type-id='82031551' const='yes' id='4b25ace1'/>
    <pointer-type-def type-id='4b25ace1' size-in-bits='64' id='174f0391'/>
    <qualified-type-def type-id='ca4cedeb' const='yes' id='57634b7b'/>
    <pointer-type-def type-id='57634b7b' size-in-bits='64' id='e24f9083'/>
    <qualified-type-def type-id='f2cce086' const='yes' id='a824f316'/>
    <pointer-type-def type-id='a824f316' size-in-bits='64' id='ee2ae774'/>
    <pointer-type-def type-id='a0eb0f08' size-in-bits='64' id='7408d286'/>
    <pointer-type-def type-id='3ff5601b' size-in-bits='64' id='4aafb922'/>
    <pointer-type-def type-id='9da381c4' size-in-bits='64' id='cb785ebf'/>
    <pointer-type-def type-id='a3e181b6' size-in-bits='64' id='d78ad53f'/>
    <pointer-type-def type-id='d78ad53f' size-in-bits='64' id='648d700f'/>
    <pointer-type-def type-id='d96b1d18' size-in-bits='64' id='0c627a53'/>
    <pointer-type-def type-id='0c627a53' size-in-bits='64' id='f806cc7b'/>
    <pointer-type-def type-id='24363c93' size-in-bits='64' id='d1ee6fd6'/>
    <pointer-type-def type-id='d1ee6fd6' size-in-bits='64' id='765a49b4'/>
    <pointer-type-def type-id='ac0bfec4' size-in-bits='64' id='fa5374f1'/>
    <pointer-type-def type-id='d9576cd3' size-in-bits='64' id='7f062162'/>
    <pointer-type-def type-id='7f062162' size-in-bits='64' id='3ea66458'/>
    <pointer-type-def type-id='b5e580ef' size-in-bits='64' id='e32aa866'/>
    <pointer-type-def type-id='e32aa866' size-in-bits='64' id='e826efa4'/>
    <pointer-type-def type-id='e765773c' size-in-bits='64' id='501432bf'/>
    <pointer-type-def type-id='501432bf' size-in-bits='64' id='a4cba08f'/>
    <pointer-type-def type-id='82031551' size-in-bits='64' id='814e30a2'/>
    <pointer-type-def type-id='814e30a2' size-in-bits='64' id='16166618'/>
    <pointer-type-def type-id='ca4cedeb' size-in-bits='64' id='437d4ef8'/>
    <pointer-type-def type-id='437d4ef8' size-in-bits='64' id='10431496'/>
    <pointer-type-def type-id='95e00a4a' size-in-bits='64' id='a2a363eb'/>
    <pointer-type-def type-id='f2cce086' size-in-bits='64' id='cd4fc445'/>
    <pointer-type-def type-id='cd4fc445' size-in-bits='64' id='a3923abd'/>
    <pointer-type-def type-id='85ceea05' size-in-bits='64' id='90568e29'/>
    <pointer-type-def type-id='a23cb9e7' size-in-bits='64' id='1b11fa23'/>
    <pointer-type-def type-id='0b07000c' size-in-bits='64' id='ac4e7d1e'/>
    <pointer-type-def type-id='48b5725f' size-in-bits='64' id='eaa32e2f'/>
    <type-decl name='void' id='48b5725f'/>
    <function-decl name='lkr_basis_create' mangled-name='lkr_basis_create' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='lkr_basis_create@@LASSOKRIG_1.0'>
      <parameter type-id='1719db52'/>
      <parameter type-id='8848c42c'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='f806cc7b'/>
      <return type-id='2067a07c'/>
    </function-decl>
    <function-decl name='lkr_basis_with_degrees' mangled-name='lkr_basis_with_degrees' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='lkr_basis_with_degrees@@LASSOKRIG_1.0'>
      <parameter type-id='aef79d06'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='505bed1a'/>
      <parameter type-id='f806cc7b'/>
      <return type-id='2067a07c'/>
    </function-decl>
    <function-decl name='lkr_basis_from_callback' mangled-name='lkr_basis_from_callback' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='lkr_basis_from_callback@@LASSOKRIG_1.0'>
      <parameter type-id='69508ad5'/>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='13956559'/>
      <parameter type-id='f806cc7b'/>
      <return type-id='2067a07c'/>
    </function-decl>
    <function-decl name='lkr_basis_free' mangled-name='lkr_basis_free' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='lkr_basis_free@@LASSOKRIG_1.0'>
      <parameter type-id='0c627a53'/>
      <return type-id='48b5725f'/>
    </function-decl>
    <function-decl name='lkr_basis_shape' mangled-name='lkr_basis_shape' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='lkr_basis_shape@@LASSOKRIG_1.0'>
      <parameter type-id='aef79d06'/>
      <parameter type-id='cb785ebf'/>
      <parameter type-id='cb785ebf'/>
      <return type-id='2067a07c'/>
    </function-decl>
    <function-decl name='lkr_basis_term_name' mangled-name='lkr_basis_term_name' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='lkr_basis_term_name@@LASSOKRIG_1.0'>
      <parameter type-id='aef79d06'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='26a90f95'/>
      <parameter type-id='cb785ebf'/>
      <return type-id='2067a07c'/>
    </function-decl>
    <function-decl name='lkr_basis_term_degrees' mangled-name='lkr_basis_term_degrees' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='lkr_basis_term_degrees@@LASSOKRIG_1.0'>
      <parameter type-id='aef79d06'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='cb785ebf'/>
      <return type-id='2067a07c'/>
    </function-decl>
    <function-decl name='lkr_basis_evaluate' mangled-name='lkr_basis_evaluate' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='lkr_basis_evaluate@@LASSOKRIG_1.0'>
      <parameter type-id='aef79d06'/>
      <parameter type-id='8848c42c'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='7408d286'/>
      <return type-id='2067a07c'/>
    </function-decl>
    <function-decl name='lkr_last_error' mangled-name='lkr_last_error' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='lkr_last_error@@LASSOKRIG_1.0'>
      <return type-id='80f4b756'/>
    </function-decl>
    <function-decl name='lkr_last_error_column' mangled-name='lkr_last_error_column' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='lkr_last_error_column@@LASSOKRIG_1.2'>
      <return type-id='80f4b756'/>
    </function-decl>
    <function-decl name='lkr_last_error_option' mangled-name='lkr_last_error_option' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='lkr_last_error_option@@LASSOKRIG_1.2'>
      <return type-id='80f4b756'/>
    </function-decl>
    <function-decl name='lkr_last_error_row' mangled-name='lkr_last_error_row' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='lkr_last_error_row@@LASSOKRIG_1.2'>
      <parameter type-id='9da381c4'/>
      <return type-id='9da381c4'/>
    </function-decl>
    <function-decl name='lkr_model_outliers' mangled-name='lkr_model_outliers' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='lkr_model_outliers@@LASSOKRIG_1.1'>
      <parameter type-id='72a93eaf'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='cb785ebf'/>
      <parameter type-id='cb785ebf'/>
      <return type-id='2067a07c'/>
    </function-decl>
    <function-decl name='lkr_model_distance' mangled-name='lkr_model_distance' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='lkr_model_distance@@LASSOKRIG_1.1'>
      <parameter type-id='72a93eaf'/>
      <parameter type-id='8848c42c'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='7408d286'/>
      <return type-id='2067a07c'/>
    </function-decl>
    <function-decl name='lkr_model_dependence' mangled-name='lkr_model_dependence' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='lkr_model_dependence@@LASSOKRIG_1.1'>
      <parameter type-id='72a93eaf'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='26a90f95'/>
      <parameter type-id='cb785ebf'/>
      <return type-id='2067a07c'/>
    </function-decl>
    <function-decl name='lkr_model_report' mangled-name='lkr_model_report' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='lkr_model_report@@LASSOKRIG_1.1'>
      <parameter type-id='1719db52'/>
      <parameter type-id='72a93eaf'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='26a90f95'/>
      <parameter type-id='cb785ebf'/>
      <return type-id='2067a07c'/>
    </function-decl>
    <function-decl name='lkr_evaluator_create' mangled-name='lkr_evaluator_create' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='lkr_evaluator_create@@LASSOKRIG_1.2'>
      <parameter type-id='72a93eaf'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='505bed1a'/>
      <parameter type-id='765a49b4'/>
      <return type-id='2067a07c'/>
    </function-decl>
    <function-decl name='lkr_evaluator_free' mangled-name='lkr_evaluator_free' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='lkr_evaluator_free@@LASSOKRIG_1.2'>
      <parameter type-id='d1ee6fd6'/>
      <return type-id='48b5725f'/>
    </function-decl>
    <function-decl name='lkr_evaluator_shape' mangled-name='lkr_evaluator_shape' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='lkr_evaluator_shape@@LASSOKRIG_1.2'>
      <parameter type-id='5d959a4b'/>
      <parameter type-id='cb785ebf'/>
      <parameter type-id='cb785ebf'/>
      <return type-id='2067a07c'/>
    </function-decl>
    <function-decl name='lkr_evaluator_predict' mangled-name='lkr_evaluator_predict' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='lkr_evaluator_predict@@LASSOKRIG_1.2'>
      <parameter type-id='d1ee6fd6'/>
      <parameter type-id='8848c42c'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='7408d286'/>
      <return type-id='2067a07c'/>
    </function-decl>
    <class-decl name='lkr_evaluator' is-struct='yes' visibility='default' is-declaration-only='yes' id='0846da60'/>
    <function-decl name='lkr_model_export' mangled-name='lkr_model_export' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='lkr_model_export@@LASSOKRIG_1.2'>
      <parameter type-id='1719db52'/>
      <parameter type-id='72a93eaf'/>
      <parameter type-id='80f4b756'/>
      <parameter type-id='10431496'/>
      <return type-id='2067a07c'/>
    </function-decl>
    <class-decl name='lkr_options' is-struct='yes' visibility='default' is-declaration-only='yes' id='62cc9657'/>
    <class-decl name='lkr_model' is-struct='yes' visibility='default' is-declaration-only='yes' id='7ce78ea0'/>
    <class-decl name='lkr_table' is-struct='yes' visibility='default' is-declaration-only='yes' id='3c056d65'/>
    <class-decl name='lkr_result' is-struct='yes' visibility='default' is-declaration-only='yes' id='132c1c6a'/>
    <class-decl name='lkr_path' is-struct='yes' visibility='default' is-declaration-only='yes' id='c6085024'/>
    <class-decl name='lkr_basis' is-struct='yes' visibility='default' is-declaration-only='yes' id='07079f83'/>
    <class-decl name='lkr_learner' is-struct='yes' visibility='default' is-declaration-only='yes' id='fe029f84'/>
    <function-decl name='lkr_learner_create' mangled-name='lkr_learner_create' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='lkr_learner_create@@LASSOKRIG_1.2'>
      <parameter type-id='1719db52'/>
      <parameter type-id='72a93eaf'/>
      <parameter type-id='3ea66458'/>
      <return type-id='2067a07c'/>
    </function-decl>
    <function-decl name='lkr_learner_free' mangled-name='lkr_learner_free' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='lkr_learner_free@@LASSOKRIG_1.2'>
      <parameter type-id='7f062162'/>
      <return type-id='48b5725f'/>
    </function-decl>
    <function-decl name='lkr_learner_add' mangled-name='lkr_learner_add' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='lkr_learner_add@@LASSOKRIG_1.2'>
      <parameter type-id='1719db52'/>
      <parameter type-id='7f062162'/>
      <parameter type-id='8848c42c'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='9da381c4'/>
      <return type-id='2067a07c'/>
    </function-decl>
    <function-decl name='lkr_learner_add_table' mangled-name='lkr_learner_add_table' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='lkr_learner_add_table@@LASSOKRIG_1.2'>
      <parameter type-id='1719db52'/>
      <parameter type-id='7f062162'/>
      <parameter type-id='ee2ae774'/>
      <return type-id='2067a07c'/>
    </function-decl>
    <function-decl name='lkr_learner_model' mangled-name='lkr_learner_model' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='lkr_learner_model@@LASSOKRIG_1.2'>
      <parameter type-id='9d0e954b'/>
      <parameter type-id='e826efa4'/>
      <return type-id='2067a07c'/>
    </function-decl>
    <function-decl name='lkr_evaluator_follow' mangled-name='lkr_evaluator_follow' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='lkr_evaluator_follow@@LASSOKRIG_1.2'>
      <parameter type-id='d1ee6fd6'/>
      <parameter type-id='9d0e954b'/>
      <return type-id='2067a07c'/>
    </function-decl>
    <function-decl name='lkr_version' mangled-name='lkr_version' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='lkr_version@@LASSOKRIG_1.0'>
      <return type-id='80f4b756'/>
    </function-decl>
    <function-decl name='lkr_blas_info' mangled-name='lkr_blas_info' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='lkr_blas_info@@LASSOKRIG_1.0'>
      <return type-id='80f4b756'/>
    </function-decl>
    <function-decl name='lkr_simd_target' mangled-name='lkr_simd_target' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='lkr_simd_target@@LASSOKRIG_1.0'>
      <return type-id='80f4b756'/>
    </function-decl>
    <function-decl name='lkr_status_name' mangled-name='lkr_status_name' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='lkr_status_name@@LASSOKRIG_1.0'>
      <parameter type-id='2067a07c'/>
      <return type-id='80f4b756'/>
    </function-decl>
    <function-decl name='lkr_stop_name' mangled-name='lkr_stop_name' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='lkr_stop_name@@LASSOKRIG_1.0'>
      <parameter type-id='95e00a4a'/>
      <return type-id='80f4b756'/>
    </function-decl>
    <function-decl name='lkr_minimize' mangled-name='lkr_minimize' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='lkr_minimize@@LASSOKRIG_1.0'>
      <parameter type-id='1719db52'/>
      <parameter type-id='9c583522'/>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='cb785ebf'/>
      <parameter type-id='a2a363eb'/>
      <return type-id='2067a07c'/>
    </function-decl>
    <function-decl name='lkr_model_fit' mangled-name='lkr_model_fit' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='lkr_model_fit@@LASSOKRIG_1.0'>
      <parameter type-id='1719db52'/>
      <parameter type-id='8848c42c'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='e826efa4'/>
      <return type-id='2067a07c'/>
    </function-decl>
    <function-decl name='lkr_model_fit_responses' mangled-name='lkr_model_fit_responses' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='lkr_model_fit_responses@@LASSOKRIG_1.1'>
      <parameter type-id='1719db52'/>
      <parameter type-id='8848c42c'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='e826efa4'/>
      <return type-id='2067a07c'/>
    </function-decl>
    <function-decl name='lkr_model_fit_table' mangled-name='lkr_model_fit_table' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='lkr_model_fit_table@@LASSOKRIG_1.2'>
      <parameter type-id='1719db52'/>
      <parameter type-id='ee2ae774'/>
      <parameter type-id='e826efa4'/>
      <return type-id='2067a07c'/>
    </function-decl>
    <function-decl name='lkr_model_free' mangled-name='lkr_model_free' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='lkr_model_free@@LASSOKRIG_1.0'>
      <parameter type-id='e32aa866'/>
      <return type-id='48b5725f'/>
    </function-decl>
    <function-decl name='lkr_model_extend' mangled-name='lkr_model_extend' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='lkr_model_extend@@LASSOKRIG_1.0'>
      <parameter type-id='1719db52'/>
      <parameter type-id='72a93eaf'/>
      <parameter type-id='8848c42c'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='e826efa4'/>
      <return type-id='2067a07c'/>
    </function-decl>
    <function-decl name='lkr_model_extend_responses' mangled-name='lkr_model_extend_responses' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='lkr_model_extend_responses@@LASSOKRIG_1.1'>
      <parameter type-id='1719db52'/>
      <parameter type-id='72a93eaf'/>
      <parameter type-id='8848c42c'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='e826efa4'/>
      <return type-id='2067a07c'/>
    </function-decl>
    <function-decl name='lkr_model_extend_table' mangled-name='lkr_model_extend_table' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='lkr_model_extend_table@@LASSOKRIG_1.2'>
      <parameter type-id='1719db52'/>
      <parameter type-id='72a93eaf'/>
      <parameter type-id='ee2ae774'/>
      <parameter type-id='e826efa4'/>
      <return type-id='2067a07c'/>
    </function-decl>
    <function-decl name='lkr_model_with_threads' mangled-name='lkr_model_with_threads' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='lkr_model_with_threads@@LASSOKRIG_1.0'>
      <parameter type-id='72a93eaf'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='e826efa4'/>
      <return type-id='2067a07c'/>
    </function-decl>
    <function-decl name='lkr_model_save' mangled-name='lkr_model_save' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='lkr_model_save@@LASSOKRIG_1.0'>
      <parameter type-id='72a93eaf'/>
      <parameter type-id='80f4b756'/>
      <return type-id='2067a07c'/>
    </function-decl>
    <function-decl name='lkr_model_load' mangled-name='lkr_model_load' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='lkr_model_load@@LASSOKRIG_1.0'>
      <parameter type-id='80f4b756'/>
      <parameter type-id='e826efa4'/>
      <return type-id='2067a07c'/>
    </function-decl>
    <function-decl name='lkr_model_save_buffer' mangled-name='lkr_model_save_buffer' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='lkr_model_save_buffer@@LASSOKRIG_1.0'>
      <parameter type-id='72a93eaf'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='cb785ebf'/>
      <return type-id='2067a07c'/>
    </function-decl>
    <function-decl name='lkr_model_load_buffer' mangled-name='lkr_model_load_buffer' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='lkr_model_load_buffer@@LASSOKRIG_1.0'>
      <parameter type-id='9da381c4'/>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='e826efa4'/>
      <return type-id='2067a07c'/>
    </function-decl>
    <function-decl name='lkr_model_direction_count' mangled-name='lkr_model_direction_count' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='lkr_model_direction_count@@LASSOKRIG_1.1'>
      <parameter type-id='72a93eaf'/>
      <parameter type-id='cb785ebf'/>
      <return type-id='2067a07c'/>
    </function-decl>
    <function-decl name='lkr_model_direction' mangled-name='lkr_model_direction' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='lkr_model_direction@@LASSOKRIG_1.1'>
      <parameter type-id='72a93eaf'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='4aafb922'/>
      <parameter type-id='7408d286'/>
      <return type-id='2067a07c'/>
    </function-decl>
    <function-decl name='lkr_model_direction_text' mangled-name='lkr_model_direction_text' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='lkr_model_direction_text@@LASSOKRIG_1.1'>
      <parameter type-id='72a93eaf'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='26a90f95'/>
      <parameter type-id='cb785ebf'/>
      <return type-id='2067a07c'/>
    </function-decl>
    <function-decl name='lkr_model_member_count' mangled-name='lkr_model_member_count' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='lkr_model_member_count@@LASSOKRIG_1.0'>
      <parameter type-id='72a93eaf'/>
      <parameter type-id='cb785ebf'/>
      <return type-id='2067a07c'/>
    </function-decl>
    <function-decl name='lkr_model_member_weight' mangled-name='lkr_model_member_weight' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='lkr_model_member_weight@@LASSOKRIG_1.0'>
      <parameter type-id='72a93eaf'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='7408d286'/>
      <return type-id='2067a07c'/>
    </function-decl>
    <function-decl name='lkr_model_member_name' mangled-name='lkr_model_member_name' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='lkr_model_member_name@@LASSOKRIG_1.0'>
      <parameter type-id='72a93eaf'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='26a90f95'/>
      <parameter type-id='cb785ebf'/>
      <return type-id='2067a07c'/>
    </function-decl>
    <function-decl name='lkr_model_response_transform' mangled-name='lkr_model_response_transform' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='lkr_model_response_transform@@LASSOKRIG_1.0'>
      <parameter type-id='72a93eaf'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='4aafb922'/>
      <parameter type-id='7408d286'/>
      <return type-id='2067a07c'/>
    </function-decl>
    <function-decl name='lkr_model_input_transform' mangled-name='lkr_model_input_transform' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='lkr_model_input_transform@@LASSOKRIG_1.0'>
      <parameter type-id='72a93eaf'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='4aafb922'/>
      <parameter type-id='7408d286'/>
      <return type-id='2067a07c'/>
    </function-decl>
    <function-decl name='lkr_model_formula' mangled-name='lkr_model_formula' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='lkr_model_formula@@LASSOKRIG_1.0'>
      <parameter type-id='72a93eaf'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='26a90f95'/>
      <parameter type-id='cb785ebf'/>
      <return type-id='2067a07c'/>
    </function-decl>
    <function-decl name='lkr_model_coefficients' mangled-name='lkr_model_coefficients' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='lkr_model_coefficients@@LASSOKRIG_1.0'>
      <parameter type-id='72a93eaf'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='cb785ebf'/>
      <return type-id='2067a07c'/>
    </function-decl>
    <function-decl name='lkr_model_term_name' mangled-name='lkr_model_term_name' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='lkr_model_term_name@@LASSOKRIG_1.0'>
      <parameter type-id='72a93eaf'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='26a90f95'/>
      <parameter type-id='cb785ebf'/>
      <return type-id='2067a07c'/>
    </function-decl>
    <function-decl name='lkr_model_basis' mangled-name='lkr_model_basis' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='lkr_model_basis@@LASSOKRIG_1.0'>
      <parameter type-id='72a93eaf'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='f806cc7b'/>
      <return type-id='2067a07c'/>
    </function-decl>
    <function-decl name='lkr_model_basis_coefficients' mangled-name='lkr_model_basis_coefficients' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='lkr_model_basis_coefficients@@LASSOKRIG_1.0'>
      <parameter type-id='72a93eaf'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='cb785ebf'/>
      <return type-id='2067a07c'/>
    </function-decl>
    <function-decl name='lkr_model_path' mangled-name='lkr_model_path' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='lkr_model_path@@LASSOKRIG_1.0'>
      <parameter type-id='72a93eaf'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='16166618'/>
      <return type-id='2067a07c'/>
    </function-decl>
    <function-decl name='lkr_model_kernel' mangled-name='lkr_model_kernel' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='lkr_model_kernel@@LASSOKRIG_1.0'>
      <parameter type-id='72a93eaf'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='26a90f95'/>
      <parameter type-id='cb785ebf'/>
      <return type-id='2067a07c'/>
    </function-decl>
    <function-decl name='lkr_model_length_scales' mangled-name='lkr_model_length_scales' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='lkr_model_length_scales@@LASSOKRIG_1.0'>
      <parameter type-id='72a93eaf'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='7408d286'/>
      <return type-id='2067a07c'/>
    </function-decl>
    <function-decl name='lkr_model_metric' mangled-name='lkr_model_metric' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='lkr_model_metric@@LASSOKRIG_1.1'>
      <parameter type-id='72a93eaf'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='7408d286'/>
      <return type-id='2067a07c'/>
    </function-decl>
    <function-decl name='lkr_model_variance' mangled-name='lkr_model_variance' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='lkr_model_variance@@LASSOKRIG_1.0'>
      <parameter type-id='72a93eaf'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='7408d286'/>
      <return type-id='2067a07c'/>
    </function-decl>
    <function-decl name='lkr_model_noise' mangled-name='lkr_model_noise' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='lkr_model_noise@@LASSOKRIG_1.0'>
      <parameter type-id='72a93eaf'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='7408d286'/>
      <return type-id='2067a07c'/>
    </function-decl>
    <function-decl name='lkr_model_jitter' mangled-name='lkr_model_jitter' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='lkr_model_jitter@@LASSOKRIG_1.0'>
      <parameter type-id='72a93eaf'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='7408d286'/>
      <return type-id='2067a07c'/>
    </function-decl>
    <function-decl name='lkr_model_log_likelihood' mangled-name='lkr_model_log_likelihood' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='lkr_model_log_likelihood@@LASSOKRIG_1.0'>
      <parameter type-id='72a93eaf'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='7408d286'/>
      <return type-id='2067a07c'/>
    </function-decl>
    <function-decl name='lkr_model_log_likelihood_at' mangled-name='lkr_model_log_likelihood_at' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='lkr_model_log_likelihood_at@@LASSOKRIG_1.0'>
      <parameter type-id='72a93eaf'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='7408d286'/>
      <return type-id='2067a07c'/>
    </function-decl>
    <function-decl name='lkr_model_evaluation_count' mangled-name='lkr_model_evaluation_count' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='lkr_model_evaluation_count@@LASSOKRIG_1.0'>
      <parameter type-id='72a93eaf'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='cb785ebf'/>
      <return type-id='2067a07c'/>
    </function-decl>
    <function-decl name='lkr_model_predict' mangled-name='lkr_model_predict' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='lkr_model_predict@@LASSOKRIG_1.0'>
      <parameter type-id='72a93eaf'/>
      <parameter type-id='8848c42c'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='7408d286'/>
      <return type-id='2067a07c'/>
    </function-decl>
    <function-decl name='lkr_model_predict_observed' mangled-name='lkr_model_predict_observed' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='lkr_model_predict_observed@@LASSOKRIG_1.0'>
      <parameter type-id='72a93eaf'/>
      <parameter type-id='8848c42c'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='7408d286'/>
      <return type-id='2067a07c'/>
    </function-decl>
    <function-decl name='lkr_model_predict_quantiles' mangled-name='lkr_model_predict_quantiles' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='lkr_model_predict_quantiles@@LASSOKRIG_1.1'>
      <parameter type-id='72a93eaf'/>
      <parameter type-id='8848c42c'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='7408d286'/>
      <return type-id='2067a07c'/>
    </function-decl>
    <function-decl name='lkr_model_predict_gradient' mangled-name='lkr_model_predict_gradient' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='lkr_model_predict_gradient@@LASSOKRIG_1.0'>
      <parameter type-id='72a93eaf'/>
      <parameter type-id='8848c42c'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='7408d286'/>
      <return type-id='2067a07c'/>
    </function-decl>
    <function-decl name='lkr_model_predict_covariance' mangled-name='lkr_model_predict_covariance' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='lkr_model_predict_covariance@@LASSOKRIG_1.0'>
      <parameter type-id='72a93eaf'/>
      <parameter type-id='8848c42c'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='7408d286'/>
      <return type-id='2067a07c'/>
    </function-decl>
    <function-decl name='lkr_model_sample' mangled-name='lkr_model_sample' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='lkr_model_sample@@LASSOKRIG_1.0'>
      <parameter type-id='72a93eaf'/>
      <parameter type-id='8848c42c'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='7408d286'/>
      <return type-id='2067a07c'/>
    </function-decl>
    <function-decl name='lkr_model_shape' mangled-name='lkr_model_shape' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='lkr_model_shape@@LASSOKRIG_1.0'>
      <parameter type-id='72a93eaf'/>
      <parameter type-id='cb785ebf'/>
      <parameter type-id='cb785ebf'/>
      <return type-id='2067a07c'/>
    </function-decl>
    <function-decl name='lkr_model_memory' mangled-name='lkr_model_memory' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='lkr_model_memory@@LASSOKRIG_1.2'>
      <parameter type-id='72a93eaf'/>
      <parameter type-id='cb785ebf'/>
      <return type-id='2067a07c'/>
    </function-decl>
    <function-decl name='lkr_model_data' mangled-name='lkr_model_data' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='lkr_model_data@@LASSOKRIG_1.0'>
      <parameter type-id='72a93eaf'/>
      <parameter type-id='8848c42c'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='7408d286'/>
      <return type-id='2067a07c'/>
    </function-decl>
    <function-decl name='lkr_model_input_name' mangled-name='lkr_model_input_name' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='lkr_model_input_name@@LASSOKRIG_1.0'>
      <parameter type-id='72a93eaf'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='26a90f95'/>
      <parameter type-id='cb785ebf'/>
      <return type-id='2067a07c'/>
    </function-decl>
    <function-decl name='lkr_model_level_count' mangled-name='lkr_model_level_count' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='lkr_model_level_count@@LASSOKRIG_1.1'>
      <parameter type-id='72a93eaf'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='cb785ebf'/>
      <return type-id='2067a07c'/>
    </function-decl>
    <function-decl name='lkr_model_level_name' mangled-name='lkr_model_level_name' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='lkr_model_level_name@@LASSOKRIG_1.1'>
      <parameter type-id='72a93eaf'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='26a90f95'/>
      <parameter type-id='cb785ebf'/>
      <return type-id='2067a07c'/>
    </function-decl>
    <function-decl name='lkr_model_response_name' mangled-name='lkr_model_response_name' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='lkr_model_response_name@@LASSOKRIG_1.0'>
      <parameter type-id='72a93eaf'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='26a90f95'/>
      <parameter type-id='cb785ebf'/>
      <return type-id='2067a07c'/>
    </function-decl>
    <function-decl name='lkr_model_method' mangled-name='lkr_model_method' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='lkr_model_method@@LASSOKRIG_1.0'>
      <parameter type-id='72a93eaf'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='26a90f95'/>
      <parameter type-id='cb785ebf'/>
      <return type-id='2067a07c'/>
    </function-decl>
    <function-decl name='lkr_model_solver' mangled-name='lkr_model_solver' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='lkr_model_solver@@LASSOKRIG_1.1'>
      <parameter type-id='72a93eaf'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='26a90f95'/>
      <parameter type-id='cb785ebf'/>
      <return type-id='2067a07c'/>
    </function-decl>
    <function-decl name='lkr_model_summary' mangled-name='lkr_model_summary' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='lkr_model_summary@@LASSOKRIG_1.0'>
      <parameter type-id='72a93eaf'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='26a90f95'/>
      <parameter type-id='cb785ebf'/>
      <return type-id='2067a07c'/>
    </function-decl>
    <function-decl name='lkr_model_warning_count' mangled-name='lkr_model_warning_count' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='lkr_model_warning_count@@LASSOKRIG_1.0'>
      <parameter type-id='72a93eaf'/>
      <parameter type-id='cb785ebf'/>
      <return type-id='2067a07c'/>
    </function-decl>
    <function-decl name='lkr_model_warning' mangled-name='lkr_model_warning' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='lkr_model_warning@@LASSOKRIG_1.0'>
      <parameter type-id='72a93eaf'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='26a90f95'/>
      <parameter type-id='cb785ebf'/>
      <return type-id='2067a07c'/>
    </function-decl>
    <function-decl name='lkr_model_leave_one_out' mangled-name='lkr_model_leave_one_out' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='lkr_model_leave_one_out@@LASSOKRIG_1.0'>
      <parameter type-id='72a93eaf'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='7408d286'/>
      <return type-id='2067a07c'/>
    </function-decl>
    <function-decl name='lkr_model_validate' mangled-name='lkr_model_validate' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='lkr_model_validate@@LASSOKRIG_1.0'>
      <parameter type-id='1719db52'/>
      <parameter type-id='72a93eaf'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='7408d286'/>
      <return type-id='2067a07c'/>
    </function-decl>
    <function-decl name='lkr_model_response_count' mangled-name='lkr_model_response_count' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='lkr_model_response_count@@LASSOKRIG_1.1'>
      <parameter type-id='72a93eaf'/>
      <parameter type-id='cb785ebf'/>
      <return type-id='2067a07c'/>
    </function-decl>
    <function-decl name='lkr_model_response_name_at' mangled-name='lkr_model_response_name_at' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='lkr_model_response_name_at@@LASSOKRIG_1.1'>
      <parameter type-id='72a93eaf'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='26a90f95'/>
      <parameter type-id='cb785ebf'/>
      <return type-id='2067a07c'/>
    </function-decl>
    <function-decl name='lkr_model_response' mangled-name='lkr_model_response' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='lkr_model_response@@LASSOKRIG_1.1'>
      <parameter type-id='72a93eaf'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='e826efa4'/>
      <return type-id='2067a07c'/>
    </function-decl>
    <function-decl name='lkr_model_component_count' mangled-name='lkr_model_component_count' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='lkr_model_component_count@@LASSOKRIG_1.1'>
      <parameter type-id='72a93eaf'/>
      <parameter type-id='cb785ebf'/>
      <return type-id='2067a07c'/>
    </function-decl>
    <function-decl name='lkr_model_predict_responses' mangled-name='lkr_model_predict_responses' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='lkr_model_predict_responses@@LASSOKRIG_1.1'>
      <parameter type-id='72a93eaf'/>
      <parameter type-id='8848c42c'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='7408d286'/>
      <return type-id='2067a07c'/>
    </function-decl>
    <function-decl name='lkr_model_validate_responses' mangled-name='lkr_model_validate_responses' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='lkr_model_validate_responses@@LASSOKRIG_1.1'>
      <parameter type-id='1719db52'/>
      <parameter type-id='72a93eaf'/>
      <parameter type-id='8848c42c'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='7408d286'/>
      <return type-id='2067a07c'/>
    </function-decl>
    <function-decl name='lkr_options_create' mangled-name='lkr_options_create' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='lkr_options_create@@LASSOKRIG_1.0'>
      <parameter type-id='a4cba08f'/>
      <return type-id='2067a07c'/>
    </function-decl>
    <function-decl name='lkr_options_free' mangled-name='lkr_options_free' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='lkr_options_free@@LASSOKRIG_1.0'>
      <parameter type-id='501432bf'/>
      <return type-id='48b5725f'/>
    </function-decl>
    <function-decl name='lkr_options_set' mangled-name='lkr_options_set' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='lkr_options_set@@LASSOKRIG_1.0'>
      <parameter type-id='501432bf'/>
      <parameter type-id='80f4b756'/>
      <parameter type-id='80f4b756'/>
      <return type-id='2067a07c'/>
    </function-decl>
    <function-decl name='lkr_options_set_integer' mangled-name='lkr_options_set_integer' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='lkr_options_set_integer@@LASSOKRIG_1.0'>
      <parameter type-id='501432bf'/>
      <parameter type-id='80f4b756'/>
      <parameter type-id='9da381c4'/>
      <return type-id='2067a07c'/>
    </function-decl>
    <function-decl name='lkr_options_set_real' mangled-name='lkr_options_set_real' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='lkr_options_set_real@@LASSOKRIG_1.0'>
      <parameter type-id='501432bf'/>
      <parameter type-id='80f4b756'/>
      <parameter type-id='a0eb0f08'/>
      <return type-id='2067a07c'/>
    </function-decl>
    <function-decl name='lkr_options_set_reals' mangled-name='lkr_options_set_reals' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='lkr_options_set_reals@@LASSOKRIG_1.0'>
      <parameter type-id='501432bf'/>
      <parameter type-id='80f4b756'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='a6370261'/>
      <return type-id='2067a07c'/>
    </function-decl>
    <function-decl name='lkr_options_set_texts' mangled-name='lkr_options_set_texts' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='lkr_options_set_texts@@LASSOKRIG_1.0'>
      <parameter type-id='501432bf'/>
      <parameter type-id='80f4b756'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='13956559'/>
      <return type-id='2067a07c'/>
    </function-decl>
    <function-decl name='lkr_options_set_progress' mangled-name='lkr_options_set_progress' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='lkr_options_set_progress@@LASSOKRIG_1.0'>
      <parameter type-id='501432bf'/>
      <parameter type-id='c9b83b7a'/>
      <parameter type-id='eaa32e2f'/>
      <return type-id='2067a07c'/>
    </function-decl>
    <function-decl name='lkr_options_set_basis' mangled-name='lkr_options_set_basis' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='lkr_options_set_basis@@LASSOKRIG_1.0'>
      <parameter type-id='501432bf'/>
      <parameter type-id='aef79d06'/>
      <return type-id='2067a07c'/>
    </function-decl>
    <function-decl name='lkr_option_count' mangled-name='lkr_option_count' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='lkr_option_count@@LASSOKRIG_1.0'>
      <return type-id='9da381c4'/>
    </function-decl>
    <function-decl name='lkr_option_name' mangled-name='lkr_option_name' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='lkr_option_name@@LASSOKRIG_1.0'>
      <parameter type-id='9da381c4'/>
      <return type-id='80f4b756'/>
    </function-decl>
    <function-decl name='lkr_option_type' mangled-name='lkr_option_type' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='lkr_option_type@@LASSOKRIG_1.0'>
      <parameter type-id='9da381c4'/>
      <return type-id='80f4b756'/>
    </function-decl>
    <function-decl name='lkr_option_default' mangled-name='lkr_option_default' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='lkr_option_default@@LASSOKRIG_1.0'>
      <parameter type-id='9da381c4'/>
      <return type-id='80f4b756'/>
    </function-decl>
    <function-decl name='lkr_option_range' mangled-name='lkr_option_range' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='lkr_option_range@@LASSOKRIG_1.0'>
      <parameter type-id='9da381c4'/>
      <return type-id='80f4b756'/>
    </function-decl>
    <function-decl name='lkr_option_scope' mangled-name='lkr_option_scope' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='lkr_option_scope@@LASSOKRIG_1.0'>
      <parameter type-id='9da381c4'/>
      <return type-id='80f4b756'/>
    </function-decl>
    <function-decl name='lkr_option_help' mangled-name='lkr_option_help' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='lkr_option_help@@LASSOKRIG_1.0'>
      <parameter type-id='9da381c4'/>
      <return type-id='80f4b756'/>
    </function-decl>
    <function-decl name='lkr_path_fit' mangled-name='lkr_path_fit' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='lkr_path_fit@@LASSOKRIG_1.0'>
      <parameter type-id='1719db52'/>
      <parameter type-id='8848c42c'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='16166618'/>
      <return type-id='2067a07c'/>
    </function-decl>
    <function-decl name='lkr_path_cross_validate' mangled-name='lkr_path_cross_validate' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='lkr_path_cross_validate@@LASSOKRIG_1.0'>
      <parameter type-id='1719db52'/>
      <parameter type-id='8848c42c'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='16166618'/>
      <return type-id='2067a07c'/>
    </function-decl>
    <function-decl name='lkr_path_free' mangled-name='lkr_path_free' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='lkr_path_free@@LASSOKRIG_1.0'>
      <parameter type-id='814e30a2'/>
      <return type-id='48b5725f'/>
    </function-decl>
    <function-decl name='lkr_path_shape' mangled-name='lkr_path_shape' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='lkr_path_shape@@LASSOKRIG_1.0'>
      <parameter type-id='174f0391'/>
      <parameter type-id='cb785ebf'/>
      <parameter type-id='cb785ebf'/>
      <return type-id='2067a07c'/>
    </function-decl>
    <function-decl name='lkr_path_stop' mangled-name='lkr_path_stop' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='lkr_path_stop@@LASSOKRIG_1.0'>
      <parameter type-id='174f0391'/>
      <parameter type-id='a2a363eb'/>
      <return type-id='2067a07c'/>
    </function-decl>
    <function-decl name='lkr_path_column_name' mangled-name='lkr_path_column_name' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='lkr_path_column_name@@LASSOKRIG_1.0'>
      <parameter type-id='174f0391'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='26a90f95'/>
      <parameter type-id='cb785ebf'/>
      <return type-id='2067a07c'/>
    </function-decl>
    <function-decl name='lkr_path_lambdas' mangled-name='lkr_path_lambdas' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='lkr_path_lambdas@@LASSOKRIG_1.0'>
      <parameter type-id='174f0391'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='cb785ebf'/>
      <return type-id='2067a07c'/>
    </function-decl>
    <function-decl name='lkr_path_l1_norms' mangled-name='lkr_path_l1_norms' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='lkr_path_l1_norms@@LASSOKRIG_1.0'>
      <parameter type-id='174f0391'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='cb785ebf'/>
      <return type-id='2067a07c'/>
    </function-decl>
    <function-decl name='lkr_path_entries' mangled-name='lkr_path_entries' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='lkr_path_entries@@LASSOKRIG_1.0'>
      <parameter type-id='174f0391'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='cb785ebf'/>
      <parameter type-id='cb785ebf'/>
      <return type-id='2067a07c'/>
    </function-decl>
    <function-decl name='lkr_path_drops' mangled-name='lkr_path_drops' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='lkr_path_drops@@LASSOKRIG_1.0'>
      <parameter type-id='174f0391'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='cb785ebf'/>
      <parameter type-id='cb785ebf'/>
      <return type-id='2067a07c'/>
    </function-decl>
    <function-decl name='lkr_path_set_aside' mangled-name='lkr_path_set_aside' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='lkr_path_set_aside@@LASSOKRIG_1.0'>
      <parameter type-id='174f0391'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='cb785ebf'/>
      <parameter type-id='cb785ebf'/>
      <return type-id='2067a07c'/>
    </function-decl>
    <function-decl name='lkr_path_coefficients' mangled-name='lkr_path_coefficients' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='lkr_path_coefficients@@LASSOKRIG_1.0'>
      <parameter type-id='174f0391'/>
      <parameter type-id='1e3a6a0d'/>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='7408d286'/>
      <return type-id='2067a07c'/>
    </function-decl>
    <function-decl name='lkr_path_predict' mangled-name='lkr_path_predict' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='lkr_path_predict@@LASSOKRIG_1.0'>
      <parameter type-id='174f0391'/>
      <parameter type-id='1e3a6a0d'/>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='8848c42c'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='7408d286'/>
      <return type-id='2067a07c'/>
    </function-decl>
    <function-decl name='lkr_path_refit' mangled-name='lkr_path_refit' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='lkr_path_refit@@LASSOKRIG_1.0'>
      <parameter type-id='174f0391'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='7408d286'/>
      <return type-id='2067a07c'/>
    </function-decl>
    <function-decl name='lkr_path_curve' mangled-name='lkr_path_curve' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='lkr_path_curve@@LASSOKRIG_1.0'>
      <parameter type-id='174f0391'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='cb785ebf'/>
      <return type-id='2067a07c'/>
    </function-decl>
    <function-decl name='lkr_path_choice' mangled-name='lkr_path_choice' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='lkr_path_choice@@LASSOKRIG_1.0'>
      <parameter type-id='174f0391'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='7408d286'/>
      <return type-id='2067a07c'/>
    </function-decl>
    <function-decl name='lkr_analyse' mangled-name='lkr_analyse' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='lkr_analyse@@LASSOKRIG_1.2'>
      <parameter type-id='1719db52'/>
      <parameter type-id='72a93eaf'/>
      <parameter type-id='80f4b756'/>
      <parameter type-id='ee2ae774'/>
      <parameter type-id='10431496'/>
      <return type-id='2067a07c'/>
    </function-decl>
    <function-decl name='lkr_result_free' mangled-name='lkr_result_free' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='lkr_result_free@@LASSOKRIG_1.2'>
      <parameter type-id='437d4ef8'/>
      <return type-id='48b5725f'/>
    </function-decl>
    <function-decl name='lkr_result_count' mangled-name='lkr_result_count' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='lkr_result_count@@LASSOKRIG_1.2'>
      <parameter type-id='e24f9083'/>
      <parameter type-id='cb785ebf'/>
      <return type-id='2067a07c'/>
    </function-decl>
    <function-decl name='lkr_result_find' mangled-name='lkr_result_find' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='lkr_result_find@@LASSOKRIG_1.2'>
      <parameter type-id='e24f9083'/>
      <parameter type-id='80f4b756'/>
      <parameter type-id='cb785ebf'/>
      <return type-id='2067a07c'/>
    </function-decl>
    <function-decl name='lkr_result_entry' mangled-name='lkr_result_entry' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='lkr_result_entry@@LASSOKRIG_1.2'>
      <parameter type-id='e24f9083'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='fa5374f1'/>
      <parameter type-id='cb785ebf'/>
      <parameter type-id='cb785ebf'/>
      <parameter type-id='cb785ebf'/>
      <parameter type-id='cb785ebf'/>
      <return type-id='2067a07c'/>
    </function-decl>
    <function-decl name='lkr_result_name' mangled-name='lkr_result_name' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='lkr_result_name@@LASSOKRIG_1.2'>
      <parameter type-id='e24f9083'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='26a90f95'/>
      <parameter type-id='cb785ebf'/>
      <return type-id='2067a07c'/>
    </function-decl>
    <function-decl name='lkr_result_numbers' mangled-name='lkr_result_numbers' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='lkr_result_numbers@@LASSOKRIG_1.2'>
      <parameter type-id='e24f9083'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='8848c42c'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='cb785ebf'/>
      <return type-id='2067a07c'/>
    </function-decl>
    <function-decl name='lkr_result_text' mangled-name='lkr_result_text' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='lkr_result_text@@LASSOKRIG_1.2'>
      <parameter type-id='e24f9083'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='26a90f95'/>
      <parameter type-id='cb785ebf'/>
      <return type-id='2067a07c'/>
    </function-decl>
    <function-decl name='lkr_result_json' mangled-name='lkr_result_json' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='lkr_result_json@@LASSOKRIG_1.2'>
      <parameter type-id='e24f9083'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='26a90f95'/>
      <parameter type-id='cb785ebf'/>
      <return type-id='2067a07c'/>
    </function-decl>
    <function-decl name='lkr_model_moments' mangled-name='lkr_model_moments' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='lkr_model_moments@@LASSOKRIG_1.0'>
      <parameter type-id='1719db52'/>
      <parameter type-id='72a93eaf'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='7408d286'/>
      <return type-id='2067a07c'/>
    </function-decl>
    <function-decl name='lkr_model_sobol' mangled-name='lkr_model_sobol' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='lkr_model_sobol@@LASSOKRIG_1.0'>
      <parameter type-id='1719db52'/>
      <parameter type-id='72a93eaf'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='7408d286'/>
      <return type-id='2067a07c'/>
    </function-decl>
    <function-decl name='lkr_model_sobol_group' mangled-name='lkr_model_sobol_group' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='lkr_model_sobol_group@@LASSOKRIG_1.0'>
      <parameter type-id='1719db52'/>
      <parameter type-id='72a93eaf'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='505bed1a'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='7408d286'/>
      <return type-id='2067a07c'/>
    </function-decl>
    <function-decl name='lkr_model_samples_runs' mangled-name='lkr_model_samples_runs' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='lkr_model_samples_runs@@LASSOKRIG_1.1'>
      <parameter type-id='1719db52'/>
      <parameter type-id='72a93eaf'/>
      <parameter type-id='4aafb922'/>
      <return type-id='2067a07c'/>
    </function-decl>
    <function-decl name='lkr_model_shapley' mangled-name='lkr_model_shapley' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='lkr_model_shapley@@LASSOKRIG_1.1'>
      <parameter type-id='1719db52'/>
      <parameter type-id='72a93eaf'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='7408d286'/>
      <return type-id='2067a07c'/>
    </function-decl>
    <function-decl name='lkr_model_effect_curve' mangled-name='lkr_model_effect_curve' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='lkr_model_effect_curve@@LASSOKRIG_1.1'>
      <parameter type-id='72a93eaf'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='cb785ebf'/>
      <parameter type-id='4aafb922'/>
      <return type-id='2067a07c'/>
    </function-decl>
    <class-decl name='lkr_advice' is-struct='yes' visibility='default' is-declaration-only='yes' id='65f26397'/>
    <function-decl name='lkr_latin_hypercube' mangled-name='lkr_latin_hypercube' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='lkr_latin_hypercube@@LASSOKRIG_1.0'>
      <parameter type-id='1719db52'/>
      <parameter type-id='8848c42c'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='7408d286'/>
      <return type-id='2067a07c'/>
    </function-decl>
    <function-decl name='lkr_model_expected_improvement' mangled-name='lkr_model_expected_improvement' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='lkr_model_expected_improvement@@LASSOKRIG_1.0'>
      <parameter type-id='1719db52'/>
      <parameter type-id='72a93eaf'/>
      <parameter type-id='8848c42c'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='7408d286'/>
      <return type-id='2067a07c'/>
    </function-decl>
    <function-decl name='lkr_model_suggest' mangled-name='lkr_model_suggest' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='lkr_model_suggest@@LASSOKRIG_1.0'>
      <parameter type-id='1719db52'/>
      <parameter type-id='72a93eaf'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='7408d286'/>
      <return type-id='2067a07c'/>
    </function-decl>
    <function-decl name='lkr_model_advise' mangled-name='lkr_model_advise' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='lkr_model_advise@@LASSOKRIG_1.1'>
      <parameter type-id='1719db52'/>
      <parameter type-id='72a93eaf'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='648d700f'/>
      <return type-id='2067a07c'/>
    </function-decl>
    <function-decl name='lkr_advice_free' mangled-name='lkr_advice_free' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='lkr_advice_free@@LASSOKRIG_1.1'>
      <parameter type-id='d78ad53f'/>
      <return type-id='48b5725f'/>
    </function-decl>
    <function-decl name='lkr_advice_runs' mangled-name='lkr_advice_runs' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='lkr_advice_runs@@LASSOKRIG_1.1'>
      <parameter type-id='40b60464'/>
      <parameter type-id='8848c42c'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='4aafb922'/>
      <parameter type-id='4aafb922'/>
      <return type-id='2067a07c'/>
    </function-decl>
    <function-decl name='lkr_advice_response' mangled-name='lkr_advice_response' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='lkr_advice_response@@LASSOKRIG_1.1'>
      <parameter type-id='40b60464'/>
      <parameter type-id='cb785ebf'/>
      <return type-id='2067a07c'/>
    </function-decl>
    <function-decl name='lkr_advice_best_run' mangled-name='lkr_advice_best_run' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='lkr_advice_best_run@@LASSOKRIG_1.1'>
      <parameter type-id='40b60464'/>
      <parameter type-id='cb785ebf'/>
      <parameter type-id='4aafb922'/>
      <return type-id='2067a07c'/>
    </function-decl>
    <function-decl name='lkr_advice_optimum' mangled-name='lkr_advice_optimum' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='lkr_advice_optimum@@LASSOKRIG_1.1'>
      <parameter type-id='40b60464'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='7408d286'/>
      <return type-id='2067a07c'/>
    </function-decl>
    <function-decl name='lkr_advice_converged' mangled-name='lkr_advice_converged' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='lkr_advice_converged@@LASSOKRIG_1.1'>
      <parameter type-id='40b60464'/>
      <parameter type-id='4aafb922'/>
      <return type-id='2067a07c'/>
    </function-decl>
    <function-decl name='lkr_advice_note_count' mangled-name='lkr_advice_note_count' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='lkr_advice_note_count@@LASSOKRIG_1.1'>
      <parameter type-id='40b60464'/>
      <parameter type-id='cb785ebf'/>
      <return type-id='2067a07c'/>
    </function-decl>
    <function-decl name='lkr_advice_note' mangled-name='lkr_advice_note' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='lkr_advice_note@@LASSOKRIG_1.1'>
      <parameter type-id='40b60464'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='26a90f95'/>
      <parameter type-id='cb785ebf'/>
      <return type-id='2067a07c'/>
    </function-decl>
    <function-decl name='lkr_model_probability' mangled-name='lkr_model_probability' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='lkr_model_probability@@LASSOKRIG_1.1'>
      <parameter type-id='1719db52'/>
      <parameter type-id='72a93eaf'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='7408d286'/>
      <return type-id='2067a07c'/>
    </function-decl>
    <function-decl name='lkr_table_create' mangled-name='lkr_table_create' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='lkr_table_create@@LASSOKRIG_1.2'>
      <parameter type-id='9da381c4'/>
      <parameter type-id='a3923abd'/>
      <return type-id='2067a07c'/>
    </function-decl>
    <function-decl name='lkr_table_free' mangled-name='lkr_table_free' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='lkr_table_free@@LASSOKRIG_1.2'>
      <parameter type-id='cd4fc445'/>
      <return type-id='48b5725f'/>
    </function-decl>
    <function-decl name='lkr_table_add_numbers' mangled-name='lkr_table_add_numbers' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='lkr_table_add_numbers@@LASSOKRIG_1.2'>
      <parameter type-id='cd4fc445'/>
      <parameter type-id='13956559'/>
      <parameter type-id='80f4b756'/>
      <parameter type-id='8848c42c'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='9da381c4'/>
      <return type-id='2067a07c'/>
    </function-decl>
    <function-decl name='lkr_table_add_texts' mangled-name='lkr_table_add_texts' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='lkr_table_add_texts@@LASSOKRIG_1.2'>
      <parameter type-id='cd4fc445'/>
      <parameter type-id='80f4b756'/>
      <parameter type-id='80f4b756'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='13956559'/>
      <return type-id='2067a07c'/>
    </function-decl>
    <function-decl name='lkr_table_add_levels' mangled-name='lkr_table_add_levels' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='lkr_table_add_levels@@LASSOKRIG_1.2'>
      <parameter type-id='cd4fc445'/>
      <parameter type-id='80f4b756'/>
      <parameter type-id='80f4b756'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='505bed1a'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='13956559'/>
      <return type-id='2067a07c'/>
    </function-decl>
    <function-decl name='lkr_table_set_role' mangled-name='lkr_table_set_role' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='lkr_table_set_role@@LASSOKRIG_1.2'>
      <parameter type-id='cd4fc445'/>
      <parameter type-id='80f4b756'/>
      <parameter type-id='80f4b756'/>
      <parameter type-id='80f4b756'/>
      <parameter type-id='80f4b756'/>
      <return type-id='2067a07c'/>
    </function-decl>
    <function-type size-in-bits='64' id='85ceea05'>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='80f4b756'/>
      <parameter type-id='a0eb0f08'/>
      <return type-id='3ff5601b'/>
    </function-type>
    <function-type size-in-bits='64' id='a23cb9e7'>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='7408d286'/>
      <return type-id='3ff5601b'/>
    </function-type>
    <function-type size-in-bits='64' id='0b07000c'>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='7408d286'/>
      <return type-id='3ff5601b'/>
    </function-type>
  </abi-instr>
</abi-corpus>
