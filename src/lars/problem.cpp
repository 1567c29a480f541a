#include "lars/problem.hpp"

#include <array>
#include <cmath>

#include "linalg/blas.hpp"
#include "support/error.hpp"
#include "support/memory.hpp"
#include "support/platform/resources.hpp"
#include "support/statistics.hpp"

namespace lkr {
namespace {

[[noreturn]] void fail_out_of_range(const char* what) {
  fail(Status::numerical, what, " is too large or too small for double precision: give x, y and ",
       "any weights or penalty factors in units closer to 1");
}

// The rows that count, and how much.
struct Rows {
  Indices kept;
  Vector shares;  // They sum to 1.
  Vector roots;
  double total = 0;
  Index heaviest = 0;
};

Rows weigh_rows(Index count, ConstSpan weights) {
  Rows rows;
  rows.kept.reserve(count);
  rows.shares.reserve(count);
  for (Index i = 0; i < count; ++i) {
    const double weight = weights.empty() ? 1 : weights[i];
    if (weight == 0) continue;
    rows.kept.push_back(i);
    rows.shares.push_back(weight);
    rows.total += weight;
  }
  if (rows.kept.empty()) fail(Status::data, "no row has a weight above 0");
  if (!std::isnormal(rows.total)) fail_out_of_range("the sum of the weights");
  rows.heaviest = std::ranges::max_element(rows.shares) - rows.shares.begin();
  for (double& share : rows.shares) share /= rows.total;
  rows.roots = rows.shares;
  for (double& root : rows.roots) root = std::sqrt(root);
  return rows;
}

// Several ranges at once, so that no comparison waits for the last.
Range gather(ConstSpan source, IndexSpan rows, Span column) {
  constexpr Index kAtOnce = 4;
  std::array<Range, kAtOnce> ranges;
  ranges.fill({source[rows[0]], source[rows[0]]});
  const auto take = [&](Index i, Range& range) {
    const double value = column[i] = source[rows[i]];
    range = {std::min(range.low, value), std::max(range.high, value)};
  };
  Index i = 0;
  for (; i + kAtOnce <= length(rows); i += kAtOnce) {
    for (Index k = 0; k < kAtOnce; ++k) take(i + k, ranges[k]);
  }
  for (; i < length(rows); ++i) take(i, ranges[0]);
  return {std::ranges::min(ranges, {}, &Range::low).low,
          std::ranges::max(ranges, {}, &Range::high).high};
}

ColumnScale standardise(ConstSpan source, const Rows& rows, bool centre, Span column) {
  const Range range = gather(source, rows.kept, column);
  const double largest = std::max(-range.low, range.high);
  if (centre ? range.is_flat() : largest == 0) {
    const double mean = column[rows.heaviest];
    std::ranges::fill(column, 0);
    return {mean, 0, 0};
  }
  if (!std::isnormal(largest)) fail_out_of_range("a column of x, or y,");

  // A power of two keeps the squares in range and changes no digit. Differences from one row keep
  // the mean accurate far from zero.
  const double unit = std::ldexp(1.0, std::ilogb(largest));
  const double per_unit = 1 / unit;
  const double origin = centre ? column[rows.heaviest] * per_unit : 0;
  for (double& value : column) value = value * per_unit - origin;
  const double shift = centre ? dot(column, rows.shares) : 0;
  for (Index i = 0; i < length(column); ++i) column[i] = (column[i] - shift) * rows.roots[i];
  const double deviation = norm(column);
  const double caller_length = deviation * unit * std::sqrt(rows.total);
  if (!std::isnormal(caller_length) || !std::isnormal(deviation * deviation)) {
    fail_out_of_range("the length of a column of x, or of y,");
  }
  const double per_deviation = 1 / deviation;
  for (double& value : column) value *= per_deviation;
  return {(origin + shift) * unit, caller_length,
          kRounding * (centre ? largest / range.half_width() : 1)};
}

// Centres the bounds on 1, so that no product with lambda leaves the range of doubles.
void set_bounds(const PathSettings& settings, PathProblem& problem) {
  constexpr double kWidestRatio = 1e250;
  problem.bounds.assign(problem.columns(), 1);
  Range range{std::numeric_limits<double>::infinity(), 0};
  for (Index j = 0; j < problem.columns(); ++j) {
    if (problem.is_constant(j)) continue;
    double& bound = problem.bounds[j];
    if (!settings.penalty_factors.empty()) bound = settings.penalty_factors[j];
    if (bound == 0) continue;
    if (!settings.standardize) bound /= problem.scales[j].length;
    if (!std::isnormal(bound)) fail_out_of_range("the penalty on a column");
    range = {std::min(range.low, bound), std::max(range.high, bound)};
  }
  if (range.high == 0) return;
  if (range.high / range.low > kWidestRatio) fail_out_of_range("the ratio of two penalties");
  problem.bound_unit = std::ldexp(1.0, (std::ilogb(range.low) + std::ilogb(range.high)) / 2);
  for (Index j = 0; j < problem.columns(); ++j) {
    if (!problem.is_constant(j)) problem.bounds[j] /= problem.bound_unit;
  }
}

}  // namespace

PathProblem::PathProblem(ConstView caller_x, ConstSpan caller_y, const PathSettings& settings)
    : has_intercept(settings.intercept) {
  assert(length(caller_y) == caller_x.rows());
  require_memory(path_work_bytes(caller_x.rows(), caller_x.cols()), "the path",
                 settings.memory_limit);
  Rows weighed = weigh_rows(caller_x.rows(), settings.weights);
  x = Matrix::unset(length(weighed.kept), caller_x.cols());
  platform::prefer_huge_pages(x.data(), x.values().size_bytes());
  y.resize(rows());
  y_scale = standardise(caller_y, weighed, has_intercept, y);
  scales.resize(columns());
  for (Index j = 0; j < columns(); ++j) {
    scales[j] = standardise(caller_x.col(j), weighed, has_intercept, x.col(j));
  }
  weights = std::move(weighed.shares);
  total_weight = weighed.total;
  set_bounds(settings, *this);
}

bool PathProblem::is_dependent(Index column, double distance, IndexSpan others,
                               ConstSpan combination) const {
  // Any closer, and a coefficient would keep fewer than five digits.
  constexpr double kLeastDistance = 2e-11;
  double rounding = scales[column].rounding;
  for (Index k = 0; k < length(others); ++k) {
    rounding += std::abs(combination[k]) * scales[others[k]].rounding;
  }
  return distance <= kLeastDistance || (!others.empty() && distance <= 4 * rounding);
}

void PathProblem::to_caller_units(LinearFit& fit) const {
  double intercept = y_scale.mean;
  for (Index k = 0; k < length(fit.columns); ++k) {
    const ColumnScale& scale = scales[fit.columns[k]];
    fit.values[k] = in_caller_units(fit.values[k], y_scale.length / scale.length, "a coefficient");
    intercept -= fit.values[k] * scale.mean;
  }
  fit.intercept = intercept;
  if (!std::isfinite(fit.intercept)) fail_out_of_range("the intercept");
}

double path_work_bytes(Index rows, Index columns) {
  const auto n = static_cast<double>(rows);
  const auto p = static_cast<double>(columns);
  const double rank = std::min(n, p);
  // The table and its coarse copy, an orthogonal factor or a copy to reduce, the square factors,
  // and some vectors.
  return sizeof(double) * (1.25 * n * p + n * rank + 4 * rank * rank + 16 * (n + p));
}

double in_caller_units(double value, double unit, const char* what) {
  if (value == 0) return 0;
  const double product = value * unit;
  if (!std::isnormal(unit) || !std::isfinite(product) || product == 0) fail_out_of_range(what);
  return product;
}

}  // namespace lkr
