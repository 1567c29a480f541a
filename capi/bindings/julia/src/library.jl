# Finds the shared library and calls it by the conventions of its header.

function library_candidates()::Vector{String}
    chosen = get(ENV, "LASSOKRIG_LIBRARY", "")
    isempty(chosen) || return [chosen]
    libs = Sys.iswindows() ? ["bin"] : ["lib", "lib64"]
    # An installed package is in PREFIX/share/lassokrig/julia, and belongs with that library.
    parts = splitpath(@__DIR__)
    is_installed = length(parts) > 4 && parts[end-3:end-1] == ["share", "lassokrig", "julia"]
    folders = is_installed ? [joinpath(parts[1:end-4]..., lib) for lib in libs] : String[]
    push!(folders, "")
    if Sys.which("pkg-config") !== nothing
        query = pipeline(ignorestatus(`pkg-config --variable=libdir lassokrig`), stderr = devnull)
        push!(folders, replace(readchomp(query), "\\ " => " "))
    end
    prefixes = [joinpath(homedir(), ".local"), "/usr/local"]
    tool = Sys.which("lassokrig")
    tool === nothing || pushfirst!(prefixes, dirname(dirname(realpath(tool))))
    append!(folders, [joinpath(prefix, lib) for prefix in prefixes for lib in libs])
    return unique(joinpath.(folders, Raw.LIBRARY))
end

# Deep binding keeps the library on its own BLAS. But where Julia's libunwind stands in for GCC's
# unwinder, it would split the library's exceptions between the two, and the first one would abort.
function open_flags()::UInt32
    Sys.islinux() || return Libdl.RTLD_LAZY
    find(scope::Ptr{Cvoid}) = @ccall dlsym(scope::Ptr{Cvoid}, "_Unwind_Resume"::Cstring)::Ptr{Cvoid}
    gcc = something(Libdl.dlopen("libgcc_s.so.1", throw_error = false), C_NULL)
    one_unwinder = find(C_NULL) in (C_NULL, find(gcc))
    return one_unwinder ? Libdl.RTLD_LAZY | Libdl.RTLD_DEEPBIND : Libdl.RTLD_LAZY
end

# Once it is open, the loader knows it by the name that `Raw` uses.
function open_library()::Nothing
    paths, flags = library_candidates(), open_flags()
    any(path -> Libdl.dlopen(path, flags, throw_error = false) !== nothing, paths) && return
    failures = ""
    for path in paths
        try
            Libdl.dlopen(path, flags)
        catch failure
            failures *= "\n" * sprint(showerror, failure)
        end
    end
    error("cannot load $(Raw.LIBRARY): install it, or set LASSOKRIG_LIBRARY to that file.", failures)
end

"The version of the library that runs."
version()::VersionNumber = VersionNumber(unsafe_string(Raw.lkr_version()))

"The BLAS in use, and its CPU kernels."
blas_info()::String = unsafe_string(Raw.lkr_blas_info())

"The vector instructions in use."
simd_target()::String = unsafe_string(Raw.lkr_simd_target())

stop_name(stop::Int32)::Symbol = Symbol(unsafe_string(Raw.lkr_stop_name(stop)))

"""
A failure in the library. `status` is one of `LassoKrig.Raw.LKR_ERROR_*`. `rows`, `column` and
`option` say what it is about, and may be empty.
"""
struct LassoKrigError <: Exception
    status::Int32
    message::String
    rows::Vector{Int}
    column::String
    option::String
end

LassoKrigError(status::Integer, message::AbstractString) =
    LassoKrigError(status, message, [], "", "")

function last_error(status::Int32)::LassoKrigError
    rows = Int[]
    while (row = Raw.lkr_last_error_row(length(rows))) >= 0
        push!(rows, row + 1)
    end
    column, option = unsafe_string.((Raw.lkr_last_error_column(), Raw.lkr_last_error_option()))
    return LassoKrigError(status, unsafe_string(Raw.lkr_last_error()), rows, column, option)
end

function Base.showerror(io::IO, failure::LassoKrigError)
    print(io, unsafe_string(Raw.lkr_status_name(failure.status)), ": ", failure.message)
end

# Runs a callback's body, which returns whether to go on. Nothing may unwind through C, so Ctrl-C
# is held back during `call` and let through only here.
function shield(body::Function)::Int32
    try
        return reenable_sigint(body) ? 0 : 1
    catch thrown
        task_local_storage(:lassokrig_thrown, Some(thrown))
        return 1
    end
end

function check(status::Int32)
    thrown = pop!(task_local_storage(), :lassokrig_thrown, nothing)
    thrown === nothing || throw(something(thrown))
    status == Raw.LKR_OK || throw(last_error(status))
end

# The task is pinned to its thread. Otherwise a callback that yields could resume on another one,
# in the middle of the library's call, and the message of a failure could be another thread's.
function call(raw::Function, arguments::Vararg{Any,N})::Nothing where {N}
    disable_sigint() do
        task = current_task()
        was_sticky, task.sticky = task.sticky, true
        try
            check(raw(arguments...))
        finally
            task.sticky = was_sticky
        end
    end
    return
end

"The last `count` arguments of `raw`, which are single outputs of type `T`."
function read_values(T::Type, count::Int, raw::Function, arguments...)::Tuple
    values = ntuple(_ -> Ref{T}(0), count)
    call(raw, arguments..., values...)
    return getindex.(values)
end

read_value(T::Type, raw::Function, arguments...) = read_values(T, 1, raw, arguments...)[1]

function read_list(T::Type, raw::Function, arguments...)::Vector{T}
    values = Vector{T}(undef, read_value(Int64, raw, arguments..., 0, C_NULL))
    call(raw, arguments..., length(values), values, C_NULL)
    return values
end

function read_text(raw::Function, arguments...)::String
    bytes = Vector{UInt8}(undef, read_value(Int64, raw, arguments..., 0, C_NULL) + 1)
    call(raw, arguments..., length(bytes), bytes, C_NULL)
    return String(bytes[1:end-1])
end

function read_texts(count::Integer, raw::Function, arguments...)::Vector{String}
    return [read_text(raw, arguments..., index) for index in 0:count-1]
end

"What `user` points to."
mutable struct Callback
    run::Any
end

Base.unsafe_convert(::Type{Ptr{Cvoid}}, callback::Callback) = pointer_from_objref(callback)
callback_at(user::Ptr{Cvoid}) = (unsafe_pointer_to_objref(user)::Callback).run

"Owns a C handle, and the callback that must outlive it."
mutable struct Handle{T}
    pointer::Ptr{T}
    keep::Union{Callback,Nothing}
    # The collector runs by what Julia has allocated, and cannot see the library's memory. So this
    # is as large as that. It is never written to, and so takes address space alone.
    ballast::Union{Vector{UInt8},Nothing}
end

function Handle{T}(free::Function, raw::Function, arguments...; keep = nothing) where {T}
    handle = Handle{T}(C_NULL, keep, nothing)
    finalizer(handle) do dead
        free(dead.pointer)
        dead.pointer = C_NULL
        dead.ballast = nothing
    end
    call(arguments...) do given...
        out = Ref{Ptr{T}}(C_NULL)
        status = raw(given..., out)
        handle.pointer = out[]
        status
    end
    return handle
end

# Two owners would free it twice, and what it points to never changes.
Base.deepcopy_internal(handle::Handle, ::IdDict) = handle
Base.unsafe_convert(::Type{Ptr{T}}, handle::Handle{T}) where {T} = handle.pointer

"As `call`, for work that takes less time than that does. Without a callback the task cannot move."
function call_briefly(raw::F, owner::Handle, arguments::Vararg{Any,N})::Nothing where {F,N}
    owner.keep === nothing || return call(raw, owner, arguments...)
    status = raw(owner, arguments...)
    status == Raw.LKR_OK || throw(last_error(status))
    return
end

"Its properties are read from the library, by the functions that `readers` names."
abstract type Readable end

handle(owner::Readable)::Handle = getfield(owner, :handle)
Base.cconvert(::Type{Ptr{T}}, owner::Readable) where {T} = handle(owner)

"Frees it now, and not when the collector finds it. No other task may be using it."
Base.close(owner::Readable)::Nothing = finalize(handle(owner))

Base.broadcastable(owner::Readable) = Ref(owner)
Base.propertynames(owner::Readable, private::Bool = false) = keys(readers(owner))

function Base.getproperty(owner::Readable, name::Symbol)
    table = readers(owner)
    haskey(table, name) || error("$(typeof(owner)) has no property $name, but $(keys(table))")
    return table[name](owner)
end

function Serialization.serialize(::Serialization.AbstractSerializer, owner::Readable)
    throw(ArgumentError("cannot serialize a $(typeof(owner)): only a Model can be saved"))
end
