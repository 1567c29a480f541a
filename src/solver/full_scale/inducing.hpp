// The rows that a low-rank part rests on, by a pivoted Cholesky factorisation of the correlations.
#pragma once

#include "covariance/observations.hpp"
#include "support/progress.hpp"

namespace lkr {

// The root of a low-rank part is saved, and each variance costs the square of the rank.
constexpr Index kMostRank = 1000;

// Correlations resolve no smaller share of the prior variance than this.
constexpr double kLeastLeftover = 1e-11;

struct Inducing {
  Indices rows;           // In the order in which they were taken.
  double leftover = 0;    // The mean share of the prior variance that they do not explain.
  bool suffices = false;  // Whether more would make no difference beside the noise.
};

// The largest rank that a table gets.
Index affordable_rank(const Observations& observations);

// Of a value or a derivative, over the process's. For the second, `directions` are
// input_directions().
double prior_variance_at(const Observations& observations, const Parameters& parameters,
                         ConstView directions, Index row);

// The variance, over the process's, that the noise leaves in a fit of so many coefficients.
double variance_from_noise(const Observations& observations, const Parameters& parameters,
                           Index rank);

// Takes rows from a sample and from `offered`, until they suffice or are `most`.
Inducing choose_inducing(const Observations& observations, const Parameters& parameters,
                         ConstView sites, Index most, IndexSpan offered, const Context& context);

// U with U'U the correlations of these sites, and the base jitter. Throws Status::numerical.
Matrix inducing_factor(Kernel kernel, ConstView sites);

}  // namespace lkr
