// The members of Member that give its parameters in the caller's units.
#include <cmath>
#include <limits>

#include "linalg/blas.hpp"
#include "predictor/member.hpp"

namespace lkr {

// What a scaled length scale of 1 comes to along the input, as the caller is shown it.
double Member::length_unit(Index k) const {
  const Vector& mixing = parameters().mixing;
  const Index d = length(spec_.inputs);
  const double row_length = mixing.empty() ? 1 : norm(row_of({mixing.data(), d, d, d}, k));
  return std::abs(spec_.input_axes[k].gain()) / row_length;
}

Matrix Member::metric() const {
  const Matrix scaled = scaled_metric(parameters());
  Matrix metric(spec_.trend.inputs(), spec_.trend.inputs());
  for (Index k = 0; k < scaled.cols(); ++k) {
    for (Index j = 0; j < scaled.rows(); ++j) {
      metric(spec_.inputs[j], spec_.inputs[k]) =
          scaled(j, k) / (spec_.input_axes[j].gain() * spec_.input_axes[k].gain());
    }
  }
  return metric;
}

Vector Member::length_scales() const {
  Vector scales(spec_.trend.inputs(), std::numeric_limits<double>::infinity());
  for (Index k = 0; k < length(spec_.inputs); ++k) {
    scales[spec_.inputs[k]] = parameters().length_scales[k] * length_unit(k);
  }
  return scales;
}

double Member::variance() const {
  return parameters().variance * std::pow(spec_.response_axis.gain(), 2);
}

double Member::noise() const { return variance() * parameters().noise_ratio * mean_noise_shape_; }

// From the density of the scaled response to that of the caller's. The restricted likelihood is
// the density of n - p contrasts.
double Member::log_jacobian(bool restricted) const {
  const Observations& observations = this->observations();
  const Axis& axis = spec_.response_axis;
  double sum = 0;
  const Index counted =
      posterior_->dense() != nullptr ? observations.rows() : observations.points();
  auto rows = static_cast<double>(counted);
  for (Index row = 0; row < counted; ++row) {
    const Index later = row - observations.points();
    const Index point = later < 0 ? row : observations.derivatives[later].point;
    const double repeats = observations.repeats.empty() ? 0 : observations.repeats[point];
    sum -= (1 + repeats) * std::log(axis.scale() * axis.stretch(observations.y[point]));
    rows += repeats;
    if (later < 0) continue;
    const Index k = observations.derivatives[later].input;
    sum += std::log(spec_.input_axes[k].scale() *
                    spec_.input_axes[k].stretch(observations.x(point, k)));
  }
  return restricted ? sum * (rows - static_cast<double>(observations.free_terms())) / rows : sum;
}

double Member::log_likelihood(bool restricted) const {
  return posterior_->log_likelihood(restricted) + log_jacobian(restricted);
}

LikelihoodValue Member::log_likelihood_at(ConstSpan length_scales, double variance, double noise,
                                          bool restricted, bool with_gradient,
                                          const Context& context) const {
  const Indices& inputs = spec_.inputs;
  const Index d = length(inputs);
  const double shape = mean_noise_shape_ > 0 ? mean_noise_shape_ : 1;
  Parameters parameters = this->parameters();
  for (Index k = 0; k < d; ++k) {
    parameters.length_scales[k] = length_scales[inputs[k]] / length_unit(k);
  }
  parameters.variance = variance / std::pow(spec_.response_axis.gain(), 2);
  parameters.noise_ratio = noise / (variance * shape);
  const LikelihoodValue scaled =
      posterior_->log_likelihood_at(parameters, restricted, with_gradient, context);
  LikelihoodValue result{scaled.value + log_jacobian(restricted), {}};
  if (!with_gradient) return result;
  result.gradient.resize(length_scales.size());
  for (Index k = 0; k < d; ++k) {
    result.gradient[inputs[k]] = scaled.gradient[k] / length_scales[inputs[k]];
  }
  const double by_ratio = scaled.gradient[d];
  result.gradient.push_back((scaled.gradient[d + 1] - by_ratio * parameters.noise_ratio) /
                            variance);
  result.gradient.push_back(by_ratio / (variance * shape));
  return result;
}

Vector Member::coefficients() const {
  const Axis& axis = spec_.response_axis;
  Vector coefficients;
  for (const double value : posterior_->coefficients()) coefficients.push_back(axis.gain() * value);
  // The response is centred only under a trend whose first term is the constant.
  if (!coefficients.empty()) coefficients[0] += axis.offset();
  return coefficients;
}

}  // namespace lkr
