#include "data/groups.hpp"

#include "support/random.hpp"

namespace lkr {

Indices held_out_sample(Index points, Index most) {
  Indices rows = Random(0, 7).permutation(points);
  rows.resize(std::min(points, most));
  return rows;
}

}  // namespace lkr
