#include "support/matrix.hpp"

#include <limits>
#include <numeric>

namespace lkr {
namespace {

std::size_t entry_count(Index rows, Index cols) {
  assert(rows >= 0 && cols >= 0);
  constexpr Index kMostEntries = std::numeric_limits<Index>::max() / 16;
  if (cols > 0 && rows > kMostEntries / cols) throw std::bad_alloc();
  return static_cast<std::size_t>(rows * cols);
}

}  // namespace

Matrix::Matrix(Index rows, Index cols)
    : rows_(rows), cols_(cols), values_(entry_count(rows, cols), 0.0) {}

Matrix::Matrix(ConstView source) : Matrix(unset(source.rows(), source.cols())) {
  copy(source, view());
}

Matrix Matrix::unset(Index rows, Index cols) {
  Matrix matrix;
  matrix.values_.resize(entry_count(rows, cols));
  matrix.rows_ = rows;
  matrix.cols_ = cols;
  return matrix;
}

void copy(ConstView from, View to) {
  assert(from.rows() == to.rows() && from.cols() == to.cols());
  for (Index j = 0; j < from.cols(); ++j) {
    std::copy_n(from.col(j).begin(), from.rows(), to.col(j).begin());
  }
}

Matrix transposed(ConstView a) {
  Matrix result(a.cols(), a.rows());
  for (Index j = 0; j < a.cols(); ++j) {
    for (Index i = 0; i < a.rows(); ++i) result(j, i) = a(i, j);
  }
  return result;
}

Matrix select_rows(ConstView a, IndexSpan rows) {
  Matrix result = Matrix::unset(length(rows), a.cols());
  for (Index j = 0; j < a.cols(); ++j) {
    for (Index i = 0; i < length(rows); ++i) result(i, j) = a(rows[i], j);
  }
  return result;
}

Matrix select_columns(ConstView a, IndexSpan cols) {
  Matrix result(a.rows(), length(cols));
  for (Index j = 0; j < length(cols); ++j) {
    std::copy_n(a.col(cols[j]).begin(), a.rows(), result.col(j).begin());
  }
  return result;
}

Matrix stack_rows(ConstView top, ConstView bottom) {
  Matrix result = Matrix::unset(top.rows() + bottom.rows(), top.cols());
  copy(top, result.view().top(top.rows()));
  copy(bottom, result.view().block(top.rows(), 0, bottom.rows(), top.cols()));
  return result;
}

Vector select(ConstSpan v, IndexSpan indices) {
  Vector result(indices.size());
  for (Index i = 0; i < length(indices); ++i) result[i] = v[indices[i]];
  return result;
}

Vector row_of(ConstView a, Index row) {
  Vector result(a.cols());
  for (Index j = 0; j < a.cols(); ++j) result[j] = a(row, j);
  return result;
}

Indices first_indices(Index count) {
  Indices result(count);
  std::iota(result.begin(), result.end(), Index{0});
  return result;
}

}  // namespace lkr
