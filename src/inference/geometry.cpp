#include "inference/geometry.hpp"

#include <cmath>
#include <map>

#include "covariance/warp.hpp"
#include "linalg/blas.hpp"
#include "support/statistics.hpp"

namespace lkr {
namespace {

// The prior sd of a log length scale. Without it, a trend that was selected on the same data leaves
// residuals that look like white noise, and the length scales collapse.
constexpr double kScaleDeviation = 2;

// The levels of one category differ by this much in log length scale. Two levels are as far apart
// as the ends of two numeric inputs, so their length scales start out longer.
constexpr double kLevelDeviation = 1;
constexpr double kLevelLengthening = 2;

// Tied length scales differ by this much in their logs.
constexpr double kTiedDeviation = 0.4;

// Prior sds and bounds of the warps' half-widths.
constexpr double kInputWarpDeviation = 0.75;
constexpr double kMostInputWarp = 2.5;
constexpr double kResponseWarpDeviation = 1.5;
constexpr double kMostResponseWarp = 3.5;

// Of the log of the random slopes' variance over the process's. Either may be all that there is.
constexpr double kSlopeRatioDeviation = 4;

// Of the log of the gradients' noise ratio: anything from rounding to a rough adjoint.
constexpr double kExactGradients = -9;
constexpr double kGradientNoiseDeviation = 6;

// A narrower prior loses some of the metric's gain on simulators, and a wider one adds nothing.
constexpr double kMixingDeviation = 0.3;

// Two levels can be all but the same, which inputs seldom are.
constexpr double kLevelMixingDeviation = 0.5;

}  // namespace

Geometry::Geometry(const Observations& observations, const EstimationSettings& settings)
    : given_(observations),
      settings_(settings),
      free_scales_(settings.length_scales.empty() ? observations.inputs() : 0) {
  for (Index k = 0; k < free_scales_; ++k) {
    add_coordinate(std::log(settings.shortest[k]), std::log(settings.longest[k]),
                   std::log(typical_length_scale(free_scales_)),
                   settings.restricted ? kScaleDeviation : INFINITY);
  }
  for (Index k = 0; k < length(settings.warped_inputs); ++k) {
    add_coordinate(-kMostInputWarp, kMostInputWarp, 0, kInputWarpDeviation);
  }
  for (const Index entry : settings.mixed_entries) {
    const Indices& categories = settings.categories;
    const bool of_levels =
        !categories.empty() && categories[entry % observations.inputs()] != kNumericInput;
    add_coordinate(-10, 10, 0, of_levels ? kLevelMixingDeviation : kMixingDeviation);
  }
  if (observations.has_random_slopes) add_coordinate(-20, 25, 0, kSlopeRatioDeviation);
  if (!observations.derivatives.empty())
    add_coordinate(-27, 14, kExactGradients, kGradientNoiseDeviation);
  if (settings.warps_response) {
    add_coordinate(-kMostResponseWarp, kMostResponseWarp, 0, kResponseWarpDeviation);
  }
  precision_ = Matrix(size(), size());
  for (Index k = 0; k < size(); ++k) precision_(k, k) = 1 / (prior_sd_[k] * prior_sd_[k]);
  if (settings.restricted && free_scales_ > 0) tie_levels();
  if (settings.restricted && settings.ties_scales) tie(first_indices(free_scales_), kTiedDeviation);
  offsets_.resize(size());
  if (is_warping()) warped_ = observations;
  warp_rates_ = Matrix(observations.rows(), length(settings.warped_inputs));
}

void Geometry::add_coordinate(double low, double high, double prior_mean, double prior_sd) {
  lower_.push_back(low);
  upper_.push_back(high);
  prior_mean_.push_back(prior_mean);
  prior_sd_.push_back(prior_sd);
}

// The mean of these log length scales has the usual prior, and each stays near that mean.
void Geometry::tie(IndexSpan inputs, double deviation) {
  const auto count = static_cast<double>(inputs.size());
  for (const Index a : inputs) {
    for (const Index b : inputs) {
      precision_(a, b) = ((a == b ? 1 : 0) - 1 / count) / std::pow(deviation, 2) +
                         1 / std::pow(count * kScaleDeviation, 2);
    }
  }
}

void Geometry::tie_levels() {
  std::map<Index, Indices> categories;
  for (Index k = 0; k < length(settings_.categories); ++k) {
    if (settings_.categories[k] == kNumericInput) continue;
    categories[settings_.categories[k]].push_back(k);
    prior_mean_[k] += std::log(kLevelLengthening);
  }
  for (const auto& [category, levels] : categories) tie(levels, kLevelDeviation);
}

Vector Geometry::point_of(const Parameters& parameters) const {
  Vector point;
  for (Index k = 0; k < free_scales_; ++k) point.push_back(std::log(parameters.length_scales[k]));
  for (const Index k : settings_.warped_inputs) {
    point.push_back(parameters.input_warps.empty() ? 0 : parameters.input_warps[k]);
  }
  for (const Index entry : settings_.mixed_entries) {
    point.push_back(parameters.mixing.empty() ? 0 : parameters.mixing[entry]);
  }
  if (given_.has_random_slopes) {
    point.push_back(parameters.slope_ratio > 0 ? std::log(parameters.slope_ratio) : -1);
  }
  if (!given_.derivatives.empty()) {
    point.push_back(parameters.gradient_noise_ratio > 0 ? std::log(parameters.gradient_noise_ratio)
                                                        : kExactGradients);
  }
  if (settings_.warps_response) point.push_back(parameters.response_warp);
  return point;
}

void Geometry::move_to(ConstSpan point, Parameters& parameters) {
  const Index d = given_.inputs();
  for (Index k = 0; k < size(); ++k) offsets_[k] = point[k] - prior_mean_[k];
  const double* next = point.data();
  for (Index k = 0; k < free_scales_; ++k) parameters.length_scales[k] = std::exp(*next++);
  for (Index place = 0; place < length(settings_.warped_inputs); ++place) {
    const Index k = settings_.warped_inputs[place];
    parameters.input_warps.resize(d);
    const Warp warp(parameters.input_warps[k] = *next++);
    for (Index i = 0; i < given_.rows(); ++i) {
      warped_.x(i, k) = warp(given_.x(i, k));
      warp_rates_(i, place) = warp.rate(given_.x(i, k), warped_.x(i, k));
    }
    if (given_.has_random_slopes)
      std::ranges::copy(warped_.x.col(k), warped_.trend.col(k + 1).begin());
  }
  if (!settings_.mixed_entries.empty() && parameters.mixing.empty()) {
    parameters.mixing.resize(d * d);
    for (Index k = 0; k < d; ++k) parameters.mixing[k + k * d] = 1;
  }
  for (const Index entry : settings_.mixed_entries) parameters.mixing[entry] = *next++;
  if (given_.has_random_slopes) parameters.slope_ratio = std::exp(*next++);
  if (!given_.derivatives.empty()) parameters.gradient_noise_ratio = std::exp(*next++);
  if (!settings_.warps_response) return;

  const double half_width = parameters.response_warp = *next;
  const Warp warp(half_width);
  response_rate_.resize(given_.rows());
  for (Index i = 0; i < given_.rows(); ++i) {
    warped_.y[i] = warp(given_.y[i]);
    response_rate_[i] = warp.rate(given_.y[i], warped_.y[i]);
  }
  // Box and Cox (1964): scaled to a Jacobian of 1, the response needs no other correction.
  const double mean = mean_of(warped_.y);
  mean_log_slope_ = warp.log_gain() - half_width * mean;
  add_scaled(mean + half_width * mean_of(response_rate_) - warp.log_gain_rate(), warped_.y,
             response_rate_);
}

double Geometry::penalty(double freedom) const {
  double sum = -freedom * mean_log_slope_;
  for (Index k = 0; k < size(); ++k) sum += 0.5 * offsets_[k] * dot(precision_.col(k), offsets_);
  return sum;
}

void Geometry::add_prior(Span gradient, View curvature) const {
  for (Index k = 0; k < size(); ++k) {
    gradient[k] += dot(precision_.col(k), offsets_);
    add_scaled(1, precision_.col(k), curvature.col(k).first(size()));
  }
}

// The sites are z = (w / length scales) M, so input j moves them along row j of M.
void Geometry::find_site_tangents(const Parameters& parameters, ConstView x, ConstView sites) {
  const Index d = given_.inputs();
  if (rates_.cols() == 0) rates_ = Matrix(x.rows(), d + length(settings_.warped_inputs));
  tangents_.moves.clear();
  const auto move_input = [&](Index input, double sign, ConstSpan rate) {
    const Index column = length(tangents_.moves);
    const double factor = sign / parameters.length_scales[input];
    for (Index i = 0; i < x.rows(); ++i) rates_(i, column) = factor * rate[i];
    tangents_.moves.push_back({input, column});
  };
  for (Index k = 0; k < d; ++k) move_input(k, 1, x.col(k));
  for (Index place = 0; place < length(settings_.warped_inputs); ++place)
    move_input(settings_.warped_inputs[place], -1, warp_rates_.col(place));
  for (const Index entry : settings_.mixed_entries)
    tangents_.moves.push_back({entry / d, entry % d, -1, false});
  tangents_.sites = sites;
  tangents_.rates = rates_;
}

const Tangents* Geometry::tangents(const Parameters& parameters, ConstView sites) {
  if (size() == free_scales_) return nullptr;
  const Index d = given_.inputs();
  if (given_.derivatives.empty()) {
    find_site_tangents(parameters, observations().x, sites);
  } else {
    const Matrix units = identity_matrix(d);
    unit_sites_ = Sites(d, d);
    unit_sites_.assign(units, parameters.length_scales, parameters.mixing);
    find_site_tangents(parameters, units, unit_sites_.view());
    tangents_.gradient_noise = tangent_count() - 1;
  }
  tangents_.response_rate = response_rate_;
  tangents_.slopes.clear();
  for (Index k = 0; k < given_.random_slopes(); ++k) {
    tangents_.slopes.push_back({length(tangents_.moves), k, observations().trend.col(k + 1), 0.5});
  }
  for (Index place = 0; given_.has_random_slopes && place < warp_rates_.cols(); ++place) {
    tangents_.slopes.push_back(
        {d + place, settings_.warped_inputs[place], warp_rates_.col(place), 1});
  }
  return &tangents_;
}

}  // namespace lkr
