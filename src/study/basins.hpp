// A model of the whole space is too coarse to find the floor of the best basin, and too sure that
// the others hold nothing. So a basin is followed down on a model of its own, within a trust region
// (Eriksson et al. 2019; Diouane, Picheny, Le Riche and Scotto Di Perrotolo 2023).
#pragma once

#include "study/outlook.hpp"

namespace lkr {

struct Basin {
  Basin(const ScoredRun& best, const Study& study, const RunMap& map, const Standing& standing);

  ScoredRun leader;  // Its best run.
  Indices rows;      // The runs nearest to it, without those that beat it.
  Space region;      // Reaches as far as the nearer of those, and so shrinks as runs close in.

  // How far it is from the best score or from a typical one, whichever is nearer.
  double stake = 0;
};

// Of the scores in a basin. Null where the study's model has to do.
std::shared_ptr<const Model> local_model(const Basin& basin, const Study& study,
                                         const Context& context);

struct OtherBasins {
  OtherBasins(const Study& study, const RunMap& map, const Standing& standing,
              const Outlook& outlook);

  std::vector<Basin> open;  // The best few, without those that were followed to their floor.
  Index shallower = 0;      // How many of those looked at are clearly worse than the best.
};

}  // namespace lkr
