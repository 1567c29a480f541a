// Work on one vector that neither allocates nor locks, as a call of BLAS may.
#pragma once

#include "support/matrix.hpp"

namespace lkr {

// y += alpha A x
void add_columns(double alpha, ConstView a, ConstSpan x, Span y);

// y += alpha A' x
void add_column_dots(double alpha, ConstView a, ConstSpan x, Span y);

// y = U' x
void multiply_forward(ConstView u, ConstSpan x, Span y);

// b = U'^-1 b, and b = U^-1 b. Nothing below the diagonal is read.
void substitute_forward(ConstView u, Span b);
void substitute_backward(ConstView u, Span b);

}  // namespace lkr
