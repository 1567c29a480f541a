#include "predictor/member_spec.hpp"

#include <cmath>

#include "support/points.hpp"

namespace lkr {
namespace {

// Along its circle, a cosine changes by minus the sine, and the sine by the cosine.
Derivative derivative_at(const MemberSpec& spec, const Table& table, const Matrix& scaled, Index i,
                         Index k) {
  const Index feature = spec.inputs[k];
  if (std::ranges::count(table.cosines, feature) == 0) return {i, k};
  Derivative one{i, k, -table.x(i, feature + 1)};
  if (k + 1 == length(spec.inputs) || spec.inputs[k + 1] != feature + 1) return one;
  const auto unit = [&](Index j) {
    return spec.input_axes[j].scale() * spec.input_axes[j].stretch(scaled(i, j));
  };
  one.next_share = table.x(i, feature) * unit(k) / unit(k + 1);
  return one;
}

// Adds a row for each known derivative, of the scaled response by a scaled input. Its noise shape
// is the mean square of that input's derivatives. A cheaper level among the inputs moves with the
// others, which the trend follows by the chain rule.
void observe_gradients(const MemberSpec& spec, const Table& table, const Matrix& shown,
                       Observations& observations) {
  const Index n = table.rows();
  const Index d = length(spec.inputs);
  const Axis& response = spec.response_axis;
  const bool is_linked = table.cheaper_gradients.rows() > 0;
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
      const double stretch = axis.stretch(observations.x(i, k));
      const double cheaper = is_linked ? table.cheaper_gradients(i, spec.inputs[k]) : 0;
      const Derivative one = derivative_at(spec, table, observations.x, i, k);
      observations.derivatives.push_back(one);
      observations.y.push_back((spec.adds_last_input ? given - cheaper : given) * axis.scale() *
                               stretch / rise);
      for (Index t = 0; t < slopes.rows(); ++t) {
        terms.push_back(0);
        one.for_each_part([&](Index j, double share) {
          terms.back() += share * spec.input_axes[j].gain() * slopes(t, spec.inputs[j]);
        });
        if (is_linked)
          terms.back() += slopes(t, slopes.cols() - 1) * cheaper * axis.scale() * stretch;
      }
      sums(k, 0) += observations.y.back() * observations.y.back();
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
    observations.scatter.push_back(table.scatter[i] /
                                   (response_axis.scale() * response_axis.scale()));
  }
  if (uses_gradients) observe_gradients(*this, table, shown, observations);
  return observations;
}

std::optional<Index> first_point_out_of_proportion(const Observations& observations) {
  const auto is_moderate = [](double value) { return std::abs(value) < 1e40; };
  for (Index i = 0; i < observations.rows(); ++i) {
    bool moderate = is_moderate(observations.y[i]) && is_moderate(observations.noise_shape[i]);
    const Index later = i - observations.points();
    const Index point = later < 0 ? i : observations.derivatives[later].point;
    for (Index k = 0; k < observations.inputs(); ++k)
      moderate = moderate && is_moderate(observations.x(point, k));
    if (!moderate) return point;
  }
  return std::nullopt;
}

}  // namespace lkr
