#include "fit/members/unresolved_detail.hpp"

#include <cmath>

#include "fit/members/tuning.hpp"
#include "solver/full_scale/choice.hpp"
#include "solver/neighbour_tree.hpp"

namespace lkr {
namespace {

// Detail is faint, and little finer than what the kernel resolves. So a noise is taken at its word
// if it is large, or if the mean averages it over many rows.
double share_by_size(const Member& member, const Trial& held) {
  const Observations& observations = member.observations();
  const double faint =
      tuning::kFaintNoise * deviation_of(ConstSpan(observations.y).first(observations.points()));
  // The mean of m rows leaves one part in m + 1 of a held-out row's variance beside its noise.
  const double odds = std::pow(
      tuning::kRowsThatShowNoise * share_beside_noise(member.posterior(), held.rows, held.found),
      2);
  return odds / (1 + odds) / (1 + member.scaled_noise() / (faint * faint));
}

// A large table can show it: a row and its nearest neighbour share their detail, but not their
// noise. This is from how often the two are missed on the same side, beyond what chance explains.
double share_by_neighbours(const Member& member, const Trial& held, const Context& context) {
  constexpr Index kMostRowsSearched = 100'000;
  const ConstView sites = member.posterior().sites();
  const NeighbourTree tree(sites, held_out_sample(sites.rows(), kMostRowsSearched), context);
  Indices neighbours;
  for (const Index row : held.rows) {
    const Indices nearest = tree.nearest(row_of(sites, row), 2);
    neighbours.push_back(nearest[0] == row ? nearest[1] : nearest[0]);
  }
  const Vector beside = member.posterior().leave_out({neighbours}, context).residuals;
  Vector agreements;
  for (Index k = 0; k < length(beside); ++k) {
    const double product = held.found.residuals[k] * beside[k];
    agreements.push_back(product > 0 ? 1 : product < 0 ? -1 : 0);
  }
  const double chance =
      tuning::kErrorsThatShowDetail / std::sqrt(static_cast<double>(beside.size()));
  return std::clamp(2 * (mean_of(agreements) - chance), 0.0, 1.0);
}

}  // namespace

double unresolved_variance(const Problem& problem, const Member& member, const Trial& held,
                           const Context& context) {
  if (problem.spec.noise != NoiseRule::automatic || !problem.table().noise.empty() ||
      problem.training.repeats_disagree() || !problem.table().noise_shape.empty() ||
      member.scaled_noise() == 0)
    return 0;
  double share = share_by_size(member, held);
  // A fit to each point's nearest rows has taken up what they share, and so has one to steps.
  if (member.posterior().dense() == nullptr && member.parameters().neighbours == 0 &&
      !problem.design->sweeps.exist()) {
    share = std::max(share, share_by_neighbours(member, held, context));
  }
  return share * member.scaled_noise();
}

}  // namespace lkr
