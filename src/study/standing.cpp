#include "study/standing.hpp"

#include <tuple>

namespace lkr {
namespace {

constexpr Index kMostScoredRuns = 5000;
constexpr Index kMostLeaders = 100;
constexpr Index kMostRunsForSpread = 300;

// Runs nearer to each other than this stand for one part of the space.
constexpr double kNeighbourhood = 0.06;

// A random design seldom has this many runs within a quarter of a grid's spacing of one of them.
constexpr Index kLeastCrowd = 4;
constexpr double kWidestCrowd = 0.1;

// Below this share of a response's sd, the noise does not overrule what was measured.
constexpr double kSlightNoise = 0.01;

Vector estimates_at(const Model& model, const Indices& rows, bool trusts_model,
                    const Context& context) {
  const Table& table = model.training().given();
  Vector values = select(table.y, rows);
  if (trusts_model) model.predict(select_rows(table.x, rows), values, {}, {}, context);
  return values;
}

Vector violations_at(const Study& study, const Indices& rows, bool allows_for_noise,
                     const Context& context) {
  Vector violations(rows.size());
  for (const ResponseLimit& limit : study.limits) {
    const std::shared_ptr<const Model> model = study.responses.response(limit.response);
    const double unit = response_unit(*model);
    const bool is_noisy =
        allows_for_noise &&
        noise_at(*model, row_of(model->training().given().x, rows[0])) > kSlightNoise * unit;
    const Vector values = estimates_at(*model, rows, is_noisy, context);
    for (Index k = 0; k < length(rows); ++k) {
      violations[k] += std::max(0.0, -limit.margin(values[k])) / unit;
    }
  }
  return violations;
}

std::vector<ScoredRun> scored_runs(const Study& study, const Context& context) {
  const Table& table = study.model->training().given();
  const double sign = goal_sign(study.options);
  Indices rows = first_indices(table.rows());
  if (table.rows() > kMostScoredRuns) {
    const Vector violations = violations_at(study, rows, false, context);
    std::vector<bool> is_outside;
    for (const Index i : rows) is_outside.push_back(!study.space.holds(row_of(table.x, i)));
    std::ranges::stable_sort(rows, {}, [&](Index i) {
      return std::tuple<bool, double, double>(is_outside[i], violations[i], sign * table.y[i]);
    });
    rows.resize(kMostScoredRuns);
  }
  const Vector values = estimates_at(*study.model, rows, study.model->has_noise(), context);
  const Vector violations = violations_at(study, rows, true, context);
  std::vector<ScoredRun> runs;
  for (Index k = 0; k < length(rows); ++k) {
    const Vector x = row_of(table.x, rows[k]);
    runs.push_back({rows[k], x, sign * values[k], violations[k], study.space.holds(x)});
  }
  std::ranges::stable_sort(
      runs, {}, [](const ScoredRun& run) { return std::pair(run.violation, run.score); });
  return runs;
}

// From the best score to the median, where a cluster of runs counts as one.
double spread_of(const Study& study, const RunMap& map) {
  const Table& table = study.model->training().distinct();
  const double sign = goal_sign(study.options);
  std::vector<Vector> places;
  Vector scores;
  for (Index i = 0; i < table.rows(); i += 1 + table.rows() / kMostRunsForSpread) {
    const Vector x = row_of(table.x, i);
    const auto is_beside = [&](const Vector& y) { return map.distance(x, y) < kNeighbourhood; };
    if (std::ranges::any_of(places, is_beside)) continue;
    places.push_back(x);
    scores.push_back(sign * table.y[i]);
  }
  std::sort(scores.begin(), scores.end());
  const Range all = study.model->training().response_range();
  const double spread = scores[scores.size() / 2] - std::min(sign * all.low, sign * all.high);
  return spread > 0 ? spread : response_unit(*study.model);
}

// A design's best run may be an early one, but only a study crowds other runs around it.
Index runs_since_crowding(const Study& study, const RunMap& map, const std::vector<ScoredRun>& runs,
                          const ScoredRun& best) {
  const double radius = std::min(kWidestCrowd, map.grid_spacing() / 4);
  Indices rows;
  for (const ScoredRun& run : runs) {
    if (map.distance(run.x, best.x) < radius) rows.push_back(run.row);
  }
  if (length(rows) < kLeastCrowd) return 0;
  std::ranges::sort(rows);
  return study.model->training().given().rows() - 1 - rows[1];
}

}  // namespace

Standing::Standing(const Study& study, const RunMap& map, const Context& context)
    : runs(scored_runs(study, context)),
      spread(spread_of(study, map)),
      noise(noise_at(*study.model, runs[0].x)) {
  for (const ScoredRun& run : runs) {
    if (length(leaders) == kMostLeaders) break;
    const auto is_beside = [&](const ScoredRun& better) {
      return map.distance(run.x, better.x) < kNeighbourhood;
    };
    if (run.is_inside && std::ranges::none_of(leaders, is_beside)) leaders.push_back(run);
  }
  const ScoredRun& best = leaders.empty() ? runs[0] : leaders[0];
  const double of_response = std::clamp(1e-4 * std::abs(best.score), 1e-6 * spread, 1e-4 * spread);
  least_gain = study.options.real("least_gain", std::max(of_response, 0.05 * noise));
  fair_gain = std::max({0.01 * std::min(std::abs(best.score), spread), noise, least_gain});

  const auto runs_without = [&](double gain) {
    Index first_as_good = best.row;
    for (const ScoredRun& run : runs) {
      if (run.is_inside && run.violation <= best.violation && run.score <= best.score + gain)
        first_as_good = std::min(first_as_good, run.row);
    }
    return study.model->training().given().rows() - 1 - first_as_good;
  };
  idle_runs = runs_without(10 * least_gain);
  polishing_runs = std::min(runs_without(fair_gain), runs_since_crowding(study, map, runs, best));
}

double response_unit(const Model& model) {
  const Training& training = model.training();
  return training.response_range().is_flat() ? 1 : deviation_of(training.given().y);
}

}  // namespace lkr
