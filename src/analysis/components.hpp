// Responses as sums of separately fitted components, so that an analysis predicts each only once.
// Nothing else in an analysis of uncertainty knows how a ResponseSet is put together.
#pragma once

#include "model/response_set.hpp"

namespace lkr {

struct Components {
  struct Loading {
    Index component = 0;
    double factor = 1;
  };
  struct Sum {
    std::vector<Loading> loadings;
    double offset = 0;
    double left_out = 0;  // The sd of what the components do not hold.
  };

  // Of some responses of a set. One that was fitted by itself is its own component.
  Components(const ResponseSet& set, Indices chosen);

  // At one point, where the components have this row of values.
  double value(Index sum, ConstView components, Index row) const;

  // These have a row for each run of the set, and 0 where they are not known. The first are the
  // components' leave-one-out errors over their sd, and the second what each sum leaves out.
  Matrix standardised_errors(const ResponseSet& set, const Context& context) const;
  Matrix remainders(const ResponseSet& set) const;

  Indices responses;
  Models models;
  std::vector<Sum> sums;  // For each of `responses`.
};

// All responses, in groups that share their components.
std::vector<Indices> responses_by_components(const ResponseSet& set);

}  // namespace lkr
