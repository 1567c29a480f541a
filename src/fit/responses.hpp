// The fit of a dataset: each response by itself, or all through their principal components.
#pragma once

#include "model/response_set.hpp"

namespace lkr {

// Checks the dataset and the spec first.
ResponseSet fit_responses(Dataset data, const FitSpec& spec, const Context& context);

}  // namespace lkr
