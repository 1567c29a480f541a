"""
A fitted surrogate, which never changes. Properties: `row_count`, `input_count`, `data`,
`input_names`, `levels`, `response_name`, `method`, `solver`, `summary`, `warnings`, `outliers`,
`dependence`, `directions`, `members` and `memory`; for several responses also `response_count`,
`response_names`, `component_count`, and `responses`, which holds a model of each.
"""
struct Model <: Readable
    handle::Handle{Raw.lkr_model}
end

"With `is_shared`, its memory is another model's, which the collector already counts."
function make_model(raw::Function, arguments...; keep = nothing, is_shared::Bool = false)::Model
    model = Model(Handle{Raw.lkr_model}(Raw.lkr_model_free, raw, arguments...; keep = keep))
    is_shared || (handle(model).ballast = Vector{UInt8}(undef, model.memory))
    return model
end

"""
    fit(x, y; options...)

Fits the responses `y` at the rows of `x`. A matrix `y` has a column for each response. Besides the
library's options it takes `basis`, and `progress(stage, fraction)`, which cancels by throwing or by
returning `false`.
"""
function fit(x::Points, y::Points; basis::Union{Basis,Nothing} = nothing, options...)::Model
    points = table(x)
    data = (parts(points)..., responses(y, points)...)
    keep = basis === nothing ? nothing : handle(basis).keep
    settings = make_options(points.columns, size(y, 2); basis = basis, options...)
    return make_model(Raw.lkr_model_fit_responses, settings, data...; keep = keep)
end

"A new model with more rows."
function extend(model::Model, x::Points, y::Points; options...)::Model
    points = table(x, model.input_count)
    data = (parts(points)..., responses(y, points)...)
    settings, keep = make_options(points.columns, size(y, 2); options...), handle(model).keep
    return make_model(Raw.lkr_model_extend_responses, settings, model, data...; keep = keep)
end

"The same model, predicting on so many threads (0 is all CPUs)."
function with_threads(model::Model, threads::Integer)::Model
    keep = handle(model).keep
    return make_model(Raw.lkr_model_with_threads, model, threads; keep = keep, is_shared = true)
end

"Reads a model from a file, or from the rest of a stream."
load_model(path::AbstractString)::Model = make_model(Raw.lkr_model_load, path)
load_model(io::IO)::Model = from_bytes(read(io))

"Writes a model to a file, whole or not at all, or to a stream."
save_model(path::AbstractString, model::Model)::Nothing = call(Raw.lkr_model_save, model, path)
save_model(io::IO, model::Model)::Nothing = (write(io, to_bytes(model)); nothing)

to_bytes(model::Model)::Vector{UInt8} = read_list(UInt8, Raw.lkr_model_save_buffer, model)
from_bytes(bytes::Vector{UInt8})::Model = make_model(Raw.lkr_model_load_buffer, length(bytes), bytes)

function Serialization.serialize(stream::Serialization.AbstractSerializer, model::Model)
    bytes = to_bytes(model)
    Serialization.serialize_type(stream, Model)
    Serialization.serialize(stream, bytes)
end

function Serialization.deserialize(stream::Serialization.AbstractSerializer, ::Type{Model})
    return from_bytes(Serialization.deserialize(stream))
end

shape(model::Model)::Tuple = read_values(Int64, 2, Raw.lkr_model_shape, model)

function read_data(model::Model)::NamedTuple
    n, d = shape(model)
    if model.response_count > 1
        runs = analyse(model, :data)
        best = haskey(runs, :fidelity) ? runs.fidelity .== maximum(runs.fidelity) : (:)
        return (x = runs.x[best, :], y = runs.y[best, :])
    end
    x, y = output(n, d), output(n)
    call(Raw.lkr_model_data, model, Raw.LKR_COL_MAJOR, n, d, x, y)
    return (x = x, y = y)
end

function read_responses(model::Model)::Vector{Model}
    keep, indices = handle(model).keep, 0:model.response_count-1
    return map(indices) do index
        make_model(Raw.lkr_model_response, model, index; keep = keep, is_shared = true)
    end
end

"For each input, the names of its levels. A numeric input has none."
function read_levels(model::Model)::Vector{Vector{String}}
    return map(0:model.input_count-1) do input
        count = read_value(Int64, Raw.lkr_model_level_count, model, input)
        read_texts(count, Raw.lkr_model_level_name, model, input)
    end
end

function read_warnings(model::Model)::Vector{String}
    count = read_value(Int64, Raw.lkr_model_warning_count, model)
    return read_texts(count, Raw.lkr_model_warning, model)
end

function read_members(model::Model)::Vector
    count = read_value(Int64, Raw.lkr_model_member_count, model)
    return [Member(handle(model), index) for index in 0:count-1]
end

readers(::Model) = (
    row_count = model -> shape(model)[1],
    input_count = model -> shape(model)[2],
    data = read_data,
    input_names = model -> read_texts(model.input_count, Raw.lkr_model_input_name, model),
    response_name = model -> read_text(Raw.lkr_model_response_name, model),
    levels = read_levels,
    response_count = model -> read_value(Int64, Raw.lkr_model_response_count, model),
    response_names = m -> read_texts(m.response_count, Raw.lkr_model_response_name_at, m),
    responses = read_responses,
    component_count = model -> read_value(Int64, Raw.lkr_model_component_count, model),
    memory = model -> read_value(Int64, Raw.lkr_model_memory, model),
    method = model -> read_text(Raw.lkr_model_method, model),
    solver = model -> read_text(Raw.lkr_model_solver, model),
    summary = model -> read_text(Raw.lkr_model_summary, model),
    warnings = read_warnings,
    members = read_members,
    outliers = model -> read_list(Int64, Raw.lkr_model_outliers, model) .+ 1,
    directions = read_directions,
    dependence = model -> read_text(Raw.lkr_model_dependence, model),
)

function Base.show(io::IO, model::Model)
    print(io, "Model($(model.method), $(model.row_count) rows, $(model.input_count) inputs)")
end

Base.show(io::IO, ::MIME"text/plain", model::Model) = print(io, chomp(model.summary))
