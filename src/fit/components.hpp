// Related responses through a reduced basis. Each leading principal component gets a fit of its
// own, or shares the correlation of another, whichever predicts left-out rows better.
#pragma once

#include "data/principal_components.hpp"
#include "model/response_set.hpp"

namespace lkr {

Index most_components(Index rows, const FitSpec& spec);

// The dataset is complete, and has no known noise.
ResponseSet fit_components(Dataset data, PrincipalComponents found, const FitSpec& spec,
                           const Context& context);

// The same runs with the components' scores, and their gradients, in place of the responses.
Dataset scores_of(const Dataset& data, const ReducedBasis& basis);

// The root mean square of what the basis leaves of each response.
Vector reconstruction_errors(ConstView y, ConstView scores, const ReducedBasis& basis);

}  // namespace lkr
