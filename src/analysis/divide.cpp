#include "analysis/divide.hpp"

#include "analysis/directions.hpp"
#include "linalg/blas.hpp"
#include "linalg/lapack.hpp"

namespace lkr {
namespace {

// The bound has as few digits as keep it between its two neighbours.
void try_bounds(ConstSpan values, ConstSpan kinds, const std::string& name, Divide& best) {
  Indices order = first_indices(length(values));
  std::ranges::sort(order, {}, [&](Index i) { return values[i]; });
  Index if_below = std::ranges::count(kinds, 1.0);
  for (Index k = 1; k < length(order); ++k) {
    if_below += kinds[order[k - 1]] == 1 ? -1 : 1;
    const Index misplaced = std::min(if_below, length(order) - if_below);
    const Range gap{values[order[k - 1]], values[order[k]]};
    if (gap.is_flat() || misplaced >= best.misplaced) continue;
    std::string bound;
    for (int digits = 2; digits <= 6; ++digits) {
      bound = format_digits(gap.centre(), digits);
      if (std::abs(parse_real(bound).value_or(NAN) - gap.centre()) < gap.half_width()) break;
    }
    best = {misplaced, concat(name, misplaced == if_below ? " is below " : " is above ", bound)};
  }
}

// Logistic regression by Newton's method. A slight ridge keeps a clean split finite.
Vector logistic_weights(const Matrix& terms, ConstSpan kinds) {
  constexpr int kSteps = 12;
  constexpr double kRidge = 0.02;
  const Index n = terms.rows();
  Vector weights(terms.cols());
  Vector logits(n);
  for (int step = 0; step < kSteps; ++step) {
    multiply(1, Op::none, terms, weights, 0, logits);
    Matrix rows(n + terms.cols(), terms.cols());
    Vector targets(rows.rows());
    for (Index i = 0; i < n; ++i) {
      const double chance = 1 / (1 + std::exp(-logits[i]));
      const double root = std::sqrt(chance * (1 - chance) + 1e-6);
      for (Index j = 0; j < terms.cols(); ++j) rows(i, j) = root * terms(i, j);
      targets[i] = root * logits[i] + (kinds[i] - chance) / root;
    }
    for (Index j = 0; j < terms.cols(); ++j) rows(n + j, j) = kRidge;
    weights = least_squares(rows, targets);
  }
  return weights;
}

void try_plane(const Training& runs, const Table& points, bool in_logarithms, Divide& best) {
  const Index d = points.inputs();
  std::vector<bool> is_logarithmic(d);
  Vector widths(d);
  Matrix terms(points.rows(), d + 1);
  std::ranges::fill(terms.col(d), 1.0);
  for (const Index j : runs.varying_inputs()) {
    if (!runs.levels(j).empty() || runs.encoding().period(j) > 0) continue;
    is_logarithmic[j] = in_logarithms && runs.ranges()[j].low > 0;
    for (Index i = 0; i < points.rows(); ++i)
      terms(i, j) = is_logarithmic[j] ? std::log(points.x(i, j)) : points.x(i, j);
    const Range range = range_of(terms.col(j));
    widths[j] = range.is_flat() ? 0 : 2 * range.half_width();
    for (double& value : terms.col(j))
      value = widths[j] > 0 ? (value - range.centre()) / widths[j] : 0;
  }
  Vector normal = logistic_weights(terms, points.y);
  normal.pop_back();
  const double leading = std::ranges::max(normal, {}, [](double part) { return std::abs(part); });
  if (!(std::abs(leading) > 0)) return;
  const double size = std::copysign(norm(normal), leading);
  for (double& part : normal) part /= size;
  const LeadingDirection direction =
      readable_direction(normal, widths, is_logarithmic, runs.encoding().input_names());
  bool is_product = false;
  for (Index j = 0; j < d; ++j)
    is_product = is_product || (is_logarithmic[j] && direction.weights[j] != 0);
  Vector values;
  for (Index i = 0; i < points.rows(); ++i) {
    const double sum = direction.coordinate(row_of(points.x, i));
    values.push_back(is_product ? std::exp(sum) : sum);
    if (!std::isfinite(values.back())) return;
  }
  try_bounds(values, points.y, direction.text, best);
}

}  // namespace

Divide divide_by_input(const Training& runs, const Table& points) {
  Divide best{points.rows(), ""};
  for (const Index j : runs.varying_inputs()) {
    const std::string& name = runs.encoding().input_names()[j];
    Vector values;
    for (const double value : points.x.col(j)) values.push_back(runs.turned(j, value));
    if (runs.levels(j).empty()) try_bounds(values, points.y, name, best);
    for (Index level = 0; level < length(runs.levels(j)); ++level) {
      Index if_level = 0;
      for (Index i = 0; i < points.rows(); ++i)
        if_level += (values[i] == static_cast<double>(level)) == (points.y[i] == 1) ? 0 : 1;
      const Index misplaced = std::min(if_level, points.rows() - if_level);
      if (misplaced >= best.misplaced) continue;
      best = {misplaced, concat(name, misplaced == if_level ? " is " : " is not ",
                                cited(runs.levels(j)[level]))};
    }
  }
  return best;
}

Divide divide_by_plane(const Training& runs, const Table& points) {
  Divide best{points.rows(), ""};
  for (const bool in_logarithms : {false, true}) try_plane(runs, points, in_logarithms, best);
  return best;
}

}  // namespace lkr
