// A model in words.
#pragma once

#include "analysis/directions.hpp"

namespace lkr {

// As "y = 1 + 2*x1", or "log(y - 3) = ..." for a warped response.
std::string trend_formula(const Model& model, const Member& member, int digits);

// How a member's trend was chosen, in words that need no manual.
std::string trend_kind(const MemberSpec& spec);

// `q2` is from leave-one-out.
std::string summarise(const Model& model, double q2,
                      const std::vector<LeadingDirection>& directions, const std::string& failures,
                      const Texts& warnings);

// What kind of node it is, as in "a sum of components".
std::string form_of(const Predictor& predictor);

}  // namespace lkr
