// Classifiers for questions whose runs only say yes or no.
#pragma once

#include "model/model.hpp"

namespace lkr {

// A predictor of the family binomial. The table's responses are 0 and 1.
Predictor fit_trials(const Table& table, const Variables& inputs, const Context& context);

// The model of the threshold's side, with 1 for above, where the runs tell no more than that: for a
// response of two values, such as a sign, and at a limit where the fit was only cut off. Else null.
std::shared_ptr<const Model> model_of_side(const Model& model, double threshold, bool is_tie_above,
                                           const Context& context);

}  // namespace lkr
