#include "study/optimisation.hpp"

namespace lkr {
namespace {

constexpr Index kMostMovedRuns = 1000;
constexpr Index kMostAnchors = 23;
constexpr Index kMostTetheredAnchors = 200;

// After this many runs on one pile without a gain, every second run that would add to it explores.
constexpr Index kPatience = 3;

// How far below the best score, in spreads, the exploring runs aim in turn (Jones 2001).
constexpr std::array<double, 3> kAmbitions = {0.1, 1, 5};

// A spell of polishing is a round of runs, and at least this many.
constexpr Index kLeastPolishingRuns = 6;

// One run in this many goes on polishing the best basin, whatever else there is to try.
constexpr Index kTurnsPerPolish = 4;

// Of the way from a rival's score to the best. A run that promises less is not worth making. The
// bar halves with each spell of polishing after the second, since nothing else has gained either.
constexpr double kLeastPromise = 0.02;

// A model of fewer rounds of runs than this, for each basin, may be sure and wrong.
constexpr Index kRoundsToConverge = 4;
constexpr Index kMostBasinsCounted = 4;

// After this many rounds without a gain, the best run needs no other check.
constexpr Index kRoundsToConfirm = 3;
constexpr Index kMostRunsLeftOut = 300;

Matrix table_of(const std::vector<Vector>& points, Index inputs) {
  Matrix table(length(points), inputs);
  for (Index i = 0; i < table.rows(); ++i) {
    for (Index j = 0; j < inputs; ++j) table(i, j) = points[i][j];
  }
  return table;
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

SearchSettings Optimisation::search_settings() const {
  const Options& options = study_.options;
  SearchSettings settings{options.integer("population"), options.integer("max_evaluations"),
                          options.seed() + pending_};
  // A criterion's cost is its logarithm, and a run is as good at 99.9% of the greatest.
  settings.tolerance = 1e-3;
  // Any kind of limit puts creases in the criterion, and its peaks in their corners.
  if (study_.limits.empty() && study_.space.constraints().empty() && !study_.tether &&
      map_.failed_runs().rows() == 0) {
    settings.screened_per_input = 50;
    settings.scouting = settings.finishing = Care::quick;
    settings.reach = 1;
  }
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
  return settings;
}

CostedPoint Optimisation::search(const Costs& costs, const Context& context) const {
  return search_space(study_.space, costs, search_settings(), context);
}

CostedPoint Optimisation::most_promising(const Context& context) const {
  const auto close_up = [&] {
    const bool aims_at_best = best_score_ < HUGE_VAL && study_.options.is("target", "auto");
    return aims_at_best ? CloseUp::of(study_, standing_, context.part(0, 0)) : std::nullopt;
  };
  const std::optional<CloseUp>& found = close_up_.get(close_up);
  if (!found) return search(outlook_.improvement(aim()), context);
  const Outlook magnified(outlook_, found->model, context);
  return search(magnified.improvement({found->magnified(best_score_)}), context);
}

bool Optimisation::is_exhausted(const CostedPoint& best) const {
  return best_score_ < HUGE_VAL && study_.options.is("target", "auto") &&
         std::exp(-best.cost) < standing_.least_gain;
}

double Optimisation::spells_of_polishing() const {
  return static_cast<double>(standing_.polishing_runs) /
         static_cast<double>(std::max(round(), kLeastPolishingRuns));
}

// A promise counts half as much for each further spell in which the model has not kept one.
bool Optimisation::is_polish(const CostedPoint& best) const {
  const double spells = spells_of_polishing();
  return spells >= 1 && std::exp(-best.cost) < standing_.fair_gain * std::exp2(spells - 1);
}

bool Optimisation::repeats_itself(const CostedPoint& best) const {
  const bool adds_to_pile = map_.is_piled(best.x);
  if (is_exhausted(best) && (!best_is_expected_ || pending_ > 0)) {
    return adds_to_pile || pending_ > 0 ||
           (!standing_.leaders.empty() && map_.is_piled(standing_.leaders[0].x));
  }
  const Index first_idle = study_.model->training().given().rows() - standing_.idle_runs;
  const auto was_in_vain = [&](const ScoredRun& run) {
    return run.row >= first_idle && map_.distance(run.x, best.x) < map_.pile_radius();
  };
  return adds_to_pile && turn() % 2 == 1 &&
         std::ranges::count_if(standing_.runs, was_in_vain) >= kPatience;
}

// Where some basins were seen, there may be more. And a model that did not foresee the best run
// is no judge of what lies beside it, until other runs have checked that.
bool Optimisation::has_evidence_to_converge(const Context& context) const {
  const Index runs = study_.model->training().distinct().rows();
  if (runs < kRoundsToConverge * round() * std::min(1 + basins().shallower, kMostBasinsCounted))
    return false;
  if (standing_.leaders.empty() || map_.is_piled(standing_.leaders[0].x) ||
      standing_.idle_runs >= kRoundsToConfirm * round() || runs > kMostRunsLeftOut)
    return true;
  const double miss = study_.model->leave_one_out(context).values[standing_.leaders[0].row];
  return !(std::abs(miss) > standing_.fair_gain + 3 * standing_.noise);
}

const Basins& Optimisation::basins() const {
  return basins_.get([&] { return Basins(study_, map_, standing_, outlook_); });
}

// This improves on a rival's best run, as if the other basins were not there.
std::optional<CostedPoint> Optimisation::search_rival_basin(const Context& context) const {
  const double least_promise = kLeastPromise * std::exp2(std::min(0.0, 2 - spells_of_polishing()));
  for (Index k = 0; k < length(basins().rivals); ++k) {
    const Rival& rival = basins().rivals[k];
    const std::shared_ptr<const Model>& model = rivals_models_.at(k).get(
        [&] { return fit_around(rival, study_, map_, standing_, context.part(0, 0)); });
    const Outlook local = model ? Outlook(outlook_, model, context) : outlook_;
    SearchSettings settings = search_settings();
    settings.anchors = {rival.leader.x};
    const Costs costs = local.improvement({.score = rival.leader.score, .shuns_bounds = true});
    CostedPoint found = search_space(rival.region, costs, settings, context);
    const double gap = std::max(rival.leader.score - best_score_, 100 * standing_.least_gain);
    if (std::exp(-found.cost) > least_promise * gap && !map_.is_piled(found.x)) return found;
  }
  return std::nullopt;
}

// A model can be wrong where it is sure, so this doubts it more the farther it is from the runs.
CostedPoint Optimisation::search_afar(const Context& context) const {
  const double ambition = kAmbitions.at((turn() + turn() / 3) % kAmbitions.size());
  return search(outlook_.improvement({.score = best_score_ - ambition * standing_.spread,
                                      .doubt = standing_.spread,
                                      .shuns_bounds = true}),
                context);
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
    return suggestion_at(search(outlook_.uncertainty(), context), false);
  }
  const CostedPoint best = most_promising(context.part(0, 0.7));
  if (best.cost == HUGE_VAL || best_score_ == HUGE_VAL || !study_.options.is("target", "auto")) {
    return suggestion_at(best, false);
  }
  const Lazy<std::optional<CostedPoint>> rival_run;
  const auto rival = [&] {
    return rival_run.get([&] { return search_rival_basin(context.part(0.7, 0.9)); });
  };
  if (pending_ == 0) {
    has_converged_ = is_exhausted(best) && !best_is_expected_ &&
                     has_evidence_to_converge(context.part(0.7, 0.7)) && !rival() &&
                     !context.out_of_time();
  }
  const bool must_leave = repeats_itself(best);
  const bool may_leave = is_polish(best) && turn() % kTurnsPerPolish != 0;
  if (may_leave || (must_leave && turn() % 3 != 0)) {
    if (const std::optional<CostedPoint> found = rival()) return suggestion_at(*found, true);
  }
  // With no rival in sight, polishing gets a second spell.
  if (!must_leave && !(may_leave && spells_of_polishing() >= 2)) return suggestion_at(best, false);
  const CostedPoint elsewhere = search_afar(context.part(0.9, 1));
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
  SearchSettings settings = search_settings();
  settings.tolerance = 1e-7;
  settings.screened_per_input = 100;
  settings.finishing = Care::thorough;
  settings.reach /= 10;  // These costs are in spreads.
  const CostedPoint best = search_space(study_.space, outlook_.mean_score(standing_.spread),
                                        settings, context_.part(0, 0));
  if (best.cost == HUGE_VAL) return std::nullopt;
  const Outlook::Forecast there = outlook_.forecast(Points::single(best.x));
  Optimum found{best.x, 0, 0, std::exp(there.log_chances[0])};
  study_.model->predict(Points::single(best.x), {&found.mean, 1}, {&found.sd, 1}, {}, {});
  return found;
}

}  // namespace lkr
