// Monte Carlo moments, Sobol' indices and Shapley effects of any function.
#pragma once

#include <functional>

#include "analysis/sensitivity/run_sampling.hpp"
#include "basis/input_law.hpp"
#include "support/progress.hpp"

namespace lkr {

struct Sampled {
  double value = 0;
  double error = 0;  // A standard error.
};

struct MeanAndVariance {
  Sampled mean;
  Sampled variance;  // Infinite if it is too large for a double.
};

// Shares of the variance: due to a group of inputs alone, and in which any of them has a part.
struct GroupIndices {
  Sampled closed;
  Sampled total;
};

struct Sampling {
  std::function<void(ConstView x, Span values)> function;
  InputLaw law;
  Index samples = 0;
  std::uint64_t seed = 1;
  Index outputs = 1;  // The function gives all values of one output, and then those of the next.
  std::optional<RunSampler> runs =
      {};  // If there, it gives the inputs of its sets, and not the law.
};

// These work in blocks, so that their memory does not grow with the sample. Moments are for one
// output. Indices and effects are listed for one output after another, and are NaN for a flat one.
MeanAndVariance sample_moments(const Sampling& sampling, const Context& context);
std::vector<GroupIndices> sample_indices(const Sampling& sampling,
                                         const std::vector<Indices>& groups,
                                         const Context& context);

// Each input's share of the variance, with interactions and dependence divided evenly among the
// inputs that have a part in them (Owen 2014). They sum to 1.
std::vector<Sampled> sample_shapley(const Sampling& sampling, const Context& context);

// Throws Status::undefined if a function of this mean and sd varies by no more than rounding.
void require_variation(double mean, double deviation);

}  // namespace lkr
