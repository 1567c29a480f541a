#include "predictor/transform.hpp"

#include "predictor/predictor.hpp"

namespace lkr {
bool Transform::has_callback() const { return latent.predictor->has_callback(); }

void Transform::predict(const Points& x, Span mean, Span sd, Span sd_observed,
                        const Context& context) const {
  const bool with_sd = !sd.empty() || !sd_observed.empty();
  if (!with_sd && !map.mean_needs_sd()) {
    latent.predictor->predict(x, mean, {}, {}, context);
    for (Index i = 0; i < x.rows(); ++i) require_finite(mean[i] = map.expected(mean[i]), i);
    return;
  }
  const Normals t(*latent.predictor, x, true, context);
  for (Index i = 0; i < x.rows(); ++i) {
    require_finite(mean[i] = map.mean(t.mean[i], t.sd[i]), i);
    if (!with_sd) continue;
    const Spread<double> spread = map.spread(t.mean[i], t.sd[i], t.noise(i));
    require_finite(spread.sd_observed, i);
    if (!sd.empty()) sd[i] = spread.sd;
    if (!sd_observed.empty()) sd_observed[i] = spread.sd_observed;
  }
}

void Transform::quantiles(const Points& x, ConstSpan probabilities, View of_function,
                          View of_observed, const Context& context) const {
  const bool is_discrete = map.family != ResponseFamily::gaussian;
  latent.predictor->quantiles(x, probabilities, of_function, is_discrete ? View() : of_observed,
                              context);
  Matrix moments(is_discrete ? of_observed.rows() : 0, 2);
  if (moments.rows() > 0) predict(x, moments.col(0), {}, moments.col(1), context);
  for (Index j = 0; j < length(probabilities); ++j) {
    context.poll();
    for (Index i = 0; i < of_function.rows(); ++i)
      require_finite(of_function(i, j) = map.expected(of_function(i, j)), i);
    for (Index i = 0; i < of_observed.rows(); ++i) {
      of_observed(i, j) =
          is_discrete ? map.discrete_quantile(moments(i, 0), moments(i, 1), probabilities[j])
                      : map.value(of_observed(i, j));
      require_finite(of_observed(i, j), i);
    }
  }
}

void Transform::gradients(const Points& x, View of_mean, View of_sd, const Context& context) const {
  const bool with_sd = of_sd.rows() > 0 || map.mean_needs_sd();
  const Normals t(*latent.predictor, x, with_sd, context);
  Matrix mean_slopes(x.rows(), x.cols());
  Matrix sd_slopes(x.rows(), x.cols());
  latent.predictor->gradients(x, mean_slopes, with_sd ? View(sd_slopes) : View(), context);
  for (Index i = 0; i < x.rows(); ++i) {
    // The chain rule, from the derivatives by the latent mean and by its sd.
    const auto fill = [&](View out, const auto& function) {
      if (out.rows() == 0) return;
      const double by_mean = function(Dual(t.mean[i], 1), Dual(t.sd[i])).slope;
      const double by_sd = function(Dual(t.mean[i]), Dual(t.sd[i], 1)).slope;
      for (Index j = 0; j < x.cols(); ++j)
        require_finite(out(i, j) = by_mean * mean_slopes(i, j) + by_sd * sd_slopes(i, j), i);
    };
    fill(of_mean, [&](Dual centre, Dual sd) { return map.mean(centre, sd); });
    fill(of_sd, [&](Dual centre, Dual sd) { return map.spread(centre, sd, t.noise(i)).sd; });
  }
}

Matrix Transform::covariance(const Points& x, ConstSpan /*mean*/, const Context& context) const {
  Normals t(*latent.predictor, x, true, context);
  Matrix total = latent.predictor->covariance(x, t.mean, context);
  Vector gains(x.rows());
  for (Index j = 0; j < x.rows(); ++j) {
    if (t.sd[j] > 0) gains[j] = map.spread(t.mean[j], t.sd[j], t.noise(j)).sd / t.sd[j];
    for (Index i = 0; i <= j; ++i) total(i, j) *= gains[i] * gains[j];
  }
  return total;
}

Matrix Transform::sample(const Points& x, std::uint64_t seed, Index draws,
                         const Context& context) const {
  Matrix paths = latent.predictor->sample(x, seed, draws, context);
  for (Index draw = 0; draw < draws; ++draw) {
    context.poll();
    for (Index i = 0; i < x.rows(); ++i)
      require_finite(paths(i, draw) = map.expected(paths(i, draw)), i);
  }
  return paths;
}

Residuals Transform::leave_one_out(const Table& runs, const Context& context, Index most) const {
  Normals held = latent.held_out(runs.x, context, most);
  // The noise of a pseudo-observation is no part of the latent variable.
  const Vector& pseudo = latent.predictor->training().given().noise;
  for (Index k = 0; map.family != ResponseFamily::gaussian && k < length(pseudo); ++k) {
    double& sd = held.sd[latent.rows[k]];
    sd = std::sqrt(std::max(sd * sd - pseudo[k], 0.0));
  }
  Residuals found{Vector(runs.rows(), NAN), Vector(runs.rows(), INFINITY)};
  for (Index row = 0; row < runs.rows(); ++row) {
    if (std::isnan(held.mean[row])) continue;
    found.values[row] = runs.y[row] - map.mean(held.mean[row], held.sd[row]);
    found.deviations[row] = map.spread(held.mean[row], held.sd[row], 0).sd_observed;
  }
  found.q2 = q2_of(found.values, runs.y);
  return found;
}

}  // namespace lkr
