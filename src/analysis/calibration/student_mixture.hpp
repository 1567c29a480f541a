// A mixture of Student's distributions that is fitted to a sample, and moves that leave it
// invariant. They are the proposals of the sampler.
#pragma once

#include "support/random.hpp"

namespace lkr::calibration {

class StudentMixture {
 public:
  // Points are columns. Parts are split in two while that fits the second half of the points better
  // from the first. A small part is always the standard one, which covers the prior.
  explicit StudentMixture(ConstView points);

  // The log density, but for a constant, with each part's share in it.
  struct Density {
    double log = 0;
    Vector shares;
  };
  Density density(ConstSpan point) const;

  void draw(Random& random, Span point) const;

  // A Crank-Nicolson step within one of the parts that hold the point (Cotter, Roberts, Stuart and
  // White 2013). A stride of 1 forgets the place in that part.
  void step(ConstSpan from, const Density& there, double stride, Random& random, Span to) const;

  struct Part {
    double weight = 1;
    Vector centre;
    Matrix scatter;
    Matrix factor = {};     // U, where the scatter is U'U.
    double log_height = 0;  // Of the weight over the determinant of U.
  };

 private:
  std::vector<Part> parts_;
};

}  // namespace lkr::calibration
