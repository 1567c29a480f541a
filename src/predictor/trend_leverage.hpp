// How far a polynomial trend reaches beyond the runs at a point.
//
// The terms that a trend lacks are about as large on the runs as its error there, and outside them
// they grow like the terms that it has. The sum of the squares of those terms, made orthonormal on
// the runs, measures that growth. The process's own variance allows only for the coefficients.
#pragma once

#include "support/matrix.hpp"

namespace lkr {

class TrendLeverage {
 public:
  // `trend` has a row for each run, and full rank. `share` is that of the leverage which counts.
  TrendLeverage(ConstView trend, double share);

  // The squared error that is to be expected on top of the usual one, as a multiple of that. It is
  // 0 up to the runs' own leverage. Fills `by_terms` with its derivatives, unless that is empty.
  double growth(ConstSpan terms, Span by_terms = {}) const;

  // Beyond this a member has no weight left, and its variance could overflow.
  static constexpr double kMostLeverage = 1e60;

  const Matrix& orthonormaliser() const { return orthonormaliser_; }
  double most_on_runs() const { return most_; }

 private:
  double leverage(ConstSpan terms) const;

  Matrix orthonormaliser_;  // Upper triangular.
  double share_;
  double most_ = 0;
};

}  // namespace lkr
