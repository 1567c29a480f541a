// One Kriging fit: a posterior, and the transforms between it and the caller's units.
#pragma once

#include "predictor/dual.hpp"
#include "predictor/member_spec.hpp"
#include "predictor/trend_leverage.hpp"
#include "solver/posterior.hpp"
#include "support/points.hpp"

namespace lkr {

// What held-out rows showed of a member. Errors are squares, on the member's response axis.
struct Calibration {
  // The largest `variance_factor` and `least_variance` that a model file holds.
  static constexpr double kMostFactor = 1e12;
  static constexpr double kMostFaint = 1e3;

  // On the process's variance, for the terms and parameters being estimates.
  double variance_factor = 1;

  double squared_error = 1;  // The usual one, inside the data.
  Vector level_errors = {};  // For each feature, midway between two levels of a grid; or none.

  // Noise on a warped axis moves the mean off the median. The shift on that axis and the factor on
  // the noise's variance come from the residuals themselves (Duan 1983).
  double noise_shift = 0;
  double noise_factor = 1;

  // A faint noise is as likely to be detail that the kernel misses, and then counts in the sd too.
  double least_variance = 0;

  // For a fit whose small residuals do not vouch for it elsewhere. Where it predicts more than the
  // margin beyond the runs' responses, this share of the excess counts as a further sd.
  double excess_share = 0;
  double excess_margin = 0;

  // Outside the runs, the squared error grows by this share of a curved trend's leverage.
  double leverage_share = 0;

  // So far past the largest response, in its logarithm, the squared error has doubled. 0 is never.
  double overshoot_length = 0;

  // Errors below this are rounding.
  static constexpr double kRounding = 1e-18;
  bool is_exact() const { return squared_error <= kRounding; }
};

// The parts of a Latent, for several points or as derivatives by each feature.
struct LatentSpans {
  Span centres;
  Span variances;  // Empty if they are not wanted.
  Span extrapolation;
};

// What the search for a member's parameters took.
struct SearchRecord {
  Index evaluations = 0;
  double effective_parameters = 0;
};

class Member {
 public:
  Member(MemberSpec spec, std::shared_ptr<const Posterior> posterior, SearchRecord search = {});

  const MemberSpec& spec() const { return spec_; }
  const Posterior& posterior() const { return *posterior_; }
  const Observations& observations() const { return posterior_->observations(); }
  const Parameters& parameters() const { return posterior_->parameters(); }
  Kernel kernel() const { return parameters().kernel; }

  // The same fit, as one of a link that ignores its cheaper level. `names` are the link's features.
  Member with_idle_input(Texts names) const;

  const SearchRecord& search() const { return search_; }
  Index evaluations() const { return search_.evaluations; }
  void count_evaluations(Index more) { search_.evaluations += more; }

  // None where the caller fixed the variance, or in a file of format 1. Such a member has no
  // extrapolation variance.
  const std::optional<Calibration>& calibration() const { return calibration_; }
  void calibrate(std::optional<Calibration> calibration);
  void scale_variance_factor(double by);  // If it is calibrated.

  // Whether the trend has terms that grow faster than a line outside the data.
  bool has_curved_trend() const;
  const std::optional<TrendLeverage>& leverage() const { return leverage_; }

  // For the rows of x from `first` on, as many as `out` has centres. Allocates nothing. The
  // extrapolation variance is for the trend's next terms, where it leaves its values on the runs.
  Index scratch_size(Index points, bool with_variances) const;
  void predict(const Points& x, Index first, const LatentSpans& out, Span scratch) const;

  // `spans` is a typical distance along each feature.
  void differentiate(ConstSpan at, ConstSpan spans, const LatentSpans& out) const;

  // The upper triangle, on the response axis.
  Matrix covariance(const Points& x) const;

  // Of the runs, on the response axis.
  const Range& response_range() const { return response_range_; }

  double mean_noise_shape() const { return mean_noise_shape_; }

  // The noise variance on the response axis.
  double scaled_noise() const;

  // Residuals are in the caller's units, and variances in those of the response axis's scale.
  HeldOut leave_one_out(const Context& context, Index most = kHeldOutSample) const;
  HeldOut as_shown(HeldOut held) const;  // Likewise, from the posterior's result for every point.

  // The parameters as a caller is shown them: see Axis.
  Vector coefficients() const;
  Vector length_scales() const;  // Along each input alone, whatever the metric.
  Matrix metric() const;
  double variance() const;
  double noise() const;
  double log_likelihood(bool restricted) const;
  LikelihoodValue log_likelihood_at(ConstSpan length_scales, double variance, double noise,
                                    bool restricted, bool with_gradient,
                                    const Context& context) const;

 private:
  // Also turns `point` into what the trend takes.
  void describe(Span point, Span scaled, Span terms, Span scratch) const;
  Dual overshoot_variance(double centre) const;
  double length_unit(Index k) const;
  double log_jacobian(bool restricted) const;

  MemberSpec spec_;
  std::shared_ptr<const Posterior> posterior_;
  SearchRecord search_;
  double mean_noise_shape_;
  Range response_range_;
  std::optional<Calibration> calibration_;
  std::optional<TrendLeverage> leverage_;
};

}  // namespace lkr
