// The analysis "describe": what a model is of.
#pragma once

#include "catalogue/analyses.hpp"

namespace lkr {

Result describe_model(const Request& request);

}  // namespace lkr
