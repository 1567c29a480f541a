#include "analysis/study/optimisation.hpp"

#include <array>

namespace lkr {
namespace {

constexpr Index kMostMovedRuns = 1000;
constexpr Index kMostAnchors = 23;
constexpr Index kMostTetheredAnchors = 200;
constexpr Index kMostRivalsTried = 3;
constexpr double kRivalReach = 0.15;  // As a share of each range.

// After this many runs without a gain, every second run that would add to a pile explores.
constexpr Index kPatience = 3;

// How far below the best score, in spreads, the exploring runs aim in turn (Jones 2001).
constexpr std::array<double, 3> kAmbitions = {0.05, 0.3, 1};

// A model of fewer runs than this, for each free input and one more, may be sure and wrong.
constexpr Index kRunsToConverge = 4;

Matrix table_of(const std::vector<Vector>& points, Index inputs) {
  Matrix table(length(points), inputs);
  for (Index i = 0; i < table.rows(); ++i) {
    for (Index j = 0; j < inputs; ++j) table(i, j) = points[i][j];
  }
  return table;
}

Space space_around(const Space& space, const Vector& centre) {
  std::vector<InputRange> ranges = space.ranges();
  for (const Index j : space.free()) {
    const double share = ranges[j].share_of(centre[j]);
    const auto bound = [&](double step) {
      return ranges[j].is_categorical ? centre[j] : ranges[j].rounded(ranges[j].at(share + step));
    };
    ranges[j] = with_bounds(ranges[j], bound(-kRivalReach), bound(kRivalReach));
  }
  return {std::move(ranges), space.constraints()};
}

}  // namespace

Optimisation::Optimisation(const Study& study, bool aims_within, const Context& context)
    : study_(study),
      context_(study.model->has_callback() ? context.serial() : context),
      map_(study, context_),
      standing_(study, map_, context_),
      outlook_(study, map_, context_) {
  std::vector<Vector> moved;
  for (const ScoredRun& run : standing_.runs) {
    if (run.is_inside || !aims_within) {
      if (run.violation == 0) best_score_ = std::min(best_score_, run.score);
    } else if (Vector x = run.x;
               length(moved) < kMostMovedRuns && study.space.place(x) && !map_.is_ruled_out(x)) {
      moved.push_back(std::move(x));
    }
  }
  aim_at_best_of(table_of(moved, study.space.inputs()));
}

void Optimisation::aim_at_best_of(ConstView points) {
  const Outlook::Forecast found = outlook_.forecast(points);
  for (Index i = 0; i < points.rows(); ++i) {
    if (found.log_chances[i] < std::log(0.5) || found.scores[i] >= best_score_) continue;
    best_is_expected_ = best_is_expected_ || found.scores[i] < best_score_ - standing_.least_gain;
    best_score_ = found.scores[i];
  }
}

void Optimisation::add_pending(ConstView runs) {
  Indices inside = first_indices(runs.rows());
  std::erase_if(inside, [&](Index i) { return !study_.space.holds(row_of(runs, i)); });
  aim_at_best_of(select_rows(runs, inside));
  outlook_.expect(runs, context_);
  map_.add_pending(runs);
  pending_ += runs.rows();
}

// While no run is feasible, any feasible one is a gain, and a good score only breaks the tie.
Outlook::Aim Optimisation::aim() const {
  const double sign = goal_sign(study_.options);
  const Range all = study_.model->training().response_range();
  const double worst = std::max(sign * all.low, sign * all.high) + standing_.spread;
  const double score = best_score_ < HUGE_VAL ? best_score_ : worst;
  return {sign * study_.options.real("target", sign * score)};
}

CostedPoint Optimisation::search(const Space& space, const Costs& costs, const Context& context,
                                 double tolerance) const {
  const Options& options = study_.options;
  SearchSettings settings{options.integer("population"), options.integer("max_evaluations"),
                          options.seed() + pending_};
  settings.tolerance = tolerance;
  // Late in a study the improvement has narrow peaks beside the best runs.
  for (const ScoredRun& run : standing_.leaders) {
    if (length(settings.anchors) >= kMostAnchors) break;
    if (!settings.anchors.empty()) settings.anchors.push_back(standing_.leaders[0].x);
    settings.anchors.push_back(run.x);
  }
  for (Index k = 0; study_.tether && k < length(standing_.runs);
       k += 1 + length(standing_.runs) / kMostTetheredAnchors) {
    settings.anchors.push_back(standing_.runs[k].x);
  }
  return search_space(space, costs, settings, context);
}

CostedPoint Optimisation::most_promising(const Context& context) const {
  const auto close_up = [&] {
    const bool aims_at_best = best_score_ < HUGE_VAL && study_.options.is("target", "auto");
    return aims_at_best ? CloseUp::of(study_, standing_, context.part(0, 0)) : std::nullopt;
  };
  const std::optional<CloseUp>& found = close_up_.get(close_up);
  if (!found) return search(study_.space, outlook_.improvement(aim()), context);
  const Outlook magnified(outlook_, found->model, context);
  return search(study_.space, magnified.improvement({found->magnified(best_score_)}), context);
}

bool Optimisation::is_exhausted(const CostedPoint& best) const {
  return best_score_ < HUGE_VAL && study_.options.is("target", "auto") &&
         std::exp(-best.cost) < standing_.least_gain;
}

// Ursem's (1999) test: a hill, or an infeasible stretch, lies between it and the nearest better
// run.
bool Optimisation::has_basin_of_its_own(const ScoredRun& leader) const {
  const Vector* better = nullptr;
  double least = HUGE_VAL;
  for (const ScoredRun& run : standing_.runs) {
    if (run.row == leader.row) break;
    const double distance = map_.distance(run.x, leader.x);
    if (run.is_inside && distance < least) {
      better = &run.x;
      least = distance;
    }
  }
  if (better == nullptr) return false;
  Matrix between(4, study_.space.inputs());
  for (Index j = 0; j < between.cols(); ++j) {
    if (study_.space.range(j).is_categorical && leader.x[j] != (*better)[j]) return true;
    for (Index i = 0; i < between.rows(); ++i) {
      between(i, j) = std::lerp(leader.x[j], (*better)[j], 0.2 * static_cast<double>(i + 1));
    }
  }
  const Outlook::Forecast found = outlook_.forecast(between);
  return std::ranges::max(found.scores) > leader.score + standing_.least_gain ||
         std::ranges::min(found.log_chances) < std::log(0.5);
}

// A basin whose runs are all worse than the best may still be the deepest. This improves on the
// best such run that is not yet at its basin's floor, as if the other basins were not there.
std::optional<CostedPoint> Optimisation::search_rival_basin(const Context& context) const {
  Index tried = 0;
  for (const ScoredRun& leader : standing_.leaders) {
    if (leader.violation > 0 || tried == kMostRivalsTried) break;
    if (!has_basin_of_its_own(leader)) continue;
    ++tried;
    const Space near = space_around(study_.space, leader.x);
    if (Vector x = leader.x; !near.place(x)) continue;
    CostedPoint found = search(near, outlook_.improvement({leader.score}), context);
    const double gap = std::max(leader.score - best_score_, 100 * standing_.least_gain);
    if (std::exp(-found.cost) > 0.02 * gap) return found;
  }
  return std::nullopt;
}

// A model can be wrong where it is sure, so this doubts it more the farther it is from the runs.
CostedPoint Optimisation::explore(const Context& context) const {
  const Index turn = study_.model->training().given().rows() + pending_;
  if (turn % 3 != 0) {
    if (std::optional<CostedPoint> rival = search_rival_basin(context)) return *std::move(rival);
  }
  const double ambition = kAmbitions.at((turn + turn / 3) % kAmbitions.size());
  const Outlook::Aim far{best_score_ - ambition * standing_.spread, standing_.spread};
  return search(study_.space, outlook_.improvement(far), context);
}

Suggestion Optimisation::suggestion_at(const CostedPoint& point, bool is_exploring) const {
  if (point.cost == HUGE_VAL) {
    const bool has_failures = map_.failed_runs().rows() > 0;
    fail(Status::undefined, "no point of the box was found that is not a training point",
         pending_ > 0 ? " or under way" : "", has_failures ? ", nor likely to fail" : "",
         study_.tether ? ", and is near the runs: widen it, or set region=ranges" : ": widen it");
  }
  const Outlook::Forecast there = outlook_.forecast(Points::single(point.x));
  const double log_value = study_.options.is("criterion", "sd")
                               ? std::log(there.sds[0])
                               : outlook_.log_gain(aim().score, there.scores[0], there.sds[0]);
  return {point.x, std::exp(log_value + there.log_chances[0]), is_exploring};
}

Suggestion Optimisation::next(const Context& context) {
  if (study_.options.is("criterion", "sd")) {
    return suggestion_at(search(study_.space, outlook_.uncertainty(), context), false);
  }
  const CostedPoint best = most_promising(context.part(0, 0.7));
  if (best.cost == HUGE_VAL || best_score_ == HUGE_VAL || !study_.options.is("target", "auto")) {
    return suggestion_at(best, false);
  }
  const Index runs = study_.model->training().distinct().rows();
  if (pending_ == 0) {
    has_converged_ = is_exhausted(best) && !best_is_expected_ && !context.out_of_time() &&
                     runs >= kRunsToConverge * (length(study_.space.free()) + 1) &&
                     !search_rival_basin(context.part(0.7, 0.7));
  }
  const bool adds_to_pile = map_.is_piled(best.x);
  const bool follows_pile =
      pending_ > 0 || (!standing_.leaders.empty() && map_.is_piled(standing_.leaders[0].x));
  const bool is_stalled = standing_.idle_runs >= kPatience && (runs + pending_) % 2 == 1;
  const bool is_spent = is_exhausted(best) && (!best_is_expected_ || pending_ > 0);
  if (!(is_spent ? adds_to_pile || follows_pile : adds_to_pile && is_stalled)) {
    return suggestion_at(best, false);
  }
  const CostedPoint elsewhere = explore(context.part(0.7, 1));
  return elsewhere.cost < HUGE_VAL ? suggestion_at(elsewhere, true) : suggestion_at(best, false);
}

std::vector<Suggestion> Optimisation::suggest(Index count) {
  if (study_.pending.rows() > 0) {
    if (study_.options.is("criterion", "improvement")) next(context_.part(0, 0));
    add_pending(study_.pending);
  }
  std::vector<Suggestion> suggestions;
  const double share = 1 / static_cast<double>(count);
  for (Index k = 0; k < count; ++k) {
    if (k > 0) add_pending(table_of({suggestions.back().x}, study_.space.inputs()));
    const double begin = share * static_cast<double>(k);
    suggestions.push_back(next(context_.part(begin, begin + share)));
  }
  return suggestions;
}

std::optional<BestRun> Optimisation::best_run() const {
  if (standing_.leaders.empty()) return std::nullopt;
  const ScoredRun* best = standing_.leaders.data();
  // A trace of noise, as a model finds in a kink, does not overrule what was measured.
  const Vector& y = study_.model->training().given().y;
  for (const ScoredRun& run : standing_.runs) {
    if (standing_.noise < 0.01 * standing_.spread && run.is_inside && run.violation == 0 &&
        goal_sign(study_.options) * (y[run.row] - y[best->row]) < 0) {
      best = &run;
    }
  }
  return BestRun{best->row, best->violation == 0};
}

std::optional<Optimum> Optimisation::optimum() const {
  const CostedPoint best =
      search(study_.space, outlook_.mean_score(standing_.spread), context_.part(0, 0), 1e-7);
  if (best.cost == HUGE_VAL) return std::nullopt;
  const Outlook::Forecast there = outlook_.forecast(Points::single(best.x));
  Optimum found{best.x, 0, 0, std::exp(there.log_chances[0])};
  study_.model->predict(Points::single(best.x), {&found.mean, 1}, {&found.sd, 1}, {}, {});
  return found;
}

}  // namespace lkr
