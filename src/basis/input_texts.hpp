// The options `distributions` and `correlations`, matched to the inputs. All throw Status::option.
#pragma once

#include "basis/distribution.hpp"

namespace lkr {

constexpr Index kMostCorrelatedInputs = 100;

// Release 1.1 let a fit give a category a distribution, and ignored it. Its files still load.
enum class Origin { caller, file };

// An item NAME=TEXT is for that input. The other items are for the other inputs, in their order, or
// one is for all of them that are numeric.
struct StatedDistributions {
  Texts own;           // For each input. Empty where it has none, and NAME=LEVEL for a fixed level.
  std::string shared;  // Empty if there is none.
};
StatedDistributions stated_distributions(const Texts& items, const Texts& names,
                                         const std::vector<Texts>& levels, Origin origin);

// The same as an item for each input, with "auto" where none is stated.
Texts distributions_by_input(const Texts& items, const Texts& names,
                             const std::vector<Texts>& levels, Origin origin = Origin::caller);

// From rank correlations such as "a:b=0.6", the correlations of a Gaussian copula: a matrix over
// the inputs that they name, which is positive definite.
struct CopulaCorrelations {
  Indices inputs;
  Matrix matrix;
};
CopulaCorrelations copula_correlations(const Texts& items, const Texts& names);

// The place of a name that an option holds. `kind` is as in "input".
Index place_in_option(std::string_view option, std::string_view name, const Texts& names,
                      std::string_view kind);

}  // namespace lkr
