#pragma once

#include "support/matrix.hpp"

namespace lkr {

// A read-only table of points in any layout, so that queries need no copy.
class Points {
 public:
  Points(const double* data, Index rows, Index cols, Index row_step, Index col_step)
      : data_(data), rows_(rows), cols_(cols), row_step_(row_step), col_step_(col_step) {}
  Points(ConstView view) : Points(view.data(), view.rows(), view.cols(), 1, view.stride()) {}
  Points(const Matrix& matrix) : Points(matrix.view()) {}

  static Points single(ConstSpan point) { return {point.data(), 1, length(point), 0, 1}; }

  Points row(Index i) const { return {data_ + i * row_step_, 1, cols_, row_step_, col_step_}; }

  Index rows() const { return rows_; }
  Index cols() const { return cols_; }
  double operator()(Index row, Index col) const { return data_[row * row_step_ + col * col_step_]; }

  void copy_row(Index row, Span point) const {
    for (Index j = 0; j < cols_; ++j) point[j] = (*this)(row, j);
  }

  Matrix to_matrix() const {
    // In strips, so that a row-major table is read from the cache.
    constexpr Index kStrip = 32;
    Matrix matrix = Matrix::unset(rows_, cols_);
    for (Index first = 0; first < rows_; first += kStrip) {
      for (Index j = 0; j < cols_; ++j) {
        for (Index i = first; i < std::min(first + kStrip, rows_); ++i) {
          matrix(i, j) = (*this)(i, j);
        }
      }
    }
    return matrix;
  }

 private:
  const double* data_;
  Index rows_;
  Index cols_;
  Index row_step_;
  Index col_step_;
};

}  // namespace lkr
