// The one Kriging fit: the search for length scales, variance and noise.
#pragma once

#include "inference/objective.hpp"

namespace lkr {

struct Estimate {
  Parameters parameters;
  Index evaluations = 0;
  double effective_parameters = 0;
  double value = 0;                                 // Of the objective that was minimised.
  std::optional<Factorisation> factorisation = {};  // At the parameters, if the search ended there.
};

// With `starts`, only the local search runs, from each of them. A geometry needs starts.
Estimate estimate(const Observations& observations, EstimationSettings settings,
                  const std::vector<Parameters>& starts, const Context& context);

}  // namespace lkr
