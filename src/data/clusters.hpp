// Runs that crowd together, as an optimiser's do. A cluster says about as much of the rest of the
// space as one run, and its rows predict each other far better than they do a new point.
#pragma once

#include "data/training.hpp"

namespace lkr {

struct Clusters {
  // For each row, the row that stands for its cluster. Empty where too few rows crowd to matter.
  Indices leader_of;

  // Whether they are far narrower than the space between them, and not only the denser places.
  bool are_points = false;

  Clusters() = default;
  explicit Clusters(const Training& training);  // Of its distinct rows.

  bool exist() const { return !leader_of.empty(); }
  Indices leaders() const;
};

}  // namespace lkr
