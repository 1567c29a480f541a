// The coordinates of a search that place the observations: log length scales, warps of the inputs,
// entries of the metric, the logs of the random slopes' ratio and of the gradients' noise ratio,
// and the response's warp, in that order and as far as each is free. Their prior is normal.
#pragma once

#include "inference/settings.hpp"
#include "solver/likelihood.hpp"

namespace lkr {

class Geometry {
 public:
  Geometry(const Observations& observations, const EstimationSettings& settings);

  Index size() const { return length(lower_); }
  const Vector& lower() const { return lower_; }
  const Vector& upper() const { return upper_; }
  Vector point_of(const Parameters& parameters) const;

  // Sets the parameters and the observations to those at the point's first size() coordinates.
  void move_to(ConstSpan point, Parameters& parameters);
  const Observations& observations() const { return is_warping() ? warped_ : given_; }

  // Minus the log of the prior, and of the response warp's Jacobian over `freedom` rows.
  double penalty(double freedom) const;

  // Null where the coordinates are just the log length scales, or there are none.
  const Tangents* tangents(const Parameters& parameters, ConstView sites);

  // How many parameters the tangents have, and which of them a coordinate is.
  Index tangent_count() const { return given_.inputs() + size() - free_scales_; }
  Index tangent_of(Index coordinate) const {
    return coordinate < free_scales_ ? coordinate : coordinate - free_scales_ + given_.inputs();
  }

  // The Jacobian's gradient is in the response's tangent.
  void add_prior(Span gradient, View curvature) const;
  ConstView prior_precision() const { return precision_; }

 private:
  bool is_warping() const { return !settings_.warped_inputs.empty() || settings_.warps_response; }
  void add_coordinate(double low, double high, double prior_mean, double prior_sd);
  void tie(IndexSpan inputs, double deviation);
  void tie_levels();
  void find_site_tangents(const Parameters& parameters, ConstView x, ConstView sites);

  const Observations& given_;
  const EstimationSettings& settings_;
  Index free_scales_;
  Vector lower_;
  Vector upper_;
  Vector prior_mean_;
  Vector prior_sd_;
  Matrix precision_;
  Vector offsets_;  // Of the point from the prior's mean.
  Observations warped_;
  Matrix warp_rates_;
  Vector response_rate_;
  double mean_log_slope_ = 0;
  Matrix rates_;
  Sites unit_sites_;
  Tangents tangents_;
};

}  // namespace lkr
