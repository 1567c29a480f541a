// The least of a cost that has many narrow basins: screen many points, and descend from the best.
#pragma once

#include <functional>

#include "optim/quasi_newton.hpp"
#include "study/space/space.hpp"
#include "support/points.hpp"
#include "support/progress.hpp"

namespace lkr {

// A space of no more points than this is searched by trying them all.
constexpr Index kMostSettingsListed = 4000;

// It may run on several threads at once. A point to avoid costs infinity.
using Costs = std::function<void(const Points& x, Span costs)>;

struct SearchSettings {
  Index starts = 0;           // 0 is the default.
  Index max_evaluations = 0;  // 0 sets no limit but the search's own.
  std::uint64_t seed = 1;
  std::vector<Vector> anchors = {};  // Half the points are screened around these, at every scale.
  double tolerance = 1e-7;           // A descent ends with a step that gains less.
  Index screened_per_input = 100;    // For each free input and one more.
  Care scouting = Care::thorough;
  Care finishing = Care::thorough;
  double reach = HUGE_VAL;  // A scout that ends this far behind the best is not finished.
};

struct CostedPoint {
  Vector x;
  double cost = HUGE_VAL;
};

// A settled point. Its cost is infinite if nothing better was found.
CostedPoint search_space(const Space& space, const Costs& costs, const SearchSettings& settings,
                         const Context& context);

}  // namespace lkr
