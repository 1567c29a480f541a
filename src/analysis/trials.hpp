// Classifiers for questions whose runs only say yes or no.
#pragma once

#include "model/model.hpp"

namespace lkr {

// A predictor of the family binomial. The table's responses are 0 and 1.
Predictor fit_trials(const Table& table, const Variables& inputs, const Context& context);

// A response with two values, such as a sign, only tells the side of a threshold between them. This
// is the model of that side, with 1 for above. It is null for any other response, and where the
// caller has chosen how to fit it.
std::shared_ptr<const Model> model_of_side(const Model& model, double threshold,
                                           const Context& context);

}  // namespace lkr
