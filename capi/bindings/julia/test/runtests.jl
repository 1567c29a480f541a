# What only the Julia package has: its arrays, exceptions, finalizers and serialization.
using LassoKrig, Serialization, Test

@testset "LassoKrig" begin
    points = latin_hypercube(12, [0, 0], [1, 1])
    responses = 1 .+ 2 .* points[:, 1] .- points[:, 2]
    plane = fit(points, responses, method = :universal)

    @testset "any real array is a table" begin
        for query in ([3 1], [3, 1], [3.0, 1.0], Float32[3 1], [3.0, 1.0]', view([3.0 9 1], :, [1, 3]))
            @test predict_mean(plane, query) ≈ [6]
        end
        @test predict_mean(plane, view(points, 12:-2:1, :)) ≈ responses[12:-2:1]
        @test predict_mean(fit(1:5, 2:2:10, method = :universal), [1.5, 2.5]) ≈ [3, 5]
        @test isempty(predict(plane, zeros(0, 2)).sd)
        @test_throws DimensionMismatch fit(points, responses[2:end])
        @test_throws LassoKrigError predict(plane, [1 2 3])
        @test_throws LassoKrigError fit(points, responses, noise = [1 2; 3 4])
        @test_throws BoundsError sobol_group(plane, [0])
    end

    @testset "what a callback throws comes out of the call" begin
        refuse(arguments...) = throw(DomainError(7))
        @test_throws DomainError(7) fit(points, responses, progress = refuse)
        @test_throws DomainError(7) evaluate(function_basis(refuse, 2, 1), points)
        @test_throws DomainError(7) minimize(refuse, [0], [1])
        @test_throws DimensionMismatch evaluate(function_basis(identity, 2, 3), points)
        @test_throws LassoKrigError minimize(first, [0], [1], threads = 2)
    end

    @testset "Ctrl-C stops a call" begin
        Base.exit_on_sigint(false)
        # `sleep` would yield, and Julia could then hand the signal to another task, and die of it.
        function interrupt(arguments...)
            ccall(:kill, Cint, (Cint, Cint), getpid(), 2)
            foreach(_ -> (Libc.systemsleep(0.01); GC.safepoint()), 1:6000)
        end
        @test_throws InterruptException fit(points, responses, progress = interrupt)
    end

    @testset "a task stays on its thread while the library calls it back" begin
        pinned = Bool[]
        note(result) = (yield(); push!(pinned, current_task().sticky); result)
        is_left_pinned = Threads.@spawn begin
            fit(points, responses, method = :universal, progress = (_, _) -> note(true))
            evaluate(function_basis(note, 2, 2), points)
            minimize(x -> note(x[1]), [0], [1], max_evaluations = 50)
            current_task().sticky
        end
        @test !fetch(is_left_pinned)
        @test length(pinned) > 12 && all(pinned)
    end

    @testset "several responses, and tables as options" begin
        both = [responses 2 .* responses]
        model = fit(points, both, method = :universal)
        @test predict_mean(model, [3 1]) ≈ [6 12]
        @test model.data.y ≈ both
        slopes = repeat([2 -1 4 -2], 4)
        steep = fit(points[1:4, :], both[1:4, :], method = :ordinary, gradients = slopes)
        @test analyse(steep, :data).gradient.y2 == slopes[:, 3:4]
        @test_throws DimensionMismatch fit(points, both[2:end, :])
        @test_throws LassoKrigError fit(points, responses, failed_runs = permutedims(points))
    end

    @testset "tables of named columns" begin
        metal = repeat([:tin, :alu], 6)
        y = [missing; (responses .+ 5 .* (metal .== :tin))[2:end]]
        runs = (y = y, a = points[:, 1], metal = metal, b = points[:, 2])
        model = fit(runs, :y, method = :universal)
        query = Dict("metal" => ["tin"], "b" => [1], "a" => [3])
        @test predict_mean(model, query) ≈ [11]
        @test size(sample(model, query, 3, seed = 2)) == (1, 3)
        about = analyse(model, :describe)
        @test (about.rows, about.failed_runs, about.levels.metal) === (11, 1, about.levels["metal"])
        @test about["levels.metal"] == ["alu", "tin"] && !haskey(about, "levels.a")
        stream = IOBuffer()
        serialize(stream, about)
        @test deserialize(seekstart(stream))["levels"] == Dict("metal" => ["alu", "tin"])
        @test_throws KeyError about.nothing
        @test_throws DimensionMismatch fit((a = [1, 2], y = [1]), :y)
        @test_throws ArgumentError predict(model, ["tin" 1 3])
    end

    @testset "a model keeps its basis function" begin
        scale = [2.0]
        terms() = function_basis(x -> [1, scale[1] * x[1], x[2]], 2, 3)
        own = with_threads(fit(points, responses, method = :universal, basis = terms()), 2)
        GC.gc()
        @test predict_mean(own, repeat([3 1], 5000)) ≈ fill(6, 5000)
        @test_throws LassoKrigError save_model(IOBuffer(), own)
    end

    @testset "an evaluator fills arrays without allocating" begin
        model = fit(points, [responses 2 .* responses], method = :universal)
        both, second = Evaluator(model), Evaluator(model, [2])
        @test_throws BoundsError Evaluator(model, [3])
        close(model)
        @test_throws LassoKrigError predict(model, points)
        x, mean, jacobian, sd = [3.0, 1.0], zeros(2), zeros(2, 2), zeros(2)
        @test predict!(mean, both, [3, 1], jacobian = jacobian) ≈ [6, 12]
        @test jacobian ≈ [2 -1; 4 -2]
        @test predict!(Ref(0.0), second, view([3.0 1; 9 9], 1, :), jacobian = sd)[] ≈ 12
        @test sd ≈ [4, -2]
        bytes(m, e, x, j, s) = @allocated predict!(m, e, x, jacobian = j, sd = s)
        @test minimum(_ -> bytes(mean, both, x, jacobian, sd), 1:2) == 0
        for misfit in (zeros(3), Ref(0.0), view(jacobian, 1, :))
            @test_throws DimensionMismatch predict!(misfit, both, x)
        end
        @test_throws LassoKrigError predict!(mean, both, [NaN, 1])
        close(both)
        @test_throws LassoKrigError predict!(mean, both, x)
    end

    @testset "the collector knows a model's size" begin
        x = range(0, 1, length = 400)
        grow() = fit(x, sin.(x), method = :ordinary, kernel = :exponential, length_scales = [1])
        @test grow().memory > 8 * 400^2
        @test @allocated(grow()) > 8 * 400^2
    end

    @testset "tasks share a learner" begin
        learner = Learner(plane)
        @sync for a in 1:4
            Threads.@spawn add!(learner, [a / 5, 0.5], 0.5 + 2a / 5)
        end
        @test (learner.model.row_count, plane.row_count) == (16, 12)
        @test predict!(Ref(0.0), follow!(Evaluator(plane), learner), [0.5, 1])[] ≈ 1
        close(learner)
        @test_throws LassoKrigError add!(learner, [0.5, 0.5], 1.5)
    end

    @testset "copies and finalizers" begin
        stream = IOBuffer()
        serialize(stream, [plane])
        restored = deserialize(seekstart(stream))[1]
        @test predict(deepcopy(restored), points) == predict(plane, points)
        finalize(LassoKrig.handle(restored))
        @test_throws LassoKrigError predict(restored, points)
        @test_throws ArgumentError serialize(stream, polynomial_basis(2))
        @test sprint(show, plane) == "Model(universal, 12 rows, 2 inputs)"
    end
end

include("tables.jl")
