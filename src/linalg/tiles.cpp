// Compiled once for each SIMD target.
#include "linalg/tiles.hpp"

#include "support/simd_targets.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "linalg/tiles.cpp"
#include <hwy/foreach_target.h>
// foreach_target.h must come first.
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace lkr::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;
using Tag = hn::CappedTag<double, kTileWidth>;
using V = hn::Vec<Tag>;
constexpr Tag kTag;
constexpr auto kLanes = static_cast<Index>(hn::MaxLanes(kTag));

// A panel of this many rows by three vectors fills three quarters of the registers.
constexpr Index kRows = kLanes == 8 ? 8 : 4;

// Sums are taken in pieces of this many terms, whose operands stay in the cache. The terms keep
// their order, so the result does not depend on it.
constexpr Index kDepth = 512;

// kRows by kVectors vectors of sums, held in registers. Of its rows, `count` are real.
template <int kVectors>
struct Panel {
  V sums[kRows][kVectors];

  // Addresses are worked out first, since the compiler must assume that a store changes them.
  struct Lanes {
    double* of[kVectors];

    HWY_INLINE Lanes(const Tiles& tiles, Index row, Index col) {
      for (int c = 0; c < kVectors; ++c) of[c] = tiles.at(row, col + c * kLanes);
    }
  };

  HWY_INLINE void load(const Lanes& from, Index count) {
#pragma GCC unroll 8
    for (Index r = 0; r < kRows; ++r) {
      for (int c = 0; c < kVectors; ++c) {
        sums[r][c] = r < count ? hn::LoadU(kTag, from.of[c] + r * kTileWidth) : hn::Zero(kTag);
      }
    }
  }

  HWY_INLINE void store(const Lanes& to, Index count) const {
#pragma GCC unroll 8
    for (Index r = 0; r < kRows; ++r) {
      for (int c = 0; c < kVectors && r < count; ++c) {
        hn::StoreU(sums[r][c], kTag, to.of[c] + r * kTileWidth);
      }
    }
  }

  // Row r loses entry(k, r) times row k of B, for each k in [begin, end).
  template <class Entry>
  HWY_INLINE void subtract(const Entry& entry, const Tiles& b, Index col, Index begin, Index end) {
    const Lanes lanes(b, 0, col);
    for (Index k = begin; k < end; ++k) {
      V known[kVectors];
      for (int c = 0; c < kVectors; ++c) known[c] = hn::LoadU(kTag, lanes.of[c] + k * kTileWidth);
#pragma GCC unroll 8
      for (Index r = 0; r < kRows; ++r) take(r, entry(k, r), known);
    }
  }

  HWY_INLINE void take(Index r, double factor, const V* row) {
    const V factors = hn::Set(kTag, factor);
    for (int c = 0; c < kVectors; ++c) sums[r][c] = hn::NegMulAdd(factors, row[c], sums[r][c]);
  }

  HWY_INLINE void divide(Index r, double pivot) {
    const V inverse = hn::Set(kTag, 1 / pivot);
    for (int c = 0; c < kVectors; ++c) sums[r][c] = hn::Mul(sums[r][c], inverse);
  }
};

// Covers the columns [begin, end) with panels, and avoids a last one of a single vector.
template <class Step>
HWY_INLINE void for_each_panel(Index begin, Index end, const Step& step) {
  Index vectors = (end - begin + kLanes - 1) / kLanes;
  for (; vectors > 4 || vectors == 3; vectors -= 3, begin += 3 * kLanes) {
    step.template run<3>(begin);
  }
  for (; vectors > 1; vectors -= 2, begin += 2 * kLanes) step.template run<2>(begin);
  if (vectors == 1) step.template run<1>(begin);
}

// `count` rows of C from `row` on lose the terms [begin, end) of A' B. If `solves`, C is B, and
// those rows are then solved by A's diagonal block.
struct ForwardStep {
  const ConstView& a;
  const Tiles& b;
  const Tiles& c;
  Index row, count, begin, end;
  bool solves;
  Fill fill;

  template <int kVectors>
  HWY_NOINLINE void run(Index col) const {
    const double* columns[kRows];
    for (Index r = 0; r < kRows; ++r) {
      columns[r] = a.data() + (row + std::min(r, count - 1)) * a.stride();
    }
    const typename Panel<kVectors>::Lanes own(c, row, col);
    Panel<kVectors> panel;
    panel.load(own, count);
    panel.subtract([&](Index k, Index r) { return columns[r][k]; }, b, col,
                   fill == Fill::lower ? std::max(begin, col) : begin, end);
#pragma GCC unroll 8
    for (Index r = 0; r < kRows; ++r) {
      if (!solves || r >= count) break;
#pragma GCC unroll 8
      for (Index k = 0; k < r; ++k) panel.take(r, columns[r][row + k], panel.sums[k]);
      panel.divide(r, columns[r][row + r]);
    }
    panel.store(own, count);
  }
};

// The same for U in place of A', from the bottom up. Only the last rows may be fewer than kRows.
struct BackwardStep {
  const ConstView& u;
  const Tiles& b;
  Index row, count, begin, end;
  bool solves;

  template <int kVectors>
  HWY_NOINLINE void run(Index col) const {
    const double* rows = u.data() + row;
    const Index stride = u.stride();
    const Index ahead = std::min(row, 2 * kTileWidth);
    const typename Panel<kVectors>::Lanes own(b, row, col);
    Panel<kVectors> panel;
    panel.load(own, count);
    panel.subtract(
        [&](Index k, Index r) {
          // The CPU does not foresee a walk along rows.
          if (r == 0) __builtin_prefetch(rows + k * stride - ahead);
          return rows[k * stride + r];
        },
        b, col, begin, end);
#pragma GCC unroll 8
    for (Index r = kRows - 1; r >= 0; --r) {
      if (!solves || r >= count) continue;
      const double* column = rows + (row + r) * stride;
      panel.divide(r, column[r]);
#pragma GCC unroll 8
      for (Index k = 0; k < r; ++k) panel.take(k, column[k], panel.sums[r]);
    }
    panel.store(own, count);
  }
};

// `out` holds columns of Y' Y from `col` on. They gain alpha times its terms [begin, end).
struct SquareStep {
  const Tiles& y;
  const View& out;
  Index col, begin, end;
  double alpha;

  template <int kVectors>
  HWY_NOINLINE void run(Index row) const {
    const double* entries = y.at(0, col);
    Panel<kVectors> panel;
#pragma GCC unroll 8
    for (Index r = 0; r < kRows; ++r) {
      for (int c = 0; c < kVectors; ++c) panel.sums[r][c] = hn::Zero(kTag);
    }
    panel.subtract([&](Index k, Index r) { return entries[k * kTileWidth + r]; }, y, row, begin,
                   end);
    const V factor = hn::Set(kTag, alpha);
    const View columns = out;
#pragma GCC unroll 8
    for (Index r = 0; r < kRows; ++r) {
      for (int c = 0; c < kVectors && r < columns.cols(); ++c) {
        double* target = columns.data() + r * columns.stride() + row + c * kLanes;
        hn::StoreU(hn::NegMulAdd(factor, panel.sums[r][c], hn::LoadU(kTag, target)), kTag, target);
      }
    }
  }
};

// A square of kLanes vectors. Each round of unzipping moves one bit of the lane into the index.
HWY_INLINE void transpose(const double* from, Index from_step, double* to, Index to_step) {
  V square[kLanes];
#pragma GCC unroll 8
  for (Index i = 0; i < kLanes; ++i) square[i] = hn::LoadU(kTag, from + i * from_step);
#if HWY_TARGET != HWY_SCALAR
#pragma GCC unroll 3
  for (Index round = 1; round < kLanes; round *= 2) {
    V next[kLanes];
#pragma GCC unroll 4
    for (Index i = 0; i < kLanes / 2; ++i) {
      next[i] = hn::ConcatEven(kTag, square[2 * i + 1], square[2 * i]);
      next[i + kLanes / 2] = hn::ConcatOdd(kTag, square[2 * i + 1], square[2 * i]);
    }
#pragma GCC unroll 8
    for (Index i = 0; i < kLanes; ++i) square[i] = next[i];
  }
#endif
#pragma GCC unroll 8
  for (Index i = 0; i < kLanes; ++i) hn::StoreU(square[i], kTag, to + i * to_step);
}

// How many rows of the columns from `col` on lie in whole squares.
HWY_INLINE Index rows_in_squares(ConstView a, Index col) {
  return col + kLanes <= a.cols() ? a.rows() / kLanes * kLanes : 0;
}

}  // namespace

void Pack(ConstView from, const Tiles& to) {
  for (Index j = 0; j < padded(from.cols()); j += kLanes) {
    const Index whole = rows_in_squares(from, j);
    double* lanes = to.at(0, j);
    const double* columns = from.data() + j * from.stride();
    for (Index i = 0, stride = from.stride(); i < whole; i += kLanes) {
      transpose(columns + i, stride, lanes + i * kTileWidth, kTileWidth);
    }
    for (Index i = whole; i < from.rows(); ++i) {
      hn::StoreU(hn::Zero(kTag), kTag, lanes + i * kTileWidth);
    }
    for (Index q = 0; q < std::min(kLanes, from.cols() - j); ++q) {
      for (Index i = whole; i < from.rows(); ++i) lanes[i * kTileWidth + q] = from(i, j + q);
    }
  }
}

void Unpack(const Tiles& from, View to) {
  for (Index j = 0; j < to.cols(); j += kLanes) {
    const Index whole = rows_in_squares(to, j);
    const double* lanes = from.at(0, j);
    double* columns = to.data() + j * to.stride();
    for (Index i = 0, stride = to.stride(); i < whole; i += kLanes) {
      transpose(lanes + i * kTileWidth, kTileWidth, columns + i, stride);
    }
    for (Index q = 0; q < std::min(kLanes, to.cols() - j); ++q) {
      for (Index i = whole; i < to.rows(); ++i) to(i, j + q) = lanes[i * kTileWidth + q];
    }
  }
}

void SolveForward(ConstView u, const Tiles& b, Fill fill) {
  for (Index begin = 0; begin < b.rows; begin += kDepth) {
    for (Index row = begin; row < b.rows; row += kRows) {
      const Index count = std::min(kRows, b.rows - row);
      const Index cols = fill == Fill::lower ? std::min(b.cols, row + count) : b.cols;
      const Index end = std::min(row, begin + kDepth);
      for_each_panel(0, cols,
                     ForwardStep{u, b, b, row, count, begin, end, row < begin + kDepth, fill});
    }
  }
}

void SolveBackward(ConstView u, const Tiles& b) {
  // Each term is in a page of its own.
  constexpr Index kShortDepth = 64;
  for (Index begin = (b.rows - 1) / kShortDepth * kShortDepth; begin >= 0; begin -= kShortDepth) {
    const Index end = std::min(b.rows, begin + kShortDepth);
    for (Index row = (end - 1) / kRows * kRows; row >= 0; row -= kRows) {
      const Index count = std::min(kRows, b.rows - row);
      for_each_panel(
          0, b.cols,
          BackwardStep{u, b, row, count, std::max(begin, row + count), end, row >= begin});
    }
  }
}

void SubtractProduct(ConstView a, const Tiles& b, const Tiles& c) {
  for (Index begin = 0; begin < b.rows; begin += kDepth) {
    const Index end = std::min(b.rows, begin + kDepth);
    for (Index row = 0; row < c.rows; row += kRows) {
      const Index count = std::min(kRows, c.rows - row);
      for_each_panel(0, c.cols, ForwardStep{a, b, c, row, count, begin, end, false, Fill::full});
    }
  }
}

void AddSquare(double alpha, const Tiles& y, Fill fill, Index first, View c) {
  constexpr Index kBand = 96;
  for (Index begin = fill == Fill::lower ? first : 0; begin < y.rows; begin += kDepth) {
    const Index end = std::min(y.rows, begin + kDepth);
    for (Index band = 0; band < c.rows(); band += kBand) {
      for (Index j = 0; j < c.cols(); j += kRows) {
        const View out = c.block(0, j, c.rows(), std::min(kRows, c.cols() - j));
        const Index from = fill == Fill::lower ? std::max(begin, first + j) : begin;
        for_each_panel(band, std::min({band + kBand, first + j + out.cols(), c.rows()}),
                       SquareStep{y, out, first + j, from, end, alpha});
      }
    }
  }
}

}  // namespace lkr::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace lkr {

HWY_EXPORT(Pack);
HWY_EXPORT(Unpack);
HWY_EXPORT(SolveForward);
HWY_EXPORT(SolveBackward);
HWY_EXPORT(SubtractProduct);
HWY_EXPORT(AddSquare);

void pack(ConstView from, const Tiles& to) {
  assert(from.rows() == to.rows && from.cols() == to.cols);
  HWY_DYNAMIC_DISPATCH(Pack)(from, to);
}

void unpack(const Tiles& from, View to) {
  assert(from.rows == to.rows() && from.cols == to.cols());
  HWY_DYNAMIC_DISPATCH(Unpack)(from, to);
}

void solve_forward(ConstView u, const Tiles& b, Fill fill) {
  assert(u.rows() == b.rows);
  HWY_DYNAMIC_DISPATCH(SolveForward)(u, b, fill);
}

void solve_backward(ConstView u, const Tiles& b) {
  assert(u.rows() == b.rows);
  if (b.rows > 0) HWY_DYNAMIC_DISPATCH(SolveBackward)(u, b);
}

void subtract_product(ConstView a, const Tiles& b, const Tiles& c) {
  assert(a.rows() == b.rows && a.cols() == c.rows && b.cols == c.cols);
  HWY_DYNAMIC_DISPATCH(SubtractProduct)(a, b, c);
}

void add_square(double alpha, const Tiles& y, Fill fill, Index first, View c) {
  assert(first % kTileWidth == 0 && first + c.cols() <= y.cols && c.rows() <= y.cols);
  HWY_DYNAMIC_DISPATCH(AddSquare)(alpha, y, fill, first, c);
}

}  // namespace lkr
#endif
