// The search on a large table. An exact search on a sample gives the start. Which points are near
// depends on the parameters, so the neighbours are found again as long as those change much.
#pragma once

#include "inference/estimation.hpp"

namespace lkr {

// Without these, Vecchia's terms would save nothing, and could not fit their own trend.
bool has_points_beyond_head(const Observations& observations);

Estimate estimate_by_neighbours(const Observations& observations, EstimationSettings settings,
                                const std::vector<Parameters>& starts, const Context& context);

}  // namespace lkr
