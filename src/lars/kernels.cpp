#include "lars/kernels.hpp"

#include <array>
#include <bit>
#include <cmath>
#include <utility>

#include "support/simd_targets.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "lars/kernels.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace lkr::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;
using Tag = hn::ScalableTag<double>;
using Pack = hn::Vec<Tag>;

HWY_INLINE Index lanes() { return static_cast<Index>(hn::Lanes(Tag())); }
HWY_INLINE Pack load(const double* from) { return hn::LoadU(Tag(), from); }
HWY_INLINE Pack spread(double value) { return hn::Set(Tag(), value); }
HWY_INLINE double total(Pack pack) { return hn::GetLane(hn::SumOfLanes(Tag(), pack)); }

// The four products of x0 and x1 with a and b.
struct Products {
  double x0_a, x0_b, x1_a, x1_b;
};

HWY_INLINE Products dot_two_by_two(const double* x0, const double* x1, const double* a,
                                   const double* b, Index count) {
  Pack x0_a = spread(0), x0_b = x0_a, x1_a = x0_a, x1_b = x0_a;
  Index i = 0;
  for (; i + lanes() <= count; i += lanes()) {
    x0_a = hn::MulAdd(load(x0 + i), load(a + i), x0_a);
    x0_b = hn::MulAdd(load(x0 + i), load(b + i), x0_b);
    x1_a = hn::MulAdd(load(x1 + i), load(a + i), x1_a);
    x1_b = hn::MulAdd(load(x1 + i), load(b + i), x1_b);
  }
  Products sums{total(x0_a), total(x0_b), total(x1_a), total(x1_b)};
  for (; i < count; ++i) {
    sums.x0_a += x0[i] * a[i];
    sums.x0_b += x0[i] * b[i];
    sums.x1_a += x1[i] * a[i];
    sums.x1_b += x1[i] * b[i];
  }
  return sums;
}

using Four = std::array<double, 4>;

struct FourColumns {
  const double *c0, *c1, *c2, *c3;
};

// y -= the four columns times values[0..3]
HWY_INLINE void subtract_four(FourColumns x, const double* values, Index count, double* y) {
  const double v0 = values[0], v1 = values[1], v2 = values[2], v3 = values[3];
  Index i = 0;
  for (; i + lanes() <= count; i += lanes()) {
    Pack rest = hn::NegMulAdd(spread(v0), load(x.c0 + i), load(y + i));
    rest = hn::NegMulAdd(spread(v1), load(x.c1 + i), rest);
    rest = hn::NegMulAdd(spread(v2), load(x.c2 + i), rest);
    hn::StoreU(hn::NegMulAdd(spread(v3), load(x.c3 + i), rest), Tag(), y + i);
  }
  for (; i < count; ++i) y[i] -= v0 * x.c0[i] + v1 * x.c1[i] + v2 * x.c2[i] + v3 * x.c3[i];
}

HWY_INLINE void subtract_one(const double* x, double value, Index count, double* y) {
  Index i = 0;
  for (; i + lanes() <= count; i += lanes()) {
    hn::StoreU(hn::NegMulAdd(spread(value), load(x + i), load(y + i)), Tag(), y + i);
  }
  for (; i < count; ++i) y[i] -= value * x[i];
}

HWY_INLINE Four four_dots(FourColumns x, const double* y, Index count) {
  Pack s0 = spread(0), s1 = s0, s2 = s0, s3 = s0;
  Index i = 0;
  for (; i + lanes() <= count; i += lanes()) {
    s0 = hn::MulAdd(load(x.c0 + i), load(y + i), s0);
    s1 = hn::MulAdd(load(x.c1 + i), load(y + i), s1);
    s2 = hn::MulAdd(load(x.c2 + i), load(y + i), s2);
    s3 = hn::MulAdd(load(x.c3 + i), load(y + i), s3);
  }
  Four sums{total(s0), total(s1), total(s2), total(s3)};
  for (; i < count; ++i) {
    sums[0] += x.c0[i] * y[i];
    sums[1] += x.c1[i] * y[i];
    sums[2] += x.c2[i] * y[i];
    sums[3] += x.c3[i] * y[i];
  }
  return sums;
}

HWY_INLINE const double* packed_column(const double* packed, Index j) {
  return packed + j * (j + 1) / 2;
}

HWY_INLINE FourColumns packed_columns(const double* packed, Index first) {
  return {packed_column(packed, first), packed_column(packed, first + 1),
          packed_column(packed, first + 2), packed_column(packed, first + 3)};
}

}  // namespace

void dot_columns_twice_simd(ConstView x, IndexSpan columns, ConstSpan a, ConstSpan b, Span xa,
                            Span xb) {
  for (Index k = 0; k < length(columns); k += 2) {
    const Index first = columns[k];
    const Index second = columns[std::min(k + 1, length(columns) - 1)];
    const Products products =
        dot_two_by_two(x.col(first).data(), x.col(second).data(), a.data(), b.data(), x.rows());
    xa[first] = products.x0_a;
    xb[first] = products.x0_b;
    xa[second] = products.x1_a;
    xb[second] = products.x1_b;
  }
}

void dot_shorts_twice_simd(const std::int16_t* x, IndexSpan columns, std::span<const float> a,
                           std::span<const float> b, Span xa, Span xb) {
  const hn::CappedTag<float, kShortLanes / 2> floats;
  const hn::Rebind<std::int32_t, decltype(floats)> words;
  const hn::Rebind<std::int16_t, decltype(floats)> shorts;
  const auto step = static_cast<Index>(hn::Lanes(floats));
  for (Index k = 0; k < length(columns); ++k) {
    const std::int16_t* column = x + columns[k] * length(a);
    const std::int16_t* ahead = x + columns[std::min(k + 2, length(columns) - 1)] * length(a);
    auto a0 = hn::Zero(floats), a1 = a0, b0 = a0, b1 = a0;
    const auto at = [&](Index i) HWY_ATTR {
      return hn::ConvertTo(floats, hn::PromoteTo(words, hn::LoadU(shorts, column + i)));
    };
    for (Index i = 0; i < length(a); i += 2 * step) {
      __builtin_prefetch(ahead + i);
      a0 = hn::MulAdd(at(i), hn::LoadU(floats, &a[i]), a0);
      b0 = hn::MulAdd(at(i), hn::LoadU(floats, &b[i]), b0);
      a1 = hn::MulAdd(at(i + step), hn::LoadU(floats, &a[i + step]), a1);
      b1 = hn::MulAdd(at(i + step), hn::LoadU(floats, &b[i + step]), b1);
    }
    xa[columns[k]] = hn::GetLane(hn::SumOfLanes(floats, hn::Add(a0, a1)));
    xb[columns[k]] = hn::GetLane(hn::SumOfLanes(floats, hn::Add(b0, b1)));
  }
}

double round_to_shorts_simd(ConstSpan from, std::int16_t* to) {
  Pack sizes = spread(0);
  Index i = 0;
  for (; i + lanes() <= length(from); i += lanes()) sizes = hn::Max(sizes, hn::Abs(load(&from[i])));
  double largest = hn::GetLane(hn::MaxOfLanes(Tag(), sizes));
  for (; i < length(from); ++i) largest = std::max(largest, std::abs(from[i]));
  const double factor = largest > 0 ? 32767 / largest : 0;
  for (i = 0; i < length(from); ++i) to[i] = static_cast<std::int16_t>(from[i] * factor);
  return largest / 32767;
}

void subtract_columns_simd(ConstView x, IndexSpan columns, ConstSpan values, Span y) {
  const auto column = [&](Index k) { return x.col(columns[k]).data(); };
  Index k = 0;
  for (; k + 4 <= length(columns); k += 4) {
    subtract_four({column(k), column(k + 1), column(k + 2), column(k + 3)}, &values[k], x.rows(),
                  y.data());
  }
  for (; k < length(columns); ++k) subtract_one(column(k), values[k], x.rows(), y.data());
}

// Each four columns are used twice while they are in the nearest cache.
void subtract_projection_simd(ConstView q, Span shares, Span rest) {
  const auto column = [&](Index k) { return q.col(std::min(k, q.cols() - 1)).data(); };
  for (Index k = 0; k < q.cols(); k += 4) {
    const FourColumns four{column(k), column(k + 1), column(k + 2), column(k + 3)};
    Four dots = four_dots(four, rest.data(), q.rows());
    for (Index c = 0; c < 4; ++c) {
      if (k + c < q.cols()) {
        shares[k + c] += dots[c];
      } else {
        dots[c] = 0;
      }
    }
    subtract_four(four, dots.data(), q.rows(), rest.data());
  }
}

void rotate_simd(double cosine, double sine, Span first, Span second) {
  double* a = first.data();
  double* b = second.data();
  Index i = 0;
  for (; i + lanes() <= length(first); i += lanes()) {
    const Pack x = load(a + i), y = load(b + i);
    hn::StoreU(hn::MulAdd(spread(cosine), x, hn::Mul(spread(sine), y)), Tag(), a + i);
    hn::StoreU(hn::NegMulAdd(spread(sine), x, hn::Mul(spread(cosine), y)), Tag(), b + i);
  }
  for (; i < length(first); ++i) {
    b[i] = cosine * b[i] - sine * std::exchange(a[i], cosine * a[i] + sine * b[i]);
  }
}

void find_near_bounds_simd(ConstSpan offsets, ConstSpan slopes, ConstSpan bounds, double at,
                           double slack, Indices& found) {
  Index j = 0;
  for (; j + lanes() <= length(bounds); j += lanes()) {
    const Pack value = hn::Abs(hn::MulAdd(spread(at), load(&slopes[j]), load(&offsets[j])));
    const auto near = hn::Ge(value, hn::MulSub(spread(at), load(&bounds[j]), spread(slack)));
    std::array<std::uint8_t, 8> bytes{};
    hn::StoreMaskBits(Tag(), near, bytes.data());
    for (Index byte = 0; 8 * byte < lanes(); ++byte) {
      for (unsigned bits = bytes[byte]; bits != 0; bits &= bits - 1) {
        found.push_back(j + 8 * byte + std::countr_zero(bits));
      }
    }
  }
  for (; j < length(bounds); ++j) {
    if (std::abs(offsets[j] + at * slopes[j]) + slack >= at * bounds[j]) found.push_back(j);
  }
}

// Both solves go by blocks of four columns, so that b passes through the registers less often.
// They multiply by reciprocals, which do not wait for the unknowns as divisions would.
void solve_packed_simd(const double* packed, Span b) {
  Index j = length(b);
  while (j % 4 != 0) {
    const double* column = packed_column(packed, --j);
    b[j] *= 1 / column[j];
    subtract_one(column, b[j], j, b.data());
  }
  for (j -= 4; j >= 0; j -= 4) {
    const FourColumns u = packed_columns(packed, j);
    const double x3 = b[j + 3] * (1 / u.c3[j + 3]);
    const double x2 = (b[j + 2] - x3 * u.c3[j + 2]) * (1 / u.c2[j + 2]);
    const double x1 = (b[j + 1] - x3 * u.c3[j + 1] - x2 * u.c2[j + 1]) * (1 / u.c1[j + 1]);
    const double x0 = (b[j] - x3 * u.c3[j] - x2 * u.c2[j] - x1 * u.c1[j]) * (1 / u.c0[j]);
    const Four solved{x0, x1, x2, x3};
    subtract_four(u, solved.data(), j, b.data());
    std::ranges::copy(solved, &b[j]);
  }
}

void solve_packed_transposed_simd(const double* packed, Span b) {
  Index j = 0;
  for (; j + 4 <= length(b); j += 4) {
    const FourColumns u = packed_columns(packed, j);
    const Four known = four_dots(u, b.data(), j);
    const double x0 = (b[j] - known[0]) * (1 / u.c0[j]);
    const double x1 = (b[j + 1] - known[1] - x0 * u.c1[j]) * (1 / u.c1[j + 1]);
    const double x2 = (b[j + 2] - known[2] - x0 * u.c2[j] - x1 * u.c2[j + 1]) * (1 / u.c2[j + 2]);
    const double x3 = (b[j + 3] - known[3] - x0 * u.c3[j] - x1 * u.c3[j + 1] - x2 * u.c3[j + 2]) *
                      (1 / u.c3[j + 3]);
    std::ranges::copy(Four{x0, x1, x2, x3}, &b[j]);
  }
  if (j == length(b)) return;
  const auto column = [&](Index k) { return packed_column(packed, std::min(k, length(b) - 1)); };
  const Four known = four_dots({column(j), column(j + 1), column(j + 2), column(j)}, b.data(), j);
  for (Index k = j; k < length(b); ++k) {
    double rest = b[k] - known[k - j];
    for (Index i = j; i < k; ++i) rest -= column(k)[i] * b[i];
    b[k] = rest * (1 / column(k)[k]);
  }
}

}  // namespace lkr::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace lkr {

HWY_EXPORT(dot_columns_twice_simd);
HWY_EXPORT(dot_shorts_twice_simd);
HWY_EXPORT(round_to_shorts_simd);
HWY_EXPORT(subtract_columns_simd);
HWY_EXPORT(subtract_projection_simd);
HWY_EXPORT(rotate_simd);
HWY_EXPORT(find_near_bounds_simd);
HWY_EXPORT(solve_packed_simd);
HWY_EXPORT(solve_packed_transposed_simd);

void dot_columns_twice(ConstView x, IndexSpan columns, ConstSpan a, ConstSpan b, Span xa, Span xb) {
  HWY_DYNAMIC_DISPATCH(dot_columns_twice_simd)(x, columns, a, b, xa, xb);
}

void dot_shorts_twice(const std::int16_t* x, IndexSpan columns, std::span<const float> a,
                      std::span<const float> b, Span xa, Span xb) {
  HWY_DYNAMIC_DISPATCH(dot_shorts_twice_simd)(x, columns, a, b, xa, xb);
}

double round_to_shorts(ConstSpan from, std::int16_t* to) {
  return HWY_DYNAMIC_DISPATCH(round_to_shorts_simd)(from, to);
}

void subtract_columns(ConstView x, IndexSpan columns, ConstSpan values, Span y) {
  HWY_DYNAMIC_DISPATCH(subtract_columns_simd)(x, columns, values, y);
}

void subtract_projection(ConstView q, Span shares, Span rest) {
  HWY_DYNAMIC_DISPATCH(subtract_projection_simd)(q, shares, rest);
}

void rotate(double cosine, double sine, Span first, Span second) {
  HWY_DYNAMIC_DISPATCH(rotate_simd)(cosine, sine, first, second);
}

void find_near_bounds(ConstSpan offsets, ConstSpan slopes, ConstSpan bounds, double at,
                      double slack, Indices& found) {
  HWY_DYNAMIC_DISPATCH(find_near_bounds_simd)(offsets, slopes, bounds, at, slack, found);
}

void solve_packed(const double* packed, Span b) {
  HWY_DYNAMIC_DISPATCH(solve_packed_simd)(packed, b);
}

void solve_packed_transposed(const double* packed, Span b) {
  HWY_DYNAMIC_DISPATCH(solve_packed_transposed_simd)(packed, b);
}

}  // namespace lkr
#endif
