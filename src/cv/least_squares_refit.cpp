#include "cv/least_squares_refit.hpp"

#include <cmath>

#include "linalg/blas.hpp"

namespace lkr {
namespace {

// Unlike a path, a refit has no ties to settle, and can spare a digit.
constexpr double kRepeatBelow = 0.1;

}  // namespace

LeastSquaresRefit::LeastSquaresRefit(const PathProblem& problem, bool orthonormal)
    : problem_(problem),
      qr_(problem, problem.x, problem.y, kRepeatBelow),
      wanted_at_(problem.columns()),
      is_tried_(problem.columns()),
      position_of_(problem.columns()),
      leverages_(problem.has_intercept ? problem.weights : Vector(problem.rows())),
      shrinkages_(problem.columns(), 1),
      means_(problem.columns()) {
  if (!orthonormal) return;
  for (Index j = 0; j < problem.columns(); ++j) {
    if (problem.is_constant(j)) continue;
    shrinkages_[j] = std::sqrt(problem.total_weight) / problem.scales[j].length;
    means_[j] = problem.scales[j].mean * shrinkages_[j];
  }
}

void LeastSquaresRefit::move_to(IndexSpan columns) {
  const Index size = qr_.size();
  ++moves_;
  for (const Index column : columns) wanted_at_[column] = moves_;
  for (Index k = size - 1; k >= 0; --k) {
    if (wanted_at_[qr_.columns()[k]] != moves_) remove(k);
  }
  if (qr_.size() < size) {
    is_tried_.assign(is_tried_.size(), false);
    for (const Index column : qr_.columns()) is_tried_[column] = true;
  }
  for (const Index column : columns) {
    if (!is_tried_[column] && qr_.examine(column)) add(column);
    is_tried_[column] = true;
  }
  for (Index k = 0; k < qr_.size(); ++k) position_of_[qr_.columns()[k]] = k;
  rising_.clear();
  for (const Index column : columns) {
    const Index k = position_of_[column];
    if (k < qr_.size() && qr_.columns()[k] == column) rising_.push_back(k);
  }
}

void LeastSquaresRefit::add(Index column) {
  trace_ += trace_term(column, qr_.projection().combination, qr_.projection().distance);
  qr_.append();
  const ConstSpan unit = qr_.q().col(qr_.size() - 1);
  for (Index i = 0; i < length(unit); ++i) leverages_[i] += unit[i] * unit[i];
}

void LeastSquaresRefit::remove(Index position) {
  constexpr double kLeastShareLeft = 1e-3;
  const Index column = qr_.columns()[position];
  const ConstSpan unit = qr_.remove(position);
  for (Index i = 0; i < length(unit); ++i) leverages_[i] -= unit[i] * unit[i];
  qr_.examine(column);
  const double before = trace_;
  trace_ -= trace_term(column, qr_.projection().combination, qr_.projection().distance);
  if (trace_ < kLeastShareLeft * before) recompute_trace();
}

// The squared length of the column that this one adds to the inverse of D's triangular factor.
double LeastSquaresRefit::trace_term(Index column, ConstSpan combination, double distance) const {
  double sum = shrinkages_[column] * shrinkages_[column];
  double mean = means_[column];
  for (Index k = 0; k < length(combination); ++k) {
    const Index other = qr_.columns()[k];
    sum += combination[k] * shrinkages_[other] * (combination[k] * shrinkages_[other]);
    mean -= combination[k] * means_[other];
  }
  return (sum + mean * mean) / (distance * distance);
}

void LeastSquaresRefit::recompute_trace() {
  trace_ = 0;
  Vector combination;
  for (Index k = 0; k < qr_.size(); ++k) {
    const ConstSpan factor = qr_.r().column(k);
    combination.assign(factor.begin(), factor.end() - 1);
    qr_.r().solve(combination);
    trace_ += trace_term(qr_.columns()[k], combination, factor.back());
  }
}

LinearFit LeastSquaresRefit::fit() const {
  Vector values;
  qr_.solve(values);
  LinearFit fit{0, Indices(rising_.size()), select(values, rising_)};
  for (Index k = 0; k < qr_.size(); ++k) fit.columns[k] = qr_.columns()[rising_[k]];
  problem_.to_caller_units(fit);
  return fit;
}

double LeastSquaresRefit::mean_squared_residual() const {
  return dot(qr_.residual(), qr_.residual());
}

Score LeastSquaresRefit::corrected_leave_one_out() const {
  constexpr double kLeastFreedom = 1e-10;
  constexpr double kInfinity = std::numeric_limits<double>::infinity();
  const auto n = static_cast<double>(problem_.rows());
  const auto spare_rows = static_cast<double>(problem_.most_independent() - qr_.size());
  if (spare_rows == 0) return {kInfinity, kInfinity};

  // A residual holds the root of its row's weight.
  double mean = 0;
  double mean_square = 0;
  for (Index i = 0; i < problem_.rows(); ++i) {
    const double freedom = 1 - leverages_[i];
    if (freedom < kLeastFreedom) return {kInfinity, kInfinity};
    const double residual = qr_.residual()[i] / freedom;
    mean += residual * residual;
    mean_square += residual * residual * (residual * residual);
  }
  const double constant = problem_.has_intercept ? 1 : 0;
  const double correction = n / spare_rows * (1 + (constant + trace_) / n);
  const double variance = std::max(0.0, n * mean_square - mean * mean) / std::max(n - 1, 1.0);
  return {correction * mean, correction * std::sqrt(variance)};
}

}  // namespace lkr
