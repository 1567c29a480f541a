#include "study/rivals.hpp"

#include "study/side_models.hpp"

namespace lkr {
namespace {

constexpr Index kBetterRunsTried = 3;

// A lower hill may be a ripple of the model on the flank of a better basin. It is a share of how
// far the run is from the best score or from a typical one, whichever is nearer.
constexpr double kLeastHill = 0.05;

// As a share of each range. It halves for each d + 1 runs that gain nothing, with d free inputs.
constexpr double kWidestReach = 0.2;
constexpr double kMostHalvings = 2;

// A rival has gained if it has come this much of the way to the best score.
constexpr double kRivalsGain = 0.02;

// A rival within this share of the spread from the best has shaped the study's model as much.
constexpr double kAsGood = 0.05;

// For each free input and one more.
constexpr Index kLeastRunsAround = 2;
constexpr Index kMostRunsAround = 6;

// Ursem's (1999) test: a hill, or an infeasible stretch, lies between the two runs.
bool are_parted(const ScoredRun& leader, const Vector& better, double least_hill,
                const Study& study, const Outlook& outlook) {
  Matrix between(4, study.space.inputs());
  for (Index j = 0; j < between.cols(); ++j) {
    if (study.space.range(j).is_categorical && leader.x[j] != better[j]) return true;
    for (Index i = 0; i < between.rows(); ++i) {
      between(i, j) = std::lerp(leader.x[j], better[j], 0.2 * static_cast<double>(i + 1));
    }
  }
  const Outlook::Forecast found = outlook.forecast(between, Outlook::Sds::of_limits);
  return std::ranges::max(found.scores) > leader.score + least_hill ||
         std::ranges::min(found.log_chances) < std::log(0.5);
}

// `place` is among the leaders, and not the first.
bool has_basin_of_its_own(Index place, const Study& study, const RunMap& map,
                          const Standing& standing, const Outlook& outlook) {
  const ScoredRun& leader = standing.leaders[place];
  std::vector<std::pair<double, Index>> better(place);
  for (Index k = 0; k < place; ++k) better[k] = {map.distance(standing.leaders[k].x, leader.x), k};
  std::ranges::sort(better);
  better.resize(std::min(place, kBetterRunsTried));
  const double gap = leader.score - standing.leaders[0].score;
  const double least_hill =
      standing.least_gain + kLeastHill * std::max(0.0, std::min(gap, standing.spread - gap));
  return std::ranges::all_of(better, [&](const auto& one) {
    return are_parted(leader, standing.leaders[one.second].x, least_hill, study, outlook);
  });
}

Space space_around(const Space& space, const Vector& centre, double reach) {
  std::vector<InputRange> ranges = space.ranges();
  for (const Index j : space.free()) {
    const double share = ranges[j].share_of(centre[j]);
    const auto bound = [&](double step) {
      return ranges[j].is_categorical ? centre[j] : ranges[j].rounded(ranges[j].at(share + step));
    };
    ranges[j] = with_bounds(ranges[j], bound(-reach), bound(reach));
  }
  return {std::move(ranges), space.constraints()};
}

// The runs around a leader that were made after the first one that was about as good.
Index idle_runs_around(const ScoredRun& leader, const Study& study, const Standing& standing) {
  const Space around = space_around(study.space, leader.x, kWidestReach);
  const double gain =
      standing.least_gain + kRivalsGain * (leader.score - standing.leaders[0].score);
  Indices rows;
  Index first_as_good = leader.row;
  for (const ScoredRun& run : standing.runs) {
    if (!around.holds(run.x)) continue;
    rows.push_back(run.row);
    if (run.violation == 0 && run.score >= leader.score && run.score < leader.score + gain)
      first_as_good = std::min(first_as_good, run.row);
  }
  return std::ranges::count_if(rows, [&](Index row) { return row > first_as_good; });
}

// The nearest runs, without those that beat the rival and so belong to other basins.
Indices rows_around(const Rival& rival, Index most, const RunMap& map, const Standing& standing) {
  std::vector<std::pair<double, Index>> near;
  for (const ScoredRun& run : standing.runs) {
    if (run.violation > 0 || run.score >= rival.leader.score)
      near.emplace_back(map.distance(run.x, rival.leader.x), run.row);
  }
  std::ranges::sort(near);
  Indices rows(std::min(length(near), most));
  for (Index k = 0; k < length(rows); ++k) rows[k] = near[k].second;
  return rows;
}

}  // namespace

Basins::Basins(const Study& study, const RunMap& map, const Standing& standing,
               const Outlook& outlook) {
  const auto patience = static_cast<double>(length(study.space.free()) + 1);
  for (Index k = 1; k < length(standing.leaders) && length(rivals) < kMostRivals; ++k) {
    const ScoredRun& leader = standing.leaders[k];
    if (leader.violation > 0) break;
    if (!has_basin_of_its_own(k, study, map, standing, outlook)) continue;
    if (leader.score > standing.leaders[0].score + standing.fair_gain) ++shallower;
    const double halvings =
        static_cast<double>(idle_runs_around(leader, study, standing)) / patience;
    if (halvings >= kMostHalvings) continue;
    Space region = space_around(study.space, leader.x, kWidestReach * std::exp2(-halvings));
    if (Vector x = leader.x; region.place(x)) rivals.push_back({leader, std::move(region)});
  }
}

std::shared_ptr<const Model> fit_around(const Rival& rival, const Study& study, const RunMap& map,
                                        const Standing& standing, const Context& context) {
  const Table& table = study.model->training().given();
  if (!plain_fit_can_stand_in(*study.model)) return nullptr;
  if (rival.leader.score < standing.leaders[0].score + kAsGood * standing.spread) return nullptr;
  const Index unit = length(study.space.free()) + 1;
  const Indices rows = rows_around(rival, kMostRunsAround * unit, map, standing);
  if (length(rows) < kLeastRunsAround * unit) return nullptr;
  Vector scores = select(table.y, rows);
  for (double& score : scores) score *= goal_sign(study.options);
  try {
    return fit_scores(*study.model, select_rows(table.x, rows), std::move(scores), Effort::quick,
                      context);
  } catch (const Error& error) {
    // These few rows may be no table to fit, as when all are repeats of one run.
    if (error.status() == Status::cancelled || error.status() == Status::callback) throw;
    return nullptr;
  }
}

}  // namespace lkr
