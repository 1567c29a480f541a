# Keyword arguments as the library's options.

"Every option of the library that runs, as named tuples."
function option_table()::Vector{NamedTuple}
    return map(0:Raw.lkr_option_count()-1) do index
        text(raw::Function) = unsafe_string(raw(index))
        (
            name = text(Raw.lkr_option_name),
            type = text(Raw.lkr_option_type),
            default = text(Raw.lkr_option_default),
            range = text(Raw.lkr_option_range),
            scope = text(Raw.lkr_option_scope),
            help = text(Raw.lkr_option_help),
        )
    end
end

const Options = Handle{Raw.lkr_options}
const Word = Union{AbstractString,Symbol}

set!(options::Options, name::String, value::Word) =
    call(Raw.lkr_options_set, options, name, String(value))
set!(options::Options, name::String, value::Integer) =
    call(Raw.lkr_options_set_integer, options, name, Int64(value))
set!(options::Options, name::String, value::Real) =
    call(Raw.lkr_options_set_real, options, name, Float64(value))

# A table goes row after row. `missing` is a value that is not known.
set!(options::Options, name::String, table::AbstractMatrix{<:Union{Real,Missing}}) =
    set!(options, name, Float64[coalesce(value, NaN) for value in vec(permutedims(table))])

list_item(name::String)::String =
    occursin(r"\A[\w.+-]+\z", name) ? name : '"' * replace(name, '"' => "\"\"") * '"'

# An item of the option `levels`.
level_list(::Nothing)::String = ""
level_list(text::Word)::String = String(text)
level_list(levels)::String = join(list_item.(string.(levels)), ',')

function set!(options::Options, name::String, values)
    name == "levels" && (values = map(level_list, values))
    if !(values isa Union{AbstractVector,Tuple} && all(v -> v isa Union{Real,Word}, values))
        message = "option '$name' takes text, a number or a flat list, not a $(typeof(values))"
        throw(LassoKrigError(Raw.LKR_ERROR_OPTION, message))
    elseif all(value -> value isa Real, values)
        call(Raw.lkr_options_set_reals, options, name, length(values), collect(Float64, values))
    else
        texts = String[string(value) for value in values]
        call(Raw.lkr_options_set_texts, options, name, length(texts), texts)
    end
end

function run_progress(user::Ptr{Cvoid}, stage::Cstring, fraction::Float64)::Int32
    return shield() do
        progress = callback_at(user)
        progress === nothing || progress(unsafe_string(stage), fraction) !== false
    end
end

"The options of one call. They always have a progress callback, which lets Ctrl-C stop it."
function make_options(
    inputs = nothing,
    responses = 1;
    progress = nothing,
    basis = nothing,
    keywords...,
)::Options
    keep = Callback(progress)
    options = Options(Raw.lkr_options_free, Raw.lkr_options_create; keep = keep)
    reporter = @cfunction(run_progress, Int32, (Ptr{Cvoid}, Cstring, Float64))
    call(Raw.lkr_options_set_progress, options, reporter, keep)
    basis === nothing || call(Raw.lkr_options_set_basis, options, basis::Basis)
    for (name, value) in keywords
        # The library sees only a list of numbers, so it cannot tell that a table was transposed.
        repeats = name == :gradients ? responses : 1
        if value isa AbstractMatrix && size(value, 2) / repeats != inputs
            wanted = inputs === nothing ? "a flat list" : "a column for each of the $inputs inputs"
            repeats > 1 && (wanted *= " and each response")
            throw(LassoKrigError(Raw.LKR_ERROR_OPTION, "option '$name' needs $wanted"))
        end
        value === nothing || set!(options, String(name), value)
    end
    return options
end
