// Column-major matrices and views of them.
#pragma once

#include <algorithm>
#include <cassert>
#include <cstddef>
#include <cstdint>
#include <new>
#include <span>
#include <type_traits>
#include <vector>

namespace lkr {

using Index = std::int64_t;
using Indices = std::vector<Index>;
using Vector = std::vector<double>;
using Span = std::span<double>;
using ConstSpan = std::span<const double>;
using IndexSpan = std::span<const Index>;

template <class Container>
constexpr Index length(const Container& items) {
  return static_cast<Index>(items.size());
}

// A count rounded up to whole SIMD vectors, of the widest kind.
constexpr Index kMostLanes = 8;
constexpr Index padded(Index count) { return (count + kMostLanes - 1) / kMostLanes * kMostLanes; }

template <class T>
class BasicView {
 public:
  BasicView() = default;
  BasicView(T* data, Index rows, Index cols, Index stride)
      : data_(data), rows_(rows), cols_(cols), stride_(std::max<Index>(stride, 1)) {}

  operator BasicView<const double>() const { return {data_, rows_, cols_, stride_}; }

  T* data() const { return data_; }
  Index rows() const { return rows_; }
  Index cols() const { return cols_; }
  Index stride() const { return stride_; }

  T& operator()(Index row, Index col) const {
    assert(row >= 0 && row < rows_ && col >= 0 && col < cols_);
    return data_[row + col * stride_];
  }
  std::span<T> col(Index j) const {
    assert(j >= 0 && j < cols_);
    return {rows_ == 0 ? data_ : data_ + j * stride_, static_cast<std::size_t>(rows_)};
  }
  BasicView block(Index row, Index col, Index rows, Index cols) const {
    assert(row >= 0 && col >= 0 && row + rows <= rows_ && col + cols <= cols_);
    return {rows == 0 || cols == 0 ? data_ : data_ + row + col * stride_, rows, cols, stride_};
  }
  BasicView left(Index cols) const { return block(0, 0, rows_, cols); }
  BasicView top(Index rows) const { return block(0, 0, rows, cols_); }

 private:
  T* data_ = nullptr;
  Index rows_ = 0;
  Index cols_ = 0;
  Index stride_ = 1;
};

using View = BasicView<double>;
using ConstView = BasicView<const double>;

inline View as_column(Span v) { return {v.data(), length(v), 1, length(v)}; }
inline ConstView as_const_column(ConstSpan v) { return {v.data(), length(v), 1, length(v)}; }

// A fixed alignment keeps BLAS on one code path, so results repeat to the bit.
template <class T>
struct CacheAligned {
  using value_type = T;
  static constexpr std::align_val_t kAlignment{64};

  CacheAligned() = default;
  template <class U>
  CacheAligned(const CacheAligned<U>& /*other*/) {}

  T* allocate(std::size_t n) { return static_cast<T*>(::operator new(n * sizeof(T), kAlignment)); }
  void deallocate(T* p, std::size_t /*n*/) { ::operator delete(p, kAlignment); }

  // Leaves an entry unset that is given no value.
  void construct(T* /*place*/) {}
  bool operator==(const CacheAligned& /*other*/) const { return true; }
};

// Packed, and filled with zeros.
class Matrix {
 public:
  Matrix() = default;
  Matrix(Index rows, Index cols);
  explicit Matrix(ConstView source);

  // Not filled. Memory that is never written is then never taken either.
  static Matrix unset(Index rows, Index cols);

  Index rows() const { return rows_; }
  Index cols() const { return cols_; }
  double* data() { return values_.data(); }
  const double* data() const { return values_.data(); }
  Span values() { return values_; }
  ConstSpan values() const { return values_; }

  View view() { return {data(), rows_, cols_, rows_}; }
  ConstView view() const { return {data(), rows_, cols_, rows_}; }
  operator View() { return view(); }
  operator ConstView() const { return view(); }

  double& operator()(Index row, Index col) { return view()(row, col); }
  double operator()(Index row, Index col) const { return view()(row, col); }
  Span col(Index j) { return view().col(j); }
  ConstSpan col(Index j) const { return view().col(j); }

 private:
  Index rows_ = 0;
  Index cols_ = 0;
  std::vector<double, CacheAligned<double>> values_;
};

void copy(ConstView from, View to);
Matrix transposed(ConstView a);
Matrix select_rows(ConstView a, IndexSpan rows);
Matrix select_columns(ConstView a, IndexSpan cols);
Matrix stack_rows(ConstView top, ConstView bottom);
Vector select(ConstSpan v, IndexSpan indices);
Vector row_of(ConstView a, Index row);

// 0, 1, ..., count - 1.
Indices first_indices(Index count);

}  // namespace lkr
