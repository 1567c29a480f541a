// Keeping a model's runs under a cap.
#pragma once

#include "model/response_set.hpp"

namespace lkr {

// With at most `most` runs of the best level. It drops those without which the prediction at their
// own point would change least. That takes O(n^3), so it makes room for a sixteenth of `most`. The
// parameters are kept where the predictors allow it.
ResponseSet thinned(ResponseSet set, Index most, const FitSpec& spec, const Context& context);

}  // namespace lkr
