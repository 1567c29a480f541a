// The kernels' loops, compiled once for each SIMD target.
#include "covariance/kernel.hpp"
#include "support/simd_targets.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "covariance/kernel_simd.cpp"
#include <hwy/foreach_target.h>
// foreach_target.h must come first.
#include <hwy/highway.h>

#include "covariance/kernel_shapes-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace lkr::HWY_NAMESPACE {
namespace {

using namespace shapes;

// Vectors of rows that a group takes at once. Four sums leave the CPU waiting for each, so there
// are eight where they fit in its registers and in the padding.
template <class Shape>
constexpr int kStack = sizeof(Shape) == sizeof(V) && 2 * kLanes <= kMostLanes ? 2 : 1;

// The correlations (or slopes) of kCount vectors of sites from `row` on. Several at once keep the
// CPU busy during the long chain of the exponential.
template <class Shape, bool kSlopes, int kCount>
HWY_INLINE V evaluate_rows(ConstView sites, Index row, const double* point, Index step,
                           const double* weights, double* out, V sum) {
  Shape shapes[kCount];
  for (int c = 0; c < kCount; ++c) shapes[c].start();
  const double* column = sites.data() + row;
  for (Index k = 0; k < sites.cols(); ++k, column += sites.stride()) {
    const V coordinate = all(point[k * step]);
    for (int c = 0; c < kCount; ++c) shapes[c].add(hn::Sub(load(column + c * kLanes), coordinate));
  }
#pragma GCC unroll 8
  for (int c = 0; c < kCount; ++c) {
    const V value = kSlopes ? shapes[c].slope() : shapes[c].value();
    if (out != nullptr) hn::StoreU(value, kTag, out + row + c * kLanes);
    if (weights != nullptr) sum = hn::MulAdd(value, load(weights + row + c * kLanes), sum);
  }
  return sum;
}

template <class Shape, bool kSlopes>
HWY_NOINLINE double evaluate(ConstView sites, const double* point, Index step,
                             const double* weights, double* out) {
  constexpr int kUnroll = kLanes >= 4 ? 4 * kStack<Shape> : 1;
  V sum = hn::Zero(kTag);
  Index row = 0;
  for (; kUnroll > 1 && row + kUnroll * kLanes <= sites.rows(); row += kUnroll * kLanes) {
    sum = evaluate_rows<Shape, kSlopes, kUnroll>(sites, row, point, step, weights, out, sum);
  }
  for (; row < sites.rows(); row += kLanes) {
    sum = evaluate_rows<Shape, kSlopes, 1>(sites, row, point, step, weights, out, sum);
  }
  return total(sum);
}

template <class Shape>
struct Correlate {
  static double run(ConstView sites, const double* point, Index step, const double* weights,
                    double* out) {
    return evaluate<Shape, false>(sites, point, step, weights, out);
  }
};

template <class Shape>
struct Slopes {
  static void run(ConstView sites, const double* point, View out) {
    // Column 0 holds the common factor until its own turn comes.
    evaluate<Shape, true>(sites, point, 1, nullptr, out.data());
    for (Index k = sites.cols() - 1; k >= 0; --k) {
      for (Index i = 0; i < sites.rows(); i += kLanes) {
        const V h = hn::Sub(load(&sites(i, k)), all(point[k]));
        hn::StoreU(hn::Mul(Shape::slope_along(load(&out(i, 0)), h), h), kTag, &out(i, k));
      }
    }
  }
};

// A group of sites, the last of which is repeated if they run out.
struct Group {
  Index sites[kGroup];

  Group(Index first, Index end) {
    for (int c = 0; c < kGroup; ++c) sites[c] = std::min(first + c, end - 1);
  }
  Index last() const { return sites[kGroup - 1]; }
};

// Fills out[c] with the correlations (or slopes) of the group's site c, down to the group's end.
template <class Shape, bool kSlopes>
HWY_NOINLINE void evaluate_group(ConstView sites, const Group group, double* const* out) {
  constexpr int kCount = kStack<Shape> * kGroup;
  for (Index row = 0; row < padded(group.last() + 1); row += kStack<Shape> * kLanes) {
    Shape shapes[kCount];
    for (Shape& shape : shapes) shape.start();
    const double* column = sites.data();
    for (Index k = 0; k < sites.cols(); ++k, column += sites.stride()) {
      __builtin_prefetch(column + row + kMostLanes);  // The CPU follows only a few columns.
#pragma GCC unroll 8
      for (int c = 0; c < kCount; ++c) {
        shapes[c].add(hn::Sub(load(column + row + c / kGroup * kLanes),
                              all(column[group.sites[c % kGroup]])));
      }
    }
#pragma GCC unroll 8
    for (int c = 0; c < kCount; ++c) {
      store(kSlopes ? shapes[c].slope() : shapes[c].value(),
            out[c % kGroup] + row + c / kGroup * kLanes);
    }
  }
}

template <class Shape>
struct CorrelateSites {
  static void run(ConstView sites, Index first, View out) {
    for (; first < sites.rows(); first += kGroup) {
      const Group group(first, sites.rows());
      double* columns[kGroup];
      for (int c = 0; c < kGroup; ++c) columns[c] = &out(0, group.sites[c]);
      evaluate_group<Shape, false>(sites, group, columns);
    }
  }
};

template <class Shape>
struct PairDerivatives {
  static void run(ConstView sites, ConstView u, ConstView v, ConstView p, const double* alpha,
                  Span traces, View products, View scratch) {
    const Index offset = sites.rows() - p.cols();
    for (Index first = offset; first < sites.rows(); first += kGroup) {
      const Group group(first, sites.rows());
      double* slopes[kGroup];
      const double* p_columns[kGroup];
      for (int c = 0; c < kGroup; ++c) {
        slopes[c] = &scratch(0, c);
        p_columns[c] = &p(0, group.sites[c] - offset);
      }
      evaluate_group<Shape, true>(sites, group, slopes);
      // Each pair counts once, and a repeated site not at all.
      for (int c = 0; c < kGroup; ++c) {
        const Index kept = first + c < sites.rows() ? first + c : 0;
        std::fill(slopes[c] + kept, slopes[c] + padded(group.last() + 1), 0.0);
      }
      for (Index k = 0; k < u.cols(); ++k) {
        const auto add = u.data() == v.data() ? add_group<true> : add_group<false>;
        traces[k] += 2 * add(&u(0, k), &v(0, k), group, slopes, p_columns, alpha, &products(0, k));
      }
    }
  }

  // Adds the group's columns of D above the diagonal, and their mirror image, to product = D alpha.
  // Returns their dot product with P's.
  template <bool kRateIsZ>
  static double add_group(const double* z, const double* rate, const Group& group,
                          double* const* slopes, const double* const* p_columns,
                          const double* alpha, double* product) {
    V own_z[kGroup], own_rate[kGroup], own_alpha[kGroup], mirrored[kGroup];
    for (int c = 0; c < kGroup; ++c) {
      own_z[c] = all(z[group.sites[c]]);
      own_rate[c] = all(rate[group.sites[c]]);
      own_alpha[c] = all(alpha[group.sites[c]]);
      mirrored[c] = hn::Zero(kTag);
    }
    V trace = hn::Zero(kTag);
    for (Index i = 0, end = group.last(); i < end; i += kLanes) {
      V h[kGroup], along[kGroup];
      for (int c = 0; c < kGroup; ++c) {
        h[c] = hn::Sub(load(z + i), own_z[c]);
        along[c] = load(slopes[c] + i);
      }
      Shape::slopes_along(along, h);
      V sum = load(product + i);
      V share = hn::Zero(kTag);
#pragma GCC unroll 4
      for (int c = 0; c < kGroup; ++c) {
        const V moved = kRateIsZ ? h[c] : hn::Sub(load(rate + i), own_rate[c]);
        const V entry = hn::Mul(along[c], hn::Mul(h[c], moved));
        share = hn::MulAdd(entry, load(p_columns[c] + i), share);
        mirrored[c] = hn::MulAdd(entry, load(alpha + i), mirrored[c]);
        sum = hn::MulAdd(entry, own_alpha[c], sum);
      }
      trace = hn::Add(trace, share);
      hn::StoreU(sum, kTag, product + i);
    }
    for (int c = 0; c < kGroup; ++c) product[group.sites[c]] += total(mirrored[c]);
    return total(trace);
  }
};

}  // namespace

double Correlations(Kernel kernel, ConstView sites, const double* point, Index step,
                    const double* weights, double* out) {
  return routine_for<Correlate>(kernel)(sites, point, step, weights, out);
}

void CorrelationSlopes(Kernel kernel, ConstView sites, const double* point, View out) {
  routine_for<Slopes>(kernel)(sites, point, out);
}

void SiteCorrelations(Kernel kernel, ConstView sites, Index first, View out) {
  routine_for<CorrelateSites>(kernel)(sites, first, out);
}

void ParameterDerivatives(Kernel kernel, ConstView sites, ConstView u, ConstView v, ConstView p,
                          const double* alpha, Span traces, View products, View scratch) {
  routine_for<PairDerivatives>(kernel)(sites, u, v, p, alpha, traces, products, scratch);
}

std::uint64_t FindWithin(const double* block, ConstSpan point, double reach, double* squares) {
  constexpr Index kVectors = std::min<Index>(8, kBlockPoints / kLanes);
  std::uint64_t within = 0;
  for (Index first = 0; first < kBlockPoints; first += kVectors * kLanes) {
    Radial sums[kVectors];
    for (Radial& sum : sums) sum.start();
    for (Index k = 0; k < length(point); ++k) {
      const double* column = block + k * kBlockPoints + first;
#pragma GCC unroll 8
      for (Index c = 0; c < kVectors; ++c)
        sums[c].add(hn::Sub(load(column + c * kLanes), all(point[k])));
    }
#pragma GCC unroll 8
    for (Index c = 0; c < kVectors; ++c) {
      store(sums[c].squares, squares + first + c * kLanes);
      std::uint8_t bits[8];
      hn::StoreMaskBits(kTag, hn::Le(sums[c].squares, all(reach)), bits);
      within |= std::uint64_t{bits[0]} << (first + c * kLanes);
    }
  }
  return within;
}

const char* TargetName() { return hwy::TargetName(HWY_TARGET); }

}  // namespace lkr::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace lkr {

HWY_EXPORT(Correlations);
HWY_EXPORT(CorrelationSlopes);
HWY_EXPORT(SiteCorrelations);
HWY_EXPORT(ParameterDerivatives);
HWY_EXPORT(FindWithin);
HWY_EXPORT(TargetName);

const char* simd_target_name() { return HWY_DYNAMIC_DISPATCH(TargetName)(); }

double correlate(Kernel kernel, ConstView sites, const double* point, Index step,
                 const double* weights, double* out) {
  if (sites.rows() == 0) return 0;
  return HWY_DYNAMIC_DISPATCH(Correlations)(kernel, sites, point, step, weights, out);
}

void correlation_slopes(Kernel kernel, ConstView sites, const double* point, View out) {
  if (sites.rows() == 0) return;
  HWY_DYNAMIC_DISPATCH(CorrelationSlopes)(kernel, sites, point, out);
}

void correlate_sites(Kernel kernel, ConstView sites, Index first, View out) {
  HWY_DYNAMIC_DISPATCH(SiteCorrelations)(kernel, sites, first, out);
}

std::uint64_t find_within(const double* block, ConstSpan point, double reach, double* squares) {
  return HWY_DYNAMIC_DISPATCH(FindWithin)(block, point, reach, squares);
}

void add_derivatives(Kernel kernel, ConstView sites, ConstView u, ConstView v, ConstView p,
                     const double* alpha, Span traces, View products, View scratch) {
  HWY_DYNAMIC_DISPATCH(ParameterDerivatives)
  (kernel, sites, u, v, p, alpha, traces, products, scratch);
}

}  // namespace lkr
#endif
