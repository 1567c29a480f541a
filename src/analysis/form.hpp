// What kind of response a model has, in words.
#pragma once

#include "model/model.hpp"

namespace lkr {

// As in "the probability that result is 'pass'". Empty where the mean is simply the response.
std::string meaning_of_mean(const Model& model);

// That, and any limits and regimes, in sentences that name the response. Empty for smooth real
// numbers.
std::string form_in_words(const Model& model);

// Whether the caller gave them. Limits that the fit only found may be a plateau.
bool has_stated_limits(const Model& model);

// What the members of the model's core predict: its name, or as in "probit(result)".
std::string latent_name(const Model& model);

}  // namespace lkr
