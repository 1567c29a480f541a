// Generalised least squares by Cholesky and QR. With A = U'U, the whitened trend U'^-1 F = QR,
// everything is read from one upper triangle,
//   T = | U  U'^-1 F |
//       | 0  R       |.
// A random slope is one more row of the QR: an observation of 0 for that coefficient.
// Without a kernel A is the identity, and T is R alone. What lies below the diagonal is unset.
#pragma once

#include "covariance/observations.hpp"
#include "linalg/tiles.hpp"
#include "support/progress.hpp"

namespace lkr {

// The least jitter that keeps a smooth kernel's likelihood steady under rounding.
constexpr double kBaseJitter = 1e-12;

constexpr double kMostJitter = 1e-4;

// The replicates' part in a likelihood. Their differences from their means are independent of all
// else, and of variance noise_ratio * variance.
struct ReplicateParts {
  double freedom = 0;
  double squares = 0;
  double half_log_determinant = 0;

  void add(const Observations& observations, Index point, double noise_ratio);
};

// The least conditional variance of a row given the earlier ones, and at most 1.
double least_pivot_of(ConstView u);

class Factorisation {
 public:
  Factorisation() = default;
  // Allocates all that compute() needs.
  Factorisation(const Observations& observations, Kernel kernel);

  // Raises the jitter in `parameters` until A can be factorised. False if nothing helps.
  bool compute(const Observations& observations, Parameters& parameters, const Context& context);

  // For observations that begin with those of `smaller`, in O(n^2) for each further row. False if
  // that needs more jitter.
  bool extend(const Factorisation& smaller, const Observations& observations,
              const Parameters& parameters, const Context& context);

  ConstView sites() const { return sites_.view(); }
  ConstView triangle() const { return triangle_.view().block(0, 0, size(), size()); }
  ConstView u() const { return triangle().block(0, 0, sites_count_, sites_count_); }
  ConstView cross() const { return triangle().block(0, sites_count_, sites_count_, terms_); }
  ConstView r() const { return triangle().block(sites_count_, sites_count_, terms_, terms_); }
  ConstView q() const { return extended_q().top(rows_); }
  ConstView extended_q() const { return q_.view().block(0, 0, rows_ + random_slopes_, terms_); }

  // Of all that the data and the random slopes' prior add to the likelihood's determinant.
  double half_log_determinant(bool restricted) const;
  double freedom(bool restricted) const;

  // (y - F beta)' A^-1 (y - F beta).
  double residual_squares() const;

  const ReplicateParts& replicates() const { return replicates_; }

  // Fills beta, and alpha = A^-1 (y - F beta).
  void solve(const Observations& observations, Span alpha, Span beta) const;

  double least_pivot() const { return least_pivot_of(u()); }

 private:
  Index size() const { return sites_count_ + terms_; }
  bool factorise_from(Index known, const Observations& observations, const Parameters& parameters,
                      const Context& context);

  bool factorise_correlation(Index known, const Observations& observations,
                             const Parameters& parameters, const Context& context);

  Index rows_ = 0;
  Index sites_count_ = 0;
  Index terms_ = 0;
  Index random_slopes_ = 0;
  double slope_precision_root_ = 0;
  ReplicateParts replicates_;
  Sites sites_;
  Matrix triangle_;  // T, and after it one column for the response, treated as one more term.
  Matrix q_;         // Likewise.
  TileSpace space_;
};

// The fit of the trend alone.
Factorisation least_squares_of(const Observations& observations);

// The coefficients with which the trend leaves only rounding error, if there are such.
std::optional<Vector> exact_coefficients(const Observations& observations);

[[noreturn]] void fail_to_factorise();

// The sum of the logs of the diagonal's magnitudes.
double log_determinant(ConstView triangle);

}  // namespace lkr
