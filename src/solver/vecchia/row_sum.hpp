// The error of a prediction from some rows, before their noise: a weighted sum of the process's
// values and derivatives there, less its value at the point.
#pragma once

#include "covariance/observations.hpp"

namespace lkr {

class RowSum {
 public:
  // The rows are values, and then derivatives at those points in the same order. `directions` are
  // input_directions(), if there are derivatives.
  RowSum(const Observations& observations, ConstView all_sites, ConstView directions,
         IndexSpan rows, ConstSpan weights, ConstSpan site);

  // Over the process's variance.
  double covariance_with(const RowSum& other, Kernel kernel) const;

 private:
  // Of its derivatives with the other's values, and with the other's derivatives times `share`.
  double covariance_of_slopes(const RowSum& other, Kernel kernel, double share) const;

  Index count_;
  Matrix sites_;    // Padded. The point's own is the last.
  Vector weights_;  // Likewise.
  Matrix along_;    // For each of the first sites, the one derivative that its own add up to.
};

}  // namespace lkr
