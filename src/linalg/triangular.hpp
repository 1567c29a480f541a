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

// The sums of squares in some rows of U^-1, which must rise: left of column `split`, and from there
// on.
struct RowSquares {
  Vector left;
  Vector right;
};
RowSquares inverse_row_squares(ConstView u, IndexSpan rows, Index split, const Context& context);

// The same in each column of a tile: above row `split`, and from there on.
struct LaneSquares {
  std::array<double, kTileWidth> above{};
  std::array<double, kTileWidth> below{};
};
LaneSquares lane_squares(const Tiles& tile, Index split);

}  // namespace lkr
