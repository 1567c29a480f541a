// How likely a run is to give a response, learnt from the runs that did and those that did not.
#pragma once

#include "support/matrix.hpp"
#include "support/progress.hpp"

namespace lkr {

// A run succeeds where a hidden Gaussian process is positive (Bachoc, Helbert and Picheny 2020). So
// the edge is known as closely as good and failed runs enclose it, at any scale.
class Viability {
 public:
  // Points are columns, about 1 apart at most, and there is at least one of each kind.
  Viability(const Matrix& done, const Matrix& failed, const Context& context);

  double log_chance(ConstSpan point) const;

 private:
  double covariance(ConstSpan a, ConstSpan b) const;

  Matrix points_;
  Vector centre_;
  Vector weights_;
  Vector root_precisions_;
  Matrix factor_;
};

}  // namespace lkr
