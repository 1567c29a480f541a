// The posterior from one Cholesky factor of all rows.
//
// With r the correlations of a point with the sites and f its trend terms, let (v, w) solve
// T' (v, w) = (r, f). The mean is r' alpha + f' beta and the variance is
// variance * (1 - |v|^2 + |w|^2), where |w|^2 is the trend's uncertainty.
#pragma once

#include "covariance/derivative_kernel.hpp"
#include "solver/factorisation.hpp"
#include "solver/posterior.hpp"

namespace lkr {

class DensePosterior final : public Posterior {
 public:
  // Raises the jitter if it must. Throws Status::numerical if nothing helps.
  DensePosterior(Observations observations, Parameters parameters, const Context& context);

  // `factorisation` is that of these observations and parameters.
  DensePosterior(Observations observations, Parameters parameters, Factorisation factorisation);

  // As appended(), in O(n^2) for each further row. `steps` are the row counts that growth() is to
  // gain, and end with all points.
  DensePosterior(const DensePosterior& smaller, Observations observations, IndexSpan steps,
                 const Context& context);

  const Factorisation& factorisation() const { return factorisation_; }
  ConstSpan alpha() const { return ConstSpan(alpha_).first(observations_.rows()); }

  // The row count after each step by which the factor was built. Repeating them repeats its bits.
  const Indices& growth() const { return growth_; }

  // The variance that it predicts at the one further point of `larger`, read off that one's factor
  // in O(p^2). None unless the factor grew from this one by just that point.
  std::optional<double> variance_at_next(const DensePosterior& larger) const;

  // Sets the variance to the likeliest one at the other parameters.
  void fit_variance(bool restricted);

  // (y - F beta)' A^-1 (y - F beta) for another response, in O(n^2). Not after growth.
  double residual_squares_of(ConstSpan y) const;

  ConstSpan coefficients() const override { return beta_; }
  ConstView sites() const override { return factorisation_.sites(); }
  const DensePosterior* dense() const override { return this; }
  Index rows_used() const override { return factorisation_.triangle().size(); }
  Index cost(bool with_variance) const override;
  Index scratch_size(Index points, bool with_variances) const override;
  void predict(ConstView x, ConstView terms, Span means, Span variances,
               Span scratch) const override;
  void differentiate(ConstSpan x, ConstSpan terms, PointSlopes& of_mean,
                     PointSlopes* of_variance) const override;
  Matrix covariance(ConstView x, ConstView terms) const override;
  std::shared_ptr<const Posterior> appended(Observations observations,
                                            const Context& context) const override;
  double log_likelihood(bool restricted) const override;

 private:
  HeldOut leave_each_out(IndexSpan points, Index hole, const Context& context) const override;
  HeldOut leave_sweeps_out(IndexSpan points, const Sweeps& sweeps,
                           const Context& context) const override;
  HeldOut leave_out_with_derivatives(IndexSpan points, const Context& context) const;
  double deviance_at(Parameters parameters, bool restricted, Span gradient,
                     const Context& context) const override;

  void factorise(const Context& context);
  void solve();
  double correlate_all(ConstSpan x, ConstSpan site, bool weighs, double* out) const;
  Vector right_side(ConstSpan x, ConstSpan site, ConstSpan terms) const;

  Factorisation factorisation_;
  Indices growth_;
  DerivativeKernel derivative_kernel_;
  Vector alpha_;
  Vector value_alpha_;
  Vector beta_;
};

}  // namespace lkr
