// A part of a larger predictor.
#pragma once

#include <memory>

#include "support/points.hpp"
#include "support/progress.hpp"

namespace lkr {

class Predictor;

// What a predictor says of some points.
struct Normals {
  Vector mean;
  Vector sd;
  Vector observed;

  explicit Normals(Index points) : mean(points), sd(points), observed(points) {}

  // Unless it is `with_sd`, those stay 0.
  Normals(const Predictor& predictor, const Points& x, bool with_sd, const Context& context);

  double noise(Index point) const;  // Its sd.
};

// A predictor that was fitted to some of a table's rows, though perhaps to other values.
struct Piece {
  std::shared_ptr<const Predictor> predictor;
  Indices rows;  // In the table, for each of its own.

  // At each row of the table, without that row. Both sds are those of a measurement. The mean is
  // NaN for a row that is not in the sample of a large table.
  Normals held_out(const Matrix& x, const Context& context, Index most) const;
};

}  // namespace lkr
