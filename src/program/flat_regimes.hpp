// join_sides() and the noise of Regimes, on Values.
#pragma once

#include "predictor/regimes.hpp"
#include "program/prediction.hpp"

namespace lkr::program {

// With Variances::bound, the sds are never below those for sides with these or smaller sds.
Prediction joined(Join join, const std::array<Prediction, 2>& sides, Value gate, Variances which);

}  // namespace lkr::program
