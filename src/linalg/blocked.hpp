// Factorisations that are large enough to be worth cancelling and sharing among threads. The
// blocks are fixed and each is one single-threaded BLAS call, so every thread count gives the same
// bits, which a threaded BLAS does not.
#pragma once

#include "linalg/triangular.hpp"

namespace lkr {

// Like cholesky(), where the leading `known` rows and columns already hold their factor.
bool continue_cholesky(View a, Index known, TileSpace& space, const Context& context);

}  // namespace lkr
