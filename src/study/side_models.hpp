// The models that a study fits or extends for itself. Nothing else here calls the fit.
#pragma once

#include "model/model.hpp"

namespace lkr {

// The model after runs that confirmed its mean. Null if it cannot be extended by a bare response.
std::shared_ptr<const Model> believing(const Model& model, ConstView runs, const Context& context);

// Whether a fit to the inputs and responses alone knows all that this model knows.
bool plain_fit_can_stand_in(const Model& model);

// Of other responses at some of a model's runs: by the default method, or quickly by one member.
std::shared_ptr<const Model> fit_scores(const Model& like, Matrix x, Vector scores, Effort effort,
                                        const Context& context);

}  // namespace lkr
