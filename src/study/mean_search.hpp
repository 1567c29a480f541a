// Searches for points whose predicted objectives are good, and that are likely to be feasible.
#pragma once

#include "study/outlook.hpp"

namespace lkr {

struct FrontPoint {
  Vector x;
  Vector scores;
  double chance = 1;
};

// Some of a front's points, and those halfway between neighbours, where gaps are to be filled.
void anchor_along(const std::vector<Vector>& front, SearchSettings& settings);

struct MeanSearch {
  // The least of cost(scores), where a risk makes every score worse. None if that point is more
  // likely to be infeasible than not.
  std::optional<FrontPoint> least(const std::function<double(const Vector&)>& cost,
                                  SearchSettings settings) const;

  // The best point of each objective that has one.
  std::vector<FrontPoint> ends() const;

  const Study& study;
  const Outlook& outlook;
  const Vector& spreads;
  const std::vector<ScoredRun>& best_runs;
  Context context;
};

}  // namespace lkr
