// Products and triangular solves. Triangular and symmetric matrices use their upper triangle.
// Empty operands are allowed.
#pragma once

#include "support/matrix.hpp"

namespace lkr {

enum class Op { none, transpose };

double dot(ConstSpan a, ConstSpan b);
double norm(ConstSpan a);

// y += alpha x
void add_scaled(double alpha, ConstSpan x, Span y);

// y = alpha op(A) x + beta y
void multiply(double alpha, Op op, ConstView a, ConstSpan x, double beta, Span y);

// C = alpha op(A) op(B) + beta C
void multiply(double alpha, Op op_a, ConstView a, Op op_b, ConstView b, double beta, View c);

// The upper triangle of C = alpha op(A) op(A)' + beta C
void rank_update(double alpha, Op op, ConstView a, double beta, View c);

// b = op(U)^-1 b
void solve_upper(Op op, ConstView u, Span b);

}  // namespace lkr
