// A Gaussian process conditioned on its observations. It predicts, leaves groups out, and takes
// more rows, whichever way it solves its equations. Immutable once it is shared.
#pragma once

#include <memory>

#include "covariance/observations.hpp"
#include "data/groups.hpp"
#include "support/progress.hpp"

namespace lkr {

// Of the values at some points, each predicted without its group. Where the other points cannot
// determine the trend, the residual is NaN and the variance infinite.
struct HeldOut {
  Vector residuals;
  Vector variances;

  static HeldOut unknown(Index points);
};

struct LikelihoodValue {
  double value = 0;
  Vector gradient;  // By log length scales, noise ratio and log variance.
};

// The derivatives of a prediction at one point, by each input and by each trend term.
struct PointSlopes {
  Vector inputs;
  Vector terms;
};

class DensePosterior;

class Posterior {
 public:
  virtual ~Posterior() = default;

  const Observations& observations() const { return observations_; }
  const Parameters& parameters() const { return parameters_; }
  virtual ConstSpan coefficients() const = 0;
  virtual ConstView sites() const = 0;

  // Null unless it has one factor of all rows.
  virtual const DensePosterior* dense() const { return nullptr; }

  // How many rows one prediction rests on, and what it costs in correlations.
  virtual Index rows_used() const = 0;
  virtual Index cost(bool with_variance) const = 0;

  // Points are columns: `x` holds their inputs, and `terms` their trend terms. `variances` may be
  // empty.
  virtual Index scratch_size(Index points, bool with_variances) const = 0;
  virtual void predict(ConstView x, ConstView terms, Span means, Span variances,
                       Span scratch) const = 0;

  // `of_variance` may be null.
  virtual void differentiate(ConstSpan x, ConstSpan terms, PointSlopes& of_mean,
                             PointSlopes* of_variance) const = 0;

  // The upper triangle of the covariance of the points, which are columns here too.
  virtual Matrix covariance(ConstView x, ConstView terms) const = 0;

  // A result for each of the groups' points. The parameters stay, and a point's derivatives are
  // left out with it.
  HeldOut leave_out(const Groups& groups, const Context& context) const;

  // A result for every point, which in a table of steps is left out with its whole run. Unless the
  // posterior is dense, only a sample of `most` is known.
  HeldOut leave_one_out(const Context& context, Index most = kHeldOutSample) const;

  // The same parameters on observations whose points begin with these.
  virtual std::shared_ptr<const Posterior> appended(Observations observations,
                                                    const Context& context) const = 0;

  // With all its constants, at its own parameters or at others. Unless the posterior is dense, it
  // is that of the values alone.
  virtual double log_likelihood(bool restricted) const = 0;
  LikelihoodValue log_likelihood_at(Parameters parameters, bool restricted, bool with_gradient,
                                    const Context& context) const;

 protected:
  Posterior(Observations observations, Parameters parameters);

  virtual HeldOut leave_each_out(IndexSpan points, Index hole, const Context& context) const = 0;
  virtual HeldOut leave_sweeps_out(IndexSpan points, const Sweeps& sweeps,
                                   const Context& context) const = 0;

  // Minus the log-likelihood without restriction_constant(). Fills `gradient` unless it is empty.
  virtual double deviance_at(Parameters parameters, bool restricted, Span gradient,
                             const Context& context) const = 0;
  double restriction_constant(bool restricted) const;

  void to_site(ConstSpan x, Span site) const;

  // Of the weighted sum of the correlations whose slopes by a site's coordinates are given.
  Vector slopes_by_inputs(ConstView slopes, ConstSpan weights) const;

  Observations observations_;
  Parameters parameters_;

 private:
  Vector inverse_length_scales_;
  Vector mixing_shares_;  // The mixing off its diagonal, over the length scales.
};

}  // namespace lkr
