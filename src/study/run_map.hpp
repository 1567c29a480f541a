// Where a study's runs are: those that are done, those that failed and those that are under way.
#pragma once

#include "analysis/point_tree.hpp"
#include "study/study.hpp"
#include "study/viability.hpp"

namespace lkr {

// The log of a factor that is 0 at the distance 0, and all but 1 beyond the radius.
inline double log_room(double distance, double radius) {
  const double square = distance * distance / (radius * radius);
  return square > 10 ? 0 : std::log(-std::expm1(-square * square));
}

// Distances are root mean squares over the free inputs, each as a share of its range.
class RunMap {
 public:
  RunMap(const Study& study, const Context& context);

  // Without those that were made again.
  const Matrix& failed_runs() const { return failed_runs_; }

  // The map starts without pending runs.
  void add_pending(ConstView runs);

  struct Surroundings {
    double to_any = 0;  // The distance to the nearest run of any kind.
    double to_pending = 0;

    // The log of the chance that a run here is of use. It is minus infinity on a run, and where
    // a point is ruled out.
    double log_chance = 0;
  };
  Surroundings around(ConstSpan x) const;

  // Whether a run there is likely to fail, or beyond the study's tether.
  bool is_ruled_out(ConstSpan x) const;

  double distance(ConstSpan a, ConstSpan b) const;

  // Whether runs lie closer together here than any design would put them.
  bool is_piled(ConstSpan x) const;
  double pile_radius() const { return pile_radius_; }

  // That of a grid of as many runs.
  double grid_spacing() const { return grid_spacing_; }

 private:
  double share_of(ConstSpan x, Index j) const;
  Vector coordinates(ConstSpan x) const;
  Matrix all_coordinates(ConstView runs) const;
  double log_chance_of_use(ConstSpan x, ConstSpan place) const;

  const Study& study_;
  std::vector<InputRange> rulers_;
  double unit_;
  double grid_spacing_;
  double pile_radius_;
  PointTree done_;
  PointTree pending_;
  Matrix failed_runs_;
  PointTree failed_;
  std::optional<Viability> viability_;
};

}  // namespace lkr
