#include "study/optimisation.hpp"

#include <array>

#include "analysis/form.hpp"

namespace lkr {
namespace {

constexpr Index kMostMovedRuns = 1000;
constexpr Index kMostLeadersAnchored = 12;

// How far below the best score, in spreads, the exploring runs aim in turn (Jones 2001).
constexpr std::array<double, 3> kAmbitions = {0.1, 1, 5};

// A spell of polishing is a round of runs, and at least this many.
constexpr Index kLeastPolishingRuns = 6;

// With fewer runs than this, any model is blurred.
constexpr Index kRoundsBeforeZooming = 5;

// Of another basin's stake. A run that promises less is not worth making.
constexpr double kLeastPromise = 0.02;

// One exploring run in this many looks afar, though another basin is open.
constexpr Index kTurnsPerLookAfar = 5;

// Before a study has converged, this many rounds must have gained nothing, and as many again for
// each shallower basin: where some were seen, there may be more.
constexpr Index kIdleRoundsToConverge = 2;
constexpr Index kMostBasinsCounted = 4;

double promise_of(const CostedPoint& point) { return std::exp(-point.cost); }

}  // namespace

Optimisation::Optimisation(const Study& study, bool aims_within, const Context& context)
    : study_(study),
      context_(study.fit_for(context)),
      map_(study, context_),
      standing_(study, map_, context_),
      outlook_(study, map_),
      is_small_(!study.space.settings(kMostSettingsListed).empty()) {
  std::vector<Vector> moved;
  for (const ScoredRun& run : standing_.runs) {
    if (run.is_inside || !aims_within) {
      if (run.violation == 0) best_score_ = std::min(best_score_, run.score());
    } else if (Vector x = run.x; length(moved) < kMostMovedRuns && study.space.place(x) &&
                                 map_.log_viability(x) > std::log(0.5)) {
      moved.push_back(std::move(x));
    }
  }
  aim_at_best_of(rows_of(moved, study.space.inputs()));
}

void Optimisation::aim_at_best_of(ConstView points) {
  const Outlook::Forecast found = outlook_.forecast(points, Outlook::Sds::of_limits);
  for (Index i = 0; i < points.rows(); ++i) {
    const double score = found.scores(i, 0);
    if (found.log_chances[i] < std::log(0.5) || score >= best_score_) continue;
    best_is_expected_ = best_is_expected_ || score < best_score_ - standing_.least_gain;
    best_score_ = score;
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
  const double sign = study_.objectives[0].sign;
  const Range all = study_.model->training().response_range();
  const double worst = std::max(sign * all.low, sign * all.high) + standing_.spread;
  const double score = best_score_ < HUGE_VAL ? best_score_ : worst;
  return {sign * study_.options.real("target", sign * score)};
}

bool Optimisation::aims_at_best() const {
  return best_score_ < HUGE_VAL && study_.options.is("target", "auto");
}

// A limit that the fit only found may be a plateau with better runs beyond it.
bool Optimisation::is_on_limit() const {
  const Model& model = *study_.model;
  if (!has_stated_limits(model) || model.family() != ResponseFamily::gaussian || !aims_at_best() ||
      standing_.leaders.empty() || standing_.leaders[0].violation > 0)
    return false;
  const double sign = study_.objectives[0].sign;
  return standing_.leaders[0].score() <=
         sign * (sign > 0 ? model.limits().low : model.limits().high);
}

// Late in a study the improvement has narrow peaks beside the best runs.
SearchSettings Optimisation::search_settings() const {
  SearchSettings settings = study_.search_settings(pending_);
  std::vector<Vector> anchors;
  for (Index k = 0; k < std::min(length(standing_.leaders), kMostLeadersAnchored); ++k) {
    if (k > 0) anchors.push_back(standing_.leaders[0].x);
    anchors.push_back(standing_.leaders[k].x);
  }
  settings.anchors.insert(settings.anchors.begin(), anchors.begin(), anchors.end());
  return settings;
}

CostedPoint Optimisation::search(const Costs& costs, const Context& context) const {
  return search_space(study_.space, costs, search_settings(), context);
}

// This improves on a basin's best run, as if the other basins were not there.
CostedPoint Optimisation::search_basin(const Basin& basin, bool explores, const Context& context) {
  if (Vector x = basin.leader.x; !basin.region.place(x)) return {};
  const auto [place, is_new] = local_models_.try_emplace(basin.leader.row);
  if (is_new) place->second = local_model(basin, study_, context.part(0, 0));
  const Outlook local = place->second ? Outlook(outlook_, place->second, context) : outlook_;
  const Points leader = Points::single(basin.leader.x);
  const double aimed = local.forecast(leader, Outlook::Sds::of_limits).scores(0, 0);
  const Costs costs = local.improvement({.score = aimed, .explores = explores});
  SearchSettings settings = search_settings();
  settings.anchors = {basin.leader.x};
  CostedPoint found = search_space(basin.region, costs, settings, context);
  if (found.cost == HUGE_VAL || !study_.space.settle(found.x)) return {};
  costs(Points::single(found.x), {&found.cost, 1});
  return found;
}

std::optional<CostedPoint> Optimisation::polish(const Context& context) {
  const bool is_close =
      standing_.is_crowded ||
      (standing_.is_blurred && study_.runs().rows() > kRoundsBeforeZooming * study_.round());
  if (!is_close || is_small_ || standing_.leaders.empty() || standing_.leaders[0].violation > 0) {
    return std::nullopt;
  }
  const CostedPoint found =
      search_basin(Basin(standing_.leaders[0], study_, map_, standing_), false, context);
  return found.cost < HUGE_VAL ? std::optional(found) : std::nullopt;
}

std::optional<CostedPoint> Optimisation::search_other_basins(const Context& context) {
  if (is_small_) return std::nullopt;
  if (!other_basins_) other_basins_.emplace(study_, map_, standing_, outlook_);
  for (const Basin& basin : other_basins_->open) {
    const CostedPoint found = search_basin(basin, true, context);
    if (promise_of(found) > kLeastPromise * basin.stake + standing_.least_gain) return found;
  }
  return std::nullopt;
}

// A model can be wrong where it is sure, so this doubts it more the farther it is from the runs.
CostedPoint Optimisation::search_afar(const Context& context) const {
  const double ambition = kAmbitions.at((turn() + turn() / 3) % kAmbitions.size());
  const double aimed = best_score_ - ambition * standing_.spread;
  return search(outlook_.improvement({aimed, standing_.spread, true}), context);
}

// A promise counts half as much for each further spell in which the model has not kept one.
bool Optimisation::is_stalled(const CostedPoint& best) const {
  if (promise_of(best) < standing_.least_gain && (!best_is_expected_ || pending_ > 0)) {
    return standing_.is_crowded || pending_ > 0;
  }
  const double spells = static_cast<double>(standing_.polishing_runs) /
                        static_cast<double>(std::max(study_.round(), kLeastPolishingRuns));
  return spells >= 1 && promise_of(best) < standing_.fair_gain * std::exp2(spells - 1);
}

std::optional<Suggestion> Optimisation::next(const Context& given) {
  const Context context = study_.fit_for(given);
  if (study_.options.is("criterion", "sd")) {
    return suggestion_at(search(outlook_.uncertainty(), context), false);
  }
  // The best basin gets every second run, and the run after a gain. Once it promises less than the
  // least gain, it gets every fourth.
  const bool has_just_gained = pending_ == 0 && standing_.idle_runs == 0;
  if (aims_at_best() && (has_just_gained || turn() % 2 == 0)) {
    const std::optional<CostedPoint> near = polish(context.part(0, 0.4));
    if (near && (turn() % 4 == 0 || promise_of(*near) >= standing_.least_gain)) {
      return suggestion_at(*near, false);
    }
  }
  Outlook::Aim aimed = aim();
  if (study_.repeats == Study::Repeats::useful) aimed.noise = standing_.noise;
  const CostedPoint best = search(outlook_.improvement(aimed), context.part(0.4, 0.7));
  if (best.cost == HUGE_VAL || !aims_at_best() || is_small_ || !is_stalled(best)) {
    return suggestion_at(best, false);
  }
  if (turn() % kTurnsPerLookAfar != 0) {
    if (const auto found = search_other_basins(context.part(0.7, 0.9))) {
      return suggestion_at(*found, true);
    }
  }
  const CostedPoint afar = search_afar(context.part(0.9, 1));
  return afar.cost < HUGE_VAL ? suggestion_at(afar, true) : suggestion_at(best, false);
}

std::optional<Suggestion> Optimisation::suggestion_at(const CostedPoint& point,
                                                      bool is_exploring) const {
  if (point.cost == HUGE_VAL) return std::nullopt;
  const Outlook::Forecast there = outlook_.forecast(Points::single(point.x));
  const double sign = study_.objectives[0].sign;
  const double value =
      study_.options.is("criterion", "sd")
          ? there.sds(0, 0)
          : std::min(std::exp(outlook_.log_gain(aim().score, there.scores(0, 0), there.sds(0, 0))),
                     most_gain(*study_.model, sign, sign * aim().score));
  return Suggestion{point.x, value * std::exp(there.log_chances[0]), is_exploring};
}

// The runs must have stopped gaining, and no model may expect them to start again.
bool Optimisation::has_converged(const Context& context) {
  if (is_on_limit()) return true;
  if (!aims_at_best() || best_is_expected_) return false;
  const Index patience = kIdleRoundsToConverge * study_.round();
  if (standing_.idle_runs < patience && !is_small_) return false;
  const CostedPoint best = search(outlook_.improvement(aim()), context);
  if (is_small_ && best.cost == HUGE_VAL) return study_.repeats == Study::Repeats::useless;
  if (standing_.idle_runs < patience || promise_of(best) >= standing_.least_gain) return false;
  const std::optional<CostedPoint> near = polish(context);
  if ((near && promise_of(*near) >= standing_.least_gain) || search_other_basins(context)) {
    return false;
  }
  const Index basins = 1 + (other_basins_ ? other_basins_->shallower : 0);
  return standing_.idle_runs >= patience * std::min(basins, kMostBasinsCounted) &&
         !context.out_of_time();
}

std::optional<Optimum> Optimisation::optimum(const Context& context) const {
  SearchSettings settings = search_settings();
  settings.tolerance = 1e-7;
  settings.screened_per_input = 100;
  settings.finishing = Care::thorough;
  settings.reach /= 10;  // These costs are in spreads.
  const Costs costs = [&](const Points& x, Span values) {
    const Outlook::Forecast found = outlook_.forecast(x, Outlook::Sds::of_limits);
    Vector point(x.cols());
    for (Index i = 0; i < x.rows(); ++i) {
      x.copy_row(i, point);
      values[i] = found.scores(i, 0) / standing_.spread + outlook_.risk_at(point, found, i).penalty;
    }
  };
  const CostedPoint best = search_space(study_.space, costs, settings, context);
  if (best.cost == HUGE_VAL) return std::nullopt;
  const Points x = Points::single(best.x);
  Optimum found{best.x, 0, 0, outlook_.risk_at(best.x, outlook_.forecast(x), 0).chance};
  study_.model->predict(x, {&found.mean, 1}, {&found.sd, 1}, {}, {});
  Matrix ends(1, 2);
  study_.model->quantiles(x, Vector{0.025, 0.975}, ends, {}, {});
  found.interval = {ends(0, 0), ends(0, 1)};
  return found;
}

void Optimisation::describe(Advice& advice) {
  if (!study_.options.is("criterion", "improvement")) return;
  if (!standing_.leaders.empty()) {
    advice.best_run = BestRun{standing_.leaders[0].row, standing_.leaders[0].violation == 0};
    if (advice.best_run->is_feasible) advice.front = {advice.best_run->row};
  }
  advice.optimum = optimum(context_.part(0, 0));
  advice.has_converged = has_converged(context_.part(0, 0));
  if (advice.best_run && !advice.best_run->is_feasible) {
    const bool has_hope = advice.optimum && advice.optimum->chance > 0.01;
    advice.notes.push_back(
        concat("No run is feasible yet, so the next ones look for a feasible point.",
               has_hope ? "" : " The model expects none within these ranges."));
  }
  if (!advice.has_converged) return;
  if (is_on_limit()) {
    advice.notes.emplace_back(
        "The study has converged: the best run is on the response's limit, so none can be better.");
    return;
  }
  if (standing_.idle_runs < kIdleRoundsToConverge * study_.round()) {
    advice.notes.emplace_back("The study has converged: every setting has been run.");
    return;
  }
  advice.notes.push_back(concat(
      "The search has converged locally: the last ", standing_.idle_runs, " runs gained less than ",
      format_digits(standing_.least_gain, 2), ", and the model expects no run to gain that much. ",
      "That does not show that the best run is the global optimum: a better one may lie between ",
      "the runs, and further runs look for it."));
}

}  // namespace lkr
