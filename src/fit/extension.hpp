// A model with more runs.
#pragma once

#include "model/response_set.hpp"

namespace lkr {

// Runs of the best level grow the predictors, and a reduced basis stays as it is. The model is
// fitted again if there are runs of another level, which change what the better ones are built on,
// or runs that lack some responses of a reduced basis. It reads the options refit, seed and
// max_memory; `more` has the rest.
ResponseSet extend_responses(const ResponseSet& set, Dataset more, const Options& options,
                             const Context& context);

}  // namespace lkr
