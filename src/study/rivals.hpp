// A basin whose runs are all worse than the best may still be the deepest. The study's model is
// shaped by the many runs in the best basin, and tends to be sure that the others hold nothing. So
// each rival is followed down on a model of its own, within a trust region (Eriksson et al. 2019).
#pragma once

#include "study/outlook.hpp"

namespace lkr {

constexpr Index kMostRivals = 3;

struct Rival {
  ScoredRun leader;  // The best run in its basin.
  Space region;      // Around that run. It shrinks as runs there gain nothing.
};

struct Basins {
  Basins(const Study& study, const RunMap& map, const Standing& standing, const Outlook& outlook);

  std::vector<Rival> rivals;  // The best few, without those that were followed to their floor.
  Index shallower = 0;        // How many of those looked at are clearly worse than the best.
};

// Of the scores around a rival. Null if the study's model will do, or a plain fit cannot stand in
// for it.
std::shared_ptr<const Model> fit_around(const Rival& rival, const Study& study, const RunMap& map,
                                        const Standing& standing, const Context& context);

}  // namespace lkr
