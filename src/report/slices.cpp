#include "report/slices.hpp"

#include <cmath>

namespace lkr::report {
namespace {

Indices runs_by_level(const Training& training, Index input) {
  Indices counts(training.levels(input).size());
  for (const double level : training.given().x.col(input)) ++counts[static_cast<Index>(level)];
  return counts;
}

// One of the input's values, so that an input with a few of them stays on one.
double typical_value(const Training& training, Index input) {
  if (!training.levels(input).empty()) {
    const Indices counts = runs_by_level(training, input);
    return static_cast<double>(std::ranges::max_element(counts) - counts.begin());
  }
  Vector column;
  for (const double value : training.given().x.col(input))
    column.push_back(training.turned(input, value));
  const auto middle = column.begin() + (length(column) - 1) / 2;
  std::nth_element(column.begin(), middle, column.end());
  return *middle;
}

// Each input is measured by its range, and another level counts as a whole range.
Index nearest_run(const Training& training, const Vector& point) {
  const Matrix& x = training.given().x;
  Vector squares(x.rows());
  for (const Index j : training.varying_inputs()) {
    for (Index i = 0; i < x.rows(); ++i) {
      const double apart =
          (training.turned(j, x(i, j)) - point[j]) / (2 * training.ranges()[j].half_width());
      squares[i] += training.levels(j).empty() ? apart * apart : static_cast<double>(apart != 0);
    }
  }
  return std::ranges::min_element(squares) - squares.begin();
}

}  // namespace

Centre centre_of(const Training& training, bool on_a_run) {
  Vector point;
  Texts levels;
  for (Index j = 0; j < training.given().inputs(); ++j) {
    point.push_back(typical_value(training, j));
    if (!training.levels(j).empty())
      levels.push_back(training.levels(j)[static_cast<Index>(point[j])]);
  }
  if (on_a_run) {
    const Index row = nearest_run(training, point);
    return {row_of(training.given().x, row), concat("as in row ", row + 1)};
  }
  if (levels.empty()) return {point, "at their medians"};
  return {point, concat("at their ", levels.size() < point.size() ? "medians or " : "",
                        "most common levels (", join(levels, ", "), ')')};
}

Vector values_along(const Training& training, Index input, Index count) {
  Vector values;
  if (training.levels(input).empty()) {
    const Range& range = training.ranges()[input];
    for (Index k = 0; k < count; ++k) {
      values.push_back(std::lerp(range.low, range.high,
                                 static_cast<double>(k) / static_cast<double>(count - 1)));
    }
    return values;
  }
  const Indices counts = runs_by_level(training, input);
  for (Index level = 0; level < length(counts); ++level) {
    if (counts[level] > 0) values.push_back(static_cast<double>(level));
  }
  return values;
}

Matrix moved_along(const Vector& point, Index input, const Vector& values) {
  Matrix points(length(values), length(point));
  for (Index j = 0; j < points.cols(); ++j) std::ranges::fill(points.col(j), point[j]);
  std::ranges::copy(values, points.col(input).begin());
  return points;
}

}  // namespace lkr::report
