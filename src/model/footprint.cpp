#include "model/footprint.hpp"

namespace lkr {
namespace {

// A training keeps its table as given, without repeats and as features.
Index numbers_in(const Predictor& predictor) {
  const Table& runs = predictor.training().given();
  Index count = 3 * runs.rows() * (runs.inputs() + 2);
  if (const Transform* transform = predictor.transform())
    return count + numbers_in(*transform->latent.predictor);
  if (const auto* regimes = std::get_if<Regimes>(&predictor.node())) {
    for (const Piece& side : regimes->sides) count += numbers_in(*side.predictor);
    return count + (regimes->gate ? numbers_in(*regimes->gate) : 0);
  }
  if (const Chain* chain = predictor.chain())
    return count + numbers_in(chain->link()) + numbers_in(*chain->cheaper().predictor());
  if (const auto* map = std::get_if<LinearMap>(&predictor.node())) {
    for (const auto& component : map->components) count += numbers_in(*component);
    return count;
  }
  const Mixture& mixture = predictor.leading();
  for (const Member& member : mixture.members) {
    const Observations& observations = member.observations();
    const Index factor_rows = member.posterior().rows_used();
    count += factor_rows * factor_rows +
             2 * observations.rows() * (observations.inputs() + observations.terms() + 2);
  }
  return count + (mixture.noise_field ? numbers_in(*mixture.noise_field) : 0);
}

}  // namespace

Index bytes_held_by(const ResponseSet& set) {
  Index count = length(set.dataset().x.values()) + length(set.dataset().y.values());
  for (const auto& model : set.models()) count += numbers_in(*model);
  return count * Index{sizeof(double)};
}

}  // namespace lkr
