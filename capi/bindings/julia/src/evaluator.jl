"""
    Evaluator(model, responses = all)

Predicts at one point after another with `predict!`, without allocating or locking. Each task that
runs at the same time needs its own. It keeps its model alive, even after `close(model)`.
Properties: `input_count` and `response_count`.
"""
struct Evaluator <: Readable
    handle::Handle{Raw.lkr_evaluator}
    inputs::Int64
    responses::Int64
end

function Evaluator(model::Model, responses::AbstractVector{<:Integer} = 1:model.response_count)
    checkbounds(1:model.response_count, responses)
    chosen = (length(responses), collect(Int64, responses) .- 1)
    made = Handle{Raw.lkr_evaluator}(
        Raw.lkr_evaluator_free, Raw.lkr_evaluator_create, model, chosen...;
        keep = handle(model).keep,
    )
    return Evaluator(made, read_values(Int64, 2, Raw.lkr_evaluator_shape, made)...)
end

readers(::Evaluator) = (
    input_count = evaluator -> getfield(evaluator, :inputs),
    response_count = evaluator -> getfield(evaluator, :responses),
)

function Base.show(io::IO, evaluator::Evaluator)
    print(io, "Evaluator($(evaluator.input_count) inputs, $(evaluator.response_count) responses)")
end

const Destination = Union{Nothing,Base.RefValue{Float64},StridedVecOrMat{Float64}}

@noinline function refuse_destination(name::Symbol, rows::Int64, columns::Int64)
    throw(DimensionMismatch("$name must be $rows by $columns, with no gaps between its entries"))
end

destination(::Nothing, ::Symbol, ::Int64, ::Int64) = Ptr{Float64}(C_NULL)

function destination(value::Ref{Float64}, name::Symbol, rows::Int64, columns::Int64)
    return rows == columns == 1 ? value : refuse_destination(name, rows, columns)
end

# A vector can stand for one row or one column.
function destination(values::StridedVecOrMat{Float64}, name::Symbol, rows::Int64, columns::Int64)
    fits = if values isa AbstractVector
        length(values) == rows * columns && min(rows, columns) == 1 && stride(values, 1) == 1
    else
        size(values) == (rows, columns) && strides(values) == (1, rows)
    end
    return fits ? values : refuse_destination(name, rows, columns)
end

contiguous(x::Reals) = collect(Float64, x)
contiguous(x::StridedVector{Float64}) = stride(x, 1) == 1 ? x : collect(x)
contiguous(x::Vector{Float64}) = x

"""
    predict!(mean, evaluator, x; jacobian, sd, sd_observed, sd_bound)

Fills what is given with the prediction at the point `x`. Returns `mean`, which may be `nothing`.
Each has an entry for each response, and may be a `Ref` if there is one. `jacobian` has a row for
each response. `sd_bound` is never below `sd`, and costs much less where there are many rows.
"""
function predict!(
    mean::Destination, evaluator::Evaluator, x::Reals;
    jacobian::Destination = nothing, sd::Destination = nothing,
    sd_observed::Destination = nothing, sd_bound::Destination = nothing,
)
    d, r = getfield(evaluator, :inputs), getfield(evaluator, :responses)
    call_briefly(
        Raw.lkr_evaluator_predict, getfield(evaluator, :handle), Raw.LKR_COL_MAJOR,
        length(x), contiguous(x), r,
        destination(mean, :mean, r, 1), destination(jacobian, :jacobian, r, d),
        destination(sd, :sd, r, 1), destination(sd_observed, :sd_observed, r, 1),
        destination(sd_bound, :sd_bound, r, 1),
    )
    return mean
end
