// Choosing a logarithm for a skewed response.
#pragma once

#include "predictor/member.hpp"

namespace lkr {

struct ResponseWarp {
  Axis axis;
  double gain = 0;  // In log-likelihood, over the member's own axis.
};

// The warp of the response that is most likely under the member's trend and correlation, as in
// Box and Cox (1964). It costs O(n^2). The member must be dense.
ResponseWarp likeliest_warp(const Member& member, ConstSpan y);

}  // namespace lkr
