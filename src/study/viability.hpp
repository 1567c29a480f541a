// How likely a run is to give a response, learnt from the runs that did and those that did not.
#pragma once

#include "model/model.hpp"

namespace lkr {

// Kriging of the labels 1 and -1. Its length scales learn which inputs make runs fail, so that a
// search can slide along the edge of a region of failures.
class Viability {
 public:
  // Points are columns, and there is at least one of each kind.
  Viability(const Matrix& done, const Matrix& failed, const Context& context);

  // Minus infinity where a run is more likely to fail than not.
  double log_chance(ConstSpan point) const;

 private:
  std::shared_ptr<const Model> labels_;
};

}  // namespace lkr
