// A second model of the response, which looks closely at its best values. Where most runs are far
// worse than the best few, a model of the response itself is too coarse to tell those few apart,
// and expects gains wherever it is unsure.
#pragma once

#include "study/standing.hpp"

namespace lkr {

struct CloseUp {
  double least = 0;                         // Of all scores.
  double gap = 1;                           // From there to the second best part of the space.
  std::shared_ptr<const Model> model = {};  // Of the magnified scores.

  // A logarithm, which near the least score is a straight line of slope 1.
  double magnified(double score) const;

  // Empty unless the scores span that much, and a plain fit can stand in for the study's model.
  static std::optional<CloseUp> of(const Study& study, const Standing& standing,
                                   const Context& context);
};

}  // namespace lkr
