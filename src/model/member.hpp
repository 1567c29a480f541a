// One Kriging fit, in the caller's units.
#pragma once

#include <memory>

#include "basis/basis.hpp"
#include "cv/scored_path.hpp"
#include "data/axis.hpp"
#include "data/training.hpp"
#include "kriging/process.hpp"
#include "model/dual.hpp"
#include "model/trend_leverage.hpp"
#include "support/points.hpp"

namespace lkr {

// `axes` has one for each input, or none.
Basis with_shown_names(const Basis& basis, const std::vector<Axis>& axes, int digits);

// All that is settled about a member before its parameters are estimated.
struct MemberSpec {
  std::string name;
  Basis trend;                             // Of the inputs as Axis::shown() gives them.
  std::shared_ptr<const ScoredPath> path;  // Null unless a path chose the trend.
  Indices inputs;                          // Those that the kernel sees.
  std::vector<Axis> input_axes;            // One for each of them.
  Axis response_axis;
  double noise_unit = 1;           // A row's known noise variance, over this, is its noise shape.
  bool has_random_slopes = false;  // See Observations.
  bool uses_gradients = false;
  bool ties_scales = false;  // See EstimationSettings.

  // The process is fitted to the response less the last input, which is then a cheaper level. The
  // response axis is not warped.
  bool adds_last_input = false;

  Observations observe(const Table& table) const;

  // An axis for each of the table's inputs; a default one for an input that the kernel ignores.
  std::vector<Axis> axes_by_input() const;

  // The trend with a warped input named as its logarithm.
  Basis shown_trend(int digits = 6) const {
    return with_shown_names(trend, axes_by_input(), digits);
  }
};

// What held-out rows showed of a member. Errors are squares, on the member's response axis.
struct Calibration {
  // The largest `variance_factor` and `least_variance` that a model file holds.
  static constexpr double kMostFactor = 1e12;
  static constexpr double kMostFaint = 1e3;

  double variance_factor =
      1;  // On the process's variance, for the terms and parameters being estimates.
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

  // Errors below this are rounding.
  static constexpr double kRounding = 1e-18;
  bool is_exact() const { return squared_error <= kRounding; }
};

// The parts of an Opinion, for several points or as derivatives by each feature.
struct Opinions {
  Span centres;
  Span variances;  // Empty if they are not wanted.
  Span doubts;
};

// What the search for a member's parameters took.
struct SearchRecord {
  Index evaluations = 0;
  double effective_parameters = 0;
};

class Member {
 public:
  Member(MemberSpec spec, Process process, SearchRecord search = {});

  const MemberSpec& spec() const { return spec_; }
  const Process& process() const { return process_; }
  Kernel kernel() const { return process_.parameters().kernel; }
  const SearchRecord& search() const { return search_; }
  Index evaluations() const { return search_.evaluations; }
  void count_evaluations(Index more) { search_.evaluations += more; }

  // None where the caller fixed the variance, or in a file of format 1. Such a member has no doubt.
  const std::optional<Calibration>& calibration() const { return calibration_; }
  void calibrate(std::optional<Calibration> calibration);

  // Whether the trend has terms that grow faster than a line outside the data.
  bool has_curved_trend() const;

  // For the rows of x from `first` on, as many as `out` has centres. Allocates nothing. The doubt
  // is that about the trend's next terms, where the trend leaves the values that it has on the
  // runs.
  Index scratch_size(Index points, bool with_variances) const;
  void predict(const Points& x, Index first, const Opinions& out, Span scratch) const;

  // `spans` is a typical distance along each feature.
  void differentiate(ConstSpan at, ConstSpan spans, const Opinions& out) const;

  // The upper triangle, on the response axis.
  Matrix covariance(const Points& x) const;

  // Of the runs, on the response axis.
  const Range& response_range() const { return response_range_; }

  double mean_noise_shape() const { return mean_noise_shape_; }

  // The noise variance on the response axis.
  double scaled_noise() const;

  // Residuals are in the caller's units, and variances in those of the response axis's scale.
  LeaveOneOut leave_one_out(const Context& context, Index most = kHeldOutSample) const;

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
  Dual overshoot_doubt(double centre) const;
  double length_unit(Index k) const;
  double log_jacobian(bool restricted) const;

  MemberSpec spec_;
  Process process_;
  SearchRecord search_;
  double mean_noise_shape_;
  Range response_range_;
  std::optional<Calibration> calibration_;
  std::optional<TrendLeverage> leverage_;
};

}  // namespace lkr
