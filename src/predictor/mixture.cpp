#include "predictor/mixture.hpp"

#include <cmath>

#include "predictor/predictor.hpp"
#include "support/error.hpp"
#include "support/parallel.hpp"

namespace lkr {

void require_finite(double prediction, Index row) {
  if (std::isfinite(prediction)) return;
  fail_about(
      {.rows = {row}}, Status::data, "the prediction for row ", row + 1,
      " (counting from 1) is not finite: the point is too far outside the data, or outside the "
      "support of an input's distribution");
}

double noise_shape_at(const Predictor& field, const Points& x, Index row) {
  constexpr double kMostLogShape = 30;
  double log_shape = 0;
  field.predict(x.row(row), {&log_shape, 1}, {}, {}, {});
  return std::exp(std::clamp(log_shape, -kMostLogShape, kMostLogShape));
}

Vector noise_shapes_at(const Predictor& field, const Points& x) {
  Vector shapes;
  for (Index row = 0; row < x.rows(); ++row) shapes.push_back(noise_shape_at(field, x, row));
  return shapes;
}

Sloped edge_variance(const Range& range, double value) {
  if (range.is_flat()) return {};
  const double place = (value - range.centre()) / range.half_width();
  const double beyond = std::clamp(std::abs(place) - 1, 0.0, kFarthestPastEdge);
  const double cube = beyond * beyond * beyond;
  return {cube * beyond, std::copysign(4 * cube, place) / range.half_width()};
}

bool Mixture::has_noise() const {
  return std::any_of(members.begin(), members.end(),
                     [](const Member& member) { return member.noise() > 0; });
}

bool Mixture::has_interpolator() const {
  return std::ranges::any_of(members, [](const Member& member) {
    return member.kernel() != Kernel::none && member.noise() == 0;
  });
}

bool Mixture::has_callback() const {
  return std::ranges::any_of(
      members, [](const Member& member) { return member.spec().trend.is_callback(); });
}

Residuals Mixture::leave_one_out(const Table& runs, const Context& context, Index most) const {
  std::vector<HeldOut> each(members.size());
  parallel_for(context, length(each),
               [&](Index k, int /*worker*/) { each[k] = members[k].leave_one_out(context, most); });
  Residuals result;
  for (const Index row : training->distinct_row_of()) {
    // A member that cannot predict this row leaves it to the others.
    const auto weighted_mean = [&](const auto& quantity) {
      double sum = 0;
      double weight = 0;
      for (Index k = 0; k < length(each); ++k) {
        if (std::isnan(each[k].residuals[row])) continue;
        sum += weights[k] * quantity(each[k]);
        weight += weights[k];
      }
      return sum / weight;
    };
    const double residual = weighted_mean([&](const HeldOut& one) { return one.residuals[row]; });
    const double variance = weighted_mean([&](const HeldOut& one) {
      return one.variances[row] + std::pow((one.residuals[row] - residual) / response_scale(), 2);
    });
    result.values.push_back(residual);
    result.deviations.push_back(
        std::isnan(residual) ? INFINITY : response_scale() * std::sqrt(inflation * variance));
  }
  // A point's replicates are left out together, and each has more noise than their mean.
  for (Index row = 0; training->is_pooled() && row < length(result.values); ++row) {
    const Index point = training->distinct_row_of()[row];
    const Observations& observations = leader().observations();
    const double more = (observations.run_noise_shape(point) - observations.noise_shape[point]) /
                        leader().mean_noise_shape();
    result.values[row] += runs.y[row] - training->distinct().y[point];
    result.deviations[row] = std::hypot(result.deviations[row], std::sqrt(more * leader().noise()));
  }
  result.q2 = q2_of(result.values, runs.y);
  return result;
}

}  // namespace lkr
