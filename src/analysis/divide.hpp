// A simple rule that tells two kinds of point apart, for use in a sentence.
#pragma once

#include "data/training.hpp"

namespace lkr {

struct Divide {
  Index misplaced = 0;
  std::string text;  // Where the points of kind 1 are, as in "load is above 12".
};

// The points are the table's, and their kinds its responses, 0 or 1. `runs` gives names and ranges.
// The first uses one input. The second is a weighted sum of the numeric ones, or of their
// logarithms.
Divide divide_by_input(const Training& runs, const Table& points);
Divide divide_by_plane(const Training& runs, const Table& points);

}  // namespace lkr
