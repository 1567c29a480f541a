#include "fit/widening.hpp"

namespace lkr {
namespace {

// Only plain numbers have an outside. A link's last feature is a cheaper level, and no input.
std::vector<Range> ranges_to_guard(const Mixture& mixture, const Training& region) {
  const std::vector<Feature>& features = mixture.training->encoding().features();
  std::vector<Range> ranges(features.size());
  for (Index k = 0; k < length(features); ++k) {
    if (features[k].level == Feature::kNumeric && features[k].input < length(region.ranges()))
      ranges[k] = region.ranges()[features[k].input];
  }
  return ranges;
}

// `region` has the runs whose ranges are guarded, or is null.
Predictor with_widening(const Predictor& predictor, double factor, const Training* region) {
  if (const Chain* chain = predictor.chain()) {
    return Predictor(Chain(shared_predictor(with_widening(chain->link(), factor, region)),
                           chain->cheaper(), chain->rmse_alone(), chain->is_skewed()));
  }
  if (predictor.transform() != nullptr) {
    Transform transform = *predictor.transform();
    transform.latent.predictor =
        shared_predictor(with_widening(*transform.latent.predictor, factor, region));
    return {predictor.training(), std::move(transform)};
  }
  if (predictor.regimes() != nullptr) {
    Regimes regimes = *predictor.regimes();
    for (Piece& side : regimes.sides)
      side.predictor = shared_predictor(with_widening(*side.predictor, factor, region));
    return {predictor.training(), std::move(regimes)};
  }
  if (predictor.mixture() == nullptr) return predictor;
  Mixture mixture = *predictor.mixture();
  mixture.inflation = std::clamp(factor, 1.0, Mixture::kMostInflation);
  mixture.guarded = region != nullptr ? ranges_to_guard(mixture, *region) : std::vector<Range>();
  return Predictor(std::move(mixture));
}

}  // namespace

bool can_be_widened(const Predictor& predictor) {
  return predictor.transform() == nullptr || !predictor.transform()->map.mean_needs_sd();
}

Predictor widened(const Predictor& predictor, double factor) {
  return with_widening(predictor, factor, &predictor.region());
}

Predictor unwidened(const Predictor& predictor) { return with_widening(predictor, 1, nullptr); }

}  // namespace lkr
