// More runs for a response that has limits, a family or two regimes.
#pragma once

#include "model/model.hpp"

namespace lkr {

// It keeps its form and its parameters, unless it `refits` or the new runs rule that form out. Then
// it is fitted anew, on the same cheaper level.
Fit grow_in_form(const Model& model, Table more, const FitSpec& spec, bool refits,
                 const Context& context);

}  // namespace lkr
