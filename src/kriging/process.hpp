// A Gaussian process conditioned on its observations: the one Kriging predictor. Immutable.
//
// With r the correlations of a point with the sites and f its trend terms, let (v, w) solve
// T' (v, w) = (r, f). The mean is r' alpha + f' beta and the variance is
// variance * (1 - |v|^2 + |w|^2), where |w|^2 is the trend's uncertainty.
#pragma once

#include <memory>

#include "kriging/derivative_kernel.hpp"
#include "kriging/factorisation.hpp"
#include "kriging/vecchia/predictor.hpp"
#include "linalg/triangular.hpp"

namespace lkr {

// Enough to know an error to a few per cent.
constexpr Index kHeldOutSample = 1000;

// A model file repeats the steps by which a factor grew, so after this many it is built anew.
constexpr Index kMostGrowthSteps = 32;

struct LeaveOneOut {
  Vector residuals;  // NaN where the other rows cannot determine the trend.
  Vector variances;
};

struct LikelihoodValue {
  double value = 0;
  Vector gradient;  // By log length scales, noise ratio and log variance.
};

class Process {
 public:
  // Raises the jitter if it must. Throws Status::numerical if nothing helps.
  Process(Observations observations, Parameters parameters, const Context& context);

  // `factorisation` is that of these observations and parameters.
  Process(Observations observations, Parameters parameters, Factorisation factorisation);

  // The same parameters on observations whose points begin with those of `smaller`.
  Process(const Process& smaller, Observations observations, const Context& context);

  const Observations& observations() const { return observations_; }
  const Parameters& parameters() const { return parameters_; }
  bool is_exact() const { return nearest_ == nullptr; }
  const Factorisation& factorisation() const { return factorisation_; }  // Empty unless exact.
  ConstView sites() const { return nearest_ ? nearest_->sites() : factorisation_.sites(); }

  // Of a process that is not exact.
  void set_neighbours(Index count) { parameters_.neighbours = count; }

  // Sets the variance to the likeliest one at the other parameters. The process must be exact.
  void fit_variance(bool restricted);

  // What one prediction costs, in correlations.
  Index cost(bool with_variance) const;
  ConstSpan coefficients() const { return beta_; }

  // The row count after each step by which the factor was built. Repeating them repeats its bits.
  const Indices& growth() const { return growth_; }

  // Points are columns: `x` holds their inputs, and `terms` their trend terms. `variances` may be
  // empty.
  Index scratch_size(Index points, bool with_variances) const;
  void predict(ConstView x, ConstView terms, Span means, Span variances, Span scratch) const;

  // Derivatives at one point, by each input and by each trend term. `by_variance` may be null.
  struct Sensitivity {
    Vector inputs;
    Vector terms;
  };
  void differentiate(ConstSpan x, ConstSpan terms, Sensitivity& by_mean,
                     Sensitivity* by_variance) const;

  // The upper triangle of the covariance of the points, which are columns here too.
  Matrix covariance(ConstView x, ConstView terms) const;

  // (y - F beta)' A^-1 (y - F beta) for another response, in O(n^2).
  double residual_squares_of(ConstSpan y) const;

  // Dubrule's (1983) closed form, with the trend estimated again for each point. Its derivatives
  // are left out with it.
  // One that is not exact takes an even sample of at most `most` points, and has NaN for the
  // others.
  LeaveOneOut leave_one_out(const Context& context, Index most = kHeldOutSample) const;

  // The same for an even sample of the points, even where the process is exact.
  LeaveOneOut leave_some_out(Index most, const Context& context) const;

  // The same with about `hole` of the nearest points left out too. The process must not be exact.
  LeaveOneOut leave_out_nearby(Index most, Index hole, const Context& context) const;

  // The log-likelihood of the observations at other parameters, with all its constants.
  LikelihoodValue log_likelihood_at(Parameters parameters, bool restricted, bool with_gradient,
                                    const Context& context) const;
  double log_likelihood(bool restricted) const;

 private:
  LeaveOneOut leave_points_out(const Context& context) const;
  void predict_nearby(ConstView x, ConstView terms, Span means, Span variances) const;
  void differentiate_nearby(ConstSpan x, ConstSpan terms, Sensitivity& by_mean,
                            Sensitivity* by_variance) const;
  Matrix covariance_nearby(ConstView x, ConstView terms) const;

  Vector slopes_by_inputs(ConstView slopes, ConstSpan weights) const;
  LeaveOneOut left_out(IndexSpan rows, const RowSquares& squares) const;
  void factorise(const Context& context);
  void solve();
  void to_site(ConstSpan x, Span site) const;
  double correlate_all(ConstSpan x, ConstSpan site, bool weighs, double* out) const;
  Vector right_side(ConstSpan x, ConstSpan site, ConstSpan terms) const;
  double restriction_constant(bool restricted) const;

  Observations observations_;
  Parameters parameters_;
  Factorisation factorisation_;
  std::shared_ptr<const NeighbourPredictor> nearest_;
  Indices growth_;
  Vector inverse_length_scales_;
  Vector mixing_shares_;  // The mixing off its diagonal, over the length scales.
  DerivativeKernel derivative_kernel_;
  Vector alpha_;
  Vector value_alpha_;
  Vector beta_;
};

}  // namespace lkr
