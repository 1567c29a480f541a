// Where a study's runs are: those that are done, those that failed and those that are under way.
#pragma once

#include "analysis/failures.hpp"
#include "analysis/point_tree.hpp"
#include "study/study.hpp"
#include "study/viability.hpp"

namespace lkr {

// Distances are root mean squares over the free inputs, each as a share of its range.
class RunMap {
 public:
  RunMap(const Study& study, const Context& context);

  // The map starts without pending runs.
  void add_pending(ConstView runs);

  struct Surroundings {
    double to_any = 0;  // The distance to the nearest run of any kind.
    double to_pending = 0;

    // The log of a factor on what a run here is worth. It is minus infinity on a run that is not
    // to be repeated, and beyond the study's tether.
    double log_worth = 0;
  };
  Surroundings around(ConstSpan x) const;

  // That a run there gives a response. It is minus infinity beyond the study's tether.
  double log_viability(ConstSpan x) const;

  double distance(ConstSpan a, ConstSpan b) const;

  // That of a grid of as many runs.
  double grid_spacing() const { return grid_spacing_; }

 private:
  double log_success(ConstSpan x, ConstSpan place) const;
  double share_of(ConstSpan x, Index j) const;
  Vector coordinates(ConstSpan x) const;
  Matrix all_coordinates(ConstView runs) const;

  const Study& study_;
  std::vector<InputRange> rulers_;
  double unit_;
  double grid_spacing_;
  PointTree done_;
  PointTree pending_;
  PointTree failed_;
  // One of these if runs have failed: the first where the inputs decide that, and else the second.
  std::optional<Viability> viability_;
  std::optional<Failures> luck_;
};

}  // namespace lkr
