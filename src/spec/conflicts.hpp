// What a fit refuses: features that contradict each other, and options that it would ignore.
#pragma once

#include "data/dataset.hpp"
#include "spec/fit_spec.hpp"

namespace lkr {

// Throws Status::option, and gives the reason.
void check_combination(const FitSpec& spec, const Dataset& data);

// Why the responses cannot be fitted through their principal components, or null.
const char* why_not_reduced(const FitSpec& spec, const Dataset& data);

}  // namespace lkr
