// Triangular solves and products on matrices whose columns are interleaved, a SIMD lane each. On a
// few hundred rows OpenBLAS's triangular routines run at a fraction of its dgemm's speed, and these
// at about that speed. No column's result depends on the others, so none depends on its batch.
#pragma once

#include "support/matrix.hpp"

namespace lkr {

// A tile holds this many columns: its entry (i, q) is at i * kTileWidth + q.
constexpr Index kTileWidth = kMostLanes;

// A view of tiles that lie `stride` apart. The last one's spare lanes are read and written too.
struct Tiles {
  double* data = nullptr;
  Index rows = 0;
  Index cols = 0;
  Index stride = 0;

  double* at(Index row, Index col) const {
    return data + col / kTileWidth * stride + row * kTileWidth + col % kTileWidth;
  }

  // `col` must begin a tile.
  Tiles block(Index row, Index col, Index height, Index width) const {
    assert(col % kTileWidth == 0 && row + height <= rows && col + width <= cols);
    return {at(row, col), height, width, stride};
  }
  Tiles top(Index height) const { return block(0, 0, height, cols); }
};

// Room for tiles, whose entries start out unset. It only grows, so that work which repeats
// allocates once.
class TileSpace {
 public:
  // Earlier tiles are given up.
  Tiles tiles(Index rows, Index cols) {
    if (room_.cols() < rows * padded(cols)) room_ = Matrix::unset(1, rows * padded(cols));
    return {room_.data(), rows, cols, rows * kTileWidth};
  }

 private:
  Matrix room_;
};

// Copies between the two layouts. Spare lanes become zero.
void pack(ConstView from, const Tiles& to);
void unpack(const Tiles& from, View to);

// `lower` promises that the entries above the diagonal are zero, and lets most of them be skipped.
enum class Fill { full, lower };

// B = U'^-1 B
void solve_forward(ConstView u, const Tiles& b, Fill fill = Fill::full);

// B = U^-1 B
void solve_backward(ConstView u, const Tiles& b);

// C -= A' B
void subtract_product(ConstView a, const Tiles& b, const Tiles& c);

// Adds alpha Y' Y to C, which stands for its columns from `first` on, a multiple of kTileWidth.
// Entries below the diagonal are left out or spoiled. C's columns need room for padded(rows).
void add_square(double alpha, const Tiles& y, Fill fill, Index first, View c);

}  // namespace lkr
