#include "study/basins.hpp"

#include "study/side_models.hpp"

namespace lkr {
namespace {

constexpr Index kMostOpenBasins = 3;
constexpr Index kBetterRunsTried = 3;
constexpr double kWidestReach = 0.2;  // As a share of each range.

// As a share of a basin's stake. A lower hill, or a smaller gain, may be a ripple of the model.
constexpr double kRipple = 0.05;

// In rounds of d + 1 runs, with d free inputs.
constexpr Index kRoundsInRegion = 2;
constexpr Index kRoundsInModel = 5;
constexpr Index kRoundsToGiveUp = 2;

double stake_of(const ScoredRun& leader, const Standing& standing) {
  const double gap = leader.score() - standing.leaders[0].score();
  return std::max(0.0, std::min(gap, standing.spread - gap));
}

// Ursem's (1999) test: a hill, or an infeasible stretch, lies between the two runs.
bool are_parted(const ScoredRun& leader, const Vector& better, double least_hill,
                const Study& study, const Outlook& outlook) {
  Matrix between(4, study.space.inputs());
  for (Index j = 0; j < between.cols(); ++j) {
    if (study.space.range(j).is_categorical() && leader.x[j] != better[j]) return true;
    for (Index i = 0; i < between.rows(); ++i) {
      between(i, j) = std::lerp(leader.x[j], better[j], 0.2 * static_cast<double>(i + 1));
    }
  }
  const Outlook::Forecast found = outlook.forecast(between, Outlook::Sds::of_limits);
  return std::ranges::max(found.scores.col(0)) > leader.score() + least_hill ||
         std::ranges::min(found.log_chances) < std::log(0.5);
}

// `place` is among the leaders, and not the first.
bool has_basin_of_its_own(Index place, double ripple, const Study& study, const RunMap& map,
                          const Standing& standing, const Outlook& outlook) {
  const ScoredRun& leader = standing.leaders[place];
  std::vector<std::pair<double, Index>> better(place);
  for (Index k = 0; k < place; ++k) better[k] = {map.distance(standing.leaders[k].x, leader.x), k};
  std::ranges::sort(better);
  better.resize(std::min(place, kBetterRunsTried));
  return std::ranges::all_of(better, [&](const auto& one) {
    return are_parted(leader, standing.leaders[one.second].x, ripple, study, outlook);
  });
}

Space space_around(const Space& space, const Vector& centre, double reach) {
  std::vector<InputRange> ranges = space.ranges();
  for (const Index j : space.free()) {
    const double share = ranges[j].share_of(centre[j]);
    const auto bound = [&](double step) {
      return ranges[j].is_categorical() ? centre[j] : ranges[j].rounded(ranges[j].at(share + step));
    };
    ranges[j] = with_bounds(ranges[j], bound(-reach), bound(reach));
  }
  return {std::move(ranges), space.constraints()};
}

// The runs around a leader that were made after the first one that was about as good.
Index idle_runs_around(const ScoredRun& leader, double ripple, const Study& study,
                       const Standing& standing) {
  const Space around = space_around(study.space, leader.x, kWidestReach);
  Indices rows;
  Index first_as_good = leader.row;
  for (const ScoredRun& run : standing.runs) {
    if (!around.holds(run.x)) continue;
    rows.push_back(run.row);
    const double behind = run.score() - leader.score();
    if (run.violation == 0 && behind >= 0 && behind < ripple)
      first_as_good = std::min(first_as_good, run.row);
  }
  return std::ranges::count_if(rows, [&](Index row) { return row > first_as_good; });
}

}  // namespace

Basin::Basin(const ScoredRun& best, const Study& study, const RunMap& map, const Standing& standing)
    : leader(best), region({}, {}), stake(stake_of(best, standing)) {
  std::vector<std::pair<double, Index>> near;
  const ConstSpan measured = study.responses.values(study.objectives[0].response);
  for (const ScoredRun& run : standing.runs) {
    const bool beats_it = run.is_inside && run.violation == 0 && run.score() < leader.score();
    if (beats_it || std::isnan(measured[run.row])) continue;
    near.emplace_back(map.distance(run.x, leader.x), run.row);
  }
  std::ranges::sort(near);
  near.resize(std::min(length(near), kRoundsInModel * study.round()));
  for (const auto& [distance, row] : near) rows.push_back(row);
  const Index farthest = kRoundsInRegion * study.round();
  const double reach = farthest < length(near) ? near[farthest].first : kWidestReach;
  region = space_around(study.space, leader.x, std::min(reach, kWidestReach));
}

std::shared_ptr<const Model> local_model(const Basin& basin, const Study& study,
                                         const Context& context) {
  if (!plain_fit_can_stand_in(*study.model) || length(basin.rows) < 2 * study.round() ||
      length(basin.rows) == study.runs().rows()) {
    return nullptr;
  }
  const auto [response, sign] = study.objectives[0];
  Vector scores = select(study.responses.values(response), basin.rows);
  for (double& score : scores) score *= sign;
  try {
    // Only the best basin, which has no stake, is followed to many digits.
    return fit_scores(*study.model, select_rows(study.runs(), basin.rows), std::move(scores),
                      basin.stake > 0 ? Effort::quick : Effort::full, context);
  } catch (const Error& error) {
    // These few rows may be no table to fit, as when all are repeats of one run.
    if (error.status() == Status::cancelled || error.status() == Status::callback) throw;
    return nullptr;
  }
}

OtherBasins::OtherBasins(const Study& study, const RunMap& map, const Standing& standing,
                         const Outlook& outlook) {
  for (Index k = 1; k < length(standing.leaders) && length(open) < kMostOpenBasins; ++k) {
    const ScoredRun& leader = standing.leaders[k];
    const double gap = leader.score() - standing.leaders[0].score();
    if (leader.violation > 0 || gap >= standing.spread) break;
    const double ripple = standing.least_gain + kRipple * stake_of(leader, standing);
    if (!has_basin_of_its_own(k, ripple, study, map, standing, outlook)) continue;
    if (gap > standing.fair_gain) ++shallower;
    if (idle_runs_around(leader, ripple, study, standing) < kRoundsToGiveUp * study.round()) {
      open.emplace_back(leader, study, map, standing);
    }
  }
}

}  // namespace lkr
