// Least squares on a set of columns that grows and shrinks one at a time, by Gram-Schmidt with
// reorthogonalisation (Daniel, Gragg, Kaufman and Stewart 1976).
#pragma once

#include "lars/problem.hpp"
#include "lars/updated_cholesky.hpp"

namespace lkr {

// A column as a combination of the chosen ones, and how far it is from that.
struct Projection {
  Index column = -1;
  Vector combination;
  double distance = 0;
};

// Splits a target into Q * coordinates and a residual that is orthogonal to the chosen columns.
class UpdatedQr {
 public:
  // x is problem.x, or has the same inner products. One pass leaves a column out of true by the
  // rounding error over the share of its length that is left, so below `repeat_below` it gets two.
  UpdatedQr(const PathProblem& problem, ConstView x, ConstSpan target, double repeat_below = 0.7);

  Index size() const { return length(columns_); }
  const Indices& columns() const { return columns_; }
  const UpdatedCholesky& r() const { return r_; }
  ConstView q() const { return q_.view().left(size()); }
  Span coordinates() { return coordinates_; }
  Span residual() { return residual_; }
  ConstSpan residual() const { return residual_; }

  // Whether the column is independent of the chosen ones. Sets projection().
  bool examine(Index column);
  const Projection& projection() const { return projection_; }

  // Adds the column that was last examined.
  void append();

  // Returns the unit vector that the span loses, which is valid until the next change.
  ConstSpan remove(Index position);

  // The least-squares coefficients of the target, in the order of columns().
  void solve(Vector& coefficients) const;

 private:
  void orthogonalise(Index column);

  const PathProblem& problem_;
  ConstView x_;
  Indices columns_;
  Matrix q_;
  UpdatedCholesky r_;
  Vector coordinates_;
  Vector residual_;
  Projection projection_;
  Vector above_;      // Q' times the examined column.
  Vector remainder_;  // The rest of it.
  double repeat_below_;
};

}  // namespace lkr
