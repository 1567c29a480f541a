# Tables of named columns: a named tuple or dictionary of vectors, or a `DataFrame`.

const TableHandle = Handle{Raw.lkr_table}

named_columns(columns::AbstractDict)::Vector = [string(name) => each for (name, each) in columns]
named_columns(columns)::Vector =
    [string(name) => getproperty(columns, name) for name in propertynames(columns)]

function add_column!(made::TableHandle, name::String, values::AbstractVector)
    if all(value -> value isa Union{Real,Missing,Nothing}, values)
        numbers = Float64[value isa Real ? value : NaN for value in values]
        call(Raw.lkr_table_add_numbers, made, [name], C_NULL, parts(table(numbers))...)
    else
        texts = String[value isa Union{Missing,Nothing} ? "" : string(value) for value in values]
        call(Raw.lkr_table_add_texts, made, name, C_NULL, length(texts), texts)
    end
end

# An enumeration's levels keep their order.
function add_column!(made::TableHandle, name::String, values::AbstractVector{T}) where {T<:Enum}
    levels = collect(instances(T))
    codes = Int64[findfirst(==(value), levels) - 1 for value in values]
    column = (length(codes), codes, length(levels), string.(levels))
    call(Raw.lkr_table_add_levels, made, name, "category", column...)
end

set_role!(made::TableHandle, name, role, response = "", input = "") =
    call(Raw.lkr_table_set_role, made, map(string, (name, role, response, input))...)

function make_table(columns, roles)::TableHandle
    named = columns isa AbstractArray ? nothing : named_columns(columns)
    if named === nothing || !all(pair -> pair.second isa AbstractVector, named)
        throw(ArgumentError("a table needs vectors with names, but is a $(typeof(columns))"))
    end
    rows = isempty(named) ? 0 : length(named[1].second)
    made = TableHandle(Raw.lkr_table_free, Raw.lkr_table_create, rows)
    for (name, values) in named
        length(values) == rows ||
            throw(DimensionMismatch("the columns $name and $(named[1].first) differ in length"))
        add_column!(made, name, values)
    end
    for (name, role) in pairs(roles)
        set_role!(made, name, (role isa Word ? (role,) : role)...)
    end
    return made
end

"""
    fit(table, responses = nothing; roles = (;), options...)

Fits a table of named columns. `responses` names one column or several. `roles` gives a column one
of `:input`, `:category`, `:response`, `:noise`, `:fidelity`, `:fold` and `:ignored`, or
`(:noise, response)` or `(:gradient, response, input)`. Any other column is a category if it holds
words, and else an input. A row in which all responses are `missing` is a failed run.
"""
function fit(
    columns,
    responses::Union{Nothing,Word,AbstractVector{<:Word}} = nothing;
    roles = NamedTuple(),
    basis::Union{Basis,Nothing} = nothing,
    options...,
)::Model
    names = responses isa Word ? [responses] : responses
    settings = make_options(; basis = basis, response_names = names, options...)
    keep = basis === nothing ? nothing : handle(basis).keep
    return make_model(Raw.lkr_model_fit_table, settings, make_table(columns, roles); keep = keep)
end

"A new model with the rows of a table, whose columns are found by name."
function extend(model::Model, columns; roles = NamedTuple(), options...)::Model
    given = (make_options(; options...), model, make_table(columns, roles))
    return make_model(Raw.lkr_model_extend_table, given...; keep = handle(model).keep)
end

# Each of these takes a table in place of a matrix.
for name in (:predict, :predict_mean, :predict_quantiles, :predict_gradient, :predict_mean_gradient,
             :predict_covariance, :sample, :distance, :expected_improvement)
    @eval $name(model::Model, columns, rest...; keywords...) =
        $name(model, analyse(model, :encode, columns).x, rest...; keywords...)
end
