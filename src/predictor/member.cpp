#include "predictor/member.hpp"

#include <cmath>

#include "linalg/blas.hpp"

namespace lkr {
namespace {

Span take(Span& pool, Index count) {
  const Span taken = pool.first(count);
  pool = pool.subspan(count);
  return taken;
}

double square(double value) { return value * value; }

double mean_run_noise_shape(const Observations& observations) {
  Vector shapes;
  for (Index i = 0; i < observations.points(); ++i)
    shapes.push_back(observations.run_noise_shape(i));
  return mean_of(shapes);
}

}  // namespace

Member::Member(MemberSpec spec, std::shared_ptr<const Posterior> posterior, SearchRecord search)
    : spec_(std::move(spec)),
      posterior_(std::move(posterior)),
      search_(search),
      mean_noise_shape_(mean_run_noise_shape(observations())),
      response_range_(range_of(ConstSpan(observations().y).first(observations().points()))) {}

Member Member::with_idle_input(Texts names) const {
  MemberSpec spec = spec_;
  spec.trend = spec.trend.with_idle_input(std::move(names));
  return {std::move(spec), posterior_, search_};
}

void Member::calibrate(std::optional<Calibration> calibration) {
  calibration_ = std::move(calibration);
  leverage_.reset();
  if (calibration_ && !calibration_->is_exact() && has_curved_trend())
    leverage_.emplace(observations().trend, calibration_->leverage_share);
}

void Member::scale_variance_factor(double by) {
  if (!calibration_) return;
  double& factor = calibration_->variance_factor;
  factor = std::min(factor * by, Calibration::kMostFactor);
}

bool Member::has_curved_trend() const {
  return std::ranges::any_of(spec_.trend.terms(),
                             [](const Term& term) { return total_degree(term) > 1; });
}

double Member::scaled_noise() const {
  return parameters().variance * parameters().noise_ratio * mean_noise_shape_;
}

// Past the largest response the warp magnifies every error, and no run has checked it there.
Dual Member::overshoot_variance(double centre) const {
  if (!calibration_ || calibration_->overshoot_length == 0) return 0;
  const double rate = spec_.response_axis.half_width() / calibration_->overshoot_length;
  const double beyond = std::min(rate * centre - std::abs(rate), 1e30);
  if (!(beyond > 0)) return 0;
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
         posterior_->scratch_size(points, with_variances);
}

void Member::predict(const Points& x, Index first, const LatentSpans& out, Span scratch) const {
  const Index points = length(out.centres);
  const Index d = length(spec_.inputs);
  const Index p = spec_.trend.size();
  const Span point = take(scratch, x.cols());
  const View scaled(take(scratch, points * d).data(), d, points, d);
  const View terms(take(scratch, points * p).data(), p, points, p);
  for (Index q = 0; q < points; ++q) {
    x.copy_row(first + q, point);
    describe(point, scaled.col(q), terms.col(q), scratch);
    out.extrapolation[q] = leverage_ && calibration_
                               ? calibration_->squared_error * leverage_->growth(terms.col(q))
                               : 0;
  }
  posterior_->predict(scaled, terms, out.centres, out.variances, scratch);
  for (Index q = 0; spec_.adds_last_input && q < points; ++q)
    out.centres[q] += spec_.response_axis.forward(x(first + q, x.cols() - 1));
  for (Index q = 0; q < points; ++q)
    out.extrapolation[q] += overshoot_variance(out.centres[q]).value;
}

void Member::differentiate(ConstSpan at, ConstSpan spans, const LatentSpans& out) const {
  Vector point(at.begin(), at.end());
  const Basis& trend = spec_.trend;
  Vector scaled(spec_.inputs.size());
  Vector terms(trend.size());
  Vector scratch(trend.scratch_size());
  describe(point, scaled, terms, scratch);
  Matrix term_slopes(trend.size(), length(point));
  trend.gradient_at(point, spans, term_slopes);
  const auto by_features = [&](const PointSlopes& given, Span slopes) {
    for (Index k = 0; k < length(point); ++k) {
      slopes[k] = dot(term_slopes.col(k), given.terms);
    }
    for (Index k = 0; k < length(scaled); ++k) {
      const Axis& axis = spec_.input_axes[k];
      double& slope = slopes[spec_.inputs[k]];
      slope = (axis.gain() * slope + given.inputs[k]) / (axis.scale() * axis.stretch(scaled[k]));
    }
  };

  PointSlopes of_centre;
  PointSlopes of_variance;
  posterior_->differentiate(scaled, terms, of_centre,
                            out.variances.empty() ? nullptr : &of_variance);
  by_features(of_centre, out.centres);
  if (spec_.adds_last_input) out.centres.back() += 1 / spec_.response_axis.scale();
  if (!out.variances.empty()) by_features(of_variance, out.variances);
  PointSlopes of_extrapolation{Vector(scaled.size()), Vector(terms.size())};
  if (leverage_ && calibration_) {
    leverage_->growth(terms, of_extrapolation.terms);
    for (double& slope : of_extrapolation.terms) slope *= calibration_->squared_error;
  }
  by_features(of_extrapolation, out.extrapolation);
  if (!spec_.response_axis.is_warped()) return;
  double centre = 0;
  scratch.resize(posterior_->scratch_size(1, false));
  posterior_->predict(as_const_column(scaled), as_const_column(terms), {&centre, 1}, {}, scratch);
  add_scaled(overshoot_variance(centre).slope, out.centres, out.extrapolation);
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
  return posterior_->covariance(scaled, terms);
}

HeldOut Member::leave_one_out(const Context& context, Index most) const {
  return as_shown(posterior_->leave_one_out(context, most));
}

HeldOut Member::as_shown(HeldOut held) const {
  HeldOut result = std::move(held);
  const Axis& axis = spec_.response_axis;
  const Vector& y = observations().y;
  const Calibration found = calibration_.value_or(Calibration());
  const Parameters& parameters = this->parameters();
  for (Index i = 0; i < length(result.residuals); ++i) {
    if (calibration_ && !std::isnan(result.residuals[i])) {
      const double noise =
          std::min(result.variances[i],
                   parameters.variance * parameters.noise_ratio * observations().noise_shape[i]);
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

}  // namespace lkr
