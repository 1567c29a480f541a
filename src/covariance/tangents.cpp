#include "covariance/tangents.hpp"

namespace lkr {

Tangents Tangents::of_scales(ConstView sites, ConstView rates) {
  Tangents found{sites, rates};
  for (Index k = 0; k < sites.cols(); ++k) found.moves.push_back({k, k});
  return found;
}

Tangents Tangents::of_first(Index points) const {
  Tangents first = *this;
  first.sites = sites.top(points);
  first.rates = rates.top(points);
  for (Slope& slope : first.slopes) slope.rate = slope.rate.first(points);
  if (!response_rate.empty()) first.response_rate = response_rate.first(points);
  return first;
}

ScaleTangents::ScaleTangents(const Observations& observations, const Parameters& parameters) {
  const Matrix x =
      observations.derivatives.empty() ? observations.x : identity_matrix(observations.inputs());
  mixed_ = unmixed_ = Sites(x.rows(), x.cols());
  mixed_.assign(x, parameters.length_scales, parameters.mixing);
  unmixed_.assign(x, parameters.length_scales);
}

Tangents ScaleTangents::tangents() const {
  return Tangents::of_scales(mixed_.view(), unmixed_.view());
}

}  // namespace lkr
