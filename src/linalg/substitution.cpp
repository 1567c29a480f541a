#include "linalg/substitution.hpp"

#include "support/simd_targets.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "linalg/substitution.cpp"
#include <hwy/foreach_target.h>
// foreach_target.h must come first.
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace lkr::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;

// Columns that share one pass over the vector. A block of rows then holds whole SIMD vectors.
constexpr Index kColumns = 4;
using Tag = hn::CappedTag<double, kColumns>;
using V = hn::Vec<Tag>;
constexpr Tag kTag;
constexpr auto kLanes = static_cast<Index>(hn::MaxLanes(kTag));

template <Index kCount>
HWY_INLINE void add_some_columns(double alpha, const double* a, Index stride, Index rows,
                                 const double* x, double* y) {
  double factors[kCount];
  for (Index c = 0; c < kCount; ++c) factors[c] = alpha * x[c];
  Index i = 0;
  for (; i + kLanes <= rows; i += kLanes) {
    V sum = hn::LoadU(kTag, y + i);
    for (Index c = 0; c < kCount; ++c)
      sum = hn::MulAdd(hn::LoadU(kTag, a + c * stride + i), hn::Set(kTag, factors[c]), sum);
    hn::StoreU(sum, kTag, y + i);
  }
  for (; i < rows; ++i) {
    for (Index c = 0; c < kCount; ++c) y[i] += a[c * stride + i] * factors[c];
  }
}

template <Index kCount>
HWY_INLINE void add_some_dots(double alpha, const double* a, Index stride, Index rows,
                              const double* x, double* y) {
  V sums[kCount];
  for (V& sum : sums) sum = hn::Zero(kTag);
  Index i = 0;
  for (; i + kLanes <= rows; i += kLanes) {
    const V part = hn::LoadU(kTag, x + i);
    for (Index c = 0; c < kCount; ++c)
      sums[c] = hn::MulAdd(hn::LoadU(kTag, a + c * stride + i), part, sums[c]);
  }
  for (Index c = 0; c < kCount; ++c) {
    double sum = hn::GetLane(hn::SumOfLanes(kTag, sums[c]));
    for (Index row = i; row < rows; ++row) sum += a[c * stride + row] * x[row];
    y[c] += alpha * sum;
  }
}

}  // namespace

void AddColumns(double alpha, ConstView a, const double* x, double* y) {
  Index j = 0;
  for (; j + kColumns <= a.cols(); j += kColumns)
    add_some_columns<kColumns>(alpha, a.col(j).data(), a.stride(), a.rows(), x + j, y);
  for (; j < a.cols(); ++j) add_some_columns<1>(alpha, a.col(j).data(), 0, a.rows(), x + j, y);
}

void AddColumnDots(double alpha, ConstView a, const double* x, double* y) {
  Index j = 0;
  for (; j + kColumns <= a.cols(); j += kColumns)
    add_some_dots<kColumns>(alpha, a.col(j).data(), a.stride(), a.rows(), x, y + j);
  for (; j < a.cols(); ++j) add_some_dots<1>(alpha, a.col(j).data(), 0, a.rows(), x, y + j);
}

void MultiplyForward(ConstView u, const double* x, double* y) {
  for (Index first = 0; first < u.cols(); first += kColumns) {
    const Index end = std::min(first + kColumns, u.cols());
    for (Index j = first; j < end; ++j) {
      double sum = 0;
      for (Index i = first; i <= j; ++i) sum += u(i, j) * x[i];
      y[j] = sum;
    }
    AddColumnDots(1, u.block(0, first, first, end - first), x, y + first);
  }
}

void SubstituteForward(ConstView u, double* b) {
  for (Index first = 0; first < u.cols(); first += kColumns) {
    const Index end = std::min(first + kColumns, u.cols());
    AddColumnDots(-1, u.block(0, first, first, end - first), b, b + first);
    for (Index j = first; j < end; ++j) {
      for (Index i = first; i < j; ++i) b[j] -= u(i, j) * b[i];
      b[j] /= u(j, j);
    }
  }
}

void SubstituteBackward(ConstView u, double* b) {
  for (Index end = u.cols(); end > 0;) {
    const Index first = (end - 1) / kColumns * kColumns;
    for (Index j = end - 1; j >= first; --j) {
      b[j] /= u(j, j);
      for (Index i = first; i < j; ++i) b[i] -= u(i, j) * b[j];
    }
    AddColumns(-1, u.block(0, first, first, end - first), b + first, b);
    end = first;
  }
}

}  // namespace lkr::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace lkr {

HWY_EXPORT(AddColumns);
HWY_EXPORT(AddColumnDots);
HWY_EXPORT(MultiplyForward);
HWY_EXPORT(SubstituteForward);
HWY_EXPORT(SubstituteBackward);

void add_columns(double alpha, ConstView a, ConstSpan x, Span y) {
  assert(length(x) == a.cols() && length(y) == a.rows());
  HWY_DYNAMIC_DISPATCH(AddColumns)(alpha, a, x.data(), y.data());
}

void add_column_dots(double alpha, ConstView a, ConstSpan x, Span y) {
  assert(length(x) == a.rows() && length(y) == a.cols());
  HWY_DYNAMIC_DISPATCH(AddColumnDots)(alpha, a, x.data(), y.data());
}

void multiply_forward(ConstView u, ConstSpan x, Span y) {
  assert(u.rows() == length(x) && u.cols() == length(y));
  HWY_DYNAMIC_DISPATCH(MultiplyForward)(u, x.data(), y.data());
}

void substitute_forward(ConstView u, Span b) {
  assert(u.rows() == length(b) && u.cols() == length(b));
  HWY_DYNAMIC_DISPATCH(SubstituteForward)(u, b.data());
}

void substitute_backward(ConstView u, Span b) {
  assert(u.rows() == length(b) && u.cols() == length(b));
  HWY_DYNAMIC_DISPATCH(SubstituteBackward)(u, b.data());
}

}  // namespace lkr
#endif
