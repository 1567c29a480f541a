#include <cmath>

#include "report/charts.hpp"
#include "report/markup.hpp"
#include "report/plot.hpp"

namespace lkr::cli {
namespace {

using lassokrig::At;
using lassokrig::Path;

constexpr double kPathWidth = 600;
constexpr double kCurveWidth = 360;
constexpr double kPathHeight = 340;
constexpr Index kColours = 8;  // The style sheet has classes c0 to c7.

Index last_step_shown(const Path& path) {
  const auto chosen = static_cast<Index>(std::ceil(path.choice().step));
  return std::min(path.step_count() - 1, std::max(2 * chosen, chosen + 10));
}

Axis step_axis(const Path& path) {
  const Index last = last_step_shown(path);
  const std::string part = concat("step (", last, " of ", path.step_count() - 1, " shown)");
  return {0, static_cast<double>(std::max<Index>(last, 1)),
          last < path.step_count() - 1 ? part : "step along the path", false, true};
}

// Between knots, lambda is linear in the step.
double step_at(const Numbers& knots, double lambda) {
  const auto below =
      std::find_if(knots.begin(), knots.end(), [&](double k) { return k <= lambda; });
  if (below == knots.begin()) return 0;
  const auto step = static_cast<double>(below - knots.begin());
  if (below == knots.end()) return step - 1;
  return step - (lambda - *below) / (*(below - 1) - *below);
}

}  // namespace

std::string coefficient_chart(const Path& path) {
  const Texts names = path.column_names();
  Numbers steps;
  Numbers all;
  std::vector<Numbers> traces(names.size());
  for (Index k = 0; k <= last_step_shown(path); ++k) {
    steps.push_back(static_cast<double>(k));
    const Numbers coefficients = path.coefficients(At::step(steps.back())).coefficients;
    for (std::size_t j = 0; j < names.size(); ++j) traces[j].push_back(coefficients[j]);
    all.insert(all.end(), coefficients.begin(), coefficients.end());
  }
  Numbers sizes = path.coefficients(At::step(path.choice().step)).coefficients;
  for (double& size : sizes) size = std::abs(size);
  const std::vector<Index> order = descending_order(sizes);

  Index longest = 0;
  for (Index k = 0; k < std::min(kColours, std::ssize(order)) && sizes[order[k]] > 0; ++k) {
    longest = std::max(longest, character_count(names[order[k]]));
  }
  Plot plot(kPathWidth, kPathHeight, step_axis(path), Axis::around(all, "coefficient"),
            14 + kCharacterWidth * std::min<Index>(longest, 32));
  std::vector<Plot::Label> labels;
  for (Index k = std::ssize(order) - 1; k >= 0; --k) {
    const Index j = order[k];
    const Numbers& trace = traces[j];
    if (std::all_of(trace.begin(), trace.end(), [](double value) { return value == 0; })) continue;
    const bool is_named = k < kColours && sizes[j] > 0;
    const std::string style = is_named ? concat("c", k) : sizes[j] > 0 ? "kept" : "unused";
    plot.line(steps, trace, "trace " + style);
    if (is_named) labels.push_back({trace.back(), names[j], style});
  }
  plot.labels(labels);
  plot.mark(path.choice().step, "chosen");
  return plot.svg("The coefficients along the path");
}

std::string error_curve_chart(const Path& path) {
  const auto [lambdas, errors, standard_errors] = path.curve();
  const Numbers knots = path.lambdas();
  const Axis x = step_axis(path);
  Numbers steps;
  Numbers rmse;
  Numbers low;
  Numbers high;
  Numbers shown;
  for (std::size_t k = 0; k < lambdas.size(); ++k) {
    steps.push_back(lambdas == knots ? static_cast<double>(k) : step_at(knots, lambdas[k]));
    rmse.push_back(std::sqrt(errors[k]));
    low.push_back(std::sqrt(std::max(errors[k] - standard_errors[k], 0.0)));
    high.push_back(std::sqrt(errors[k] + standard_errors[k]));
    if (steps.back() <= x.high) {
      shown.insert(shown.end(), {std::max(low.back(), rmse.back() / 2), rmse.back(), high.back()});
    }
  }
  Plot plot(kCurveWidth, kPathHeight, x, Axis::logarithmic_around(shown, "cross-validated RMSE"),
            24);
  plot.band(steps, low, high, "band");
  plot.line(steps, rmse, "curve");
  plot.mark(path.choice().step, "chosen");
  return plot.svg("The cross-validated error along the path");
}

}  // namespace lkr::cli
