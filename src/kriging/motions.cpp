#include "kriging/motions.hpp"

namespace lkr {

Motions Motions::of_scales(ConstView sites, ConstView rates) {
  Motions found{sites, rates};
  for (Index k = 0; k < sites.cols(); ++k) found.moves.push_back({k, k});
  return found;
}

Motions Motions::of_first(Index points) const {
  Motions first = *this;
  first.sites = sites.top(points);
  first.rates = rates.top(points);
  for (Slope& slope : first.slopes) slope.rate = slope.rate.first(points);
  if (!response_rate.empty()) first.response_rate = response_rate.first(points);
  return first;
}

ScaleMotions::ScaleMotions(const Observations& observations, const Parameters& parameters) {
  const Matrix x =
      observations.derivatives.empty() ? observations.x : identity_matrix(observations.inputs());
  mixed_ = unmixed_ = Sites(x.rows(), x.cols());
  mixed_.assign(x, parameters.length_scales, parameters.mixing);
  unmixed_.assign(x, parameters.length_scales);
}

Motions ScaleMotions::motions() const { return Motions::of_scales(mixed_.view(), unmixed_.view()); }

}  // namespace lkr
