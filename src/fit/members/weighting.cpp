#include "fit/members/weighting.hpp"

#include <cmath>

#include "fit/members/tuning.hpp"

namespace lkr {
namespace {

// Above 0, so that a member can still take over far from the runs.
constexpr double kTiniestWeight = 1e-200;

// Sees the members from the best on, and tells which are needed to hand over to.
class Fallbacks {
 public:
  bool needs(const ScoredMember& entry) {
    const bool is_first_straight =
        !entry.member.has_curved_trend() && !std::exchange(has_straight_, true);
    const bool is_better_between = entry.scores.between_levels < best_between_;
    best_between_ = std::min(best_between_, entry.scores.between_levels);
    return is_first_straight || is_better_between;
  }

 private:
  bool has_straight_ = false;
  double best_between_ = INFINITY;
};

// Of the difference between two scores. Noise that both miss alike cancels, so on a noisy table a
// small difference can be a sure one.
double standard_error_between(const Scores& a, const Scores& b) {
  const double mean_a = mean_of(a.losses);
  const double mean_b = mean_of(b.losses);
  Vector differences;
  for (Index i = 0; i < length(a.losses); ++i)
    differences.push_back(a.losses[i] / mean_a - b.losses[i] / mean_b);
  return 2 * deviation_of(differences) / std::sqrt(static_cast<double>(differences.size()));
}

double paired_weight(const Scores& scores, const Scores& best) {
  const double lag = scores.inside - best.inside;
  if (!(lag > 0)) return 1;
  // A sure lag at the rows says little of points that are unlike them.
  if (!best.is_from_rows) return relative_weight(scores, best.inside);
  const double in_errors = lag / standard_error_between(scores, best);
  return std::clamp(std::exp(-in_errors), kTiniestWeight, relative_weight(scores, best.inside));
}

// Where the plain logarithm leads, any other member would spoil the smallest responses.
void keep_positive(Standings& entries) {
  const auto is_logarithm = [](const ScoredMember& entry) {
    return entry.member.spec().response_axis.is_plain_logarithm();
  };
  if (is_logarithm(entries[0])) std::erase_if(entries, std::not_fn(is_logarithm));
}

}  // namespace

bool is_exact_everywhere(const Member& member) {
  const std::optional<Calibration>& found = member.calibration();
  return found && found->is_exact() && std::ranges::all_of(found->level_errors, [](double error) {
           return error <= Calibration::kRounding;
         });
}

double relative_weight(const Scores& scores, double best) {
  return std::max(kTiniestWeight, std::exp(-tuning::kWeightExponent * (scores.inside - best)));
}

void raise_scores(Scores& scores, double by) {
  scores.inside += by;
  scores.between_levels += by;
}

void RankedMembers::add(Index order, ScoredMember entry) {
  const std::lock_guard lock(mutex_);
  members_.emplace(std::pair(entry.scores.inside, order), std::move(entry));
  const double best = members_.begin()->first.first;
  Fallbacks fallbacks;
  Index rank = 0;
  std::erase_if(members_, [&](const auto& item) {
    const bool is_heavy =
        rank++ < count_ && relative_weight(item.second.scores, best) >= tuning::kLeastWeight;
    return !fallbacks.needs(item.second) && !is_heavy;
  });
}

Standings RankedMembers::take() {
  Standings entries;
  for (auto& item : members_) entries.push_back(std::move(item.second));
  members_.clear();
  return entries;
}

double optimism_of(const Mixture& mixture) {
  double optimism = 0;
  for (Index k = 0; k < length(mixture.members); ++k) {
    const Member& member = mixture.members[k];
    optimism += mixture.weights[k] * optimism_of(member, member.observations().rows());
  }
  return optimism;
}

Mixture weigh(Standings entries) {
  keep_positive(entries);
  // Beside an exact fit, further terms would only magnify rounding errors outside the data.
  if (is_exact_everywhere(entries[0].member)) entries.erase(entries.begin() + 1, entries.end());
  std::multimap<double, const ScoredMember*, std::greater<>> by_weight;
  Fallbacks fallbacks;
  double total = 0;
  for (const ScoredMember& entry : entries) {
    double weight = paired_weight(entry.scores, entries[0].scores);
    if (const bool is_fallback = fallbacks.needs(entry); weight < tuning::kLeastWeight) {
      if (!is_fallback) continue;
      // That it surely lags at the runs says nothing of where it is to take over.
      weight =
          std::min(tuning::kLeastWeight, relative_weight(entry.scores, entries[0].scores.inside));
    }
    by_weight.emplace(weight, &entry);
    total += weight;
  }
  Mixture mixture;
  mixture.weight_exponent = tuning::kWeightExponent;
  for (const auto& [weight, entry] : by_weight) {
    allow_for_weight(mixture.members.emplace_back(entry->member), entry->scores, weight / total);
    mixture.weights.push_back(weight / total);
  }
  return mixture;
}

}  // namespace lkr
