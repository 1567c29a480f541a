// Quantiles of a weighted sum of independent errors that may be skewed.
//
// On each side of the medians, the parts' distances to their own quantiles add in quadrature. That
// is exact for normal parts and for a single part of any shape, and lies between for the rest.
#pragma once

#include "support/matrix.hpp"

namespace lkr {

class Predictor;
class Points;
struct Context;

// How far a predictor's quantiles lie from its median, at some points.
class Spreads {
 public:
  // Of a measurement if `is_observed`, and else of the function.
  Spreads(const Predictor& predictor, const Points& x, ConstSpan probabilities, bool is_observed,
          const Context& context);

  double median(Index point) const { return table_(point, table_.cols() - 1); }

  // That of `gain` times the predictor, for probability j. A negative gain turns its tails round.
  double distance(Index point, Index j, double gain) const;

 private:
  Indices own_columns_;
  Indices mirrored_columns_;
  Matrix table_;  // The median comes last.
};

// From the sum of the parts' squared distances.
double quantile_from(double median, double squared_distance, double probability);

// Fills `out` as Predictor::quantiles() does, for normal distributions.
void normal_quantiles(ConstSpan mean, ConstSpan sd, ConstSpan probabilities, View out);

}  // namespace lkr
