// Points, with a tree for the distance to the nearest of them.
#pragma once

#include "solver/neighbour_tree.hpp"

namespace lkr {

class PointTree {
 public:
  // Points are columns.
  explicit PointTree(Matrix points)
      : points_(std::move(points)), tree_(transposed(points_), first_indices(points_.cols()), {}) {}

  const Matrix& points() const { return points_; }

  // Points nearer than `least` do not count. Infinity if none is left.
  double nearest_distance(ConstSpan point, double least = 0) const {
    return tree_.nearest_distance(point, least);
  }

 private:
  Matrix points_;
  NeighbourTree tree_;
};

}  // namespace lkr
