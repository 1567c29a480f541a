// Which responses a study is about, and which way is better. This needs no model.
#pragma once

#include "options/options.hpp"
#include "study/space/constraints.hpp"

namespace lkr {

// The work of a hypervolume grows steeply with their number.
constexpr Index kMostObjectives = 8;

// A score is the response times the sign, so that less is better.
struct StudyObjective {
  Index response = 0;
  double sign = 1;
};

// The response that the option `response` names, or else the only one that has no limit.
Index response_in_question(const Texts& responses, const Options& options,
                           const std::vector<ResponseLimit>& limits = {});

// Those of the option `objectives`, or else the response in question with the option `goal`.
std::vector<StudyObjective> objectives_of(const Texts& responses, const Options& options,
                                          const std::vector<ResponseLimit>& limits = {});

// `kind` is "input" or "response". The error offers the nearest name.
Index place_of_name(const std::string& name, const Texts& names, const char* kind);

}  // namespace lkr
