// A model's responses and levels. Everything here takes a model of any number of responses.
#pragma once

#include "library.hpp"

namespace lkr::cli {

// Finds a response as written, or else without regard to case.
Index response_named(const Model& model, const std::string& name);

// For each input. A number has none.
std::vector<Texts> input_levels(const Model& model);

}  // namespace lkr::cli
