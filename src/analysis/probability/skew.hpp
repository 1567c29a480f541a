// A model of a response's logarithm has a long tail on one side and next to none on the other. A
// normal distribution of the same mean and sd would promise great gains wherever the mean is worst.
#pragma once

#include "model/model.hpp"

namespace lkr {

class Skew {
 public:
  // That of the heaviest member on a logarithm, if such members have most of the weight.
  explicit Skew(const Predictor& model);

  struct Normal {
    double mean = 0;
    double sd = 0;
  };

  // Takes a prediction for lognormal, and gives the normal distribution of its logarithm, scaled
  // to have the response's own units at `threshold`. Both pass the threshold equally often.
  Normal about(double threshold, double mean, double sd) const;

 private:
  double sign_ = 0;  // The long tail's side, or 0 for none.
  double shift_ = 0;
  double least_gap_ = 0;  // From the shift to the nearest response.
};

}  // namespace lkr
