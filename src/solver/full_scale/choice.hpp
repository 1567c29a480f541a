// Which parts the posterior of a large table has.
#pragma once

#include "solver/posterior.hpp"

namespace lkr {

// The share of these held-out points' variance that is not noise.
double share_beside_noise(const Posterior& posterior, IndexSpan points, const HeldOut& held);

// The low-rank part alone if it suffices. Or else that part, the nearest rows, or both: whichever
// predicts held-out rows best, where a costlier one has to be clearly better. The parameters have
// `conditioning`.
std::shared_ptr<const Posterior> large_posterior(Observations observations, Parameters parameters,
                                                 Index most_rank, const Context& context);

// About the most memory that this takes at once, with its copies of the table.
double large_posterior_bytes(const Observations& observations, Index rank);

}  // namespace lkr
