// How the inputs of a fitted model vary.
#pragma once

#include "basis/input_law.hpp"
#include "model/model.hpp"

namespace lkr {

// Under the options distributions, correlations and input_samples. What those leave open is as the
// fit was told, and else uniform over the runs.
InputLaw input_law(const Model& model, const Options& options);

// Whether the caller or the fit said anything of that.
bool has_stated_law(const Model& model, const Options& options);

// As in "normal(0, 1)", "fixed at 2.5" or "from the table".
std::string distribution_in_words(const Model& model, const InputLaw& law, Index input);

}  // namespace lkr
