// An input as a rising function of a standard normal variable.
#pragma once

#include "basis/distribution.hpp"

namespace lkr {

// The value of one input that is as far into its distribution as z is into the standard normal.
class NormalTransform {
 public:
  explicit NormalTransform(Distribution distribution);

  const Distribution& distribution() const { return distribution_; }
  double operator()(double z) const;

 private:
  // Values from the far end of one tail inwards, and the log of the chance of lying beyond each.
  struct Tail {
    Vector values;
    Vector log_chances;

    double at(double log_chance) const;
  };

  void tabulate();
  double from_table(double z) const;

  Distribution distribution_;
  Tail lower_;  // Of a gamma variate's logarithm, or of a beta variate's logit.
  Tail upper_;
};

}  // namespace lkr
