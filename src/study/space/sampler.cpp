#include "study/space/sampler.hpp"

#include <cmath>

#include "support/error.hpp"

namespace lkr {
namespace {

// A projection on a curved constraint may fail from one point, and succeed from another.
constexpr Index kTriesPerLandmark = 20;
constexpr int kMostShrinkings = 30;

}  // namespace

SpaceSampler::SpaceSampler(const Space& space, Random& random) : space_(space), random_(random) {
  if (space.constraints().empty()) return;
  const Index wanted = 40 + 10 * length(space.constrained());
  const Index most_tries = (space.is_curved() ? kTriesPerLandmark : 1) * wanted;
  for (Index tries = 0; tries < most_tries && length(landmarks_) < wanted; ++tries) {
    Vector point = from_ranges();
    if (space.project(point, space.constrained())) landmarks_.push_back(std::move(point));
  }
  if (landmarks_.empty()) refuse_empty_space(space_);
  position_ = landmarks_[0];
  for (Index k = 1; k < length(landmarks_); ++k) {
    for (const Index j : space.constrained()) {
      position_[j] = std::lerp(position_[j], landmarks_[k][j], 1 / static_cast<double>(k + 1));
    }
  }
  // A space that is not convex may lack its own middle.
  if (space.is_curved() && !space.holds(position_)) position_ = landmarks_[0];
  for (Index k = 0; k < 20 * length(space.constrained()); ++k) step();
}

void refuse_empty_space(const Space& space) {
  Texts texts;
  for (const InputConstraint& constraint : space.constraints()) {
    if (texts.empty() || texts.back() != constraint.text) texts.push_back(constraint.text);
  }
  fail(Status::undefined, "no point within the ranges was found that meets ", join(texts, " and "));
}

Vector SpaceSampler::from_ranges() {
  Vector point;
  for (const InputRange& range : space_.ranges()) point.push_back(range.stratum(random_.uniform()));
  return point;
}

bool SpaceSampler::meets_curved_inequalities(ConstSpan x) const {
  return std::ranges::all_of(space_.constraints(), [&](const InputConstraint& one) {
    if (!one.formula || one.low == one.high) return true;
    const double value = one.value_at(x);
    return value >= one.low && value <= one.high;
  });
}

void SpaceSampler::step() {
  const Vector& from = landmarks_[random_.below(length(landmarks_))];
  const Vector& to = landmarks_[random_.below(length(landmarks_))];
  Vector direction(from.size());
  for (const Index j : space_.constrained()) direction[j] = to[j] - from[j];
  double back = -HUGE_VAL;
  double forth = HUGE_VAL;
  const auto limit = [&](double value, double speed, double low, double high) {
    if (speed == 0) return;
    back = std::max(back, ((speed > 0 ? low : high) - value) / speed);
    forth = std::min(forth, ((speed > 0 ? high : low) - value) / speed);
  };
  for (const Index j : space_.constrained()) {
    limit(position_[j], direction[j], space_.range(j).low, space_.range(j).high);
  }
  // Every direction keeps the linear equalities.
  for (const InputConstraint& one : space_.constraints()) {
    if (!one.formula && one.low < one.high)
      limit(one.value_at(position_), one.value_at(direction), one.low, one.high);
  }
  if (!(back < forth) || !std::isfinite(forth - back)) return;
  // The chord shrinks past each point that a curved constraint shuts out (Neal 2003).
  Vector moved = position_;
  for (int tries = 0;; ++tries) {
    const double t = random_.uniform(back, forth);
    for (const Index j : space_.constrained()) {
      const InputRange& range = space_.range(j);
      moved[j] = std::clamp(position_[j] + t * direction[j], range.low, range.high);
    }
    if (meets_curved_inequalities(moved)) break;
    if (tries == kMostShrinkings) return;
    (t < 0 ? back : forth) = t;
  }
  double density_ratio = 1;  // Metropolis's rule makes a logarithmic input even in its logarithm.
  for (const Index j : space_.constrained()) {
    if (space_.range(j).is_logarithmic) density_ratio *= position_[j] / moved[j];
  }
  if (random_.uniform() < density_ratio && space_.project(moved, space_.constrained())) {
    position_ = std::move(moved);
  }
}

Vector SpaceSampler::next() {
  for (int tries = 0; tries < 1000; ++tries) {
    Vector point = from_ranges();
    if (space_.constraints().empty()) return point;
    for (Index k = 0; k < std::min<Index>(length(space_.constrained()), 10); ++k) step();
    for (const Index j : space_.constrained()) point[j] = position_[j];
    if (space_.place(point)) return point;
  }
  refuse_empty_space(space_);
}

}  // namespace lkr
