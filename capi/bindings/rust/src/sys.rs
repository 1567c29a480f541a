//! The C ABI as it is. Written by capi/bindings/generate.py from lassokrig.h: do not edit.
#![allow(non_camel_case_types, missing_docs)]

use std::os::raw::{c_char, c_void};

pub const LKR_VERSION_MAJOR: i32 = 1;
pub const LKR_VERSION_MINOR: i32 = 2;
pub const LKR_VERSION_PATCH: i32 = 0;
pub const LKR_OK: i32 = 0;
pub const LKR_ERROR_ARGUMENT: i32 = 1;
pub const LKR_ERROR_OPTION: i32 = 2;
pub const LKR_ERROR_DATA: i32 = 3;
pub const LKR_ERROR_NUMERICAL: i32 = 4;
pub const LKR_ERROR_MEMORY: i32 = 5;
pub const LKR_ERROR_LIMIT: i32 = 6;
pub const LKR_ERROR_IO: i32 = 7;
pub const LKR_ERROR_FORMAT: i32 = 8;
pub const LKR_ERROR_VERSION: i32 = 9;
pub const LKR_ERROR_CANCELLED: i32 = 10;
pub const LKR_ERROR_CALLBACK: i32 = 11;
pub const LKR_ERROR_CAPACITY: i32 = 12;
pub const LKR_ERROR_UNSUPPORTED: i32 = 13;
pub const LKR_ERROR_UNDEFINED: i32 = 14;
pub const LKR_ERROR_INTERNAL: i32 = 15;
pub const LKR_ROW_MAJOR: i32 = 101;
pub const LKR_COL_MAJOR: i32 = 102;
pub const LKR_STOP_CONVERGED: i32 = 1;
pub const LKR_STOP_SATURATED: i32 = 2;
pub const LKR_STOP_STEP_LIMIT: i32 = 3;
pub const LKR_STOP_TIME_LIMIT: i32 = 4;
pub const LKR_STOP_STALLED: i32 = 5;
pub const LKR_KIND_REAL: i32 = 1;
pub const LKR_KIND_INTEGER: i32 = 2;
pub const LKR_KIND_BOOLEAN: i32 = 3;
pub const LKR_KIND_TEXT: i32 = 4;
pub const LKR_AT_STEP: i32 = 1;
pub const LKR_AT_LAMBDA: i32 = 2;
pub const LKR_AT_L1_NORM: i32 = 3;

pub type lkr_status = i32;
pub type lkr_layout = i32;
pub type lkr_stop = i32;
pub type lkr_kind = i32;
pub type lkr_position = i32;

#[repr(C)]
#[derive(Debug)]
pub struct lkr_options {
    _opaque: [u8; 0],
}

#[repr(C)]
#[derive(Debug)]
pub struct lkr_model {
    _opaque: [u8; 0],
}

#[repr(C)]
#[derive(Debug)]
pub struct lkr_path {
    _opaque: [u8; 0],
}

#[repr(C)]
#[derive(Debug)]
pub struct lkr_basis {
    _opaque: [u8; 0],
}

#[repr(C)]
#[derive(Debug)]
pub struct lkr_table {
    _opaque: [u8; 0],
}

#[repr(C)]
#[derive(Debug)]
pub struct lkr_result {
    _opaque: [u8; 0],
}

#[repr(C)]
#[derive(Debug)]
pub struct lkr_evaluator {
    _opaque: [u8; 0],
}

#[repr(C)]
#[derive(Debug)]
pub struct lkr_learner {
    _opaque: [u8; 0],
}

#[repr(C)]
#[derive(Debug)]
pub struct lkr_advice {
    _opaque: [u8; 0],
}

pub type lkr_progress_fn = Option<unsafe extern "C" fn(
    user: *mut c_void,
    stage: *const c_char,
    fraction: f64,
) -> i32>;
pub type lkr_objective_fn = Option<unsafe extern "C" fn(
    user: *mut c_void,
    d: i64,
    x: *const f64,
    value: *mut f64,
) -> i32>;
pub type lkr_basis_fn = Option<unsafe extern "C" fn(
    user: *mut c_void,
    d: i64,
    x: *const f64,
    p: i64,
    values: *mut f64,
) -> i32>;

extern "C" {
    pub fn lkr_last_error() -> *const c_char;
    pub fn lkr_last_error_column() -> *const c_char;
    pub fn lkr_last_error_option() -> *const c_char;
    pub fn lkr_last_error_row(index: i64) -> i64;
    pub fn lkr_version() -> *const c_char;
    pub fn lkr_blas_info() -> *const c_char;
    pub fn lkr_simd_target() -> *const c_char;
    pub fn lkr_status_name(status: lkr_status) -> *const c_char;
    pub fn lkr_stop_name(stop: lkr_stop) -> *const c_char;
    pub fn lkr_options_create(out: *mut *mut lkr_options) -> lkr_status;
    pub fn lkr_options_free(options: *mut lkr_options);
    pub fn lkr_options_set(
        options: *mut lkr_options,
        name: *const c_char,
        value: *const c_char,
    ) -> lkr_status;
    pub fn lkr_options_set_integer(
        options: *mut lkr_options,
        name: *const c_char,
        value: i64,
    ) -> lkr_status;
    pub fn lkr_options_set_real(
        options: *mut lkr_options,
        name: *const c_char,
        value: f64,
    ) -> lkr_status;
    pub fn lkr_options_set_reals(
        options: *mut lkr_options,
        name: *const c_char,
        count: i64,
        values: *const f64,
    ) -> lkr_status;
    pub fn lkr_options_set_texts(
        options: *mut lkr_options,
        name: *const c_char,
        count: i64,
        values: *const *const c_char,
    ) -> lkr_status;
    pub fn lkr_options_set_progress(
        options: *mut lkr_options,
        callback: lkr_progress_fn,
        user: *mut c_void,
    ) -> lkr_status;
    pub fn lkr_options_set_basis(options: *mut lkr_options, basis: *const lkr_basis) -> lkr_status;
    pub fn lkr_option_count() -> i64;
    pub fn lkr_option_name(index: i64) -> *const c_char;
    pub fn lkr_option_type(index: i64) -> *const c_char;
    pub fn lkr_option_default(index: i64) -> *const c_char;
    pub fn lkr_option_range(index: i64) -> *const c_char;
    pub fn lkr_option_scope(index: i64) -> *const c_char;
    pub fn lkr_option_help(index: i64) -> *const c_char;
    pub fn lkr_model_fit(
        options: *const lkr_options,
        layout: lkr_layout,
        n: i64,
        d: i64,
        x: *const f64,
        ldx: i64,
        y: *const f64,
        out: *mut *mut lkr_model,
    ) -> lkr_status;
    pub fn lkr_model_free(model: *mut lkr_model);
    pub fn lkr_model_predict(
        model: *const lkr_model,
        layout: lkr_layout,
        m: i64,
        d: i64,
        x: *const f64,
        ldx: i64,
        mean: *mut f64,
        sd: *mut f64,
    ) -> lkr_status;
    pub fn lkr_model_predict_observed(
        model: *const lkr_model,
        layout: lkr_layout,
        m: i64,
        d: i64,
        x: *const f64,
        ldx: i64,
        mean: *mut f64,
        sd: *mut f64,
        sd_observed: *mut f64,
    ) -> lkr_status;
    pub fn lkr_model_predict_quantiles(
        model: *const lkr_model,
        layout: lkr_layout,
        m: i64,
        d: i64,
        x: *const f64,
        ldx: i64,
        k: i64,
        probabilities: *const f64,
        quantiles: *mut f64,
        observed: *mut f64,
    ) -> lkr_status;
    pub fn lkr_model_predict_gradient(
        model: *const lkr_model,
        layout: lkr_layout,
        m: i64,
        d: i64,
        x: *const f64,
        ldx: i64,
        mean_gradient: *mut f64,
        sd_gradient: *mut f64,
    ) -> lkr_status;
    pub fn lkr_model_predict_covariance(
        model: *const lkr_model,
        layout: lkr_layout,
        m: i64,
        d: i64,
        x: *const f64,
        ldx: i64,
        mean: *mut f64,
        covariance: *mut f64,
    ) -> lkr_status;
    pub fn lkr_model_sample(
        model: *const lkr_model,
        layout: lkr_layout,
        m: i64,
        d: i64,
        x: *const f64,
        ldx: i64,
        seed: i64,
        draws: i64,
        samples: *mut f64,
    ) -> lkr_status;
    pub fn lkr_model_extend(
        options: *const lkr_options,
        model: *const lkr_model,
        layout: lkr_layout,
        m: i64,
        d: i64,
        x: *const f64,
        ldx: i64,
        y: *const f64,
        out: *mut *mut lkr_model,
    ) -> lkr_status;
    pub fn lkr_model_with_threads(
        model: *const lkr_model,
        threads: i64,
        out: *mut *mut lkr_model,
    ) -> lkr_status;
    pub fn lkr_model_fit_responses(
        options: *const lkr_options,
        layout: lkr_layout,
        n: i64,
        d: i64,
        x: *const f64,
        ldx: i64,
        r: i64,
        y: *const f64,
        ldy: i64,
        out: *mut *mut lkr_model,
    ) -> lkr_status;
    pub fn lkr_model_extend_responses(
        options: *const lkr_options,
        model: *const lkr_model,
        layout: lkr_layout,
        m: i64,
        d: i64,
        x: *const f64,
        ldx: i64,
        r: i64,
        y: *const f64,
        ldy: i64,
        out: *mut *mut lkr_model,
    ) -> lkr_status;
    pub fn lkr_model_predict_responses(
        model: *const lkr_model,
        layout: lkr_layout,
        m: i64,
        d: i64,
        x: *const f64,
        ldx: i64,
        r: i64,
        mean: *mut f64,
        sd: *mut f64,
        sd_observed: *mut f64,
    ) -> lkr_status;
    pub fn lkr_model_validate_responses(
        options: *const lkr_options,
        model: *const lkr_model,
        layout: lkr_layout,
        n: i64,
        r: i64,
        residuals: *mut f64,
        sd: *mut f64,
        q2: *mut f64,
    ) -> lkr_status;
    pub fn lkr_model_response_count(model: *const lkr_model, count: *mut i64) -> lkr_status;
    pub fn lkr_model_response_name_at(
        model: *const lkr_model,
        response: i64,
        capacity: i64,
        text: *mut c_char,
        length: *mut i64,
    ) -> lkr_status;
    pub fn lkr_model_response(
        model: *const lkr_model,
        response: i64,
        out: *mut *mut lkr_model,
    ) -> lkr_status;
    pub fn lkr_model_component_count(model: *const lkr_model, count: *mut i64) -> lkr_status;
    pub fn lkr_evaluator_create(
        model: *const lkr_model,
        r: i64,
        responses: *const i64,
        out: *mut *mut lkr_evaluator,
    ) -> lkr_status;
    pub fn lkr_evaluator_free(evaluator: *mut lkr_evaluator);
    pub fn lkr_evaluator_shape(
        evaluator: *const lkr_evaluator,
        d: *mut i64,
        r: *mut i64,
    ) -> lkr_status;
    pub fn lkr_evaluator_predict(
        evaluator: *mut lkr_evaluator,
        layout: lkr_layout,
        d: i64,
        x: *const f64,
        r: i64,
        mean: *mut f64,
        jacobian: *mut f64,
        sd: *mut f64,
        sd_observed: *mut f64,
        sd_bound: *mut f64,
    ) -> lkr_status;
    pub fn lkr_model_save(model: *const lkr_model, path: *const c_char) -> lkr_status;
    pub fn lkr_model_load(path: *const c_char, out: *mut *mut lkr_model) -> lkr_status;
    pub fn lkr_model_save_buffer(
        model: *const lkr_model,
        capacity: i64,
        bytes: *mut c_void,
        count: *mut i64,
    ) -> lkr_status;
    pub fn lkr_model_load_buffer(
        count: i64,
        bytes: *const c_void,
        out: *mut *mut lkr_model,
    ) -> lkr_status;
    pub fn lkr_model_export(
        options: *const lkr_options,
        model: *const lkr_model,
        path: *const c_char,
        out: *mut *mut lkr_result,
    ) -> lkr_status;
    pub fn lkr_model_shape(model: *const lkr_model, n: *mut i64, d: *mut i64) -> lkr_status;
    pub fn lkr_model_memory(model: *const lkr_model, bytes: *mut i64) -> lkr_status;
    pub fn lkr_model_data(
        model: *const lkr_model,
        layout: lkr_layout,
        n: i64,
        d: i64,
        x: *mut f64,
        y: *mut f64,
    ) -> lkr_status;
    pub fn lkr_model_input_name(
        model: *const lkr_model,
        input: i64,
        capacity: i64,
        text: *mut c_char,
        length: *mut i64,
    ) -> lkr_status;
    pub fn lkr_model_response_name(
        model: *const lkr_model,
        capacity: i64,
        text: *mut c_char,
        length: *mut i64,
    ) -> lkr_status;
    pub fn lkr_model_method(
        model: *const lkr_model,
        capacity: i64,
        text: *mut c_char,
        length: *mut i64,
    ) -> lkr_status;
    pub fn lkr_model_level_count(
        model: *const lkr_model,
        input: i64,
        count: *mut i64,
    ) -> lkr_status;
    pub fn lkr_model_level_name(
        model: *const lkr_model,
        input: i64,
        level: i64,
        capacity: i64,
        text: *mut c_char,
        length: *mut i64,
    ) -> lkr_status;
    pub fn lkr_model_solver(
        model: *const lkr_model,
        capacity: i64,
        text: *mut c_char,
        length: *mut i64,
    ) -> lkr_status;
    pub fn lkr_model_summary(
        model: *const lkr_model,
        capacity: i64,
        text: *mut c_char,
        length: *mut i64,
    ) -> lkr_status;
    pub fn lkr_model_warning_count(model: *const lkr_model, count: *mut i64) -> lkr_status;
    pub fn lkr_model_warning(
        model: *const lkr_model,
        index: i64,
        capacity: i64,
        text: *mut c_char,
        length: *mut i64,
    ) -> lkr_status;
    pub fn lkr_model_leave_one_out(
        model: *const lkr_model,
        n: i64,
        residuals: *mut f64,
        sd: *mut f64,
        q2: *mut f64,
    ) -> lkr_status;
    pub fn lkr_model_validate(
        options: *const lkr_options,
        model: *const lkr_model,
        n: i64,
        residuals: *mut f64,
        sd: *mut f64,
        q2: *mut f64,
    ) -> lkr_status;
    pub fn lkr_model_member_count(model: *const lkr_model, count: *mut i64) -> lkr_status;
    pub fn lkr_model_member_weight(
        model: *const lkr_model,
        member: i64,
        weight: *mut f64,
    ) -> lkr_status;
    pub fn lkr_model_member_name(
        model: *const lkr_model,
        member: i64,
        capacity: i64,
        text: *mut c_char,
        length: *mut i64,
    ) -> lkr_status;
    pub fn lkr_model_response_transform(
        model: *const lkr_model,
        member: i64,
        sign: *mut i32,
        shift: *mut f64,
    ) -> lkr_status;
    pub fn lkr_model_input_transform(
        model: *const lkr_model,
        member: i64,
        input: i64,
        sign: *mut i32,
        shift: *mut f64,
    ) -> lkr_status;
    pub fn lkr_model_formula(
        model: *const lkr_model,
        member: i64,
        digits: i64,
        capacity: i64,
        text: *mut c_char,
        length: *mut i64,
    ) -> lkr_status;
    pub fn lkr_model_coefficients(
        model: *const lkr_model,
        member: i64,
        capacity: i64,
        values: *mut f64,
        count: *mut i64,
    ) -> lkr_status;
    pub fn lkr_model_term_name(
        model: *const lkr_model,
        member: i64,
        term: i64,
        capacity: i64,
        text: *mut c_char,
        length: *mut i64,
    ) -> lkr_status;
    pub fn lkr_model_basis(
        model: *const lkr_model,
        member: i64,
        out: *mut *mut lkr_basis,
    ) -> lkr_status;
    pub fn lkr_model_basis_coefficients(
        model: *const lkr_model,
        member: i64,
        capacity: i64,
        values: *mut f64,
        count: *mut i64,
    ) -> lkr_status;
    pub fn lkr_model_path(
        model: *const lkr_model,
        member: i64,
        out: *mut *mut lkr_path,
    ) -> lkr_status;
    pub fn lkr_model_kernel(
        model: *const lkr_model,
        member: i64,
        capacity: i64,
        text: *mut c_char,
        length: *mut i64,
    ) -> lkr_status;
    pub fn lkr_model_length_scales(
        model: *const lkr_model,
        member: i64,
        d: i64,
        length_scales: *mut f64,
    ) -> lkr_status;
    pub fn lkr_model_metric(
        model: *const lkr_model,
        member: i64,
        d: i64,
        metric: *mut f64,
    ) -> lkr_status;
    pub fn lkr_model_variance(
        model: *const lkr_model,
        member: i64,
        variance: *mut f64,
    ) -> lkr_status;
    pub fn lkr_model_noise(model: *const lkr_model, member: i64, noise: *mut f64) -> lkr_status;
    pub fn lkr_model_jitter(model: *const lkr_model, member: i64, jitter: *mut f64) -> lkr_status;
    pub fn lkr_model_log_likelihood(
        model: *const lkr_model,
        member: i64,
        value: *mut f64,
    ) -> lkr_status;
    pub fn lkr_model_log_likelihood_at(
        model: *const lkr_model,
        member: i64,
        d: i64,
        length_scales: *const f64,
        variance: f64,
        noise: f64,
        value: *mut f64,
        gradient: *mut f64,
    ) -> lkr_status;
    pub fn lkr_model_evaluation_count(
        model: *const lkr_model,
        member: i64,
        count: *mut i64,
    ) -> lkr_status;
    pub fn lkr_model_moments(
        options: *const lkr_options,
        model: *const lkr_model,
        mean: *mut f64,
        variance: *mut f64,
        mean_error: *mut f64,
        variance_error: *mut f64,
    ) -> lkr_status;
    pub fn lkr_model_sobol(
        options: *const lkr_options,
        model: *const lkr_model,
        d: i64,
        first: *mut f64,
        total: *mut f64,
        first_error: *mut f64,
        total_error: *mut f64,
    ) -> lkr_status;
    pub fn lkr_model_sobol_group(
        options: *const lkr_options,
        model: *const lkr_model,
        size: i64,
        inputs: *const i64,
        closed: *mut f64,
        total: *mut f64,
        closed_error: *mut f64,
        total_error: *mut f64,
    ) -> lkr_status;
    pub fn lkr_model_direction_count(model: *const lkr_model, count: *mut i64) -> lkr_status;
    pub fn lkr_model_direction(
        model: *const lkr_model,
        index: i64,
        d: i64,
        weights: *mut f64,
        logarithmic: *mut i32,
        share: *mut f64,
    ) -> lkr_status;
    pub fn lkr_model_direction_text(
        model: *const lkr_model,
        index: i64,
        capacity: i64,
        text: *mut c_char,
        length: *mut i64,
    ) -> lkr_status;
    pub fn lkr_latin_hypercube(
        options: *const lkr_options,
        layout: lkr_layout,
        n: i64,
        d: i64,
        lower: *const f64,
        upper: *const f64,
        x: *mut f64,
    ) -> lkr_status;
    pub fn lkr_model_expected_improvement(
        options: *const lkr_options,
        model: *const lkr_model,
        layout: lkr_layout,
        m: i64,
        d: i64,
        x: *const f64,
        ldx: i64,
        improvement: *mut f64,
    ) -> lkr_status;
    pub fn lkr_model_suggest(
        options: *const lkr_options,
        model: *const lkr_model,
        d: i64,
        lower: *const f64,
        upper: *const f64,
        x: *mut f64,
        value: *mut f64,
    ) -> lkr_status;
    pub fn lkr_minimize(
        options: *const lkr_options,
        objective: lkr_objective_fn,
        user: *mut c_void,
        d: i64,
        lower: *const f64,
        upper: *const f64,
        x: *mut f64,
        value: *mut f64,
        evaluations: *mut i64,
        stop: *mut lkr_stop,
    ) -> lkr_status;
    pub fn lkr_model_outliers(
        model: *const lkr_model,
        capacity: i64,
        values: *mut i64,
        count: *mut i64,
    ) -> lkr_status;
    pub fn lkr_model_distance(
        model: *const lkr_model,
        layout: lkr_layout,
        m: i64,
        d: i64,
        x: *const f64,
        ldx: i64,
        distance: *mut f64,
    ) -> lkr_status;
    pub fn lkr_model_dependence(
        model: *const lkr_model,
        capacity: i64,
        text: *mut c_char,
        length: *mut i64,
    ) -> lkr_status;
    pub fn lkr_model_report(
        options: *const lkr_options,
        model: *const lkr_model,
        capacity: i64,
        text: *mut c_char,
        length: *mut i64,
    ) -> lkr_status;
    pub fn lkr_model_shapley(
        options: *const lkr_options,
        model: *const lkr_model,
        d: i64,
        effects: *mut f64,
        errors: *mut f64,
    ) -> lkr_status;
    pub fn lkr_model_samples_runs(
        options: *const lkr_options,
        model: *const lkr_model,
        from_runs: *mut i32,
    ) -> lkr_status;
    pub fn lkr_model_effect_curve(
        model: *const lkr_model,
        input: i64,
        capacity: i64,
        x: *mut f64,
        mean: *mut f64,
        count: *mut i64,
        is_joint: *mut i32,
    ) -> lkr_status;
    pub fn lkr_model_advise(
        options: *const lkr_options,
        model: *const lkr_model,
        m: i64,
        d: i64,
        lower: *const f64,
        upper: *const f64,
        out: *mut *mut lkr_advice,
    ) -> lkr_status;
    pub fn lkr_advice_free(advice: *mut lkr_advice);
    pub fn lkr_advice_runs(
        advice: *const lkr_advice,
        layout: lkr_layout,
        m: i64,
        d: i64,
        x: *mut f64,
        values: *mut f64,
        exploring: *mut i32,
        bounds: *mut i32,
    ) -> lkr_status;
    pub fn lkr_advice_response(advice: *const lkr_advice, response: *mut i64) -> lkr_status;
    pub fn lkr_advice_best_run(
        advice: *const lkr_advice,
        row: *mut i64,
        feasible: *mut i32,
    ) -> lkr_status;
    pub fn lkr_advice_optimum(
        advice: *const lkr_advice,
        d: i64,
        x: *mut f64,
        mean: *mut f64,
        sd: *mut f64,
        chance: *mut f64,
    ) -> lkr_status;
    pub fn lkr_advice_converged(advice: *const lkr_advice, converged: *mut i32) -> lkr_status;
    pub fn lkr_advice_note_count(advice: *const lkr_advice, count: *mut i64) -> lkr_status;
    pub fn lkr_advice_note(
        advice: *const lkr_advice,
        index: i64,
        capacity: i64,
        text: *mut c_char,
        length: *mut i64,
    ) -> lkr_status;
    pub fn lkr_model_probability(
        options: *const lkr_options,
        model: *const lkr_model,
        probability: *mut f64,
        lower: *mut f64,
        upper: *mut f64,
        error: *mut f64,
        outside: *mut f64,
    ) -> lkr_status;
    pub fn lkr_table_create(n: i64, out: *mut *mut lkr_table) -> lkr_status;
    pub fn lkr_table_free(table: *mut lkr_table);
    pub fn lkr_table_add_numbers(
        table: *mut lkr_table,
        names: *const *const c_char,
        role: *const c_char,
        layout: lkr_layout,
        n: i64,
        d: i64,
        x: *const f64,
        ldx: i64,
    ) -> lkr_status;
    pub fn lkr_table_add_texts(
        table: *mut lkr_table,
        name: *const c_char,
        role: *const c_char,
        n: i64,
        texts: *const *const c_char,
    ) -> lkr_status;
    pub fn lkr_table_add_levels(
        table: *mut lkr_table,
        name: *const c_char,
        role: *const c_char,
        n: i64,
        codes: *const i64,
        k: i64,
        levels: *const *const c_char,
    ) -> lkr_status;
    pub fn lkr_table_set_role(
        table: *mut lkr_table,
        name: *const c_char,
        role: *const c_char,
        response: *const c_char,
        input: *const c_char,
    ) -> lkr_status;
    pub fn lkr_model_fit_table(
        options: *const lkr_options,
        table: *const lkr_table,
        out: *mut *mut lkr_model,
    ) -> lkr_status;
    pub fn lkr_model_extend_table(
        options: *const lkr_options,
        model: *const lkr_model,
        table: *const lkr_table,
        out: *mut *mut lkr_model,
    ) -> lkr_status;
    pub fn lkr_learner_create(
        options: *const lkr_options,
        model: *const lkr_model,
        out: *mut *mut lkr_learner,
    ) -> lkr_status;
    pub fn lkr_learner_free(learner: *mut lkr_learner);
    pub fn lkr_learner_add(
        options: *const lkr_options,
        learner: *mut lkr_learner,
        layout: lkr_layout,
        m: i64,
        d: i64,
        x: *const f64,
        ldx: i64,
        r: i64,
        y: *const f64,
        ldy: i64,
    ) -> lkr_status;
    pub fn lkr_learner_add_table(
        options: *const lkr_options,
        learner: *mut lkr_learner,
        table: *const lkr_table,
    ) -> lkr_status;
    pub fn lkr_learner_model(learner: *const lkr_learner, out: *mut *mut lkr_model) -> lkr_status;
    pub fn lkr_evaluator_follow(
        evaluator: *mut lkr_evaluator,
        learner: *const lkr_learner,
    ) -> lkr_status;
    pub fn lkr_analyse(
        options: *const lkr_options,
        model: *const lkr_model,
        name: *const c_char,
        table: *const lkr_table,
        out: *mut *mut lkr_result,
    ) -> lkr_status;
    pub fn lkr_result_free(result: *mut lkr_result);
    pub fn lkr_result_count(result: *const lkr_result, count: *mut i64) -> lkr_status;
    pub fn lkr_result_find(
        result: *const lkr_result,
        name: *const c_char,
        index: *mut i64,
    ) -> lkr_status;
    pub fn lkr_result_entry(
        result: *const lkr_result,
        index: i64,
        kind: *mut lkr_kind,
        rank: *mut i64,
        rows: *mut i64,
        columns: *mut i64,
        parts: *mut i64,
    ) -> lkr_status;
    pub fn lkr_result_name(
        result: *const lkr_result,
        index: i64,
        part: i64,
        capacity: i64,
        text: *mut c_char,
        length: *mut i64,
    ) -> lkr_status;
    pub fn lkr_result_numbers(
        result: *const lkr_result,
        index: i64,
        layout: lkr_layout,
        capacity: i64,
        values: *mut f64,
        count: *mut i64,
    ) -> lkr_status;
    pub fn lkr_result_text(
        result: *const lkr_result,
        index: i64,
        row: i64,
        capacity: i64,
        text: *mut c_char,
        length: *mut i64,
    ) -> lkr_status;
    pub fn lkr_result_json(
        result: *const lkr_result,
        capacity: i64,
        text: *mut c_char,
        length: *mut i64,
    ) -> lkr_status;
    pub fn lkr_path_fit(
        options: *const lkr_options,
        layout: lkr_layout,
        n: i64,
        p: i64,
        x: *const f64,
        ldx: i64,
        y: *const f64,
        out: *mut *mut lkr_path,
    ) -> lkr_status;
    pub fn lkr_path_cross_validate(
        options: *const lkr_options,
        layout: lkr_layout,
        n: i64,
        p: i64,
        x: *const f64,
        ldx: i64,
        y: *const f64,
        out: *mut *mut lkr_path,
    ) -> lkr_status;
    pub fn lkr_path_free(path: *mut lkr_path);
    pub fn lkr_path_shape(path: *const lkr_path, steps: *mut i64, p: *mut i64) -> lkr_status;
    pub fn lkr_path_stop(path: *const lkr_path, stop: *mut lkr_stop) -> lkr_status;
    pub fn lkr_path_column_name(
        path: *const lkr_path,
        column: i64,
        capacity: i64,
        text: *mut c_char,
        length: *mut i64,
    ) -> lkr_status;
    pub fn lkr_path_lambdas(
        path: *const lkr_path,
        capacity: i64,
        values: *mut f64,
        count: *mut i64,
    ) -> lkr_status;
    pub fn lkr_path_l1_norms(
        path: *const lkr_path,
        capacity: i64,
        values: *mut f64,
        count: *mut i64,
    ) -> lkr_status;
    pub fn lkr_path_entries(
        path: *const lkr_path,
        step: i64,
        capacity: i64,
        values: *mut i64,
        count: *mut i64,
    ) -> lkr_status;
    pub fn lkr_path_drops(
        path: *const lkr_path,
        step: i64,
        capacity: i64,
        values: *mut i64,
        count: *mut i64,
    ) -> lkr_status;
    pub fn lkr_path_set_aside(
        path: *const lkr_path,
        capacity: i64,
        values: *mut i64,
        count: *mut i64,
    ) -> lkr_status;
    pub fn lkr_path_coefficients(
        path: *const lkr_path,
        position: lkr_position,
        at: f64,
        p: i64,
        intercept: *mut f64,
        coefficients: *mut f64,
    ) -> lkr_status;
    pub fn lkr_path_predict(
        path: *const lkr_path,
        position: lkr_position,
        at: f64,
        layout: lkr_layout,
        m: i64,
        p: i64,
        x: *const f64,
        ldx: i64,
        predictions: *mut f64,
    ) -> lkr_status;
    pub fn lkr_path_refit(
        path: *const lkr_path,
        step: i64,
        p: i64,
        intercept: *mut f64,
        coefficients: *mut f64,
        error: *mut f64,
    ) -> lkr_status;
    pub fn lkr_path_curve(
        path: *const lkr_path,
        capacity: i64,
        lambdas: *mut f64,
        errors: *mut f64,
        standard_errors: *mut f64,
        count: *mut i64,
    ) -> lkr_status;
    pub fn lkr_path_choice(path: *const lkr_path, lambda: *mut f64, step: *mut f64) -> lkr_status;
    pub fn lkr_basis_create(
        options: *const lkr_options,
        layout: lkr_layout,
        n: i64,
        d: i64,
        x: *const f64,
        ldx: i64,
        out: *mut *mut lkr_basis,
    ) -> lkr_status;
    pub fn lkr_basis_with_degrees(
        like: *const lkr_basis,
        p: i64,
        d: i64,
        degrees: *const i64,
        out: *mut *mut lkr_basis,
    ) -> lkr_status;
    pub fn lkr_basis_from_callback(
        callback: lkr_basis_fn,
        user: *mut c_void,
        d: i64,
        p: i64,
        names: *const *const c_char,
        out: *mut *mut lkr_basis,
    ) -> lkr_status;
    pub fn lkr_basis_free(basis: *mut lkr_basis);
    pub fn lkr_basis_shape(basis: *const lkr_basis, p: *mut i64, d: *mut i64) -> lkr_status;
    pub fn lkr_basis_term_name(
        basis: *const lkr_basis,
        term: i64,
        capacity: i64,
        text: *mut c_char,
        length: *mut i64,
    ) -> lkr_status;
    pub fn lkr_basis_term_degrees(
        basis: *const lkr_basis,
        term: i64,
        d: i64,
        degrees: *mut i64,
    ) -> lkr_status;
    pub fn lkr_basis_evaluate(
        basis: *const lkr_basis,
        layout: lkr_layout,
        m: i64,
        d: i64,
        x: *const f64,
        ldx: i64,
        p: i64,
        design: *mut f64,
    ) -> lkr_status;
}
