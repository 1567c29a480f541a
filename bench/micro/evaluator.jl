# What Julia adds to a mean at one point, and the memory that discarded models hold.
# JULIA_LOAD_PATH=capi/bindings/julia:@stdlib julia bench/micro/evaluator.jl
using LassoKrig
using LassoKrig: Raw

const INPUTS = 8

response(x::Matrix{Float64})::Vector{Float64} =
    sum(sin.(2 .* x .+ circshift(x, (0, -1))) ./ (1:INPUTS)', dims = 2)[:, 1]
design(rows::Int)::Matrix{Float64} = latin_hypercube(rows, -ones(INPUTS), ones(INPUTS))

function seconds(work::F, calls::Int = 1000)::Float64 where {F}
    start = time_ns()
    for _ in 1:calls
        work()
    end
    return (time_ns() - start) / 1e9 / calls
end

function ratio(name::String, in_julia::Function, in_c::Function)::Nothing
    least = reduce((a, b) -> min.(a, b), seconds.((in_julia, in_c)) for _ in 1:30)
    times, nanoseconds = round(least[1] / least[2], digits = 2), round(Int, 1e9 * least[2])
    println("$name: $times times $nanoseconds ns")
end

# A bare `ccall` on raw pointers is the call that C makes.
function compare_with_c(method::Symbol)::Nothing
    model = fit(design(100), response(design(100)), method = method)
    evaluator, x, mean = Evaluator(model), fill(0.3, INPUTS), zeros(1)
    raw_model, raw = LassoKrig.handle(model).pointer, LassoKrig.handle(evaluator).pointer
    from, to, layout, none = pointer(x), pointer(mean), Raw.LKR_COL_MAJOR, C_NULL
    GC.@preserve model evaluator x mean begin
        ratio("$method, predict!", () -> predict!(mean, evaluator, x), () ->
            Raw.lkr_evaluator_predict(raw, layout, INPUTS, from, 1, to, none, none, none, none))
        ratio("$method, predict_mean", () -> predict_mean(model, x), () ->
            Raw.lkr_model_predict(raw_model, layout, 1, INPUTS, from, 0, to, none))
    end
end

function extend_often()::Nothing
    x = design(2060)
    y, first = response(x), 1:2000
    model = fit(x[first, :], y[first], method = :ordinary, length_scales = ones(INPUTS), noise = 0)
    before = Sys.maxrss()
    for row in 2001:2060
        model = extend(model, x[row:row, :], y[row:row])
    end
    println("60 extensions: $(before >> 20) MB, then at most $(Sys.maxrss() >> 20) MB")
end

foreach(compare_with_c, (:ordinary, :auto))
extend_often()
