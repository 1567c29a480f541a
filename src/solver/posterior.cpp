#include "solver/posterior.hpp"

#include <cmath>
#include <map>

#include "data/sweeps.hpp"
#include "solver/dense_posterior.hpp"

namespace lkr {
namespace {

// The parameters of a posterior on some of its points, with the trend terms that those can tell
// apart.
struct Subset {
  Indices terms;
  std::optional<DensePosterior> posterior;  // None if the points cannot bear the trend.

  Subset(const Posterior& whole, IndexSpan points, const Context& context) {
    Observations kept = whole.observations().subset(points);
    // A dense system has no room for the derivatives of a large table.
    if (whole.dense() == nullptr) kept = kept.values();
    terms = kept.identifiable_terms();
    kept.trend = select_columns(kept.trend, terms);
    if (kept.free_terms() >= kept.rows()) return;
    Parameters parameters = whole.parameters();
    parameters.neighbours = 0;
    posterior.emplace(std::move(kept), std::move(parameters), context);
  }
};

HeldOut predicted_without(const Posterior& whole, const Indices& group, Indices among,
                          const Context& context) {
  std::vector<bool> is_held(whole.observations().points());
  for (const Index point : group) is_held[point] = true;
  std::erase_if(among, [&](Index point) { return is_held[point]; });
  HeldOut found = HeldOut::unknown(length(group));
  const Subset rest(whole, among, context);
  if (!rest.posterior) return found;
  const Observations asked = whole.observations().subset(group);
  Vector scratch(rest.posterior->scratch_size(length(group), true));
  rest.posterior->predict(
      transposed(asked.x),
      transposed(select_columns(asked.trend.view().top(asked.points()), rest.terms)),
      found.residuals, found.variances, scratch);
  const Parameters& parameters = whole.parameters();
  for (Index k = 0; k < length(group); ++k) {
    found.residuals[k] = asked.y[k] - found.residuals[k];
    found.variances[k] +=
        parameters.variance * (parameters.noise_ratio * asked.noise_shape[k] + parameters.jitter);
  }
  return found;
}

void scatter(const HeldOut& part, IndexSpan places, HeldOut& whole) {
  for (Index k = 0; k < length(places); ++k) {
    whole.residuals[places[k]] = part.residuals[k];
    whole.variances[places[k]] = part.variances[k];
  }
}

}  // namespace

HeldOut HeldOut::unknown(Index points) { return {Vector(points, NAN), Vector(points, INFINITY)}; }

Posterior::Posterior(Observations observations, Parameters parameters)
    : observations_(std::move(observations)),
      parameters_(std::move(parameters)),
      mixing_shares_(parameters_.mixing) {
  for (const double scale : parameters_.length_scales) inverse_length_scales_.push_back(1 / scale);
  for (Index entry = 0, d = observations_.inputs(); entry < length(mixing_shares_); ++entry) {
    const Index input = entry % d;
    mixing_shares_[entry] =
        input == entry / d ? 0 : mixing_shares_[entry] / parameters_.length_scales[input];
  }
}

HeldOut Posterior::leave_out(const Groups& groups, const Context& context) const {
  if (groups.sweeps != nullptr && groups.sweeps->exist())
    return leave_sweeps_out(groups.points, *groups.sweeps, context);
  if (groups.group_of.empty() && groups.among.empty())
    return leave_each_out(groups.points, groups.hole, context);
  HeldOut found = HeldOut::unknown(length(groups.points));
  const Indices among = groups.among.empty() ? first_indices(observations_.points()) : groups.among;
  if (groups.group_of.empty()) {
    const Subset used(*this, among, context);
    Indices place_of(observations_.points());
    for (Index k = 0; k < length(among); ++k) place_of[among[k]] = k;
    Indices places;
    for (const Index point : groups.points) places.push_back(place_of[point]);
    return used.posterior ? used.posterior->leave_out({places}, context) : found;
  }
  std::map<Index, Indices> places_by_group;
  for (Index k = 0; k < length(groups.points); ++k)
    places_by_group[groups.group_of[k]].push_back(k);
  for (const auto& [group, places] : places_by_group) {
    Indices points;
    for (const Index place : places) points.push_back(groups.points[place]);
    scatter(predicted_without(*this, points, among, context), places, found);
  }
  return found;
}

HeldOut Posterior::leave_one_out(const Context& context, Index most) const {
  const Index n = observations_.points();
  const Sweeps sweeps(observations_.x);
  const Groups each =
      Groups::by_sweep(dense() != nullptr ? first_indices(n) : sweeps.sample(most), sweeps);
  HeldOut found = HeldOut::unknown(n);
  scatter(leave_out(each, context), each.points, found);
  return found;
}

LikelihoodValue Posterior::log_likelihood_at(Parameters parameters, bool restricted,
                                             bool with_gradient, const Context& context) const {
  LikelihoodValue result{restriction_constant(restricted),
                         Vector(with_gradient ? observations_.inputs() + 2 : 0)};
  result.value -= deviance_at(std::move(parameters), restricted, result.gradient, context);
  for (double& slope : result.gradient) slope = -slope;
  return result;
}

// Harville's (1974) constant makes the restricted likelihood independent of the terms' scaling.
double Posterior::restriction_constant(bool restricted) const {
  if (!restricted) return 0;
  const Index free = observations_.free_terms();
  const bool omits_derivatives = dense() == nullptr && !observations_.derivatives.empty();
  const Factorisation plain = omits_derivatives ? least_squares_of(observations_.values())
                                                : least_squares_of(observations_);
  return log_determinant(plain.r().block(0, 0, free, free));
}

void Posterior::to_site(ConstSpan x, Span site) const {
  // Far enough to have no correlation, near enough for finite squares.
  constexpr double kFarAway = 1e100;
  const Index d = length(inverse_length_scales_);
  for (Index k = 0; k < d; ++k) {
    double sum = x[k] * inverse_length_scales_[k];
    for (Index j = 0; j < d && !mixing_shares_.empty(); ++j)
      sum += mixing_shares_[j + k * d] * x[j];
    site[k] = std::isnan(sum) ? kFarAway : std::clamp(sum, -kFarAway, kFarAway);
  }
}

Vector Posterior::slopes_by_inputs(ConstView slopes, ConstSpan weights) const {
  Vector result(observations_.inputs());
  const Index d = length(inverse_length_scales_);
  for (Index k = 0; k < d; ++k) {
    const double by_site = dot(slopes.col(k).first(weights.size()), weights);
    result[k] += inverse_length_scales_[k] * by_site;
    for (Index j = 0; j < d && !mixing_shares_.empty(); ++j) {
      result[j] += mixing_shares_[j + k * d] * by_site;
    }
  }
  return result;
}

}  // namespace lkr
