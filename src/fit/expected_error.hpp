// The figure by which whole predictors are compared: with a level or without, shared or separate.
#pragma once

#include "predictor/predictor.hpp"

namespace lkr {

// The leave-one-out mean squared error, times the optimism of its members.
double expected_squared_error(const Predictor& predictor, const Context& context);

}  // namespace lkr
