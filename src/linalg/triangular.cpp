#include "linalg/triangular.hpp"

#include <cmath>
#include <cstring>

#include "support/parallel.hpp"

namespace lkr {
namespace {

// Columns that share one pass over the factor.
constexpr Index kStrip = 48;

Index strips_in(Index cols) { return (cols + kStrip - 1) / kStrip; }

// Starting a thread costs about as much as a strip of 300 rows.
Context fit_for(const Context& context, Index rows) {
  return rows > 300 ? context : context.serial();
}

// Runs body(first, width, space) for each strip of `cols` columns.
template <class Body>
void for_each_strip(Index cols, const Context& context, const Body& body) {
  const IdleThreads helpers;
  std::vector<TileSpace> spaces(worker_count(context, strips_in(cols)));
  parallel_for(context, strips_in(cols), [&](Index strip, int worker) {
    body(strip * kStrip, std::min(kStrip, cols - strip * kStrip), spaces[worker]);
  });
}

// Factorises one square tile into `u`.
bool factorise_tile(const double* tile, View u) {
  double rows[kTileWidth][kTileWidth];  // The factor, with the pivots' inverses on its diagonal.
#pragma GCC unroll 8
  for (Index j = 0; j < kTileWidth; ++j) {
    if (j == u.cols()) break;
#pragma GCC unroll 8
    for (Index i = 0; i <= j; ++i) {
      double rest = tile[i * kTileWidth + j];
#pragma GCC unroll 8
      for (Index k = 0; k < i; ++k) rest -= rows[k][i] * rows[k][j];
      if (i < j) {
        u(i, j) = rows[i][j] = rest * rows[i][i];
        continue;
      }
      if (!(rest > 0 && rest < INFINITY)) return false;
      u(j, j) = std::sqrt(rest);
      rows[j][j] = 1 / u(j, j);
    }
  }
  return true;
}

// Factorises the last columns of A, which `strip` has room for, given the factor of the others.
bool factorise_strip(View a, const Tiles& strip) {
  const Index known = a.cols() - strip.cols;
  const auto tile_at = [&](Index col) {
    const Index width = std::min(kTileWidth, strip.cols - col);
    return strip.block(0, col, known + col + width, width);
  };
  for (Index col = 0; col < strip.cols; col += kTileWidth) {
    const Tiles tile = tile_at(col);
    pack(a.block(0, known + col, tile.rows, tile.cols), tile);
  }
  solve_forward(a.block(0, 0, known, known), strip.top(known));
  for (Index col = 0; col < strip.cols; col += kTileWidth) {
    // The rows of this tile's diagonal block, in this and the later tiles.
    const Index row = known + col;
    const Index height = tile_at(col).cols;
    const Tiles above = strip.block(0, col, row, strip.cols - col);
    const Tiles level = strip.block(row, col, height, above.cols);
    const View diagonal = a.block(row, row, height, height);
    unpack(tile_at(col).top(row), a.block(0, row, row, height));
    subtract_product(a.block(0, row, row, height), above, level);
    if (!factorise_tile(level.data, diagonal)) return false;
    if (level.cols == height) break;
    solve_forward(diagonal, level.block(0, height, height, level.cols - height));
  }
  return true;
}

// Fills `columns` with the leading ones of U'^-1.
void invert_into(ConstView u, const Tiles& columns) {
  for (Index j = 0; j < columns.cols; j += kTileWidth) {
    std::fill_n(columns.at(0, j), columns.rows * kTileWidth, 0.0);
  }
  for (Index j = 0; j < columns.cols; ++j) *columns.at(j, j) = 1;
  solve_forward(u, columns, Fill::lower);
}

// A tile's width, or what is left if that is less. A fixed length is copied without a call.
void copy_lanes(const double* from, Index left, double* to) {
  if (left >= kTileWidth) {
    std::memcpy(to, from, kTileWidth * sizeof(double));
  } else {
    std::copy_n(from, left, to);
  }
}

}  // namespace

bool cholesky(View a, TileSpace& space) {
  const Tiles room = space.tiles(a.rows(), std::min(kStrip, a.cols()));
  for (Index first = 0; first < a.cols(); first += kStrip) {
    const Index end = std::min(first + kStrip, a.cols());
    if (!factorise_strip(a.block(0, 0, end, end), room.block(0, 0, end, end - first))) return false;
  }
  return true;
}

void solve_upper(Op op, ConstView u, View b, TileSpace& space) {
  assert(u.rows() == b.rows() && u.cols() == b.rows());
  if (b.cols() == 1) return solve_upper(op, u, b.col(0));
  for (Index first = 0; first < b.cols(); first += kStrip) {
    const View columns = b.block(0, first, b.rows(), std::min(kStrip, b.cols() - first));
    const Tiles strip = space.tiles(columns.rows(), columns.cols());
    pack(columns, strip);
    if (op == Op::transpose) {
      solve_forward(u, strip);
    } else {
      solve_backward(u, strip);
    }
    unpack(strip, columns);
  }
}

void solve_upper(Op op, ConstView u, View b, const Context& context) {
  for_each_strip(b.cols(), context, [&](Index first, Index width, TileSpace& space) {
    solve_upper(op, u, b.block(0, first, b.rows(), width), space);
  });
}

Tiles transposed_tiles(ConstView a, TileSpace& space) {
  const Tiles rows = space.tiles(a.cols(), a.rows());
  for (Index k = 0; k < a.cols() && a.rows() > 0; ++k) {
    std::fill_n(rows.at(k, padded(a.rows()) - kTileWidth), kTileWidth, 0.0);
    for (Index i = 0; i < a.rows(); i += kTileWidth) {
      copy_lanes(&a(i, k), a.rows() - i, rows.at(k, i));
    }
  }
  return rows;
}

Tiles transposed_inverse(ConstView u, TileSpace& space, const Context& context) {
  const Index n = u.rows();
  const Tiles inverse = space.tiles(n, n);
  const auto invert = [&](Index strip, int /*worker*/) {
    const Index first = strip * kStrip;
    invert_into(trailing(u, first),
                inverse.block(first, first, n - first, std::min(kStrip, n - first)));
  };
  parallel_for(fit_for(context, n), strips_in(n), std::cref(invert));
  return inverse;
}

Matrix BorderedTriangle::joined() const {
  const Index n = u.rows();
  Matrix whole = Matrix::unset(size(), size());
  for (Index j = 0; j < n; ++j) std::copy_n(&u(0, j), j + 1, &whole(0, j));
  copy(cross, whole.view().block(0, n, n, r.rows()));
  copy(r, trailing(whole.view(), n));
  return whole;
}

void solve_forward(const BorderedTriangle& t, const Tiles& b, Fill fill) {
  const Tiles top = b.top(t.u.rows());
  const Tiles bottom = b.block(top.rows, 0, t.r.rows(), b.cols);
  solve_forward(t.u, top, fill);
  subtract_product(t.cross, top, bottom);
  solve_forward(t.r, bottom);
}

void solve_upper(Op op, const BorderedTriangle& t, View b) {
  if (t.u.rows() == 0) return solve_upper(op, t.r, b);
  if (t.r.rows() == 0) return solve_upper(op, t.u, b);
  const View top = b.top(t.u.rows());
  const View bottom = b.block(top.rows(), 0, t.r.rows(), b.cols());
  const bool is_forward = op == Op::transpose;
  const View first = is_forward ? top : bottom;
  const View second = is_forward ? bottom : top;
  solve_upper(op, is_forward ? t.u : t.r, first);
  multiply(-1, op, t.cross, Op::none, first, 1, second);
  solve_upper(op, is_forward ? t.r : t.u, second);
}

RowSquares inverse_row_squares(const BorderedTriangle& t, IndexSpan rows, const Context& context) {
  const Index split = t.u.rows();
  const Index count = length(rows);
  RowSquares sums{Vector(padded(count)), Vector(padded(count))};
  for_each_strip(
      count, fit_for(context, t.size()), [&](Index first, Index width, TileSpace& space) {
        const Index top = rows[first];
        const Tiles columns = space.tiles(t.size() - top, width);
        for (Index j = 0; j < width; j += kTileWidth)
          std::fill_n(columns.at(0, j), columns.rows * kTileWidth, 0.0);
        for (Index j = 0; j < width; ++j) *columns.at(rows[first + j] - top, j) = 1;
        solve_forward({trailing(t.u, top), t.cross.block(top, 0, split - top, t.r.rows()), t.r},
                      columns, Fill::lower);
        for (Index j = 0; j < width; j += kTileWidth) {
          const LaneSquares squares =
              lane_squares(columns.block(j, j, columns.rows - j, 1), split - top - j);
          std::ranges::copy(squares.above, &sums.left[first + j]);
          std::ranges::copy(squares.below, &sums.right[first + j]);
        }
      });
  sums.left.resize(count);
  sums.right.resize(count);
  return sums;
}

LaneSquares lane_squares(const Tiles& tile, Index split) {
  const auto sum_rows = [&](Index begin, Index end) {
    std::array<double, kTileWidth> sums{};
    for (const double* row = tile.at(begin, 0); row < tile.at(end, 0); row += kTileWidth) {
      for (Index q = 0; q < kTileWidth; ++q) sums[q] += row[q] * row[q];
    }
    return sums;
  };
  return {sum_rows(0, split), sum_rows(split, tile.rows)};
}

}  // namespace lkr
