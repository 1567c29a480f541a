// A design whose inputs follow distributions or are correlated: a Latin hypercube in probability.
#pragma once

#include <functional>

#include "options/options.hpp"
#include "study/space/space.hpp"

namespace lkr {

// Spreads so many runs evenly over a space, between those that exist.
using Spread = std::function<Matrix(Index runs, const Space& space, ConstView existing)>;

// Whether the options ranges and correlations ask for such a design.
bool is_drawn_design(const Options& options);

// Constraints on the inputs that are drawn cut their distribution off.
Matrix drawn_design(Index runs, const Space& space, Matrix existing, const Options& options,
                    const Spread& spread);

}  // namespace lkr
