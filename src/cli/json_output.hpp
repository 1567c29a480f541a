// What --json prints. Programs depend on the keys: add to them, and never change one.
// A number that is undefined or infinite is null.
#pragma once

#include "scores.hpp"

namespace lkr::cli {

std::string model_json(const Model& model);

// `kind` is the key of the honest figures: "cross_validation" or "test".
std::string validation_json(const std::string& kind, const Texts& responses, const Scores& honest,
                            const Scores& leave_one_out);

struct InputGroup {
  Texts names;
  lassokrig::SobolGroup indices;
};

std::string sobol_json(const Model& model, const lassokrig::Moments& moments,
                       const lassokrig::Sobol& sobol, const std::vector<InputGroup>& groups);

}  // namespace lkr::cli
