# Tables of named columns: a named tuple or dictionary of vectors, or any table of Tables.jl.

const TableHandle = Handle{Raw.lkr_table}

# Whoever has such a table or column has loaded its package, so this one need not depend on it.
const TABLES = Base.PkgId(Base.UUID("bd369af6-aec1-5ad0-b16a-f7cc5008161c"), "Tables")
const DATA_API = Base.PkgId(Base.UUID("9a962f9c-6df0-11e9-0e5d-c546b8b5ee8a"), "DataAPI")

"`use(the package, data)`, or `nothing` if the package is not loaded."
function if_loaded(use::Function, package::Base.PkgId, data)
    Base.root_module_exists(package) || return nothing
    return Base.invokelatest(use, Base.root_module(package), data)
end

function interface_columns(Tables::Module, source)::Union{Vector,Nothing}
    Tables.istable(source) || return nothing
    columns = Tables.columns(source)
    return map(collect(Tables.columnnames(columns))) do name
        # The interface promises only a length and indices from 1.
        each = Tables.getcolumn(columns, name)
        string(name) => each isa AbstractVector ? each : [each[row] for row in 1:length(each)]
    end
end

named_columns(columns::Union{AbstractDict,NamedTuple})::Vector =
    [string(name) => each for (name, each) in pairs(columns)]

function named_columns(source)::Union{Vector,Nothing}
    named = if_loaded(interface_columns, TABLES, source)
    (named !== nothing || source isa AbstractArray) && return named
    return [string(name) => getproperty(source, name) for name in propertynames(source)]
end

# The cells of a `CategoricalArray` wrap their values. Those of a `PooledArray`, which only saves
# memory, do not.
function categorical_levels(DataAPI::Module, values::AbstractVector)::Union{Vector,Nothing}
    place = findfirst(!ismissing, values)
    (place === nothing || !isdefined(DataAPI, :unwrap)) && return nothing
    cell = values[place]
    return DataAPI.unwrap(cell) === cell ? nothing : collect(DataAPI.levels(values))
end

"The levels that the column's type declares, in their order, or `nothing`."
function declared_levels(values::AbstractVector)::Union{Vector,Nothing}
    T = nonmissingtype(eltype(values))
    isconcretetype(T) && T <: Enum && return collect(instances(T))
    return if_loaded(categorical_levels, DATA_API, values)
end

function add_column!(made::TableHandle, name::String, values::AbstractVector)
    levels = declared_levels(values)
    if levels !== nothing
        names = String[string(level) for level in levels]
        places = Dict(level => place - 1 for (place, level) in enumerate(names))
        codes = Int64[ismissing(value) ? -1 : places[string(value)] for value in values]
        column = (length(codes), codes, length(names), names)
        call(Raw.lkr_table_add_levels, made, name, "category", column...)
    elseif all(value -> value isa Union{Real,Missing,Nothing}, values)
        numbers = Float64[value isa Real ? value : NaN for value in values]
        call(Raw.lkr_table_add_numbers, made, [name], C_NULL, parts(table(numbers))...)
    else
        texts = String[value isa Union{Missing,Nothing} ? "" : string(value) for value in values]
        call(Raw.lkr_table_add_texts, made, name, C_NULL, length(texts), texts)
    end
end

set_role!(made::TableHandle, name, role, response = "", input = "") =
    call(Raw.lkr_table_set_role, made, map(string, (name, role, response, input))...)

function make_table(columns, roles)::TableHandle
    named = named_columns(columns)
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
words, an enumeration or a `CategoricalArray`, and else an input. A row in which all responses are
`missing` is a failed run.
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
