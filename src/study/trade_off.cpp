#include "study/trade_off.hpp"

namespace lkr {
namespace {

constexpr double kLeastVolumeGain = 1e-4;
constexpr Index kRoundsWithoutVolume = 2;

std::vector<Vector> scores_of(const std::vector<ScoredRun>& runs) {
  std::vector<Vector> scores;
  scores.reserve(runs.size());
  for (const ScoredRun& run : runs) scores.push_back(run.scores);
  return scores;
}

std::vector<Vector> scaled_scores(const std::vector<ScoredRun>& runs, const FrontScale& scale) {
  std::vector<Vector> scores;
  scores.reserve(runs.size());
  for (const ScoredRun& run : runs) scores.push_back(scale.scaled(run.scores));
  return scores;
}

}  // namespace

std::vector<ScoredRun> front_of(const std::vector<ScoredRun>& runs) {
  std::vector<ScoredRun> feasible = runs;
  std::erase_if(feasible, [](const ScoredRun& run) { return run.violation > 0 || !run.is_inside; });
  std::vector<ScoredRun> front;
  for (const Index k : undominated(scores_of(feasible))) front.push_back(feasible[k]);
  return front;
}

// With three objectives or more, the ends alone may miss the worst scores of the front.
FrontScale scale_of_front(const std::vector<FrontPoint>& ends, const std::vector<ScoredRun>& runs,
                          ConstSpan spreads) {
  std::vector<Vector> scores = scores_of(runs);
  for (const FrontPoint& end : ends) scores.push_back(end.scores);
  return {scores, spreads};
}

// While no run is feasible, the scale is that of all runs, and any feasible point is a gain.
TradeOff::TradeOff(const Study& study, const Context& context)
    : study_(study),
      context_(study.fit_for(context)),
      map_(study, context_),
      outlook_(study, map_),
      runs_(scored_runs(study, context_)),
      front_(front_of(runs_)),
      spreads_(spreads_of(study, map_)),
      scale_(scale_of_front(MeanSearch{study, outlook_, spreads_, front_, context_}.ends(),
                            front_.empty() ? runs_ : front_, spreads_)),
      reached_(scaled_scores(front_, scale_)),
      region_(reached_, length(spreads_)),
      least_gain_(study.options.real("least_gain", kLeastVolumeGain)) {}

void TradeOff::add_pending(ConstView runs) {
  const Outlook::Forecast found = outlook_.forecast(runs, Outlook::Sds::of_limits);
  for (Index i = 0; i < runs.rows(); ++i) {
    if (found.log_chances[i] < std::log(0.5) || !study_.space.holds(row_of(runs, i))) continue;
    reached_.push_back(scale_.scaled(row_of(found.scores, i)));
  }
  region_ = OpenRegion(reached_, length(spreads_));
  outlook_.expect(runs, context_);
  map_.add_pending(runs);
  pending_ += runs.rows();
}

Costs TradeOff::costs(double doubt) const {
  const auto criterion = [this, doubt](const Outlook::Forecast& found, Index i, double distance,
                                       double reach) {
    Vector means = row_of(found.scores, i);
    Vector sds = row_of(found.sds, i);
    for (Index k = 0; k < length(means); ++k) {
      const double threshold = std::min(means[k], scale_.origins[k] + scale_.widths[k]);
      const Skew::Normal there = outlook_.normal_about(threshold, k, means[k], sds[k]);
      means[k] = there.mean;
      sds[k] = reach * std::hypot(there.sd, doubt * spreads_[k] * distance) / scale_.widths[k];
    }
    return region_.log_expected_gain(scale_.scaled(std::move(means)), sds);
  };
  return outlook_.costs_of(criterion, doubt > 0);
}

CostedPoint TradeOff::search(double doubt, const Context& context) const {
  SearchSettings settings = study_.search_settings(pending_);
  std::vector<Vector> points;
  for (const ScoredRun& run : front_) points.push_back(run.x);
  anchor_along(points, settings);
  return search_space(study_.space, costs(doubt), settings, context);
}

// Once the model expects less than the least gain, every second run doubts it.
std::optional<Suggestion> TradeOff::next(const Context& given) const {
  const Context context = study_.fit_for(given);
  CostedPoint best = search(0, context.part(0, 0.7));
  if (best.cost == HUGE_VAL) return std::nullopt;
  const Index turn = study_.runs().rows() + study_.model->failed_runs().rows() + pending_;
  const bool is_futile = best.cost >= -OpenRegion::kLogOfNoGain;
  if (is_futile || (std::exp(-best.cost) < least_gain_ && turn % 2 == 0)) {
    if (CostedPoint afar = search(1, context.part(0.7, 1)); afar.cost < HUGE_VAL) {
      costs(0)(Points::single(afar.x), {&afar.cost, 1});
      return Suggestion{afar.x, std::exp(-afar.cost), true};
    }
  }
  return Suggestion{best.x, std::exp(-best.cost), false};
}

double TradeOff::gain_of_latest(Index count) const {
  std::vector<ScoredRun> earlier = runs_;
  std::erase_if(earlier, [&](const ScoredRun& run) { return run.row >= length(runs_) - count; });
  const OpenRegion before(scaled_scores(front_of(earlier), scale_), length(spreads_));
  return region_.dominated_volume() - before.dominated_volume();
}

void TradeOff::describe(Advice& advice) const {
  for (const ScoredRun& run : front_) advice.front.push_back(run.row);
  if (front_.empty()) {
    advice.notes.emplace_back(
        "No run is feasible yet, so the next ones look for a feasible point.");
    return;
  }
  const Index latest = kRoundsWithoutVolume * study_.round();
  advice.has_converged = gain_of_latest(latest) < least_gain_ * static_cast<double>(latest) &&
                         std::exp(-search(0, context_.part(0, 0)).cost) < least_gain_ &&
                         !context_.out_of_time();
  if (!advice.has_converged) return;
  advice.notes.push_back(concat(
      "The search has converged locally: the last ", latest, " runs added less than ",
      format_digits(least_gain_, 2), " each to the hypervolume, and the model expects no run to ",
      "add that much. That does not show that the front is complete: a better part may lie ",
      "between the runs, and further runs look for it."));
}

}  // namespace lkr
