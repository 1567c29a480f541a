// What a design has not looked at, though a fit to it may seem exact: the space between a grid's
// levels, two inputs that never moved together, and directions in which the runs do not vary.
#pragma once

#include "data/training.hpp"

namespace lkr {

// A function's value at a point, and its derivative by one coordinate.
struct Sloped {
  double value = 0;
  double slope = 0;
};

// A numeric feature on which most runs share a few values.
struct GridInput {
  Index feature = 0;
  Vector levels;  // Rising. The values that several runs share, and the ends of the range.
  Vector values;  // Rising. All that occur.

  // 0 at any run's value, and 1 midway between two levels. It grows on outside the range.
  Sloped gap_at(double value) const;
};

struct Gaps {
  std::vector<GridInput> grid_inputs;
  Vector inverse_scales;  // One over each feature's half range, or 0.

  Vector baseline;                                // The value that most runs have.
  std::vector<std::pair<Index, Index>> unpaired;  // Features that never left it together.

  Vector centre;
  Matrix normals;    // A column for each direction without variation, in the caller's units.
  Vector thickness;  // How far along each the runs reach.

  bool has_unseen() const { return !unpaired.empty() || normals.cols() > 0; }

  // The variance, over the response's half range squared, that is due to effects which no run could
  // show. Adds its derivatives to `gradient`, unless that is empty.
  double unseen_variance(ConstSpan point, Span gradient) const;
};

Gaps find_gaps(const Training& training);

}  // namespace lkr
