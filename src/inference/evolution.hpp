// Differential evolution on the likelihood. Its draws do not depend on the order of the inputs.
#pragma once

#include "inference/objective.hpp"

namespace lkr {

struct Evolved {
  Vector point;
  double value = 0;
  Index other_evaluations = 0;  // Those that other threads made on copies of the objective.
};

// To convergence, with trials in parallel.
Evolved evolve_globally(KrigingObjective& objective, const Context& context);

// A few generations, to find a basin.
Evolved evolve_briefly(KrigingObjective& objective, const Context& context);

}  // namespace lkr
