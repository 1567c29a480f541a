// Terms of Vecchia's likelihood, one in each SIMD lane. A term's system is too small to fill the
// lanes itself. No lane's result depends on the others.
#pragma once

#include "covariance/tangents.hpp"

namespace lkr {

// Each matrix has a row for each lane. A term's own point is the last of `size`. A shorter term
// begins with absent points, which are correlated with nothing.
struct TermBatch {
  // A derivative is wanted of a' A a, and of g' A a for this many other vectors g.
  static constexpr Index kSides = 2;
  static constexpr Index kForms = 1 + kSides;

  TermBatch(Index most, Index input_count);

  // `sites` has a column for each point. The last term is repeated in the spare lanes.
  void load(std::span<const Indices> terms, ConstView sites, ConstSpan noise_shape,
            const Parameters& parameters);

  // Sets the weights a, with which a term's residual is a' y, and the pivots: that residual's sd.
  // A pivot is not above 0 if its system is not positive definite.
  void factorise(Kernel kernel, bool with_slopes);

  // After factorise() with slopes. Solves the neighbours' system for the `sides`, which are then
  // the vectors g, and sets `slopes`. `rates` has a column for each point.
  void differentiate(const Parameters& parameters, std::span<const Tangents::Move> moves,
                     ConstView rates);

  Index point(Index lane, Index place) const { return points[lane + place * kMostLanes]; }
  double& side(Index lane, Index which, Index place) { return sides(lane, kSides * place + which); }
  double slope(Index lane, Index form, Index move) const {
    return slopes(lane, kForms * move + form);
  }

  Index size = 0;
  Index inputs;
  Indices points;
  Matrix presences;  // 1 or 0.
  Matrix diagonal;
  Matrix coordinates;  // Point after point.
  Matrix square;       // By rows: the factor with inverse pivots, and above it the kernel's slopes.
  Matrix weights;
  Matrix pivots;

  Matrix sides;
  Matrix point_rates;  // Point after point.
  Matrix scratch;
  Matrix slopes;
};

}  // namespace lkr
