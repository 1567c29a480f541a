#include "solver/full_scale/choice.hpp"

#include <array>
#include <cmath>

#include "data/sweeps.hpp"
#include "solver/full_scale/inducing.hpp"
#include "solver/full_scale/posterior.hpp"
#include "solver/vecchia/posterior.hpp"
#include "support/statistics.hpp"

namespace lkr {
namespace {

constexpr Index kRowsCompared = 200;

// Twice the neighbours cost up to eight times as much, and a further part about twice.
constexpr double kWorthDoubling = 0.96;
constexpr double kWorthAnotherPart = 0.9;

// On a response that spans [-1, 1]. No error below this is worth a slower or a rougher model.
constexpr double kNegligibleError = 1e-5;

// The low-rank part is not computed if it leaves this many times the variance that neighbours do.
constexpr double kHopelessLeftover = 2;

// The typical miss of the response itself. Under noise all held-out residuals look alike, so they
// are scaled by the share of their variance that is not noise.
double expected_error(const Posterior& posterior, IndexSpan points, const HeldOut& held) {
  double misses = 0;
  for (const double residual : held.residuals) misses += std::abs(residual);
  return std::hypot(misses / static_cast<double>(points.size()) *
                        std::sqrt(share_beside_noise(posterior, points, held)),
                    kNegligibleError);
}

struct NeighbourTrial {
  double error = INFINITY;
  double variance = INFINITY;  // Of a held-out row, over the process's.
};

// Predictions gain from far more neighbours than the likelihood does.
NeighbourTrial choose_neighbours(NeighbourPosterior& posterior, const Groups& groups,
                                 const Context& context) {
  NeighbourTrial best;
  Index chosen = kNeighbourCounts[0];
  for (const Index count : kNeighbourCounts) {
    if (count != chosen && context.out_of_time()) break;
    // With their derivatives, half as many make a larger system.
    if (count == kNeighbourCounts.back() && !posterior.observations().derivatives.empty()) break;
    posterior.set_neighbours(count);
    const HeldOut held = posterior.leave_out(groups, context);
    const double error = expected_error(posterior, groups.points, held);
    if (!(error < kWorthDoubling * best.error)) break;
    best = {error, mean_of(held.variances) / posterior.parameters().variance};
    chosen = count;
  }
  posterior.set_neighbours(chosen);
  return best;
}

}  // namespace

double share_beside_noise(const Posterior& posterior, IndexSpan points, const HeldOut& held) {
  const Parameters& parameters = posterior.parameters();
  const double noise = parameters.variance * parameters.noise_ratio *
                       mean_of(select(posterior.observations().noise_shape, points));
  return std::max(0.0, 1 - noise / mean_of(held.variances));
}

// The largest step is the pass over the rows, with a sum of squares for each of its shares.
double large_posterior_bytes(const Observations& observations, Index rank) {
  const auto size = static_cast<double>(rank + observations.terms());
  const auto table = static_cast<double>(observations.points() * (3 * observations.inputs() + 4) +
                                         observations.rows() * (observations.terms() + 3));
  return 8 * (2 * table + (kMostShares + 3) * size * size);
}

std::shared_ptr<const Posterior> large_posterior(Observations observations, Parameters parameters,
                                                 Index most_rank, const Context& context) {
  const Inducing inducing =
      choose_inducing(observations, parameters, sites_of(observations, parameters).view(),
                      std::min(most_rank, affordable_rank(observations)), {}, context);
  const auto low_rank_of = [&](Observations rows) {
    parameters.neighbours = 0;
    return std::make_shared<FullScalePosterior>(
        std::move(rows), parameters, LowRankFit{inducing.rows, inducing.leftover}, 1, context);
  };
  if (inducing.suffices) return low_rank_of(std::move(observations));

  const Sweeps sweeps(observations.x);
  const Indices points = sweeps.sample(kRowsCompared);
  auto local = std::make_shared<NeighbourPosterior>(std::move(observations), parameters, context);
  const NeighbourTrial alone = choose_neighbours(*local, Groups::by_sweep(points, sweeps), context);
  if (inducing.leftover > kHopelessLeftover * alone.variance || context.out_of_time()) return local;

  const std::shared_ptr<FullScalePosterior> both = low_rank_of(local->observations());
  const Index count = local->parameters().neighbours;
  std::vector<LocalPart> parts = {{}, {count, 1}};
  if (parameters.noise_ratio > 0) parts.insert(parts.end(), {{count, 1.0 / 8}, {count, 1.0 / 64}});
  Vector errors;
  for (const HeldOut& held : both->try_local_parts(points, sweeps, parts, context))
    errors.push_back(expected_error(*both, points, held));
  const Index best = std::min_element(errors.begin() + 1, errors.end()) - errors.begin();
  if (errors[best] < kWorthAnotherPart * std::min(errors[0], alone.error)) {
    both->set_local_part(parts[best], context);
    return both;
  }
  if (kWorthAnotherPart * errors[0] <= alone.error) return both;
  return local;
}

}  // namespace lkr
