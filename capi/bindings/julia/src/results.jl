# Analyses by name, and their results.

"""
What an analysis gives: an ordered dictionary of numbers, arrays, texts and more such dictionaries.
`result.levels.metal`, `result["levels"]["metal"]` and `result["levels.metal"]` are the same.
"""
struct Result <: AbstractDict{String,Any}
    order::Vector{String}
    values::Dict{String,Any}
    whole::Union{Handle{Raw.lkr_result},Nothing}  # Of the outermost one.
end

Result(whole = nothing) = Result(String[], Dict{String,Any}(), whole)

function child!(make, group::Result, name::String)
    return get!(getfield(group, :values), name) do
        push!(getfield(group, :order), name)
        make()
    end
end

function read_entry(whole::Handle, index::Integer)::Pair
    kind, sizes = Ref{Int32}(0), ntuple(_ -> Ref{Int64}(0), 4)
    call(Raw.lkr_result_entry, whole, index, kind, sizes...)
    rank, rows, columns, count = getindex.(sizes)
    if kind[] == Raw.LKR_KIND_TEXT
        values = read_texts(rows, Raw.lkr_result_text, whole, index)
    else
        values = read_list(Float64, Raw.lkr_result_numbers, whole, index, Raw.LKR_COL_MAJOR)
        kind[] == Raw.LKR_KIND_INTEGER && (values = Int.(values))
        kind[] == Raw.LKR_KIND_BOOLEAN && (values = values .!= 0)
    end
    value = rank == 0 ? values[1] : rank == 1 ? values : reshape(values, rows, columns)
    return read_texts(count, Raw.lkr_result_name, whole, index) => value
end

function run_analysis(model, name::Word, columns, roles, settings::Options)::Result
    made = columns === nothing ? C_NULL : make_table(columns, roles)
    return make_result(Raw.lkr_analyse, settings, model, String(name), made)
end

function make_result(maker, arguments...)::Result
    whole = Handle{Raw.lkr_result}(Raw.lkr_result_free, maker, arguments...)
    result = Result(whole)
    for index in 0:read_value(Int64, Raw.lkr_result_count, whole)-1
        names, value = read_entry(whole, index)
        group = foldl((outer, part) -> child!(Result, outer, part), names[1:end-1], init = result)
        child!(() -> value, group, names[end])
    end
    return result
end

"""
    analyse([model], name, [table]; roles = (;), options...)

Runs one of the library's analyses by its name. A row number in its result counts from 0.
"""
analyse(model::Model, name::Word, columns = nothing; roles = NamedTuple(), options...)::Result =
    run_analysis(model, name, columns, roles, make_options(model.input_count; options...))
analyse(name::Word, columns = nothing; roles = NamedTuple(), options...)::Result =
    run_analysis(C_NULL, name, columns, roles, make_options(; options...))

"The distribution of the responses, as the inputs follow `distributions`."
propagate(model::Model; options...)::Result = analyse(model, :propagate; options...)

"The posterior of the inputs in `parameters`, from a table of measurements."
calibrate(model::Model, measurements; options...)::Result =
    analyse(model, :calibrate, measurements; options...)

"The runs that would narrow that posterior most."
sharpen(model::Model, measurements; options...)::Result =
    analyse(model, :sharpen, measurements; options...)

"The predicted Pareto front of the `objectives`."
front(model::Model; options...)::Result = analyse(model, :front; options...)

"Writes the model as C, an FMU or a workbook, by the path's extension, and says what it wrote."
export_model(path::AbstractString, model::Model; options...)::Result =
    make_result(Raw.lkr_model_export, make_options(; options...), model, path)

"The next runs of a study whose runs you make, from the table of those so far."
ask(runs; options...)::Result = analyse(:ask, runs; options...)

"How the runs of such a study stand."
tell(runs; options...)::Result = analyse(:tell, runs; options...)

"A whole result as JSON."
json(result::Result)::String =
    read_text(Raw.lkr_result_json, something(getfield(result, :whole), C_NULL))

function Base.get(result::Result, name::Word, default)
    return get(getfield(result, :values), String(name)) do
        whole, index = getfield(result, :whole), Ref{Int64}(0)
        whole === nothing && return default
        is_found = Raw.lkr_result_find(whole, String(name), index) == Raw.LKR_OK
        is_found ? read_entry(whole, index[]).second : default
    end
end

function Base.iterate(result::Result, place::Int = 1)
    place > length(result) && return nothing
    name = getfield(result, :order)[place]
    return Pair{String,Any}(name, result[name]), place + 1
end

Base.length(result::Result) = length(getfield(result, :order))
Base.getproperty(result::Result, name::Symbol) = result[name]
Base.propertynames(result::Result, private::Bool = false) = Symbol.(getfield(result, :order))

# The handle belongs to this process, so another one gets a plain dictionary.
Serialization.serialize(stream::Serialization.AbstractSerializer, result::Result) =
    Serialization.serialize(stream, getfield(result, :values))

flat_columns(name::String, list::AbstractVector, labels)::Vector = [Symbol(name) => list]

function flat_columns(name::String, values::AbstractMatrix, labels)::Vector
    count = size(values, 2)
    ends = something(labels, 1:count)
    length(ends) == count ||
        throw(DimensionMismatch("$name has $count columns, but there are $(length(ends)) labels"))
    return [Symbol(name, '_', label) => values[:, j] for (j, label) in enumerate(ends)]
end

function flat_columns(name::String, group::Union{Result,NamedTuple}, labels)::Vector
    start = isempty(name) ? "" : name * '_'
    return [column for (key, value) in pairs(group)
            for column in flat_columns(string(start, key), value, labels)]
end

flat_columns(name::String, value, labels) =
    throw(ArgumentError("$name is a single value, and not a column: take a part of the result"))

"""
    to_table(result, labels = nothing)

A prediction, a result or a part of one as a named tuple of vectors, which is a table to Tables.jl.
The columns of a matrix get its name and their label or number, as in `mean_stress`.
"""
function to_table(result::Union{Result,NamedTuple}, labels = nothing)::NamedTuple
    columns = flat_columns("", result, labels)
    allunique(first.(columns)) || throw(ArgumentError("two columns would have the same name"))
    for (name, values) in columns
        length(values) == length(columns[1].second) ||
            throw(DimensionMismatch("the columns $name and $(columns[1].first) differ in length"))
    end
    return (; columns...)
end
