#include "predictor/trend_leverage.hpp"

#include <cmath>

#include "linalg/blas.hpp"
#include "linalg/gram_schmidt.hpp"
#include "linalg/lapack.hpp"

namespace lkr {

TrendLeverage::TrendLeverage(ConstView trend, double share)
    : orthonormaliser_(trend.cols(), trend.cols()), share_(share) {
  const Index n = trend.rows();
  Matrix room(padded(n), trend.cols());
  const View q = room.view().top(n);
  copy(trend, q);
  orthonormalise(q, orthonormaliser_);
  for (Index j = 0; j < q.cols(); ++j) {
    if (orthonormaliser_(j, j) == 0) orthonormaliser_(j, j) = 1;
  }
  invert_upper(orthonormaliser_);
  for (double& value : orthonormaliser_.values()) value *= std::sqrt(static_cast<double>(n));
  Vector sums(n);
  for (Index j = 0; j < q.cols(); ++j) {
    for (Index i = 0; i < n; ++i) sums[i] += q(i, j) * q(i, j);
  }
  most_ = (1 + 1e-6) * static_cast<double>(n) * std::ranges::max(sums);
}

double TrendLeverage::leverage(ConstSpan terms) const {
  double sum = 0;
  for (Index j = 0; j < length(terms); ++j) {
    const double term = dot(orthonormaliser_.col(j).first(j + 1), terms.first(j + 1));
    sum += term * term;
  }
  return sum;
}

// (leverage - most)^2 / leverage starts smoothly, and then grows like the leverage.
double TrendLeverage::growth(ConstSpan terms, Span by_terms) const {
  std::ranges::fill(by_terms, 0.0);
  const double found = leverage(terms);
  if (found <= most_) return 0;
  if (!(found < kMostLeverage)) return share_ * kMostLeverage;
  const double ratio = most_ / found;
  for (Index j = 0; j < length(by_terms); ++j) {
    const ConstSpan column = orthonormaliser_.col(j).first(j + 1);
    add_scaled(2 * share_ * (1 - ratio * ratio) * dot(column, terms.first(j + 1)), column,
               by_terms.first(j + 1));
  }
  return share_ * found * (1 - ratio) * (1 - ratio);
}

}  // namespace lkr
