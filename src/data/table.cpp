#include "data/table.hpp"

#include <cmath>

namespace lkr {

Vector rows_if_any(const Vector& values, IndexSpan kept) {
  return values.empty() ? Vector() : select(values, kept);
}

Matrix rows_if_any(const Matrix& values, IndexSpan kept) {
  return values.rows() == 0 ? Matrix() : select_rows(values, kept);
}

Matrix unknown_values(Index rows, Index cols) {
  Matrix values = Matrix::unset(rows, cols);
  std::ranges::fill(values.values(), NAN);
  return values;
}

Table Table::subset(IndexSpan kept) const {
  Table part{select_rows(x, kept),
             select(y, kept),
             rows_if_any(noise, kept),
             rows_if_any(gradients, kept),
             rows_if_any(noise_shape, kept),
             rows_if_any(folds, kept),
             rows_if_any(cheaper_gradients, kept),
             rows_if_any(repeats, kept),
             rows_if_any(scatter, kept)};
  for (Index k = 0; !places.empty() && k < length(kept); ++k)
    part.places.push_back(places[kept[k]]);
  part.cosines = cosines;
  return part;
}

}  // namespace lkr
