// A model with more runs.
#pragma once

#include "model/response_set.hpp"

namespace lkr {

// Runs of the best level grow the predictors, and a reduced basis stays as it is. The model is
// fitted again if there are runs of another level, which change what the better ones are built on,
// or runs that lack some responses of a reduced basis. It is fitted again too when its watch says
// so, unless the option refit is set. It also reads max_rows, seed and max_memory; `more` has the
// rest.
ResponseSet extend_responses(const ResponseSet& set, Dataset more, const Options& options,
                             const Context& context);

// The same model, as wary as if new runs had belied it. Reads max_rows, seed and max_memory.
ResponseSet made_wary(const ResponseSet& set, const Options& options, const Context& context);

}  // namespace lkr
