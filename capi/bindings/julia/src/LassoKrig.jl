"""
Kriging with a selected trend, LARS paths and sparse polynomial chaos.

A table has a row for each point. Options are keywords: `option_table()` lists them. Columns, inputs
and terms count from 1. A path's steps, and the codes of a categorical input's levels, count from 0.
"""
module LassoKrig

import Libdl
import Serialization

export LassoKrigError, option_table
export fit, extend, with_threads, load_model, save_model, export_model
export predict, predict_mean, predict_gradient, predict_mean_gradient, predict_covariance, sample
export predict_quantiles, analyse, propagate, calibrate, sharpen, to_table
export Evaluator, predict!, Learner, add!, follow!
export leave_one_out, validate, formula, log_likelihood_at, moments, sobol, sobol_group
export shapley, samples_runs, effect_curve
export expected_improvement, suggest, advise, latin_hypercube, minimize
export fit_path, cross_validate_path, coefficients, refit, entries, drops
export polynomial_basis, function_basis, with_degrees, evaluate
# `ask`, `tell`, `front`, `json`, `distance`, `probability` and `report` are not exported, since
# programs often use those names.

include("raw.jl")
include("library.jl")
include("arrays.jl")
include("options.jl")
include("basis.jl")
include("path.jl")
include("model.jl")
include("predict.jl")
include("evaluator.jl")
include("member.jl")
include("analysis.jl")
include("diagnostics.jl")
include("studies.jl")
include("search.jl")
include("results.jl")
include("tables.jl")
include("learner.jl")

__init__() = open_library()

end
