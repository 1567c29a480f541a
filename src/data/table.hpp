// The runs of one response from one source: what a single fit works on.
#pragma once

#include "support/matrix.hpp"

namespace lkr {

// All but x and y may be empty.
struct Table {
  Matrix x;
  Vector y;
  Vector noise;  // The known variance of each row.

  Matrix gradients = {};    // Like x, with NaN where one is not known.
  Vector noise_shape = {};  // A factor on the estimated noise variance of each row.
  Vector folds = {};        // The caller's own folds for selecting terms.

  // Where the last input is a cheaper level and there are gradients: that level's own, like x.
  Matrix cheaper_gradients = {};

  // Where each row is the mean of replicates: how many more than one, and their squares about it.
  Vector repeats = {};
  Vector scatter = {};

  // Where the table is a part of the caller's: the place of each row there, for messages.
  Indices places = {};

  // In a table of features, the columns that hold a cosine, with its sine in the next. The gradient
  // in such a column is along the circle.
  Indices cosines = {};

  Index rows() const { return length(y); }
  Index inputs() const { return x.cols(); }
  bool has_gradients() const { return gradients.rows() > 0; }
  Index place_of(Index row) const { return places.empty() ? row : places[row]; }

  Table subset(IndexSpan kept) const;
};

// select() and select_rows(), where what is empty stays so.
Vector rows_if_any(const Vector& values, IndexSpan kept);
Matrix rows_if_any(const Matrix& values, IndexSpan kept);

// A matrix of NaN.
Matrix unknown_values(Index rows, Index cols);

}  // namespace lkr
