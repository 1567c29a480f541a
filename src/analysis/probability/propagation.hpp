// The distribution of each response under uncertain inputs.
#pragma once

#include "model/response_set.hpp"

namespace lkr {

struct Statistics {
  double mean = 0;
  double sd = 0;
  Vector quantiles;
  Vector shares;  // Of the bins of the histogram.
};

struct ResponseDistribution {
  Vector edges;      // Of those bins.
  Statistics value;  // If the model's mean were exact.
  Statistics lower;  // 95% intervals, for the model's uncertainty and the sampling error.
  Statistics upper;
};

struct Propagation {
  Vector probabilities;
  std::vector<ResponseDistribution> responses;
  Matrix points;       // The sample of the inputs, a row each.
  double outside = 0;  // The share of it that lies beyond the runs.
  Texts warnings;
};

// Reads the options of input_law(), and quantiles, bins, samples and seed.
Propagation propagate(const ResponseSet& set, const Options& options, const Context& context);

}  // namespace lkr
