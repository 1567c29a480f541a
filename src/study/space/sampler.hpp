// Draws points evenly from a space. Under constraints it is a hit-and-run walk (Smith 1984).
#pragma once

#include "study/space/space.hpp"
#include "support/random.hpp"

namespace lkr {

class SpaceSampler {
 public:
  // Throws Status::undefined if no point meets the constraints.
  SpaceSampler(const Space& space, Random& random);

  // A point as Space::place() leaves it.
  Vector next();

 private:
  Vector from_ranges();
  bool meets_curved_inequalities(ConstSpan x) const;
  void step();

  const Space& space_;
  Random& random_;
  std::vector<Vector> landmarks_;  // Their differences are the walk's directions.
  Vector position_;
};

// Throws Status::undefined, and cites the constraints.
[[noreturn]] void refuse_empty_space(const Space& space);

}  // namespace lkr
