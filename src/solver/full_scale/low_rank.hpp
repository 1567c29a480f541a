// The part of a process that its inducing rows explain, and the trend, conditioned on all rows
// (Quinonero-Candela and Rasmussen 2005). What it leaves of the process counts as noise.
//
// A point's basis values b are its correlations with the inducing rows, and then its trend terms.
// The mean is b' weights. Its features T'^-1 b have independent unit priors, where T = (U, C; 0,
// I), U is the inducing rows' factor and C = U'^-1 (their trend). C takes out of each trend term
// what the process can imitate, which keeps the normal equations well conditioned without any
// noise.
#pragma once

#include "covariance/observations.hpp"
#include "support/progress.hpp"

namespace lkr {

// Into so many parts a pass over the rows is split at most, each with its own sum of squares.
constexpr Index kMostShares = 8;

// All that has to be saved.
struct LowRankFit {
  Indices rows;
  double leftover = 0;  // The least that any row's noise gains from what is left of the process.
  Vector weights = {};
  Matrix root = {};  // Upper triangular, of the precision of the features' coefficients.
};

// Of a linear function of the process, over the process's variance.
struct LowRankVariances {
  Vector explained;  // The low-rank part's prior variance.
  Vector remaining;  // Its posterior variance, with the trend's.
};

// A table, as the functions below need it.
struct SitedRows {
  const Observations& observations;
  const Parameters& parameters;
  ConstView sites;
};

class LowRank {
 public:
  // Conditions on all rows, unless the fit has its weights and root. Throws Status::numerical.
  LowRank(const SitedRows& table, LowRankFit fit, const Context& context);

  const LowRankFit& fit() const { return fit_; }
  Index rank() const { return length(fit_.rows); }
  Index size() const { return triangle_.cols(); }
  ConstView sites() const { return sites_.view().top(rank()); }
  ConstView triangle() const { return triangle_; }

  // Room for the basis values of some points, a column for each.
  Matrix room(Index points) const { return {padded(size()) + kMostLanes, points}; }
  void set_basis(ConstSpan site, ConstSpan terms, Span column) const;
  void set_basis(const SitedRows& table, Index row, Span column) const;  // A value or a derivative.

  double mean(ConstSpan site, ConstSpan terms) const;
  double mean(ConstSpan basis) const;

  // These overwrite basis values with features, and features with the columns whose products are
  // posterior covariances. No column's result depends on the others.
  void to_features(Matrix& columns) const;
  void to_posterior(Matrix& columns) const;

  // Takes both of those steps.
  LowRankVariances variances(Matrix& basis) const;

  // The derivatives of remaining - explained by one point's basis values.
  Vector variance_slopes(ConstSpan basis) const;

  // As variances(), where column q is without group q of these, taken in a cycle. Adds to `means`
  // what that changes. Many points may alone determine some coefficients. What the others know of
  // those is then lost in rounding, unless this is the result of softened().
  LowRankVariances without(const SitedRows& table, std::span<const Indices> groups, Matrix basis,
                           Span means) const;

  // Conditioned anew, to leave so many rows out at once: with just enough noise for that, and on a
  // share of the rows if they are many.
  LowRank softened(const SitedRows& table, Index rows, const Context& context) const;

 private:
  void condition(const SitedRows& table, const Context& context);
  Matrix weighted_features(const SitedRows& table, IndexSpan rows, bool as_residuals = false) const;
  Indices thinned(IndexSpan rows) const;
  Matrix precision_of_rows(const SitedRows& table, const Context& context) const;

  bool is_softened_ = false;
  Index thinning_ = 1;  // It was conditioned on one row in so many.
  Kernel kernel_;
  LowRankFit fit_;
  Matrix sites_;
  Matrix directions_;  // Empty without derivatives.
  Matrix triangle_;
  Vector coefficients_;  // Of the features.
  Vector site_weights_;  // Padded.
};

}  // namespace lkr
