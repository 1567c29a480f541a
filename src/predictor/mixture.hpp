// A weighted mean of members. A single fit is a mixture of one.
#pragma once

#include "data/gaps.hpp"
#include "predictor/member.hpp"
#include "predictor/residuals.hpp"

namespace lkr {

constexpr Index kMostMembers = 64;

class Predictor;

// Its functions are those of Predictor.
struct Mixture {
  std::shared_ptr<const Training> training;
  std::vector<Member> members;  // Heaviest first.
  Vector weights;               // They sum to 1.

  // A weight is in proportion to the member's expected squared error to minus this power.
  double weight_exponent = 0;

  Gaps gaps = {};

  // A factor on the variance, for errors on new runs. In format 1 it allows for estimation.
  static constexpr double kMostInflation = 1e6;
  double inflation = 1;

  // Where the noise varies, the log of its shape, as a function of the first inputs. Else null.
  std::shared_ptr<const Predictor> noise_field = {};

  // Empty, or for each feature the values beyond which the variance grows: see edge_variance().
  std::vector<Range> guarded = {};

  const Member& leader() const { return members[0]; }
  bool has_noise() const;
  bool has_callback() const;

  // Whether some member passes through its runs, though others may allow for noise.
  bool has_interpolator() const;

  // Variances are kept in units of this squared, so that they neither overflow nor underflow.
  double response_scale() const { return leader().spec().response_axis.scale(); }

  void predict(const Points& x, Span mean, Span sd, Span sd_observed, const Context& context) const;
  void quantiles(const Points& x, ConstSpan probabilities, View of_function, View of_observed,
                 const Context& context) const;
  void gradients(const Points& x, View of_mean, View of_sd, const Context& context) const;
  Matrix covariance(const Points& x, ConstSpan mean, const Context& context) const;
  Residuals leave_one_out(const Table& runs, const Context& context, Index most) const;

  // As predict() at one point, in O(n), where the variance of each member's process is known.
  void predict_given(const Points& x, ConstSpan variances, Span mean, Span sd,
                     Span sd_observed) const;
};

// Beyond the runs, a curvature as large as the response's half range may lie unseen. This is its
// variance, over that half range squared. A flat range has none.
constexpr double kFarthestPastEdge = 1e15;  // In half ranges, against overflow.
Sloped edge_variance(const Range& range, double value);

// The shape that a noise field gives at a row of x, and at all of them.
double noise_shape_at(const Predictor& field, const Points& x, Index row);
Vector noise_shapes_at(const Predictor& field, const Points& x);

// Throws Status::data, naming the row.
void require_finite(double prediction, Index row);

}  // namespace lkr
