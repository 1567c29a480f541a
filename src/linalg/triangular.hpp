// Cholesky's factorisation, and work on many columns with its factor. Only upper triangles count,
// and only they are set. Every thread count gives the same bits.
#pragma once

#include <array>

#include "linalg/blas.hpp"
#include "linalg/tiles.hpp"
#include "support/progress.hpp"

namespace lkr {

// A square matrix less its first rows and columns.
template <class T>
BasicView<T> trailing(BasicView<T> a, Index first) {
  return a.block(first, first, a.rows() - first, a.rows() - first);
}

// Overwrites A with U, where A = U'U, on one thread. False if A is not positive definite to working
// precision.
bool cholesky(View a, TileSpace& space);

// B = op(U)^-1 B
void solve_upper(Op op, ConstView u, View b, TileSpace& space);
void solve_upper(Op op, ConstView u, View b, const Context& context = {});

// A' as tiles.
Tiles transposed_tiles(ConstView a, TileSpace& space);

// U'^-1, of which no more is set than Fill::lower reads.
Tiles transposed_inverse(ConstView u, TileSpace& space, const Context& context);

// An upper triangle whose blocks are kept apart, so that U can grow while R changes:
//   T = | U  cross |
//       | 0  R     |.
struct BorderedTriangle {
  ConstView u;
  ConstView cross;
  ConstView r;

  Index size() const { return u.rows() + r.rows(); }
  Matrix joined() const;
};

// B = T'^-1 B
void solve_forward(const BorderedTriangle& t, const Tiles& b, Fill fill = Fill::full);

// B = op(T)^-1 B
void solve_upper(Op op, const BorderedTriangle& t, View b);

// The sums of squares in some of U's rows of T^-1, which must rise: in U's columns, and in R's.
struct RowSquares {
  Vector left;
  Vector right;
};
RowSquares inverse_row_squares(const BorderedTriangle& t, IndexSpan rows, const Context& context);

// The sums of squares in each column of a tile: above row `split`, and from there on.
struct LaneSquares {
  std::array<double, kTileWidth> above{};
  std::array<double, kTileWidth> below{};
};
LaneSquares lane_squares(const Tiles& tile, Index split);

}  // namespace lkr
