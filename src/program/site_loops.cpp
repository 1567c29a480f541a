#include "program/site_loops.hpp"

#include "support/simd_targets.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "program/site_loops.cpp"
#include <hwy/foreach_target.h>
// foreach_target.h must come first.
#include <hwy/highway.h>

#include "covariance/kernel_shapes-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace lkr::HWY_NAMESPACE {
namespace {

using namespace shapes;

// Several vectors at once keep the CPU busy during a long chain of operations.
constexpr int kUnroll = kLanes >= 4 ? 4 : 1;

template <class Shape>
struct SumWithSlopes {
  // Value and slope share their exponential. The weighted slopes are left in `room`.
  template <int kCount>
  static HWY_INLINE V add_rows(ConstView sites, Index row, const double* point,
                               const double* weights, double* room, V sum) {
    Shape each[kCount];
    for (Shape& shape : each) shape.start();
    for (Index k = 0; k < sites.cols(); ++k) {
      for (int c = 0; c < kCount; ++c)
        each[c].add(hn::Sub(load(&sites(row, k) + c * kLanes), all(point[k])));
    }
#pragma GCC unroll 4
    for (int c = 0; c < kCount; ++c, row += kLanes) {
      const V weight = load(weights + row);
      sum = hn::MulAdd(each[c].value(), weight, sum);
      store(hn::Mul(each[c].slope(), weight), room + row);
    }
    return sum;
  }

  static HWY_INLINE double partial(ConstSpan column, V coordinate, const double* room) {
    const auto with_row = [&](Index row, V sum) HWY_ATTR {
      const V h = hn::Sub(load(&column[row]), coordinate);
      return hn::MulAdd(Shape::slope_along(load(room + row), h), h, sum);
    };
    V sums[kUnroll];
    for (V& sum : sums) sum = hn::Zero(kTag);
    Index row = 0;
    for (; row + kUnroll * kLanes <= length(column); row += kUnroll * kLanes) {
      for (int c = 0; c < kUnroll; ++c) sums[c] = with_row(row + c * kLanes, sums[c]);
    }
    for (; row < length(column); row += kLanes) sums[0] = with_row(row, sums[0]);
    for (int c = 1; c < kUnroll; ++c) sums[0] = hn::Add(sums[0], sums[c]);
    return total(sums[0]);
  }

  static double run(ConstView sites, const double* point, const double* weights, double* room,
                    double* partials) {
    V sum = hn::Zero(kTag);
    Index row = 0;
    for (; kUnroll > 1 && row + kUnroll * kLanes <= sites.rows(); row += kUnroll * kLanes)
      sum = add_rows<kUnroll>(sites, row, point, weights, room, sum);
    for (; row < sites.rows(); row += kLanes)
      sum = add_rows<1>(sites, row, point, weights, room, sum);
    for (Index k = 0; k < sites.cols(); ++k)
      partials[k] = partial(sites.col(k), all(point[k]), room);
    return total(sum);
  }
};

}  // namespace

double WeightedSumWithSlopes(Kernel kernel, ConstView sites, const double* point,
                             const double* weights, double* room, double* partials) {
  return routine_for<SumWithSlopes>(kernel)(sites, point, weights, room, partials);
}

Index CountAbove(ConstSpan values, double threshold) {
  std::size_t count = 0;
  for (Index i = 0; i < length(values); i += kLanes)
    count += hn::CountTrue(kTag, hn::Gt(load(&values[i]), all(threshold)));
  return static_cast<Index>(count);
}

Index MostTelling(ConstSpan covariances, ConstSpan variances, double* room) {
  V most = hn::Zero(kTag);
  for (Index i = 0; i < length(covariances); i += kLanes) {
    const V gain =
        hn::Div(hn::Mul(load(&covariances[i]), load(&covariances[i])), load(&variances[i]));
    store(gain, room + i);
    most = hn::Max(most, gain);
  }
  most = hn::MaxOfLanes(kTag, most);
  for (Index i = 0; i < length(covariances); i += kLanes) {
    const auto lane = hn::FindFirstTrue(kTag, hn::Eq(load(room + i), most));
    if (lane >= 0) return i + lane;
  }
  return 0;
}

}  // namespace lkr::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace lkr {

HWY_EXPORT(WeightedSumWithSlopes);
HWY_EXPORT(CountAbove);
HWY_EXPORT(MostTelling);

double program::weighted_sum_with_slopes(Kernel kernel, ConstView sites, const double* point,
                                         const double* weights, double* room, double* partials) {
  return HWY_DYNAMIC_DISPATCH(WeightedSumWithSlopes)(kernel, sites, point, weights, room, partials);
}

Index program::count_above(ConstSpan values, double threshold) {
  return HWY_DYNAMIC_DISPATCH(CountAbove)(values, threshold);
}

Index program::most_telling(ConstSpan covariances, ConstSpan variances, double* room) {
  return HWY_DYNAMIC_DISPATCH(MostTelling)(covariances, variances, room);
}

}  // namespace lkr
#endif
