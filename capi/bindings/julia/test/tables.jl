# Tables.jl's tables and categorical columns. Stand-ins take the place of the packages, so that the
# tests need no registry.
pushfirst!(LOAD_PATH, joinpath(@__DIR__, "stand_ins"))
import DataAPI, Tables
popfirst!(LOAD_PATH)

# It is a vector of rows, and its columns are neither properties nor vectors.
struct Rows <: AbstractVector{Any}
    cells::Vector{Pair{Symbol,Any}}
end
struct Columns
    cells::Vector{Pair{Symbol,Any}}
end
Tables.istable(::Rows) = true
Tables.columns(rows::Rows) = Columns(rows.cells)
Tables.columnnames(columns::Columns) = Tuple(first.(columns.cells))
Tables.getcolumn(columns::Columns, name::Symbol) = Dict(columns.cells)[name]

struct Gear
    teeth::Int
end
Base.print(io::IO, gear::Gear) = print(io, gear.teeth)
DataAPI.unwrap(gear::Gear) = gear.teeth
DataAPI.levels(::Vector{<:Union{Gear,Missing}}) = [8, 4, 6]

@enum Outcome broke held

@testset "LassoKrig and Tables.jl" begin
    load, teeth = latin_hypercube(12, [0], [1])[:, 1], repeat([4, 6, 8], 4)
    stress = 2 .* load .+ 5 .* (teeth .== 6)
    runs = Rows([:gear => Gear.(teeth), :load => Tuple(load), :stress => stress, :mass => -stress])
    model = fit(runs, [:stress, :mass], method = :universal)
    query = Rows([:load => (3, 1), :gear => [Gear(6), Gear(8)]])

    @testset "any table goes in, and a categorical column keeps its levels" begin
        @test model.levels == [["8", "4", "6"], []]
        @test predict_mean(model, query) ≈ [11 -11; 2 -2]
        @test predict_mean(model, (gear = [6], load = [3])) ≈ [11 -11]
        @test analyse(model, :validate, runs).rmse < 1e-6
        @test_throws LassoKrigError predict(model, (gear = [Gear(6), missing], load = [3, 1]))
        outcome = [missing; ifelse.(load .< 0.5, held, broke)[2:end]]
        trials = fit((load = load, outcome = outcome), :outcome, method = :ordinary)
        about = analyse(trials, :describe)
        @test (about.failed_runs, about.outcomes.outcome) == (1, ["broke", "held"])
    end

    @testset "results come out as tables" begin
        at = to_table(predict(model, query), model.response_names)
        @test keys(at)[1:3] == (:mean_stress, :mean_mass, :sd_stress)
        @test at.mean_mass ≈ [-11, -2]
        slopes = analyse(model, :predict, query, outputs = :gradient)
        @test to_table(slopes, model.input_names).gradient_mass_load ≈ [-2, -2]
        @test to_table(slopes).gradient_stress_2 ≈ [2, 2]
        @test to_table(analyse(model, :data).inputs) == (gear = string.(teeth), load = load)
        @test_throws DimensionMismatch to_table(slopes, [:load])
        @test_throws ArgumentError to_table(slopes, [:load, :load])
        @test_throws ArgumentError to_table(analyse(model, :describe))
        @test_throws DimensionMismatch to_table((a = [1, 2], b = [1]))
    end
end
