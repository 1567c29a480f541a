# Predictions from a model.

"Has `raw` fill the arrays that `outputs(m, d)` makes for the m by d table `x`."
function fill_at(outputs::Function, raw::Function, model::Model, x::Points)
    points = table(x, shape(model)[2])
    made = outputs(points.rows, points.columns)
    call(raw, model, parts(points)..., made...)
    return made
end

"The first `count` of mean, sd and sd_observed: vectors, or matrices for several responses."
function predictions(model::Model, x::Points, count::Int)::Tuple
    r = model.response_count
    made = fill_at(Raw.lkr_model_predict_responses, model, x) do m, _
        (r, ntuple(k -> k > count ? C_NULL : r == 1 ? output(m) : output(m, r), 3)...)
    end
    return made[2:count+1]
end

"""
`(mean, sd, sd_observed)` at each row of `x`. `sd_observed` includes the noise. With several
responses, each has a column.
"""
predict(model::Model, x::Points) = NamedTuple{(:mean, :sd, :sd_observed)}(predictions(model, x, 3))

"The mean alone, which costs much less."
predict_mean(model::Model, x::Points)::VecOrMat{Float64} = predictions(model, x, 1)[1]

# At one point, the general way would cost many times the prediction.
function predict_mean(model::Model, x::Vector{Float64})::VecOrMat{Float64}
    owner, d, r = getfield(model, :handle), Ref{Int64}(0), Ref{Int64}(0)
    Raw.lkr_model_shape(owner, C_NULL, d)
    Raw.lkr_model_response_count(owner, r)
    r[] == 1 && d[] == length(x) || return predictions(model, x, 1)[1]
    mean = Vector{Float64}(undef, 1)
    call_briefly(Raw.lkr_model_predict, owner, Raw.LKR_COL_MAJOR, 1, d[], x, 0, mean, C_NULL)
    return mean
end

"`(quantiles, observed)` of the function and of a new measurement, with a column a probability."
function predict_quantiles(model::Model, x::Points, probabilities::Reals)::NamedTuple
    k = length(probabilities)
    made = fill_at(Raw.lkr_model_predict_quantiles, model, x) do m, _
        (k, vector(probabilities, "probabilities"), output(m, k), output(m, k))
    end
    return (quantiles = made[3], observed = made[4])
end

"`(mean, sd)`: derivatives with a row for each point and a column for each input."
function predict_gradient(model::Model, x::Points)::NamedTuple{(:mean, :sd)}
    return fill_at(Raw.lkr_model_predict_gradient, model, x) do m, d
        (mean = output(m, d), sd = output(m, d))
    end
end

"The derivatives of the mean alone."
predict_mean_gradient(model::Model, x::Points)::Matrix{Float64} =
    fill_at((m, d) -> (output(m, d), C_NULL), Raw.lkr_model_predict_gradient, model, x)[1]

"`(mean, covariance)` of the function at the rows of `x`."
function predict_covariance(model::Model, x::Points)::NamedTuple{(:mean, :covariance)}
    return fill_at(Raw.lkr_model_predict_covariance, model, x) do m, _
        (mean = output(m), covariance = output(m, m))
    end
end

"Draws of the function at the rows of `x`, a column each."
sample(model::Model, x::Points, draws::Integer; seed::Integer = 1)::Matrix{Float64} =
    fill_at((m, _) -> (seed, draws, output(m, max(draws, 0))), Raw.lkr_model_sample, model, x)[3]
