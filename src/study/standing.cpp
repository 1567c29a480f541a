#include "study/standing.hpp"

#include <tuple>

namespace lkr {
namespace {

constexpr Index kMostScoredRuns = 5000;
constexpr Index kMostLeaders = 100;
constexpr Index kMostRunsForSpread = 300;
constexpr Index kMostRunsLeftOut = 300;

// Runs nearer to each other than this stand for one part of the space.
constexpr double kNeighbourhood = 0.06;

// A random design seldom has this many runs within a quarter of a grid's spacing of one of them.
constexpr Index kLeastCrowd = 4;
constexpr double kWidestCrowd = 0.1;

// Below this share of a response's sd, the noise does not overrule what was measured. A model finds
// a trace of noise in any kink.
constexpr double kSlightNoise = 0.01;

enum class Trust { measurements, model_if_noisy };

Vector estimates_at(const Study& study, Index response, const Indices& rows, Trust trust,
                    const Context& context) {
  const std::shared_ptr<const Model> model = study.responses.response(response);
  Vector values = select(study.responses.values(response), rows);
  const bool is_noisy =
      trust == Trust::model_if_noisy && model->has_noise() &&
      noise_at(*model, row_of(study.runs(), rows.back())) > kSlightNoise * response_unit(*model);
  Indices asked = first_indices(length(rows));
  std::erase_if(asked, [&](Index k) { return !is_noisy && !std::isnan(values[k]); });
  if (asked.empty()) return values;
  Indices asked_rows;
  for (const Index k : asked) asked_rows.push_back(rows[k]);
  Vector means(asked.size());
  model->predict(select_rows(study.runs(), asked_rows), means, {}, {}, context);
  for (Index k = 0; k < length(asked); ++k) values[asked[k]] = means[k];
  return values;
}

std::vector<ScoredRun> runs_at(const Study& study, const Indices& rows, Trust trust,
                               const Context& context) {
  std::vector<ScoredRun> runs;
  for (const Index row : rows) {
    const Vector x = row_of(study.runs(), row);
    runs.push_back({row, x, {}, 0, study.space.holds(x)});
  }
  for (const StudyObjective& objective : study.objectives) {
    const Vector values = estimates_at(study, objective.response, rows, trust, context);
    for (Index k = 0; k < length(rows); ++k) runs[k].scores.push_back(objective.sign * values[k]);
  }
  for (const ResponseLimit& limit : study.limits) {
    const double unit = response_unit(*study.responses.response(limit.response));
    const Vector values = estimates_at(study, limit.response, rows, trust, context);
    for (Index k = 0; k < length(rows); ++k) {
      runs[k].violation += std::max(0.0, -limit.margin(values[k])) / unit;
    }
  }
  return runs;
}

// The rows of the runs around the best, in order. A design's best run may be an early one, but only
// a study crowds other runs around it.
Indices crowd_around(const ScoredRun& best, const std::vector<ScoredRun>& runs, const RunMap& map) {
  const double radius = std::min(kWidestCrowd, map.grid_spacing() / 4);
  Indices rows;
  for (const ScoredRun& run : runs) {
    if (map.distance(run.x, best.x) < radius) rows.push_back(run.row);
  }
  std::ranges::sort(rows);
  return rows;
}

bool blurs_best_runs(const Study& study, double noise, const Context& context) {
  const Vector& y = study.model->training().given().y;
  if (length(y) <= study.round() || length(y) > kMostRunsLeftOut) return false;
  Indices best = first_indices(length(y));
  std::ranges::stable_sort(best, {}, [&](Index i) { return study.objectives[0].sign * y[i]; });
  best.resize(study.round() + 1);
  Vector misses = select(study.model->leave_one_out(context).values, best);
  for (double& miss : misses) miss = std::abs(miss);
  return mean_of(misses) > std::abs(y[best.back()] - y[best[0]]) + 3 * noise;
}

}  // namespace

std::vector<ScoredRun> scored_runs(const Study& study, const Context& context) {
  Indices rows = first_indices(study.runs().rows());
  if (length(rows) > kMostScoredRuns && study.objectives.size() == 1) {
    const std::vector<ScoredRun> measured = runs_at(study, rows, Trust::measurements, context);
    std::ranges::stable_sort(rows, {}, [&](Index i) {
      return std::tuple(!measured[i].is_inside, measured[i].violation, measured[i].score());
    });
    rows.resize(kMostScoredRuns);
  }
  std::vector<ScoredRun> runs = runs_at(study, rows, Trust::model_if_noisy, context);
  std::ranges::stable_sort(
      runs, {}, [](const ScoredRun& run) { return std::pair(run.violation, run.score()); });
  return runs;
}

// From the best score to the median, where a cluster of runs counts as one.
Vector spreads_of(const Study& study, const RunMap& map) {
  Vector spreads;
  for (const auto& [response, sign] : study.objectives) {
    const std::shared_ptr<const Model> model = study.responses.response(response);
    const Table& table = model->training().distinct();
    std::vector<Vector> places;
    Vector scores;
    for (Index i = 0; i < table.rows(); i += 1 + table.rows() / kMostRunsForSpread) {
      const Vector x = row_of(table.x, i);
      const auto is_beside = [&](const Vector& y) { return map.distance(x, y) < kNeighbourhood; };
      if (std::ranges::any_of(places, is_beside)) continue;
      places.push_back(x);
      scores.push_back(sign * table.y[i]);
    }
    std::ranges::sort(scores);
    const Range all = model->training().response_range();
    const double spread = scores[scores.size() / 2] - std::min(sign * all.low, sign * all.high);
    spreads.push_back(spread > 0 ? spread : response_unit(*model));
  }
  return spreads;
}

Standing::Standing(const Study& study, const RunMap& map, const Context& context)
    : runs(scored_runs(study, context)),
      spread(spreads_of(study, map)[0]),
      noise(noise_at(*study.model, runs[0].x)) {
  for (const ScoredRun& run : runs) {
    if (length(leaders) == kMostLeaders) break;
    const auto is_beside = [&](const ScoredRun& better) {
      return map.distance(run.x, better.x) < kNeighbourhood;
    };
    if (run.is_inside && std::ranges::none_of(leaders, is_beside)) leaders.push_back(run);
  }
  const ScoredRun& best = leaders.empty() ? runs[0] : leaders[0];
  const double size = std::abs(best.score());
  const double of_response = std::clamp(1e-4 * size, 1e-6 * spread, 1e-4 * spread);
  least_gain = study.options.real("least_gain", std::max(of_response, 0.05 * noise));
  fair_gain = std::max({0.01 * std::min(size, spread), noise, least_gain});

  const Index last_row = study.runs().rows() - 1;
  const auto runs_without = [&](double gain) {
    Index first_as_good = best.row;
    for (const ScoredRun& run : runs) {
      if (run.is_inside && run.violation <= best.violation && run.score() <= best.score() + gain)
        first_as_good = std::min(first_as_good, run.row);
    }
    return last_row - first_as_good;
  };
  idle_runs = runs_without(least_gain);
  const Indices crowd = crowd_around(best, runs, map);
  is_crowded = length(crowd) >= kLeastCrowd;
  is_blurred = !is_crowded && blurs_best_runs(study, noise, context.part(0, 0));
  if (is_crowded) polishing_runs = std::min(runs_without(fair_gain), last_row - crowd[1]);
}

double most_gain(const Model& model, double sign, double target) {
  return std::max(0.0, sign > 0 ? target - model.limits().low : model.limits().high - target);
}

double response_unit(const Model& model) {
  const Training& training = model.training();
  return training.response_range().is_flat() ? 1 : deviation_of(training.given().y);
}

}  // namespace lkr
