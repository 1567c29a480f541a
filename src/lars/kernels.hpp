// The inner loops of a path that BLAS has no routine for, on the CPU's widest vectors.
#pragma once

#include "support/matrix.hpp"

namespace lkr {

// For each listed j, sets xa[j] = x_j . a and xb[j] = x_j . b, reading the column once.
void dot_columns_twice(ConstView x, IndexSpan columns, ConstSpan a, ConstSpan b, Span xa, Span xb);

// The same for packed columns of 16-bit numbers. The length of a and b is a multiple of this.
constexpr Index kShortLanes = 32;
void dot_shorts_twice(const std::int16_t* x, IndexSpan columns, std::span<const float> a,
                      std::span<const float> b, Span xa, Span xb);

// Returns the step, of which `to` then holds the whole multiples in `from`.
double round_to_shorts(ConstSpan from, std::int16_t* to);

// y -= the sum of values[k] * x_columns[k]
void subtract_columns(ConstView x, IndexSpan columns, ConstSpan values, Span y);

// One pass of modified Gram-Schmidt: takes Q's columns out of `rest`, and adds how much to
// `shares`.
void subtract_projection(ConstView q, Span shares, Span rest);

// A Givens rotation of each pair of entries.
void rotate(double cosine, double sine, Span first, Span second);

// Appends each j with |offsets[j] + at * slopes[j]| + slack >= at * bounds[j].
void find_near_bounds(ConstSpan offsets, ConstSpan slopes, ConstSpan bounds, double at,
                      double slack, Indices& found);

// b = U^-1 b and b = U'^-1 b, where `packed` holds the upper triangle of U column after column.
void solve_packed(const double* packed, Span b);
void solve_packed_transposed(const double* packed, Span b);

}  // namespace lkr
