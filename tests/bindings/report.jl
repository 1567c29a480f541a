# Prints what report.c prints, through the Julia package.
using LassoKrig

const LOWER, UPPER = [0, 0.25, 0.5], [1, 0.75, 2]

put(value) = println(value)
put(answer::Bool) = put(Int(answer))
put(values::Union{Tuple,NamedTuple,AbstractVector}) = foreach(put, values)
put(table::AbstractMatrix) = put(vec(permutedims(table)))
put(values...) = put(values)

function report_member(member)
    put("@member", member.weight, member.name, formula(member, digits = 4), member.coefficients)
    put(member.term_names, member.basis_coefficients)
    put(member.response_transform, member.input_transforms[end])
    put("@process", member.kernel, member.length_scales, member.variance, member.noise)
    put(member.jitter, member.log_likelihood, log_likelihood_at(member, UPPER, 2, 0.125))
    put(member.evaluation_count)
end

function report_model(model, queries)
    put("@description", model.method, model.solver, model.input_names, model.response_name)
    put(model.summary, model.warnings, "@data", model.row_count, model.input_count, model.data)
    put("@predict", predict(model, queries))
    put("@gradient", predict_gradient(model, queries), predict_mean_gradient(model, queries))
    put("@covariance", predict_covariance(model, queries))
    put("@sample", sample(model, queries, 2, seed = 7))
    report_member(model.members[1])
    put("@validation", leave_one_out(model), validate(model, folds = 3))
    put("@sensitivity", moments(model, samples = 64), sobol(model, samples = 64))
    put(sobol_group(model, [1, 3], samples = 64))
    put("@suggest", expected_improvement(model, queries, target = 4))
    put(suggest(model, max_evaluations = 200), suggest(model, LOWER, UPPER, max_evaluations = 200))
end

function report_path(path)
    put("@path", path.step_count, path.column_count, path.stop, path.column_names)
    put(path.lambdas, path.l1_norms)
    for step in 0:path.step_count-1
        put(entries(path, step) .- 1, "/", drops(path, step) .- 1)
    end
    put(path.set_aside .- 1, coefficients(path, step = 1.5), coefficients(path, lambda = 0.5))
    put(path.curve)
end

function report_basis(basis, queries)
    put("@basis", basis.term_count, basis.input_count)
    foreach(put, basis.term_names, eachrow(basis.degrees))
    put(evaluate(basis, queries))
end

function report_parts(x, y, queries)
    lar = fit_path(x, y, variant = :lar, refit = true)
    put("@refit", refit(lar, 2), predict(lar, queries, l1_norm = 2))
    report_path(lar)
    validated = cross_validate_path(x, y, folds = 5)
    put("@choice", validated.choice)
    report_path(validated)
    report_basis(polynomial_basis(3, degree = 1), queries)
    report_basis(polynomial_basis(x), queries)
    report_basis(with_degrees(polynomial_basis(x), [0 0 0; 3 1 0]), queries)
    own_terms = function_basis(at -> (1, at[1] * at[3]), 3, 2, names = ["one", "product"])
    model = fit(x, y, method = :universal, basis = own_terms)
    put("@own_terms", formula(model.members[1]), "@own_mean", predict_mean(model, queries))
    put("@searches", latin_hypercube(5, LOWER, UPPER, seed = 5))
    put(minimize(at -> (at[1] - 0.5) * (at[1] - 0.5) + at[2] * at[3], LOWER, UPPER, seed = 5))
end

function report_advice(advice)
    put("@advice", advice.x, advice.values, advice.exploring, advice.bounds, advice.response - 1)
    advice.best_run === nothing || put("best", advice.best_run.row - 1, advice.best_run.is_feasible)
    put(something(advice.optimum, ()), advice.converged, advice.notes)
end

function report_study(model, more)
    brief, ranges = (max_evaluations = 200,), ["a=0:1", "n=0:9:int", "material=steel,alu,tin"]
    report_advice(advise(model, 2; constraints = "mass<=4", pending_runs = more, brief...))
    report_advice(advise(model, 2, LOWER, UPPER; response = :cost, criterion = :sd, brief...))
    put("@probability")
    put(LassoKrig.probability(model, response = :mass, above = 4, relative_error = 0.2))
    put("@design", latin_hypercube(5, 3, ranges = ranges, existing_runs = more))
end

function report_responses(table)
    mixed, both = [table[:, 1:2] (0:33) .% 3], [table[:, 4] table[:, 1] .* table[:, 2]]
    more, levels = mixed[31:end, :], [nothing, nothing, ["steel", "alu", "a, b"]]
    options = (response_names = [:mass, :cost], levels = levels, failed_runs = more)
    model = fit(mixed[1:30, :], view(both, 1:30, :); method = :ordinary, options...)
    put("@responses", model.response_count, model.component_count, model.response_names)
    put(model.levels[3], sprint(save_model, model))
    put("@predict_responses", predict(model, more))
    evaluator, jacobian = Evaluator(model, [2, 1]), zeros(2, 3)
    mean, sds = zeros(2), (sd = zeros(2), sd_observed = zeros(2), sd_bound = zeros(2))
    predict!(mean, evaluator, more[1, :]; jacobian = jacobian, sds...)
    put("@evaluator", model.memory, evaluator.input_count, evaluator.response_count)
    put(mean, sds, jacobian)
    learner = add!(Learner(model, max_rows = 32), more, both[31:end, :])
    predict!(mean, follow!(evaluator, learner), more[1, :])
    put("@learner", learner.model.row_count, mean)
    put("@validate_responses", validate(model, folds = 2))
    report_study(model, more)
    put("@one_response", predict_mean(extend(model, more, both[31:end, :]).responses[2], more))
end

function report_diagnostics(x, queries)
    spiked = setindex!(x[:, 1] .* x[:, 2], 100, 7)
    model = fit([x[:, 1:2] x[:, 1] + x[:, 2]], spiked, method = :ordinary)
    put("@outliers", model.outliers .- 1)
    put("@distance", LassoKrig.distance(model, queries), model.dependence)
    put("@shapley", shapley(model, samples = 64), samples_runs(model, samples = 64))
    put("@effect", effect_curve(model, 2), "@report", LassoKrig.report(model, samples = 64))
end

function report_geometry(x, queries)
    ridge = [1 / (2 + a + 2b - c) for (a, b, c) in eachrow(x)]
    model = fit(x, ridge, method = :ordinary, metric = :full, noise = 1e-6)
    put("@quantiles", predict_quantiles(model, queries, [0.25, 0.5]))
    put("@metric", model.members[1].metric)
    for each in model.directions
        put("@direction", each.share, each.logarithmic, each.weights, each.text)
    end
end

function report_gradients(x, y, queries)
    slopes = setindex!(Matrix{Union{Float64,Missing}}(queries), missing, 1, 2)
    model = fit(x[1:4, :], y[1:4], method = :ordinary, gradients = slopes)
    put("@gradients", sprint(save_model, model))
end

@enum Metal tin alu

function report_tables(table)
    names = (:a, Symbol("b.c"), :d, :height)
    columns(rows) = NamedTuple{names}(ntuple(j -> table[rows, j], 4))
    runs = merge(columns(1:30), (metal = repeat(["tin", "alu"], 15),))
    more = Dict(pairs(columns(31:34))..., :metal => [tin, alu, alu, tin])
    model = fit(runs, roles = (height = :response,), method = :ordinary)
    put("@learner_table", add!(Learner(model), more).model.row_count)
    at = analyse(extend(model, more), :predict, more, outputs = [:mean, :gradient, :distance])
    put("@predict", at.mean, at.gradient, at.extrapolates, collect(keys(at)))
    test = analyse(model, :validate, more)
    put("@validate", test.rows, test["verdict"], LassoKrig.json(test))
    put("@columns", analyse(:columns, runs)["levels.metal"])
    json = LassoKrig.json
    put("@propagate", json(propagate(model, distributions = "a=normal(0.5, 0.1)", samples = 64)))
    ranges = "a=0:1, b.c=0:1, d=0:1, metal=alu,tin"
    study = (ranges = ranges, method = :ordinary, max_evaluations = 200, response_names = :height)
    put("@ask", json(LassoKrig.ask(runs; study...)), "@tell", json(LassoKrig.tell(runs; study...)))
    unknown = (parameters = :d, discrepancy = :none, draws = 500)
    found = calibrate(model, more; roles = (d = :ignored,), unknown...)
    put("@calibrate", found.parameters.d.mean)
    put("@sharpen", json(sharpen(model, more; roles = (d = :ignored,), unknown...)))
    both = fit(runs, [:d, :height], method = :ordinary)
    put("@front", json(LassoKrig.front(both, objectives = "min:d,max:height", count = 3)))
    put("@export", json(export_model("both.c", both, sd = true)), "@about")
    for (points, outputs) in (((a = ["1", "one"],), nothing), (more, :median))
        try
            analyse(model, :predict, points, outputs = outputs)
        catch error
            put(error.rows .- 1, error.column, error.option)
        end
    end
end

function failure(work::Function)
    try
        work()
    catch error
        put("@error", error.status, error.message)
    end
end

function report(table_file::String, saved::String, loaded::String)
    table = permutedims(reshape(parse.(Float64, split(read(table_file, String))), 4, :))
    x, y, queries = view(table, 1:30, 1:3), table[1:30, 4], table[31:end, 1:3]
    put("@library", LassoKrig.version(), LassoKrig.simd_target(), LassoKrig.blas_info()[1:8])
    put(length(option_table()), option_table()[2])
    blend = fit(x, y)
    foreach(report_member, blend.members)
    put("@auto", predict_mean(blend, queries))

    names = (response_name = "height", input_names = ["a", "bé", "c,d"])
    numbers = (seed = 3, noise = 1e-4, length_scale_max = [0.5, 6, 7])
    model = fit(x, y; method = :lasso, kernel = "matern52", names..., numbers...)
    save_model(saved, model)
    report_model(model, queries)
    report_basis(model.members[1].basis, queries)
    report_path(model.members[1].path)
    put("@extended", predict_mean(extend(model, queries, table[31:end, 4]), queries))
    put("@one_thread", predict_mean(with_threads(model, 1), queries))
    stream = IOBuffer()
    save_model(stream, model)
    put("@from_bytes", predict_mean(load_model(seekstart(stream)), queries))
    put("@loaded", predict_mean(load_model(loaded), queries))
    report_parts(x, y, queries)
    report_responses(table)
    report_diagnostics(x, queries)
    report_geometry(x, queries)
    report_gradients(x, y, queries)
    report_tables(table)

    failure(() -> fit(x, y, kernal = :gaussian))
    failure(() -> fit(x, y, progress = (stage, fraction) -> false))
    failure(() -> load_model(IOBuffer("{}")))
    x[5, 2] = NaN
    failure(() -> fit(x, y))
end

report(ARGS...)
