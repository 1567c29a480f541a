#include "inference/objective.hpp"

#include <cmath>
#include <limits>
#include <utility>

#include "linalg/triangular.hpp"
#include "solver/vecchia/anchored_solver.hpp"

namespace lkr {
namespace {

constexpr double kLeastNoiseRatio = 1e-12;
constexpr double kMostNoiseRatio = 1e4;

// A trend can leave nothing at all.
constexpr double kLeastVariance = 1e-32;

// Without a cap, the likelihood can inflate the variance until the jitter acts as noise, and the
// model no longer interpolates.
constexpr double kMostVariance = 1e4;

std::unique_ptr<Solver> solver_for(const Observations& observations,
                                   const EstimationSettings& settings) {
  if (settings.terms != nullptr)
    return std::make_unique<AnchoredSolver>(observations, *settings.terms, settings.kernel);
  return std::make_unique<DenseSolver>(observations, settings.kernel);
}

}  // namespace

double typical_length_scale(Index inputs) {
  return std::sqrt(static_cast<double>(inputs)) * std::exp(0.5);
}

Parameters neutral_parameters(Index inputs) {
  return {.length_scales = Vector(inputs, typical_length_scale(inputs) / 2), .noise_ratio = 1e-3};
}

KrigingObjective::KrigingObjective(const Observations& observations,
                                   const EstimationSettings& settings, const Context& context)
    : observations_(observations),
      settings_(settings),
      context_(context),
      geometry_(observations, settings),
      has_noise_coordinate_(settings.noise == Noise::estimate || settings.noise == Noise::detect ||
                            ties_variance_to_noise()),
      parameters_{settings.kernel, settings.length_scales},
      solver_(solver_for(observations, settings)),
      least_noise_shape_(
          observations.derivatives.empty() ? std::ranges::min(observations.noise_shape) : 0) {
  parameters_.length_scales.resize(observations.inputs(), 1);
  forget_best();
  lower_ = geometry_.lower();
  upper_ = geometry_.upper();
  if (ties_variance_to_noise()) {
    lower_.push_back(std::log(settings.noise_variance / kMostVariance));
    upper_.push_back(std::log(settings.noise_variance / 1e-12));
  } else if (has_noise_coordinate_) {
    lower_.push_back(std::log(kLeastNoiseRatio));
    upper_.push_back(std::log(kMostNoiseRatio));
  }
}

void KrigingObjective::forget_best() { records_.fill({.parameters = parameters_}); }

// With the noise known, its ratio to the variance is what sets the variance.
bool KrigingObjective::ties_variance_to_noise() const {
  return settings_.noise == Noise::known && settings_.variance == 0;
}

Vector KrigingObjective::point_of(const Parameters& parameters) const {
  Vector point = geometry_.point_of(parameters);
  if (ties_variance_to_noise()) {
    point.push_back(std::log(settings_.noise_variance / parameters.variance));
  } else if (has_noise_coordinate_) {
    point.push_back(std::log(std::max(parameters.noise_ratio, kLeastNoiseRatio)));
  }
  for (Index k = 0; k < length(point); ++k) point[k] = std::clamp(point[k], lower_[k], upper_[k]);
  return point;
}

// Probes move the gradient's zero by a loss of about coordinates / (2 probes). They cost
// 2 probes n^2 operations, and the inverse 2 n^3 / 3. On few rows they would save little, and their
// error can end a search on a plateau.
void KrigingObjective::tolerate(double loss) {
  const double probes = std::max(8.0, std::ceil(1.3 * static_cast<double>(lower_.size()) / loss));
  const bool saves =
      observations_.derivatives.empty() && 8 * probes < static_cast<double>(observations_.rows());
  probes_ = saves ? padded(static_cast<Index>(probes)) : kExactTraces;
}

// The jitter is left out where the pivots do without it, so that the search's last factor is the
// model's. A step seldom changes that, but the noise alone is sure to.
bool KrigingObjective::factorise() {
  const auto compute_with = [&](double jitter) {
    parameters_.jitter = jitter;
    return solver_->compute(geometry_.observations(), parameters_, context_);
  };
  if (parameters_.noise_ratio * least_noise_shape_ > kSafePivot) return compute_with(0);
  if (had_safe_pivots_ && compute_with(0) && solver_->parts(false).least_pivot > kSafePivot)
    return true;
  had_safe_pivots_ = false;
  return compute_with(kBaseJitter);
}

double KrigingObjective::value(ConstSpan point) {
  ++evaluations_;
  geometry_.move_to(point, parameters_);
  if (has_noise_coordinate_) {
    parameters_.noise_ratio = noise_suppressed_ ? 0 : std::exp(point.back());
  } else if (settings_.noise == Noise::known) {
    parameters_.noise_ratio = settings_.noise_variance / settings_.variance;
  }
  last_value_ = std::numeric_limits<double>::infinity();
  if (!factorise()) return last_value_;
  const LikelihoodParts parts = solver_->parts(settings_.restricted);
  choose_variance(parts);
  const double value = parts.value(parameters_.variance) + geometry_.penalty(parts.freedom);
  if (Record& record = records_[noise_suppressed_ ? 1 : 0]; value < record.value) {
    record.value = value;
    record.parameters = parameters_;
    record.least_pivot = parts.least_pivot;
    record.noise_evidence = std::exchange(noise_evidence_, 0);
  }
  return last_value_ = value;
}

std::optional<Factorisation> KrigingObjective::factorisation_at(const Parameters& parameters) && {
  if (!std::isfinite(last_value_) || parameters != parameters_) return std::nullopt;
  return solver_->release();
}

void KrigingObjective::choose_variance(const LikelihoodParts& parts) {
  variance_is_profiled_ = false;
  if (settings_.variance > 0) {
    parameters_.variance = settings_.variance;
  } else if (ties_variance_to_noise()) {
    parameters_.variance = settings_.noise_variance / parameters_.noise_ratio;
  } else {
    const double best = parts.residual_squares / parts.freedom;
    parameters_.variance = std::clamp(best, kLeastVariance, kMostVariance);
    variance_is_profiled_ = parameters_.variance == best;
  }
}

void KrigingObjective::differentiate(Span gradient, View curvature) {
  const SlopeRequest request{settings_.restricted, geometry_.tangent_count(),
                             geometry_.tangents(parameters_, solver_->sites()), probes_};
  const LikelihoodSlopes found =
      solver_->differentiate(geometry_.observations(), parameters_, request, context_);
  had_safe_pivots_ = solver_->parts(false).least_pivot > 10 * kSafePivot;
  const ConstSpan slopes = found.gradient;
  const ConstView information = found.information;
  const Index noise = geometry_.tangent_count();
  const Index variance = noise + 1;

  // Coordinate k moves one of the likelihood's parameters, and perhaps the log variance with it.
  struct Direction {
    Index parameter;
    double rate;
    double variance_rate;
  };
  const auto direction = [&](Index k) {
    Direction moved = k < geometry_.size() ? Direction{geometry_.tangent_of(k), 1, 0}
                                           : Direction{noise, parameters_.noise_ratio,
                                                       ties_variance_to_noise() ? -1.0 : 0.0};
    if (variance_is_profiled_) {
      moved.variance_rate =
          -moved.rate * information(moved.parameter, variance) / information(variance, variance);
    }
    return moved;
  };
  for (Index j = 0; j < length(gradient); ++j) {
    const Direction b = direction(j);
    gradient[j] = b.rate * slopes[b.parameter] + b.variance_rate * slopes[variance];
    const auto along_b = [&](Index row) {
      return b.rate * information(row, b.parameter) + b.variance_rate * information(row, variance);
    };
    for (Index i = 0; i < length(gradient); ++i) {
      const Direction a = direction(i);
      curvature(i, j) = a.rate * along_b(a.parameter) + a.variance_rate * along_b(variance);
    }
    curvature(j, j) = std::max(curvature(j, j), 0.0);
  }
  if (Record& record = records_[0]; has_noise_coordinate_ && last_value_ == record.value) {
    const Index last = length(gradient) - 1;
    record.noise_evidence = noise_evidence_ = 0.5 * curvature(last, last);
  }
  noise_slope_ = slopes[noise];
  noise_curvature_ = information(noise, noise);
  geometry_.add_prior(gradient, curvature);
  if (curvature_.cols() == 0) curvature_ = Matrix(geometry_.size(), geometry_.size());
  copy(curvature.block(0, 0, geometry_.size(), geometry_.size()), curvature_);
}

std::optional<double> KrigingObjective::larger_noise(double least_gain) const {
  const double step = -noise_slope_ / noise_curvature_;
  const bool is_called_for = has_noise_coordinate_ && step > 3 * best().parameters.noise_ratio &&
                             -0.5 * noise_slope_ * step > least_gain;
  return is_called_for ? std::optional(step) : std::nullopt;
}

double KrigingObjective::effective_parameters() const {
  Matrix factor = curvature_;
  Matrix shares(geometry_.prior_precision());
  TileSpace space;
  auto count = static_cast<double>(geometry_.size());
  if (factor.cols() == 0 || !cholesky(factor, space)) return count;
  solve_upper(Op::transpose, factor, shares, space);
  solve_upper(Op::none, factor, shares, space);
  for (Index k = 0; k < shares.cols(); ++k) count -= shares(k, k);
  return std::clamp(count, 0.0, static_cast<double>(geometry_.size()));
}

}  // namespace lkr
