// Draws from the posterior of variables whose prior is standard normal.
//
// The likelihood is brought in by degrees, and the chains are resampled at each (waste-free
// sequential Monte Carlo: Dau and Chopin 2022). That finds separate modes. Proposals come from a
// mixture that is fitted to the draws so far, so they follow a ridge and jump between modes. The
// draws that count are those of the same chains, run on at the end with fixed proposals.
#pragma once

#include <functional>

#include "support/matrix.hpp"
#include "support/progress.hpp"

namespace lkr::calibration {

// Points are columns. Several threads call it at once. A value may be minus infinity.
using LogLikelihoods = std::function<void(ConstView points, Span values)>;

struct SamplerGoal {
  Index variables = 0;
  Index watched = 0;  // The first so many variables are those whose draws are counted.
  Index effective_draws = 1000;
  std::uint64_t seed = 1;
};

struct PosteriorSample {
  Matrix draws;                // Columns, one chain after another.
  double effective_draws = 0;  // The least of a watched variable, from how much the chains differ.
  bool has_converged = false;
  Index evaluations = 0;
};

// `guide` may be empty. Else it is brought in first, and then turned into the likelihood by
// degrees. It is for a likelihood with a peak so narrow that a low power of it would hide the peak.
PosteriorSample sample_posterior(const LogLikelihoods& guide, const LogLikelihoods& likelihoods,
                                 const SamplerGoal& goal, const Context& context);

}  // namespace lkr::calibration
