// More runs of the best level for one response's predictor.
#pragma once

#include "model/model.hpp"

namespace lkr {

// It keeps its terms and weights, and its cheaper levels. It keeps its parameters too, unless it
// `refits` or a response is beyond a member's logarithm. `more` has noise if the model's table has.
Fit grow(const Model& model, Table more, const FitSpec& spec, bool refits, const Context& context);

[[noreturn]] void refuse_extending_a_part();

}  // namespace lkr
