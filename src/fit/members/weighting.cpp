#include "fit/members/weighting.hpp"

#include <cmath>

#include "fit/members/held_out.hpp"
#include "fit/members/tied_member.hpp"
#include "fit/members/tuning.hpp"
#include "linalg/blas.hpp"

namespace lkr {
namespace {

// The response that one row in twenty is below.
double small_response(const Member& member) {
  const Observations& observations = member.observations();
  Vector y(observations.y.begin(), observations.y.begin() + observations.points());
  const auto small = y.begin() + length(y) / 20;
  std::ranges::nth_element(y, small);
  return member.spec().response_axis.inverse(*small);
}

// Where the plain logarithm leads, any other member would spoil the smallest responses. The one
// with tied scales stays near the responses' range, and is kept if those are just a few odd rows.
void keep_positive(Standings& entries) {
  if (!entries[0].member.spec().response_axis.is_plain_logarithm()) return;
  const double small = small_response(entries[0].member);
  std::erase_if(entries, [&](const ScoredMember& entry) {
    const Axis& axis = entry.member.spec().response_axis;
    return !axis.is_plain_logarithm() &&
           !(has_tied_scales(entry.member) &&
             typical_miss(entry.scores.misses) * axis.scale() < small);
  });
}

bool is_exact_everywhere(const Member& member) {
  const std::optional<Calibration>& found = member.calibration();
  return found && found->is_exact() && std::ranges::all_of(found->level_errors, [](double error) {
           return error <= Calibration::kRounding;
         });
}

// The blend's squared error is the members' mean one less their disagreement (Krogh and Vedelsby
// 1995), while its variance adds that disagreement. So their own variances keep only this share.
double unshared_error(const Standings& entries, ConstSpan weights) {
  Vector blended(entries[0].scores.misses.size());
  double mean = 0;
  for (Index k = 0; k < length(entries); ++k) {
    add_scaled(weights[k], entries[k].scores.misses, blended);
    mean += weights[k] * std::pow(typical_miss(entries[k].scores.misses), 2);
  }
  const double least =
      std::clamp(tuning::kRowsForFullVariance / static_cast<double>(blended.size()),
                 tuning::kLeastVarianceShare, 1.0);
  return std::clamp(2 * std::pow(typical_miss(blended), 2) / mean - 1, least, 1.0);
}

}  // namespace

double relative_weight(const Scores& scores, double best) {
  return std::max(1e-200, std::exp(-tuning::kWeightExponent * (scores.inside - best)));
}

void raise_scores(Scores& scores, double by) {
  scores.inside += by;
  scores.between_levels += by;
}

void RankedMembers::add(Index order, ScoredMember entry) {
  const std::lock_guard lock(mutex_);
  members_.emplace(std::pair(entry.scores.inside, order), std::move(entry));
  const double best = members_.begin()->first.first;
  double best_between = INFINITY;
  bool has_straight = false;
  Index rank = 0;
  std::erase_if(members_, [&](const auto& item) {
    const auto& [member, scores] = item.second;
    const bool is_heavy = rank++ < count_ && relative_weight(scores, best) >= tuning::kLeastWeight;
    const bool is_first_straight = !member.has_curved_trend() && !std::exchange(has_straight, true);
    const bool is_better_between = scores.between_levels < best_between;
    best_between = std::min(best_between, scores.between_levels);
    return !is_heavy && !is_first_straight && !is_better_between;
  });
}

Standings RankedMembers::take() {
  Standings entries;
  for (auto& item : members_) entries.push_back(std::move(item.second));
  members_.clear();
  return entries;
}

Mixture weigh(Standings entries) {
  keep_positive(entries);
  const double best = entries.front().scores.inside;
  // Beside an exact fit, further terms would only magnify rounding errors outside the data.
  if (is_exact_everywhere(entries.front().member))
    entries.erase(entries.begin() + 1, entries.end());
  double total = 0;
  for (const ScoredMember& entry : entries) total += relative_weight(entry.scores, best);
  Mixture mixture;
  mixture.weight_exponent = tuning::kWeightExponent;
  for (const ScoredMember& entry : entries) {
    mixture.weights.push_back(relative_weight(entry.scores, best) / total);
  }
  const double share = entries.size() > 1 ? unshared_error(entries, mixture.weights) : 1;
  for (ScoredMember& entry : entries) {
    if (std::optional<Calibration> found = entry.member.calibration()) {
      found->variance_factor *= share;
      entry.member.calibrate(std::move(found));
    }
    mixture.members.push_back(std::move(entry.member));
  }
  return mixture;
}

}  // namespace lkr
