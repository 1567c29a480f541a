# The C ABI as it is. Written by capi/bindings/generate.py from lassokrig.h: do not edit.
module Raw

# LassoKrig opens it when it is loaded.
const LIBRARY =
    Sys.iswindows() ? "lassokrig.dll" :
    Sys.isapple() ? "liblassokrig.1.dylib" : "liblassokrig.so.1"

const LKR_VERSION_MAJOR = Int32(1)
const LKR_VERSION_MINOR = Int32(2)
const LKR_VERSION_PATCH = Int32(0)
const LKR_OK = Int32(0)
const LKR_ERROR_ARGUMENT = Int32(1)
const LKR_ERROR_OPTION = Int32(2)
const LKR_ERROR_DATA = Int32(3)
const LKR_ERROR_NUMERICAL = Int32(4)
const LKR_ERROR_MEMORY = Int32(5)
const LKR_ERROR_LIMIT = Int32(6)
const LKR_ERROR_IO = Int32(7)
const LKR_ERROR_FORMAT = Int32(8)
const LKR_ERROR_VERSION = Int32(9)
const LKR_ERROR_CANCELLED = Int32(10)
const LKR_ERROR_CALLBACK = Int32(11)
const LKR_ERROR_CAPACITY = Int32(12)
const LKR_ERROR_UNSUPPORTED = Int32(13)
const LKR_ERROR_UNDEFINED = Int32(14)
const LKR_ERROR_INTERNAL = Int32(15)
const LKR_ROW_MAJOR = Int32(101)
const LKR_COL_MAJOR = Int32(102)
const LKR_STOP_CONVERGED = Int32(1)
const LKR_STOP_SATURATED = Int32(2)
const LKR_STOP_STEP_LIMIT = Int32(3)
const LKR_STOP_TIME_LIMIT = Int32(4)
const LKR_STOP_STALLED = Int32(5)
const LKR_KIND_REAL = Int32(1)
const LKR_KIND_INTEGER = Int32(2)
const LKR_KIND_BOOLEAN = Int32(3)
const LKR_KIND_TEXT = Int32(4)
const LKR_AT_STEP = Int32(1)
const LKR_AT_LAMBDA = Int32(2)
const LKR_AT_L1_NORM = Int32(3)

abstract type lkr_options end
abstract type lkr_model end
abstract type lkr_path end
abstract type lkr_basis end
abstract type lkr_table end
abstract type lkr_result end
abstract type lkr_evaluator end
abstract type lkr_learner end
abstract type lkr_advice end

function lkr_last_error()
    @ccall LIBRARY.lkr_last_error()::Cstring
end

function lkr_last_error_column()
    @ccall LIBRARY.lkr_last_error_column()::Cstring
end

function lkr_last_error_option()
    @ccall LIBRARY.lkr_last_error_option()::Cstring
end

function lkr_last_error_row(index)
    @ccall LIBRARY.lkr_last_error_row(index::Int64)::Int64
end

function lkr_version()
    @ccall LIBRARY.lkr_version()::Cstring
end

function lkr_blas_info()
    @ccall LIBRARY.lkr_blas_info()::Cstring
end

function lkr_simd_target()
    @ccall LIBRARY.lkr_simd_target()::Cstring
end

function lkr_status_name(status)
    @ccall LIBRARY.lkr_status_name(status::Int32)::Cstring
end

function lkr_stop_name(stop)
    @ccall LIBRARY.lkr_stop_name(stop::Int32)::Cstring
end

function lkr_options_create(out)
    @ccall LIBRARY.lkr_options_create(out::Ptr{Ptr{lkr_options}})::Int32
end

function lkr_options_free(options)
    @ccall LIBRARY.lkr_options_free(options::Ptr{lkr_options})::Cvoid
end

function lkr_options_set(options, name, value)
    @ccall LIBRARY.lkr_options_set(options::Ptr{lkr_options}, name::Cstring, value::Cstring)::Int32
end

function lkr_options_set_integer(options, name, value)
    @ccall LIBRARY.lkr_options_set_integer(
        options::Ptr{lkr_options},
        name::Cstring,
        value::Int64,
    )::Int32
end

function lkr_options_set_real(options, name, value)
    @ccall LIBRARY.lkr_options_set_real(
        options::Ptr{lkr_options},
        name::Cstring,
        value::Float64,
    )::Int32
end

function lkr_options_set_reals(options, name, count, values)
    @ccall LIBRARY.lkr_options_set_reals(
        options::Ptr{lkr_options},
        name::Cstring,
        count::Int64,
        values::Ptr{Float64},
    )::Int32
end

function lkr_options_set_texts(options, name, count, values)
    @ccall LIBRARY.lkr_options_set_texts(
        options::Ptr{lkr_options},
        name::Cstring,
        count::Int64,
        values::Ptr{Cstring},
    )::Int32
end

function lkr_options_set_progress(options, callback, user)
    @ccall LIBRARY.lkr_options_set_progress(
        options::Ptr{lkr_options},
        callback::Ptr{Cvoid},
        user::Ptr{Cvoid},
    )::Int32
end

function lkr_options_set_basis(options, basis)
    @ccall LIBRARY.lkr_options_set_basis(options::Ptr{lkr_options}, basis::Ptr{lkr_basis})::Int32
end

function lkr_option_count()
    @ccall LIBRARY.lkr_option_count()::Int64
end

function lkr_option_name(index)
    @ccall LIBRARY.lkr_option_name(index::Int64)::Cstring
end

function lkr_option_type(index)
    @ccall LIBRARY.lkr_option_type(index::Int64)::Cstring
end

function lkr_option_default(index)
    @ccall LIBRARY.lkr_option_default(index::Int64)::Cstring
end

function lkr_option_range(index)
    @ccall LIBRARY.lkr_option_range(index::Int64)::Cstring
end

function lkr_option_scope(index)
    @ccall LIBRARY.lkr_option_scope(index::Int64)::Cstring
end

function lkr_option_help(index)
    @ccall LIBRARY.lkr_option_help(index::Int64)::Cstring
end

function lkr_model_fit(options, layout, n, d, x, ldx, y, out)
    @ccall LIBRARY.lkr_model_fit(
        options::Ptr{lkr_options},
        layout::Int32,
        n::Int64,
        d::Int64,
        x::Ptr{Float64},
        ldx::Int64,
        y::Ptr{Float64},
        out::Ptr{Ptr{lkr_model}},
    )::Int32
end

function lkr_model_free(model)
    @ccall LIBRARY.lkr_model_free(model::Ptr{lkr_model})::Cvoid
end

function lkr_model_predict(model, layout, m, d, x, ldx, mean, sd)
    @ccall LIBRARY.lkr_model_predict(
        model::Ptr{lkr_model},
        layout::Int32,
        m::Int64,
        d::Int64,
        x::Ptr{Float64},
        ldx::Int64,
        mean::Ptr{Float64},
        sd::Ptr{Float64},
    )::Int32
end

function lkr_model_predict_observed(model, layout, m, d, x, ldx, mean, sd, sd_observed)
    @ccall LIBRARY.lkr_model_predict_observed(
        model::Ptr{lkr_model},
        layout::Int32,
        m::Int64,
        d::Int64,
        x::Ptr{Float64},
        ldx::Int64,
        mean::Ptr{Float64},
        sd::Ptr{Float64},
        sd_observed::Ptr{Float64},
    )::Int32
end

function lkr_model_predict_quantiles(
    model,
    layout,
    m,
    d,
    x,
    ldx,
    k,
    probabilities,
    quantiles,
    observed,
)
    @ccall LIBRARY.lkr_model_predict_quantiles(
        model::Ptr{lkr_model},
        layout::Int32,
        m::Int64,
        d::Int64,
        x::Ptr{Float64},
        ldx::Int64,
        k::Int64,
        probabilities::Ptr{Float64},
        quantiles::Ptr{Float64},
        observed::Ptr{Float64},
    )::Int32
end

function lkr_model_predict_gradient(model, layout, m, d, x, ldx, mean_gradient, sd_gradient)
    @ccall LIBRARY.lkr_model_predict_gradient(
        model::Ptr{lkr_model},
        layout::Int32,
        m::Int64,
        d::Int64,
        x::Ptr{Float64},
        ldx::Int64,
        mean_gradient::Ptr{Float64},
        sd_gradient::Ptr{Float64},
    )::Int32
end

function lkr_model_predict_covariance(model, layout, m, d, x, ldx, mean, covariance)
    @ccall LIBRARY.lkr_model_predict_covariance(
        model::Ptr{lkr_model},
        layout::Int32,
        m::Int64,
        d::Int64,
        x::Ptr{Float64},
        ldx::Int64,
        mean::Ptr{Float64},
        covariance::Ptr{Float64},
    )::Int32
end

function lkr_model_sample(model, layout, m, d, x, ldx, seed, draws, samples)
    @ccall LIBRARY.lkr_model_sample(
        model::Ptr{lkr_model},
        layout::Int32,
        m::Int64,
        d::Int64,
        x::Ptr{Float64},
        ldx::Int64,
        seed::Int64,
        draws::Int64,
        samples::Ptr{Float64},
    )::Int32
end

function lkr_model_extend(options, model, layout, m, d, x, ldx, y, out)
    @ccall LIBRARY.lkr_model_extend(
        options::Ptr{lkr_options},
        model::Ptr{lkr_model},
        layout::Int32,
        m::Int64,
        d::Int64,
        x::Ptr{Float64},
        ldx::Int64,
        y::Ptr{Float64},
        out::Ptr{Ptr{lkr_model}},
    )::Int32
end

function lkr_model_with_threads(model, threads, out)
    @ccall LIBRARY.lkr_model_with_threads(
        model::Ptr{lkr_model},
        threads::Int64,
        out::Ptr{Ptr{lkr_model}},
    )::Int32
end

function lkr_model_fit_responses(options, layout, n, d, x, ldx, r, y, ldy, out)
    @ccall LIBRARY.lkr_model_fit_responses(
        options::Ptr{lkr_options},
        layout::Int32,
        n::Int64,
        d::Int64,
        x::Ptr{Float64},
        ldx::Int64,
        r::Int64,
        y::Ptr{Float64},
        ldy::Int64,
        out::Ptr{Ptr{lkr_model}},
    )::Int32
end

function lkr_model_extend_responses(options, model, layout, m, d, x, ldx, r, y, ldy, out)
    @ccall LIBRARY.lkr_model_extend_responses(
        options::Ptr{lkr_options},
        model::Ptr{lkr_model},
        layout::Int32,
        m::Int64,
        d::Int64,
        x::Ptr{Float64},
        ldx::Int64,
        r::Int64,
        y::Ptr{Float64},
        ldy::Int64,
        out::Ptr{Ptr{lkr_model}},
    )::Int32
end

function lkr_model_predict_responses(model, layout, m, d, x, ldx, r, mean, sd, sd_observed)
    @ccall LIBRARY.lkr_model_predict_responses(
        model::Ptr{lkr_model},
        layout::Int32,
        m::Int64,
        d::Int64,
        x::Ptr{Float64},
        ldx::Int64,
        r::Int64,
        mean::Ptr{Float64},
        sd::Ptr{Float64},
        sd_observed::Ptr{Float64},
    )::Int32
end

function lkr_model_validate_responses(options, model, layout, n, r, residuals, sd, q2)
    @ccall LIBRARY.lkr_model_validate_responses(
        options::Ptr{lkr_options},
        model::Ptr{lkr_model},
        layout::Int32,
        n::Int64,
        r::Int64,
        residuals::Ptr{Float64},
        sd::Ptr{Float64},
        q2::Ptr{Float64},
    )::Int32
end

function lkr_model_response_count(model, count)
    @ccall LIBRARY.lkr_model_response_count(model::Ptr{lkr_model}, count::Ptr{Int64})::Int32
end

function lkr_model_response_name_at(model, response, capacity, text, length)
    @ccall LIBRARY.lkr_model_response_name_at(
        model::Ptr{lkr_model},
        response::Int64,
        capacity::Int64,
        text::Ptr{UInt8},
        length::Ptr{Int64},
    )::Int32
end

function lkr_model_response(model, response, out)
    @ccall LIBRARY.lkr_model_response(
        model::Ptr{lkr_model},
        response::Int64,
        out::Ptr{Ptr{lkr_model}},
    )::Int32
end

function lkr_model_component_count(model, count)
    @ccall LIBRARY.lkr_model_component_count(model::Ptr{lkr_model}, count::Ptr{Int64})::Int32
end

function lkr_evaluator_create(model, r, responses, out)
    @ccall LIBRARY.lkr_evaluator_create(
        model::Ptr{lkr_model},
        r::Int64,
        responses::Ptr{Int64},
        out::Ptr{Ptr{lkr_evaluator}},
    )::Int32
end

function lkr_evaluator_free(evaluator)
    @ccall LIBRARY.lkr_evaluator_free(evaluator::Ptr{lkr_evaluator})::Cvoid
end

function lkr_evaluator_shape(evaluator, d, r)
    @ccall LIBRARY.lkr_evaluator_shape(
        evaluator::Ptr{lkr_evaluator},
        d::Ptr{Int64},
        r::Ptr{Int64},
    )::Int32
end

function lkr_evaluator_predict(
    evaluator,
    layout,
    d,
    x,
    r,
    mean,
    jacobian,
    sd,
    sd_observed,
    sd_bound,
)
    @ccall LIBRARY.lkr_evaluator_predict(
        evaluator::Ptr{lkr_evaluator},
        layout::Int32,
        d::Int64,
        x::Ptr{Float64},
        r::Int64,
        mean::Ptr{Float64},
        jacobian::Ptr{Float64},
        sd::Ptr{Float64},
        sd_observed::Ptr{Float64},
        sd_bound::Ptr{Float64},
    )::Int32
end

function lkr_model_save(model, path)
    @ccall LIBRARY.lkr_model_save(model::Ptr{lkr_model}, path::Cstring)::Int32
end

function lkr_model_load(path, out)
    @ccall LIBRARY.lkr_model_load(path::Cstring, out::Ptr{Ptr{lkr_model}})::Int32
end

function lkr_model_save_buffer(model, capacity, bytes, count)
    @ccall LIBRARY.lkr_model_save_buffer(
        model::Ptr{lkr_model},
        capacity::Int64,
        bytes::Ptr{Cvoid},
        count::Ptr{Int64},
    )::Int32
end

function lkr_model_load_buffer(count, bytes, out)
    @ccall LIBRARY.lkr_model_load_buffer(
        count::Int64,
        bytes::Ptr{Cvoid},
        out::Ptr{Ptr{lkr_model}},
    )::Int32
end

function lkr_model_export(options, model, path, out)
    @ccall LIBRARY.lkr_model_export(
        options::Ptr{lkr_options},
        model::Ptr{lkr_model},
        path::Cstring,
        out::Ptr{Ptr{lkr_result}},
    )::Int32
end

function lkr_model_shape(model, n, d)
    @ccall LIBRARY.lkr_model_shape(model::Ptr{lkr_model}, n::Ptr{Int64}, d::Ptr{Int64})::Int32
end

function lkr_model_memory(model, bytes)
    @ccall LIBRARY.lkr_model_memory(model::Ptr{lkr_model}, bytes::Ptr{Int64})::Int32
end

function lkr_model_data(model, layout, n, d, x, y)
    @ccall LIBRARY.lkr_model_data(
        model::Ptr{lkr_model},
        layout::Int32,
        n::Int64,
        d::Int64,
        x::Ptr{Float64},
        y::Ptr{Float64},
    )::Int32
end

function lkr_model_input_name(model, input, capacity, text, length)
    @ccall LIBRARY.lkr_model_input_name(
        model::Ptr{lkr_model},
        input::Int64,
        capacity::Int64,
        text::Ptr{UInt8},
        length::Ptr{Int64},
    )::Int32
end

function lkr_model_response_name(model, capacity, text, length)
    @ccall LIBRARY.lkr_model_response_name(
        model::Ptr{lkr_model},
        capacity::Int64,
        text::Ptr{UInt8},
        length::Ptr{Int64},
    )::Int32
end

function lkr_model_method(model, capacity, text, length)
    @ccall LIBRARY.lkr_model_method(
        model::Ptr{lkr_model},
        capacity::Int64,
        text::Ptr{UInt8},
        length::Ptr{Int64},
    )::Int32
end

function lkr_model_level_count(model, input, count)
    @ccall LIBRARY.lkr_model_level_count(
        model::Ptr{lkr_model},
        input::Int64,
        count::Ptr{Int64},
    )::Int32
end

function lkr_model_level_name(model, input, level, capacity, text, length)
    @ccall LIBRARY.lkr_model_level_name(
        model::Ptr{lkr_model},
        input::Int64,
        level::Int64,
        capacity::Int64,
        text::Ptr{UInt8},
        length::Ptr{Int64},
    )::Int32
end

function lkr_model_solver(model, capacity, text, length)
    @ccall LIBRARY.lkr_model_solver(
        model::Ptr{lkr_model},
        capacity::Int64,
        text::Ptr{UInt8},
        length::Ptr{Int64},
    )::Int32
end

function lkr_model_summary(model, capacity, text, length)
    @ccall LIBRARY.lkr_model_summary(
        model::Ptr{lkr_model},
        capacity::Int64,
        text::Ptr{UInt8},
        length::Ptr{Int64},
    )::Int32
end

function lkr_model_warning_count(model, count)
    @ccall LIBRARY.lkr_model_warning_count(model::Ptr{lkr_model}, count::Ptr{Int64})::Int32
end

function lkr_model_warning(model, index, capacity, text, length)
    @ccall LIBRARY.lkr_model_warning(
        model::Ptr{lkr_model},
        index::Int64,
        capacity::Int64,
        text::Ptr{UInt8},
        length::Ptr{Int64},
    )::Int32
end

function lkr_model_leave_one_out(model, n, residuals, sd, q2)
    @ccall LIBRARY.lkr_model_leave_one_out(
        model::Ptr{lkr_model},
        n::Int64,
        residuals::Ptr{Float64},
        sd::Ptr{Float64},
        q2::Ptr{Float64},
    )::Int32
end

function lkr_model_validate(options, model, n, residuals, sd, q2)
    @ccall LIBRARY.lkr_model_validate(
        options::Ptr{lkr_options},
        model::Ptr{lkr_model},
        n::Int64,
        residuals::Ptr{Float64},
        sd::Ptr{Float64},
        q2::Ptr{Float64},
    )::Int32
end

function lkr_model_member_count(model, count)
    @ccall LIBRARY.lkr_model_member_count(model::Ptr{lkr_model}, count::Ptr{Int64})::Int32
end

function lkr_model_member_weight(model, member, weight)
    @ccall LIBRARY.lkr_model_member_weight(
        model::Ptr{lkr_model},
        member::Int64,
        weight::Ptr{Float64},
    )::Int32
end

function lkr_model_member_name(model, member, capacity, text, length)
    @ccall LIBRARY.lkr_model_member_name(
        model::Ptr{lkr_model},
        member::Int64,
        capacity::Int64,
        text::Ptr{UInt8},
        length::Ptr{Int64},
    )::Int32
end

function lkr_model_response_transform(model, member, sign, shift)
    @ccall LIBRARY.lkr_model_response_transform(
        model::Ptr{lkr_model},
        member::Int64,
        sign::Ptr{Int32},
        shift::Ptr{Float64},
    )::Int32
end

function lkr_model_input_transform(model, member, input, sign, shift)
    @ccall LIBRARY.lkr_model_input_transform(
        model::Ptr{lkr_model},
        member::Int64,
        input::Int64,
        sign::Ptr{Int32},
        shift::Ptr{Float64},
    )::Int32
end

function lkr_model_formula(model, member, digits, capacity, text, length)
    @ccall LIBRARY.lkr_model_formula(
        model::Ptr{lkr_model},
        member::Int64,
        digits::Int64,
        capacity::Int64,
        text::Ptr{UInt8},
        length::Ptr{Int64},
    )::Int32
end

function lkr_model_coefficients(model, member, capacity, values, count)
    @ccall LIBRARY.lkr_model_coefficients(
        model::Ptr{lkr_model},
        member::Int64,
        capacity::Int64,
        values::Ptr{Float64},
        count::Ptr{Int64},
    )::Int32
end

function lkr_model_term_name(model, member, term, capacity, text, length)
    @ccall LIBRARY.lkr_model_term_name(
        model::Ptr{lkr_model},
        member::Int64,
        term::Int64,
        capacity::Int64,
        text::Ptr{UInt8},
        length::Ptr{Int64},
    )::Int32
end

function lkr_model_basis(model, member, out)
    @ccall LIBRARY.lkr_model_basis(
        model::Ptr{lkr_model},
        member::Int64,
        out::Ptr{Ptr{lkr_basis}},
    )::Int32
end

function lkr_model_basis_coefficients(model, member, capacity, values, count)
    @ccall LIBRARY.lkr_model_basis_coefficients(
        model::Ptr{lkr_model},
        member::Int64,
        capacity::Int64,
        values::Ptr{Float64},
        count::Ptr{Int64},
    )::Int32
end

function lkr_model_path(model, member, out)
    @ccall LIBRARY.lkr_model_path(
        model::Ptr{lkr_model},
        member::Int64,
        out::Ptr{Ptr{lkr_path}},
    )::Int32
end

function lkr_model_kernel(model, member, capacity, text, length)
    @ccall LIBRARY.lkr_model_kernel(
        model::Ptr{lkr_model},
        member::Int64,
        capacity::Int64,
        text::Ptr{UInt8},
        length::Ptr{Int64},
    )::Int32
end

function lkr_model_length_scales(model, member, d, length_scales)
    @ccall LIBRARY.lkr_model_length_scales(
        model::Ptr{lkr_model},
        member::Int64,
        d::Int64,
        length_scales::Ptr{Float64},
    )::Int32
end

function lkr_model_metric(model, member, d, metric)
    @ccall LIBRARY.lkr_model_metric(
        model::Ptr{lkr_model},
        member::Int64,
        d::Int64,
        metric::Ptr{Float64},
    )::Int32
end

function lkr_model_variance(model, member, variance)
    @ccall LIBRARY.lkr_model_variance(
        model::Ptr{lkr_model},
        member::Int64,
        variance::Ptr{Float64},
    )::Int32
end

function lkr_model_noise(model, member, noise)
    @ccall LIBRARY.lkr_model_noise(model::Ptr{lkr_model}, member::Int64, noise::Ptr{Float64})::Int32
end

function lkr_model_jitter(model, member, jitter)
    @ccall LIBRARY.lkr_model_jitter(
        model::Ptr{lkr_model},
        member::Int64,
        jitter::Ptr{Float64},
    )::Int32
end

function lkr_model_log_likelihood(model, member, value)
    @ccall LIBRARY.lkr_model_log_likelihood(
        model::Ptr{lkr_model},
        member::Int64,
        value::Ptr{Float64},
    )::Int32
end

function lkr_model_log_likelihood_at(
    model,
    member,
    d,
    length_scales,
    variance,
    noise,
    value,
    gradient,
)
    @ccall LIBRARY.lkr_model_log_likelihood_at(
        model::Ptr{lkr_model},
        member::Int64,
        d::Int64,
        length_scales::Ptr{Float64},
        variance::Float64,
        noise::Float64,
        value::Ptr{Float64},
        gradient::Ptr{Float64},
    )::Int32
end

function lkr_model_evaluation_count(model, member, count)
    @ccall LIBRARY.lkr_model_evaluation_count(
        model::Ptr{lkr_model},
        member::Int64,
        count::Ptr{Int64},
    )::Int32
end

function lkr_model_moments(options, model, mean, variance, mean_error, variance_error)
    @ccall LIBRARY.lkr_model_moments(
        options::Ptr{lkr_options},
        model::Ptr{lkr_model},
        mean::Ptr{Float64},
        variance::Ptr{Float64},
        mean_error::Ptr{Float64},
        variance_error::Ptr{Float64},
    )::Int32
end

function lkr_model_sobol(options, model, d, first, total, first_error, total_error)
    @ccall LIBRARY.lkr_model_sobol(
        options::Ptr{lkr_options},
        model::Ptr{lkr_model},
        d::Int64,
        first::Ptr{Float64},
        total::Ptr{Float64},
        first_error::Ptr{Float64},
        total_error::Ptr{Float64},
    )::Int32
end

function lkr_model_sobol_group(
    options,
    model,
    size,
    inputs,
    closed,
    total,
    closed_error,
    total_error,
)
    @ccall LIBRARY.lkr_model_sobol_group(
        options::Ptr{lkr_options},
        model::Ptr{lkr_model},
        size::Int64,
        inputs::Ptr{Int64},
        closed::Ptr{Float64},
        total::Ptr{Float64},
        closed_error::Ptr{Float64},
        total_error::Ptr{Float64},
    )::Int32
end

function lkr_model_direction_count(model, count)
    @ccall LIBRARY.lkr_model_direction_count(model::Ptr{lkr_model}, count::Ptr{Int64})::Int32
end

function lkr_model_direction(model, index, d, weights, logarithmic, share)
    @ccall LIBRARY.lkr_model_direction(
        model::Ptr{lkr_model},
        index::Int64,
        d::Int64,
        weights::Ptr{Float64},
        logarithmic::Ptr{Int32},
        share::Ptr{Float64},
    )::Int32
end

function lkr_model_direction_text(model, index, capacity, text, length)
    @ccall LIBRARY.lkr_model_direction_text(
        model::Ptr{lkr_model},
        index::Int64,
        capacity::Int64,
        text::Ptr{UInt8},
        length::Ptr{Int64},
    )::Int32
end

function lkr_latin_hypercube(options, layout, n, d, lower, upper, x)
    @ccall LIBRARY.lkr_latin_hypercube(
        options::Ptr{lkr_options},
        layout::Int32,
        n::Int64,
        d::Int64,
        lower::Ptr{Float64},
        upper::Ptr{Float64},
        x::Ptr{Float64},
    )::Int32
end

function lkr_model_expected_improvement(options, model, layout, m, d, x, ldx, improvement)
    @ccall LIBRARY.lkr_model_expected_improvement(
        options::Ptr{lkr_options},
        model::Ptr{lkr_model},
        layout::Int32,
        m::Int64,
        d::Int64,
        x::Ptr{Float64},
        ldx::Int64,
        improvement::Ptr{Float64},
    )::Int32
end

function lkr_model_suggest(options, model, d, lower, upper, x, value)
    @ccall LIBRARY.lkr_model_suggest(
        options::Ptr{lkr_options},
        model::Ptr{lkr_model},
        d::Int64,
        lower::Ptr{Float64},
        upper::Ptr{Float64},
        x::Ptr{Float64},
        value::Ptr{Float64},
    )::Int32
end

function lkr_minimize(options, objective, user, d, lower, upper, x, value, evaluations, stop)
    @ccall LIBRARY.lkr_minimize(
        options::Ptr{lkr_options},
        objective::Ptr{Cvoid},
        user::Ptr{Cvoid},
        d::Int64,
        lower::Ptr{Float64},
        upper::Ptr{Float64},
        x::Ptr{Float64},
        value::Ptr{Float64},
        evaluations::Ptr{Int64},
        stop::Ptr{Int32},
    )::Int32
end

function lkr_model_outliers(model, capacity, values, count)
    @ccall LIBRARY.lkr_model_outliers(
        model::Ptr{lkr_model},
        capacity::Int64,
        values::Ptr{Int64},
        count::Ptr{Int64},
    )::Int32
end

function lkr_model_distance(model, layout, m, d, x, ldx, distance)
    @ccall LIBRARY.lkr_model_distance(
        model::Ptr{lkr_model},
        layout::Int32,
        m::Int64,
        d::Int64,
        x::Ptr{Float64},
        ldx::Int64,
        distance::Ptr{Float64},
    )::Int32
end

function lkr_model_dependence(model, capacity, text, length)
    @ccall LIBRARY.lkr_model_dependence(
        model::Ptr{lkr_model},
        capacity::Int64,
        text::Ptr{UInt8},
        length::Ptr{Int64},
    )::Int32
end

function lkr_model_report(options, model, capacity, text, length)
    @ccall LIBRARY.lkr_model_report(
        options::Ptr{lkr_options},
        model::Ptr{lkr_model},
        capacity::Int64,
        text::Ptr{UInt8},
        length::Ptr{Int64},
    )::Int32
end

function lkr_model_shapley(options, model, d, effects, errors)
    @ccall LIBRARY.lkr_model_shapley(
        options::Ptr{lkr_options},
        model::Ptr{lkr_model},
        d::Int64,
        effects::Ptr{Float64},
        errors::Ptr{Float64},
    )::Int32
end

function lkr_model_samples_runs(options, model, from_runs)
    @ccall LIBRARY.lkr_model_samples_runs(
        options::Ptr{lkr_options},
        model::Ptr{lkr_model},
        from_runs::Ptr{Int32},
    )::Int32
end

function lkr_model_effect_curve(model, input, capacity, x, mean, count, is_joint)
    @ccall LIBRARY.lkr_model_effect_curve(
        model::Ptr{lkr_model},
        input::Int64,
        capacity::Int64,
        x::Ptr{Float64},
        mean::Ptr{Float64},
        count::Ptr{Int64},
        is_joint::Ptr{Int32},
    )::Int32
end

function lkr_model_advise(options, model, m, d, lower, upper, out)
    @ccall LIBRARY.lkr_model_advise(
        options::Ptr{lkr_options},
        model::Ptr{lkr_model},
        m::Int64,
        d::Int64,
        lower::Ptr{Float64},
        upper::Ptr{Float64},
        out::Ptr{Ptr{lkr_advice}},
    )::Int32
end

function lkr_advice_free(advice)
    @ccall LIBRARY.lkr_advice_free(advice::Ptr{lkr_advice})::Cvoid
end

function lkr_advice_runs(advice, layout, m, d, x, values, exploring, bounds)
    @ccall LIBRARY.lkr_advice_runs(
        advice::Ptr{lkr_advice},
        layout::Int32,
        m::Int64,
        d::Int64,
        x::Ptr{Float64},
        values::Ptr{Float64},
        exploring::Ptr{Int32},
        bounds::Ptr{Int32},
    )::Int32
end

function lkr_advice_response(advice, response)
    @ccall LIBRARY.lkr_advice_response(advice::Ptr{lkr_advice}, response::Ptr{Int64})::Int32
end

function lkr_advice_best_run(advice, row, feasible)
    @ccall LIBRARY.lkr_advice_best_run(
        advice::Ptr{lkr_advice},
        row::Ptr{Int64},
        feasible::Ptr{Int32},
    )::Int32
end

function lkr_advice_optimum(advice, d, x, mean, sd, chance)
    @ccall LIBRARY.lkr_advice_optimum(
        advice::Ptr{lkr_advice},
        d::Int64,
        x::Ptr{Float64},
        mean::Ptr{Float64},
        sd::Ptr{Float64},
        chance::Ptr{Float64},
    )::Int32
end

function lkr_advice_converged(advice, converged)
    @ccall LIBRARY.lkr_advice_converged(advice::Ptr{lkr_advice}, converged::Ptr{Int32})::Int32
end

function lkr_advice_note_count(advice, count)
    @ccall LIBRARY.lkr_advice_note_count(advice::Ptr{lkr_advice}, count::Ptr{Int64})::Int32
end

function lkr_advice_note(advice, index, capacity, text, length)
    @ccall LIBRARY.lkr_advice_note(
        advice::Ptr{lkr_advice},
        index::Int64,
        capacity::Int64,
        text::Ptr{UInt8},
        length::Ptr{Int64},
    )::Int32
end

function lkr_model_probability(options, model, probability, lower, upper, error, outside)
    @ccall LIBRARY.lkr_model_probability(
        options::Ptr{lkr_options},
        model::Ptr{lkr_model},
        probability::Ptr{Float64},
        lower::Ptr{Float64},
        upper::Ptr{Float64},
        error::Ptr{Float64},
        outside::Ptr{Float64},
    )::Int32
end

function lkr_table_create(n, out)
    @ccall LIBRARY.lkr_table_create(n::Int64, out::Ptr{Ptr{lkr_table}})::Int32
end

function lkr_table_free(table)
    @ccall LIBRARY.lkr_table_free(table::Ptr{lkr_table})::Cvoid
end

function lkr_table_add_numbers(table, names, role, layout, n, d, x, ldx)
    @ccall LIBRARY.lkr_table_add_numbers(
        table::Ptr{lkr_table},
        names::Ptr{Cstring},
        role::Cstring,
        layout::Int32,
        n::Int64,
        d::Int64,
        x::Ptr{Float64},
        ldx::Int64,
    )::Int32
end

function lkr_table_add_texts(table, name, role, n, texts)
    @ccall LIBRARY.lkr_table_add_texts(
        table::Ptr{lkr_table},
        name::Cstring,
        role::Cstring,
        n::Int64,
        texts::Ptr{Cstring},
    )::Int32
end

function lkr_table_add_levels(table, name, role, n, codes, k, levels)
    @ccall LIBRARY.lkr_table_add_levels(
        table::Ptr{lkr_table},
        name::Cstring,
        role::Cstring,
        n::Int64,
        codes::Ptr{Int64},
        k::Int64,
        levels::Ptr{Cstring},
    )::Int32
end

function lkr_table_set_role(table, name, role, response, input)
    @ccall LIBRARY.lkr_table_set_role(
        table::Ptr{lkr_table},
        name::Cstring,
        role::Cstring,
        response::Cstring,
        input::Cstring,
    )::Int32
end

function lkr_model_fit_table(options, table, out)
    @ccall LIBRARY.lkr_model_fit_table(
        options::Ptr{lkr_options},
        table::Ptr{lkr_table},
        out::Ptr{Ptr{lkr_model}},
    )::Int32
end

function lkr_model_extend_table(options, model, table, out)
    @ccall LIBRARY.lkr_model_extend_table(
        options::Ptr{lkr_options},
        model::Ptr{lkr_model},
        table::Ptr{lkr_table},
        out::Ptr{Ptr{lkr_model}},
    )::Int32
end

function lkr_learner_create(options, model, out)
    @ccall LIBRARY.lkr_learner_create(
        options::Ptr{lkr_options},
        model::Ptr{lkr_model},
        out::Ptr{Ptr{lkr_learner}},
    )::Int32
end

function lkr_learner_free(learner)
    @ccall LIBRARY.lkr_learner_free(learner::Ptr{lkr_learner})::Cvoid
end

function lkr_learner_add(options, learner, layout, m, d, x, ldx, r, y, ldy)
    @ccall LIBRARY.lkr_learner_add(
        options::Ptr{lkr_options},
        learner::Ptr{lkr_learner},
        layout::Int32,
        m::Int64,
        d::Int64,
        x::Ptr{Float64},
        ldx::Int64,
        r::Int64,
        y::Ptr{Float64},
        ldy::Int64,
    )::Int32
end

function lkr_learner_add_table(options, learner, table)
    @ccall LIBRARY.lkr_learner_add_table(
        options::Ptr{lkr_options},
        learner::Ptr{lkr_learner},
        table::Ptr{lkr_table},
    )::Int32
end

function lkr_learner_model(learner, out)
    @ccall LIBRARY.lkr_learner_model(learner::Ptr{lkr_learner}, out::Ptr{Ptr{lkr_model}})::Int32
end

function lkr_evaluator_follow(evaluator, learner)
    @ccall LIBRARY.lkr_evaluator_follow(
        evaluator::Ptr{lkr_evaluator},
        learner::Ptr{lkr_learner},
    )::Int32
end

function lkr_analyse(options, model, name, table, out)
    @ccall LIBRARY.lkr_analyse(
        options::Ptr{lkr_options},
        model::Ptr{lkr_model},
        name::Cstring,
        table::Ptr{lkr_table},
        out::Ptr{Ptr{lkr_result}},
    )::Int32
end

function lkr_result_free(result)
    @ccall LIBRARY.lkr_result_free(result::Ptr{lkr_result})::Cvoid
end

function lkr_result_count(result, count)
    @ccall LIBRARY.lkr_result_count(result::Ptr{lkr_result}, count::Ptr{Int64})::Int32
end

function lkr_result_find(result, name, index)
    @ccall LIBRARY.lkr_result_find(result::Ptr{lkr_result}, name::Cstring, index::Ptr{Int64})::Int32
end

function lkr_result_entry(result, index, kind, rank, rows, columns, parts)
    @ccall LIBRARY.lkr_result_entry(
        result::Ptr{lkr_result},
        index::Int64,
        kind::Ptr{Int32},
        rank::Ptr{Int64},
        rows::Ptr{Int64},
        columns::Ptr{Int64},
        parts::Ptr{Int64},
    )::Int32
end

function lkr_result_name(result, index, part, capacity, text, length)
    @ccall LIBRARY.lkr_result_name(
        result::Ptr{lkr_result},
        index::Int64,
        part::Int64,
        capacity::Int64,
        text::Ptr{UInt8},
        length::Ptr{Int64},
    )::Int32
end

function lkr_result_numbers(result, index, layout, capacity, values, count)
    @ccall LIBRARY.lkr_result_numbers(
        result::Ptr{lkr_result},
        index::Int64,
        layout::Int32,
        capacity::Int64,
        values::Ptr{Float64},
        count::Ptr{Int64},
    )::Int32
end

function lkr_result_text(result, index, row, capacity, text, length)
    @ccall LIBRARY.lkr_result_text(
        result::Ptr{lkr_result},
        index::Int64,
        row::Int64,
        capacity::Int64,
        text::Ptr{UInt8},
        length::Ptr{Int64},
    )::Int32
end

function lkr_result_json(result, capacity, text, length)
    @ccall LIBRARY.lkr_result_json(
        result::Ptr{lkr_result},
        capacity::Int64,
        text::Ptr{UInt8},
        length::Ptr{Int64},
    )::Int32
end

function lkr_path_fit(options, layout, n, p, x, ldx, y, out)
    @ccall LIBRARY.lkr_path_fit(
        options::Ptr{lkr_options},
        layout::Int32,
        n::Int64,
        p::Int64,
        x::Ptr{Float64},
        ldx::Int64,
        y::Ptr{Float64},
        out::Ptr{Ptr{lkr_path}},
    )::Int32
end

function lkr_path_cross_validate(options, layout, n, p, x, ldx, y, out)
    @ccall LIBRARY.lkr_path_cross_validate(
        options::Ptr{lkr_options},
        layout::Int32,
        n::Int64,
        p::Int64,
        x::Ptr{Float64},
        ldx::Int64,
        y::Ptr{Float64},
        out::Ptr{Ptr{lkr_path}},
    )::Int32
end

function lkr_path_free(path)
    @ccall LIBRARY.lkr_path_free(path::Ptr{lkr_path})::Cvoid
end

function lkr_path_shape(path, steps, p)
    @ccall LIBRARY.lkr_path_shape(path::Ptr{lkr_path}, steps::Ptr{Int64}, p::Ptr{Int64})::Int32
end

function lkr_path_stop(path, stop)
    @ccall LIBRARY.lkr_path_stop(path::Ptr{lkr_path}, stop::Ptr{Int32})::Int32
end

function lkr_path_column_name(path, column, capacity, text, length)
    @ccall LIBRARY.lkr_path_column_name(
        path::Ptr{lkr_path},
        column::Int64,
        capacity::Int64,
        text::Ptr{UInt8},
        length::Ptr{Int64},
    )::Int32
end

function lkr_path_lambdas(path, capacity, values, count)
    @ccall LIBRARY.lkr_path_lambdas(
        path::Ptr{lkr_path},
        capacity::Int64,
        values::Ptr{Float64},
        count::Ptr{Int64},
    )::Int32
end

function lkr_path_l1_norms(path, capacity, values, count)
    @ccall LIBRARY.lkr_path_l1_norms(
        path::Ptr{lkr_path},
        capacity::Int64,
        values::Ptr{Float64},
        count::Ptr{Int64},
    )::Int32
end

function lkr_path_entries(path, step, capacity, values, count)
    @ccall LIBRARY.lkr_path_entries(
        path::Ptr{lkr_path},
        step::Int64,
        capacity::Int64,
        values::Ptr{Int64},
        count::Ptr{Int64},
    )::Int32
end

function lkr_path_drops(path, step, capacity, values, count)
    @ccall LIBRARY.lkr_path_drops(
        path::Ptr{lkr_path},
        step::Int64,
        capacity::Int64,
        values::Ptr{Int64},
        count::Ptr{Int64},
    )::Int32
end

function lkr_path_set_aside(path, capacity, values, count)
    @ccall LIBRARY.lkr_path_set_aside(
        path::Ptr{lkr_path},
        capacity::Int64,
        values::Ptr{Int64},
        count::Ptr{Int64},
    )::Int32
end

function lkr_path_coefficients(path, position, at, p, intercept, coefficients)
    @ccall LIBRARY.lkr_path_coefficients(
        path::Ptr{lkr_path},
        position::Int32,
        at::Float64,
        p::Int64,
        intercept::Ptr{Float64},
        coefficients::Ptr{Float64},
    )::Int32
end

function lkr_path_predict(path, position, at, layout, m, p, x, ldx, predictions)
    @ccall LIBRARY.lkr_path_predict(
        path::Ptr{lkr_path},
        position::Int32,
        at::Float64,
        layout::Int32,
        m::Int64,
        p::Int64,
        x::Ptr{Float64},
        ldx::Int64,
        predictions::Ptr{Float64},
    )::Int32
end

function lkr_path_refit(path, step, p, intercept, coefficients, error)
    @ccall LIBRARY.lkr_path_refit(
        path::Ptr{lkr_path},
        step::Int64,
        p::Int64,
        intercept::Ptr{Float64},
        coefficients::Ptr{Float64},
        error::Ptr{Float64},
    )::Int32
end

function lkr_path_curve(path, capacity, lambdas, errors, standard_errors, count)
    @ccall LIBRARY.lkr_path_curve(
        path::Ptr{lkr_path},
        capacity::Int64,
        lambdas::Ptr{Float64},
        errors::Ptr{Float64},
        standard_errors::Ptr{Float64},
        count::Ptr{Int64},
    )::Int32
end

function lkr_path_choice(path, lambda, step)
    @ccall LIBRARY.lkr_path_choice(
        path::Ptr{lkr_path},
        lambda::Ptr{Float64},
        step::Ptr{Float64},
    )::Int32
end

function lkr_basis_create(options, layout, n, d, x, ldx, out)
    @ccall LIBRARY.lkr_basis_create(
        options::Ptr{lkr_options},
        layout::Int32,
        n::Int64,
        d::Int64,
        x::Ptr{Float64},
        ldx::Int64,
        out::Ptr{Ptr{lkr_basis}},
    )::Int32
end

function lkr_basis_with_degrees(like, p, d, degrees, out)
    @ccall LIBRARY.lkr_basis_with_degrees(
        like::Ptr{lkr_basis},
        p::Int64,
        d::Int64,
        degrees::Ptr{Int64},
        out::Ptr{Ptr{lkr_basis}},
    )::Int32
end

function lkr_basis_from_callback(callback, user, d, p, names, out)
    @ccall LIBRARY.lkr_basis_from_callback(
        callback::Ptr{Cvoid},
        user::Ptr{Cvoid},
        d::Int64,
        p::Int64,
        names::Ptr{Cstring},
        out::Ptr{Ptr{lkr_basis}},
    )::Int32
end

function lkr_basis_free(basis)
    @ccall LIBRARY.lkr_basis_free(basis::Ptr{lkr_basis})::Cvoid
end

function lkr_basis_shape(basis, p, d)
    @ccall LIBRARY.lkr_basis_shape(basis::Ptr{lkr_basis}, p::Ptr{Int64}, d::Ptr{Int64})::Int32
end

function lkr_basis_term_name(basis, term, capacity, text, length)
    @ccall LIBRARY.lkr_basis_term_name(
        basis::Ptr{lkr_basis},
        term::Int64,
        capacity::Int64,
        text::Ptr{UInt8},
        length::Ptr{Int64},
    )::Int32
end

function lkr_basis_term_degrees(basis, term, d, degrees)
    @ccall LIBRARY.lkr_basis_term_degrees(
        basis::Ptr{lkr_basis},
        term::Int64,
        d::Int64,
        degrees::Ptr{Int64},
    )::Int32
end

function lkr_basis_evaluate(basis, layout, m, d, x, ldx, p, design)
    @ccall LIBRARY.lkr_basis_evaluate(
        basis::Ptr{lkr_basis},
        layout::Int32,
        m::Int64,
        d::Int64,
        x::Ptr{Float64},
        ldx::Int64,
        p::Int64,
        design::Ptr{Float64},
    )::Int32
end

end
