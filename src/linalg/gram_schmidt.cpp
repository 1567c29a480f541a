// Compiled once for each SIMD target.
#include "linalg/gram_schmidt.hpp"

#include <cmath>

#include "support/simd_targets.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "linalg/gram_schmidt.cpp"
#include <hwy/foreach_target.h>
// foreach_target.h must come first.
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace lkr::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;
using Tag = hn::CappedTag<double, kMostLanes>;
using V = hn::Vec<Tag>;
constexpr Tag kTag;
constexpr auto kLanes = static_cast<Index>(hn::MaxLanes(kTag));

// Columns that share a pass over Q.
constexpr int kGroup = 4;

HWY_INLINE double total(V v) { return hn::GetLane(hn::SumOfLanes(kTag, v)); }

// Takes shares[c] times `q` from column c, and leaves there the column's product with `next`.
template <int kCount>
HWY_INLINE void take_and_measure(const double* q, const double* next, double* columns, Index stride,
                                 Index rows, double* shares) {
  V taken[kCount], sums[kCount];
  for (int c = 0; c < kCount; ++c) {
    taken[c] = hn::Set(kTag, shares[c]);
    sums[c] = hn::Zero(kTag);
  }
  for (Index i = 0; i < rows; i += kLanes) {
    const V along = hn::LoadU(kTag, q + i);
    const V ahead = hn::LoadU(kTag, next + i);
#pragma GCC unroll 4
    for (int c = 0; c < kCount; ++c) {
      const V rest = hn::NegMulAdd(taken[c], along, hn::LoadU(kTag, columns + c * stride + i));
      hn::StoreU(rest, kTag, columns + c * stride + i);
      sums[c] = hn::MulAdd(rest, ahead, sums[c]);
    }
  }
  for (int c = 0; c < kCount; ++c) shares[c] = total(sums[c]);
}

// Takes the columns [begin, end) of Q, one after the other, out of kCount columns from `first` on.
template <int kCount>
HWY_NOINLINE void project_out(View a, View r, Index first, Index begin, Index end) {
  double shares[kCount] = {};
  for (Index k = begin; k <= end && begin < end; ++k) {
    take_and_measure<kCount>(&a(0, std::max(k - 1, begin)), &a(0, std::min(k, end - 1)),
                             &a(0, first), a.stride(), a.rows(), shares);
    for (int c = 0; c < kCount && k < end && r.rows() > 0; ++c) r(k, first + c) = shares[c];
  }
}

HWY_INLINE double length_of(ConstSpan column) {
  V sum = hn::Zero(kTag);
  for (Index i = 0; i < length(column); i += kLanes) {
    const V part = hn::LoadU(kTag, column.data() + i);
    sum = hn::MulAdd(part, part, sum);
  }
  const double squares = total(sum);
  if (squares > 1e-250 && squares < 1e250) return std::sqrt(squares);
  double root = 0;
  for (const double value : column) root = std::hypot(root, value);
  return root;
}

}  // namespace

void Orthonormalise(View a, View r, double least_sine) {
  for (Index first = 0; first < a.cols(); first += kGroup) {
    const Index count = std::min<Index>(kGroup, a.cols() - first);
    double least[kGroup] = {};
    for (Index c = 0; c < count && least_sine > 0; ++c) {
      least[c] = least_sine * length_of(a.col(first + c));
    }
    if (count == kGroup) project_out<kGroup>(a, r, first, 0, first);
    for (Index j = first; j < first + count; ++j) {
      project_out<1>(a, r, j, count == kGroup ? first : 0, j);
      double pivot = length_of(a.col(j));
      if (pivot <= std::max(least[j - first], 1e-300)) pivot = 0;
      const double inverse = pivot == 0 ? 0 : 1 / pivot;
      for (double& value : a.col(j)) value *= inverse;
      if (r.rows() > 0) r(j, j) = pivot;
    }
  }
}

}  // namespace lkr::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace lkr {

HWY_EXPORT(Orthonormalise);

void orthonormalise(View a, View r, double least_sine) {
  assert(a.stride() >= padded(a.rows()));
  if (a.rows() == 0) return;
  for (Index j = 0; j < a.cols(); ++j) {
    std::fill(a.col(j).data() + a.rows(), a.col(j).data() + padded(a.rows()), 0.0);
  }
  HWY_DYNAMIC_DISPATCH(Orthonormalise)(a, r, least_sine);
}

}  // namespace lkr
#endif
