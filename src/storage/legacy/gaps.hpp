// Format 2 does not store a design's gaps, though they move a blend's mean. So the rule that found
// them is part of that format, and this copy of it never changes.
#pragma once

#include "data/gaps.hpp"

namespace lkr::legacy {

Gaps gaps_of(const Training& training);

}  // namespace lkr::legacy
