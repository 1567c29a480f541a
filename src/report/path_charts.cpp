#include "report/path_charts.hpp"

#include <cmath>

#include "report/markup.hpp"
#include "report/plot.hpp"

namespace lkr::report {
namespace {

constexpr double kPathWidth = 600;
constexpr double kCurveWidth = 360;
constexpr double kPathHeight = 340;

Index last_step_shown(const Path& path, const ErrorCurve& curve) {
  const auto chosen = static_cast<Index>(std::ceil(curve.chosen_step));
  return std::min(length(path.knots) - 1, std::max(2 * chosen, chosen + 10));
}

Scale step_axis(const Path& path, const ErrorCurve& curve) {
  const Index last = last_step_shown(path, curve);
  const std::string part = concat("step (", last, " of ", length(path.knots) - 1, " shown)");
  return {0, static_cast<double>(std::max<Index>(last, 1)),
          last < length(path.knots) - 1 ? part : "step along the path", false, true};
}

Vector coefficients_at(const Path& path, double step) {
  const LinearFit fit = path.fit_at_step(step);
  Vector all(path.columns);
  for (Index k = 0; k < length(fit.columns); ++k) all[fit.columns[k]] = fit.values[k];
  return all;
}

}  // namespace

std::string coefficient_chart(const Path& path, const ErrorCurve& curve, const Texts& names) {
  Vector steps;
  Vector all;
  std::vector<Vector> traces(names.size());
  for (Index k = 0; k <= last_step_shown(path, curve); ++k) {
    steps.push_back(static_cast<double>(k));
    const Vector coefficients = coefficients_at(path, steps.back());
    for (std::size_t j = 0; j < names.size(); ++j) traces[j].push_back(coefficients[j]);
    all.insert(all.end(), coefficients.begin(), coefficients.end());
  }
  Vector sizes = coefficients_at(path, curve.chosen_step);
  for (double& size : sizes) size = std::abs(size);
  const std::vector<Index> order = descending_order(sizes);

  Index longest = 0;
  for (Index k = 0; k < std::min<Index>(kColours, std::ssize(order)) && sizes[order[k]] > 0; ++k) {
    longest = std::max(longest, character_count(names[order[k]]));
  }
  Plot plot(kPathWidth, kPathHeight, step_axis(path, curve), Scale::around(all, "coefficient"),
            14 + kCharacterWidth * std::min<Index>(longest, 32));
  std::vector<Plot::Label> labels;
  for (Index k = std::ssize(order) - 1; k >= 0; --k) {
    const Index j = order[k];
    const Vector& trace = traces[j];
    if (std::all_of(trace.begin(), trace.end(), [](double value) { return value == 0; })) continue;
    const bool is_named = k < kColours && sizes[j] > 0;
    const std::string style = is_named ? concat("c", k) : sizes[j] > 0 ? "kept" : "unused";
    plot.line(steps, trace, "trace " + style);
    if (is_named) labels.push_back({trace.back(), names[j], style});
  }
  plot.labels(labels);
  plot.mark(curve.chosen_step, "chosen");
  return plot.svg("The coefficients along the path");
}

std::string error_curve_chart(const Path& path, const ErrorCurve& curve) {
  const Vector& lambdas = curve.lambdas;
  const Vector& errors = curve.errors;
  const Vector& standard_errors = curve.standard_errors;
  Vector knots;
  for (const Knot& knot : path.knots) knots.push_back(knot.lambda);
  const Scale x = step_axis(path, curve);
  Vector steps;
  Vector rmse;
  Vector low;
  Vector high;
  Vector shown;
  for (std::size_t k = 0; k < lambdas.size(); ++k) {
    steps.push_back(lambdas == knots ? static_cast<double>(k) : path.step_at_lambda(lambdas[k]));
    rmse.push_back(std::sqrt(errors[k]));
    low.push_back(std::sqrt(std::max(errors[k] - standard_errors[k], 0.0)));
    high.push_back(std::sqrt(errors[k] + standard_errors[k]));
    if (steps.back() <= x.high) {
      shown.insert(shown.end(), {std::max(low.back(), rmse.back() / 2), rmse.back(), high.back()});
    }
  }
  Plot plot(kCurveWidth, kPathHeight, x, Scale::logarithmic_around(shown, "cross-validated RMSE"),
            24);
  plot.band(steps, low, high, "band");
  plot.line(steps, rmse, "curve");
  plot.mark(curve.chosen_step, "chosen");
  return plot.svg("The cross-validated error along the path");
}

}  // namespace lkr::report
