#pragma once

#include "model/response_set.hpp"

namespace lkr {

// K-fold validation that repeats the whole fit, selection included, in each fold. It gives the
// residuals of each response, which are NaN in the rows that it lacks.
std::vector<Residuals> validate_responses(const ResponseSet& set, const Options& options,
                                          const Context& context);

}  // namespace lkr
