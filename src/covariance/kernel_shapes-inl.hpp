// The kernels as functions of SIMD vectors. Highway includes this once for each target.
#if defined(LASSOKRIG_KERNEL_SHAPES) == defined(HWY_TARGET_TOGGLE)
#ifdef LASSOKRIG_KERNEL_SHAPES
#undef LASSOKRIG_KERNEL_SHAPES
#else
#define LASSOKRIG_KERNEL_SHAPES
#endif

#include <hwy/highway.h>

#include <array>
#include <numbers>

#include "covariance/kernel.hpp"

HWY_BEFORE_NAMESPACE();
namespace lkr::HWY_NAMESPACE::shapes {

namespace hn = hwy::HWY_NAMESPACE;
using Tag = hn::CappedTag<double, kMostLanes>;
using V = hn::Vec<Tag>;
constexpr Tag kTag;
constexpr auto kLanes = static_cast<Index>(hn::MaxLanes(kTag));

// Columns of the correlation matrix that are worked on together.
constexpr int kGroup = kDerivativeScratchColumns;

HWY_INLINE V all(double value) { return hn::Set(kTag, value); }
HWY_INLINE V load(const double* from) { return hn::LoadU(kTag, from); }
HWY_INLINE void store(V value, double* to) { hn::StoreU(value, kTag, to); }
HWY_INLINE double total(V v) { return hn::GetLane(hn::SumOfLanes(kTag, v)); }

// The Matern kernel of smoothness kOrder + 1/2 is polynomial(s) exp(-s), with s = rate * distance.
template <int kOrder>
struct Matern {
  static constexpr double kRate = kOrder == 2   ? 2.23606797749978970
                                  : kOrder == 1 ? 1.73205080756887729
                                                : 1;

  static HWY_INLINE V polynomial(V s) {
    if constexpr (kOrder == 2) return hn::MulAdd(s, hn::MulAdd(s, all(1.0 / 3), all(1)), all(1));
    if constexpr (kOrder == 1) return hn::Add(s, all(1));
    return all(1);
  }

  // -k'(distance) / distance is this times exp(-s). The kink of order 0 counts as flat.
  static HWY_INLINE V slope(V s) {
    if constexpr (kOrder == 2) return hn::MulAdd(s, all(5.0 / 3), all(5.0 / 3));
    if constexpr (kOrder == 1) return all(3);
    return hn::IfThenElseZero(hn::Gt(s, all(1e-150)), hn::Div(all(1), s));
  }
};

constexpr auto kInverseFactorials = [] {
  std::array<double, 14> values{1};
  for (int k = 1; k < 14; ++k) values[k] = values[k - 1] / k;
  return values;
}();

// exp(-x) for x in [0, 700], to 2 ULP. Over this range it needs none of the special cases that
// slow Highway's own Exp down.
HWY_INLINE V exp_minus(V x) {
  // Adding this rounds to a whole number k, and leaves k in the lowest bits.
  const V rounder = all(0x1.8p52);
  const V rounded = hn::NegMulAdd(x, all(std::numbers::log2e), rounder);
  const V k = hn::Sub(rounded, rounder);
  // r = -x - k log 2, with log 2 in two parts so that the first product is exact (Cody and Waite).
  const V r =
      hn::NegMulAdd(k, all(1.9082149292705877e-10), hn::NegMulSub(k, all(0x1.62e42feep-1), x));
  // Taylor's series to degree 13, in two chains of half the length.
  const V r2 = hn::Mul(r, r);
  V even = all(kInverseFactorials[12]);
  V odd = all(kInverseFactorials[13]);
#pragma GCC unroll 5
  for (int degree = 10; degree >= 2; degree -= 2) {
    even = hn::MulAdd(even, r2, all(kInverseFactorials[degree]));
    odd = hn::MulAdd(odd, r2, all(kInverseFactorials[degree + 1]));
  }
  const V power = hn::Add(hn::MulAdd(hn::MulAdd(odd, r, even), r2, r), all(1));
  const hn::RebindToUnsigned<Tag> bits;
  return hn::BitCast(
      kTag, hn::Add(hn::BitCast(bits, power), hn::ShiftLeft<52>(hn::BitCast(bits, rounded))));
}

// factor * exp(-exponent). What is negligible becomes zero, since subnormal numbers would slow
// the factorisation down. That also hides what exp_minus() makes of a large exponent.
HWY_INLINE V decayed(V factor, V exponent, double negligible_exponent) {
  const V limit = all(negligible_exponent);
  const V value = hn::Mul(factor, exp_minus(exponent));
  return hn::IfThenElseZero(hn::Lt(exponent, limit), value);
}

// A shape gathers the differences h of a pair of points, input by input. The derivative of its
// value by h is -h * slope_along(slope(), h).
struct Radial {
  V squares;

  HWY_INLINE void start() { squares = hn::Zero(kTag); }
  HWY_INLINE void add(V h) { squares = hn::MulAdd(h, h, squares); }
  static HWY_INLINE V slope_along(V slope, V /*h*/) { return slope; }
  static HWY_INLINE void slopes_along(V* /*slopes*/, const V* /*h*/) {}
};

struct Gaussian : Radial {
  HWY_INLINE V value() const { return decayed(all(1), hn::Mul(squares, all(0.5)), 80); }
  HWY_INLINE V slope() const { return value(); }
};

template <int kOrder>
struct RadialMatern : Radial {
  using Form = Matern<kOrder>;

  HWY_INLINE V s() const { return hn::Mul(hn::Sqrt(squares), all(Form::kRate)); }
  HWY_INLINE V value() const { return decayed(Form::polynomial(s()), s(), 90); }
  HWY_INLINE V slope() const { return decayed(Form::slope(s()), s(), 90); }
};

template <int kOrder>
struct ProductMatern {
  using Form = Matern<kOrder>;
  V sum;
  V product;

  HWY_INLINE void start() {
    sum = hn::Zero(kTag);
    product = all(1);
  }
  static HWY_INLINE V s(V h) { return hn::Min(hn::Mul(hn::Abs(h), all(Form::kRate)), all(1e3)); }
  HWY_INLINE void add(V h) {
    sum = hn::Add(sum, s(h));
    product = hn::Mul(product, Form::polynomial(s(h)));
  }
  HWY_INLINE V value() const {
    const V k = decayed(product, sum, 700);
    return hn::IfThenElseZero(hn::Gt(k, all(1e-35)), k);
  }
  HWY_INLINE V slope() const { return value(); }
  static HWY_INLINE V slope_along(V slope, V h) {
    return hn::Mul(slope, hn::Div(Form::slope(s(h)), Form::polynomial(s(h))));
  }

  // The same for a group. Two quotients share a division, which is slow.
  static HWY_INLINE void slopes_along(V* slopes, const V* h) {
    for (int c = 0; c < kGroup; c += 2) {
      if constexpr (kOrder == 0) {
        slopes[c] = slope_along(slopes[c], h[c]);
        slopes[c + 1] = slope_along(slopes[c + 1], h[c + 1]);
      } else {
        const V first = Form::polynomial(s(h[c]));
        const V second = Form::polynomial(s(h[c + 1]));
        const V shared = hn::Div(all(1), hn::Mul(first, second));
        slopes[c] = hn::Mul(hn::Mul(slopes[c], Form::slope(s(h[c]))), hn::Mul(shared, second));
        slopes[c + 1] =
            hn::Mul(hn::Mul(slopes[c + 1], Form::slope(s(h[c + 1]))), hn::Mul(shared, first));
      }
    }
  }
};

template <template <class> class Routine>
auto routine_for(Kernel kernel) {
  static constexpr std::array kRoutines = {
      &Routine<Gaussian>::run,         &Routine<RadialMatern<2>>::run,
      &Routine<RadialMatern<1>>::run,  &Routine<RadialMatern<0>>::run,
      &Routine<ProductMatern<2>>::run, &Routine<ProductMatern<1>>::run,
      &Routine<ProductMatern<0>>::run};
  return kRoutines.at(static_cast<std::size_t>(kernel));
}

}  // namespace lkr::HWY_NAMESPACE::shapes
HWY_AFTER_NAMESPACE();

#endif
