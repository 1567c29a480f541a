// Compiled once for each SIMD target.
#include "solver/vecchia/term_batch.hpp"

#include "support/simd_targets.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "solver/vecchia/term_batch.cpp"
#include <hwy/foreach_target.h>
// foreach_target.h must come first.
#include <hwy/highway.h>

#include "covariance/kernel_shapes-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace lkr::HWY_NAMESPACE {
namespace {

using namespace shapes;

constexpr Index kSides = TermBatch::kSides;
constexpr Index kForms = TermBatch::kForms;

// The columns of one of the batch's matrices, in as many lanes as a vector has.
struct Lanes {
  double* first;

  HWY_INLINE Lanes(Matrix& matrix, Index lane) : first(matrix.data() + lane) {}
  HWY_INLINE explicit Lanes(double* from) : first(from) {}
  HWY_INLINE Lanes from(Index column) const { return Lanes(first + column * kMostLanes); }
  HWY_INLINE V operator[](Index column) const { return load(first + column * kMostLanes); }
  HWY_INLINE void set(Index column, V value) const { store(value, first + column * kMostLanes); }
};

// x = L'^-1 x on the first `count` rows. Its entries are `step` apart.
HWY_INLINE void solve_back(Lanes square, Index size, Index count, Lanes x, Index step) {
  for (Index i = count - 1; i >= 0; --i) {
    const Lanes row = square.from(i * size);
    const V known = hn::Mul(x[i * step], row[i]);
    x.set(i * step, known);
    for (Index j = 0; j < i; ++j) x.set(j * step, hn::NegMulAdd(row[j], known, x[j * step]));
  }
}

template <class Shape>
struct FactoriseTerms {
  // Cholesky's factorisation by columns, with each correlation computed when it is needed.
  static void run(TermBatch& batch, Index lane, bool with_slopes) {
    const Index size = batch.size;
    const Index d = batch.inputs;
    const Lanes z(batch.coordinates, lane);
    const Lanes square(batch.square, lane);
    const Lanes weights(batch.weights, lane);
    const Lanes rest(batch.diagonal, lane);
    V pivot = all(0);
    for (Index j = 0; j < size; ++j) {
      pivot = hn::Sqrt(rest[j]);
      const V inverse = hn::Div(all(1), pivot);
      const V presence = Lanes(batch.presences, lane)[j];
      square.set(j * size + j, inverse);
      for (Index first = j + 1; first < size; first += kGroup) {
        Index rows[kGroup];
        Shape pairs[kGroup];
        V sums[kGroup];
        for (int c = 0; c < kGroup; ++c) rows[c] = std::min(first + c, size - 1), pairs[c].start();
        for (Index k = 0; k < d; ++k) {
          for (int c = 0; c < kGroup; ++c) pairs[c].add(hn::Sub(z[rows[c] * d + k], z[j * d + k]));
        }
#pragma GCC unroll 4
        for (int c = 0; c < kGroup; ++c) {
          sums[c] = hn::Mul(presence, pairs[c].value());
          if (with_slopes) square.set(j * size + rows[c], pairs[c].slope());
        }
        for (Index k = 0; k < j; ++k) {
          for (int c = 0; c < kGroup; ++c)
            sums[c] = hn::NegMulAdd(square[rows[c] * size + k], square[j * size + k], sums[c]);
        }
#pragma GCC unroll 4
        for (int c = 0; c < kGroup; ++c) {
          if (first + c >= size) break;
          const V entry = hn::Mul(sums[c], inverse);
          square.set(rows[c] * size + j, entry);
          rest.set(rows[c], hn::NegMulAdd(entry, entry, rest[rows[c]]));
        }
      }
    }
    Lanes(batch.pivots, lane).set(0, pivot);
    for (Index j = 0; j < size - 1; ++j) weights.set(j, hn::Neg(square[(size - 1) * size + j]));
    solve_back(square, size, size - 1, weights, 1);
    weights.set(size - 1, all(1));
  }
};

// With s for the kernel's slope and h for a pair's difference, a move changes g' A a by the sum
// over the points i of rate_i times the pull on i along the move. That pull is the sum over the
// other points j of (g_i a_j + a_i g_j) s h. So each further move costs O(size), and not its
// square.
template <class Shape>
struct FindPulls {
  static void run(TermBatch& batch, Index lane, Index i, Lanes pair_weights, Lanes pulls) {
    const Index size = batch.size;
    const Index d = batch.inputs;
    const Lanes z(batch.coordinates, lane);
    const Lanes square(batch.square, lane);
    const Lanes a(batch.weights, lane);
    const Lanes g(batch.sides, lane);
    for (Index j = 0; j < size; ++j) {
      const V slope = j == i ? all(0) : square[std::min(i, j) * size + std::max(i, j)];
      const V own = hn::Mul(slope, a[i]);
      const V other = hn::Mul(slope, a[j]);
      pair_weights.set(kForms * j, hn::Mul(hn::Add(own, own), a[j]));
      for (Index c = 0; c < kSides; ++c) {
        pair_weights.set(kForms * j + 1 + c,
                         hn::MulAdd(own, g[kSides * j + c], hn::Mul(other, g[kSides * i + c])));
      }
    }
    for (Index k = 0; k < d; ++k) {
      V sums[kForms];
      for (V& sum : sums) sum = all(0);
      const V own = z[i * d + k];
      for (Index j = 0; j < size; ++j) {
        const V h = hn::Sub(own, z[j * d + k]);
        const V along = Shape::slope_along(h, h);
        for (Index c = 0; c < kForms; ++c)
          sums[c] = hn::MulAdd(pair_weights[kForms * j + c], along, sums[c]);
      }
      for (Index c = 0; c < kForms; ++c) pulls.set(kForms * k + c, sums[c]);
    }
  }
};

void solve_sides(TermBatch& batch, Index lane) {
  const Index count = batch.size - 1;
  const Lanes square(batch.square, lane);
  const Lanes g(batch.sides, lane);
  for (Index i = 0; i < count; ++i) {
    const Lanes row = square.from(i * batch.size);
    V rests[kSides];
    for (Index c = 0; c < kSides; ++c)
      rests[c] = hn::Mul(g[kSides * i + c], Lanes(batch.presences, lane)[i]);
    for (Index j = 0; j < i; ++j) {
      for (Index c = 0; c < kSides; ++c)
        rests[c] = hn::NegMulAdd(row[j], g[kSides * j + c], rests[c]);
    }
    for (Index c = 0; c < kSides; ++c) g.set(kSides * i + c, hn::Mul(rests[c], row[i]));
  }
  for (Index c = 0; c < kSides; ++c) {
    solve_back(square, batch.size, count, g.from(c), kSides);
    g.set(kSides * count + c, all(0));
  }
}

// As pull_back(), for one point.
void turn_to_inputs(Lanes pulls, ConstSpan mixing, Index d, Lanes turned) {
  for (Index j = 0; j < d; ++j) {
    V sums[kForms];
    for (V& sum : sums) sum = all(0);
    for (Index k = 0; k < d; ++k) {
      if (mixing[j + k * d] == 0) continue;
      for (Index c = 0; c < kForms; ++c)
        sums[c] = hn::MulAdd(all(mixing[j + k * d]), pulls[kForms * k + c], sums[c]);
    }
    for (Index c = 0; c < kForms; ++c) turned.set(kForms * j + c, sums[c]);
  }
}

}  // namespace

void FactoriseBatch(TermBatch& batch, Kernel kernel, bool with_slopes) {
  for (Index lane = 0; lane < kMostLanes; lane += kLanes)
    routine_for<FactoriseTerms>(kernel)(batch, lane, with_slopes);
}

void DifferentiateBatch(TermBatch& batch, const Parameters& parameters,
                        std::span<const Tangents::Move> moves, Index rate_count) {
  const Index d = batch.inputs;
  for (Index lane = 0; lane < kMostLanes; lane += kLanes) {
    solve_sides(batch, lane);
    const Lanes slopes(batch.slopes, lane);
    const Lanes pulls(batch.scratch, lane);
    const Lanes by_inputs = pulls.from(parameters.mixing.empty() ? 0 : kForms * d);
    for (Index i = 0; i < batch.size; ++i) {
      routine_for<FindPulls>(parameters.kernel)(batch, lane, i, pulls.from(2 * kForms * d), pulls);
      if (!parameters.mixing.empty()) turn_to_inputs(pulls, parameters.mixing, d, by_inputs);
      const Lanes rates = Lanes(batch.point_rates, lane).from(i * rate_count);
      for (Index k = 0; k < length(moves); ++k) {
        const Tangents::Move& move = moves[k];
        const V rate = hn::Mul(all(move.factor), rates[move.rate]);
        const Lanes pull = (move.is_along_input ? by_inputs : pulls).from(kForms * move.along);
        for (Index c = 0; c < kForms; ++c)
          slopes.set(kForms * k + c, hn::MulAdd(rate, pull[c], slopes[kForms * k + c]));
      }
    }
  }
}

}  // namespace lkr::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace lkr {
namespace {

// Each point's column of `from`, less that of its term's own point. Only differences count, and
// these lose no digits to the terms' place.
void gather_offsets(const TermBatch& batch, ConstView from, Matrix& to) {
  const Index count = from.rows();
  for (Index lane = 0; lane < kMostLanes; ++lane) {
    const double* own = from.col(batch.point(lane, batch.size - 1)).data();
    double* target = to.data() + lane;
    for (Index i = 0; i < batch.size; ++i) {
      const double* source = from.col(batch.point(lane, i)).data();
      for (Index k = 0; k < count; ++k) target[(i * count + k) * kMostLanes] = source[k] - own[k];
    }
  }
}

}  // namespace

HWY_EXPORT(FactoriseBatch);
HWY_EXPORT(DifferentiateBatch);

TermBatch::TermBatch(Index most, Index input_count)
    : inputs(input_count),
      points(kMostLanes * most),
      presences(kMostLanes, most),
      diagonal(kMostLanes, most),
      coordinates(kMostLanes, most * inputs),
      square(kMostLanes, most * most),
      weights(kMostLanes, most),
      pivots(kMostLanes, 1),
      sides(kMostLanes, kSides * most),
      scratch(kMostLanes, kForms * (2 * inputs + most)) {}

void TermBatch::load(std::span<const Indices> terms, ConstView sites, ConstSpan noise_shape,
                     const Parameters& parameters) {
  size = 0;
  for (const Indices& term : terms) size = std::max(size, length(term));
  for (Index lane = 0; lane < kMostLanes; ++lane) {
    const Indices& term = terms[std::min(lane, length(terms) - 1)];
    const Index absent = size - length(term);
    for (Index i = 0; i < size; ++i) {
      const Index row = points[lane + i * kMostLanes] = i < absent ? term.back() : term[i - absent];
      presences(lane, i) = i < absent ? 0 : 1;
      diagonal(lane, i) = 1 + parameters.noise_ratio * noise_shape[row] + parameters.jitter;
    }
  }
  gather_offsets(*this, sites, coordinates);
}

void TermBatch::factorise(Kernel kernel, bool with_slopes) {
  HWY_DYNAMIC_DISPATCH(FactoriseBatch)(*this, kernel, with_slopes);
}

void TermBatch::differentiate(const Parameters& parameters, std::span<const Tangents::Move> moves,
                              ConstView rates) {
  if (slopes.cols() == 0) {
    slopes = Matrix(kMostLanes, kForms * length(moves));
    point_rates = Matrix(kMostLanes, weights.cols() * rates.rows());
  }
  std::ranges::fill(slopes.values(), 0.0);
  gather_offsets(*this, rates, point_rates);
  HWY_DYNAMIC_DISPATCH(DifferentiateBatch)(*this, parameters, moves, rates.rows());
}

}  // namespace lkr
#endif
