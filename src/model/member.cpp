#include "model/member.hpp"

#include <cmath>
#include <limits>

#include "linalg/blas.hpp"

namespace lkr {
namespace {

Span take(Span& pool, Index count) {
  const Span taken = pool.first(count);
  pool = pool.subspan(count);
  return taken;
}

double square(double value) { return value * value; }

// Adds a row for each known derivative, of the scaled response by a scaled input. Its noise shape
// is the mean square of that input's derivatives.
void observe_gradients(const MemberSpec& spec, const Table& table, const Matrix& shown,
                       Observations& observations) {
  const Index n = table.rows();
  const Index d = length(spec.inputs);
  const Axis& response = spec.response_axis;
  Vector spans;
  for (const Axis& axis : spec.axes_by_input()) spans.push_back(axis.scale());
  Matrix slopes(spec.trend.size(), spec.trend.inputs());
  Vector terms;
  Matrix sums(d, 2);
  for (Index i = 0; i < table.gradients.rows(); ++i) {
    spec.trend.gradient_at(row_of(shown, i), spans, slopes);
    const double rise = response.scale() * response.stretch(observations.y[i]);
    for (Index k = 0; k < d; ++k) {
      const Axis& axis = spec.input_axes[k];
      const double given = table.gradients(i, spec.inputs[k]);
      if (std::isnan(given)) continue;
      observations.derivatives.push_back({i, k});
      observations.y.push_back(given * axis.scale() * axis.stretch(observations.x(i, k)) / rise);
      for (const double slope : slopes.col(spec.inputs[k])) terms.push_back(axis.gain() * slope);
      sums(k, 0) += square(observations.y.back());
      sums(k, 1) += 1;
    }
  }
  for (const Derivative& one : observations.derivatives) {
    observations.noise_shape.push_back(std::max(1e-8, sums(one.input, 0) / sums(one.input, 1)));
  }
  const Index p = spec.trend.size();
  observations.trend = stack_rows(
      observations.trend, Points(terms.data(), observations.rows() - n, p, p, 1).to_matrix());
}

double mean_run_noise_shape(const Observations& observations) {
  Vector shapes;
  for (Index i = 0; i < observations.points(); ++i)
    shapes.push_back(observations.run_noise_shape(i));
  return mean_of(shapes);
}

}  // namespace

Basis with_shown_names(const Basis& basis, const std::vector<Axis>& axes, int digits) {
  if (std::none_of(axes.begin(), axes.end(), [](const Axis& axis) { return axis.is_warped(); })) {
    return basis;
  }
  Texts names = basis.input_names();
  for (Index k = 0; k < length(axes); ++k) names[k] = axes[k].shown_name(names[k], digits);
  return basis.with_input_names(std::move(names));
}

std::vector<Axis> MemberSpec::axes_by_input() const {
  std::vector<Axis> axes(trend.inputs());
  for (Index k = 0; k < length(inputs); ++k) axes[inputs[k]] = input_axes[k];
  return axes;
}

Observations MemberSpec::observe(const Table& table) const {
  Matrix scaled(table.rows(), length(inputs));
  Matrix shown = table.x;
  for (Index k = 0; k < length(inputs); ++k) {
    for (Index i = 0; i < table.rows(); ++i) {
      scaled(i, k) = input_axes[k].forward(table.x(i, inputs[k]));
      shown(i, inputs[k]) = input_axes[k].shown(table.x(i, inputs[k]));
    }
  }
  Observations observations{std::move(scaled), table.y, trend.evaluate(shown),
                            Vector(table.rows(), 1), has_random_slopes};
  for (double& value : observations.y) value = response_axis.forward(value);
  for (Index i = 0; adds_last_input && i < table.rows(); ++i)
    observations.y[i] -= response_axis.forward(table.x(i, table.inputs() - 1));
  if (!table.noise_shape.empty()) observations.noise_shape = table.noise_shape;
  for (Index i = 0; i < length(table.noise); ++i)
    observations.noise_shape[i] = table.noise[i] / noise_unit;
  observations.repeats = table.repeats;
  for (Index i = 0; i < length(table.repeats); ++i) {
    observations.noise_shape[i] /= 1 + table.repeats[i];
    observations.scatter.push_back(table.scatter[i] / square(response_axis.scale()));
  }
  if (uses_gradients) observe_gradients(*this, table, shown, observations);
  return observations;
}

Member::Member(MemberSpec spec, Process process, SearchRecord search)
    : spec_(std::move(spec)),
      process_(std::move(process)),
      search_(search),
      mean_noise_shape_(mean_run_noise_shape(process_.observations())),
      response_range_(
          range_of(ConstSpan(process_.observations().y).first(process_.observations().points()))) {}

void Member::calibrate(std::optional<Calibration> calibration) {
  calibration_ = std::move(calibration);
  leverage_.reset();
  if (calibration_ && !calibration_->is_exact() && has_curved_trend())
    leverage_.emplace(process_.observations().trend);
}

bool Member::has_curved_trend() const {
  return std::ranges::any_of(spec_.trend.terms(),
                             [](const Term& term) { return total_degree(term) > 1; });
}

double Member::scaled_noise() const {
  return process_.parameters().variance * process_.parameters().noise_ratio * mean_noise_shape_;
}

// Past the largest response the warp magnifies every error, and no run has checked it there.
Dual Member::overshoot_doubt(double centre) const {
  constexpr double kUncheckedLog = 0.3;  // This far past it, the squared error has doubled.
  const double rate = spec_.response_axis.half_width() / kUncheckedLog;
  const double beyond = std::min(rate * centre - std::abs(rate), 1e30);
  if (!calibration_ || !(beyond > 0)) return 0;
  return {calibration_->squared_error * beyond * beyond,
          2 * calibration_->squared_error * beyond * rate};
}

void Member::describe(Span point, Span scaled, Span terms, Span scratch) const {
  for (Index k = 0; k < length(scaled); ++k) {
    const Axis& axis = spec_.input_axes[k];
    double& value = point[spec_.inputs[k]];
    scaled[k] = axis.forward(value);
    if (axis.is_warped()) value = axis.offset() + axis.gain() * scaled[k];
  }
  spec_.trend.evaluate_at(point, terms, scratch);
}

Index Member::scratch_size(Index points, bool with_variances) const {
  const Basis& trend = spec_.trend;
  return trend.inputs() + trend.scratch_size() + points * (length(spec_.inputs) + trend.size()) +
         process_.scratch_size(points, with_variances);
}

void Member::predict(const Points& x, Index first, const Opinions& out, Span scratch) const {
  const Index points = length(out.centres);
  const Index d = length(spec_.inputs);
  const Index p = spec_.trend.size();
  const Span point = take(scratch, x.cols());
  const View scaled(take(scratch, points * d).data(), d, points, d);
  const View terms(take(scratch, points * p).data(), p, points, p);
  for (Index q = 0; q < points; ++q) {
    x.copy_row(first + q, point);
    describe(point, scaled.col(q), terms.col(q), scratch);
    out.doubts[q] = leverage_ && calibration_
                        ? calibration_->squared_error * leverage_->growth(terms.col(q))
                        : 0;
  }
  process_.predict(scaled, terms, out.centres, out.variances, scratch);
  for (Index q = 0; spec_.adds_last_input && q < points; ++q)
    out.centres[q] += spec_.response_axis.forward(x(first + q, x.cols() - 1));
  for (Index q = 0; q < points; ++q) out.doubts[q] += overshoot_doubt(out.centres[q]).value;
}

void Member::differentiate(ConstSpan at, ConstSpan spans, const Opinions& out) const {
  Vector point(at.begin(), at.end());
  const Basis& trend = spec_.trend;
  Vector scaled(spec_.inputs.size());
  Vector terms(trend.size());
  Vector scratch(trend.scratch_size());
  describe(point, scaled, terms, scratch);
  Matrix term_slopes(trend.size(), length(point));
  trend.gradient_at(point, spans, term_slopes);
  const auto by_features = [&](const Process::Sensitivity& sensitivity, Span slopes) {
    for (Index k = 0; k < length(point); ++k) {
      slopes[k] = dot(term_slopes.col(k), sensitivity.terms);
    }
    for (Index k = 0; k < length(scaled); ++k) {
      const Axis& axis = spec_.input_axes[k];
      double& slope = slopes[spec_.inputs[k]];
      slope =
          (axis.gain() * slope + sensitivity.inputs[k]) / (axis.scale() * axis.stretch(scaled[k]));
    }
  };

  Process::Sensitivity by_centre;
  Process::Sensitivity by_variance;
  process_.differentiate(scaled, terms, by_centre, out.variances.empty() ? nullptr : &by_variance);
  by_features(by_centre, out.centres);
  if (spec_.adds_last_input) out.centres.back() += 1 / spec_.response_axis.scale();
  if (!out.variances.empty()) by_features(by_variance, out.variances);
  Process::Sensitivity by_doubt{Vector(scaled.size()), Vector(terms.size())};
  if (leverage_ && calibration_) {
    leverage_->growth(terms, by_doubt.terms);
    for (double& slope : by_doubt.terms) slope *= calibration_->squared_error;
  }
  by_features(by_doubt, out.doubts);
  if (!spec_.response_axis.is_warped()) return;
  double centre = 0;
  scratch.resize(process_.scratch_size(1, false));
  process_.predict(as_const_column(scaled), as_const_column(terms), {&centre, 1}, {}, scratch);
  add_scaled(overshoot_doubt(centre).slope, out.centres, out.doubts);
}

Matrix Member::covariance(const Points& x) const {
  Matrix scaled(length(spec_.inputs), x.rows());
  Matrix terms(spec_.trend.size(), x.rows());
  Vector point(x.cols());
  Vector scratch(spec_.trend.scratch_size());
  for (Index q = 0; q < x.rows(); ++q) {
    x.copy_row(q, point);
    describe(point, scaled.col(q), terms.col(q), scratch);
  }
  return process_.covariance(scaled, terms);
}

LeaveOneOut Member::leave_one_out(const Context& context, Index most) const {
  LeaveOneOut result = process_.leave_one_out(context, most);
  const Axis& axis = spec_.response_axis;
  const Vector& y = process_.observations().y;
  const Calibration found = calibration_.value_or(Calibration());
  const Parameters& parameters = process_.parameters();
  for (Index i = 0; i < length(result.residuals); ++i) {
    if (calibration_ && !std::isnan(result.residuals[i])) {
      const double noise =
          std::min(result.variances[i], parameters.variance * parameters.noise_ratio *
                                            process_.observations().noise_shape[i]);
      result.variances[i] =
          found.variance_factor * (result.variances[i] - noise) + found.noise_factor * noise;
    }
    if (!axis.is_warped() || std::isnan(result.residuals[i])) {
      result.residuals[i] *= axis.scale();
      continue;
    }
    const double predicted = y[i] - result.residuals[i] + found.noise_shift;
    result.residuals[i] = axis.inverse(y[i]) - axis.inverse(predicted);
    result.variances[i] *= square(axis.stretch(predicted));
  }
  return result;
}

// What a scaled length scale of 1 comes to along the input, as the caller is shown it.
double Member::length_unit(Index k) const {
  const Vector& mixing = process_.parameters().mixing;
  const Index d = length(spec_.inputs);
  const double row_length = mixing.empty() ? 1 : norm(row_of({mixing.data(), d, d, d}, k));
  return std::abs(spec_.input_axes[k].gain()) / row_length;
}

Matrix Member::metric() const {
  const Matrix scaled = scaled_metric(process_.parameters());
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
    scales[spec_.inputs[k]] = process_.parameters().length_scales[k] * length_unit(k);
  }
  return scales;
}

double Member::variance() const {
  return process_.parameters().variance * square(spec_.response_axis.gain());
}

double Member::noise() const {
  return variance() * process_.parameters().noise_ratio * mean_noise_shape_;
}

// From the density of the scaled response to that of the caller's. The restricted likelihood is
// the density of n - p contrasts.
double Member::log_jacobian(bool restricted) const {
  const Observations& observations = process_.observations();
  const Axis& axis = spec_.response_axis;
  double sum = 0;
  auto rows = static_cast<double>(observations.rows());
  for (Index row = 0; row < observations.rows(); ++row) {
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
  return process_.log_likelihood(restricted) + log_jacobian(restricted);
}

LikelihoodValue Member::log_likelihood_at(ConstSpan length_scales, double variance, double noise,
                                          bool restricted, bool with_gradient,
                                          const Context& context) const {
  const Indices& inputs = spec_.inputs;
  const Index d = length(inputs);
  const double shape = mean_noise_shape_ > 0 ? mean_noise_shape_ : 1;
  Parameters parameters = process_.parameters();
  for (Index k = 0; k < d; ++k) {
    parameters.length_scales[k] = length_scales[inputs[k]] / length_unit(k);
  }
  parameters.variance = variance / square(spec_.response_axis.gain());
  parameters.noise_ratio = noise / (variance * shape);
  const LikelihoodValue scaled =
      process_.log_likelihood_at(parameters, restricted, with_gradient, context);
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
  for (const double value : process_.coefficients()) coefficients.push_back(axis.gain() * value);
  // The response is centred only under a trend whose first term is the constant.
  if (!coefficients.empty()) coefficients[0] += axis.offset();
  return coefficients;
}

}  // namespace lkr
