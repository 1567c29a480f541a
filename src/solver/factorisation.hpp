// Generalised least squares by Cholesky and QR. With A = U'U, the whitened trend U'^-1 F = QR,
// everything is read from one upper triangle,
//   T = | U  U'^-1 F |
//       | 0  R       |.
// A random slope is one more row of the QR: an observation of 0 for that coefficient.
// Without a kernel A is the identity, and T is R alone. What lies below the diagonal is unset.
#pragma once

#include "covariance/observations.hpp"
#include "linalg/triangular.hpp"
#include "solver/growing_triangle.hpp"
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
  Factorisation(const Observations& observations, Kernel kernel);

  // Raises the jitter in `parameters` until A can be factorised. False if nothing helps.
  bool compute(const Observations& observations, Parameters& parameters, const Context& context);

  // For observations without replicates that begin with those of `smaller`, whose U it shares.
  // Takes O(n^2) for each further row. `steps` are rising row counts that end with all rows, and
  // fix the rounding. False if that needs more jitter.
  bool extend(const Factorisation& smaller, const Observations& observations,
              const Parameters& parameters, IndexSpan steps, const Context& context);

  ConstView sites() const { return sites_.view(); }
  BorderedTriangle triangle() const { return {u(), cross(), r()}; }
  ConstView u() const { return u_.view(); }
  ConstView cross() const { return border_.view().block(0, 0, sites_count_, terms_); }
  ConstView r() const { return border_.view().block(sites_count_, 0, terms_, terms_); }

  // One that was extended has these only if it has no kernel.
  ConstView q() const { return extended_q().top(rows_); }
  ConstView extended_q() const { return q_.view().block(0, 0, rows_ + random_slopes_, terms_); }

  // extended_q() of any, in O(n p^2).
  Matrix rebuilt_q() const;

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
  bool is_finite() const;
  void set_priors(View rows) const;
  bool factorise(const Observations& observations, const Parameters& parameters,
                 const Context& context);
  bool factorise_correlation(Index begin, Index end, const Observations& observations,
                             const Parameters& parameters, const Context& context);
  void whiten(Index begin, Index end, const Observations& observations);
  void copy_rows(const Observations& observations, Index first, View to) const;

  Index rows_ = 0;
  Index sites_count_ = 0;
  Index terms_ = 0;
  Index random_slopes_ = 0;
  double slope_precision_root_ = 0;
  ReplicateParts replicates_;
  Sites sites_;
  GrowingTriangle u_;
  Matrix border_;  // T's last columns, and one for the response, treated as one more term.
  Matrix q_;       // Likewise.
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
