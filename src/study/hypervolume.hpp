// Pareto fronts of scores, of which less is better, and the volume that they dominate.
#pragma once

#include "support/matrix.hpp"

namespace lkr {

// The places of the points that no other dominates, by their first score. Of equal points, one.
Indices undominated(const std::vector<Vector>& points);

// Takes the best score of each objective to 0, and the reference point to 1.
struct FrontScale {
  // The reference lies beyond the worst of these points, by a share of their range or the
  // objective's spread, whichever is more.
  FrontScale(const std::vector<Vector>& front, ConstSpan spreads);

  Vector scaled(Vector scores) const;

  Vector origins;
  Vector widths;
};

// The part of the space below the reference point (1, ..., 1) that a front does not dominate, as
// disjoint boxes: one for each local upper bound (Lacour, Klamroth and Fonseca 2017).
class OpenRegion {
 public:
  // Of more than some thousands of boxes, the smallest are left out.
  OpenRegion(const std::vector<Vector>& points, Index objectives);

  // The hypervolume of the front within the unit cube.
  double dominated_volume() const;

  // Of the expected gain in hypervolume, for independent normal scores (Emmerich, Giannakoglou and
  // Naujoks 2006). Where there is none, it still falls with the distance from the region.
  double log_expected_gain(ConstSpan means, ConstSpan sds) const;

  // What that gives on the front itself.
  static constexpr double kLogOfNoGain = -30;

 private:
  double depth_behind_front(ConstSpan point) const;

  // The volume of the boxes, where measure(j, t) is the length of objective j's axis below t.
  template <class Measure>
  double volume(const Measure& measure) const;

  Index objectives_;
  std::vector<Vector> front_;
  Matrix edges_;  // A column for each objective: minus infinity, the front's scores in order, 1.
  std::vector<std::int32_t> boxes_;  // For each box and objective, the rows of its two edges.
};

}  // namespace lkr
