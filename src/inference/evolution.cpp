#include "inference/evolution.hpp"

#include <cmath>
#include <deque>

#include "linalg/blas.hpp"
#include "optim/differential_evolution.hpp"
#include "support/parallel.hpp"
#include "support/random.hpp"
#include "support/statistics.hpp"

namespace lkr {
namespace {

// The inputs in an order that only their values decide.
Indices canonical_inputs(const Observations& observations) {
  Random random(0);
  Vector signature(observations.rows());
  for (double& value : signature) value = random.uniform(-1, 1);
  const double mean = mean_of(signature);
  for (double& value : signature) value -= mean;
  Vector keys;
  for (Index k = 0; k < observations.inputs(); ++k) {
    keys.push_back(std::abs(dot(observations.x.col(k), signature)));
  }
  Indices order = first_indices(observations.inputs());
  std::stable_sort(order.begin(), order.end(), [&](Index a, Index b) { return keys[a] < keys[b]; });
  return order;
}

// The neutral point, and for each input one where that input alone matters, as in the screening
// of Welch et al. (1992). Among many inputs, random points never come near those.
std::vector<Vector> starting_points(const KrigingObjective& objective) {
  const Index inputs = objective.observations().inputs();
  const Parameters neutral = neutral_parameters(inputs);
  std::vector<Vector> points = {objective.point_of(neutral)};
  if (inputs <= 2 || !objective.settings().length_scales.empty()) return points;
  for (const Index k : canonical_inputs(objective.observations())) {
    Parameters alone = neutral;
    for (double& scale : alone.length_scales) scale *= 4;
    alone.length_scales[k] = 1;
    alone.noise_ratio = 0.01;
    points.push_back(objective.point_of(alone));
  }
  return points;
}

Evolved run(KrigingObjective& objective, EvolutionSettings evolution, const Context& context) {
  const Observations& observations = objective.observations();
  Indices order =
      objective.settings().length_scales.empty() ? canonical_inputs(observations) : Indices();
  // The coordinates after the length scales keep their places.
  while (order.size() < objective.lower().size()) order.push_back(length(order));
  for (Vector& start : evolution.starts) start = select(start, order);
  evolution.seed = objective.settings().seed;

  const int workers = worker_count(context, evolution.population);
  std::deque<KrigingObjective> others;
  for (int w = 1; w < workers; ++w) {
    others.emplace_back(observations, objective.settings(), context);
  }
  // A column each, far enough apart not to share a cache line.
  Matrix points(padded(length(order)) + kMostLanes, workers);
  const auto to_point = [&](ConstSpan x, int worker) {
    for (Index k = 0; k < length(x); ++k) points(order[k], worker) = x[k];
    return points.col(worker).first(x.size());
  };
  const EvolutionResult result = evolve(
      [&](ConstSpan x, int worker) {
        return (worker == 0 ? objective : others[worker - 1]).value(to_point(x, worker));
      },
      select(objective.lower(), order), select(objective.upper(), order), evolution, context);

  const ConstSpan best = to_point(result.x, 0);
  Evolved found{{best.begin(), best.end()}, result.value};
  for (const KrigingObjective& other : others) found.other_evaluations += other.evaluations();
  return found;
}

}  // namespace

Evolved evolve_globally(KrigingObjective& objective, const Context& context) {
  EvolutionSettings evolution;
  evolution.starts = starting_points(objective);
  evolution.tolerance = 1e-6;
  evolution.absolute_tolerance = 1e-3;
  evolution.population = std::max<Index>(40, 10 * length(objective.lower()));
  evolution.max_evaluations = 200 * evolution.population;
  Evolved found = run(objective, evolution, context);
  // Which trials this thread saw depends on the others.
  objective.forget_best();
  return found;
}

// Small problems have the most basins and the cheapest evaluations.
Evolved evolve_briefly(KrigingObjective& objective, const Context& context) {
  const Index rows = objective.observations().rows();
  const Index budget = std::min<Index>(150000 / (rows * rows), 600);
  EvolutionSettings evolution;
  evolution.starts = starting_points(objective);
  evolution.absolute_tolerance = 0.01;
  evolution.population =
      std::max(std::clamp<Index>(budget / 6, 8, 60), length(evolution.starts) + 1);
  evolution.max_evaluations = std::max(budget, 2 * evolution.population);
  return run(objective, evolution, context.serial());
}

}  // namespace lkr
