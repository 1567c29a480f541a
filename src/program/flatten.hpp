// From a model's tree of predictors to a plain program.
#pragma once

#include "model/response_set.hpp"
#include "program/program.hpp"

namespace lkr::program {

// For those responses, in that order. The program always gives the mean, and keeps alive what it
// refers to. Throws Status::unsupported, with the reason, for a model that predicts from
// neighbours.
Program flatten(const ResponseSet& set, IndexSpan responses, Outputs wanted);

// Why the model cannot be written as code that stands alone, or empty if it can.
std::string why_not_self_contained(const ResponseSet& set);

}  // namespace lkr::program
